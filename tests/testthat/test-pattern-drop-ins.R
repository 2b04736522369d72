LOCATORS <- c("regexpr", "gregexpr", "regexec", "gregexec")

# Each drop-in that takes a pattern, on the text `x`.
answers_of_drop_ins <- function(pattern, x, ...) {
  c(
    lapply(stats::setNames(nm = c("grep", "grepl", "grepv", LOCATORS)), function(name) {
      get(name, asNamespace("oxgrep"))(pattern, x, ...)
    }),
    list(
      inverted = grep(pattern, x, value = TRUE, invert = TRUE, ...),
      sub = sub(pattern, "<\\1>", x, ...), gsub = gsub(pattern, "<\\1>", x, ...),
      strsplit = if (is.character(x)) strsplit(x, pattern, ...),
      table = easyGregexpr(pattern, x, ...)
    )
  )
}

test_that("the pattern's flags and alternatives count", {
  expect_false(grepl(ox_pattern("a.b", fixed = TRUE), "axb"))
  expect_identical(gsub(ox_any(c("cat", "dog")), "", "cat dog"), " ")
  word <- ox_pattern("\u00e9t\u00e9", ignore_case = TRUE, whole_word = TRUE)
  x <- c("\u00e9t\u00e9s", "l'\u00c9T\u00c9!", NA)
  expect_identical(grep(word, x), 2L)
  expect_identical(sub(word, "summer", x), c(x[[1]], "l'summer!", NA))
  expect_identical(strsplit(x, word), list(x[[1]], c("l'", "!"), NA_character_))
  expect_identical(regmatches(x, regexpr(word, x)), "\u00c9T\u00c9")
  expect_identical(easyGregexpr(word, x), ox_matches(x, word))
})

test_that("the shape is that of the same call with a string", {
  plain <- c(one = "a1 b22,", two = NA, three = "none", four = "", five = "c3")
  for (x in list(
    plain, unname(plain), c(plain, "\u00e9 d4"), factor(unname(plain)), character(), rep(plain, 50),
    matrix(plain[1:4], 2)
  )) {
    for (text in c("([a-z])([0-9]+)", "([ ,])")) {
      expect_identical(answers_of_drop_ins(ox_pattern(text), x), answers_of_drop_ins(text, x))
    }
    expect_identical(
      answers_of_drop_ins(ox_pattern("(?<l>[a-z])([0-9])?"), x, perl = TRUE),
      answers_of_drop_ins("(?<l>[a-z])([0-9])?", x, perl = TRUE)
    )
    expect_identical(
      answers_of_drop_ins(ox_pattern("2,", fixed = TRUE), x, fixed = TRUE),
      answers_of_drop_ins("2,", x, fixed = TRUE)
    )
  }
  expect_identical(grepl(ox_pattern("1"), c(10, 2, NA)), c(TRUE, FALSE, FALSE))
  expect_identical(grepl(ox_pattern(NA), "a"), base::grepl(NA, "a"))
  expect_error(strsplit(1, ox_pattern("a")), "non-character")
})

test_that("strcapture() fills its prototype", {
  x <- c("a=1", "B", "!", NA)
  proto <- data.frame(key = "", `the sign` = factor(""), value = 0L, check.names = FALSE)
  expect_identical(
    strcapture(ox_pattern("([a-z])(=)?(\\d)?", ignore_case = TRUE), x, proto),
    utils::strcapture("([a-zA-Z])(=)?([0-9])?", x, proto)
  )
  expect_identical(strcapture(ox_pattern("(?<=a)(.)"), "ab", list(n = "")), data.frame(n = "b"))
  expect_error(strcapture(ox_pattern("(a)"), x, proto), "proto", class = "oxgrep_argument_error")
})

test_that("the drop-ins that cannot follow the pattern say so", {
  pattern <- ox_pattern("a", ignore_case = TRUE)
  expect_error(agrep(pattern, "A"), "ox_pattern", class = "oxgrep_argument_error")
  expect_error(agrepl(pattern, "A"), "ox_pattern", class = "oxgrep_argument_error")
  expect_error(grepRaw(pattern, "A"), "ox_pattern", class = "oxgrep_argument_error")
  expect_error(trimws("A", whitespace = pattern), "ox_pattern", class = "oxgrep_argument_error")
})

