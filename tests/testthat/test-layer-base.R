skip_if_not(length(oxgrep:::layer_functions("base")) > 0, "this R has not been compared")

layer <- list2env(oxgrep:::layer_functions("base"), parent = globalenv())
ROWS <- paste(c("Caf\u00e9", "TEA", "x-"), seq_len(6000))
is_pending <- function(x) oxgrep:::rust_is_pending(x)

test_that("random calls agree with base R, and few are handed over", {
  count <- if (on_cran()) 300 else 1500
  calls <- withr::with_seed(1, random_string_calls(count, BASE_STRING_FUNCTIONS))
  expect_lt(expect_as_original(calls, "base"), 0.08)
})

for (locale in c("C", "en_US.ISO-8859-1", "tr_TR.UTF-8")) {
  test_that(paste("random calls agree with base R in the locale", locale), {
    skip_on_cran()
    calls <- withr::with_seed(2, random_string_calls(400, BASE_STRING_FUNCTIONS))
    suppressWarnings(withr::local_locale(LC_CTYPE = locale))
    skip_if_not(Sys.getlocale("LC_CTYPE") == locale, paste("there is no locale", locale))
    expect_as_original(calls, "base")
  })
}

test_that("case is that of the running R", {
  skip_on_cran()
  x <- characters_in_context(c(1:0x600, 0x1e00:0x2200, 0x2c00:0x2d30, 0x10400:0x10450), "a%sB")
  unmarked <- `Encoding<-`(x, "unknown")
  calls <- cross_calls(c("tolower", "toupper"), alist(x, unmarked))
  expect_as_original(calls, "base", native = l10n_info()[["UTF-8"]])
})

test_that("arguments are evaluated once, and in base R's order", {
  calls <- alist(
    tolower(1), chartr("a", "b", "abc"), substr("abc", 1, 2),
    substring("abc", 1:2, 2), startsWith("a", "b"), endsWith("a", "b"),
    paste("a", sep = "", 1, collapse = "+"), paste0(recycle0 = TRUE, "a", "b")
  )
  expect_as_original(withr::with_seed(3, lapply(rep(calls, 25), with_side_effects)), "base")
  expect_as_original(alist(
    tolower(), substr("a", 1), substring("a"), paste("a", ), paste(), paste0(NULL),
    substr("abc", "x", 2), substr("abc", 1, 1e10), substr("a\xff", "x", 2),
    substr(sum, 1, 2), toupper(NULL),
    paste(quote(name), quote(f(x)), y ~ x, list(1:2, "a"), 1i, as.raw(1)),
    paste(globalenv()), paste("a", sep = NA), paste("a", collapse = c("x", "y"))
  ), "base")
})

test_that("a condition names the user's call", {
  calls <- alist(
    tolower(bad), substr(bad, 1, 5), substring("abc", "x"), startsWith(1, "a"),
    chartr("b-a", "xy", "a"), paste("a", sep = 1), paste0("a", sum)
  )
  bad <- `Encoding<-`("a\xff", "UTF-8")
  call_of <- function(call, env) {
    tryCatch(eval(call, list(bad = bad), env), condition = conditionCall)
  }
  expect_identical(lapply(calls, call_of, layer), lapply(calls, call_of, baseenv()))
})

test_that("the user's methods are found, and run once", {
  runs <- 0
  methods <- list(
    as.character.ox_tag = function(x, ...) {
      runs <<- runs + 1
      "Tag"
    },
    as.character.ox_number = function(x, ...) 1
  )
  list2env(methods, globalenv())
  withr::defer(rm(list = names(methods), envir = globalenv()))
  tag <- structure(1, class = "ox_tag")
  text <- structure("text", class = "ox_tag")
  bytes <- `Encoding<-`("\xe9", "bytes")
  calls <- alist(tolower(tag), substr(tag, 1, 2), paste(tag, text), paste(tag, bytes))
  expect_as_original(calls, "base")
  expect_identical(runs, 2 * length(calls))
  expect_as_original(alist(paste(structure(1, class = "ox_number"))), "base")
})

test_that("an S4 method of as.character() is found", {
  where <- new.env()
  read <- methods::setClass("ox_read", methods::representation(text = "character"), where = where)
  methods::setMethod("as.character", "ox_read", function(x, ...) x@text, where = where)
  withr::defer(methods::removeMethod("as.character", "ox_read", where))
  x <- read(text = "acgt")
  expect_as_original(alist(toupper(x), paste0(x, "!"), substring(x, 2:3)), "base")
  expect_identical(layer$toupper(x), "ACGT")
})

test_that("numbers are written as base R writes them, under any options", {
  numbers <- list(
    c(0, -0, 1, -7, 999, 1000, 123456, 2^31, 1e15 - 1),
    c(1e4, 120000, 1200000, 12300000, 123456700000),
    c(1e5, 3e9, 1.2e7, 1e15), c(0.1, 1 / 3, NA),
    c(1L, 100000L, -.Machine$integer.max, NA), seq_len(5000), seq_len(5000) + 0
  )
  calls <- cross_calls("paste0", c(numbers, lapply(numbers, rep, 50)[1:5]))
  for (setting in list(list(), list(scipen = 99), list(scipen = -3), list(OutDec = ","))) {
    withr::with_options(setting, expect_as_original(calls, "base", native = TRUE))
  }
})

test_that("a lazy vector is read in place, and a long result is lazy", {
  x <- oxgrep::sub("^", ">", ROWS)
  evaluate <- function(call) eval(call, list(x = x), layer)
  texts <- alist(
    tolower(x), toupper(x), chartr(">", "<", x), substr(x, 2, 9), substring(x, 3),
    paste(x, seq_along(x)), paste0("<", x, x)
  )
  others <- alist(startsWith(x, ">T"), endsWith(x, "0"), paste(x, collapse = ""))
  results <- lapply(c(texts, others), evaluate)
  expect_true(is_pending(x))
  expect_true(all(vapply(results[seq_along(texts)], is_pending, NA)))
  expect_same_text(results, lapply(c(texts, others), eval, list(x = x), baseenv()))
})

test_that("rows that repeat, and rows that are handed over, keep their places", {
  site <- rep_len(c("a", "\u00e9", NA), 9000)
  block <- factor(rep_len(1:7, 9000))
  odd <- replace(site, c(5, 8000), `Encoding<-`("\xe9", "bytes"))
  expect_as_original(alist(
    paste(site, block, 1:2, sep = "_"), paste(site, ROWS), paste0(site, block, collapse = "")
  ), "base", native = TRUE)
  expect_as_original(alist(paste(odd, 1:4), paste(odd, ROWS), paste(odd, block)), "base")
})

test_that("long strings are cut and joined as in base R", {
  ascii <- strrep("abc", 9000)
  accented <- strrep("a\u00e9", 9000)
  subjects <- alist(ascii, accented, c("", ascii, accented), paste0(ascii, "\xff"))
  expect_as_original(c(
    cross_calls("substring", subjects, list(1, 17990:17992), c(3, 18000)),
    cross_calls(c("toupper", "paste"), subjects)
  ), "base")
})
