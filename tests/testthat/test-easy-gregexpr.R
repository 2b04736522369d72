match_table <- function(element = integer(), start = integer(), end = integer(),
                        match = character()) {
  data.frame(element, start, end, match)
}

table_from_base <- function(pattern, x, ...) {
  found <- base::gregexpr(pattern, x, ...)
  pieces <- base::regmatches(x, found)
  matched <- found[lengths(pieces) > 0]
  start <- as.integer(unlist(matched))
  size <- as.integer(unlist(lapply(matched, attr, "match.length")))
  element <- rep(seq_along(x), lengths(pieces))
  match_table(element, start, start + size - 1L, as.character(unlist(pieces)))
}

test_that("each match gets a row", {
  expect_identical(
    easyGregexpr("<\\w+>", c("<a><bb>", "none", "x<i>")),
    match_table(c(1L, 1L, 3L), c(1L, 4L, 2L), c(3L, 7L, 4L), c("<a>", "<bb>", "<i>"))
  )
})

test_that("no match gives no rows, with the same columns", {
  for (x in list(c("none", NA), NA_character_, character(), factor(character()))) {
    expect_identical(easyGregexpr("z", x), match_table())
  }
})

test_that("positions count characters, and names do not become row names", {
  expect_identical(
    easyGregexpr("b+", c(one = NA, two = paste0("\u00e9", SYMBOL, "bb"))),
    match_table(2L, 3L, 4L, "bb")
  )
})

test_each_engine("the rows are those of gregexpr, under each of its flags", {
  flags <- c(MODES, with_flag(DIALECTS, ignore.case = TRUE))
  for (x in SUBJECTS[1:5]) {
    ours <- cross_calls("easyGregexpr", EVERYDAY_PATTERNS, list(x), flags = flags)
    theirs <- cross_calls("table_from_base", EVERYDAY_PATTERNS, list(x), flags = flags)
    expect_identical(lapply(ours, eval, environment()), lapply(theirs, eval, environment()))
  }
})

test_that("empty matches and patterns that are handed over give gregexpr's rows too", {
  for (pattern in c(EMPTY_MATCH_PATTERNS, POSIX_PATTERNS)) {
    expect_identical(easyGregexpr(pattern, SUBJECTS$utf8), table_from_base(pattern, SUBJECTS$utf8))
  }
})

test_that("useBytes counts bytes", {
  expect_identical(easyGregexpr("b", "\u00e9b", useBytes = TRUE), match_table(1L, 3L, 3L, "b"))
})

test_that("a factor is read as its labels", {
  x <- c("b1", "a22", "b1", NA, "b1")
  expect_identical(easyGregexpr("[0-9]", factor(x)), easyGregexpr("[0-9]", x))
})

test_that("other input gets a clear error", {
  for (x in list(1:3, list("a"), NULL, data.frame(a = "a"), sum)) {
    expect_error(easyGregexpr("a", x), "charvector", class = "oxgrep_argument_error")
  }
  expect_error(suppressWarnings(easyGregexpr("(", "a")), "invalid regular expression")
  expect_error(easyGregexpr("a", "a", prel = TRUE), class = "oxgrep_argument_error")
})
