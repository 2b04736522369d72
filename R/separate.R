#' Split each string into columns
#'
#' The fields are those of [ox_split()].
#'
#' @inheritParams ox_detect
#' @param into The names of the columns: one or more, all different.
#' @param types Functions that convert columns, by name, as in [ox_capture()].
#' @return A data frame with a row for each element of `x`, and the columns `into`. Fields that a
#'   string lacks are `NA`. The last column holds all that is left of a string with too many. The
#'   names of `x` become the row names, made unique.
#' @seealso [ox_field()] for one column; [ox_capture()] to describe the fields, not their separator.
#' @examples
#' rows <- c("tea, 3, green, loose", "coffee, 12", NA)
#' ox_separate(rows, ",\\s*", c("item", "count", "note"), types = list(count = as.integer))
#' @export
ox_separate <- function(x, pattern, into, types = list(), ...) {
  into <- as_column_names(into)
  check_types(types)
  for (name in names(types)[!names(types) %in% into]) {
    abort("argument", paste0("`types` names `", visible(name), "`, which `into` lacks."))
  }
  pattern <- as_source(pattern, list(...))
  columns <- settle(.Call(wrap__separate, as_text(x), pattern, list(...), length(into)))
  names(columns) <- into
  new_table(convert_columns(columns, types), length(x), names(x))
}

as_column_names <- function(into) {
  names <- if (is.character(into) || is.factor(into)) as.character(into)
  if (!length(names) || anyNA(names) || !all(nzchar(names)) || anyDuplicated(names)) {
    abort("argument", "`into` must be one or more different names, none of them empty or NA.")
  }
  names
}
