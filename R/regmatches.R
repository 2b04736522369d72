#' Get or replace the text at the positions of matches
#'
#' Faster versions of [base::regmatches()] and its replacement form, with the same arguments,
#' results and errors.
#'
#' @param x A character vector.
#' @param m What [regexpr()] or one of its kin returned for `x`.
#' @param invert `TRUE` for the text between the matches. `NA` gets both, in turn.
#' @param value The new text: a character vector, or a list with one for each element of `x`.
#' @return If `m` is from `regexpr()` and `invert` is `FALSE`, the matches as a character vector,
#'   with nothing for a string that has none. Otherwise a list as long as `x`. The replacement
#'   form returns the changed `x`.
#' @seealso [ox_extract()], whose result lines up with `x`.
#' @examples
#' stock <- c("3 teas, 12 coffees", "none")
#' numbers <- gregexpr("[0-9]+", stock)
#' regmatches(stock, numbers)
#' regmatches(stock, numbers) <- lapply(regmatches(stock, numbers), function(n) 2 * as.integer(n))
#' stock
#' @export
regmatches <- function(x, m, invert = FALSE) {
  answer <- if (is.character(x) && length(x) == length(m)) {
    .Call(wrap__regmatches, x, m, invert)
  }
  if (is.pairlist(answer)) fallback("regmatches", answer) else answer
}

#' @rdname regmatches
#' @export
`regmatches<-` <- function(x, m, invert = FALSE, value) {
  # Base R evaluates no other argument then.
  if (length(x) == 0L) return(x)
  answer <- if (is.character(x) && length(x) == length(m) && is.logical(invert)) {
    .Call(wrap__regmatches_assign, x, m, invert, value)
  }
  if (is.pairlist(answer)) fallback("regmatches<-", answer) else answer
}
