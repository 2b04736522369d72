test_that("with verify on, calls give base R's outcome and no warning of their own", {
  withr::local_options(oxgrep.verify = TRUE)
  calls <- c(
    withr::with_seed(1, random_calls(300)),
    calls_of_all(list("(", c("a", "b"), NULL, 1), list("a1", INVALID_SUBJECTS[[2]], 1:2, sum))
  )
  expect_as_base(calls, engines = "auto")
  expect_identical(expect_silent(grepv("a", c("a", "b"))), "a")
  expect_true(getOption("oxgrep.verify"))
})

test_that("verify never takes a pattern past the limits to base R", {
  withr::local_options(oxgrep.verify = TRUE)
  expect_error(grepl(strrep("(", 1e5), "a"), class = "oxgrep_limit_error")
})

test_that("a difference returns base R's answer, and warns with a small call that shows it", {
  skip_on_cran()
  result <- in_fresh_r({
    x <- replace(paste("row", 1:1000), 617, "an odd row")
    gsub("o", "0", "probe")
    change_base("gsub", function(answer) replace(answer, answer == "an 0dd r0w", "base's own"))
    off <- gsub("o", "0", x)[617]
    options(oxgrep.verify = TRUE)
    warned <- tryCatch(gsub("o", "0", x), warning = identity)
    list(off = off, on = suppressWarnings(gsub("o", "0", x))[617], warning = warned)
  })
  expect_identical(result[c("off", "on")], list(off = "an 0dd r0w", on = "base's own"))
  expect_s3_class(result$warning, "oxgrep_verify_warning")
  expect_match(conditionMessage(result$warning), "gsub(", fixed = TRUE)
  expect_identical(eval(result$warning$reproduce), "an 0dd r0w")
})

test_that("a difference of encoding mark or of warnings counts too", {
  skip_on_cran()
  classes <- in_fresh_r({
    sub("a", "b", "probe")
    change_base("sub", function(answer) `Encoding<-`(answer, "unknown"))
    change_base("grepl", function(answer) {
      warning("from base R")
      answer
    })
    options(oxgrep.verify = TRUE)
    first_warning <- function(code) class(tryCatch(code, warning = identity))[1]
    c(first_warning(sub("a", "\u00e9", "a")), first_warning(grepl("a", "a")))
  })
  expect_identical(classes, rep("oxgrep_verify_warning", 2))
})
