misses <- function(pattern, x, ...) ox_explain(pattern, ..., x = x)$misses

in_dialects <- function(pattern, x) {
  list(misses(pattern, x), misses(pattern, x, perl = TRUE), misses(ox_pattern(pattern), x))
}

test_that("each string that does not match has the piece that failed, and what stood there", {
  x <- c("AB-1234", "AB_1234", NA, "AB-12\t4", "AB-12345", "A", "AB_1234")
  for (found in in_dialects("^[A-Z]{2}-[0-9]{4}$", x)) {
    expect_identical(found$element, c(2L, 4:7))
    expect_identical(found$text, x[found$element])
    expect_identical(found$piece, c("-", "[0-9]{4}", "$", "[A-Z]{2}", "-"))
    expect_identical(found$reached[1:2], c("^[A-Z]{2}", "^[A-Z]{2}-"))
    expect_identical(found$position, c(3L, 6L, 8L, 2L, 3L))
    expect_identical(found$found, c("_", "<\\t>", "5", "", "_"))
  }
})

test_that("the search goes into groups, repeats and the best alternative", {
  x <- c("1.2.3", "1.2.3.xxz", "1.2.3.?", "n/b")
  for (found in in_dialects("^([0-9]+\\.){3}([0-9]|x+y)$|^n/a$", x)) {
    expect_identical(found$piece, c("\\.", "y", "([0-9]|x+y)", "a"))
    expect_identical(found$position, c(6L, 9L, 7L, 3L))
  }
  expect_identical(misses("\"(.*?)\"", "say \"hi", perl = TRUE)$position, 8L)
  expect_identical(misses("(?i)xx|(\\Qa.b\\E)", "A.c", perl = TRUE)$position, 3L)
  expect_identical(misses("(?x) a  b # c\n d", "abc", perl = TRUE)$piece, "d")
})

test_that("literals, whole words and bytes are followed too", {
  expect_identical(misses("a.b(", "xa.b)", fixed = TRUE)$position, 5L)
  found <- misses(ox_any(c("cat", "dog"), fixed = TRUE, whole_word = TRUE), c("cats", "dot"))
  expect_identical(found$expected, c("a whole word", "the character \"g\""))
  expect_identical(misses("^a.$", "a\u00e9", useBytes = TRUE)$found, "<0xA9>")
  expect_identical(expect_silent(misses(ox_pattern("^\\w+$"), "caf\xe9"))$found, "<0xE9>")
})

test_that("a near miss is named", {
  near <- c(
    case = "CAF\u00c9 5-a", no_break_space = "caf\u00e9\u00a05-a", trailing_cr = "caf\u00e9 5-a\r",
    decomposed_accent = "cafe\u0301 5-a", invisible_character = "caf\u00e9\u200b 5-a",
    typographic_sign = "caf\u00e9 5\u2013a", white_space = " caf\u00e9  5-a",
    "no_break_space, case" = "Caf\u00e9\u00a05-a"
  )
  skip_if_not(l10n_info()[["UTF-8"]])
  for (found in in_dialects("^caf\u00e9 [0-9]-a\\b(?:$)", c(near, "tea"))) {
    # To the verbs, a carriage return ends the line.
    expect_identical(found$near_miss, c(names(near), NA)[found$element])
    expect_identical(is.na(found$fix), is.na(found$near_miss))
    expect_identical(found$found[found$element == 4L], "e<U+0301>")
  }
  expect_identical(misses("csv$", "a.csv\r\n")$near_miss, "trailing_cr")
  expect_identical(misses("a.B", "A.b", fixed = TRUE)$near_miss, "case")
  expect_identical(misses("e\u0301", "\u00e9", fixed = TRUE)$near_miss, "decomposed_accent")
})

test_that("the reasons are printed, with nothing hidden", {
  lines <- format(ox_explain("^[0-9]+ EUR$", x = c("12 EUR", "12\u00a0EUR", NA, "\033[1m")))
  expect_identical(lines[-seq_len(match("Strings", lines))], c(
    "  The pattern matches 1 of 4 strings (1 NA).",
    "",
    "  2 | 12<U+00A0>EUR",
    "        ^",
    "      The pattern gets as far as \"^[0-9]+\". At character 3, \" \" needs a space,",
    "      but finds a no-break space.",
    "      Near miss: it would match but for a no-break space. Fix: make it a plain",
    "      space, as ox_squish() does.",
    "",
    "  4 | <U+001B>[1m",
    "      ^",
    "      The pattern gets as far as \"^\". At character 1, \"[0-9]+\" needs one of \"0\"",
    "      to \"9\", one or more times, but finds \"<U+001B>\"."
  ))
})

test_that("long input is cut short, and says so", {
  explanation <- ox_explain("^a", x = c(paste0("b", 1:3000), "a"))
  expect_identical(unname(explanation$counts[c("matched", "unmatched")]), c(1L, 3000L))
  expect_identical(explanation$misses$element, 1:1000)
  expect_match(explanation$notes, "Only 1000")
  expect_lt(length(format(explanation)), 80L)
  long <- ox_explain("ab$", x = paste0(strrep("x", 5000), "abc", strrep("x", 5000)))
  expect_identical(long$misses$position, 5003L)
  expect_lte(max(nchar(format(long))), getOption("width"))
})

test_that("strings that cannot be searched are counted, and the others explained", {
  x <- c("b", paste0(strrep("a", 40), "!ab"), "c")
  explanation <- ox_explain(ox_pattern("^(a+)+\\1b"), x = x)
  expect_identical(explanation$misses$element, c(1L, 3L))
  expect_identical(explanation$counts[["unsearched"]], 1L)
  expect_match(explanation$notes, "no answer", all = FALSE)
  for (bad in c("a(", "a(?=b)")) expect_match(ox_explain(bad, x = "a")$notes, "not valid")
})

test_that("`x` is checked, and may be empty or a factor", {
  expect_error(ox_explain("a", x = 1), "`x`", class = "oxgrep_argument_error")
  expect_null(ox_explain("a")$misses)
  expect_identical(misses("a", character()), misses("a", c("a", NA)))
  expect_identical(misses("a", factor(c("a", "b")))$text, "b")
})

test_that("any pattern and text get a row for each string that does not match", {
  withr::local_seed(1)
  patterns <- c(random_verb_patterns(if (on_cran()) 5 else 30), random_patterns(30, "perl"))
  for (pattern in Filter(is_verb_pattern, patterns)) {
    x <- random_verb_subjects(5, "")
    explanation <- ox_explain(ox_pattern(pattern), x = x)
    expect_identical(explanation$misses$element, which(!ox_detect(x, pattern)), info = pattern)
    expect_no_match(format(explanation), "\r", fixed = TRUE)
  }
})
