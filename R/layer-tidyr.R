# tidyr's layer. Rust does the text, and tidyr itself lays out the table: see layer-tables.R.
# The functions here take base R's Perl patterns; those of layer-tidyr-delim.R take stringr's.

stand_in("separate", "tidyr", quoted = "col", function(data, col, into, sep = "[^[:alnum:]]+",
                                                       remove = TRUE, convert = FALSE,
                                                       extra = "warn", fill = "warn", ...) {
  answer <- on_table("separate", data, fewest_rows = 200L, {
    insist(!missing(col) && !missing(into) && !...length())
    name <- select_one(data, rlang::enquo(col))
    insist(is_bare_string(sep) && are_new_names(into))
    insist(is_one_of(extra, "warn", "drop", "merge") && is_one_of(fill, "warn", "left", "right"))
    layout <- layout_of("separate", data, name, into, sep, remove, convert)
    text <- as.character(simple_column(data[[name]]))
    width <- length(into)
    cut <- from_rust(rust_cut_wider(text, sep, FALSE, width, extra == "merge", fill == "left"))
    table <- fill_in(layout, data, converted(named_columns(cut$columns, into), convert))
    if (extra == "warn") warn_of_rows(cut$counts > width, width, "Additional pieces discarded")
    if (fill == "warn") warn_of_rows(cut$counts < width, width, "Missing pieces filled with `NA`")
    table
  })
  if (is.pairlist(answer)) fallback("separate", answer) else answer
})

warn_of_rows <- function(is_odd, width, what) {
  rows <- which(is_odd)
  if (!length(rows)) return()
  shown <- toString(c(utils::head(rows, 20L), if (length(rows) > 20L) "..."))
  text <- sprintf("Expected %d pieces. %s in %d rows [%s].", width, what, length(rows), shown)
  rlang::warn(text, use_cli_format = TRUE)
}

stand_in("extract", "tidyr", quoted = "col", function(data, col, into, regex = "([[:alnum:]]+)",
                                                      remove = TRUE, convert = FALSE, ...) {
  answer <- on_table("extract", data, {
    insist(!missing(col) && !missing(into) && !...length())
    name <- select_one(data, rlang::enquo(col))
    # tidyr joins the groups that share a name, and counts NA as a name then.
    insist(is_bare_string(regex) && are_new_names(into) && !anyDuplicated(into))
    layout <- layout_of("extract", data, name, into, regex, remove, convert)
    cut <- from_rust(rust_cut_groups(as.character(simple_column(data[[name]])), regex, FALSE))
    fill_in(layout, data, converted(named_columns(cut$columns, into), convert))
  })
  if (is.pairlist(answer)) fallback("extract", answer) else answer
})

stand_in("separate_rows", "tidyr", quoted = "...", function(data, ..., sep = "[^[:alnum:].]+",
                                                            convert = FALSE) {
  answer <- on_table("separate_rows", data, fewest_rows = 200L, {
    names <- select_some(data, rlang::enquos(...))
    insist(is_bare_string(sep))
    layout <- layout_of("separate_rows", data, names, sep = sep, convert = convert)
    longer <- cut_longer(data, names, sep, as_stringr = FALSE)
    fill_in(layout, data, converted(longer$columns, convert), longer$rows)
  })
  if (is.pairlist(answer)) fallback("separate_rows", answer) else answer
})

# The pieces of these columns, and the row of `data` that each comes from. A cell of one piece is
# repeated to match the others in its row.
cut_longer <- function(data, names, sep, as_stringr) {
  cuts <- lapply(unclass(data)[names], function(column) {
    from_rust(rust_cut_longer(strings_of(column), sep, as_stringr))
  })
  sizes <- Reduce(pmax, lapply(cuts, `[[`, "counts"))
  columns <- lapply(cuts, function(cut) {
    if (identical(cut$counts, sizes)) return(cut$pieces)
    insist(all(cut$counts == sizes | cut$counts == 1L))
    rep.int(cut$pieces, rep.int(sizes %/% cut$counts, cut$counts))
  })
  list(columns = columns, rows = rep.int(seq_along(sizes), sizes))
}

stand_in("unite", "tidyr", quoted = c("col", "..."), function(data, col, ..., sep = "_",
                                                              remove = TRUE, na.rm = FALSE) {
  answer <- on_table("unite", data, {
    insist(!missing(col) && is.null(...names()))
    new_name <- rlang::quo_get_expr(rlang::enquo(col))
    insist(is.symbol(new_name) || is_bare_string(new_name))
    names <- names(data)
    if (...length()) names <- select_some(data, rlang::enquos(...))
    layout <- layout_of(
      "unite", data, as.character(new_name), names, sep = sep, remove = remove, na.rm = na.rm
    )
    united <- from_rust(rust_unite(lapply(unclass(data)[names], simple_column), sep, na.rm))
    fill_in(layout, data, named_columns(list(united), as.character(new_name)))
  })
  if (is.pairlist(answer)) fallback("unite", answer) else answer
})

converted <- function(columns, convert) {
  if (convert) or_refuse(lapply(columns, utils::type.convert, as.is = TRUE)) else columns
}
