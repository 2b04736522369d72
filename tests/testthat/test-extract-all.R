test_each_engine("ox_extract_all gives every match", {
  expect_identical(
    ox_extract_all(c("a1 b22", "none", "", NA), "\\d+"),
    list(c("1", "22"), character(), character(), NA_character_)
  )
})

test_each_engine("a group gives a value for each match, NA where it is absent", {
  expect_identical(ox_extract_all("a1 b c3", "[a-z](?<n>\\d)?", "n"), list(c("1", NA, "3")))
  expect_identical(ox_extract_all("abcd", "(?=(..))", group = 1), list(c("ab", "bc", "cd")))
})

test_each_engine("one call finds every parenthesised part inside curly braces", {
  x <- c("(no) {a (one) b (two)} (no) {(three)}", "(no)")
  expect_identical(
    ox_extract_all(x, "\\(([^()]*)\\)(?=[^{}]*\\})", group = 1),
    list(c("one", "two", "three"), character())
  )
})
