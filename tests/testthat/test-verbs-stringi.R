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

test_that("\\X takes a character with its marks, as in ICU", {
  # Not Indic conjuncts, whose rules vary with the release of Unicode.
  x <- c("e\u0301\u0323a", "a\r\nb", "\u1112\u1161\u11ab\uad6d", "\U0001f44d\U0001f3fd!")
  expect_no_differences(differences_from_stringi("\\X", x), 1)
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
  expect_counts("a\r\u2028", ".", 3, 1)
  expect_counts("a\rb", "(?m)^\\w", 1, 2)
  expect_counts("\u00df", "(?i)ss", 0, 1)
  expect_counts("b", "[[a-z]&&[^aeiou]]", 0, 1)
  expect_counts("-\u0301", "\\b", 2, 0)
  expect_counts("a\u00adb", "\\b", 4, 2)
  expect_counts("a b", "(?x)[a b]", 3, 2)
  expect_identical(ox_split("ab", "x*"), list(c("a", "b")))
  expect_identical(stringi::stri_split_regex("ab", "x*"), list(c("", "a", "b", "")))
  for (pattern in c("\\p{Letter}", "\\p{IsLatin}", "[:alpha:]")) {
    expect_true(stringi::stri_detect_regex("\u00e9", pattern))
    expect_error(ox_detect("\u00e9", pattern), class = "oxgrep_pattern_error")
  }
})
