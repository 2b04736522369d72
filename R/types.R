# The argument `types`: functions that convert the columns of a table.

check_types <- function(types) {
  if (is.list(types) && !length(types)) return()
  is_named <- !is.null(names(types)) && all(nzchar(names(types)))
  if (!is.list(types) || !is_named || !all(vapply(types, is.function, NA))) {
    abort("argument", "`types` must be a named list of functions, such as list(n = as.integer).")
  }
}

convert_columns <- function(columns, types) {
  for (name in names(types)) {
    if (!name %in% names(columns)) abort_group(name, names(columns), "`types` names")
    columns[[name]] <- convert_column(columns[[name]], types[[name]], name)
  }
  columns
}

convert_column <- function(text, convert, name) {
  own_warnings <- list()
  converted <- withCallingHandlers(convert(text), warning = function(condition) {
    own_warnings[[length(own_warnings) + 1L]] <<- condition
    tryInvokeRestart("muffleWarning")
  })
  if (is.null(converted) || NROW(converted) != length(text)) {
    abort("argument", paste0(
      "The function for `", visible(name), "` in `types` must return one value for each string."
    ))
  }
  rows <- missing_rows(converted)
  # An empty field held nothing to lose.
  rows <- rows[!is.na(text[rows]) & nzchar(text[rows])]
  if (length(rows)) warn_lost_text(name, rows, text[rows]) else lapply(own_warnings, warning)
  unname(converted)
}

missing_rows <- function(column) {
  is_missing <- is.na(column)
  if (is.double(column) && !is.object(column)) is_missing <- is_missing & !is.nan(column)
  which(if (is.matrix(is_missing)) rowSums(!is_missing) == 0 else is_missing, useNames = FALSE)
}

warn_lost_text <- function(column, rows, values) {
  distinct <- unique(values)
  shown <- visible(distinct[seq_len(min(5L, length(distinct)))])
  shown <- ifelse(nchar(shown) > 60L, paste0(substr(shown, 1L, 57L), "..."), shown)
  warn("type", paste0(
    "The function for `", visible(column), "` in `types` turned ", length(rows),
    if (length(rows) == 1L) " value" else " values", " into NA: ",
    paste0("\"", shown, "\"", collapse = ", "), if (length(distinct) > 5L) " and others", "."
  ), column = column, rows = unname(rows), values = values)
}
