test_each_engine("ox_any matches what any of its patterns matches", {
  pattern <- ox_any(c("^a", "\\d+$"))
  expect_s3_class(pattern, "ox_pattern")
  expect_identical(ox_extract(c("ab", "b12", "ba1b", NA), pattern), c("a", "12", NA, NA))
})

test_each_engine("each pattern keeps its own flags and back-references", {
  expect_identical(ox_detect(c("A", "b", "B"), ox_any(c("(?i)a", "b"))), c(TRUE, TRUE, FALSE))
  expect_identical(ox_extract_all("aa bb ab", ox_any(c("(a)\\1", "(b)\\1"))), list(c("aa", "bb")))
  expect_identical(ox_count("a b", ox_any(c("(?x) a # comment", "b"))), 2L)
})

test_that("patterns cannot complete one another", {
  expect_error(ox_any(c("(a", "b)")), class = "oxgrep_pattern_error")
})

test_each_engine("literals match longest first, under the flags of ox_pattern", {
  pattern <- ox_any(c("C", "C++", "a.b"), fixed = TRUE, ignore_case = TRUE, whole_word = TRUE)
  expect_identical(ox_extract_all("c++ C axb A.B Cs", pattern), list(c("c++", "C", "A.B")))
})

test_that("no pattern matches nothing, and NA is an error", {
  expect_identical(ox_detect(c("", "a"), ox_any(character())), c(FALSE, FALSE))
  expect_error(ox_any(c("a", NA)), class = "oxgrep_argument_error")
})

test_that("50,000 literals work, and print briefly", {
  skip_on_cran()
  words <- withr::with_seed(1, unique(random_runs(51000, letters, 6:10)))[1:50000]
  x <- c(paste("a", words[c(1, 25000, 50000)], "b"), "none")
  for (flags in list(list(), list(fixed = TRUE), list(ignore_case = TRUE, whole_word = TRUE))) {
    pattern <- do.call(ox_any, c(list(words), flags))
    expect_identical(ox_extract(x, pattern), c(words[c(1, 25000, 50000)], NA))
    expect_identical(ox_detect(paste("\u00e9", x), pattern), c(TRUE, TRUE, TRUE, FALSE))
  }
  expect_lt(sum(nchar(utils::capture.output(print(pattern)))), 2000)
})
