FLAG_CASES <- list(
  fixed = "a.", ignore_case = "(\u00c9)", whole_word = "(a)", multiline = "^(b)", dot_all = "(b.)b"
)

test_that("every verb takes each flag by name, as if it were the pattern's", {
  x <- c("ab a. \u00e9", "ab\nb")
  for (flag in names(FLAG_CASES)) {
    on <- stats::setNames(list(TRUE), flag)
    flagged <- do.call(ox_pattern, c(FLAG_CASES[[flag]], on))
    for (verb in c(VERBS[names(VERBS) != "capture" | flag != "fixed"], ox_view)) {
      expected <- verb(x, flagged)
      expect_identical(do.call(verb, c(list(x, FLAG_CASES[[flag]]), on)), expected)
      expect_identical(do.call(verb, c(list(factor(x), FLAG_CASES[[flag]]), on)), expected)
    }
    expect_false(identical(ox_count(x, flagged), ox_count(x, FLAG_CASES[[flag]])))
  }
})

test_that("a flag that is given takes the place of the pattern's own, and the others stay", {
  pattern <- ox_pattern("a.", fixed = TRUE, ignore_case = TRUE)
  for (x in list("a. A. ab", factor("a. A. ab"))) {
    expect_identical(ox_count(x, pattern, ignore_case = FALSE), 1L)
    expect_identical(ox_count(x, pattern, fixed = FALSE), 3L)
  }
  expect_identical(ox_count(c("A", "B"), c("a", "b"), ignore_case = TRUE), c(1L, 1L))
})

test_that("a flag that is unknown or not TRUE or FALSE is an error", {
  for (verb in c(VERBS, ox_view)) {
    expect_error(verb("a", "a", ignore.case = TRUE), "ignore.case", class = "oxgrep_argument_error")
    expect_error(verb("a", "a", fixed = NA), "fixed", class = "oxgrep_argument_error")
    expect_error(verb("a", "a", fixed = 1), "fixed", class = "oxgrep_argument_error")
  }
  expect_error(ox_count("a", "a", TRUE), "by name", class = "oxgrep_argument_error")
})

test_that("the other arguments still match by position and by part of their names", {
  expect_identical(ox_extract("ab", pat = "a(b)", g = 1), "b")
  expect_identical(ox_replace("aa", p = "a", r = "b", a = FALSE), "ba")
  expect_identical(ox_capture("1", "(?<n>.)", t = list(n = as.integer)), data.frame(n = 1L))
  expect_identical(ox_split("a b c", " ", 2), list(c("a", "b c")))
  expect_identical(ox_view(c("a", "b"), "b", 1, s = "matched")$element, 2L)
})

test_that("ox_detect can be negated, and keeps NA", {
  x <- c(p = "a", q = "b", r = NA)
  expect_identical(ox_detect(x, "a", negate = TRUE), c(p = FALSE, q = TRUE, r = NA))
  expect_identical(ox_detect(x, c("b", NA, "a"), negate = TRUE), c(p = TRUE, q = NA, r = NA))
})
