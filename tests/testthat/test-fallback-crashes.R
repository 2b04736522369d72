test_that("adist() counts edits beside a missing string, where base R corrupts its memory", {
  x <- c(first = "ab", second = NA, third = "b\u00e9")
  y <- c("a", NA, "abc")
  expected <- utils::adist(replace(x, 2, ""), y, counts = TRUE)
  expected[2, ] <- NA
  attr(expected, "counts")[2, , ] <- NA
  attr(expected, "trafos")[2, ] <- ""
  ox_cache_clear()
  expect_identical(adist(x, y, counts = TRUE), expected)
  expect_identical(sum(ox_cache_info()$handed_over$calls), 0)
  # Only base R takes a flag that is text.
  expect_identical(adist(x, y, counts = "TRUE"), expected)
  expect_identical(sum(ox_cache_info()$handed_over$calls), 1)
})

test_that("grep() inverts its answer for strings that base R cannot read", {
  x <- c("\u00e9", as_latin1(c("k\x81", "z\x81")), "k", NA, "\xff")
  for (rows in list(x, x[-6], rep(x, 30))) {
    expected <- which(!suppressWarnings(base::grepl("k", rows, perl = TRUE)))
    expect_identical(suppressWarnings(grep("k", rows, invert = TRUE, perl = TRUE)), expected)
  }
})

test_that("an inverted grep() takes an odd `value` as base R does", {
  expect_as_base(engines = "auto", alist(
    grep("k", c("\u00e9", "k"), value = sum, invert = TRUE, perl = TRUE),
    grep("k", c("\u00e9", "k"), value = NA, invert = TRUE, perl = TRUE)
  ))
})

test_that("loops of such calls leave R whole", {
  skip_on_cran()
  odd <- c("\u00e9", as_latin1(rep("z\x81", 40)))
  expect_true(in_fresh_r(data = list(odd = odd), {
    names <- c(paste0("name", 1:999), NA)
    for (round in 1:200) {
      adist(names, "name", counts = TRUE)
      adist(c(names, "\xff"), "name", counts = TRUE)
      suppressWarnings(grep("k", odd, invert = TRUE, perl = TRUE))
    }
    is.matrix(gc())
  }))
})
