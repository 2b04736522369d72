#' Split each string into columns
#'
#' The fields are those of [ox_split()].
#'
#' @inheritParams ox_detect
#' @param into The names of the columns: one or more, all different. `NA` drops the field in its
#'   place. Without `into` there are as many columns as any string has fields, named `field1`,
#'   `field2` and so on.
#' @param types Functions that convert columns, by name, as in [ox_capture()].
#' @return A data frame with a row for each element of `x`, and the columns `into`. Fields that a
#'   string lacks are `NA`. The last column holds all that is left of a string with too many. The
#'   names of `x` become the row names, made unique.
#' @seealso [ox_field()] for one column; [ox_capture()] to describe the fields, not their separator.
#' @examples
#' rows <- c("tea, 3, green, loose", "coffee, 12", NA)
#' ox_separate(rows, ",\\s*", c("item", "count", "note"), types = list(count = as.integer))
#' ox_separate("1 to 9", " ", c("from", NA, "to"))
#' ox_separate(rows, ",\\s*")
#' @export
ox_separate <- function(x, pattern, into, types = list(), ...) {
  into <- if (!missing(into)) as_column_names(into)
  check_types(types)
  pattern <- as_source(pattern, list(...))
  width <- if (!is.null(into)) length(into)
  columns <- settle(.Call(wrap__separate, as_text(x), pattern, list(...), width))
  names(columns) <- if (is.null(into)) paste0("field", seq_along(columns)) else into
  columns <- columns[!is.na(names(columns))]
  for (name in names(types)[!names(types) %in% names(columns)]) {
    abort("argument", paste0(
      "`types` names `", visible(name), "`, which is not among the columns: ",
      toString(visible(names(columns)), 200L), "."
    ))
  }
  new_table(convert_columns(columns, types), length(x), names(x))
}

as_column_names <- function(into) {
  into <- if (is.character(into) || is.factor(into)) as.character(into)
  names <- into[!is.na(into)]
  if (!length(names) || !all(nzchar(names)) || anyDuplicated(names)) {
    abort("argument", "`into` must have one or more names, all different and none empty.")
  }
  into
}
