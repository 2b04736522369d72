# A long column with a few strings that only base R can answer for.
with_bad_cells <- function(clean, bad) replace(clean, 23 * seq_along(bad) + 100, bad)

INVALID <- c("a\xffb 1", `Encoding<-`("ab\xe9", "UTF-8"), "\xfe")
CLEAN <- list(
  distinct = paste("ab", 1:1500), repeated = rep(c("ab 1", "c", NA, 1:100), 15),
  mixed = c(paste("ab", 1:600), "b\u00e9", as_latin1("\u00e9b"), "\xc3\xa9")
)

test_that("invalid strings get base R's answers, warnings and errors, with their own numbers", {
  for (clean in CLEAN) {
    for (bad in list(INVALID[1], INVALID[2], rep(INVALID, 3))) {
      x <- with_bad_cells(clean, bad)
      calls <- c(
        calls_of_all(c("(b)", "b"), list(quote(x)), DIALECTS),
        alist(trimws(x), grep("b", x, value = TRUE), sub("b", "\u00e9", x))
      )
      expect_as_base(calls, engines = "auto")
    }
  }
})

test_that("strcapture() and adist() give base R's answers around invalid strings", {
  proto <- data.frame(word = "", number = 0L, kind = factor(""))
  for (clean in CLEAN) {
    for (bad in list(INVALID[1], INVALID[2], rep(INVALID, 3))) {
      x <- with_bad_cells(clean, bad)
      few <- setNames(x[100:150], 100:150)
      expect_as_base(engines = "auto", alist(
        strcapture("^(\\w+) (.*(.))", x, proto), strcapture("^(.)(.)(.)", x, proto),
        strcapture("^(\\w+) (.*(.))", x, proto, perl = TRUE),
        adist("ab 1", x), adist(few), adist(x, few, ignore.case = TRUE),
        adist(few, x, costs = list(ins = 2)), adist("ab 1", few, partial = TRUE)
      ))
    }
  }
})

test_that("base R measures only the row and the column of an invalid string", {
  x <- with_bad_cells(CLEAN$distinct[1:200], INVALID[1])
  pairs <- 0
  count <- function(x, y) pairs <<- pairs + length(x) * length(y)
  utils <- asNamespace("utils")
  suppressMessages(trace("adist", bquote(.(count)(x, y)), print = FALSE, where = utils))
  withr::defer(suppressMessages(untrace("adist", where = utils)))
  adist(x)
  expect_gt(pairs, 0)
  expect_lt(pairs, 1000)
})

test_that("base R sees only the invalid string", {
  skip_on_cran()
  result <- in_fresh_r(data = list(x = with_bad_cells(CLEAN$distinct, INVALID[1])), {
    seen <- integer()
    change_base("grepl", function(answer) {
      seen <<- c(seen, length(answer))
      answer
    })
    list(sum(suppressWarnings(grepl("ab 1", x))), max(seen))
  })
  expect_identical(result[[1]], sum(startsWith(CLEAN$distinct[-123], "ab 1")))
  expect_lte(result[[2]], 2L)
})

test_that("regmatches() passes on an invalid string that has no match", {
  x <- with_bad_cells(CLEAN$mixed, INVALID)
  found <- gregexpr("ab 1", replace(x, !validEnc(x), ""))
  expect_as_base(alist(regmatches(x, found), regmatches(x, found, invert = TRUE)), TRUE, "auto")
})

test_that("other rules about one string hand over that string alone", {
  x <- with_bad_cells(CLEAN$distinct, "\u00e9")
  expect_as_base(alist(gregexpr("", x, perl = TRUE), strsplit(x, "x*", perl = TRUE)), FALSE, "auto")
})

test_that("a warning for each of many strings comes as from base R, and names the user's call", {
  x <- paste(c("\u00e9t\u00e9", "a", "b", "c"), 1:1200)
  invalid <- replace(x, c(TRUE, FALSE, FALSE, FALSE, FALSE), paste0("\xff", 1:240))
  expect_as_base(engines = "auto", alist(
    gregexpr("\\s*", x, perl = TRUE), strsplit(x, "c?", perl = TRUE),
    gregexpr("1", invalid, perl = TRUE), grepl("1", invalid), regexpr("1", invalid, perl = TRUE)
  ))
  call <- quote(gregexpr("a", `Encoding<-`(invalid, "UTF-8"), perl = TRUE))
  expect_identical(conditionCall(tryCatch(eval(call), condition = identity)), call)
})
