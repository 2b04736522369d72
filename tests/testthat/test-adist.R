# On both sides of each width of a machine word.
WORDS <- c(
  a = "kitten", b = "sitting", c = "", d = NA, e = "K\u00c4tzchen", f = as_latin1("k\u00e4tzchen"),
  substring(strrep("kitten sat ", 20), 1:10, 1:10 + c(7, 8, 15, 16, 31, 32, 63, 64, 127, 140))
)
COSTS <- list(
  NULL, c(substitutions = 2), list(ins = 3, del = 1), c(i = 2, d = 2, s = 2), c(i = 0.1, s = 0.7),
  c(deletions = 900)
)

test_that("adist() is base R's for any costs and case, in whole and in part", {
  flags <- list(list(), list(ignore.case = TRUE), list(useBytes = TRUE))
  calls <- cross_calls(
    "adist", list(WORDS), list(NULL, "mitten"), COSTS, partial = c(FALSE, TRUE), flags = flags
  )
  others <- list(character(), factor(c(p = "u", q = "v")), c(k = 12), matrix(c("a", "b")))
  expect_as_base(c(calls, cross_calls("adist", others, others)), native = TRUE, engines = "auto")
})

test_that("adist() counts and spells the edits that base R does", {
  calls <- cross_calls("adist", list(WORDS[1:3], "ba"), list(WORDS, "ab"), COSTS, counts = TRUE)
  expect_as_base(calls, native = TRUE, engines = "auto")
})

test_that("a matrix of many tiles is the same on one thread and on two", {
  many <- withr::with_seed(1, random_runs(700, c(letters[1:4], "\u00e9"), 0:12))
  long <- strrep(many[1:40], 12)
  calls <- alist(
    adist(c(many, NA)), adist(many, many[1:20], c(del = 2)), adist(long, many[1:200]),
    adist(many[1:300], many[1:100], partial = TRUE), adist(many[1:300], many[1:200], counts = TRUE)
  )
  for (threads in 1:2) {
    withr::local_options(oxgrep.threads = threads)
    expect_as_base(calls, native = TRUE, engines = "auto")
  }
})

test_that("adist() leaves to base R what only it can answer", {
  expect_as_base(engines = "auto", alist(
    adist("a.c", WORDS, fixed = FALSE), adist("kit", WORDS, partial = TRUE, counts = TRUE),
    adist(list(1:3), list(1:2)), adist("a\xff", "a"), adist("a\xff", character()), adist(sum),
    adist("a", "b", c(s = -1)), adist("a", "b", c(other = 1)), adist("a", "b", partial = NA)
  ))
})
