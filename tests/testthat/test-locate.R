places <- function(start, end, ...) {
  data.frame(start = as.integer(start), end = as.integer(end), ...)
}

test_each_engine("ox_locate gives the characters at the ends of the first match", {
  x <- c("a 12 345", "\u00e9\U0001f600 7", as_latin1("\u00e9\u00e98"), "none", NA)
  expect_identical(ox_locate(x, "\\d+"), places(c(3, 4, 3, NA, NA), c(4, 4, 3, NA, NA)))
})

test_each_engine("an empty match ends one before its start", {
  expect_identical(ox_locate(c("ab", ""), "$"), places(c(3, 1), c(2, 0)))
})

test_each_engine("a group is found by number or by name", {
  x <- c("\u00e9=vv", "k")
  for (group in list(2, 2L, "value")) {
    expect_identical(ox_locate(x, "(\\w)(?:=(?<value>\\w+))?", group), places(c(3, NA), c(4, NA)))
  }
  expect_identical(ox_locate("ab", "a(b)", "group1"), places(2, 2))
  expect_identical(ox_locate("ab", "(?<=(a))b", 1), places(1, 1))
  expect_identical(ox_locate(c("1x", "y2"), "(?J)(?<n>\\d)x|y(?<n>\\d)", "n"), places(1:2, 1:2))
})

test_that("a group that the pattern lacks is an error", {
  for (group in list(2, "other", -1, 0.5, NA, 0:1, "", TRUE, NULL)) {
    expect_error(ox_locate("a", "(a)", group), "group", class = "oxgrep_argument_error")
  }
})

test_that("names become row names, and each element may have its own pattern", {
  expect_identical(
    ox_locate(c(p = "ab", q = "ab", r = "ab", s = "ab"), c("b", "a", NA, "b")),
    places(c(2, 1, NA, 2), c(2, 1, NA, 2), row.names = c("p", "q", "r", "s"))
  )
})

test_that("repeated values each get their row", {
  x <- rep(c("ab", NA, "b"), 200)
  expect_identical(ox_locate(x, "b"), places(rep(c(2, NA, 1), 200), rep(c(2, NA, 1), 200)))
})
