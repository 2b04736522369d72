#' Find the strings that nearly match a pattern
#'
#' Faster versions of [base::agrep()] and [base::agrepl()], with the same arguments, results,
#' warnings and errors. A string matches if some part of it is within `max.distance` of `pattern`.
#'
#' Base R decides the strings that are close to a bound on the number of edits, where its matcher
#' can miss a match, and it takes the calls whose pattern is a regular expression.
#'
#' @inheritParams grep
#' @param pattern One string that is not empty.
#' @param max.distance The highest cost of a match. A number below 1 is a share of the pattern's
#'   length. Or a list of bounds named `cost`, `all`, `insertions`, `deletions` and `substitutions`.
#' @param costs A list or vector of costs named `insertions`, `deletions` and `substitutions`.
#'   Each is 1 unless it is given.
#' @param fixed Whether `pattern` is fixed text, and not a regular expression.
#' @return For `agrepl()`, a logical vector as long as `x`. For `agrep()`, the indices or the values
#'   of the strings that match.
#' @seealso [adist()] for the distances; `vignette("compatibility", "oxgrep")`.
#' @examples
#' customers <- c("Meier", "Mayer", "Obermaier", "Schmidt")
#' agrepl("Maier", customers)
#' agrep("maier", customers, max.distance = 0, ignore.case = TRUE, value = TRUE)
#' @export
agrep <- function(pattern, x, max.distance = 0.1, costs = NULL, ignore.case = FALSE, value = FALSE,
                  fixed = TRUE, useBytes = FALSE) {
  is_simple <- missing(costs) & missing(ignore.case) & missing(fixed) & missing(useBytes) &
    missing(value)
  is_text <- is.character(pattern) && is.atomic(x)
  answer <- if (is_text && (is_simple || are_plain_amounts(costs, max.distance))) {
    .Call(wrap__agrep, pattern, x, costs, max.distance, ignore.case, value, useBytes, fixed)
  }
  if (is.pairlist(answer)) fallback("agrep", answer) else answer
}

#' @rdname agrep
#' @export
agrepl <- function(pattern, x, max.distance = 0.1, costs = NULL, ignore.case = FALSE, fixed = TRUE,
                   useBytes = FALSE) {
  is_simple <- missing(costs) & missing(ignore.case) & missing(fixed) & missing(useBytes)
  is_text <- is.character(pattern) && is.atomic(x)
  answer <- if (is_text && (is_simple || are_plain_amounts(costs, max.distance))) {
    .Call(wrap__agrepl, pattern, x, costs, max.distance, ignore.case, useBytes, fixed)
  }
  if (is.pairlist(answer)) fallback("agrepl", answer) else answer
}

# Base R checks each of these before it evaluates the next argument. That cannot show if the other
# arguments are left out, and this call costs as much as a short search.
are_plain_amounts <- function(costs, distance) {
  rust_is_plain_costs(costs) && rust_is_plain_distance(distance)
}
