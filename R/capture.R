#' Turn the groups of a pattern into columns
#'
#' `ox_capture()` takes the first match in each string, and `ox_matches()` every match.
#'
#' @inheritParams ox_detect
#' @param types Functions that convert columns, named after their groups, such as
#'   `list(n = as.integer)`. If one turns text other than `""` into `NA`, a warning quotes that
#'   text, in place of the function's own warnings.
#' @return A data frame with a column for each group, named as the group is, or else `group1`,
#'   `group2` and so on by its number. A group that took no part gives `NA`, and an empty one `""`.
#'   Groups with one name, as after `(?J)` or [ox_any()], share a column.
#'
#'   From `ox_capture()`, it has a row for each element of `x`, all `NA` where there is no match.
#'   The names of `x` become its row names, made unique.
#'
#'   From `ox_matches()`, it has a row for each match, and starts with the columns `element`,
#'   `start`, `end` and `match` of [easyGregexpr()]. A group with one of those names gets `_1`
#'   added to it.
#' @examples
#' ox_capture(
#'   "Episode 2: A long walk. (4 August 2015)",
#'   "Episode (?<number>\\d+): (?<title>.+)\\. \\((?<date>.+)\\)",
#'   types = list(number = as.integer, date = function(text) as.Date(text, "%d %B %Y"))
#' )
#' ox_matches(c("3 teas, 12 coffees", "none", "1 cocoa"), "(?<n>\\d+) (?<item>\\w+)")
#' @export
ox_capture <- function(x, pattern, types = list(), ...) {
  check_types(types)
  columns <- settle(.Call(wrap__capture, as_text(x), as_source(pattern, list(...)), list(...)))
  new_table(convert_columns(columns, types), length(x), names(x))
}

#' @rdname ox_capture
#' @export
ox_matches <- function(x, pattern, types = list(), ..., overlap = FALSE) {
  check_types(types)
  overlap <- check_flag(overlap, "overlap")
  pattern <- as_source(pattern, list(...))
  columns <- settle(.Call(wrap__matches, as_text(x), pattern, list(...), overlap))
  groups <- -seq_along(match_columns)
  if (length(types)) columns[groups] <- convert_columns(columns[groups], types)
  names(columns) <- make.unique(names(columns), sep = "_")
  new_table(columns)
}
