# Calls of `name` on each subject, with match data of every kind.
calls_with_match_data <- function(name, patterns, subjects, ..., flags = DIALECTS) {
  unlist(lapply(unname(subjects), function(x) {
    searches <- cross_calls(SEARCH_FUNCTIONS[-(1:2)], patterns, list(x), flags = flags)
    cross_calls(name, list(x), searches, ...)
  }))
}

test_that("regmatches cuts out matches and gaps as base R does", {
  expect_as_base(calls_with_match_data(
    "regmatches", c("[a-z]+", "(?<n>\\d)(x)?", "(\\w)(\\w)", "z*", "qq"), SUBJECTS,
    invert = c(FALSE, TRUE, NA)
  ), engines = "auto")
})

test_that("regmatches and its replacement form work in Rust", {
  x <- c(one = "caf\u00e9 12 a3", two = "none", three = "4")
  expect_as_base(native = TRUE, alist(
    regmatches(x, regexpr("[0-9]+", x)),
    regmatches(x, gregexpr("[0-9]+", x)),
    regmatches(x, gregexpr("[0-9]+", x), invert = TRUE),
    regmatches(x, gregexpr("[0-9]+", x), invert = NA),
    regmatches(x, regexec("(?<letter>a)(\\d)", x, perl = TRUE)),
    regmatches(x, gregexec("(\\d)(\\d)?", x)),
    `regmatches<-`(x, regexpr("[0-9]+", x), value = c("A", "B")),
    `regmatches<-`(x, gregexpr("[0-9]+", x), value = list(c("A", "B"), character(), "C")),
    `regmatches<-`(x, gregexpr("[0-9]+", x), invert = TRUE, value = "-")
  ))
})

test_that("match data in bytes marks the pieces as bytes", {
  flags <- with_flag(MODES, useBytes = TRUE)
  expect_as_base(engines = "auto", c(
    calls_with_match_data("regmatches", "\u00e9", SUBJECTS, invert = c(FALSE, NA), flags = flags),
    calls_with_match_data("regmatches<-", "a", SUBJECTS, value = "\u00e8", flags = flags)
  ))
})

test_that("regmatches<- recycles, coerces and refuses values as base R does", {
  values <- list(
    "X", c("X", "Y"), list("X", c("Y", "Z")), list(character()), character(), list(), NULL, NA,
    list(c("X", NA)), 1:2, factor("f"), "\u00e8", as_latin1("\u00e8"), marked("\u00e8", "bytes"),
    list(list("X", 2.5), NULL, 1:2), list(list(NA)), list(list(NA_character_)), list(c(1, NA))
  )
  subjects <- list(c(one = "a1 b22", two = "none"), c("1", NA, ""), SUBJECTS$mixed, character())
  expect_as_base(engines = "auto", calls_with_match_data(
    "regmatches<-", c("[0-9]+", "(a)(1)"), subjects,
    invert = c(FALSE, TRUE, NA), value = values, flags = MODES[1]
  ))
})

test_that("subjects that are not plain character vectors are treated as in base R", {
  subjects <- list(factor(c("a1", "b", "a1")), c(121, 3), matrix("a1", 2, 2), list("a1"), I("a1"))
  expect_as_base(engines = "auto", c(
    calls_with_match_data("regmatches", "1", subjects, invert = c(FALSE, TRUE, NA)),
    calls_with_match_data("regmatches<-", "1", subjects, invert = c(FALSE, TRUE), value = "X")
  ))
})

test_that("match data from elsewhere is read as base R reads it", {
  at <- function(start, size) structure(start, match.length = size)
  single <- list(
    at(2L, 99L), at(99L, 1L), at(0L, 2L), at(-5L, 2L), at(2L, -1L), at(2, 1), at(2.7, 1.2),
    at(NA_integer_, 1L), at(1L, NA_integer_), at(.Machine$integer.max, 5L), at(1L, 1:2), 2L, "2",
    at(1L, integer()), NULL
  )
  several <- list(at(c(3L, 1L), c(1L, 1L)), at(1:2, 2:1), at(c(1L, -1L), c(1L, -1L)), at(1:3, 1L))
  data <- c(single, several, lapply(c(single, several, list(at(integer(), integer()))), list))
  subjects <- list("abcd", "\u00e9\u00e8cd", NA_character_, "a\xffcd")
  expect_as_base(engines = "auto", c(
    cross_calls("regmatches", subjects, data, invert = c(FALSE, TRUE, NA)),
    cross_calls("regmatches<-", subjects, data, invert = c(FALSE, TRUE), value = "X")
  ))
})

test_that("assignment leaves other references to the vector alone", {
  x <- c("a1", "b2")
  before <- x
  found <- regexpr("[0-9]", x)
  regmatches(x, found) <- c("X", "Y")
  expect_identical(x, c("aX", "bY"))
  expect_identical(before, c("a1", "b2"))
})

test_that("an element without a match keeps its mark when bytes are counted", {
  x <- c("\u00e9", "b\u00e9", as_latin1("\u00e9"))
  found <- base::regexpr("z", x, useBytes = TRUE)
  expect_as_base(alist(`regmatches<-`(x, found, value = "X")), native = TRUE)
})
