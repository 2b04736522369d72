skip_if_not_installed("stringr")
skip_if_not(oxgrep:::is_compared("stringr"))

sides <- stringr_sides()

differences_in <- function(calls) {
  as.character(unlist(lapply(calls, difference_from_stringr, sides)))
}

# Each call gives stringr's outcome, and this many go to stringr, wholly or in part.
expect_as_stringr <- function(calls, handed_over = 0L) {
  count <- count_hand_overs(differences <- differences_in(calls))
  expect_identical(differences, character())
  expect_identical(count, as.integer(handed_over))
}

with_values <- function(calls, ...) {
  lapply(calls, function(call) do.call(substitute, list(call, list(...))))
}

matches_of <- function(x, patterns) {
  lapply(patterns, function(pattern) call("str_match_all", x, pattern))
}

rule_of <- function(call) {
  ox_cache_clear()
  outcome_of(call, sides$ours)
  rules <- ox_cache_info()$handed_over
  rules$rule[rules$calls > 0]
}

test_that("every function that takes a pattern answers in Rust", {
  x <- c(one = "Tea, 2 \u00e9clairs", two = NA, three = "", four = "a,,b 10")
  calls <- alist(
    str_detect(x, p), str_starts(x, p), str_ends(x, p, negate = TRUE), str_subset(x, p),
    str_which(x, p), str_count(x, p), str_locate(x, p), str_locate_all(x, p), str_extract(x, p),
    str_extract_all(x, p), str_extract_all(x, p, simplify = TRUE), str_replace(x, p, "<\\0>"),
    str_replace_all(x, p, c("1", "2", "3", NA)), str_remove(x, p), str_remove_all(x, p),
    str_split(x, p), str_split(x, p, 2, NA), str_split_i(x, p, -2), str_split_fixed(x, p, 3)
  )
  patterns <- alist("\\d+|,", fixed(","), regex("^t|\u00c9", TRUE), c("a", ".", "^", ","))
  for (pattern in patterns) expect_as_stringr(with_values(calls, x = x, p = pattern))
  expect_as_stringr(list(
    call("str_match", x, "(?<word>\\w+)(,)?"), call("str_extract", x, "(\\d)(0)?", group = 2),
    call("str_split_1", x[[1]], ",? "), call("word", x, 2), call("word", x, 1:4, -1, sep = "\\W"),
    call("str_count", x), call("str_split", x, ""), call("str_detect", factor(x), "a"),
    call("str_remove", c(1e5, 12.5), "\\D"), call("str_detect", "ab", c("a", "c"))
  ))
})

test_that("lines end where ICU ends them", {
  x <- c("a\n", "a\r\n", "a\r\nb\rc", "a\u2028", "a\vb\u0085", "\r\n\r\n")
  patterns <- c("$", "a$", "\\Z", ".+", "(?s).", "(?s)a.*\\s", "(?m)$", "(?m)^", "(?m)^.*$", "\\R")
  expect_as_stringr(matches_of(x, patterns))
})

test_that("classes, sets and the edges of words are ICU's", {
  x <- c("a\u00adb \u0301c", "$5 + \u0663\u00b2", "[x]-&\u2019", "\u4e2d\U0001f600\ufe0fz")
  expect_as_stringr(matches_of(x, c(
    "\\w+", "\\b", "\\B.", "\\b\\w+\\b", "[:alpha:]+", "[:^alpha:]", "[^:alpha:]",
    "[[:punct:]]", "\\p{Han}",
    "[a[bc]]", "[^[0-9]]", "[\\w&&[^a]]", "[[a-z]-[b]]", "[+--/]", "[\\w-.]", "[\\b]", "\\y|\\$",
    "(?x) [ a b ] # c", "(?<=\\w{1,3})\\W", "\\X"
  )))
})

test_that("a run of literals is folded in full, and fixed() has its own rule", {
  x <- c("STRASSE", "Stra\u00dfe", "\ufb01n", "\u212a", "\u0130", "\u0131", "sss\u00df")
  patterns <- c("ss", "\u00df", "fin", "s{2}", "[\u00dfx]", "k", "i", "\\p{Lu}", "[^k]")
  expect_as_stringr(matches_of(x, paste0("(?i)", patterns)))
  expect_as_stringr(lapply(c("ss", "k", "i"), function(text) {
    call("str_count", x, call("fixed", text, ignore_case = TRUE))
  }))
})

