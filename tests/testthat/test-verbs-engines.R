# The first verb and engine whose answer is not that of PCRE2's interpreter.
disagreement <- function(pattern, x, flags) {
  checked <- do.call(ox_pattern, c(list(pattern), flags))
  verbs <- VERBS[c("detect", "count", "extract", "matches", "split")]
  expected <- with_engine("interpreter", answers_of_verbs(x, checked, verbs))
  for (engine in setdiff(all_engines(), "interpreter")) {
    same <- mapply(identical, with_engine(engine, answers_of_verbs(x, checked, verbs)), expected)
    if (!all(same)) {
      return(sprintf(
        "%s on %s: ox_pattern(%s) in %s",
        names(verbs)[!same][1], engine, arguments_code(c(list(pattern), flags)), as_code(x)
      ))
    }
  }
}

for (dialect in c("regular", "perl")) {
  for (ascii in c(TRUE, FALSE)) {
    test_that(sprintf("the engines agree on random %s patterns (ASCII: %s)", dialect, ascii), {
      withr::local_seed(1)
      patterns <- random_patterns(if (on_cran()) 40 else 400, dialect, ascii)
      patterns <- Filter(is_verb_pattern, patterns)
      flags <- c(
        ignore_case = TRUE, whole_word = TRUE, multiline = TRUE, dot_all = TRUE,
        ignore_accents = TRUE
      )
      differences <- lapply(patterns, function(pattern) {
        disagreement(pattern, random_subjects(8, ascii), as.list(flags[chance(5, 0.15)]))
      })
      expect_no_differences(unlist(differences), length(patterns))
    })
  }
}

test_that("on ASCII text the first match is the one that base R's PCRE2 finds", {
  withr::local_seed(2)
  patterns <- Filter(is_verb_pattern, random_patterns(if (on_cran()) 200 else 2000, "perl"))
  # The verbs read {,n} as a bound and fold the case of properties, as only newer PCRE2s do.
  patterns <- patterns[!base::grepl("[{],|[(][?]i.*\\\\[pP]", patterns, perl = TRUE)]
  differences <- lapply(patterns, function(pattern) {
    # To PCRE2, a carriage return ends no line.
    x <- chartr("\r", "\f", random_subjects(8))
    found <- base::regexpr(pattern, x, perl = TRUE)
    expected <- substring(x, found, found + attr(found, "match.length") - 1)
    expected[which(found < 0)] <- NA
    if (!identical(ox_extract(x, pattern), expected)) {
      sprintf("ox_extract(%s, %s)", as_code(x), as_code(pattern))
    }
  })
  expect_no_differences(unlist(differences), length(patterns))
})
