#' See what a pattern matches
#'
#' Shows each string with the pattern's matches and groups highlighted, and with its invisible
#' characters spelled out.
#'
#' @details
#' The result is drawn in one of three styles:
#'
#' * `"colour"`, in a terminal or console that has colours. Matches are yellow, in two shades so
#'   that neighbours stand apart. A group has its own colour, and the innermost group wins. An
#'   empty match or group is a coloured `|`.
#' * `"brackets"`, anywhere else. A match is `[text]`, and a group is `{1:text}` or
#'   `{name:text}`.
#' * `"html"`, in a knitr document that becomes HTML. It looks like `"colour"`, and all text is
#'   escaped.
#'
#' `options(cli.num_colors)`, `options(crayon.enabled)` and the environment variable `NO_COLOR`
#' decide, in that order, whether there is colour.
#'
#' In every style a tab is `<\t>`, a newline `<\n>`, any other invisible character its code point,
#' such as `<U+00A0>` for a no-break space, and an invalid byte its value, such as `<0xFF>`. A
#' string of over 400 characters is cut down to the text around its first matches.
#'
#' @param x A character vector or a factor. For the methods, the result of `ox_view()`.
#' @param pattern A pattern in the verbs' dialect, or an [ox_pattern()], of length 1 or the length
#'   of `x`.
#' @param n The most elements to show. `Inf` shows all.
#' @param show Which elements to show: `"all"`, `"matched"` or `"unmatched"`. `NA` is neither
#'   matched nor unmatched.
#' @param style `"auto"`, `"colour"`, `"brackets"` or `"html"`. `"auto"` is `"colour"` where the
#'   output supports it, and else `"brackets"`.
#' @param ... For `ox_view()`, flags of [ox_pattern()], by name. The methods ignore them.
#' @return `ox_view()` returns a list of class `ox_view`:
#'
#' * `text`: the strings that are shown, with their names.
#' * `element`: their positions in `x`.
#' * `spans`: a data frame with a row for each match and group in them, and the integer columns
#'   `element`, `match`, `group` (0 for the match itself), `start` and `end`.
#' * `group_names`: the name of each group, `NA` if it has none. Empty if there are several
#'   patterns.
#' * `counts`: for the whole of `x`, the number of `elements`, of those `matched` and `missing`,
#'   of `matches`, and of elements that `n` `left_out`.
#'
#' `format()` returns lines of text, and `print()` returns `x` invisibly.
#' @seealso [ox_explain()] to read the pattern itself.
#' @export
#' @examples
#' ox_view(c("4 August 2015", "no date", NA), "(\\d+) (?<month>\\w+)")
#'
#' # Why does the second price not match?
#' ox_view(c("12 EUR", "12\u00a0EUR"), "\\d+ EUR")
#'
#' ox_view(state.name, "^\\w+$", show = "unmatched", n = 3)
ox_view <- function(x, pattern, n = 20, show = "all", ...) {
  x <- as_text(x)
  pattern <- as_pattern(pattern, flags = list(...))
  check_number_to_show(n)
  check_view_choice(show, "show", c("all", "matched", "unmatched"))

  matches <- unname(ox_count(x, pattern))
  matched <- !is.na(matches) & matches > 0L
  wanted <- switch(show,
    all = seq_along(x),
    matched = which(matched),
    unmatched = which(matches == 0L)
  )
  element <- first_items(wanted, n)
  counts <- c(
    elements = length(x), matched = sum(matched), missing = sum(is.na(matches)),
    matches = sum(matches[matched]), left_out = length(wanted) - length(element)
  )
  structure(class = "ox_view", list(
    text = x[element], element = element, spans = spans_in(element, x, pattern),
    group_names = shared_group_names(pattern), counts = counts
  ))
}

