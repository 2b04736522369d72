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
#' ox_extract_all("abcd", "..", overlap = TRUE)
#' @export
ox_extract <- function(x, pattern, group = 0, ...) {
  check_group(group)
  settle(.Call(wrap__extract, as_text(x), as_source(pattern, list(...)), list(...), group))
}

#' @rdname ox_extract
#' @export
ox_extract_all <- function(x, pattern, group = 0, ..., overlap = FALSE) {
  check_group(group)
  overlap <- check_flag(overlap, "overlap")
  pattern <- as_source(pattern, list(...))
  settle(.Call(wrap__extract_all, as_text(x), pattern, list(...), group, overlap))
}
