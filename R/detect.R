#' Detect or count the matches in each string
#'
#' @param x A character vector, or a factor, which is read as its labels.
#' @param pattern A pattern in the [verbs' syntax][oxgrep-syntax]: a string, an [ox_pattern()], or
#'   stringr's `regex()` or `fixed()`. It has length 1, or one for each element of `x`.
#' @param negate Whether to look for the strings that do not match.
#' @param ... Flags of [ox_pattern()], by name: `fixed`, `ignore_case`, `whole_word`, `multiline`,
#'   `dot_all` and `ignore_accents`. They take the place of the pattern's own.
#' @param overlap Whether a match may start inside the one before it. Then there is a match for each
#'   place where the pattern fits: `"ATA"` is in `"ATATA"` twice, and so is `"\\d+"` in `"42"`.
#' @return A logical vector from `ox_detect()` and an integer one from `ox_count()`, as long as `x`
#'   and with its names. It is `NA` where the string or the pattern is.
#' @seealso [ox_subset()] for the strings themselves.
#' @examples
#' notes <- c("#gift #rush", "Call first", NA)
#' ox_detect(notes, "#\\w+")
#' ox_detect(notes, "call", negate = TRUE, ignore_case = TRUE)
#' ox_count(notes, "#\\w+")
#' ox_count("ATATATA", "ATA", overlap = TRUE)
#' @export
ox_detect <- function(x, pattern, negate = FALSE, ...) {
  negate <- check_flag(negate, "negate")
  found <- settle(.Call(wrap__detect, as_text(x), as_source(pattern, list(...)), list(...)))
  if (negate) !found else found
}

#' @rdname ox_detect
#' @export
ox_count <- function(x, pattern, ..., overlap = FALSE) {
  overlap <- check_flag(overlap, "overlap")
  settle(.Call(wrap__count, as_text(x), as_source(pattern, list(...)), list(...), overlap))
}
