# The shape that stringr gave its patterns before release 1.5.0.
old_style <- function(text, kind, ...) {
  structure(text, options = list(...), class = c(kind, "pattern", "character"))
}

test_that("the patterns of an older stringr keep their flags", {
  expect_identical(ox_count("a. A. ab", old_style("a.", "fixed")), 1L)
  expect_identical(ox_count("a. A. ab", old_style("a.", "fixed", case_insensitive = TRUE)), 2L)
  lines <- old_style("^a", "regex", multi_line = TRUE)
  expect_identical(ox_count("a\nA", lines, ignore_case = TRUE), 2L)
  expect_error(ox_count("a", old_style("a", "coll")), "coll", class = "oxgrep_argument_error")
})

skip_if_not_installed("stringr")

test_that("every verb takes regex() and fixed(), with their flags", {
  x <- c("Tea.\nt\u00c9a.", "teas", NA)
  expect_alike <- function(theirs, ...) {
    expect_identical(answers_of_verbs(x, theirs), answers_of_verbs(x, ox_pattern(...)))
  }
  expect_alike(stringr::regex("(t)ea"), "(t)ea")
  expect_alike(stringr::regex("t\u00e9", ignore_case = TRUE), "t\u00e9", ignore_case = TRUE)
  expect_alike(stringr::regex("^t", multiline = TRUE), "^t", multiline = TRUE)
  expect_alike(stringr::regex("..t", dotall = TRUE), "..t", dot_all = TRUE)
  expect_alike(stringr::regex("a.", literal = TRUE), "a.", fixed = TRUE)
  expect_alike(stringr::fixed("a."), "a.", fixed = TRUE)
  expect_alike(stringr::fixed("tea.", TRUE), "tea.", fixed = TRUE, ignore_case = TRUE)
  expect_identical(ox_detect(x, stringr::fixed(c("TEA", ".", "a"), TRUE)), c(TRUE, FALSE, NA))
  expect_identical(ox_which(c("A", "."), list(stringr::fixed("."), stringr::regex("a", TRUE))), 2:1)
  expect_identical(ox_pattern(stringr::fixed("a")), ox_pattern("a", fixed = TRUE))
})

test_that("comments are skipped wherever ICU skips them", {
  x <- c("ab 12#3", "a b", "aa0 A B", "\u00e9 (x)")
  for (text in c(
    "\\d+  # digits\n \\# \\d # no line feed", "a \\  b", "[ a-c  # letters\n 0-9 ]+",
    "\\d{ 1, 2 }", "\\Qa b\\E", "(a) \\1 0",
    "a (?-x) b", "( ?i ) a \\s b", "\u00e9 \\s \\( (?#a)x", "\\\\ | b"
  )) {
    pattern <- stringr::regex(text, comments = TRUE)
    expect_identical(ox_extract_all(x, pattern), stringr::str_extract_all(x, pattern), label = text)
  }
  expect_identical(ox_count("a #b", stringr::regex("a #b", comments = TRUE, literal = TRUE)), 1L)
  expect_identical(ox_count(x[1:2], stringr::regex(c(NA, "a "), comments = TRUE)), c(NA, 1L))
})

test_that("what the verbs cannot follow is an error that names it", {
  refused <- list(
    coll = stringr::coll("a"), boundary = stringr::boundary("word"),
    uword = stringr::regex("a", uword = TRUE), unix_lines = stringr::regex("a", unix_lines = TRUE),
    time_limit = stringr::regex("a", time_limit = 5L)
  )
  for (name in names(refused)) {
    for (verb in VERBS) {
      expect_error(verb("a", refused[[name]]), name, class = "oxgrep_argument_error")
    }
  }
})

test_that("the verbs warn where stringr would read a pattern in another way", {
  unlike <- c(
    "x[[a-z][0-9]]" = "[[a-z][0-9]]", "[a[bc]]+" = "[a[bc]]", "a\\Kb" = "\\K",
    "([\\b])" = "[\\b]", "\\0101" = "\\0101", "(?x)[a b]" = "[a b]", "a\\E" = "\\E"
  )
  for (text in names(unlike)) {
    said <- expect_warning(ox_detect("a", stringr::regex(text)), class = "oxgrep_syntax_warning")
    expect_identical(said$piece, unlike[[text]])
    expect_silent(ox_detect("a", text))
    expect_silent(ox_detect("a", stringr::fixed(text)))
  }
  alike <- c("[[:alpha:]_-]+\\b", "[a-z&&[^b]]", "(?<n>a)\\k<n>\\1", "\\u00e9\\x41[]\\d]", NA)
  expect_silent(ox_detect(alike, stringr::regex(alike)))
  expect_silent(ox_detect("a", stringr::regex("[a b] # c", comments = TRUE)))
})
