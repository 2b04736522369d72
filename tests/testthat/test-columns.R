# Names, dimensions and marks, for the columns that are not plain character vectors.

test_that("a replacement in a factor takes the names of its levels, as in base R", {
  column <- structure(c(1L, 1L, NA), levels = c(k = "ab"), class = "factor")
  expect_identical(sub("b", "z", column), stats::setNames(c("az", "az", NA), c("k", "k", NA)))
  with_levels <- function(levels) structure(c(2L, 1L, 2L, NA), levels = levels, class = "factor")
  named <- list(column, column[1], with_levels(c(k = "ab", l = NA)))
  expect_as_base(cross_calls(c("sub", "gsub"), "b", "z", named, flags = MODES), native = TRUE)
  odd <- lapply(list(I(c("ab", "b")), array(c("ab", "b"), 2, list(c("k", "l")))), with_levels)
  expect_as_base(calls_of_all("(b)", c(named, odd)), engines = "auto")
})

test_that("a factor's names reach only a list of its matches", {
  column <- factor(c(p = "ab"))
  expect_identical(regmatches(column, regexpr("b", column)), "b")
  expect_identical(regmatches(column, gregexpr("b", column)), list(p = "b"))
})

test_that("several matches in an array of one dimension are such an array", {
  x <- tapply(c("a1", "b2", "c"), list(group = c("p", "q", "r")), max)
  digits <- array(c("1", "2"), 2, list(group = c("p", "q")))
  expect_identical(regmatches(x, regexpr("[0-9]", x)), digits)
  for (x in list(x, unname(x), array(x, c(size = 3)))) {
    found <- lapply(c("[0-9]", "1", "z"), base::regexpr, x)
    found <- c(found, list(base::gregexpr("[0-9]", x)))
    expect_as_base(native = TRUE, c(
      cross_calls("regmatches", list(x), found, c(FALSE, TRUE, NA)),
      cross_calls("regmatches<-", list(x), found, value = "-")
    ))
  }
})

test_that("regmatches<- marks a mixture of encodings as base R does", {
  pieces <- c("", "\u00e9", as_latin1("\u00e9"), marked("\u00e9", "unknown"))
  values <- c(as.list(pieces), list(list(pieces[3:4]), list(pieces[4:3])))
  for (x in marked(c("a\u00e9", "\u00e9a", "a\u00e9a", "aa"), "unknown")) {
    found <- list(base::regexpr("a", x), base::gregexpr("a", x))
    expect_as_base(cross_calls("regmatches<-", x, found, c(FALSE, TRUE), values), engines = "auto")
  }
})

test_that("gregexec cuts only a character vector by bytes, as in base R", {
  expect_error(gregexec("b", factor("ab"), useBytes = TRUE))
  subjects <- list(factor("a1"), factor(c("a1", "a1")), 11, factor(marked("1\u00e9", "bytes")))
  patterns <- list("1", marked("1|\u00e9", "bytes"))
  flags <- c(MODES, with_flag(MODES, useBytes = TRUE))
  expect_as_base(cross_calls("gregexec", patterns, subjects, flags = flags), engines = "auto")
})

test_that("a list from base R shares no elements either", {
  handed_over <- count_hand_overs(lists <- list(
    strsplit(rep("a b", 200), "( ){~0}"), gregexpr("(a){~1}", factor(c("a", "a"))),
    regmatches(I(c(NA_character_, NA)), list(NA, NA), invert = TRUE)
  ))
  expect_identical(handed_over, 3L)
  for (list in lists) expect_false(shares_elements(list))
  expect_true(shares_elements(rep(list("a"), 2)))
})
