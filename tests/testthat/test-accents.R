JOSES <- c("Jose", "Jos\u00e9", "Jose\u0301")

finds <- function(x, pattern, ...) ox_detect(x, pattern, ignore_accents = TRUE, ...)
found <- function(x, pattern, ...) ox_extract_all(x, pattern, ignore_accents = TRUE, ...)[[1]]

test_each_engine("each spelling of a name finds the others, with their accents", {
  for (name in JOSES) {
    for (fixed in c(FALSE, TRUE)) {
      expect_identical(ox_extract(JOSES, name, fixed = fixed, ignore_accents = TRUE), JOSES)
    }
    expect_identical(finds(c(JOSES, "Joses"), name, whole_word = TRUE), c(TRUE, TRUE, TRUE, FALSE))
  }
  expect_false(any(finds(c("jos\u00e9", "JOS\u00c9", "Jos\u00e1"), "Jose")))
  expect_identical(found("\u0141\u00f3d\u017a S\u00f8ren", "Lodz|Soren"), c(
    "\u0141\u00f3d\u017a", "S\u00f8ren"
  ))
})

test_each_engine("sets ignore accents, also where they are negated", {
  expect_true(all(finds(JOSES, "^[A-Z][a-z]+$")))
  expect_true(all(finds(JOSES, "s[\u00e8\u00e0]$")))
  expect_false(any(finds(JOSES, "[^A-Za-z]")))
  expect_false(any(finds(JOSES, "s[^\u00e9]")))
  expect_false(any(finds(JOSES, "s[a-z--[e]]")))
})

test_each_engine("nothing parts an accent from its letter", {
  expect_true(all(finds(JOSES, "^.{4}$")))
  expect_false(any(finds(JOSES, "e.")))
  expect_false(any(finds(paste0(JOSES, "!"), "e(?!!)|e\\B")))
  expect_true(all(finds(paste(JOSES, "Silva"), "(?<=Jose )Silva")))
  expect_identical(ox_split("e\u0301\u0323a", "", ignore_accents = TRUE), list(
    c("e\u0301\u0323", "a")
  ))
  expect_identical(ox_replace("e\u0301", "x*", "-", ignore_accents = TRUE), "-e\u0301-")
})

test_that("ignoring accents makes no pattern run away", {
  x <- paste0(strrep("\u00e9", 60), "!")
  expect_identical(ox_extract(x, "(e+)+b|x*", ignore_accents = TRUE), "")
  expect_false(finds(x, "^(\\w+\\s?)+\\B$"))
})

test_that("with ignore_case, a character and its key from ox_fold() find each other", {
  codes <- c(0xc0:0x2af, 0x386:0x52f, 0x1e00:0x1fff, 0xfb00:0xfb06, 0xff10:0xff3a)
  characters <- ox_subset(intToUtf8(codes, multiple = TRUE), "\\w")
  texts <- c(characters, ox_fold(characters))
  keys <- c(ox_fold(characters), characters)
  expect_identical(ox_extract(texts, keys, ignore_case = TRUE, ignore_accents = TRUE), texts)
})

test_that("positions and replacements are those of the original text", {
  x <- paste0("\u00c0 ", JOSES, "!")
  expect_identical(
    ox_locate(x, "Jose", ignore_accents = TRUE), data.frame(start = 3L, end = c(6L, 6L, 7L))
  )
  expect_identical(
    ox_replace(x, "J(ose)", "<\\1>", ignore_accents = TRUE),
    paste0("\u00c0 <", substring(JOSES, 2), ">!")
  )
  latin1 <- iconv(JOSES[2], "UTF-8", "latin1")
  expect_identical(ox_extract(latin1, "ose", ignore_accents = TRUE), "os\u00e9")
})

test_each_engine("with ignore_case, a ligature is its letters", {
  alike <- list(
    c("STRASSE", "Stra\u00dfe", "STRA\u1e9eE"), c("istanbul", "\u0130stanbul", "I\u0307STANBUL"),
    c("office", "of\ufb01ce", "o\ufb00ice", "o\ufb03ce"), c("sss", "s\u00df", "\u00dfs"),
    c("Aero 12", "\u00c6r\u00f8 \uff11\uff12")
  )
  for (names in alike) {
    for (name in names) expect_true(all(finds(names, paste0("^", name, "$"), ignore_case = TRUE)))
  }
  for (pattern in c("^[a-z]+$", "as+e", "as{2}e", "as{1,2}e", "ass?e", "a[\u00df\u00fc]e")) {
    expect_true(all(finds(alike[[1]], pattern, ignore_case = TRUE)), label = pattern)
  }
  expect_identical(finds("Stra\u00dfe", "(?i)strasse"), TRUE)
  expect_false(finds("Stra\u00dfe", "Strase", ignore_case = TRUE))
  expect_false(finds("Stra\u00dfe", "Strasse"))
  expect_false(ox_detect("Stra\u00dfe", "Strasse", ignore_case = TRUE))
})

