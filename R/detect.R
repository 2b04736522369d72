#' Detect or count the matches in each string
#'
#' @param x A character vector, or a factor, which is read as its labels.
#' @param pattern A pattern in the [verbs' syntax][oxgrep-syntax], as a string or from
#'   [ox_pattern()]. It has length 1, or one for each element of `x`.
#' @return A logical vector from `ox_detect()` and an integer one from `ox_count()`, as long as `x`
#'   and with its names. It is `NA` where the string or the pattern is.
#' @examples
#' notes <- c("#gift #rush", "call first", NA)
#' ox_detect(notes, "#\\w+")
#' ox_count(notes, "#\\w+")
#' @export
ox_detect <- function(x, pattern) by_element(x, pattern, function(task) perform(task, rust_detect))

#' @rdname ox_detect
#' @export
ox_count <- function(x, pattern) by_element(x, pattern, function(task) perform(task, rust_count))
