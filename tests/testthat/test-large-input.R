large_calls <- function(patterns, x, flags = DIALECTS) {
  c(
    calls_of_all(patterns, list(x), flags),
    cross_calls("grep", patterns, list(x), value = TRUE, invert = TRUE)
  )
}

test_that("results do not depend on the number of threads", {
  skip_on_cran()
  rows <- withr::with_seed(1, list(random_subjects(2e4), random_subjects(2e4, ascii = FALSE)))
  for (x in rows) {
    x <- replace(paste(x, seq_along(x)), is.na(x), NA)
    calls <- Filter(
      # Base R's gregexec is too slow for this many rows.
      function(call) call[[1]] != "gregexec", large_calls("(a+)([bc]|\\d)", quote(x))
    )
    answers <- function(package, threads = 1) {
      withr::local_options(oxgrep.threads = threads)
      lapply(calls, outcome_of, drop_ins_of(package, environment()))
    }
    expected <- answers("base")
    for (threads in 1:2) {
      expect_identical(count_hand_overs(ours <- answers("oxgrep", threads)), 0L)
      expect_identical(calls[!mapply(identical, ours, expected)], list())
    }
  }
})

test_that("the verbs do not depend on the number of threads", {
  x <- withr::with_seed(2, paste(random_subjects(3e4, ascii = FALSE), 1:3e4))
  answers <- function(threads) {
    withr::local_options(oxgrep.threads = threads)
    list(lapply(VERBS, function(verb) verb(x, "(\\w)(b+)?\\b")), gregexec("(a)(b)?", x))
  }
  expect_true(identical(answers(2), answers(1)))
})

test_that("a bad value of the option for threads is a clear error", {
  x <- paste("a row of some length", 1:1e5)
  for (threads in list(0, -1, NA, "two", c(1, 2), list())) {
    withr::with_options(
      list(oxgrep.threads = threads),
      expect_error(grep("9+$", x), "oxgrep.threads", class = "oxgrep_argument_error")
    )
  }
})

test_that("repetitive columns give each row its own answer and its own mark", {
  values <- c(SUBJECTS$mixed, ASCII_TEXT)
  x <- withr::with_seed(3, pick(5000, values))
  expect_as_base(large_calls("(a)t?", quote(x), MODES[2]), native = TRUE, engines = "auto")
  expect_as_base(alist(strsplit(x, c(" ", "a", "")), gsub("a", "b", factor(x))), engines = "auto")
})

test_that("a column may turn from repetitive to distinct, or from ASCII to not, at its end", {
  skip_on_cran()
  distinct <- paste("a row", 1:2e4)
  columns <- list(
    c(rep("a b", 2e4), distinct), c(distinct, rep("a b", 2e4)), c(distinct, "\u00e9 a"),
    c(distinct, as_latin1("\u00e9 a")), c(distinct, marked("\u00e9 a", "bytes")),
    c(distinct, "\xff")
  )
  for (x in columns) {
    expect_as_base(engines = "auto", alist(
      regexpr("a \\w", x), gsub("\\s", "_", x, perl = TRUE), strsplit(x, " ", fixed = TRUE)
    ))
  }
})

test_that("a repetitive column that is handed over keeps base R's warnings", {
  x <- rep(c("abd", "xyz", NA, "\u00e9b"), 500)
  invalid <- replace(x, c(700, 1500), marked("\xff", "UTF-8"))
  expect_as_base(engines = "auto", alist(
    grep("(abc){~1}", x), sub("a.*?b+", "-", x), regexpr("(.+)\\1", x), strsplit(x, "(^)?b"),
    grepl("a", invalid, perl = TRUE), gsub("a", "", invalid, perl = TRUE),
    gregexpr("\\b", x, perl = TRUE)
  ))
})

test_that("long strings give base R's answers", {
  for (unit in c("one two, 345 ", paste0("caf\u00e9 \u4e2d", SYMBOL, ", 345 "))) {
    x <- c(strrep(unit, if (on_cran()) 100 else 800), "short 1")
    expect_as_base(large_calls(c("(\\d)\\d+ $", "(,) "), quote(x)), native = TRUE)
  }
})

