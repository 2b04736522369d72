test_that("NA gives NA", {
  expected <- list(
    detect = NA, count = NA_integer_, extract = NA_character_, extract_all = list(NA_character_),
    replace = NA_character_, replace_first = NA_character_, replace_by_function = NA_character_,
    which = NA_integer_, split = list(NA_character_), remove = NA_character_, field = NA_character_
  )
  for (missing in list(NA_character_, NA, factor(NA))) {
    expect_identical(answers_of_verbs(missing, "N|$", VERBS[ALIGNED]), expected)
  }
  by_element <- setdiff(ALIGNED, "which")
  expect_identical(answers_of_verbs("NA", NA_character_, VERBS[by_element]), expected[by_element])
})

test_that("names are kept", {
  x <- c(one = "a", two = "b", three = NA)
  for (answer in answers_of_verbs(x, "a", VERBS[ALIGNED])) expect_named(answer, names(x))
  expect_named(ox_replace_many(x, c(a = "z")), names(x))
})

test_that("a factor is read as its labels", {
  x <- c(p = "b1", q = "a22", r = "b1", s = NA, t = "b1")
  for (levels in list(c("b1", "a22"), c("unused", "a22", "b1", letters))) {
    expect_identical(answers_of_verbs(factor(x, levels), "(\\d)"), answers_of_verbs(x, "(\\d)"))
  }
})

test_that("empty input gives an empty result of the same type", {
  first_rows <- function(answer) if (is.data.frame(answer)) answer[0, , drop = FALSE] else answer[0]
  expected <- lapply(answers_of_verbs("a", "(a)"), first_rows)
  expect_identical(answers_of_verbs(character(), "(a)"), expected)
  expect_identical(answers_of_verbs(factor(character()), "(a)"), expected)
})

test_that("a pattern for each element is applied to that element", {
  x <- c("a1 b2", "a1 b2", "\u00e93", NA, "zz", "a1 b2")
  patterns <- c("[a-z]", "\\d", "\\w", "a", NA, "[a-z]")
  for (verb in VERBS[setdiff(ALIGNED, "which")]) {
    expect_identical(verb(x, patterns), do.call(c, unname(Map(verb, x, patterns))))
  }
})

test_that("any other number of patterns is an error", {
  for (verb in VERBS[!names(VERBS) %in% c("which", "pairs")]) {
    expect_error(verb(letters[1:4], c("a", "b")), "pattern", class = "oxgrep_argument_error")
    expect_error(verb("a", character()), "pattern", class = "oxgrep_argument_error")
  }
})

test_that("what is not text is an error", {
  for (verb in VERBS) {
    expect_error(verb(sum, "a"), class = "oxgrep_argument_error")
    expect_error(verb(data.frame(a = c("a", "b")), "a"), class = "oxgrep_argument_error")
    expect_error(verb("a", sum), class = "oxgrep_argument_error")
  }
})

test_that("a bad pattern is a classed error, even with nothing to search", {
  for (verb in VERBS) {
    for (x in list("a", character(), NA_character_)) {
      error <- expect_error(verb(x, "a(b"), class = "oxgrep_pattern_error")
      expect_s3_class(error, "oxgrep_error")
    }
  }
})

test_each_engine("classes, word edges and case know Unicode", {
  expect_identical(ox_split("a\u00a0b\u2003c", "\\s"), list(c("a", "b", "c")))
  expect_identical(ox_extract("cafe\u0301s!", "\\w+"), "cafe\u0301s")
  expect_identical(ox_extract("\u00b2\u0663\u0664", "\\d+"), "\u0663\u0664")
  expect_identical(ox_detect(c("\u00e9t\u00e9", "\u00ab t \u00bb"), "\\bt\\b"), c(FALSE, TRUE))
  expect_identical(ox_count("\u03a3\u03c3\u03c2", "(?i)\u03c3"), 3L)
  expect_identical(ox_detect(c("k", "K", "x"), "(?i)\u212a"), c(TRUE, TRUE, FALSE))
  expect_identical(ox_extract("\U0001f600x", "."), "\U0001f600")
})

test_each_engine("look-around and back-references know Unicode too", {
  expect_identical(ox_extract("e\u0301x 1x", "(?<=\\w)x.*"), "x 1x")
  expect_identical(ox_extract("a \u0436a \u0436a b", "\\b(\\w+) \\1\\b", 1), "\u0436a")
  expect_true(ox_detect("\u00e9\u00c9", "(?i)(\u00e9)\\1"))
})

