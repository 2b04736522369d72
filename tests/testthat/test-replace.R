test_each_engine("ox_replace replaces every match, or the first", {
  x <- c("a-b-c", "none", "", NA)
  expect_identical(ox_replace(x, "-", "+"), c("a+b+c", "none", "", NA))
  expect_identical(ox_replace(x, "-", "+", all = FALSE), c("a+b-c", "none", "", NA))
  expect_identical(ox_replace("\u00e9xb", "x*", "-"), "-\u00e9--b-")
})

test_each_engine("a template refers to the match and its groups", {
  expected <- c(
    "[\\0]" = "[Ada Byron]", "\\2, \\1" = "Byron, Ada", "\\g<last>" = "Byron",
    "\\g{first}" = "Ada", "\\g<2>0" = "Byron0", "\\10" = "Ada0", "<\\3>" = "<>", "\\\\1" = "\\1",
    "$1 & %s" = "$1 & %s", "\\U\\1\\E \\2" = "ADA Byron", "\\L\\1 \\U\\2" = "ada BYRON",
    "\\k<last>" = "Byron"
  )
  for (template in names(expected)) {
    replaced <- ox_replace("Ada Byron", "(?<first>\\w+) (?<last>\\w+)(!)?", template)
    expect_identical(replaced, expected[[template]])
  }
  expect_identical(ox_replace("abcdefghijkl", strrep("(.)", 12), "\\g<12>\\1"), "la")
})

test_that("case conversion knows Unicode, and starts afresh at each match", {
  expect_identical(ox_replace("\u00e9t\u00e9 \u0436", "(\\w)", "\\U\\1"), "\u00c9T\u00c9 \u0416")
  expect_identical(ox_replace("\u0250\u0250", "(.+)", "\\U\\1"), "\u2c6f\u2c6f")
  expect_identical(ox_replace("ab cd", "(\\w)(\\w)", "\\1\\U\\2"), "aB cD")
})

test_that("a template that names an unknown group is an error", {
  for (template in c("\\2", "\\g<other>", "\\g<12>", "\\g<n", "\\g<99999999999999999999>")) {
    expect_error(ox_replace("none", "(?<n>a)", template), class = "oxgrep_error")
  }
})

test_that("each element may have its own template", {
  x <- c("a1", "a1", "a1", "none")
  expect_identical(ox_replace(x, "(\\d)", c("<\\1>", "", NA, NA)), c("a<1>", "a", NA, "none"))
  patterns <- c("a", "1", "a", "n")
  expect_identical(ox_replace(x, patterns, letters[23:26]), c("w1", "ax", "y1", "zoze"))
  expect_error(ox_replace(x, "a", c("x", "y")), "replacement", class = "oxgrep_argument_error")
})

test_that("a function is called once, with all the matches in order", {
  seen <- list()
  numbered <- function(matches) {
    seen <<- c(seen, list(matches))
    as.character(seq_along(matches))
  }
  x <- c("a b", NA, "!", "a b", "\u00e9")
  expect_identical(ox_replace(x, "\\w", numbered), c("1 2", NA, "!", "3 4", "5"))
  expect_identical(ox_replace(x, "\\w", numbered, all = FALSE), c("1 b", NA, "!", "2 b", "3"))
  expect_identical(ox_replace(c("ab", "ab", "ab"), c("a", "b", "a"), numbered), c("1b", "a2", "3b"))
  expect_identical(vapply(seen, paste, "", collapse = ""), c("abab\u00e9", "aa\u00e9", "aba"))
})

test_that("what a function returns is literal text, in any encoding", {
  expect_identical(ox_replace("a", "(a)", function(m) "\\1\\U"), "\\1\\U")
  expect_same_text(ox_replace("\u0436a", "a", function(m) as_latin1("\u00e9")), "\u0436\u00e9")
  expect_identical(ox_replace(c("a b", "b"), "\\w", function(m) c(NA, "x", "y")), c(NA, "y"))
})

test_that("a function is not called if nothing matches", {
  expect_identical(ox_replace(c("b", NA), "a", stop), c("b", NA))
})

test_that("a function must return a string for each match", {
  for (result in list(c("x", "y"), NULL, list(1:2, 2, 3), sum)) {
    expect_error(ox_replace("aaa", "a", function(m) result), class = "oxgrep_argument_error")
  }
})

test_that("a function may fail or jump out, and the next call works", {
  failure <- errorCondition("100%s%n", class = "mine")
  expect_error(ox_replace("a", "a", function(m) stop(failure)), "100%s%n", class = "mine")
  expect_identical(callCC(function(leave) ox_replace("a", "a", function(m) leave("left"))), "left")
  expect_identical(ox_replace("a", "a", toupper), "A")
})

test_that("a function may call oxgrep again, and even empty its cache", {
  nested <- function(words) {
    ox_cache_clear()
    gc()
    gsub("^(.)", "<\\1>", ox_replace(words, "\\w+", toupper))
  }
  expect_identical(ox_replace(c("ab cd", "ef"), "\\w+", nested), c("<A>B <C>D", "<E>F"))
})

test_that("all must be TRUE or FALSE", {
  for (all in list(NA, "yes", NULL, c(TRUE, FALSE))) {
    expect_error(ox_replace("a", "a", "b", all = all), "all", class = "oxgrep_argument_error")
  }
})

test_that("I() makes a replacement literal", {
  expect_silent(path <- ox_replace("PATH", "(PATH)", I("C:\\data\\1\\")))
  expect_identical(path, "C:\\data\\1\\")
  texts <- c("\\0", "\\n", NA)
  expect_identical(ox_replace(c("a", "b", "a"), c("a", "b", "a"), I(texts)), texts)
  expect_identical(ox_replace(factor("a"), "a", I("\\0")), "\\0")
  expect_identical(ox_replace_many("a1", I(c("\\d" = "\\n")), fixed = FALSE), "a\\n")
})

test_that("a backslash that is dropped before a letter gives one warning, which names I()", {
  expect_warning(path <- ox_replace("PATH", "PATH", "C:\\data\\new"), "`\\\\d`.*I\\(\\)")
  expect_identical(path, "C:datanew")
  for (template in c("\\n", "\\1\\t", "C:\\Users", "\\\u00e9", "\\\\\\a", "\\good")) {
    expect_warning(ox_replace("a", "(a)", template), class = "oxgrep_replacement_warning")
    expect_length(capture_warnings(ox_replace(c("a", "b"), c("(a)", "(b)"), rep(template, 2))), 1)
    expect_warning(ox_replace_many("a", c("(a)" = template), fixed = FALSE), "I\\(\\)")
  }
  for (template in c("\\\\n", "\\.\\$", "\\U\\1\\E", "\\L\\g<1>", "\\")) {
    expect_silent(ox_replace("a", "(a)", template))
  }
  expect_silent(ox_replace_many("a", c(a = "C:\\data")))
})
