meanings <- function(...) ox_explain(...)$pieces$meaning

test_that("the pieces spell the pattern, in plain words", {
  pieces <- ox_explain("^(ab+|\\d{2,3}?)[^x-z]\\.txt$")$pieces
  expect_identical(
    pieces$text, c("^", "(", "a", "b+", "|", "\\d{2,3}?", ")", "[^x-z]", "\\.txt", "$")
  )
  expect_identical(pieces$depth, c(0L, 0L, 1L, 1L, 1L, 1L, 0L, 0L, 0L, 0L))
  expect_identical(pieces$meaning[c(4, 6, 8, 9)], c(
    "the character \"b\", one or more times", "a digit, 2 to 3 times, as few as possible",
    "any character but \"x\" to \"z\"", "the text \".txt\""
  ))
})

test_that("each dialect is read by its own rules", {
  expect_identical(meanings("[\\d]"), "one of a backslash or \"d\"")
  expect_identical(meanings("[\\d]", perl = TRUE), "a digit")
  expect_identical(meanings("[\\d]", fixed = TRUE), "the text \"[\\d]\"")
  expect_identical(meanings("."), "any character")
  expect_identical(meanings(".", perl = TRUE), "any character but a newline")
  expect_identical(meanings(ox_pattern(".", dot_all = TRUE)), "any character")
  expect_identical(meanings(ox_pattern("^", multiline = TRUE)), "the start of a line")
  expect_identical(meanings("\\<"), "the start of a word")
  expect_identical(meanings("\\<", perl = TRUE), "the character \"<\"")
  expect_match(meanings("\\w", perl = TRUE), "ASCII")
  expect_no_match(meanings(ox_pattern("\\w")), "ASCII")
  expect_identical(meanings("\\x41\\101", perl = TRUE), "the text \"AA\"")
})

test_that("the verbs' own syntax is put into words", {
  expect_identical(meanings(ox_pattern("\\u00e9\\p{Letter}.")), c(
    "the character \"\u00e9\"", "a letter", "any character but a line break"
  ))
  expect_identical(
    meanings(ox_pattern("[a-z&&[^ae]][\\w--\\d]")), c(
      "one of \"a\" to \"z\", if it is also any character but \"a\" or \"e\"",
      "a word character, unless it is a digit"
    )
  )
  explanation <- ox_explain(ox_pattern("(?<=:\\s{1,3})[\\p{P}--[']]\\U0001F680"))
  expect_identical(nrow(explanation$warnings), 0L)
  skip_if_not_installed("stringr")
  expect_identical(ox_explain(stringr::regex("a", ignore_case = TRUE))$options, "ignore_case")
})

test_that("groups are numbered and named as PCRE2 does it", {
  patterns <- c(
    "((a)(?:b)(?<n>c))", "(?|(a)|(b)(c))(?P<last>d)", "(?x) (a) # (b)\n (?'c'c)",
    "[(]\\((?#(a)\\Q(\\E(b)", "(?n)(a)(?<b>b)"
  )
  for (pattern in patterns) {
    groups <- ox_explain(pattern, perl = TRUE)$groups
    names <- groups$name[!duplicated(groups$group)]
    expected <- attr(base::regexpr(pattern, "", perl = TRUE), "capture.names")
    expect_identical(ifelse(is.na(names), "", names), expected)
  }
  expect_identical(ox_explain("((a)b)")$groups$text, c("((a)b)", "(a)"))
})

test_that("the engine is named, or the reason for base R", {
  expect_output(print(ox_explain("abc")), "Rust, using .*a direct search")
  expect_output(print(ox_explain("a.b")), "for a long column, because")
  expect_output(print(ox_explain("(abc){~1}")), "Base R, by the rule \"rare_syntax\"")
  expect_output(print(ox_explain("\\S{2}")), "For non-ASCII text: Base R")
  expect_output(print(ox_explain("((a{255}){255}){255}")), "the call is an error")
})

