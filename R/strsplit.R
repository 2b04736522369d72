#' Split strings at a pattern
#'
#' A faster version of [base::strsplit()], with the same arguments, results, warnings and errors.
#'
#' @inheritParams grep
#' @param x A character vector.
#' @param split The pattern to split at, or several, which are recycled along `x`. `""` splits
#'   into characters.
#' @param fixed Whether `split` is fixed text.
#' @param perl Whether `split` has Perl's syntax.
#' @return A list as long as `x`, of character vectors. An empty last field is dropped.
#' @seealso [ox_split()], which keeps every field.
#' @examples
#' strsplit(c("tea, coffee,cocoa", "water"), ", *")
#' strsplit("2026.12.21", ".", fixed = TRUE)
#' @export
strsplit <- function(x, split, fixed = FALSE, perl = FALSE, useBytes = FALSE) {
  x
  answer <- if (is.character(split) || is_data(split)) {
    .Call(wrap__strsplit, x, split, fixed, perl, useBytes)
  }
  if (is.pairlist(answer)) fallback("strsplit", answer) else answer
}
