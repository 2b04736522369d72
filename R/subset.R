#' Keep the strings that match
#'
#' @inheritParams ox_detect
#' @return A character vector of the elements of `x` that match, with their names. It never holds
#'   `NA`, even with `negate`, nor an element whose pattern is `NA`.
#' @examples
#' files <- c("report.pdf", "data.csv", "OLD.CSV", NA)
#' ox_subset(files, "\\.csv$", ignore_case = TRUE)
#' ox_subset(files, "\\.csv$", negate = TRUE)
#' @export
ox_subset <- function(x, pattern, negate = FALSE, ...) {
  negate <- check_flag(negate, "negate")
  settle(.Call(wrap__subset, as_text(x), as_source(pattern, list(...)), list(...), negate))
}
