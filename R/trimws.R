#' Remove white space from the ends of strings
#'
#' A faster version of [base::trimws()], with the same arguments, results, warnings and errors.
#'
#' @inheritParams grep
#' @param which The end to trim: `"both"`, `"left"` or `"right"`.
#' @param whitespace A Perl pattern for one character of white space. `"[\\h\\v]"` has all of
#'   Unicode's.
#' @return A character vector as long as `x`, with the attributes of `x` if that is one too.
#' @examples
#' trimws(c("  tea\r\n", "coffee "))
#' trimws("00420", "left", whitespace = "0")
#' @export
trimws <- function(x, which = c("both", "left", "right"), whitespace = "[ \t\r\n]") {
  which <- if (nargs() == 1L) "both" else match.arg(which)
  answer <- if ((is.character(x) || is_data(x)) && is.character(whitespace)) {
    .Call(wrap__trimws, x, which, whitespace)
  }
  if (is.character(answer)) answer else fallback("trimws", answer)
}
