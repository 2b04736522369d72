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
  if (!missing(types)) check_types(types)
  columns <- .Call(wrap__capture, x, pattern, list(...))
  if (is.pairlist(columns)) {
    columns <- resolve(columns, by_row(x, pattern, list(...), function(task) {
      answer <- perform(task, rust_capture)
      list(group_columns(answer[[1L]], group_names(task)), answer[[2L]])
    }))
  }
  new_table(if (length(types)) convert_columns(columns, types) else columns, length(x), names(x))
}

#' @rdname ox_capture
#' @export
ox_matches <- function(x, pattern, types = list(), ...) {
  columns <- if (missing(types)) .Call(wrap__matches, x, pattern, list(...))
  if (is.pairlist(columns)) {
    columns <- resolve(columns, matches_in_steps(x, pattern, types, list(...)))
  }
  new_table(columns)
}

matches_in_steps <- function(x, pattern, types, flags) {
  check_types(types)
  parts <- run_tasks(plan_tasks(as_text(x), pattern, flags), function(task) {
    answer <- perform(task, rust_matches)
    found <- structure(answer[[1L]][1:4], names = match_columns)
    found$element <- task_rows(task, found$element)
    groups <- group_columns(answer[[1L]][-(1:4)], group_names(task))
    list(list(found = found, groups = groups), answer[[2L]])
  })
  sizes <- vapply(parts, function(part) length(part$found$element), 0L)
  found <- stack_columns(lapply(parts, `[[`, "found"), sizes)
  groups <- stack_columns(lapply(parts, `[[`, "groups"), sizes)
  if (length(parts) > 1L) {
    rows <- order(found$element)
    found <- lapply(found, `[`, rows)
    groups <- lapply(groups, `[`, rows)
  }
  columns <- c(found, convert_columns(groups, types))
  structure(columns, names = make.unique(names(columns), sep = "_"))
}
