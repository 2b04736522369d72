test_each_engine("ox_split keeps empty fields", {
  expect_identical(
    ox_split(c("a-b-", "", "-", "-a--b", "a", NA), "-"),
    list(c("a", "b", ""), "", c("", ""), c("", "a", "", "b"), "a", NA_character_)
  )
})

test_each_engine("n bounds the number of pieces, and the last holds the rest", {
  expect_identical(ox_split(c("a, b,c", "a"), ", ?", n = 2), list(c("a", "b,c"), "a"))
  expect_identical(ox_split("a,b", ",", n = 1), list("a,b"))
  expect_identical(ox_split("a,b,", ",", n = 1e10), list(c("a", "b", "")))
})

test_each_engine("separators see the whole string", {
  expect_identical(ox_split("aaab", "^a"), list(c("", "aab")))
  expect_identical(ox_split("oneTwo\u00c9t", "(?=\\p{Lu})"), list(c("one", "Two", "\u00c9t")))
  expect_identical(ox_split("a,b", "(?<=,)"), list(c("a,", "b")))
})

test_each_engine("an empty match splits only between characters", {
  expect_identical(ox_split(c("a\u00e9", ""), ""), list(c("a", "\u00e9"), ""))
})

test_that("groups in the separator add no pieces", {
  expect_identical(ox_split("a1b", "(\\d)"), list(c("a", "b")))
})

test_each_engine("a negative n splits from the right", {
  expect_identical(
    ox_split(c("a b c", "\u00e9  b ", "a", "", NA), " +", n = -2),
    list(c("a b", "c"), c("\u00e9  b", ""), "a", "", NA_character_)
  )
  expect_identical(ox_split("a b c", " ", n = -1), list("a b c"))
  expect_identical(ox_split("a b c", " ", n = -Inf), list(c("a", "b", "c")))
  expect_identical(ox_split("abcd", "", n = -3), list(c("ab", "c", "d")))
})

test_that("n must be a whole number other than 0", {
  for (n in list(0, -1.5, NA, 1.5, "2", 1:2, NULL)) {
    expect_error(ox_split("a", "-", n = n), class = "oxgrep_argument_error")
  }
})
