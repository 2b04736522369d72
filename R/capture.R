#' Turn the groups of a pattern into columns
#'
#' `ox_capture()` takes the first match in each string, and `ox_matches()` every match.
#'
#' @inheritParams ox_detect
#' @param types Functions that convert columns, named after their groups, such as
#'   `list(n = as.integer)`.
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
ox_capture <- function(x, pattern, types = list()) {
  x <- as_text(x)
  check_types(types)
  tasks <- plan_tasks(x, pattern)
  parts <- run_tasks(tasks, function(task) {
    names <- group_names(task)
    answer <- perform(task, rust_capture, 1L, length(names))
    list(group_columns(answer[[1L]], names), answer[[2L]])
  })
  columns <- stack_columns(parts, lengths(lapply(tasks, task_rows)))
  if (length(tasks) > 1L) columns <- lapply(columns, `[`, task_order(tasks))
  new_table(convert_columns(columns, types), length(x), names(x))
}

#' @rdname ox_capture
#' @export
ox_matches <- function(x, pattern, types = list()) {
  check_types(types)
  parts <- run_tasks(plan_tasks(as_text(x), pattern), function(task) {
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
  names(columns) <- make.unique(names(columns), sep = "_")
  new_table(columns)
}
