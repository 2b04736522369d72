test_that("every verb takes a checked pattern as it takes the string", {
  expect_identical(
    answers_of_verbs(SUBJECTS$utf8, ox_pattern("(?<n>\\w)(t)")),
    answers_of_verbs(SUBJECTS$utf8, "(?<n>\\w)(t)")
  )
})

test_that("the pattern and the flags are checked at once", {
  expect_error(ox_pattern("a("), class = "oxgrep_pattern_error")
  expect_error(ox_pattern(1), class = "oxgrep_argument_error")
  for (flag in c("fixed", "ignore_case", "whole_word", "multiline", "dot_all", "ignore_accents")) {
    arguments <- stats::setNames(list("a", NA), c("pattern", flag))
    expect_error(do.call(ox_pattern, arguments), flag, class = "oxgrep_argument_error")
  }
})

test_each_engine("each flag does its job", {
  expect_identical(ox_count("a.( ab(", ox_pattern("a.(", fixed = TRUE)), 1L)
  expect_identical(ox_count("\u00c9. \u00e9a", ox_pattern("\u00e9.", TRUE, ignore_case = TRUE)), 1L)
  expect_identical(ox_count("a\nb\n", "^\\w$"), 0L)
  expect_identical(ox_count("a\nb\n", ox_pattern("^\\w$", multiline = TRUE)), 2L)
  expect_false(ox_detect("a\nb", "a.b"))
  expect_true(ox_detect("a\nb", ox_pattern("a.b", dot_all = TRUE)))
})

test_each_engine("whole_word covers every alternative, and knows Unicode", {
  pattern <- ox_pattern("cat|cattle|dog", whole_word = TRUE)
  expect_identical(
    ox_extract_all("cattle, hotdog cat_ cat\u00e9 cat\u0301 (dog)", pattern),
    list(c("cattle", "dog"))
  )
})

test_each_engine("whole_word works for words of symbols", {
  and <- ox_pattern("&&", fixed = TRUE, whole_word = TRUE)
  expect_identical(ox_replace("a && b &&& c &&", and, "and"), "a and b &&& c and")
  x <- c("C++", "in C++, too", "C+++", "ObjC++", "C++x", "C")
  expected <- c(TRUE, TRUE, FALSE, FALSE, FALSE, FALSE)
  expect_identical(ox_detect(x, ox_pattern("C++", fixed = TRUE, whole_word = TRUE)), expected)
  expect_identical(ox_detect(x, ox_pattern("C\\+\\+", whole_word = TRUE)), expected)
  section <- ox_pattern("\u00a7", ignore_case = TRUE, whole_word = TRUE)
  expect_identical(ox_count("\u00a7 \u00a7\u00a7", section), 1L)
})

test_that("whole_word leaves groups, comments and quoting alone", {
  expect_identical(ox_extract("aab aa", ox_pattern("(a)\\1", whole_word = TRUE), group = 1), "a")
  expect_identical(ox_count("a ab", ox_pattern("(?x) a # comment", whole_word = TRUE)), 1L)
  expect_identical(ox_count("a.b a.bc", ox_pattern("\\Qa.b", whole_word = TRUE)), 1L)
})

test_that("a pattern prints its text and only the flags that are on", {
  pattern <- ox_pattern("colou?r", ignore_case = TRUE)
  printed <- paste(utils::capture.output(shown <- withVisible(print(pattern))), collapse = "\n")
  expect_match(printed, "colou?r", fixed = TRUE)
  expect_match(printed, "ignore.case")
  expect_false(base::grepl("multiline", printed))
  expect_identical(shown, list(value = pattern, visible = FALSE))
})

test_that("a pattern survives saveRDS()", {
  file <- withr::local_tempfile()
  saveRDS(ox_pattern("\u00e9t\u00e9", ignore_case = TRUE, whole_word = TRUE), file)
  ox_cache_clear()
  expect_identical(ox_count("\u00c9T\u00c9 \u00e9t\u00e9s", readRDS(file)), 1L)
})