test_that("regmatches() gets what the verbs get", {
  x <- c(MULTILINGUAL_TEXT[!is.na(MULTILINGUAL_TEXT)], as_latin1(ACCENTED_TEXT))
  for (text in c("\\w+", "(?<=\\s)(\\w)(?=\\w)", "\\b(\\w)\\w*", "(cat|cattle)")) {
    pattern <- ox_pattern(text, ignore_case = TRUE)
    first <- ox_extract(x, pattern)
    expect_identical(regmatches(x, regexpr(pattern, x)), first[!is.na(first)])
    expect_identical(regmatches(x, gregexpr(pattern, x)), ox_extract_all(x, pattern))
    expect_identical(vapply(regmatches(x, regexec(pattern, x)), `[`, "", 1), first)
    groups <- do.call(cbind, Filter(length, regmatches(x, gregexec(pattern, x))))
    expect_identical(c(t(groups)), unlist(ox_matches(x, pattern)[-(1:3)], use.names = FALSE))
  }
})

test_that("a flag that contradicts the pattern is an error, and one that agrees is not", {
  expect_contradiction <- function(call, flag) {
    expect_error(call, paste0("`", flag, " = .*contradicts"), class = "oxgrep_argument_error")
  }
  plain <- ox_pattern("a")
  flagged <- ox_pattern("a", fixed = TRUE, ignore_case = TRUE)
  expect_contradiction(grepl(plain, "a", ignore.case = TRUE), "ignore.case")
  expect_contradiction(regexpr(flagged, "a", FALSE), "ignore.case")
  expect_contradiction(gsub(plain, "", "a", fixed = TRUE), "fixed")
  expect_contradiction(strsplit("a", flagged, fixed = FALSE), "fixed")
  expect_contradiction(grep(flagged, "a", perl = TRUE), "perl")
  expect_contradiction(regexec(plain, "a", useBytes = TRUE), "useBytes")
  expect_contradiction(suppressWarnings(regexec(plain, "a", perl = TRUE, fixed = TRUE)), "fixed")
  expect_contradiction(easyGregexpr(plain, "a", TRUE), "ignore.case")
  expect_true(grepl(flagged, "A", ignore.case = TRUE, fixed = TRUE, perl = FALSE))
})

test_that("several patterns are recycled by strsplit, and a warning elsewhere", {
  patterns <- ox_pattern(c("a", "b"), ignore_case = TRUE)
  fields <- list(c("1", "2B3"), c("1A2", "3"), c("1", "2B3"))
  expect_identical(strsplit(rep("1A2B3", 3), patterns), fields)
  expect_warning(found <- grepl(patterns, c("A", "B")), class = "oxgrep_argument_warning")
  expect_identical(found, c(TRUE, FALSE))
  expect_error(grepl(patterns[0], "a"), class = "oxgrep_argument_error")
})

test_that("invalid bytes give the verbs' warning", {
  for (name in c("grepl", LOCATORS)) {
    drop_in <- get(name, asNamespace("oxgrep"))
    expect_warning(found <- drop_in(ox_pattern("1"), "\xff1"), class = "oxgrep_encoding_warning")
    expect_equal(found[[1]][[1]], if (name == "grepl") TRUE else 2L)
  }
})

test_that("base R is not asked, even to verify", {
  x <- c("axb a.b", "CAT")
  pattern <- ox_any(c("a.b", "cat"), fixed = TRUE, ignore_case = TRUE)
  answers <- function() list(grepl(pattern, x), gsub(pattern, "", x), gregexpr(pattern, x))
  expect_identical(count_hand_overs(expected <- answers()), 0L)
  withr::local_options(oxgrep.verify = TRUE)
  expect_identical(expect_silent(answers()), expected)
})
