pattern_error <- function(pattern) {
  tryCatch(ox_pattern(pattern), oxgrep_pattern_error = identity)
}

message_lines <- function(error) {
  base::strsplit(conditionMessage(error), "\n", fixed = TRUE)[[1]]
}

test_that("the error has a class, the pattern, a caret and a hint", {
  error <- pattern_error("a(b")
  expect_s3_class(error, c("oxgrep_pattern_error", "oxgrep_error"))
  expect_identical(error[c("pattern", "position")], list(pattern = "a(b", position = 2L))
  expect_identical(message_lines(error), c(
    "Invalid pattern: missing closing parenthesis.",
    "  a(b",
    "   ^",
    r"-(Hint: Close this group with ")", or write "\\(" to match a parenthesis.)-"
  ))
})

test_that("the position is the start of the faulty part, and the hint suits it", {
  cases <- list(
    list("a(b(c)[(]\\(d", 2L, "Close this group"),
    list("[a]\u00e9[bc", 5L, "Close this set"),
    list("a)b", 2L, "Open a group"),
    list("ab\\", 3L, "one backslash"),
    list("\\d\\yz", 3L, "Drop the backslash"),
    list("C:\\Users", 3L, "Windows path"),
    list("a{3,2}b", 2L, "smaller count"),
    list("x[z-a]", 4L, "lower end"),
    list("*.csv", 1L, "For any text"),
    list("(?<=a)b(?<=a+)c", 8L, "one length"),
    list("(a)\\2b", 4L, "Groups count from 1"),
    list("x\\p{Foo}y", 2L, "Unicode category"),
    list("(?<a>x)(?<a>y)", 8L, "name of its own"),
    list("x[:alpha:]", 2L, "two pairs"),
    list("a|+b", 3L, "\"+\" repeats"),
    list("a^{2}", 3L, "\"{\" repeats"),
    list("a(?z)", 2L, "After \"(?\""),
    list("a(?#b", 2L, "End the comment"),
    list("a(?<1>b)", 2L, "starts with a letter"),
    list("(a)(?(1)b|c|d)", 4L, "A condition"),
    list("a(*NOPE)", 2L, "directive"),
    list("a\\gb", 2L, "Refer to a group as"),
    list("a[\\w-.]", 5L, "put it last"),
    list("a[[:nope:]]", 3L, "The classes are"),
    list("a[[.b.]]", 3L, "List the characters"),
    list("a[\\R]", 3L, "move it out"),
    list("a\\c", 2L, "needs a letter"),
    list("a\\x{110000}", 2L, "hexadecimal"),
    list("a{70000}", 2L, "65535")
  )
  for (case in cases) {
    error <- pattern_error(case[[1]])
    expect_identical(error$position, case[[2]], info = case[[1]])
    expect_match(message_lines(error)[4], case[[3]], fixed = TRUE)
  }
})

test_that("an unforeseen problem still gets a hint", {
  expect_error(abort_bad_pattern("%s%n", 5L, "something new"), "%s%n\n {6}\\^\nHint: To")
})

test_that("the caret allows for invisible, wide and combining characters", {
  expect_identical(point_at("a\n\t(", 4L), c("a<\\n><\\t>(", "         ^"))
  skip_if_not(l10n_info()[["UTF-8"]])
  expect_identical(point_at("\u65e5\u672ce\u0301(", 5L)[2], "     ^")
})

test_that("a long pattern is cut down to the place", {
  for (before in c(0L, 30L, 5000L)) {
    for (after in c(0L, 5000L)) {
      lines <- message_lines(pattern_error(paste0(strrep("a", before), "(", strrep("b", after))))
      expect_lte(nchar(lines[2]), 80L)
      expect_identical(substr(lines[2], nchar(lines[3]), nchar(lines[3])), "(")
      expect_identical(endsWith(lines[2], "..."), after > 0L)
    }
  }
})

test_that("a count with a space is plain text to the verbs, wherever it stands", {
  for (text in c("{1, 2}9", "a{ 2 }", "{ ,2}")) {
    for (pattern in c(text, paste0("x*", text), paste0(text, "{1}"), paste0("(?<=", text, ")"))) {
      expect_identical(ox_detect(c(text, "aa9"), pattern), c(TRUE, FALSE), info = pattern)
    }
  }
})