test_that("one element's answer does not depend on the others", {
  for (pattern in c("\\w+", "\\b", "x*", "\\S{2}", "\\x{100}|a")) {
    alone <- answers_of_verbs(ASCII_TEXT, pattern, VERBS[ALIGNED])
    beside <- answers_of_verbs(c(ASCII_TEXT, "\u00e9"), pattern, VERBS[ALIGNED])
    expect_identical(lapply(beside, utils::head, -1), alone)
  }
})

test_that("the verbs never hand a call to base R", {
  patterns <- c("(.+)\\1", "a.*?b+", "\\b", "[^a-cb-e]")
  expect_identical(count_hand_overs(lapply(patterns, answers_of_verbs, x = SUBJECTS$utf8)), 0L)
})

test_each_engine("a pattern without look-around or back-references never runs away", {
  x <- paste0(strrep("a", 5000), "!")
  expect_false(ox_detect(x, "^(\\w+\\s?)+$"))
  expect_identical(ox_count(x, "(a|aa)+$|!"), 1L)
  expect_identical(ox_extract(x, "^(a*)*\\d|(!)", group = 2), "!")
  expect_identical(ox_extract(paste0("\u00e9", x), "\\b(\\w+\\s?)+$|!"), "!")
  expect_false(ox_detect(x, ox_pattern("(a+)+\\d", whole_word = TRUE)))
})

test_that("a backtracking limit is an error that names the element", {
  skip_on_cran()
  x <- c(rep("aa", 36), paste0(strrep("a", 60), "!"), "aa")
  for (verb in VERBS) {
    expect_error(verb(x, "^(a+)+\\1$"), "\\b37\\b", class = "oxgrep_backtracking_error")
  }
})

test_that("text of any class is read through as.character()", {
  method <- function(x, ...) structure(paste0(unclass(x), "1"), class = "other")
  registerS3method("as.character", "oxgrep_test_label", method)
  x <- structure(c("a", " b"), class = "oxgrep_test_label")
  expect_identical(answers_of_verbs(x, "(\\d)"), answers_of_verbs(c("a1", " b1"), "(\\d)"))
  expect_identical(ox_trim(x), c("a1", "b1"))
})

test_that("thousands of patterns, plain and not, each serve their own element", {
  numbers <- seq_len(3000)
  x <- paste0("n", numbers, c(".", "\u00e9"))
  expect_identical(ox_extract(x, paste0(numbers, "."), fixed = TRUE), ifelse(
    numbers %% 2 == 1, paste0(numbers, "."), NA
  ))
  words <- paste0(c("SKY", "s\u212ay", "sk\u00fd", "ssky", "ski"), numbers)
  count <- function(...) ox_count(words, paste0("sKy", numbers), ...)
  expect_identical(count(ignore_case = TRUE), rep(c(1L, 1L, 0L, 1L, 0L), 600))
  expect_identical(count(ignore_accents = TRUE), rep(c(0L, 1L, 0L, 0L, 0L), 600))
  patterns <- ifelse(numbers %% 3 == 0, paste0("n", numbers), paste0("^n(", numbers, ")"))
  expect_identical(ox_replace(x, patterns, paste0(numbers, "\\0")), paste0(numbers, x))
  expect_identical(is.na(ox_capture(x, patterns)$group1), numbers %% 3 == 0)
})

test_each_engine("matches may overlap", {
  expect_identical(ox_count(c("ATATATA", "", NA), "ATA", overlap = TRUE), c(3L, 0L, NA))
  expect_identical(ox_count("ATATATA", "ATA", fixed = TRUE, overlap = TRUE), 3L)
  expect_identical(ox_count(c("aaa", "aaa"), c("aa", "x*"), overlap = TRUE), c(2L, 4L))
  expect_identical(ox_extract_all("a\u00e9c", ".(.)", 1, overlap = TRUE), list(c("\u00e9", "c")))
  expect_identical(
    ox_matches("\u00e9 123", "\\d+", overlap = TRUE),
    data.frame(element = 1L, start = 3:5, end = 5L, match = c("123", "23", "3"))
  )
})

test_that("a request for approximate matching gives a warning, and only that does", {
  for (verb in VERBS) {
    expect_warning(verb("GATTTCA", "(GATTACA){~1}"), "agrepl", class = "oxgrep_approximate_warning")
  }
  for (limit in c("{~}", "{+1-1#1}", "{ 1i + 1d < 2 }", "{e<=1}")) {
    expect_warning(ox_pattern(c("a", paste0("(ab)", limit))), limit, fixed = TRUE)
  }
  for (pattern in c("a\\{~1}", "a[{~1}]", "\\Qa{~1}", "a{1,2}", "a {-}", "{~1}", "a(?#{~1})")) {
    expect_silent(ox_detect("a", pattern))
  }
  expect_silent(ox_detect("a", "a{~1}", fixed = TRUE))
})
