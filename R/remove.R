#' Remove the matches from each string
#'
#' @inheritParams ox_detect
#' @param all Whether to remove every match in a string, and not only the first.
#' @return A character vector as long as `x`, with its names. It is `NA` where the string or the
#'   pattern is.
#' @seealso [ox_replace()]; [ox_trim()] for white space.
#' @examples
#' ox_remove(c("$1,250.00", "free", NA), "[$,]")
#' ox_remove("Re: re: lunch", "re: ", all = FALSE, ignore_case = TRUE)
#' @export
ox_remove <- function(x, pattern, all = TRUE, ...) {
  all <- check_flag(all, "all")
  settle(.Call(wrap__replace, as_text(x), as_source(pattern, list(...)), list(...), "", all))
}
