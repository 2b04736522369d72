quietly <- function(code) suppressWarnings(code, classes = "oxgrep_encoding_warning")

expect_bytes <- function(object, expected) {
  expect_identical(lapply(quietly(object), charToRaw), lapply(expected, charToRaw))
}

test_that("marked latin1 and Windows-1252 give the results of UTF-8", {
  utf8 <- c(ACCENTED_TEXT, "5 \u20ac \u201c\u0153uvre\u201d", "plain")
  latin1 <- c(as_latin1(ACCENTED_TEXT), marked("5 \x80 \x93\x9cuvre\x94", "latin1"), "plain")
  for (pattern in c("(\\w+)", "\u20ac|\u00e9", "(?i)\u0152", "\\P{L}", "z")) {
    expect_silent(answers <- answers_of_verbs(latin1, pattern))
    expect_identical(answers, answers_of_verbs(utf8, pattern))
  }
})

test_that("patterns and templates may be latin1 too", {
  expect_same_text(ox_replace("caf\u00e9", as_latin1("\u00e9"), as_latin1("\u00e8")), "caf\u00e8")
})

test_that("a bad cell gives one warning, which names the elements and the remedy", {
  x <- replace(rep("caf\u00e9 1", 40), c(17, 38), c("a\xff 2", marked("\xc3", "UTF-8")))
  for (verb in c(VERBS, function(x, pattern) ox_replace_many(x, c("1" = "one")))) {
    warnings <- capture_warnings(verb(x, "(\\d)"))
    expect_length(warnings, 1)
    expect_match(warnings, "\\b17\\b.*\\b38\\b")
    expect_match(warnings, "iconv|Encoding")
    expect_warning(verb(x, "(\\d)"), class = "oxgrep_encoding_warning")
  }
})

test_that("the warning counts elements, not distinct values or patterns, and stays short", {
  x <- rep(c("fine", "fine", "\xff"), 5000)
  for (said in list(
    capture_warnings(ox_detect(x, "f")), capture_warnings(ox_detect(factor(x, unique(x)), "f")),
    capture_warnings(ox_detect(x, rep(c("f", "n"), 7500))), capture_warnings(ox_which(x, letters))
  )) {
    expect_length(said, 1)
    expect_match(said, "\\b3, 6\\b")
    expect_lt(nchar(said), 500)
  }
})

test_that("the other cells are not affected", {
  verbs <- VERBS[ALIGNED]
  answers <- quietly(answers_of_verbs(c(SUBJECTS$utf8, "a\xff"), "\\w+", verbs))
  expect_identical(lapply(answers, utils::head, -1), answers_of_verbs(SUBJECTS$utf8, "\\w+", verbs))
})

BAD_BYTES <- c("\xff", "\xc3", "\x80", "\xe2\x82", "\xed\xa0\x80", "\xc0\xaf", "\xf4\x90\x80\x80")

test_each_engine("an invalid byte is one character to a dot and to negated sets", {
  for (pattern in c(
    ".", "(?s).", "[^a]", "(?i)[^a]", "\\D", "\\S", "\\W", "[\\s\\S]", "[a\\W]", "[^[:ascii:]]",
    "[^\\x00-\\x7f]", "[^\\p{L}]", "(?=.).", ".(?<=\\W)", "[\\W--\\d]", "[\\S&&[^a]]", "[^a--\\W]"
  )) {
    counts <- quietly(ox_count(BAD_BYTES, pattern))
    expect_identical(counts, nchar(BAD_BYTES, "bytes"), label = pattern)
  }
  expect_bytes(ox_extract("name=Jos\xe9;age=3", "name=([^;]*);", 1), "Jos\xe9")
  expect_bytes(ox_replace("caf\xe9 1", "[^[:ascii:]]", ""), "caf 1")
  x <- paste0("ab", BAD_BYTES, "cd")
  expect_bytes(ox_extract(x, ".+"), x)
  expect_identical(quietly(ox_matches(x, "c"))$start, nchar(BAD_BYTES, "bytes") + 3L)
  expect_identical(unique(quietly(ox_extract_all(x, "\\b\\w+\\b"))), list(c("ab", "cd")))
  expect_false(any(quietly(ox_detect(x, "bc|(?<=b)c"))))
})

