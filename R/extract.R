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
ox_extract <- function(x, pattern, group = 0, ...) {
  answer <- .Call(wrap__extract, x, pattern, list(...), group)
  if (!is.pairlist(answer)) return(answer)
  resolve(answer, by_element(x, pattern, list(...), for_group(group, rust_extract)))
}

#' @rdname ox_extract
#' @export
ox_extract_all <- function(x, pattern, group = 0, ...) {
  answer <- .Call(wrap__extract_all, x, pattern, list(...), group)
  if (!is.pairlist(answer)) return(answer)
  resolve(answer, by_element(x, pattern, list(...), for_group(group, rust_extract_all)))
}

for_group <- function(group, entry) {
  check_group(group)
  function(task) perform(task, entry, group_numbers(task, group))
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
