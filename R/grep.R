#' Find the strings that match a pattern
#'
#' Faster versions of [base::grep()] and [base::grepl()], with the same arguments, results,
#' warnings and errors. `grepv()` is `grep()` with `value = TRUE`; base R has it from version 4.5.
#'
#' @param pattern One string: a POSIX extended regular expression, a Perl one, or fixed text.
#'   See [base::regex].
#' @param x A character vector, or something that [as.character()] turns into one.
#' @param ignore.case Whether upper and lower case match each other.
#' @param perl Whether `pattern` has Perl's syntax.
#' @param value Whether to return the strings, and not their indices.
#' @param fixed Whether `pattern` is fixed text.
#' @param useBytes Whether to match bytes, and not characters.
#' @param invert Whether to select the strings that do not match.
#' @return For `grepl()`, a logical vector as long as `x`. For `grep()` and `grepv()`, the indices
#'   or the values of the selected strings.
#' @seealso [ox_detect()], which keeps `NA`; `vignette("compatibility", "oxgrep")`.
#' @examples
#' files <- c("report.pdf", "data.csv", "OLD.CSV", NA)
#' grepl("\\.csv$", files)
#' grep("\\.csv$", files, ignore.case = TRUE)
#' grepv("\\.csv$", files, ignore.case = TRUE)
#' @export
grep <- function(pattern, x, ignore.case = FALSE, perl = FALSE, value = FALSE, fixed = FALSE,
                 useBytes = FALSE, invert = FALSE) {
  answer <- if ((is.character(pattern) || is_data(pattern)) &&
      (is.character(x) || is_data(x))) {
    if (is.object(x)) force_grep_flags(pattern, x, environment())
    .Call(wrap__grep, pattern, x, ignore.case, value, perl, fixed, useBytes, invert)
  }
  if (is.integer(answer) || is.character(answer)) answer else fallback("grep", answer)
}

#' @rdname grep
#' @export
grepv <- function(pattern, x, ignore.case = FALSE, perl = FALSE, value = TRUE, fixed = FALSE,
                  useBytes = FALSE, invert = FALSE) {
  answer <- if ((is.character(pattern) || is_data(pattern)) &&
      (is.character(x) || is_data(x))) {
    if (is.object(x)) force_grep_flags(pattern, x, environment())
    .Call(wrap__grep, pattern, x, ignore.case, value, perl, fixed, useBytes, invert)
  }
  if (is.integer(answer) || is.character(answer)) answer else fallback("grep", answer)
}

#' @rdname grep
#' @export
grepl <- function(pattern, x, ignore.case = FALSE, perl = FALSE, fixed = FALSE, useBytes = FALSE) {
  answer <- if ((is.character(x) || is_data(x)) &&
      (is.character(pattern) || is_data(pattern))) {
    .Call(wrap__grepl, pattern, x, ignore.case, perl, fixed, useBytes)
  }
  if (is.logical(answer)) answer else fallback("grepl", answer)
}

# Where base R searches a factor's levels, it evaluates the flags with their warnings muffled.
force_grep_flags <- function(pattern, x, frame) {
  if (is.factor(x) && length(levels(x)) < length(x) && !is.na(pattern[1L])) {
    suppressWarnings(eval(quote(list(ignore.case, value, perl, fixed, useBytes, invert)), frame))
  }
}
