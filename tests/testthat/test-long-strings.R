test_that("long strings are read in the right encoding, wherever the match is", {
  page <- strrep("abc ", 600)
  latin1 <- iconv(paste0(page, "\u00e9"), "UTF-8", "latin1")
  invalid <- paste0(page, rawToChar(as.raw(0xff)))
  pages <- paste0(c("z", "", ""), page, c("", "z", "\u00e9z"), seq_len(300))
  calls <- cross_calls(
    c("grepl", "regexpr"), list("z", "\u00e9"), alist(pages, c(pages, latin1), c(page, invalid)),
    flags = list(list(), list(fixed = TRUE), list(perl = TRUE))
  )
  expect_as_base(calls, engines = "auto")
})
