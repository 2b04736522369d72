#' Split each string into fields
#'
#' Unlike [strsplit()], this keeps every field: `"a-b-"` has three, and `""` has one. A pattern
#' that matches empty text splits only between two characters, so `""` gives the characters.
#'
#' @inheritParams ox_detect
#' @param n The most fields to make of a string. The last then holds all that is left.
#' @return A list as long as `x`, with its names, of character vectors. `NA` gives `NA`.
#' @seealso [ox_separate()] for columns, and [ox_field()] for one field.
#' @examples
#' ox_split(c("a-b-", ""), "-")
#' ox_split("key = a = b", "\\s*=\\s*", n = 2)
#' ox_split("camelCaseName", "(?=\\p{Lu})")
#' @export
ox_split <- function(x, pattern, n = Inf, ...) {
  if (!is_count(n, 1)) abort("argument", "`n` must be one whole number, 1 or more, or Inf.")
  settle(.Call(wrap__split, as_text(x), as_source(pattern, list(...)), list(...), as.double(n)))
}