test_each_engine("nothing else matches an invalid byte", {
  for (pattern in c(
    "\\w", "\\s", "\\d", "\\X", "\\P{L}", "\\p{Any}", "\\p{C}", "\\H", "[[:^alpha:]]", "\\x{fffd}",
    "\\xff", "\\x00", "[\\x00-\\x{10ffff}]", "[[:cntrl:]]", "[[:ascii:]]", "[^\\W]", "[^\\S\\n]",
    "[^\\P{L}]", "[\\W&&\\P{L}]", "[\\D--\\W]", "(.)\\1", "(?i)(?<one>.)\\k<one>+"
  )) {
    expect_identical(sum(quietly(ox_count(BAD_BYTES, pattern))), 0L, label = pattern)
  }
  words <- c("caf\xe9 caf\xe8", "\xff caf\xc3\xa9 caf\xc3\xa9")
  expect_identical(quietly(ox_detect(words, "(\\S+) \\1")), c(FALSE, TRUE))
})

test_each_engine("invalid bytes pass through unchanged", {
  x <- "a\xff-\xc3\xa9\xe2\x82-"
  expect_bytes(ox_replace(x, "-", "+"), "a\xff+\xc3\xa9\xe2\x82+")
  expect_bytes(ox_replace(x, "\\w", function(m) c("1", "2")), "1\xff-2\xe2\x82-")
  expect_bytes(ox_replace(x, "(.+)", "\\U\\1"), "A\xff-\xc3\x89\xe2\x82-")
  expect_bytes(ox_replace(x, "[^-]+", identity), x)
  expect_bytes(ox_capture(x, "(.+?)-")[[1]], "a\xff")
  expect_bytes(ox_replace_many(x, c("-" = "")), "a\xff\xc3\xa9\xe2\x82")
  expect_bytes(ox_split(x, "-")[[1]], c("a\xff", "\xc3\xa9\xe2\x82", ""))
})

test_that("no run of random bytes stops a verb or loses a byte", {
  withr::local_seed(1)
  pieces <- c("a", "b", " ", "\xc3", "\xa9", "\xe2", "\x82", "\xac", "\xf0", "\x9f", "\xff")
  x <- random_runs(300, pieces, 0:8)
  for (pattern in c("\\w*", "\\b", "(?<=.)", "[^a]+", "\\X", "(.)\\1?", "\\B|$")) {
    expected <- quietly(answers_of_verbs(x, pattern))
    expect_bytes(ox_replace(x, pattern, "\\0"), x)
    for (engine in engine_names()) {
      expect_true(identical(with_engine(engine, quietly(answers_of_verbs(x, pattern))), expected))
    }
  }
})

test_that("the engines agree on random patterns in text with invalid bytes", {
  withr::local_seed(1)
  pieces <- c("a", "b", " ", "\r", "\n", "\xc3", "\xa9", "\xff", "\xcc\x81", "\xf0\x9f\x9a\x80")
  patterns <- random_verb_patterns(if (on_cran()) 30 else 300)
  verbs <- VERBS[c("detect", "matches", "split")]
  differences <- lapply(patterns, function(pattern) {
    x <- random_runs(12, pieces, 0:7)
    answers <- lapply(all_engines(), function(engine) {
      with_engine(engine, quietly(answers_of_verbs(x, pattern, verbs)))
    })
    if (length(unique(answers)) > 1L) paste(as_code(pattern), "on", as_code(x))
  })
  expect_no_differences(unlist(differences), length(patterns))
})

test_that("an invalid pattern is an error", {
  expect_error(ox_detect("a", "\xff"), class = "oxgrep_error")
})
