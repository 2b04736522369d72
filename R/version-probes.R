# The probes of version-guard.R: lists of arguments, of which a drop-in takes those that it has.

# Empty matches, unset groups, the order of alternatives, escapes in a replacement, classes, marks
# and attributes: where versions have differed, or where R might mend an oddity.
search_probes <- function(dialect, mode) {
  text <- c(first = "abc ab", "", NA, if (mode != "ascii") "b\u00e9")
  # Classes beyond ASCII need no probe, since they are read from the running R.
  patterns <- c("b*", "(a|ab)(x)?", if (mode == "ascii") c("\\b", "\\w$"))
  lapply(if (dialect == "fixed") "b" else patterns, function(pattern) {
    list(
      pattern = pattern, split = pattern, replacement = "<\\0\\U\\1\\2>", x = text, text = text,
      perl = dialect == "perl", fixed = dialect == "fixed", useBytes = mode == "bytes"
    )
  })
}

match_data_probes <- function(...) {
  text <- c(first = "ab c", "b\u00e9")
  lapply(list(...), c, list(x = text, m = base::gregexpr("b", text)))
}

trimws_probes <- function(dialect, mode) {
  lapply(c("[ b]", "a|b"), function(space) {
    list(x = search_probes(dialect, mode)[[1L]]$x, which = "both", whitespace = space)
  })
}

strcapture_probes <- function(dialect, mode) {
  lapply(search_probes(dialect, mode), c, list(proto = list(a = "", b = 0L)))
}

# Names, NA, case, shares of the pattern's length, the order of equal edits, and the bounds on
# insertions and deletions, which base R takes for each other.
approximate_probes <- function(dialect, mode) {
  text <- c(first = "abcd", "abxcd", "acd", "ABCD", "bacd", "", if (mode != "ascii") "\u00c9bcd")
  common <- list(
    pattern = "abcd", x = text, y = c(text, NA), partial = FALSE, useBytes = mode == "bytes"
  )
  variants <- list(
    list(x = c(text, NA), value = TRUE, ignore.case = TRUE),
    list(max.distance = list(insertions = 0), counts = TRUE),
    list(max.distance = 0.2, costs = c(insertions = 3, deletions = 2.5), partial = TRUE)
  )
  # Where a name comes twice, the first counts.
  lapply(variants, c, common)
}

# Each form of the answer, with a match and without.
raw_probes <- function(dialect, mode) {
  grid <- expand.grid(
    pattern = c("b", "z"), offset = c(1L, 3L, 9L), value = c(FALSE, TRUE), all = c(FALSE, TRUE),
    invert = c(FALSE, TRUE), stringsAsFactors = FALSE
  )
  common <- list(x = as.raw(c(0x61, 0x62, 0, 0x62)), fixed = dialect == "fixed")
  lapply(seq_len(nrow(grid)), function(row) c(lapply(grid, `[[`, row), common))
}
