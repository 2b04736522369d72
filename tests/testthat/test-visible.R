test_that("ordinary text, NA and names are left alone", {
  x <- c(a = "plain \\t text", b = NA, c = "", d = "caf\u00e9 \u4e2d e\u0301 \U0001f600")
  expect_identical(visible(x), x)
  expect_identical(visible(character()), character())
})

test_that("invisible characters are spelled out", {
  expect_identical(visible("a\tb\r\n\b"), "a<\\t>b<\\r><\\n><\\b>")
  codes <- c(1, 0x1b, 0x7f, 0x9b, 0xa0, 0xad, 0x200b, 0x2028, 0x202e, 0x2066, 0xfeff, 0xe0041)
  expect_identical(visible(intToUtf8(codes, multiple = TRUE)), sprintf("<U+%04X>", codes))
})

test_that("no control, format or space character but the space gets through", {
  characters <- intToUtf8(c(1:0x5ff, 0x900:0x3100, 0xfe00:0xfffd), multiple = TRUE)
  hidden <- base::grep("(?! )[\\p{Cc}\\p{Cf}\\p{Z}]", characters, perl = TRUE, value = TRUE)
  expect_gt(length(hidden), 100)
  expect_match(visible(hidden), "^<[!-~]+>$")
})

test_that("each invalid byte is one character, and valid neighbours survive", {
  expect_identical(visible(marked_utf8(0xff, 0xc3, 0xa9, 0xe2, 0x82)), "<0xFF>\u00e9<0xE2><0x82>")
  surrogate <- marked_utf8(0xed, 0xa0, 0x80, 65)
  expect_identical(code_points(surrogate), list(c(-0xedL, -0xa0L, -0x80L, 65L)))
  expect_identical(visible(marked_utf8(0xc0, 0xaf)), "<0xC0><0xAF>")
})

test_that("latin1 is read as its characters", {
  expect_identical(visible(iconv("\u00e9\u00a0", "UTF-8", "latin1")), "\u00e9<U+00A0>")
})

test_that("as_typed() gives R source for the same string", {
  for (text in c("", "a\\d\"b", "\b\t\n", "\u00a0\u001b1\U000e0041")) {
    expect_identical(eval(str2lang(as_typed(text))), text)
    expect_match(as_typed(text), "^[ -~]+$")
  }
})
