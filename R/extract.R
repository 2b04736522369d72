#' Extract the matches from each string
#'
#' @inheritParams ox_detect
#' @param group The number or name of the group to extract. 0 is the whole match.
#' @return Something as long as `x`, with its names. From `ox_extract()`, a character vector of the
#'   first matches, with `NA` where there is none. From `ox_extract_all()`, a list of character
#'   vectors, empty where there is no match and `NA` where the string is. A group that took no part
#'   in a match gives `NA`.
#' @seealso [ox_capture()] for all the groups at once.
#' @examples
#' stock <- c("3 teas, 12 coffees", "none")
#' ox_extract(stock, "\\d+")
#' ox_extract_all(stock, "\\d+ (?<item>\\w+)", group = "item")
#' @export
ox_extract <- function(x, pattern, group = 0) {
  check_group(group)
  by_element(x, pattern, function(task) {
    numbers <- group_numbers(task, group)
    answer <- perform(task, rust_capture, min(numbers), max(numbers))
    list(Reduce(coalesce, answer[[1L]][numbers - min(numbers) + 1L]), answer[[2L]])
  })
}

#' @rdname ox_extract
#' @export
ox_extract_all <- function(x, pattern, group = 0) {
  check_group(group)
  by_element(x, pattern, function(task) {
    numbers <- group_numbers(task, group)
    answer <- perform(task, rust_extract_all, min(numbers), max(numbers))
    if (length(numbers) > 1L) answer[[1L]] <- lapply(answer[[1L]], first_of_alike, numbers)
    answer
  })
}

check_group <- function(group) {
  is_name <- is.character(group) && length(group) == 1L && !is.na(group) && nzchar(group)
  if (!is_name && !is_count(group, 0)) {
    abort("argument", "`group` must be the name of one group, or its number, or 0 for the match.")
  }
}

# Several groups can have one name.
group_numbers <- function(task, group) {
  if (task$is_missing || is.numeric(group) && group == 0) return(0L)
  labels <- column_names(group_names(task))
  numbers <- which(if (is.numeric(group)) seq_along(labels) == group else labels == group)
  if (!length(numbers)) abort_unknown_group("`group` asks for", group, labels)
  numbers
}

# `pieces` has, for each match in turn, every group from the first of `numbers` to the last.
first_of_alike <- function(pieces, numbers) {
  if (length(pieces) == 1L) return(pieces)
  by_match <- matrix(pieces, nrow = max(numbers) - min(numbers) + 1L)
  Reduce(coalesce, lapply(numbers - min(numbers) + 1L, function(row) by_match[row, ]))
}
