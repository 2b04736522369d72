# Builds the data frames that the package returns.

new_table <- function(columns, rows = length(columns[[1L]]), labels = NULL) {
  row_names <- if (length(labels)) make.unique(paste(labels)) else .set_row_names(rows)
  names <- as.character(names(columns))
  attributes(columns) <- list(names = names, class = "data.frame", row.names = row_names)
  columns
}

# `columns` has one for each group, and `names` their names or "". Groups that share a name
# share a column, which has the first of them that took part.
group_columns <- function(columns, names) {
  labels <- column_names(names)
  by_name <- split(columns, factor(labels, unique(labels)))
  lapply(by_name, function(alike) Reduce(coalesce, alike))
}

# A group without a name is called by its number, and gives way to one that has that name.
column_names <- function(names) {
  unnamed <- which(!nzchar(names))
  labels <- make.unique(c(names, sprintf("group%d", unnamed)), sep = "_")
  replace(names, unnamed, labels[length(names) + seq_along(unnamed)])
}

coalesce <- function(first, second) {
  first[is.na(first)] <- second[is.na(first)]
  first
}

# Joins the columns of several parts by name, one part below the other. A column that a part lacks
# is NA there.
stack_columns <- function(parts, sizes) {
  if (length(parts) == 1L) return(parts[[1L]])
  names <- unique(unlist(lapply(parts, names)))
  stack <- function(name) {
    column <- function(part, size) {
      if (is.null(part[[name]])) rep(NA_character_, size) else part[[name]]
    }
    unlist(Map(column, parts, sizes), use.names = FALSE)
  }
  sapply(as.character(names), stack, simplify = FALSE)
}

abort_unknown_group <- function(who, group, known) {
  known <- if (length(known)) {
    paste("Its groups are", toString(visible(known), 200L))
  } else {
    "It has none"
  }
  abort("argument", paste0(
    who, " the group `", visible(as.character(group)), "`, which the pattern does not have. ",
    known, "."
  ))
}
