WHITE_SPACE <- intToUtf8(multiple = TRUE, c(
  9:13, 32, 0x85, 0xa0, 0x1680, 0x2000:0x200a, 0x2028, 0x2029, 0x202f, 0x205f, 0x3000
))

test_that("ox_trim takes white space off one end or both", {
  x <- c(a = " \ta  b\r\n", b = "  ", c = "", d = NA, e = "x")
  expect_identical(ox_trim(x), c(a = "a  b", b = "", c = "", d = NA, e = "x"))
  expect_identical(ox_trim(x, "left"), c(a = "a  b\r\n", b = "", c = "", d = NA, e = "x"))
  expect_identical(ox_trim(x, "right"), c(a = " \ta  b", b = "", c = "", d = NA, e = "x"))
})

test_that("ox_squish also makes each run inside one space", {
  x <- c(a = " a \t b\nc d ", b = "  ", c = "", d = NA, e = "a b")
  expect_identical(ox_squish(x), c(a = "a b c d", b = "", c = "", d = NA, e = "a b"))
})

test_that("white space is Unicode's", {
  x <- paste0(WHITE_SPACE, "\u00e0", WHITE_SPACE, "b", WHITE_SPACE)
  expect_identical(ox_trim(x), paste0("\u00e0", WHITE_SPACE, "b"))
  expect_identical(unique(ox_squish(x)), "\u00e0 b")
  others <- c("\u200b", "\ufeff", "\u180e", "\x1f", "\u00a1", "\u2010", "\u3001")
  expect_identical(ox_trim(others), others)
  expect_identical(ox_squish(others), others)
  expect_identical(ox_squish(marked("\xa0\xe9\xa0\x85 ", "latin1")), "\u00e9 \u2026")
})

test_that("they agree with the same jobs done by patterns", {
  withr::local_seed(1)
  pieces <- c(WHITE_SPACE, rep(c(" ", "word", "a stretch of plain text"), 12), "\u00a9", "\u2014")
  x <- random_runs(3000, pieces, 0:12)
  expect_identical(ox_trim(x), ox_remove(x, "\\A\\s+|\\s+\\z"))
  expect_identical(ox_squish(x), ox_replace(ox_trim(x), "\\s+", " "))
})

test_that("factors, empty input and invalid bytes follow the rules of the other verbs", {
  for (verb in list(ox_trim, ox_squish)) {
    expect_identical(verb(factor(c(p = " a", q = NA))), c(p = "a", q = NA))
    expect_identical(verb(character()), character())
    expect_identical(verb(NA), NA_character_)
    expect_error(verb(1), class = "oxgrep_argument_error")
    dirty <- c("a", " \xa0 \xc2 ")
    warning <- expect_warning(text <- verb(dirty), class = "oxgrep_encoding_warning")
    expect_identical(warning$elements, 2L)
    expect_identical(charToRaw(text[[2]]), charToRaw("\xa0 \xc2"))
  }
})

test_that("side must be one of the three", {
  for (side in list("top", "", NA_character_, c("left", "right"), 1, NULL)) {
    expect_error(ox_trim("a", side), "side", class = "oxgrep_argument_error")
  }
})
