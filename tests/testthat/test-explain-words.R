# Prints the notes and warnings of each explanation.
show_findings <- function(patterns, explain = ox_explain, ...) {
  for (pattern in patterns) {
    found <- explain(pattern, ...)
    parts <- found$warnings
    warnings <- sprintf("[%s] %s\n  Fix: %s", parts$id, parts$message, parts$fix)
    writeLines(c(paste(">", substr(as_typed(pattern), 1L, 60L)), found$notes, warnings, ""))
  }
}

for_verbs <- function(pattern) ox_explain(ox_pattern(pattern))

test_that("mistakes in the default dialect are put into words", {
  not_utf8 <- marked_utf8(0xff)
  expect_snapshot(show_findings(c(
    "a(b", "a{2,1}", "a(?=b)", "\\p{L}", not_utf8, "[A-z]", "[1-12]", "[^1-12]", "[+-=]",
    "[(-)]", "[^NA]", "[Y|N]", "[:alpha:]", "[\\d]", "[\\D]", "[^\\]]", "[a\\-z]", "#^a$#",
    "/^a$/gm", "\bword", "(.)\1", "*\\.csv", "+1", "a{,2}", "a{1, 3}", "d{4}", "\\b&&", "\\<&",
    "$[0-9]", "^a|b$", "^a|b", "a|b$", "a|", "|", "USD|$", "[0-9]*$", "a*|b*", "\\s*$", "(a+)+$",
    "(a+)+\\1b", paste0(strrep("a", 70), "[A-z]"), strrep("a", 10001), strrep("(a", 50)
  )))
})

test_that("mistakes in the other dialects are put into words", {
  expect_snapshot({
    show_findings(perl = TRUE, c(
      "[^NA]", "a{1, x}b{1, 3}", "\\<cat\\>", "(?m)a^b", "(a+)+", "(\\w+\\s?)+$", "{set}[A-z]"
    ))
    show_findings(c("\\b&&", "a{1, 3}"), for_verbs)
    show_findings("a", fixed = TRUE, perl = TRUE, ignore.case = TRUE)
  })
})

test_that("the defects of the default engine are put into words", {
  skip_if_not(l10n_info()[["UTF-8"]])
  expect_snapshot(show_findings(c(
    "[^a-cb-e]", "\\S{2}", "\\Qab\\E*c", "(?i)[[:upper:]]", "^.*?([0-9]+).*$", "\\((.*?)\\)",
    "(.+)\\1", "a(?i)b|c", "a(^|$)", "(?:(a)|b)+", "\\b(\\w)"
  )))
})
