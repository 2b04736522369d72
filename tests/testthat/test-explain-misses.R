# No answer here may depend on how busy the machine is.
withr::local_options(oxgrep.test_explain_seconds = Inf)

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

test_that("no search is started once the time is up", {
  withr::local_options(oxgrep.test_explain_seconds = 0)
  explanation <- ox_explain("^a", x = c("a", "b", NA))
  expect_identical(unname(explanation$counts), c(3L, 0L, 0L, 1L, 2L))
  expect_identical(explanation$misses, misses("a", character()))
  expect_match(explanation$notes, "2 of the strings got no answer")
})

test_that("base R gets no string on which it would backtrack without end", {
  x <- c("aab", "c", strrep("a", 60), strrep("a", 14))
  for (pattern in c("^(a*)*\\1b", "^(a|aa|a)+\\1b", "(\\w+)+\\1b$")) {
    explanation <- ox_explain(pattern, x = x)
    expect_identical(explanation$misses$element, c(2L, 4L))
    expect_identical(explanation$counts[["unsearched"]], 1L)
  }
  expect_identical(misses("(.)\\1", strrep("ab", 1e4))$position, 2L)
  expect_identical(ox_explain("(a)\\0", x = "b")$counts[["unsearched"]], 0L)
  deep <- paste0(strrep("(", 12), "a*", strrep(")*", 12), "\\1b")
  expect_true("backtracking" %in% ox_explain(deep)$warnings$id)
})

test_that("a time limit ends an explanation, wherever it strikes", {
  on.exit(setTimeLimit())
  limit_message <- function(code) {
    tryCatch(error = conditionMessage, {
      setTimeLimit(elapsed = 0.05)
      for (round in 1:1e4) eval(code)
    })
  }
  calls <- alist(
    or_null(for (step in 1:1e6) step), ox_explain("^(a*)*\\1b", x = strrep("a", 30)),
    ox_explain("(a.*?b)+[^a-cb-e]"), ox_explain(ox_pattern("^(a+)+\\1b"), x = strrep("a", 18:22))
  )
  for (call in calls) {
    expect_identical(limit_message(call), gettext("reached elapsed time limit", domain = "R"))
  }
})

test_that("strings in any mix of encodings are read as grepl() reads them", {
  utf8 <- "caf\u00e9"
  latin1 <- iconv(utf8, "UTF-8", "latin1")
  bytes <- utf8
  Encoding(bytes) <- "bytes"
  x <- c(latin1, bytes, utf8, "tea", bytes, NA, "CAFE")
  for (pattern in c("^caf.$", "^\u00e9", bytes)) {
    for (dialect in list(list(), list(perl = TRUE), list(fixed = TRUE))) {
      explanation <- do.call(ox_explain, c(list(pattern, x = x), dialect))
      is_match <- do.call(base::grepl, c(list(pattern, x), dialect))
      expect_identical(explanation$misses$element, which(!is_match & !is.na(x)))
      expect_true(all(validUTF8(format(explanation))))
    }
  }
  expect_identical(misses("^caf.$", x)$found[1], "<0xA9>")
  expect_identical(misses(ox_pattern("^caf.$"), x)$element, c(4L, 7L))
  expect_output(print(ox_explain(ox_pattern("^z"), x = x)), "same text is in 1 more")
})

test_that("a note says when the verbs read the pattern differently", {
  expect_identical(ox_explain("^[\\w-]+$", x = "a-1")$notes, paste(
    "The ox_ verbs and ox_view() read this pattern differently, and find a match in element 1.",
    r"-(To ask about their reading, use ox_explain(ox_pattern("^[\\w-]+$"), x = x).)-"
  ))
  notes <- ox_explain("\\<a", ignore.case = TRUE, x = c("b", "A"))$notes
  expect_match(notes, "no match in element 2.*ignore_case = TRUE")
  expect_length(ox_explain("^[a-z]+$", x = c("a", "a-1"))$notes, 0L)
  expect_length(ox_explain("a)", x = "b")$notes, 0L)
})

test_that("`x` is checked, and may be empty or a factor", {
  expect_error(ox_explain("a", x = 1), "`x`", class = "oxgrep_argument_error")
  expect_null(ox_explain("a")$misses)
  expect_identical(misses(ox_any(character()), "a")$position, 1L)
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
