skip_on_cran()

test_that("on this version of R, the probes find nothing to hand over", {
  handed_over <- in_fresh_r({
    oxgrep:::describe_r(needs_probing = TRUE)
    count_hand_overs(lapply(calls_of_all("(a)", SUBJECTS[1:2]), eval, globalenv()))
  })
  expect_identical(handed_over, 0L)
})

test_that("on an R that answers differently, just the affected calls go to base R", {
  result <- in_fresh_r({
    change_base("strsplit", function(answer) lapply(answer, c, "extra"))
    oxgrep:::describe_r(needs_probing = TRUE)
    answers <- list(strsplit("a b", " +"), gsub(" +", "", "a b"))
    rules <- ox_cache_info()$handed_over
    list(answers, rep(rules$rule, rules$calls))
  })
  expect_identical(result, list(list(list(c("a", "b", "extra")), "ab"), "r_version"))
})
