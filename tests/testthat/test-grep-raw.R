BINARY <- as.raw(c(0x61, 0, 0x62, 0x62, 0xe9, 0x42, 1, 0, 0x0a, 0x62))

test_that("grepRaw() gives each form of base R's answer", {
  both <- c(FALSE, TRUE)
  subjects <- list("abbcBb", BINARY, raw())
  patterns <- list("b", "bb", "z", as.raw(0xe9))
  expect_as_base(native = TRUE, c(
    cross_calls("grepRaw", patterns, subjects, c(1, 4, 30), value = both, fixed = both, all = both),
    cross_calls("grepRaw", patterns, subjects, 1, FALSE, TRUE, both, both, invert = TRUE),
    cross_calls("grepRaw", c("^.", "[^b]+", "a.b|\\W"), subjects, 1:2, both, TRUE, all = both),
    cross_calls("grepRaw", list(as.raw(c(0, 0x62))), list(BINARY), fixed = TRUE)
  ))
})

test_that("a long vector is searched as base R searches it", {
  long <- c(rep(BINARY, 3e4), charToRaw("end"))
  patterns <- c("e.d", "end$", "b+")
  calls <- cross_calls("grepRaw", patterns, alist(long), c(1, 9), all = c(FALSE, TRUE))
  expect_as_base(calls, engines = "auto")
})

test_that("grepRaw() has base R's oddities, warnings and errors", {
  patterns <- list("a$", "\\b.", "b*", "\x01", "[\x01-a]", "", "(", as.raw(0), NA_character_, 1)
  expect_as_base(engines = "auto", c(
    cross_calls("grepRaw", patterns, list(BINARY, "abb"), all = c(FALSE, TRUE)),
    cross_calls("grepRaw", "b", list(c("b", "a"), 1, "abbcb"), list(0, NA, 2.9, "2")),
    cross_calls("grepRaw", c("z", "^"), list(c(p = BINARY[1])), value = TRUE, invert = TRUE),
    cross_calls("grepRaw", "b", "abbcb", 4, value = c(FALSE, TRUE), invert = TRUE)
  ))
})