#' @rdname ox_view
#' @export
format.ox_view <- function(x, style = "auto", ...) {
  check_view_choice(style, "style", c("auto", "colour", "brackets", "html"))
  if (style == "auto") style <- if (output_has_colour()) "colour" else "brackets"
  theme <- view_theme(style)
  theme$frame(c(view_rows(x, theme), view_legend(x, theme), theme$faint(view_summary(x$counts))))
}

#' @rdname ox_view
#' @export
print.ox_view <- function(x, style = "auto", ...) {
  writeLines(format(x, style = style))
  invisible(x)
}

#' @exportS3Method knitr::knit_print
knit_print.ox_view <- function(x, ...) { # nolint: object_name_linter. The generic is knitr's.
  if (!knitting_to_html()) {
    return(invisible(print(x, style = "brackets")))
  }
  knitr::asis_output(paste0("\n\n", paste(format(x, style = "html"), collapse = "\n"), "\n\n"))
}

knitting_to_html <- function() {
  if (is.null(knitr::pandoc_to())) {
    return(all(knitr::opts_knit$get("out.format") %in% c("markdown", "html", "jekyll")))
  }
  # Sites that show Markdown files strip the styles that carry the highlighting.
  knitr::is_html_output(excludes = c("markdown", "gfm", "commonmark"))
}

# ox_count() has already warned of invalid bytes, with the elements' places in the whole of `x`.
spans_in <- function(element, x, pattern) {
  if (length(pattern) != 1L) pattern <- pattern[element]
  spans <- suppressWarnings(
    match_positions(x[element], pattern),
    classes = "oxgrep_warning"
  )
  spans$element <- element[spans$element]
  spans
}

check_number_to_show <- function(n) {
  if (!is_count(n, 0)) {
    abort("argument", "`n` must be one whole number, 0 or more, or Inf.")
  }
}

check_view_choice <- function(value, name, choices) {
  if (!is.character(value) || length(value) != 1L || !value %in% choices) {
    listed <- paste0("\"", choices, "\"", collapse = ", ")
    abort("argument", sprintf("`%s` must be one of %s.", name, listed))
  }
}

# Patterns that differ from element to element may name their groups differently.
shared_group_names <- function(pattern) {
  if (length(pattern) != 1L) {
    return(character())
  }
  names <- if (anyNA(unclass(pattern)[[1]])) character() else group_names(pattern)
  replace(names, !nzchar(names), NA)
}

view_rows <- function(view, theme) {
  if (length(view$text) == 0L) return(character())
  labels <- format(view$element)
  if (!is.null(names(view$text))) {
    labels <- paste(labels, pad_right(paste0(visible(names(view$text)))))
  }
  spans <- view$spans
  spans$label <- group_labels(spans$group, view$group_names)
  spans$element <- match(spans$element, view$element)
  paste(theme$faint(paste(labels, "|")), draw_strings(unname(view$text), spans, theme))
}

group_labels <- function(groups, names) {
  names <- c(NA, names)[groups + 1L]
  ifelse(is.na(names), groups, names)
}

view_legend <- function(view, theme) {
  groups <- sort(unique(view$spans$group))
  if (theme$uses_brackets || length(groups) < 2L) {
    return(character())
  }
  labels <- ifelse(groups == 0L, "match", paste("group", group_labels(groups, view$group_names)))
  paste(theme$paint(theme$escape(labels), groups, 1L), collapse = " ")
}

view_summary <- function(counts) {
  shown <- formatC(counts, format = "d", big.mark = ",", decimal.mark = ".")
  paste0(
    shown[["matches"]], if (counts[["matches"]] == 1L) " match in " else " matches in ",
    shown[["matched"]], " of ", shown[["elements"]],
    if (counts[["elements"]] == 1L) " element" else " elements",
    if (counts[["missing"]] > 0L) sprintf(" (%s NA)", shown[["missing"]]),
    if (counts[["left_out"]] > 0L) sprintf("; raise `n` to see %s more", shown[["left_out"]]),
    "."
  )
}
