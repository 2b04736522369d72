test_against_base("regexpr")
test_against_base("gregexpr")

test_that("capture matrices have base R's shape with no match, no input and NA", {
  patterns <- c("(a)(?<second>b)?", "(?<caf\u00e9>a)", "()", "(?:a)", "(?=(a))", "(z)")
  subjects <- list(character(), NA, "", "z", c("ab a", NA, "\u00e9ab"))
  expect_as_base(cross_calls(c("regexpr", "gregexpr"), patterns, subjects, perl = TRUE))
})

test_that("groups past the 127th keep their names, where base R before 4.4 fails", {
  pattern <- paste0("(?<n", 1:150, ">.)", collapse = "")
  found <- regexpr(pattern, strrep("a", 150), perl = TRUE)
  expect_identical(attr(found, "capture.start")[1, ], stats::setNames(1:150, paste0("n", 1:150)))
})

test_that("attributes come in base R's order, so results print the same", {
  calls <- cross_calls(
    SEARCH_FUNCTIONS[-(1:2)], c("a", "(?<n>a)(b)?", "(a)"),
    list(c("ab", "z", NA), c("\u00e9a", "z", NA)),
    flags = c(MODES, with_flag(MODES, useBytes = TRUE))
  )
  printed <- lapply(calls, function(call) bquote(utils::capture.output(print(.(call)))))
  expect_as_base(printed, engines = "auto")
})

test_that("changing one element of a result changes no other", {
  edit <- quote({
    found <- gregexpr("a", c("a", "a", "z", "z", "ba"))
    found[[1]][1] <- 9L
    attributes(found[[3]])[[1]][1] <- 9L
    attributes(found[[5]])[[2]][1] <- "edited"
    list(found, gregexpr("a", c("a", "z")))
  })
  expect_as_base(list(edit), native = TRUE)
})

test_that("brackets that mix negated and POSIX classes follow PCRE2 on wide characters", {
  patterns <- c("[\\W[:space:]]", "[^\\S[:alnum:]]", "[[:^alpha:][:punct:]]", "[[:digit:]\\D]")
  expect_as_base(cross_calls("regexpr", patterns, "a\u03c3 1", perl = TRUE), native = TRUE)
})

test_that("a look-ahead at the start misses what it misses in base R, under every engine", {
  expect_as_base(cross_calls("regexpr", c("(?=a)(b+.|\\wa|)?a+", "(?=a)b?a"), "1a", perl = TRUE))
})

test_that("match objects do not share their lengths, which data.table could change in place", {
  for (locate in list(gregexpr, regexec, gregexec)) {
    for (x in list(c("a", "a", "b", "b", NA, NA), rep(c("a", "b", NA), 100))) {
      expect_false(shares_elements(lapply(locate("a", x), attr, "match.length")))
    }
  }
})
