#' Find where a pattern matches
#'
#' Faster versions of [base::regexpr()] and its kin, with the same arguments, results, warnings and
#' errors. The names that start with `g` find every match, and those that end in `exec` also find
#' the groups.
#'
#' @inheritParams grep
#' @param text A character vector, or something that [as.character()] turns into one.
#' @return Starting positions, or -1, with the lengths in the attribute `match.length`: one vector
#'   from `regexpr()`, and from the others a list with an item for each string.
#'   [base::regexpr()] describes the other attributes.
#' @seealso [regmatches()] to get the text; [easyGregexpr()] and [ox_matches()] for a table.
#' @examples
#' stock <- c("3 teas, 12 coffees", "none")
#' regexpr("[0-9]+", stock)
#' regmatches(stock, gregexpr("[0-9]+", stock))
#' regmatches(stock, regexec("([0-9]+) ([a-z]+)", stock))
#' regmatches(stock, gregexec("([0-9]+) ([a-z]+)", stock))
#' @export
regexpr <- function(pattern, text, ignore.case = FALSE, perl = FALSE, fixed = FALSE,
                    useBytes = FALSE) {
  answer <- if ((is.character(text) || is_data(text)) &&
      (is.character(pattern) || is_data(pattern))) {
    .Call(wrap__regexpr, pattern, text, ignore.case, perl, fixed, useBytes)
  }
  if (is.integer(answer)) answer else fallback("regexpr", answer)
}

#' @rdname regexpr
#' @export
gregexpr <- function(pattern, text, ignore.case = FALSE, perl = FALSE, fixed = FALSE,
                     useBytes = FALSE) {
  answer <- if ((is.character(text) || is_data(text)) &&
      (is.character(pattern) || is_data(pattern))) {
    .Call(wrap__gregexpr, pattern, text, ignore.case, perl, fixed, useBytes)
  }
  if (is.pairlist(answer)) fallback("gregexpr", answer) else answer
}

#' @rdname regexpr
#' @export
regexec <- function(pattern, text, ignore.case = FALSE, perl = FALSE, fixed = FALSE,
                    useBytes = FALSE) {
  # Base R branches on `perl` first. isFALSE() would cost as much as a short search.
  is_plain <- (is.character(text) || is_data(text)) &&
    is.logical(perl) && (length(perl) == 1L & !anyNA(perl))
  if (is_plain && perl) is_plain <- isFALSE(fixed)
  answer <- if (is_plain && is.character(pattern)) {
    .Call(wrap__regexec, pattern, text, ignore.case, perl, fixed, useBytes)
  }
  if (is.pairlist(answer)) fallback("regexec", answer) else answer
}

#' @rdname regexpr
#' @export
gregexec <- function(pattern, text, ignore.case = FALSE, perl = FALSE, fixed = FALSE,
                     useBytes = FALSE) {
  answer <- if ((is.character(text) || is_data(text)) &&
      (is.character(pattern) || is_data(pattern))) {
    .Call(wrap__gregexec, pattern, text, ignore.case, perl, fixed, useBytes)
  }
  if (is.pairlist(answer)) fallback("gregexec", answer) else answer
}
