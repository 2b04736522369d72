test_each_engine("ox_extract gives the first match, by Perl's order", {
  expect_identical(ox_extract(c("a1 b22", "none", NA), "\\d+"), c("1", NA, NA))
  expect_identical(ox_extract("cattle", "cat|cattle"), "cat")
  expect_identical(ox_extract("ab12cd34", "^.*?([0-9]+).*$", group = 1), "12")
  expect_identical(ox_extract("b", "a*"), "")
})

test_each_engine("a group is chosen by number or by name", {
  x <- c("k=v", "k=", "k", "!")
  pattern <- "(?<key>\\w)(?:=(?<value>\\w*))?"
  expect_identical(ox_extract(x, pattern, group = 2), c("v", "", NA, NA))
  expect_identical(ox_extract(x, pattern, group = "value"), c("v", "", NA, NA))
  expect_identical(ox_extract("abcdefghijkl", strrep("(.)", 12), group = 12L), "l")
})

test_that("a name is looked up in each element's own pattern", {
  expect_identical(ox_extract(c("ab", "ab"), c("(?<n>a)(b)", "(a)(?<n>b)"), "n"), c("a", "b"))
})

test_that("a group that the pattern lacks is an error", {
  for (group in list(2, -1, 0.5, NA, "other", "", c(0, 1), NULL, Inf)) {
    expect_error(ox_extract("a", "(?<n>a)", group), "group", class = "oxgrep_argument_error")
    expect_error(ox_extract_all("a", "(?<n>a)", group), "group", class = "oxgrep_argument_error")
  }
})
