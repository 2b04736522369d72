skip_if_not_installed("stringr", "1.5.0")

test_that("the verbs agree with their counterparts in stringr", {
  x <- unname(MULTILINGUAL_TEXT)
  for (pattern in REALISTIC_PATTERNS) {
    expect_alike <- function(ours, theirs) expect_identical(ours, theirs, label = pattern)
    expect_alike(ox_subset(x, pattern), stringr::str_subset(x, pattern))
    expect_alike(ox_subset(x, pattern, TRUE), stringr::str_subset(x, pattern, TRUE))
    expect_alike(ox_remove(x, pattern), stringr::str_remove_all(x, pattern))
    expect_alike(ox_remove(x, pattern, all = FALSE), stringr::str_remove(x, pattern))
    expect_alike(ox_locate(x, pattern), as.data.frame(stringr::str_locate(x, pattern)))
    # ox_split() makes no empty field at an empty match.
    if (!all(nzchar(ox_matches(x, pattern)$match))) next
    expect_alike(ox_field(x, pattern, 2), stringr::str_split_i(x, pattern, 2))
    expect_alike(ox_field(x, pattern, -1), stringr::str_split_i(x, pattern, -1))
    expect_alike(
      unname(as.matrix(ox_separate(x, pattern, letters[1:3]))),
      stringi::stri_split_regex(x, pattern, n = 3, simplify = NA)
    )
  }
})

test_that("white space is what it is in stringr", {
  characters <- intToUtf8(1:0x3100, multiple = TRUE)
  x <- paste0(characters, "a", characters, characters, "b", characters)
  for (side in c("both", "left", "right")) {
    expect_identical(ox_trim(x, side), stringr::str_trim(x, side))
  }
  expect_identical(ox_squish(x), stringr::str_squish(x))
})
