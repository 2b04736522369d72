PAIRS <- c(
  a = "a=1", "none", NA, "=", "b=-07", "c=0.1", "d=1e3", "e= 2", "f=x", "g=12345678901", "h=T",
  "i=0.1234567890123456789", "caf\u00e9=3", as_latin1("\u00e9t\u00e9=4")
)
PROTOS <- list(
  data.frame(key = "", value = 0), list(key = factor(), value = 0L), list(`a b` = "", `a b` = NA)
)

test_that("strcapture() gives base R's columns, marks and warnings", {
  subjects <- list(PAIRS, factor(PAIRS[c(1, 1, 5)], PAIRS[c(1, 5, 9)]), "a=1", character())
  calls <- cross_calls(
    "strcapture", c("(.*)=(.*)", "^(a)?.*=(\\d)?"), subjects, PROTOS, perl = c(FALSE, TRUE)
  )
  expect_as_base(native = TRUE, c(calls, alist(
    strcapture("(.*)=(.*)", PAIRS, PROTOS[[1]], useBytes = TRUE),
    strcapture("(.*)", c("2020-01-02", NA), list(day = Sys.Date())),
    strcapture("(.*)", "soon", list(day = Sys.Date())),
    strcapture("(.)(.)", 12:13, PROTOS[[1]])
  )))
})

test_that("long columns are base R's, whether they are lazy, plain or repeated", {
  long <- c(paste0("k", 1:1500, "=", 1:1500 / 8), PAIRS)
  repeated <- rep(PAIRS, 100)
  calls <- cross_calls("strcapture", "(.*)=(.*)", alist(long, repeated), PROTOS)
  for (lazy in c(TRUE, FALSE)) {
    withr::local_options(oxgrep.lazy = lazy)
    table <- strcapture("(.*)=(.*)", long, list(key = "", value = ""))
    expect_identical(oxgrep:::rust_is_pending(table$key), lazy)
    expect_as_base(calls, native = TRUE, engines = "auto")
  }
})

test_that("strcapture() leaves other prototypes, and mistakes, to base R", {
  protos <- list(
    list("", ""), list(key = ""), list(), c(a = "", b = ""), list(a = "", b = 0i), NULL,
    list(a = I(""), b = ""), list(row.names = "", row.names = "")
  )
  expect_as_base(engines = "auto", c(
    cross_calls("strcapture", "(.*)=(.*)", list(PAIRS[1:3], "none"), protos),
    cross_calls("strcapture", list("(", NA, c("(a)(=)", "b")), "a=1", list(PROTOS[[1]])),
    alist(strcapture("(a)", factor("a"), stop("proto"), useBytes = TRUE)),
    alist(strcapture("(", "a", stop("proto")), strcapture("(.)(.)", "a\xff", PROTOS[[1]]))
  ))
})

test_that("an ox_pattern keeps its flags", {
  pattern <- ox_pattern("(a)=(\\d)", ignore_case = TRUE)
  expect_identical(
    strcapture(pattern, c("A=1", "b", NA), list(key = "", value = 0L)),
    data.frame(key = c("A", NA, NA), value = c(1L, NA, NA))
  )
  expect_error(strcapture(pattern, "a=1", list(key = "")), class = "oxgrep_argument_error")
})
