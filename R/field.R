#' Take one field of each string
#'
#' The fields are those of [ox_split()], but only the one that is asked for is made.
#'
#' @inheritParams ox_detect
#' @param n The number of the field: 1 is the first, and -1 the last.
#' @return A character vector as long as `x`, with its names. It is `NA` where a string has too few
#'   fields.
#' @seealso [ox_separate()] for several fields.
#' @examples
#' paths <- c("data/2026/sales.csv", "notes.txt", NA)
#' ox_field(paths, "/", 2)
#' ox_field(paths, ".", -1, fixed = TRUE)
#' @export
ox_field <- function(x, pattern, n, ...) {
  if (!is.numeric(n) || !is_count(abs(n), 1) || !is.finite(n)) {
    abort("argument", "`n` must be one whole number other than 0.")
  }
  settle(.Call(wrap__field, as_text(x), as_source(pattern, list(...)), list(...), as.double(n)))
}
