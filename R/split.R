#' Split each string into fields
#'
#' Unlike [strsplit()], this keeps every field: `"a-b-"` has three, and `""` has one. A pattern
#' that matches empty text splits only between two characters, so `""` gives the characters.
#'
#' @inheritParams ox_detect
#' @param n The most fields to make of a string. The last then holds all that is left. With a
#'   negative `n` they are taken from the right, and the first holds what is left. The separators
#'   are still those that a search from the left finds.
#' @return A list as long as `x`, with its names, of character vectors. `NA` gives `NA`.
#' @seealso [ox_separate()] for columns, and [ox_field()] for one field.
#' @examples
#' ox_split(c("a-b-", ""), "-")
#' ox_split("key = a = b", "\\s*=\\s*", n = 2)
#' ox_split("archive.tar.gz", ".", n = -2, fixed = TRUE)
#' ox_split("camelCaseName", "(?=\\p{Lu})")
#' @export
ox_split <- function(x, pattern, n = Inf, ...) {
  if (!is.numeric(n) || !is_count(abs(n), 1)) {
    abort("argument", "`n` must be one whole number other than 0, or Inf.")
  }
  settle(.Call(wrap__split, as_text(x), as_source(pattern, list(...)), list(...), as.double(n)))
}
