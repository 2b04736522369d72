test_each_engine("ox_remove removes every match, or the first", {
  x <- c("a-b-c", "none", "--", "", NA)
  expect_identical(ox_remove(x, "-"), c("abc", "none", "", "", NA))
  expect_identical(ox_remove(x, "-", all = FALSE), c("ab-c", "none", "-", "", NA))
  expect_identical(ox_remove("\u00e9xb", "x*"), "\u00e9b")
})

test_that("all must be TRUE or FALSE", {
  expect_error(ox_remove("a", "a", ""), "all", class = "oxgrep_argument_error")
})
