# Probes for the drop-ins whose arguments are unlike grep()'s. See version-guard.R.

# Names, NA, case, shares of the pattern's length, the order of equal edits, and the bounds on
# insertions and deletions, which base R takes for each other.
approximate_probes <- function(mode) {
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
raw_probes <- function(dialect) {
  grid <- expand.grid(
    pattern = c("b", "z"), offset = c(1L, 3L, 9L), value = c(FALSE, TRUE), all = c(FALSE, TRUE),
    invert = c(FALSE, TRUE), stringsAsFactors = FALSE
  )
  common <- list(x = as.raw(c(0x61, 0x62, 0, 0x62)), fixed = dialect == "fixed")
  lapply(seq_len(nrow(grid)), function(row) c(lapply(grid, `[[`, row), common))
}
