test_each_engine("ox_count counts matches that do not overlap", {
  expect_identical(ox_count(c("aaaaa", "b", "", NA), "aa"), c(2L, 0L, 0L, NA))
  expect_identical(ox_count("aaaaa", "(?=aa)"), 4L)
})

test_each_engine("later searches see the text before them", {
  expect_identical(ox_count("aaa aa", "^a"), 1L)
  expect_identical(ox_count("aaa aa", "\\ba"), 2L)
  expect_identical(ox_count("aaa aa", "\\Ga"), 3L)
})

test_each_engine("an empty match counts once at each place between characters", {
  expect_identical(ox_count(c("", "ab", "\u00e9\U0001f600", "axb"), "x*"), c(1L, 3L, 3L, 4L))
})
