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
  answer <- .Call(wrap__classify, x, patterns, list(...))
  if (!is.pairlist(answer)) return(answer)
  resolve(answer, with_many_patterns(x, patterns, list(...), rust_classify))
}

with_many_patterns <- function(x, patterns, flags, entry) {
  x <- as_text(x)
  with_flags(list(), flags)
  is_list <- is.list(patterns) && !is.object(patterns)
  parts <- lapply(if (is_list) patterns else list(patterns), as_pattern, "patterns", flags)
  if (is_list && any(lengths(parts) != 1L)) {
    abort("argument", "Each item in the list of `patterns` must be one pattern. See ox_any().")
  }
  if (anyNA(unlist(parts, use.names = FALSE))) abort("argument", "`patterns` must not hold NA.")
  answer <- entry(x, if (is_list) parts else parts[[1L]], list())
  if (!is.pairlist(answer)) return(answer)
  # A refusal does not say which pattern is at fault.
  if (answer$kind == "syntax") lapply(parts, check_pattern)
  resolve(answer, abort_refusal(answer))
}
