test_each_engine("ox_detect says whether each element matches", {
  expect_identical(ox_detect(c("cat", "dog", "", NA), "^c|^$"), c(TRUE, FALSE, TRUE, NA))
  expect_identical(ox_detect(c("$5", "5"), "(?<=\\$)\\d"), c(TRUE, FALSE))
})

test_that("the empty pattern matches every string", {
  expect_identical(ox_detect(c("", "a", NA), ""), c(TRUE, TRUE, NA))
})