test_that("a damaged pattern, or one from a later release, is an error", {
  pattern <- ox_pattern("a")
  damaged <- list(
    structure(pattern, format = 99L), structure(pattern, fixed = NULL),
    structure("a", class = "ox_pattern"), `attributes<-`(list(sum), attributes(pattern))
  )
  for (pattern in damaged) expect_error(ox_detect("a", pattern), class = "oxgrep_argument_error")
})

test_that("a vector of patterns keeps its flags when it is cut", {
  patterns <- ox_pattern(c("a", "b"), ignore_case = TRUE)
  expect_identical(ox_detect(c("B", "B", "B"), patterns[c(2, 1, NA)]), c(TRUE, FALSE, NA))
})

test_that("patterns saved in format 1 still open", {
  # Never make this file again: it stands for the files that users have saved.
  saved <- readRDS(test_path("fixtures", "patterns-format-1.rds"))
  x <- "C++ c++ C+++ \u00c9t\u00e9 12\nab"
  expect_identical(lapply(saved, function(pattern) ox_extract_all(x, pattern)[[1]]), list(
    plain = "12", fixed_word = "C++", ignore_case = "\u00c9t\u00e9", multiline = "ab",
    dot_all = "2\na", any = c("C+++", "ab")
  ))
  expect_identical(ox_capture(x, saved$plain), data.frame(number = "12"))
})

test_that("patterns keep their flags when they are picked, repeated and joined", {
  patterns <- ox_pattern(c(first = "a", second = "b"), ignore_case = TRUE)
  expect_true(ox_detect("B", patterns[["second"]]))
  expect_identical(vapply(patterns, ox_detect, NA, x = "B"), c(first = FALSE, second = TRUE))
  expect_identical(ox_detect(c("A", "A", "B"), c(rep(patterns[1], 2), patterns[2])), rep(TRUE, 3))
  expect_error(c(patterns, ox_pattern("c")), "same flags", class = "oxgrep_argument_error")
})

test_that("patterns saved in format 2 still open", {
  # Never make this file again either.
  saved <- readRDS(test_path("fixtures", "patterns-format-2.rds"))
  expect_identical(lapply(saved, ox_extract, x = "STRASSE Jose\u0301"), list(
    accents = "Jose\u0301", accents_and_case = "STRASSE"
  ))
})

test_that("only a pattern that ignores accents needs format 2", {
  pattern <- ox_pattern("a", ignore_accents = TRUE)
  expect_identical(attr(pattern, "format"), 2L)
  expect_identical(ox_pattern(pattern, ignore_accents = FALSE), ox_pattern("a"))
  expect_identical(attr(ox_pattern("a"), "format"), 1L)
})

test_that("patterns can be changed in place, and be a column of a data frame", {
  caseless <- function(...) ox_pattern(c(...), ignore_case = TRUE)
  patterns <- caseless("a", "b")
  patterns[4] <- "c"
  patterns[[1]] <- caseless("b")
  expect_identical(unique(patterns), caseless("b", NA, "c"))
  expect_error(patterns[1] <- ox_pattern("d"), "same flags", class = "oxgrep_argument_error")
  table <- data.frame(x = c("A", "B"), p = caseless("a", "c"))
  expect_identical(with(rbind(table, table)[2:3, ], ox_detect(x, p)), c(FALSE, TRUE))
})

test_that("patterns can be a column of a tibble", {
  skip_if_not_installed("dplyr")
  patterns <- c(ox_pattern("a", ignore_case = TRUE), ox_any(c("b", "c"), ignore_case = TRUE))
  table <- tibble::tibble(id = 1:2, p = patterns)
  expect_identical(table$p, patterns)
  expect_output(print(table), "any of 2")
  joined <- dplyr::left_join(tibble::tibble(id = c(2L, 3L, 1L), x = "C"), table, by = "id")
  expect_identical(ox_detect(joined$x, joined$p), c(TRUE, NA, FALSE))
  expect_identical(dplyr::bind_rows(table, table)$p, rep(patterns, 2))
  expect_error(dplyr::bind_rows(table, tibble::tibble(p = ox_pattern("d"))))
})
