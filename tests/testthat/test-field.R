test_each_engine("ox_field counts from either end, and gives NA past the other", {
  x <- c("a,b,c", "a,", "a", "", NA)
  expect_identical(ox_field(x, ",", 1), c("a", "a", "a", "", NA))
  expect_identical(ox_field(x, ",", 2L), c("b", "", NA, NA, NA))
  expect_identical(ox_field(x, ",", -1), c("c", "", "a", "", NA))
  expect_identical(ox_field(x, ",", -3), c("a", NA, NA, NA, NA))
  for (n in c(1e300, -1e300)) expect_identical(ox_field(x, ",", n), rep(NA_character_, 5))
})

test_that("the fields are those of ox_split", {
  x <- c(MULTILINGUAL_TEXT, as_latin1(ACCENTED_TEXT))
  for (pattern in c(" ", "\\W+", "", "\\b", "(?=\\p{Lu})", "a*")) {
    fields <- ox_split(x, pattern)
    for (n in 1:4) {
      expect_identical(ox_field(x, pattern, n), vapply(fields, `[`, "", n))
      expect_identical(ox_field(x, pattern, -n), vapply(lapply(fields, rev), `[`, "", n))
    }
  }
})

test_that("n must be one whole number other than 0", {
  for (n in list(0, 1.5, NA, NA_real_, Inf, -Inf, 1:2, "1", TRUE, NULL)) {
    expect_error(ox_field("a", ",", n), "`n`", class = "oxgrep_argument_error")
  }
})
