#' Find the first of several patterns that matches each string
#'
#' Classifies a column in one pass, by up to many thousands of patterns.
#'
#' @inheritParams ox_detect
#' @param patterns The patterns, in order of priority: a character vector, an [ox_pattern()], or a
#'   list of single patterns of either kind, which can then differ in their flags.
#' @return An integer vector as long as `x`, with its names: the index of the first pattern that
#'   matches, or `NA` if none does.
#' @seealso [ox_pairs()] for all the patterns that match.
#' @examples
#' topics <- c(complaint = "refund|late|damaged", delivery = "deliver|rush")
#' names(topics)[ox_which(c("rush it", "late delivery", "thanks"), topics)]
#' @export
ox_which <- function(x, patterns, ...) {
  settle(.Call(wrap__classify, as_text(x), as_sources(patterns, list(...)), list(...)))
}

# A list of what as_source() gives.
as_sources <- function(patterns, flags) {
  is_list <- is.list(patterns) && !is.object(patterns)
  parts <- lapply(if (is_list) patterns else list(patterns), as_source, flags, "patterns")
  if (is_list && any(lengths(parts) != 1L)) {
    abort("argument", "Each item in the list of `patterns` must be one pattern. See ox_any().")
  }
  if (anyNA(unlist(parts, use.names = FALSE))) abort("argument", "`patterns` must not hold NA.")
  parts
}
