skip_if_not_installed("stringi")

# Each verb beside the stringi call that should give the same answer.
COUNTERPARTS <- list(
  detect = list(ox_detect, stringi::stri_detect_regex),
  count = list(ox_count, stringi::stri_count_regex),
  extract = list(ox_extract, stringi::stri_extract_first_regex),
  extract_all = list(
    ox_extract_all, function(x, p) stringi::stri_extract_all_regex(x, p, omit_no_match = TRUE)
  ),
  capture = list(
    function(x, p) as.character(unlist(ox_capture(x, p))),
    function(x, p) c(stringi::stri_match_first_regex(x, p)[, -1])
  ),
  matches = list(
    function(x, p) c(as.matrix(ox_matches(x, p)[c("start", "end")]), integer()),
    function(x, p) {
      c(do.call(rbind, stringi::stri_locate_all_regex(x[!is.na(x)], p, omit_no_match = TRUE)))
    }
  ),
  replace = list(VERBS$replace, function(x, p) stringi::stri_replace_all_regex(x, p, "<$0>")),
  replace_first = list(
    VERBS$replace_first, function(x, p) stringi::stri_replace_first_regex(x, p, "-")
  ),
  split = list(ox_split, stringi::stri_split_regex)
)

differences_from_stringi <- function(patterns, x) {
  unlist(lapply(patterns, function(pattern) {
    agrees <- function(pair, x) identical(pair[[1]](x, pattern), pair[[2]](x, pattern))
    failing <- Filter(function(pair) !agrees(pair, x), COUNTERPARTS)
    # ox_split() makes no empty field at an empty match.
    if (!all(nzchar(ox_matches(x, pattern)$match))) failing$split <- NULL
    if (!length(failing)) return(NULL)
    text <- Find(function(text) !agrees(failing[[1]], text), x[order(nchar(x))])
    sprintf(
      "%s: %s on %s\n  oxgrep  %s\n  stringi %s",
      names(failing)[1], as_code(pattern), as_code(text),
      as_code(failing[[1]][[1]](text, pattern)), as_code(failing[[1]][[2]](text, pattern))
    )
  }))
}

test_each_engine("the verbs agree with stringi on realistic patterns", {
  differences <- differences_from_stringi(REALISTIC_PATTERNS, MULTILINGUAL_TEXT)
  expect_no_differences(differences, length(REALISTIC_PATTERNS))
})

test_each_engine("the verbs agree with stringi on random patterns, in text with CR and emoji", {
  withr::local_seed(1)
  patterns <- random_verb_patterns(if (on_cran()) 20 else 150, like_icu = TRUE)
  differences <- lapply(patterns, function(pattern) {
    differences_from_stringi(pattern, random_verb_subjects(12, pattern))
  })
  expect_no_differences(unlist(differences), length(patterns))
})

test_each_engine("\\X takes a character with its marks, as in ICU", {
  withr::local_seed(1)
  # Not Indic conjuncts, whose rules vary with the release of Unicode.
  pieces <- intToUtf8(multiple = TRUE, c(
    0x61, 0xd, 0xa, 0x301, 0x600, 0x1112, 0x1161, 0x11ab, 0xad6d, 0x200d, 0x200d, 0xfe0f, 0x2764,
    0x1f1e9, 0x1f1ea, 0x1f3fd, 0x1f44d, 0x1f680
  ))
  x <- random_runs(500, pieces, 1:8)
  expect_no_differences(differences_from_stringi(c("\\X", "^\\X{2}", "\\X\\z", ".\\X"), x), 4)
})

test_that("properties have ICU's names", {
  characters <- intToUtf8(c(1:0x24f, 0x300:0x344, 0x391:0x3a1, 0x410:0x44f, 0x2190, 0x4e2d), TRUE)
  characters <- setdiff(characters, "\u0295")
  for (name in c(
    "Letter", "letter", "IsLetter", "IsL", "Uppercase_Letter", "Uppercase Letter", "gc=Lu",
    "General_Category=Decimal_Number", "Punctuation", "Mark", "Script=Latin", "sc=Grek", "IsLatin",
    "InBasicLatin", "InGreek", "InCombiningDiacriticalMarks", "Block=Latin-1 Supplement",
    "InCJKUnifiedIdeographs", "blk=Arrows", "Alnum", "Punct", "digit", "XDigit", "Blank", "Graph",
    "Print", "Cntrl", "word", "all", "Assigned", "Alphabetic=No", "White_Space=true", "Age=3.0",
    "Cs", "javaLowerCase", "javaWhitespace", "Emoji"
  )) {
    for (pattern in sprintf(c("\\p{%s}", "[a\\P{%s}]"), name)) {
      differing <- ox_detect(characters, pattern) != stringi::stri_detect_regex(characters, pattern)
      expect_identical(characters[differing], character(), label = pattern)
    }
  }
})

test_that("classes hold the characters that they hold in ICU", {
  # Letters, marks, digits, punctuation and spaces whose properties have long been settled.
  characters <- intToUtf8(c(1:0x24f, 0x300:0x362, 0x400:0x486, 0x660:0x669, 0x2000:0x2064), TRUE)
  classes <- c("alpha", "alnum", "digit", "upper", "lower", "space", "blank", "cntrl")
  for (pattern in c("\\w", "\\d", "\\s", "\\h", "\\v", "\\p{L}", sprintf("[[:%s:]]", classes))) {
    differing <- ox_detect(characters, pattern) != stringi::stri_detect_regex(characters, pattern)
    expect_identical(characters[differing], character(), label = pattern)
  }
})

test_that("the documented differences from stringi hold", {
  expect_counts <- function(x, pattern, ours, theirs) {
    counts <- c(ox_count(x, pattern), stringi::stri_count_regex(x, pattern))
    expect_equal(counts, c(ours, theirs), label = pattern)
  }
  expect_counts("a\f\u2028", ".", 3, 1)
  expect_counts("\r\n", "(?s).", 2, 1)
  expect_counts("a\r\n", "\\r$", 1, 0)
  expect_counts("\u00df", "(?i)ss", 0, 1)
  expect_counts("x", "[a[x-z]]", 0, 1)
  expect_counts("a b", "(?x)[a b]", 3, 2)
  expect_identical(ox_split("ab", "x*"), list(c("a", "b")))
  expect_identical(stringi::stri_split_regex("ab", "x*"), list(c("", "a", "b", "")))
  for (pattern in c("\\N{LATIN SMALL LETTER E WITH ACUTE}", "\\p{ea=A}", "[:alpha:]")) {
    expect_true(stringi::stri_detect_regex("\u00e9", pattern))
    expect_error(ox_detect("\u00e9", pattern), class = "oxgrep_pattern_error")
  }
})
