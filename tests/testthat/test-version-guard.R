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

test_that("only the kind of call being made is probed, once, and the cache shows no trace", {
  result <- in_fresh_r({
    probed <- character()
    suppressMessages(trace(
      "passes_probes", quote(probed <<- c(probed, paste(name, dialect, mode))),
      where = asNamespace("oxgrep"), print = FALSE
    ))
    oxgrep:::describe_r(needs_probing = TRUE)
    for (turn in 1:2) {
      grepl("a", "a")
      gsub("a", "", "\u00e9", perl = TRUE)
    }
    list(probed, oxgrep:::rust_cache_usage()$patterns)
  })
  expect_identical(result, list(c("grepl default ascii", "gsub perl unicode"), 2))
})

test_that("an answer that differs only beyond ASCII is distrusted in a long column too", {
  result <- in_fresh_r({
    change_base("gsub", function(answer) chartr("\u00e9", "e", answer))
    oxgrep:::describe_r(needs_probing = TRUE)
    gsub("[0-9]+", "", paste0("\u00e9", 1:1000))
  })
  expect_identical(result, rep("e", 1000))
})
