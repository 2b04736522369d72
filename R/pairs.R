#' Find every pair of a string and a pattern that matches it
#'
#' This is the core of a join by pattern. It takes many thousands of patterns: one pass over each
#' string finds the literal text that they require, and only those that may match are run.
#'
#' @inheritParams ox_detect
#' @param patterns The patterns: a character vector, an [ox_pattern()], or a list of single patterns
#'   of either kind, which can then differ in their flags. None may be `NA`.
#' @return A data frame with a row for each pair that matches, ordered by its integer columns:
#'   `element`, an index into `x`, and then `pattern`, an index into `patterns`. An `NA` in `x` has
#'   no row.
#' @seealso [ox_which()] for only the first pattern that matches.
#' @examples
#' notes <- c("late delivery", "thanks", "Refund, please")
#' topics <- c(complaint = "refund|late|damaged", delivery = "deliver|rush")
#' pairs <- ox_pairs(notes, topics, ignore_case = TRUE)
#' pairs
#' data.frame(note = notes[pairs$element], topic = names(topics)[pairs$pattern])
#' @export
ox_pairs <- function(x, patterns, ...) {
  new_table(settle(.Call(wrap__pairs, as_text(x), as_sources(patterns, list(...)), list(...))))
}
