SPACES <- c("[ \t\r\n]", "[\\h\\v]", "\\s", " ", "-|0", "ab", "\u00a0", ".", "\\p{Z}", "(?m) ")
PADDED <- list(
  c(a = " a b\t", b = "\r\n", c = NA, d = "", e = "a \n", f = " \n", g = "abab-0 \n0"),
  c("\u00a0\u00e9 ", "\u3000x\u2003", "\u00a0", as_latin1(c(" caf\u00e9", "\u00e9")), "\xc3\xa9 "),
  matrix(c(" a", "b ", "--c", "0d0"), 2), factor(c(" u", " u", "v ")), character()
)

test_that("trimws() is base R's with any white space, on either side", {
  calls <- cross_calls("trimws", PADDED, c("both", "l", "right"), SPACES)
  expect_as_base(c(calls, cross_calls("trimws", PADDED)), native = TRUE, engines = "auto")
  long <- paste0(rep_len(unlist(PADDED[1:2]), 3000), 1:3000, c("", " ", "\u00a0", " \n"))
  expect_as_base(cross_calls("trimws", list(quote(long)), "both", SPACES), TRUE, "auto")
})

test_that("trimws() coerces, warns and fails as base R does", {
  bytes <- `Encoding<-`(" \xe9 ", "bytes")
  subjects <- list(1.5, NULL, list(" a"), " \xe9", c(bytes, " \u00e9"), c("\u3000", " "), sum)
  spaces <- list(" ", "", "(", NA, c(" ", "a"), character(), 0, "\\x{3000}", as_latin1("\u00e9"))
  expect_as_base(engines = "auto", c(
    cross_calls("trimws", subjects, "both", spaces),
    cross_calls("trimws", " a ", list("up", NULL, NA, c("left", "right"), 1)),
    alist(trimws(stop("x"), stop("which")), trimws(stop("x"), "l", stop("whitespace")))
  ))
})
