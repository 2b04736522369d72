test_against_base("grep")
test_against_base("grepl")

test_that("value and invert keep names, marks and NA as base R does", {
  subjects <- c(SUBJECTS, list(
    c(one = "a", two = "b", three = NA), c(one = "b"), c(n = 11, m = 22), character(),
    factor(c(p = "a", q = "b", r = "a", s = NA)), matrix(c("a", "b"), 1, dimnames = list("r", 1:2))
  ))
  expect_as_base(cross_calls(
    "grep", c("a", "1", NA), subjects,
    value = c(TRUE, FALSE), invert = c(TRUE, FALSE), flags = MODES
  ))
})

test_that("grepv is grep with value = TRUE, on every version of R", {
  x <- c(one = "apple", two = "Pear", three = NA, four = "caf\u00e9")
  expect_same_text(grepv("a.", x), base::grep("a.", x, value = TRUE))
  expect_identical(grepv("p", x, invert = TRUE), base::grep("p", x, value = TRUE, invert = TRUE))
  expect_identical(grepv("^p", x, TRUE), c(two = "Pear"))
  expect_identical(grepv("a", x, value = FALSE), c(1L, 2L, 4L))
  expect_identical(grepv("(?<=p)l", x, perl = TRUE), c(one = "apple"))
})

test_that("grepv keeps its default when the call is handed over", {
  expect_warning(found <- grepv(c("a", "b"), c("a", "b")), "length > 1")
  expect_identical(found, "a")
})

test_that("every character falls in the classes that base R puts it in", {
  skip_on_cran()
  characters <- intToUtf8(c(1:0x33ff, 0xa000:0xabff, 0xf900:0xfffd, 0x1f000:0x1f6ff), TRUE)
  classes <- c("alpha", "alnum", "digit", "upper", "lower", "space", "blank", "punct", "print")
  patterns <- c(sprintf("[[:%s:]]", c(classes, "graph", "cntrl")), "\\w", "\\S", "\\d", "\\h", ".")
  flags <- c(DIALECTS, with_flag(DIALECTS, ignore.case = TRUE))
  expect_as_base(cross_calls("grep", patterns, list(quote(characters)), flags = flags))
})

test_that("every byte falls in the classes that base R puts it in", {
  bytes <- rawToChar(as.raw(1:255), multiple = TRUE)
  patterns <- c("\\w", "\\s", "[[:upper:]]", "[[:punct:]]", "[^[:print:]]", "\\xe9", "\xe9", "^\\B")
  flags <- with_flag(c(DIALECTS, with_flag(DIALECTS, ignore.case = TRUE)), useBytes = TRUE)
  expect_as_base(cross_calls("grep", patterns, list(quote(bytes)), flags = flags))
})

test_that("letters with irregular case fold as in base R", {
  odd <- intToUtf8(c(
    utf8ToInt("kKsSiI"), 0x212a, 0x17f, 0x130, 0x131, 0xdf, 0x1e9e, 0x3a3, 0x3c2, 0x3c3,
    0x1c4:0x1c6, 0xb5, 0x39c, 0x3bc, 0xff, 0x178, 0x10400, 0x10428
  ), multiple = TRUE)
  patterns <- c(odd, sprintf("[%s]", odd), sprintf("[^%s]", odd), "[h-t]", "[\u03b1-\u03c9]")
  flags <- with_flag(DIALECTS, ignore.case = TRUE)
  expect_as_base(cross_calls("grep", patterns, list(odd), flags = flags))
})
