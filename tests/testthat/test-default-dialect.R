# Every string of up to `size` of the `characters`.
all_strings <- function(characters, size) {
  unlist(lapply(seq_len(size), function(n) do.call(paste0, expand.grid(rep(list(characters), n)))))
}

test_that("a doubled word in the default dialect is found in Rust", {
  patterns <- c(
    "\\b(\\w+) \\1\\b", "\\b(\\w+)\\s+\\1\\b", "(\\b\\w+\\b) \\1", "(\\w+) \\1",
    "\\<([[:alpha:]]+)\\W+\\1\\>", "^(\\w+) \\1$"
  )
  short <- all_strings(c("a", "b", " "), 6)
  subjects <- list(short, chartr("b", "\u00e9", short))
  calls <- c(
    cross_calls(c("grepl", "regexpr"), patterns, subjects),
    cross_calls("gsub", patterns, "<\\1>", subjects)
  )
  expect_as_base(calls, native = TRUE)
})

test_that("a back-reference in a pattern that fills the text in one way is followed in Rust", {
  patterns <- c("^(.).*\\1$", "^(.+)\\1$", "^(.)(.).?\\2\\1$", "^(a.{1,2})b\\1$")
  subjects <- list(all_strings(c("a", "b"), 7), all_strings(c("a", "\u00e9"), 5))
  expect_as_base(cross_calls("gsub", patterns, "<\\1|\\2>", subjects), native = TRUE)
})

test_that("back-references that TRE gets wrong keep its answers", {
  patterns <- c("(.+)\\1", "(.).*\\1", "(\\w+)\\s+\\1", "(\\w+?) \\1", "(a)?b\\1", "(\\S+) \\1\\b")
  subjects <- list(all_strings(c("a", "b", " ", "-"), 5))
  expect_as_base(cross_calls("gsub", patterns, "<\\1>", subjects), engines = "auto")
})

test_that("lazy fields with one separator are cut in Rust", {
  fields <- c("(.*?);(.*?);", ".*?;(.*?);", "(.*?);.*?;(.*?);")
  patterns <- c(outer(outer(c("", "^"), fields, paste0), c(".*$", "(.*)", "(.+)$"), paste0))
  subjects <- list(all_strings(c("a", ";", "\u00e9"), 6))
  expect_as_base(cross_calls("sub", patterns, "<\\1|\\2|\\3>", subjects), native = TRUE)
})

test_that("lazy fields that TRE cuts otherwise keep its answers", {
  patterns <- c(
    "^(.*?)[;,](.*?)[;,](.*)$", "^(.*?),(.*?);.*$", "^(.*?);.*?;.*$", "^(.+?);(.+?);.*$",
    "^(.*?);(.*?);(.*?)$"
  )
  subjects <- list(all_strings(c("a", ";", ","), 6))
  expect_as_base(cross_calls("sub", patterns, "<\\1|\\2|\\3>", subjects), engines = "auto")
})

test_that("whole words of one class are found as base R finds them", {
  patterns <- paste0("\\b", c("\\w+", "\\w{2,3}", "[a\u00e9]{2}", "\\d{1,2}", "[a-]+"), "\\b")
  subjects <- lapply(list(c("a", "1", "-"), c("a", "1", "\u00e9", "\u2014")), all_strings, 4)
  expect_as_base(calls_of_all(patterns, subjects, DIALECTS))
})

test_that("common patterns with lazy repeats or repeated groups are answered in Rust", {
  patterns <- c(
    "^(([^;]*);){2}.*$", "^(.+?);(.+?);", "^(a|ab|b)?(.*?)(ab|b;|;)?$", "(.*?)[;b](.*)",
    "; {0,2}(a[^;]{1,100}?)(?:b|;b)", "(a)(?:;(b+)|)(?:;(b+)|)", "(.*?);(.*?);(.*?)"
  )
  short <- all_strings(c("a", "b", ";"), 6)
  subjects <- list(short, chartr("b", "\u00e9", short))
  expect_as_base(cross_calls("sub", patterns, "<\\1|\\2|\\3>", subjects), native = TRUE)
})

test_that("the ways through a pattern are ranked as TRE ranks them", {
  patterns <- c(
    last_joint_first = "(a|ab)(b;|;|)(;*)",
    last_alternative_apart = "(;|.|.*?)?(b)",
    early_after_lazy = "^(.*?);(.*);(.*)$",
    set_of_one_item = "^;(.*?)[a-b](.*)$",
    set_of_two_items = "^;(.*?)[ab](.*)$",
    early_round = "^(aa|a|b)+",
    counted_round = "^(.*){1,2}",
    stale_inner_group = "((a)|b)*",
    first_empty_way = "^(a*)*(b?)?",
    cut_off_by_a_match = "a.*;|a.*?b",
    not_cut_off = ";(.*?);",
    repeat_of_nothing = "^(?:.?|;(a))(?:)?(;*|b)?b",
    later_start_ends_first = "a.*?;|b"
  )
  short <- all_strings(c("a", "b", ";"), 5)
  subjects <- list(short, c(short, "\u00e9"))
  expect_as_base(cross_calls("regexec", patterns, subjects), native = TRUE)
})

test_that("random ambiguous patterns keep TRE's answers", {
  withr::local_seed(1)
  n <- 150
  run <- function() {
    paste0(
      pick(n, c("a", "b", ";", ".", "[ab]", "[^;]")),
      pick(n, c("", "", "", "*", "+", "?", "*?", "+?", "{1,2}?"))
    )
  }
  group <- function() {
    body <- paste0(run(), pick(n, c("", "|")), run(), pick(n, c("", "", "|", "|a")))
    paste0(pick(n, c("(", "(", "(?:")), body, ")", pick(n, c("", "", "", "?", "*", "{2}")))
  }
  patterns <- paste0(pick(n, c("", "^")), group(), run(), group(), pick(n, c("", "$")))
  subjects <- list(all_strings(c("a", "b", ";"), 4), all_strings(c("a", "\u00e9", ";"), 3))
  expect_as_base(cross_calls("regexec", patterns, subjects), engines = c("auto", "tagged"))
})

test_that("a text with more states than are kept gives the same matches", {
  withr::local_seed(1)
  characters <- pick(3e4, c("a", "b", ";", LETTERS, "\u4e2d"), c(40, 40, 1, rep(0.1, 27)))
  x <- paste(characters, collapse = "")
  pattern <- paste0("(a[ab]{12}|ab)(b*?);|", paste(LETTERS, collapse = "a|"))
  expect_as_base(alist(gsub(pattern, "<\\1|\\2>", x)), native = TRUE, engines = "tagged")
})

test_that("a text that needs a new state at every character goes to base R", {
  withr::local_seed(1)
  x <- paste0(paste(pick(3e4, c("a", "b")), collapse = ""), "a", strrep("b", 20), ";")
  call <- quote(sub("^(.*?)(a.{20}|ab);", "\\2", x))
  expect_identical(count_hand_overs(found <- eval(call, drop_ins_of("oxgrep", environment()))), 1L)
  expect_identical(found, eval(call, drop_ins_of("base", environment())))
})
