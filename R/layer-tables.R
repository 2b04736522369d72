# What the functions of tidyr's layer share.
#
# The original is called on none of the table's rows. That checks the arguments, and gives a
# *layout*: the result's names, their order, its class, attributes and groups. Rust's columns and
# the table's own then fill it.

# The value of `answer`, or a refusal for fallback(). Below `fewest_rows`, to make the layout takes
# much of the time that tidyr needs for the whole call.
on_table <- function(name, data, answer, fewest_rows = 1000L) {
  if (missing(data)) return(by_rule("arguments"))
  if (is.data.frame(data) && .row_names_info(data, 2L) < fewest_rows) {
    return(by_rule("small_table", only_evaluated = "data"))
  }
  if (!has_plain_class(data, name) || !has_plain_names(data)) {
    return(by_rule("table_class", only_evaluated = "data"))
  }
  if (is_verifying()) return()
  tryCatch(answer, oxgrep_refusal = function(condition) condition$refusal)
}

# Leaves on_table().
refuse <- function(refusal) {
  stop(structure(list(refusal = refusal), class = c("oxgrep_refusal", "condition")))
}

insist <- function(is_met, rule = "arguments") if (!is_met) refuse(by_rule(rule))

from_rust <- function(answer) if (is.pairlist(answer)) refuse(answer) else answer

tibble_classes <- c("tbl_df", "tbl", "data.frame")

# The methods of any other class might do things that an empty table does not show.
has_plain_class <- function(data, generic) {
  known <- c(tibble_classes, "grouped_df", "rowwise_df", "spec_tbl_df", "data.table")
  if (!is.data.frame(data) || !all(class(data) %in% known)) return(FALSE)
  # utils::getS3method() would take as long as all the rest on a thousand rows.
  methods <- sprintf("%s.%s", generic, setdiff(class(data), "data.frame"))
  registered <- names(asNamespace("tidyr")[[".__S3MethodsTable__."]])
  !any(methods %in% registered, vapply(methods, exists, NA, globalenv()))
}

has_plain_names <- function(data) {
  has_row_names <- .row_names_info(data) > 0L
  are_new_names(names(data)) && !anyNA(names(data)) && !(has_row_names && inherits(data, "tbl_df"))
}

is_bare_string <- function(value) {
  is.character(value) && length(value) == 1L && !is.na(value) && is.null(attributes(value))
}

is_one_of <- function(value, ...) is_bare_string(value) && value %in% c(...)

# NA stands for a column that is left out.
are_new_names <- function(names) {
  is.character(names) && is.null(attributes(names)) && !all(is.na(names)) && all(nzchar(names)) &&
    !anyDuplicated(names, incomparables = NA)
}

# The name of the column that a quosure selects.
select_one <- function(data, selection) {
  name <- spelt_out(data, list(selection))
  if (is.null(name)) or_refuse(unname(tidyselect::vars_pull(names(data), !!selection))) else name
}

# The names of the columns that a list of quosures selects.
select_some <- function(data, selections) {
  names <- spelt_out(data, selections)
  if (is.null(names)) {
    selection <- rlang::expr(c(!!!selections))
    names <- names(or_refuse(tidyselect::eval_select(selection, data, allow_rename = FALSE)))
  }
  insist(length(names) > 0L)
  names
}

# Most selections are just names of columns, and need no tidyselect. NULL for any other.
spelt_out <- function(data, selections) {
  code <- lapply(selections, rlang::quo_get_expr)
  is_name <- vapply(code, function(one) is.symbol(one) || is_bare_string(one), NA)
  if (!all(is_name) || any(nzchar(names(code)))) return()
  places <- match(vapply(code, as.character, ""), names(data))
  if (!anyNA(places)) names(data)[unique(places)]
}

or_refuse <- function(value) {
  tryCatch(value, error = function(condition) {
    give_up(condition)
    insist(FALSE)
  })
}

# A column that has one value for each row. One that has a class becomes text.
simple_column <- function(column) {
  insist(is.atomic(column) && is.null(dim(column)) && !isS4(column))
  if (is.object(column)) as.character(column) else column
}

# For the functions that would do something else with other types, or with names.
strings_of <- function(column) {
  insist(is.character(column) && !is.object(column) || is_plain_factor(column))
  insist(is.null(names(column)))
  as.character(simple_column(column))
}

named_columns <- function(columns, names) {
  insist(length(columns) == length(names))
  structure(columns, names = names)[!is.na(names)]
}

layout_of <- function(.name, .data, ...) {
  args <- list(without_rows(.data), ...)
  layout <- if_silent(do.call(original_of(.name), args))
  insist(!is.null(layout))
  insist(all(class(layout) %in% c("grouped_df", tibble_classes)))
  layout
}

# vctrs would make all the strings of a lazy column, and dplyr would find the groups anew.
without_rows <- function(data) {
  columns <- lapply(unclass(data), function(column) {
    is_text <- is.character(column) && is.null(attributes(column))
    if (is_text) character() else vctrs::vec_slice(column, 0L)
  })
  parts <- attributes(data)
  parts$row.names <- integer()
  if (inherits(data, c("grouped_df", "rowwise_df"))) parts$groups <- without_rows(parts$groups)
  `attributes<-`(columns, parts)
}

# The columns that are not `new` come from `data`: all of each, or these `rows`.
fill_in <- function(layout, data, new, rows = NULL) {
  old <- setdiff(names(layout), names(new))
  insist(!anyDuplicated(names(layout)) && all(names(new) %in% names(layout)))
  insist(all(old %in% names(data)))
  old <- unclass(data)[old]
  if (!is.null(rows)) old <- lapply(old, vctrs::vec_slice, rows)
  table <- c(new, old)[names(layout)]
  parts <- attributes(layout)
  parts$row.names <- if (is.null(rows) && !inherits(layout, "tbl_df")) {
    .row_names_info(data, 0L)
  } else {
    .set_row_names(length(new[[1L]]))
  }
  if (!inherits(layout, "grouped_df")) return(`attributes<-`(table, parts))
  attributes(table) <- utils::modifyList(parts, list(class = tibble_classes, groups = NULL))
  dplyr::grouped_df(table, dplyr::group_vars(layout), dplyr::group_by_drop_default(layout))
}
