test_that("escaped text matches itself in the verbs and in both dialects", {
  ascii <- intToUtf8(1:127, multiple = TRUE)
  pieces <- c(rep(c("\\", "[", "]", "(", ")", "{", "}", "?", "*", "<", ">", "Q", "E"), 5), ascii)
  texts <- c(ascii, NON_ASCII, "a{2}", withr::with_seed(1, random_runs(300, pieces, 2:6)))
  x <- c(texts, paste0("a", texts, "b"))
  found_by <- function(search) lapply(ox_escape(texts), search)
  expected <- lapply(texts, base::grep, x, fixed = TRUE)
  expect_identical(found_by(function(pattern) which(ox_detect(x, pattern))), expected)
  expect_identical(found_by(function(pattern) base::grep(pattern, x)), expected)
  expect_identical(found_by(function(pattern) base::grep(pattern, x, perl = TRUE)), expected)
  expect_identical(count_hand_overs(found_by(function(pattern) grep(pattern, x))), 0L)
})

test_that("NA, names, factors, latin1 and empty input work", {
  expect_identical(ox_escape(c(one = "a.b", two = NA)), c(one = "a\\.b", two = NA))
  expect_identical(ox_escape(factor("1+1")), "1\\+1")
  expect_identical(ox_escape(as_latin1("\u00e9?")), "\u00e9\\?")
  expect_identical(ox_escape(character()), character())
})
