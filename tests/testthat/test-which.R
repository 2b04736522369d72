test_each_engine("the first pattern in the list wins, wherever it matches", {
  x <- c("dog cat", "dog", "fish", "", NA)
  expect_identical(ox_which(x, c("cat", "dog", "^$")), c(1L, 2L, NA, 3L, NA))
  expect_identical(ox_which("abc", c("bc", "abc", "a")), 1L)
})

test_each_engine("each pattern keeps its own groups and flags", {
  patterns <- c("(?i)x", "(a)\\1", "(b)\\1", "(?<n>c)(?=d)", "(?<n>y)")
  expect_identical(ox_which(c("X", "aa", "bb", "cd", "y", "Y", "ab"), patterns), c(1:5, NA, NA))
})

test_that("it agrees with ox_detect on each pattern in turn", {
  withr::local_seed(1)
  x <- random_subjects(200, ascii = FALSE)
  for (round in 1:30) {
    patterns <- paste0(random_patterns(8, "regular"), pick(8, c("b", " ", "\\w")))
    patterns <- Filter(is_verb_pattern, patterns)
    hits <- vapply(patterns, ox_detect, logical(length(x)), x = x)
    expect_identical(ox_which(x, patterns), apply(hits, 1, match, x = TRUE))
  }
})

test_that("a list may mix strings and checked patterns", {
  patterns <- list(ox_pattern(".", fixed = TRUE), ox_pattern("a", ignore_case = TRUE), "\\d")
  expect_identical(ox_which(c("1A.", "1A", "1", "b"), patterns), c(1:3, NA))
})

test_that("there may be no pattern, or thousands", {
  expect_identical(ox_which(c("a", "b"), character()), c(NA_integer_, NA_integer_))
  expect_identical(ox_which(paste("id", 2000:1), sprintf("\\b%d$", 1:2000)), 2000:1)
})
