starts <- function(x, pattern) ox_matches(x, pattern)$start

test_each_engine("a carriage return ends a line", {
  expect_identical(ox_extract("id: 7\r\nx: 8", "id: (.*)", 1), "7")
  x <- c("a.csv\r\n", "a.csv\r", "a.csv\n", "a.csv\n\r", "a.csv\r\r\n", "a.csv\rb")
  expect_identical(ox_detect(x, "csv$"), rep(c(TRUE, FALSE), each = 3))
  expect_identical(ox_extract_all("a\r\nb\rc\nd\r\n", "(?m)^\\w$"), list(c("a", "b", "c", "d")))
  expect_identical(starts("a\r\n\rb\r", "(?m)^"), c(1L, 4L, 5L))
  expect_identical(ox_count("a\r\n", "(?s)."), 3L)
})

test_each_engine("`$` does not hold inside CRLF", {
  expect_identical(ox_replace("a\r\nb", "$", ";", multiline = TRUE), "a;\r\nb;")
  expect_identical(ox_replace("a\r\n", "$", ";"), "a;\r\n;")
  expect_identical(ox_remove("a \r\nb ", "(?m)\\s+$"), "a\r\nb")
  expect_identical(ox_extract_all("a\r\nb", "(?m).*$"), list(c("a", "", "b", "")))
  expect_false(ox_detect("a;\r\nb;", "(?m)(?<!;)$"))
})

test_each_engine("`$` holds inside CRLF for a pattern that looks for the CR", {
  for (pattern in c("\\r+$", "[ \\r]$", "(\\r|x)$", "(?<=\\r)$", "\\r *$", "a[^\\n]$")) {
    expect_true(ox_detect("a\r\nb", pattern, multiline = TRUE), label = pattern)
  }
  expect_identical(ox_replace(c("a\r", "a\r\n"), "\\r$", ""), c("a", "a\n"))
  expect_identical(ox_replace("a\r\nb\r\nc", "(?m)\\r$", ""), "a\nb\nc")
})

test_that("a long column has the line ends of a short one", {
  x <- paste0(seq_len(30000), " a.csv", c("", "\r", "\r\n", "\rb"))
  expected <- rep(c(TRUE, TRUE, TRUE, FALSE), 7500)
  expect_identical(ox_detect(x, "csv$"), expected)
  expect_identical(ox_which(x, c("q$", "r$", "s$", "t$", "v$")), ifelse(expected, 5L, NA))
})

test_that("the drop-ins keep PCRE2's reading", {
  x <- c("a\r\n", "b&", "\u2764\ufe0flove", "\U0001F680\U0001F30D")
  for (pattern in c("a$", ".", "(?m)^.", "[a-z&&[^a]]", "\\blove", "\\X", "(.)(?C1)(?C3)")) {
    expect_identical(gsub(pattern, "-", x, perl = TRUE), base::gsub(pattern, "-", x, perl = TRUE))
  }
})

members <- function(pattern) {
  paste(ox_extract_all("abcde[]()&+,-./09_A", pattern)[[1]], collapse = "")
}

test_that("&& and -- are operators between two operands", {
  expect_identical(ox_extract_all("abc", "[a-z&&[^aeiou]]"), list(c("b", "c")))
  expect_identical(ox_replace("it's ok!", "[\\p{P}--[']]", ""), "it's ok")
  expected <- c(
    "[a-e--c]" = "abde", "[ab--b]" = "a", "[[a-d]&&[c-e]]" = "cd", "[\\w--\\d--a-d]" = "e_A",
    "[a-e--[b-d]&&a-c]" = "a", "[^\\W--\\p{P}]" = "abcde[]()&,-./09_A", "[0[a-e&&b]]" = "b0",
    "[[:alpha:]&&[:upper:]]" = "A", "(?i)[a-c--B]" = "acA", "[\\p{Pd}\\d---]" = "09",
    "[a-e&&[b][d]]" = "bd"
  )
  expect_identical(vapply(names(expected), members, ""), expected)
})

test_that("any other set means what it does to PCRE2", {
  x <- c("a&b+c,-./", "[(12]", "[12]--[3]", "x] a] [1--2]")
  for (pattern in c(
    "[&&]", "[a&&]", "[&&a]", "[^&&a]", "[+--]", "[+--/]", "[--/]", "[a-c--]", "[a-c---]", "[[(]",
    "[[][0-9]+]", "[a[x]]", "[[][0-9]+]--[[][0-9]]", "[[]\\d--\\d[]]", "[a\\&&b]", "[a\\Q&&\\Eb]",
    "[a-z&&[^b]", "[a]&&[b]"
  )) {
    expected <- base::regmatches(x, base::gregexpr(pattern, x, perl = TRUE))
    expect_identical(ox_extract_all(x, pattern), expected, label = pattern)
  }
})

