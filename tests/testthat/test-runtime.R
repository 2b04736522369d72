test_that("results are right when every allocation collects garbage", {
  skip_on_cran()
  differing <- in_fresh_r({
    x <- c(one = "a1 b22", two = NA, three = as_latin1("\u00e9 3"), four = "!")
    calls <- c(
      calls_of_all("(?<n>\\w)(\\d)?", list(quote(x)), MODES[2]),
      cross_calls(c("ox_count", "ox_extract", "ox_extract_all", "ox_split"), alist(x), "\\d"),
      alist(
        grep("a", x, value = TRUE), gsub("a", "b", factor(c("a", "a"))), gregexec("(\\d)", x[1]),
        regmatches(x, gregexpr("\\d", x), invert = NA), regmatches(x, regexec("(\\d)", x)),
        `regmatches<-`(x, gregexpr("\\d", x), value = "-"), easyGregexpr("\\d", x),
        ox_capture(x, "(?<n>\\d)"), ox_matches(x, "(\\d)"), ox_replace(x, "\\d", toupper),
        ox_replace_many(x, c(a = "b")), ox_which(x, c("b", "3")), ox_escape(x),
        grepl("1", as.character(10:12 + 0))
      )
    )
    # Serialised, so that the expected strings are not kept alive for the run under torture.
    expected <- lapply(calls, function(call) serialize(eval(call), NULL))
    compiler::enableJIT(0)
    ox_cache_clear()
    same <- mapply(calls, expected, FUN = function(call, expected) {
      gctorture(TRUE)
      answer <- eval(call)
      gctorture(FALSE)
      identical(answer, unserialize(expected))
    })
    vapply(calls[!same], as_code, "")
  })
  expect_identical(differing, character())
})

test_that("ALTREP input works", {
  # Each is made anew for each call, since reading one expands it.
  inputs <- alist(
    as.character(1:300), as.character(seq(0.5, 99)), sort(as.character(300:1)), 1:300,
    `names<-`(as.character(1:100), 1:100)
  )
  expect_as_base(calls_of_all(alist("1(.)", as.character(12L)), inputs), engines = "auto")
  expect_identical(grep("^99999", as.character(1:3e5)), 99999L)
  expect_as_base(alist(regmatches(as.character(11:13), structure(1:3, match.length = 3:1))))
  for (verb in VERBS) expect_identical(verb(as.character(1:300), "(1)"), verb(paste(1:300), "(1)"))
})

test_that("format directives in a pattern reach the message unharmed", {
  pattern <- "%s%s%s%s%n%n%1000000d("
  expect_as_base(calls_of_all(pattern, c("a", "\u00e9"), DIALECTS), engines = "auto")
  expect_error(ox_detect("a", pattern), "%s%s%s%s%n%n", fixed = TRUE)
  expect_error(ox_extract("a", "a", group = "%s%n"), "%s%n", fixed = TRUE)
  expect_error(ox_replace("a", "a", "\\g<%s%n>"), "%s%n", fixed = TRUE)
})

test_that("a panic on any thread becomes an R error, and the next call works", {
  skip_on_cran()
  result <- in_fresh_r({
    options(oxgrep.threads = 2)
    lapply(c("main", "worker", "worker"), function(thread) {
      error <- tryCatch(oxgrep:::force_panic(thread), error = identity)
      list(inherits(error, "oxgrep_internal_error"), sum(grepl("9$", paste("row", 1:2e5))))
    })
  })
  expect_identical(result, rep(list(list(TRUE, 20000L)), 3))
})

test_that("running out of memory for a result is an error, and the next call works", {
  skip_on_cran()
  result <- in_fresh_r(env = c(R_MAX_VSIZE = "150M"), {
    options(oxgrep.threads = 2)
    x <- paste(strrep("a ", 500), 1:5e4)
    calls <- alist(strsplit(x, " "), gregexpr("a", x), ox_matches(x, "a"), gsub("a", "bbbbbb", x))
    failed <- vapply(calls, function(call) length(outcome_of(call, globalenv())$said) == 1, NA)
    list(failed, sum(grepl("9$", x)))
  })
  expect_identical(result, list(rep(TRUE, 4), 5000L))
})

test_that("the package can be unloaded and loaded again, after threads have run", {
  skip_on_cran()
  counts <- in_fresh_r({
    options(oxgrep.threads = 2)
    x <- paste("row", 1:2e5)
    pattern <- ox_pattern("9$")
    vapply(1:3, function(round) {
      count <- sum(grepl("9$", x)) + sum(ox_detect(x, pattern))
      path <- find.package("oxgrep")
      detach("package:oxgrep", unload = TRUE)
      if ("oxgrep" %in% names(getLoadedDLLs())) library.dynam.unload("oxgrep", path)
      gc()
      Sys.sleep(0.1)
      library(oxgrep)
      count
    }, 0L)
  })
  expect_identical(counts, rep(40000L, 3))
})

test_that("a call leaves the random seed and the options alone", {
  withr::local_seed(1)
  before <- list(.Random.seed, options())
  lapply(calls_of_all("(a)", SUBJECTS[2]), eval, environment())
  answers_of_verbs(SUBJECTS$utf8, "(a)")
  expect_identical(list(.Random.seed, options()), before)
})