test_that("positions stay exact in a string too long for base R", {
  skip_on_cran()
  times <- 500000L
  for (unit in c("ab 12;", paste0("\u00e9", SYMBOL, " 12;"))) {
    x <- strrep(unit, times)
    for (perl in c(FALSE, TRUE)) {
      found <- gregexpr("[0-9]+", x, perl = perl)
      expect_true(identical(c(found[[1]]), seq(4L, by = 6L, length.out = times)))
      expect_true(identical(regmatches(x, found), list(rep("12", times))))
      expect_true(identical(strsplit(x, ";+", perl = perl), list(rep(substr(unit, 1, 5), times))))
      expect_true(gsub("[^0-9]+(1)", "\\1", x, perl = perl) == paste0(strrep("12", times), ";"))
      expect_identical(c(regexec("(2);$", x, perl = perl)[[1]]), rep(6L * times - 1L, 2))
    }
    expect_identical(ox_count(x, "\\d+"), times)
    expect_identical(ox_matches(x, ";")$end[times], 6L * times)
  }
})

test_that("a very long result is whole, whether or not it had to be measured first", {
  skip_on_cran()
  times <- 1e6
  x <- c("ab;", strrep("abcdefghi;", times), "c;")
  for (by in c("", "-+", strrep("-", 30))) {
    expected <- strrep(paste0(c("ab", "abcdefghi", "c"), by), c(1, times, 1))
    expect_true(identical(gsub(";", by, x), expected))
  }
})

test_that("strings that are made out of order land in their own cells, with their own marks", {
  skip_on_cran()
  # Enough new strings for the backlog: short and long, single and repeated.
  rows <- seq_len(6e4)
  x <- paste0("\u00e9", rows, " ", strrep("a", rows %% 150), rows, " ", rows %/% 3)
  found <- base::gregexpr("[^ ]+", x, perl = TRUE)
  expect_as_base(native = TRUE, engines = "auto", alist(
    strsplit(x, " ", fixed = TRUE), sub("^.", "", x, perl = TRUE), regmatches(x, found)
  ))
  expect_identical(easyGregexpr("[^ ]+", x)$match, unlist(base::strsplit(x, " ", fixed = TRUE)))
})

test_that("a class is found wherever its runs and characters fall in a long string", {
  withr::local_seed(1)
  alphabets <- list(c("a", "b", " "), c("a", " ", "\u00e9", "\u20ac", "\u4e2d"))
  for (characters in alphabets) {
    text <- function(runs) {
      paste(strrep(pick(runs, characters), pick(runs, c(1, 1, 2, 70))), collapse = "")
    }
    x <- c(vapply(rep(1:30, 2), text, ""), text(1200), strrep("a", 63:65), strrep("a ", 255:257))
    for (pattern in c("[a\u00e9]", "[a\u00e9]+", "[^a]+", "[^b ]{3,}", "[^ ]", " +")) {
      expect_as_base(engines = "direct", alist(
        gregexpr(pattern, x), regexpr(pattern, x), gsub(pattern, " ", x), gsub(pattern, "<>", x),
        strsplit(x, pattern), gregexpr(pattern, x, useBytes = TRUE)
      ))
    }
  }
})

test_that("a string is not ruled out for lack of a literal that a match can do without", {
  x <- c(paste("filler text of some length", 1:30000), "ab", "a\u00e9b", "xb", "needle b", "b end")
  patterns <- c("(needle )?b\\w*", "(needle|x) ?b", "a\u00e9*b", "(\u00e9|a)b", "\\bneedle b")
  for (pattern in patterns) {
    expect_as_base(alist(gsub(pattern, "<>", x), regexpr(pattern, x, perl = TRUE)), TRUE, "auto")
  }
  expect_as_base(engines = "auto", alist(
    sub("(?<=needle )b", "", x, perl = TRUE), sub("b(?! end)", "", x, perl = TRUE),
    sub("a(*ACCEPT)\u00e9needle", "", x, perl = TRUE)
  ))
})