test_that("replacements are read as stringr reads them", {
  templates <- c("\\2\\1", "\\10", "$1", "\\n\\\\", "a\\", NA)
  expect_as_stringr(lapply(templates, function(by) call("str_replace", c("ab", "c"), "(a)(b)", by)))
  expect_as_stringr(alist(
    str_replace_all(c("ab", NA), c(a = "b", b = "c")), str_remove_all("a.", fixed(c(. = "\\1"))),
    str_replace_all(c("ab a", NA), "a", toupper), str_replace(c("ab", "c"), "a", ~ strrep(.x, 2))
  ))
})

test_that("a function has its effects once, even where stringr must finish the call", {
  counting <- quote(local({
    calls <- 0L
    text <- tryCatch(
      str_replace_all("a a", "a", function(m) rep(calls <<- calls + 1L, length(m))),
      error = conditionMessage
    )
    list(text, calls)
  }))
  expect_as_stringr(list(counting), handed_over = 1L)
})

test_that("results are marked as stringr marks them", {
  x <- c(`Encoding<-`("\u00e9", "unknown"), iconv("\u00e9", "UTF-8", "latin1"), "\u00e9")
  calls <- alist(
    str_remove(x, "z"), str_remove(x, fixed("z")), str_subset(x, "."), str_split(x, "z"),
    str_subset(x, fixed("\u00e9")), str_replace(x, "z", toupper), str_replace_all(x, "z", toupper)
  )
  expect_as_stringr(with_values(calls, x = x))
  # R wraps a long vector to change its attributes, and stringi then copies its strings.
  long <- rep(x, 30)
  expect_as_stringr(with_values(calls, x = unname(stats::setNames(long, seq_along(long)))))
  calls <- c(calls, alist(str_pad(x, 2), str_subset(x, fixed("b")), str_subset(x, "b")))
  for (awkward in c("a\xffb", "\xef\xbb\xbfb\xc3\xa9")) {
    long[[1]] <- awkward
    wrapped <- unname(stats::setNames(long, seq_along(long)))
    expect_identical(differences_in(with_values(calls, x = wrapped)), character())
  }
})

test_that("only the awkward strings of a long column go to stringr", {
  x <- c("\ufeffa b", "a\xff b", paste("a", 1:2000))
  calls <- alist(
    str_detect(x, "^a"), str_which(x, "b"), str_subset(x, "b|77"), str_match(x, "(.) (.)"),
    str_split(x, " "), str_replace_all(x, c(a = "b", b = "cc")), str_locate(x, " ")
  )
  expect_as_stringr(with_values(calls, x = x), handed_over = length(calls))
  refusal <- oxgrep:::rust_str_count(x, "a", "1.6")
  expect_identical(refusal$elements, 1:2)
})

test_that("the defects of ICU and stringi are kept", {
  expect_as_stringr(matches_of("ab", c("\\w*\\b\\b", "((?<n>a))", "(?<=a??)b")), handed_over = 3L)
})

test_that("odd arguments get stringr's own answer", {
  expect_identical(differences_in(alist(
    str_split_i("a", "a"), str_extract(stop("first"), "a", stop("third")), word("a", 1, -2),
    str_count("ab", structure("", own = 1)), str_replace("a", "a", NA), str_detect(list("a"), "a"),
    str_replace_all(c(x = "a", y = "b", z = "c"), c(a = "1", b = "2")), str_detect("a", NA)
  )), character())
})

test_that("each hand-over has its rule", {
  expect_identical(rule_of(quote(str_detect("a", coll("a")))), "collation")
  expect_identical(rule_of(quote(str_detect("a", "a{"))), "malformed_pattern")
  for (flags in c("(*-)", "(*i)a", "(*s:a)")) {
    expect_identical(rule_of(call("str_detect", "a", flags)), "malformed_pattern")
  }
  expect_identical(rule_of(quote(str_detect("a", "\\Ga"))), "icu_syntax")
  expect_identical(rule_of(quote(str_count("\U0001f1e9\U0001f1ea"))), "icu_character")
  expect_identical(rule_of(quote(str_extract("\ufeffa", "."))), "byte_order_mark")
  expect_identical(rule_of(quote(str_replace("a", "a", "\\1"))), "replacement")
  expect_identical(rule_of(quote(str_detect(1:3, c("a", "b")))), "arguments")
})

test_that("random calls agree with stringr on every engine", {
  skip_on_cran()
  withr::local_seed(19)
  for (engine in all_engines()) {
    calls <- replicate(200, random_stringr_call(), simplify = FALSE)
    count <- count_hand_overs(differences <- with_engine(engine, differences_in(calls)))
    expect_identical(differences, character())
    expect_lt(count, 0.75 * length(calls))
  }
})
