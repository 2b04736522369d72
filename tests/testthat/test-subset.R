test_each_engine("ox_subset keeps the strings that match, or those that do not, and never NA", {
  x <- c(a = "tea", b = NA, c = "coffee", d = "", e = "tea")
  expect_identical(ox_subset(x, "^t"), c(a = "tea", e = "tea"))
  expect_identical(ox_subset(x, "^t", negate = TRUE), c(c = "coffee", d = ""))
  expect_identical(ox_subset(unname(x), "z"), character())
})

test_that("factors, empty input and a pattern for each element work", {
  x <- c(a = "tea", b = NA, c = "coffee", d = "tea")
  expect_identical(ox_subset(factor(x), "^t"), c(a = "tea", d = "tea"))
  expect_identical(ox_subset(character(), "a"), character())
  expect_identical(ox_subset(NULL, "a"), character())
  expect_identical(ox_subset(x, c("t", "t", "t", NA)), c(a = "tea"))
  expect_identical(ox_subset(x, c("t", "t", "t", NA), negate = TRUE), c(c = "coffee"))
})

test_that("the strings come back as they were", {
  expect_same_text(ox_subset(as_latin1(c("\u00e9", "a")), "\u00e9"), as_latin1("\u00e9"))
  expect_warning(kept <- ox_subset(c("a\xff", "b"), "a"), class = "oxgrep_encoding_warning")
  expect_identical(charToRaw(kept), charToRaw("a\xff"))
})

test_that("long columns work, with or without repeats", {
  for (x in list(rep(c("a1", NA, "b"), 500), paste0("n", 1:5000))) {
    names(x) <- seq_along(x)
    expect_identical(ox_subset(x, "1$"), x[which(endsWith(x, "1"))])
  }
})

test_that("negate must be TRUE or FALSE", {
  for (verb in list(ox_subset, ox_detect)) {
    for (negate in list(NA, "yes", NULL, 1, c(TRUE, FALSE))) {
      expect_error(verb("a", "a", negate), "negate", class = "oxgrep_argument_error")
    }
  }
})
