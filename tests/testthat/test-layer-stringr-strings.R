skip_if_not_installed("stringr")
skip_if_not(length(oxgrep:::layer_functions("stringr")) > 0, "this stringr has not been compared")

test_that("random calls agree with stringr, and most are not handed over", {
  count <- if (on_cran()) 200 else 1000
  calls <- withr::with_seed(1, random_string_calls(count, STRINGR_STRING_FUNCTIONS))
  expect_lt(expect_as_original(calls, "stringr"), 0.25)
})

test_that("case and width are those of the running stringi", {
  skip_on_cran()
  codes <- c(1:0x24f, 0x2b0:0x3ff, 0x2000:0x206f, 0x3000:0x3010, 0x1f1e6, 0x1f3fb)
  x <- characters_in_context(codes, c("%sa", "aB%sC d", "a. %sB", "1%s'b"))
  functions <- c("str_to_lower", "str_to_upper", "str_to_title", "str_to_sentence", "str_squish")
  expect_as_original(c(cross_calls(functions, alist(x)), quote(str_pad(x, 9))), "stringr")
})

test_that("everyday text stays in Rust", {
  x <- c(
    " o'BRIEN-smith,  \u00c9COLE du nord\r\n", "Stra\u00dfe 1st. It is 3.5 U.S. miles! why?",
    NA, "", as_latin1("caf\u00e9 cr\u00e8me"), "\u043c\u0438\u0440 e\u0301te\u0301_x"
  )
  expect_as_original(c(
    cross_calls(setdiff(STRINGR_STRING_FUNCTIONS, "str_pad"), alist(x, factor(x), 1:3)),
    alist(
      str_pad(x, 40, "both"), str_pad(1:12, 3, pad = 0), str_sub("abc", 1:3, 3), str_sub(x, -4, -2),
      str_c(x, 1, NULL, sep = "-"), str_c(x[1:2], collapse = ", ")
    )
  ), "stringr", native = l10n_info()[["UTF-8"]])
})

test_that("only the awkward strings of a column go to stringr", {
  layer <- oxgrep:::layer_functions("stringr")
  x <- replace(paste("Row", 1:5000), c(3, 4000), c("\ufeffBOM", "\u039f\u03a3"))
  lower <- layer$str_to_lower(x)
  joined <- layer$str_c(x, 1:5000)
  expect_true(oxgrep:::rust_is_pending(lower))
  expect_true(oxgrep:::rust_is_pending(joined))
  expect_same_text(lower, stringr::str_to_lower(x))
  expect_same_text(joined, stringr::str_c(x, 1:5000))
})

test_that("odd arguments are read by stringr", {
  expect_as_original(alist(
    str_c(), str_c(NULL, collapse = ""), str_c("a", "", ignore_null = TRUE, sep = "-"),
    str_c("a", .size = 2), str_c(matrix(1:4, 2), 1:4), str_c(list("a", 1:2)), str_c(sum),
    str_c(data.frame(a = 1:2)), str_c(Sys.Date() + 0:1, factor("x")),
    str_c("a", sep = NA_character_),
    str_c(NA, `Encoding<-`("\xe9", "bytes")), str_c(character(), `Encoding<-`("\xe9", "bytes")),
    str_sub("abcdef", cbind(1:2, 3:4)), str_sub(matrix(letters[1:4], 2), 1:4), str_sub(NULL),
    str_sub("abc", -.Machine$integer.max, .Machine$integer.max), str_sub("abc", end = Inf),
    str_pad("a", 3, pad = c("x", "y")), str_pad("a", 3, use_width = NA), str_pad(c(n = "a"), 2:3),
    str_trim("a ", c("left", "both", "right")), str_trim(), str_to_upper("i", ""), str_length(NULL)
  ), "stringr")
})