test_that("an explanation prints in full", {
  explanation <- ox_explain("^(?<id>[A-z]+)\t\\d*$", perl = TRUE, ignore.case = TRUE)
  explanation$engine$engines <- rep(list("jit"), 6)
  expect_identical(format(explanation), c(
    r"-(Pattern: "^(?<id>[A-z]+)\t\\d*$")-",
    "Dialect: Perl (PCRE2)",
    "Options: ignore.case = TRUE, perl = TRUE",
    "",
    "Pieces",
    "  ^         the start of the string",
    "  (?<id>    start of group 1, named \"id\"",
    "    [A-z]+    one of \"A\" to \"z\", one or more times",
    "  )         end of group 1",
    "  <\\t>      a tab",
    "  \\d*       a digit, zero or more times",
    "  $         the end of the string, or just before a final newline",
    "",
    "Groups",
    "  1 id  (?<id>[A-z]+)",
    "",
    "Engine",
    "  Rust, using PCRE2 with JIT.",
    "",
    "Warnings",
    "  ! The range \"A-z\" also holds the punctuation that lies between its ends:",
    r"-(    "[\\]^_`". [wide_range])-",
    r"-(    Fix: Write "^(?<id>[A-Za-z]+)\t\\d*$".)-"
  ))
})

test_that("the alternatives of ox_any() are explained in turn", {
  explanation <- ox_explain(ox_any(c("(a)", "([A-z])"), fixed = FALSE))
  expect_identical(explanation$groups$group, 1:2)
  expect_identical(explanation$warnings$suggestion, "([A-Za-z])")
  many <- ox_explain(ox_any(sprintf("w%05d", 1:50000), fixed = TRUE))
  expect_identical(nrow(many$pieces), 50000L)
  expect_lt(length(format(many)), 100L)
})

test_that("each mistake of a malformed pattern is reported", {
  for (perl in c(FALSE, TRUE)) {
    messages <- ox_explain("[z-a]b{3,2}(c", perl = perl)$warnings$message
    expect_identical(base::gsub("\\D", "", messages), c("3", "7", "12"))
  }
})

test_that("a pattern beyond the limits of the checks says so", {
  expect_match(ox_explain(paste0(strrep("(", 60), "a", strrep(")", 60)))$notes, "too deeply")
  expect_match(ox_explain(strrep("ab", 5001))$notes, "first 10000 characters")
})

test_that("explaining leaves the random numbers alone, and raises no R warning", {
  set.seed(1)
  seed <- .Random.seed
  expect_silent(lapply(c("a.*?b+", "(", "(?=a)", "[z-a]"), ox_explain))
  expect_identical(.Random.seed, seed)
})

test_that("any jumble is explained, and called malformed just when base R rejects it", {
  set.seed(4)
  bits <- c(
    "a", "\u00e9", "-", "\\b", "\\d", "\\", "\\1", "(", ")", "(?:", "(?i)", "[", "]", "[^", "[A-z]",
    "|", "*", "+", "?", "{2}", "{", "}", "^", "$", ".", "\\Q", "\033", "%s"
  )
  for (perl in rep(c(FALSE, TRUE), 100)) {
    pattern <- paste(sample(bits, sample(0:7, 1), replace = TRUE), collapse = "")
    explanation <- ox_explain(pattern, perl = perl)
    expect_no_match(format(explanation), "\033", fixed = TRUE)
    ids <- explanation$warnings$id
    is_rejected <- is.null(or_null(base::regexpr(pattern, "\u00e9", perl = perl)))
    if (!"needs_perl" %in% ids) expect_identical("malformed" %in% ids, is_rejected, info = pattern)
  }
})

test_that("bad arguments are named", {
  expect_argument_error <- function(call, words) {
    expect_error(call, words, class = "oxgrep_argument_error")
  }
  expect_argument_error(ox_explain(1), "string or an ox_pattern")
  expect_argument_error(ox_explain(c("a", "b")), "length 1, not 2")
  expect_argument_error(ox_explain(ox_pattern(c("a", "b"))), "length 1, not 2")
  expect_argument_error(ox_explain(NA_character_), "is NA")
  expect_argument_error(ox_explain("a", perl = NA), "`perl` must be TRUE or FALSE")
  expect_argument_error(ox_explain(ox_pattern("a"), fixed = TRUE), "`fixed` is for a string")
  expect_argument_error(format(ox_explain("a"), n = -1), "`n`")
})
