# Builds the data frames that the package returns.

new_table <- function(columns, rows = length(columns[[1L]]), labels = NULL) {
  row_names <- if (length(labels)) make.unique(paste(labels)) else .set_row_names(rows)
  names <- as.character(names(columns))
  attributes(columns) <- list(names = names, class = "data.frame", row.names = row_names)
  columns
}