test_each_engine("\\X takes one emoji, flag or letter with its marks", {
  clusters <- c(
    "\U0001F680", "\U0001F30D", "\U0001F469\u200d\U0001F52C", "\U0001F1E9\U0001F1EA",
    "\U0001F1EB\U0001F1F7", "e\u0301\u0323", "\r\n", "\u0915\u094d\u0937\u093f"
  )
  expect_identical(ox_extract_all(paste(clusters, collapse = ""), "\\X"), list(clusters))
  expect_identical(ox_count("a\r\n\r", "\\X"), 3L)
  expect_false(ox_detect("e\u0301", "\\X\\X"))
})

test_each_engine("a mark goes with the character before it at the edge of a word", {
  x <- c("\u2764\ufe0flove", "love\u200e!", "e\u0301love", "love\u0301", "love\u00adly")
  expected <- c(TRUE, FALSE, FALSE, FALSE, FALSE)
  expect_identical(ox_detect(x, "\\blove\\b"), expected)
  expect_identical(ox_detect(x, ox_pattern("love", whole_word = TRUE)), expected)
  expect_identical(ox_extract(x[[1]], "\\b\\w+\\b"), "love")
  expect_true(ox_detect("\u2764\ufe0f", ox_pattern("\u2764", whole_word = TRUE)))
  expect_identical(starts(paste0(" ", strrep("\u0301", 5000), "a"), "\\b"), c(5002L, 5003L))
})

test_each_engine("a look-behind may vary in length up to a bound", {
  x <- paste0("total:", strrep(" ", 0:4), "9")
  expect_identical(ox_extract(x, "(?<=total:\\s{1,3})\\d"), c(NA, "9", "9", "9", NA))
  expect_identical(ox_extract(x, "(?<!:\\s{1,3})\\d"), c("9", NA, NA, NA, "9"))
  expect_identical(ox_extract("a\r\nb", "(?<=a\\R)."), "b")
  groups <- ox_capture("sum \u00e9 9", "(?<=(?:(?<long>total)|(?<short>sum)) (.{1,5}))(\\d)")
  expect_identical(unlist(groups, use.names = FALSE), c(NA, "sum", "\u00e9 ", "9"))
  expect_identical(ox_extract("aaab", "(?<=(a{1,3}))b", 1), "a")
  x <- c("a bb ccc 1", "bb ccc 1")
  expect_identical(ox_detect(x, "(?<=(?:[a-z]{1,40} {1,40}){3})1"), c(TRUE, FALSE))
  expect_true(ox_detect(paste0("a", strrep("-", 900), "b"), "(?<=a.{0,1000})b"))
})

test_that("a look-behind without a bound is an error that says so", {
  for (pattern in c("(?<=a+)b", "(?<!a{2,})b", "(?<=\\X)b")) {
    expect_error(ox_detect("ab", pattern), "look-behind", class = "oxgrep_pattern_error")
  }
})

test_that("\\u and \\U name a character", {
  x <- "caf\u00e9 \U0001F680"
  expect_identical(ox_extract(x, "\\u00E9 \\U0001f680"), "\u00e9 \U0001F680")
  expect_identical(ox_extract(x, "\\ud83d\\ude80"), "\U0001F680")
  expect_identical(ox_extract_all(x, "[\\u00e0-\\u00ff\\u0061]"), list(c("a", "\u00e9")))
  for (pattern in c("\\u00e", "C:\\Users", "\\ud83d", "\\U00110000", "[\\u0062-\\u0061]")) {
    expect_error(ox_detect(x, pattern), class = "oxgrep_pattern_error")
  }
})

test_that("the caret finds a mistake beside the syntax that PCRE2 lacks", {
  sound <- "\\u00e9\\p{Letter}[\\w--\\d](?<=a{1,2})"
  for (mistake in c("(", "\\p{Letterr}", "\\2", "(?<=a*)")) {
    error <- expect_error(ox_pattern(paste0(sound, mistake)), class = "oxgrep_pattern_error")
    expect_identical(error$position, nchar(sound) + 1L)
  }
})

test_that("thousands of alternatives can stand inside or beside look-around", {
  withr::local_seed(1)
  words <- random_runs(15000, letters, 6:12)
  x <- c(paste0("1", words[[14000]], "2"), "1nothing2", paste0("\u00e9 1", words[[3]], "2"))
  found <- function(form, ...) ox_extract(x, sprintf(form, paste(words, collapse = "|")), ...)
  expect_identical(found("\\d(?=%s)"), c("1", NA, "1"))
  expect_identical(found("\\d(?!%s)"), c("2", "1", "2"))
  expect_identical(found("(?<=%s)\\d"), c("2", NA, "2"))
  expect_identical(found("(?i)(?<!%s)2"), c(NA, "2", NA))
  expected <- c(words[[14000]], NA, words[[3]])
  expect_identical(found("(?<![a-z])(?:%s)(?![a-z])"), expected)
  expect_identical(found("1(?=(%s))", 1), expected)
  expect_identical(ox_extract(x, paste0("(?<=1)", words, "(?=2)", collapse = "|")), expected)
  expect_identical(found("(?<=1(%s))2", 1), expected)
})
