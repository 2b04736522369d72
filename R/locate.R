#' Find where the first match is in each string
#'
#' @inheritParams ox_detect
#' @param group The number or name of the group to locate. 0 is the whole match.
#' @return A data frame with a row for each element of `x`, and the integer columns `start` and
#'   `end`: the first and last character, counted from 1. An empty match ends one before its start.
#'   Both are `NA` where there is no match, or the group took no part. The names of `x` become the
#'   row names, made unique.
#' @seealso [ox_matches()] for the places of all the matches.
#' @examples
#' stock <- c("only 12 coffees", "none", NA)
#' ox_locate(stock, "\\d+")
#' ox_locate(stock, "\\d+ (?<item>\\w+)", group = "item")
#' @export
ox_locate <- function(x, pattern, group = 0, ...) {
  check_group(group)
  ends <- settle(.Call(wrap__locate, as_text(x), as_source(pattern, list(...)), list(...), group))
  new_table(ends, length(x), names(x))
}

# A row for each match and each group that took part in it; group 0 is the match.
match_positions <- function(x, pattern) {
  new_table(settle(.Call(wrap__positions, as_text(x), as_source(pattern, list()), list())))
}
