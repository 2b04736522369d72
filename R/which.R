#' Find the first of several patterns that matches each string
#'
#' Classifies a column in one pass.
#'
#' @inheritParams ox_detect
#' @param patterns The patterns, in order of priority: a character vector, an [ox_pattern()], or a
#'   list of single patterns of either kind, which can then differ in their flags.
#' @return An integer vector as long as `x`, with its names: the index of the first pattern that
#'   matches, or `NA` if none does.
#' @examples
#' topics <- c(complaint = "refund|late|damaged", delivery = "deliver|rush")
#' names(topics)[ox_which(c("rush it", "late delivery", "thanks"), topics)]
#' @export
ox_which <- function(x, patterns) {
  x <- as_text(x)
  is_list <- is.list(patterns) && !is.object(patterns)
  parts <- lapply(if (is_list) patterns else list(patterns), as_pattern, "patterns")
  if (is_list && any(lengths(parts) != 1L)) {
    abort("argument", "Each item in the list of `patterns` must be one pattern. See ox_any().")
  }
  sources <- as.list(unlist(lapply(parts, unclass), recursive = FALSE, use.names = FALSE))
  if (anyNA(sources, recursive = TRUE)) abort("argument", "`patterns` must not hold NA.")
  flags <- rep(vapply(parts, flag_bits, 0L), lengths(parts))
  aligned(list(new_task(x, sources, flags)), names = names(x), function(task) {
    answer <- rust_classify(x, sources, flags)
    # A refusal does not say which pattern is at fault.
    if (is.pairlist(answer)) lapply(parts, check_pattern)
    checked(answer, task)
  })
}
