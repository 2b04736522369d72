test_that("the drop-ins are exported with exactly base R's formals", {
  for (name in c(DROP_INS, intersect("grepv", ls(baseenv())))) {
    expect_identical(formals(getExportedValue("oxgrep", name)), formals(get(name, baseenv())))
  }
  expect_identical(formals(grepv), as.pairlist(replace(formals(base::grep), "value", TRUE)))
})

test_that("subjects are coerced or refused as in base R", {
  subjects <- list(
    NULL, character(), NA, 1e5, c(1.5, NA, Inf), 1:11, TRUE, 1i, as.raw(1), list("a1", NA, 1:2),
    as.Date("2021-01-01"), data.frame(a = "1", b = 2), quote(quote(a1)), quote(y ~ a1), sum,
    emptyenv(), array("a1", c(1, 1, 1)), I("a1"), numeric_version("1.1"), table(c("a", "a"))
  )
  expect_as_base(calls_of_all("1", subjects), engines = "auto")
})

test_that("factors are searched as base R searches them", {
  subjects <- list(
    factor(c("a", "b", "a", NA)), factor(c("a", "b")), factor("a", c("a", "b")),
    factor(rep("a", 3), c("a", "\u00e9")), addNA(factor(c("a", NA, "a"))),
    factor(c(p = "a", q = "a")), factor(c(NA, NA)), factor(rep("a", 3), c("a", "\xff")),
    factor(character()), ordered(c("b", "a", "a"))
  )
  expect_as_base(calls_of_all(c("a", "(a)", NA), subjects), engines = "auto")
})

test_that("patterns are coerced or refused as in base R", {
  patterns <- list(
    NULL, character(), NA, NA_character_, c("a", "b"), c(NA, "a"), 1, TRUE, factor("a"), list("a"),
    c(name = "a"), matrix("a"), quote(quote(a)), sum, "\xff", marked("\xff", "UTF-8"),
    as_latin1("\u00e9"), marked("\u00e9", "bytes"), marked("\u00e9", "unknown")
  )
  subjects <- list(c(one = "a1", two = NA), "\u00e9a", character())
  expect_as_base(calls_of_all(patterns, subjects), engines = "auto")
})

test_that("odd flag values are read as in this version of R", {
  # Under R CMD check, base R's own regexec() would end the process over a flag of length 2.
  withr::local_envvar("_R_CHECK_LENGTH_1_LOGIC2_" = NA, "_R_CHECK_LENGTH_1_CONDITION_" = NA)
  values <- list(NA, NULL, "TRUE", "yes", 2, 0L, c(TRUE, FALSE), logical(), list(TRUE), c(a = TRUE))
  each_value <- function(flag) lapply(values, function(value) stats::setNames(list(value), flag))
  for (flag in c("ignore.case", "perl", "fixed", "useBytes")) {
    calls <- calls_of_all("a|a.", list(c("Ab", "ab", "a|a.")), flags = each_value(flag))
    expect_as_base(calls, engines = "auto")
  }
  x <- c("a", "b")
  flags <- c(each_value("value"), each_value("invert"))
  expect_as_base(engines = "auto", c(
    cross_calls("grep", "a", list(x), flags = flags),
    cross_calls("regmatches", list(x), alist(regexpr("a", x)), flags = each_value("invert"))
  ))
})

test_that("conflicting flags warn in base R's order", {
  flags <- with_flag(c(DIALECTS, with_flag(DIALECTS, ignore.case = TRUE)), fixed = TRUE)
  calls <- calls_of_all(list("a.", c("a", "b")), list(c("A.", "a."), character()), flags)
  expect_as_base(calls, engines = "auto")
})

test_that("arguments can be positional, abbreviated, missing or passed on", {
  expect_as_base(engines = "auto", alist(
    grep("A", c("a", "b"), TRUE, FALSE, TRUE), grepl(x = "a", pat = "A", ignore = TRUE),
    gsub("a", "b"), grepl(x = "a"), strsplit("a b"), regexpr("a"), regmatches("a"),
    grepl("a", "a", extra = 1), grepl("a", stop("from the argument")),
    sapply(c("a", "b"), grepl, x = "a"), do.call(gsub, list("a", "b", "aa")),
    Map(sub, c("a", "b"), c("1", "2"), "ab"),
    (function(...) gsub(...))("a", "b", "a", fixed = TRUE),
    (function(flag) grepl("a", "a", perl = flag))(), withVisible(gsub("a", "b", "a")),
    withVisible(gsub("(a){~1}", "b", "a"))
  ))
})

test_that("conditions name the user's call, as base R's do", {
  error <- expect_error(suppressWarnings(gsub("(", "", "a")))
  expect_identical(conditionCall(error), quote(gsub("(", "", "a")))
  warning <- expect_warning(grepl(c("a", "b"), "a"))
  expect_identical(conditionCall(warning), quote(grepl(c("a", "b"), "a")))
})

test_that("as.character() methods apply, and warn once", {
  registerS3method("as.character", "oxgrep_test_label", function(x, ...) {
    warning("coerced")
    c("ab", "cd")[unclass(x)]
  })
  label <- structure(1L, class = "oxgrep_test_label")
  expect_as_base(c(calls_of_all(c("a", "("), list(label)), calls_of_all(list(label), "abc")))
})
