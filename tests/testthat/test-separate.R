test_each_engine("missing fields are NA, and the last column has the rest", {
  expect_identical(
    ox_separate(c("a,b,c", "a", "a,b,c,d,", ",,", "", NA), ",", c("p", "q", "r")),
    data.frame(
      p = c("a", "a", "a", "", "", NA), q = c("b", NA, "b", "", NA, NA),
      r = c("c", NA, "c,d,", "", NA, NA)
    )
  )
  expect_identical(ox_separate(c("a,b", NA), ",", "all"), data.frame(all = c("a,b", NA)))
})

test_that("columns are converted, and keep any name", {
  table <- ox_separate(c(r = "1 x"), " ", c("the n", "\u00e9"), list(`the n` = as.integer))
  expect_identical(as.list(table), stats::setNames(list(1L, "x"), c("the n", "\u00e9")))
  expect_identical(rownames(table), "r")
  expect_identical(
    ox_separate(character(), ",", c("a", "b"), list(b = as.integer)),
    data.frame(a = character(), b = integer())
  )
})

test_that("each element may have its own pattern", {
  expect_identical(
    ox_separate(c("a,b;c", "a,b;c", "a,b", "d,e"), c(",", ";", NA, ","), c("p", "q")),
    data.frame(p = c("a", "a,b", NA, "d"), q = c("b;c", "c", NA, "e"))
  )
})

test_that("NA in `into` drops a field", {
  expect_identical(ox_separate("1 to 9", " ", c("a", NA, "b")), data.frame(a = "1", b = "9"))
  expect_identical(ox_separate("1 2 3 4", " ", c(NA, "a", NA)), data.frame(a = "2"))
})

test_that("without `into` there is a column for every field", {
  expect_identical(
    ox_separate(c("a,1", NA, "b,2,", "c"), ",", types = list(field2 = as.integer)),
    data.frame(
      field1 = c("a", NA, "b", "c"), field2 = c(1L, NA, 2L, NA), field3 = c(NA, NA, "", NA)
    )
  )
  expect_identical(ox_separate(character(), ","), data.frame(field1 = character()))
})

test_that("bad names and types are an error", {
  for (into in list(character(), NULL, c("a", "a"), c(NA_character_, NA), c("a", ""), 2)) {
    expect_error(ox_separate("a", ",", into), "into", class = "oxgrep_argument_error")
  }
  for (types in list(list(b = as.integer), list(as.integer), "integer")) {
    expect_error(ox_separate("a", ",", "a", types), "types", class = "oxgrep_argument_error")
  }
})
