# The functions of tidyr's layer that take stringr's patterns.

stand_in("separate_wider_delim", "tidyr", quoted = "cols", function(
    data, cols, delim, ..., names = NULL, names_sep = NULL, names_repair = "check_unique",
    too_few = c("error", "debug", "align_start", "align_end"),
    too_many = c("error", "debug", "drop", "merge"), cols_remove = TRUE) {
  answer <- on_table("separate_wider_delim", data, {
    insist(!missing(cols) && !missing(delim) && !...length() && is_bare_string(names_repair))
    chosen <- select_some(data, list(rlang::enquo(cols)))
    if_few <- if (missing(too_few)) "error" else too_few
    if_many <- if (missing(too_many)) "error" else too_many
    insist(is_one_of(if_few, "error", "align_start", "align_end"))
    insist(is_one_of(if_many, "error", "drop", if (!is.null(names)) "merge"))
    insist(if (is.null(names)) !is.null(names_sep) else are_new_names(names))
    pattern <- as_delimiter(delim)
    cuts <- lapply(unclass(data)[chosen], cut_at_delimiter, pattern, names, if_few, if_many)
    # Without `names` these depend on the rows. On no rows, tidyr would keep a column named NA.
    piece_names <- unique(lapply(cuts, base::names))
    insist(length(piece_names) == 1L)
    layout <- layout_of(
      "separate_wider_delim", data, chosen, delim, names = piece_names[[1L]],
      names_sep = names_sep, names_repair = names_repair, cols_remove = cols_remove
    )
    fill_in(layout, data, side_by_side(cuts, data, names_sep, cols_remove))
  })
  if (is.pairlist(answer)) fallback("separate_wider_delim", answer) else answer
})

as_delimiter <- function(delim) {
  insist(is.character(delim) && length(delim) == 1L && !is.na(delim) && nzchar(delim))
  if (is.object(delim)) delim else stringr::fixed(delim)
}

cut_at_delimiter <- function(column, pattern, names, if_few, if_many) {
  cut_into <- function(width) {
    from_rust(rust_cut_wider(
      strings_of(column), pattern, TRUE, width, if_many == "merge", if_few == "align_end"
    ))
  }
  if (is.null(names)) names <- as.character(seq_len(max(1L, cut_into(0L)$counts, na.rm = TRUE)))
  cut <- cut_into(length(names))
  insist(if_few != "error" || !any(cut$counts < length(names), na.rm = TRUE))
  insist(if_many != "error" || !any(cut$counts > length(names), na.rm = TRUE))
  named_columns(cut$columns, names)
}

# One list of columns, from a list of them for each column of `data` that was cut.
side_by_side <- function(cuts, data, names_sep, cols_remove) {
  do.call(c, lapply(names(cuts), function(name) {
    columns <- cuts[[name]]
    if (!cols_remove) columns[[name]] <- data[[name]]
    if (!is.null(names_sep)) names(columns) <- paste0(name, names_sep, names(columns))
    columns
  }))
}

stand_in("separate_wider_regex", "tidyr", quoted = "cols", function(
    data, cols, patterns, ..., names_sep = NULL, names_repair = "check_unique",
    too_few = c("error", "debug", "align_start"), cols_remove = TRUE) {
  answer <- on_table("separate_wider_regex", data, {
    insist(!missing(cols) && !missing(patterns) && !...length() && is_bare_string(names_repair))
    chosen <- select_some(data, list(rlang::enquo(cols)))
    if_few <- if (missing(too_few)) "error" else too_few
    insist(is_one_of(if_few, "error", "align_start"))
    insist(is.character(patterns) && !is.object(patterns) && !anyNA(c(patterns, names(patterns))))
    layout <- layout_of(
      "separate_wider_regex", data, chosen, patterns, names_sep = names_sep,
      names_repair = names_repair, cols_remove = cols_remove
    )
    cuts <- lapply(unclass(data)[chosen], cut_by_patterns, patterns, if_few)
    fill_in(layout, data, side_by_side(cuts, data, names_sep, cols_remove))
  })
  if (is.pairlist(answer)) fallback("separate_wider_regex", answer) else answer
})

cut_by_patterns <- function(column, patterns, if_few) {
  is_named <- nzchar(names(patterns))
  whole <- paste0("^", paste0(c("(?:", "(")[is_named + 1L], patterns, ")", collapse = ""), "$")
  strings <- strings_of(column)
  cut <- from_rust(rust_cut_groups(strings, whole, TRUE))
  columns <- named_columns(cut$columns, names(patterns)[is_named])
  unmatched <- which(cut$counts == 0L)
  if (!length(unmatched)) return(columns)
  insist(if_few == "align_start")
  # tidyr finds how far each of these gets.
  theirs <- if_silent(original_of("separate_wider_regex")(
    data.frame(text = strings[unmatched]), "text", patterns, too_few = if_few
  ))
  insist(identical(names(theirs), names(columns)))
  rust_count_hand_over("unmatched_rows")
  Map(rust_set_strings, columns, list(unmatched), theirs)
}

stand_in("separate_longer_delim", "tidyr", quoted = "cols", function(data, cols, delim, ...) {
  answer <- on_table("separate_longer_delim", data, {
    insist(!missing(cols) && !missing(delim) && !...length())
    chosen <- select_some(data, list(rlang::enquo(cols)))
    pattern <- as_delimiter(delim)
    layout <- layout_of("separate_longer_delim", data, chosen, delim)
    longer <- cut_longer(data, chosen, pattern, as_stringr = TRUE)
    fill_in(layout, data, longer$columns, longer$rows)
  })
  if (is.pairlist(answer)) fallback("separate_longer_delim", answer) else answer
})
