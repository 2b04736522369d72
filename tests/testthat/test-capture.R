test_each_engine("ox_capture gives a row per element and a column per group", {
  expect_identical(
    ox_capture(c("k=v;x=y", "k=", "k", "!", NA), "(?<key>\\w)(?:=(\\w*))?"),
    data.frame(key = c("k", "k", "k", NA, NA), group2 = c("v", "", NA, NA, NA))
  )
})

test_that("one call gives typed columns", {
  withr::local_locale(LC_TIME = "C")
  episodes <- ox_capture(
    c("Episode 2: A long walk. (4 August 2015)", "Trailer"),
    "Episode (?<number>\\d+): (?<title>.+)\\. \\((?<date>.+)\\)",
    types = list(number = as.integer, date = function(text) as.Date(text, "%d %B %Y"))
  )
  expect_identical(episodes, data.frame(
    number = c(2L, NA), title = c("A long walk", NA), date = as.Date(c("2015-08-04", NA))
  ))
})

test_that("unnamed groups and empty input are converted too", {
  types <- list(group1 = as.numeric)
  expect_identical(ox_capture("1.5", "(.+)", types), data.frame(group1 = 1.5))
  expect_identical(ox_capture(character(), "(.+)", types), data.frame(group1 = numeric()))
})

test_that("missing and repeated names do not break the table", {
  x <- stats::setNames(c("a", "b", "c", "d"), c("one", "one", NA, ""))
  table <- ox_capture(x, "(.)")
  expect_identical(unname(table$group1), c("a", "b", "c", "d"))
  expect_false(anyNA(rownames(table)) || anyDuplicated(rownames(table)) > 0)
})

test_that("each element may have its own pattern", {
  expect_identical(
    ox_capture(c("a1", "2b"), c("(?<l>\\D)(?<d>\\d)", "(?<l>\\d)(?<d>\\D)")),
    data.frame(l = c("a", "2"), d = c("1", "b"))
  )
})

test_that("groups with one name share a column", {
  pattern <- "(?J)(?<n>\\d)x|y(?<n>\\d)"
  expect_identical(ox_capture(c("1x", "y2"), pattern), data.frame(n = c("1", "2")))
  expect_identical(ox_extract_all(c("1x y2", "z"), pattern, "n"), list(c("1", "2"), character()))
})

test_that("bad types are an error", {
  bad <- list(list(other = as.integer), list(as.integer), list(n = 1), list(n = function(x) 1:5))
  for (types in bad) {
    expect_error(ox_capture(c("1", "2"), "(?<n>\\d)", types), class = "oxgrep_argument_error")
  }
})

test_that("a name that is another group's default loses no column", {
  expect_identical(ox_capture("ab", "(?<group2>a)(b)"), data.frame(group2 = "a", group2_1 = "b"))
})
