#' Measure edit distances
#'
#' A faster version of [utils::adist()], with the same arguments, results, warnings and errors.
#' Base R takes the calls with `fixed = FALSE`, and those with both `partial` and `counts`.
#'
#' @inheritParams agrep
#' @param x,y Character vectors, or things that [as.character()] turns into them. Without `y`, the
#'   strings of `x` are compared with each other.
#' @param counts Whether to add the edits of each pair, and their numbers, as attributes.
#' @param fixed Whether `x` is fixed text, and not regular expressions.
#' @param partial Whether to measure to the nearest part of each string of `y`.
#' @return A numeric matrix with a row for each string of `x` and a column for each of `y`: the
#'   least cost of turning the one into the other.
#' @seealso [agrep()]; `vignette("compatibility", "oxgrep")`.
#' @examples
#' cities <- c("Lisbon", "London", "Lyon")
#' distances <- adist(c("Londn", "Lisboa"), cities)
#' cities[apply(distances, 1, which.min)]
#' @export
adist <- function(x, y = NULL, costs = NULL, counts = FALSE, fixed = TRUE, partial = !fixed,
                  ignore.case = FALSE, useBytes = FALSE) {
  is_plain <- (is.null(costs) || rust_is_plain_costs(costs)) &&
    is.character(x) && (is.null(y) || is.character(y))
  # With these left out, the order of evaluation cannot show.
  is_simple <- missing(fixed) & missing(partial) & missing(counts) & missing(useBytes)
  is_plain <- is_plain &&
    (is_simple || has_plain_adist_flags(fixed, partial, counts, ignore.case, useBytes))
  answer <- if (is_plain) {
    .Call(wrap__adist, costs, x, y, fixed, partial, counts, ignore.case, useBytes)
  }
  if (is.pairlist(answer)) fallback("adist", answer) else answer
}

# Evaluates the flags as far as base R branches on them, which decides their order.
has_plain_adist_flags <- function(fixed, partial, counts, ignore.case, useBytes) {
  if (!is_condition(fixed)) return(FALSE)
  if (!fixed) {
    force(counts)
    return(TRUE)
  }
  if (!is_condition(partial)) return(FALSE)
  partial || is_condition(useBytes) && (useBytes || is_condition(ignore.case))
}

# Numbers and factors become text, with their names. A list can hold code points.
coerce_for_adist <- function(args) {
  for (side in c("x", "y")) {
    value <- args[[side]]
    if (is_plain_factor(value) || length(value) && is.atomic(value) && !is.object(value)) {
      args[[side]] <- structure(as.character(value), names = names(value))
    }
  }
  args
}
