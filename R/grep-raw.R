#' Find a pattern in a raw vector
#'
#' A faster version of [base::grepRaw()], with the same arguments, results, warnings and errors.
#'
#' @inheritParams grep
#' @param pattern A raw vector or one string: a POSIX extended regular expression, or fixed bytes.
#' @param x A raw vector, or one string.
#' @param offset The position of the byte at which the search starts.
#' @param value Whether to return the bytes that match, and not their positions.
#' @param all Whether to find every match, and not only the first.
#' @param invert Whether `value` returns the bytes that do not match.
#' @return The positions at which matches start. With `value`, a raw vector, or with `all` too, a
#'   list of them.
#' @seealso `vignette("compatibility", "oxgrep")`.
#' @examples
#' header <- charToRaw("GET /index.html HTTP/1.1\r\nHost: example.org\r\n")
#' grepRaw("\r\n", header, fixed = TRUE, all = TRUE)
#' rawToChar(grepRaw("/[a-z.]+", header, value = TRUE))
#' @export
grepRaw <- function(pattern, x, offset = 1L, ignore.case = FALSE, value = FALSE, fixed = FALSE,
                    all = FALSE, invert = FALSE) {
  is_plain <- is.raw(pattern) || is.character(pattern) && length(pattern) == 1L
  answer <- if (is_plain && (is.raw(x) || is.character(x) && length(x) == 1L)) {
    .Call(wrap__grep_raw, pattern, x, offset, ignore.case, fixed, value, all, invert)
  }
  if (is.pairlist(answer)) fallback("grepRaw", answer) else answer
}
