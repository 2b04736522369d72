test_each_engine("replacements are made in one pass", {
  expect_identical(ox_replace_many(c("AB", "", NA), c(A = "B", B = "C")), c("BC", "", NA))
  expect_identical(ox_replace_many("yes no", c(yes = "no", no = "yes")), "no yes")
})

test_each_engine("names are literal, and the leftmost and then longest wins", {
  expect_identical(ox_replace_many("a.c abc", c(a.c = "1", "(" = "2")), "1 abc")
  expect_identical(ox_replace_many("cattle cat", c(cat = "1", cattle = "2")), "2 1")
  expect_identical(ox_replace_many("abcd", c(bcd = "1", ab = "2")), "2cd")
})

test_that("values are literal too, unless fixed = FALSE", {
  expect_identical(ox_replace_many("a", c(a = "\\0\\")), "\\0\\")
  replacements <- c("(\\d)(\\d)" = "\\2\\1", "([a-z])+" = "<\\1>", "(?<n>!)" = "\\g<n>\\0")
  expect_identical(ox_replace_many("12 ab !", replacements, fixed = FALSE), "21 <b> !!")
})

test_each_engine("with fixed = FALSE the first pattern that matches at a place wins", {
  expect_identical(ox_replace_many("cattle", c(cat = "1", "cat\\w+" = "2"), fixed = FALSE), "1tle")
  doubled <- c("(a)\\1" = "A", "(b)\\1" = "B", "(?i)c" = "C", d = "D")
  expect_identical(ox_replace_many("aabbab cd", doubled, fixed = FALSE), "ABab CD")
})

test_each_engine("the flags of ox_pattern apply", {
  replacements <- stats::setNames(c("dog", "summer", "R"), c("cat", "\u00e9t\u00e9", "C++"))
  x <- "Cat cattle \u00c9T\u00c9 C++"
  expect_identical(ox_replace_many(x, replacements, ignore_case = TRUE), "dog dogtle summer R")
  expect_identical(
    ox_replace_many(x, replacements, ignore_case = TRUE, whole_word = TRUE), "dog cattle summer R"
  )
  expect_identical(ox_replace_many("a bc", c("a b" = "1", a = "2"), whole_word = TRUE), "2 bc")
})

test_that("names and values may be in any encoding", {
  replacements <- stats::setNames(as_latin1("\u00f6"), as_latin1("\u00e9"))
  x <- c("\u00e9", as_latin1("\u00e9"))
  expect_same_text(ox_replace_many(x, replacements), c("\u00f6", "\u00f6"))
})

test_that("factors and empty input work", {
  expect_identical(ox_replace_many(factor(c("a", "b", "a")), c(a = "z")), c("z", "b", "z"))
  expect_identical(ox_replace_many(character(), c(a = "z")), character())
  expect_identical(ox_replace_many("a", c(a = "z")[0]), "a")
})

test_that("a large dictionary is a look-up of each word", {
  dictionary <- stats::setNames(paste0("<", 1:3000, ">"), paste0("w", 1:3000))
  x <- paste(names(dictionary), rev(names(dictionary)))
  expect_identical(ox_replace_many(x, dictionary), paste(dictionary, rev(dictionary)))
  expect_identical(
    ox_replace_many(toupper(x), dictionary, ignore_case = TRUE, whole_word = TRUE),
    paste(dictionary, rev(dictionary))
  )
})

test_that("replacements need names", {
  for (replacements in list("b", c(a = "b", "c"), stats::setNames("b", NA), sum)) {
    expect_error(ox_replace_many("a", replacements), class = "oxgrep_argument_error")
  }
})

test_that("all = FALSE replaces the first match of any term", {
  terms <- c(a = "x", c = "y")
  expect_identical(ox_replace_many(c("a a c", "c a"), terms, all = FALSE), c("x a c", "y a"))
  expect_identical(ox_replace_many("a a c", terms, fixed = FALSE, all = FALSE), "x a c")
})
