# tools/random-calls.R runs many more. These seeds avoid the few calls that hang base R.
for (seed in seq_along(all_engines())) {
  engine <- all_engines()[seed]
  test_that(paste("random calls agree with base R on the engine", engine), {
    calls <- withr::with_seed(seed, random_calls(if (on_cran()) 500 else 3000))
    # Each call is made twice.
    handed_over <- count_hand_overs(expect_as_base(calls, engines = engine)) / 2
    expect_lt(handed_over / length(calls), 0.35)
  })
}

test_that("the comparison notices each kind of difference", {
  differs <- function(theirs, ours) {
    base <- outcome_of(substitute(theirs), parent.frame())
    !is.null(difference_from(base, substitute(ours), parent.frame()))
  }
  expect_true(differs(1L, 1))
  expect_true(differs("\u00e9", as_latin1("\u00e9")))
  expect_true(differs(warning("text"), "text"))
  expect_true(differs(stop("text"), stop("a hint, then text")))
  expect_false(differs(stop("text"), stop("text, then a hint")))
  expect_true(differs(list("a", "a"), rep(list("a"), 2)))
  expect_true(differs(stop("'Out of memory'"), stop("'Out of memory'")))
  expect_true(differs(stop("'Out of memory'"), forced$engine))
  expect_false(differs(stop("'Out of memory'"), "an answer"))
  expect_false(differs(stop("'Out of memory'"), oxgrep:::abort("limit", "Too large.")))
})
