local_ctype <- function(locale, env = parent.frame()) {
  suppressWarnings(withr::local_locale(LC_CTYPE = locale, .local_envir = env))
  skip_if_not(Sys.getlocale("LC_CTYPE") == locale, paste("there is no locale", locale))
}

LOCALES <- c("C", "en_US.ISO-8859-1", "en_US.UTF-8")

locale_calls <- function() {
  patterns <- c("\\w+", "[[:upper:]]", "[^a-z]", ".", "\\b.", "\xe9", "\u00e9", as_latin1("\u00c9"))
  subjects <- c(SUBJECTS[-2], list(c("caf\xe9 \xc9t\xe9", "a\xa0b"), c("\xe9", "\u0436")))
  c(
    calls_of_all(patterns, subjects, c(MODES, with_flag(DIALECTS, ignore.case = TRUE))[-4]),
    cross_calls("grepl", patterns, subjects, ignore.case = TRUE, useBytes = c(FALSE, TRUE)),
    cross_calls("gsub", "(.)", c("\\U\\1", "\\L\\1", "\xe9"), subjects, perl = TRUE),
    cross_calls("strsplit", subjects, ""),
    unlist(lapply(unname(subjects), function(x) {
      found <- call("gregexpr", "[^ ]+", x)
      list(call("regmatches", x, found), call("regmatches<-", x, found, value = "\xe9"))
    }))
  )
}

for (locale in LOCALES) {
  test_that(paste("the drop-ins follow base R in the locale", locale), {
    skip_on_cran()
    calls <- locale_calls()
    local_ctype(locale)
    expect_as_base(calls, engines = "auto")
    expect_as_base(calls_of_all("(\\w+) ", SUBJECTS[1]), native = TRUE)
  })

  test_that(paste("random calls agree with base R in the locale", locale), {
    calls <- withr::with_seed(10, random_calls(if (on_cran()) 300 else 2000))
    local_ctype(locale)
    expect_as_base(calls, engines = "auto")
  })

  test_that(paste("the verbs do not change in the locale", locale), {
    x <- c(SUBJECTS$utf8, SUBJECTS$latin1)
    patterns <- c("(\\w+)", "[[:upper:]]", "(?i)\u00c9", "\\s", "(?<=\\w)\\b")
    answers <- function() {
      verbs <- VERBS[names(VERBS) != "replace_by_function"]
      list(lapply(patterns, answers_of_verbs, x = x, verbs = verbs), ox_replace(x, ".", "\\U\\0"))
    }
    expected <- answers()
    local_ctype(locale)
    ox_cache_clear()
    expect_identical(answers(), expected)
  })
}

test_that("a cached pattern follows Sys.setlocale()", {
  calls <- cross_calls("regexpr", "[[:alpha:]]+", c("a\u00e9", "a\xc3\xa9"), flags = DIALECTS)
  for (locale in rep(LOCALES, 2)) {
    local_ctype(locale)
    expect_as_base(calls, engines = "auto")
  }
})

test_that("the verbs read unmarked text in a Latin-1 locale as Latin-1", {
  local_ctype("en_US.ISO-8859-1")
  expect_identical(ox_extract("caf\xe9!", "\\w+"), "caf\u00e9")
})

test_that("a session may start in the C locale", {
  skip_on_cran()
  result <- in_fresh_r(env = c(LC_ALL = "C"), {
    list(gsub("[^a-z]", "-", "caf\xc3\xa9"), ox_count("caf\u00e9", "\\w"), l10n_info()[["UTF-8"]])
  })
  expect_identical(result, list("caf--", 4L, FALSE))
})

test_that("classes and case are base R's for every character of the first two planes", {
  skip_on_cran()
  x <- intToUtf8(c(1:0xd7ff, 0xe000:0xfffd, 0x10000:0x1fffd), multiple = TRUE)
  patterns <- c("\\w", "\\s", "[[:punct:]]", "[[:upper:]]", "[^[:print:]]", "[\u00e0-\u052f]")
  calls <- cross_calls("grepl", patterns, list(quote(x)), ignore.case = c(FALSE, TRUE))
  expect_as_base(calls, engines = "auto")
  letters <- x[nchar(toupper(x), "bytes") == nchar(x, "bytes")]
  expect_as_base(alist(gsub("(.)", "\\U\\1", letters, perl = TRUE)), engines = "auto")
})

test_that("the tables are those of the running R, and not the C library's", {
  skip_on_cran()
  result <- in_fresh_r({
    # An R in which the euro sign is a space, and the no-break space too.
    original <- base::gsub
    unlockBinding("gsub", baseenv())
    assign("gsub", envir = baseenv(), function(pattern, ...) {
      original(base::sub("[:space:]", "[:space:]\u00a0\u20ac", pattern, fixed = TRUE), ...)
    })
    x <- c("a\u00a0b", "5\u20ac", "\u00e9")
    list(grepl("\\s", x), strsplit(x[1], "\\s"), oxgrep:::handed_over_calls())
  })
  expect_identical(result, list(c(TRUE, TRUE, FALSE), list(c("a", "b")), 0))
})
