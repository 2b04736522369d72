test_each_engine("ox_matches gives a row per match, with positions and then groups", {
  expect_identical(
    ox_matches(c("\u00e91 b", "!", NA, "c33"), "(?<letter>\\p{L})(\\d+)?"),
    data.frame(
      element = c(1L, 1L, 4L), start = c(1L, 4L, 1L), end = c(2L, 4L, 3L),
      match = c("\u00e91", "b", "c33"), letter = c("\u00e9", "b", "c"), group2 = c("1", NA, "33")
    )
  )
})

test_that("without groups it is easyGregexpr's table", {
  expect_identical(ox_matches(SUBJECTS$utf8, "[a-z]+"), easyGregexpr("[a-z]+", SUBJECTS$utf8))
})

test_that("types convert groups, also when nothing matches", {
  types <- list(n = as.integer)
  expect_identical(ox_matches("a1 b22", "(?<n>\\d+)", types)$n, c(1L, 22L))
  expect_identical(ox_matches("none", "(?<n>\\d+)", types)$n, integer())
})

test_that("an empty match ends before it starts", {
  expect_identical(
    ox_matches("a", "\\b"),
    data.frame(element = 1L, start = 1:2, end = 0:1, match = "")
  )
})

test_that("rows stay in order when elements have their own patterns", {
  found <- ox_matches(c("a1a", "a1a", "ab"), c("a", "\\d", "a"))
  expect_identical(found$element, c(1L, 1L, 2L, 3L))
  expect_identical(found$start, c(1L, 3L, 2L, 1L))
})

test_that("a group named like a position column does not hide it", {
  found <- ox_matches("x9", "(?<start>\\d)")
  expect_identical(found[c("start", "start_1")], data.frame(start = 2L, start_1 = "9"))
})