test_that("marks that spell another letter or a vowel stay", {
  expect_identical(finds(c("\u304b", "\u304c", "\u304b\u3099"), "^\u304b$"), c(TRUE, FALSE, FALSE))
  expect_identical(finds(c("\u0915\u093f", "\u0915\u0941", "\u0915"), "^\u0915\u093f$"), c(
    TRUE, FALSE, FALSE
  ))
})

test_that("random patterns match accented text as they match it without its accents", {
  withr::local_seed(3)
  forms <- list(
    a = c("a", "\u00e1", "a\u0301", "\u0105\u0301"), b = c("b", "\u0180", "b\u0323\u0307"),
    A = c("A", "\u00c5", "A\u030a"), " " = " ", "-" = "-"
  )
  patterns <- Filter(is_verb_pattern, random_patterns(if (on_cran()) 40 else 400, "perl"))
  # References repeat the very accents, and the others tell accented letters from plain ones.
  patterns <- patterns[!base::grepl("\\\\[0-9gGkxpP]|[(][?]P=|:ascii:|:xdigit:", patterns)]
  differences <- lapply(patterns, function(pattern) {
    plain <- sample(names(forms), 8, TRUE)
    accented <- vapply(forms[plain], sample, "", 1L, USE.NAMES = FALSE)
    offsets <- c(0L, cumsum(nchar(accented)))
    expected <- ox_matches(paste(plain, collapse = ""), pattern)
    text <- paste(accented, collapse = "")
    matches <- ox_matches(text, pattern, ignore_accents = TRUE)
    is_same <- identical(matches$start, offsets[expected$start] + 1L) &&
      identical(matches$end, offsets[expected$end + 1L])
    if (!is_same) sprintf("%s in %s", as_code(pattern), as_code(text))
  })
  expect_no_differences(unlist(differences), length(patterns))
})

test_that("every verb takes the flag", {
  x <- c(JOSES, "Jos", NA)
  for (verb in VERBS) {
    expect_identical(verb(x, "se", ignore_accents = TRUE), verb(x, "s(?:e\u0301?|\u00e9)"))
  }
  expect_identical(finds(JOSES, rev(JOSES), fixed = TRUE), rep(TRUE, 3))
  expect_identical(
    ox_replace_many(
      "JOS\u00c9 Strauss Strau\u00df", c(jose = "1", strau = "2", "strau\u00df" = "3"),
      ignore_case = TRUE, ignore_accents = TRUE
    ),
    "1 3 3"
  )
  file <- withr::local_tempfile()
  writeLines(c(JOSES, "Jos"), file, useBytes = TRUE)
  for (name in JOSES) expect_equal(ox_file_count(file, name, ignore_accents = TRUE), 3)
})

test_that("long lists of names and long columns are searched", {
  skip_on_cran()
  names <- withr::with_seed(1, unique(random_runs(1100, letters, 7:9)))[1:1000]
  x <- paste("\u00e0", chartr("eo", "\u00e9\u00f8", names), seq_len(5000))
  expected <- rep(seq_along(names), 5)
  expect_identical(ox_which(x, names, ignore_accents = TRUE), expected)
  any <- ox_any(names, fixed = TRUE, whole_word = TRUE, ignore_case = TRUE, ignore_accents = TRUE)
  expect_identical(ox_extract(x, any), ox_field(x, " ", 2))
})

test_that("the drop-ins, ox_view() and ox_explain() follow the flag", {
  pattern <- ox_pattern("Jose", ignore_accents = TRUE)
  expect_identical(grepl(pattern, JOSES), rep(TRUE, 3))
  expect_identical(regmatches(JOSES, regexpr(pattern, JOSES)), JOSES)
  expect_identical(ox_view(JOSES, pattern)$spans$end, c(4L, 4L, 5L))
  explained <- utils::capture.output(print(ox_explain(pattern, x = JOSES)))
  expect_match(explained, "ignore_accents", all = FALSE)
  expect_match(explained, "3 of 3", all = FALSE)
  expect_output(print(ox_explain(ox_pattern(paste0("^", pattern)))), "ignore\\s+accents")
})
