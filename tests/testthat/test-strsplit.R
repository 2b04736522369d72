test_against_base("strsplit")

test_that("leading, trailing and doubled separators give base R's pieces", {
  x <- c(",a", "a,", ",", ",,", "a,,b,,", "", NA, "a")
  subjects <- list(x, c(x, "\u00e9,"))
  expect_as_base(cross_calls("strsplit", subjects, c(",", ",+"), flags = MODES), native = TRUE)
})

test_that("an empty split gives characters, or bytes", {
  flags <- c(MODES, with_flag(MODES, useBytes = TRUE))
  expect_as_base(cross_calls("strsplit", SUBJECTS, list("", NULL, character()), flags = flags))
})

test_that("split is recycled, and compiled even where it is not used", {
  splits <- list(
    c(" ", "a"), c("", NA, ","), NA, c(rep(" ", 40), "("), c(" ", "\u00e9"), 4, list(" ")
  )
  expect_as_base(cross_calls("strsplit", c(SUBJECTS, list(character())), splits, flags = MODES))
})

test_that("each search sees only the rest of the string", {
  patterns <- c("(?=[A-Z])", "(?<=,)", "(?<=.)", "^a", "\\ba", "(?<=a)a", "a\\K", "\\G.")
  subjects <- list(c("aBcD", "a,b,", "aaab aa"), c("\u00e9Ba,\u00e9", "aa"))
  expect_as_base(cross_calls("strsplit", subjects, patterns, perl = TRUE))
})

test_that("only names are kept", {
  subjects <- list(
    c(one = "a b", two = NA), array("a b", 1, list("name")), matrix("a b", 2, 2), I("a b")
  )
  expect_as_base(cross_calls("strsplit", subjects, " ", flags = MODES))
})

test_that("changing one element of a result changes no other", {
  pieces <- strsplit(rep("a b", 5000), " ")
  pieces[[1]][1] <- "z"
  expect_identical(unique(pieces), list(c("z", "b"), c("a", "b")))
})
