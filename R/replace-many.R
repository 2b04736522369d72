#' Replace many terms in one pass
#'
#' Each string is read once, so one replacement never feeds another: `c(A = "B", B = "C")` turns
#' `"AB"` into `"BC"`.
#'
#' @inheritParams ox_detect
#' @param replacements A named character vector. Each name is replaced by its value.
#' @param ... Flags of [ox_pattern()], such as `ignore_case` or `whole_word`. Here `fixed` is `TRUE`
#'   by default: names and values are literal, and of the names that match at one place the longest
#'   wins. With `fixed = FALSE` the names are patterns, of which the first wins, and the values are
#'   templates, as in [ox_replace()], unless `replacements` is in [I()].
#' @param all Whether to replace every match in a string, and not only the first match of any term.
#' @inherit ox_replace return
#' @examples
#' ox_replace_many("pls call b4 5", c(pls = "please", b4 = "before"), whole_word = TRUE)
#' ox_replace_many("12kg, 3 lb", c("(\\d+) ?kg" = "\\1 kilos", "(\\d+) ?lb" = "\\1 pounds"),
#'   fixed = FALSE
#' )
#' @export
ox_replace_many <- function(x, replacements, ..., all = TRUE) {
  all <- check_flag(all, "all")
  values <- as_templates(replacements, "replacements")
  terms <- as.character(names(values))
  if (length(terms) < length(values) || anyNA(terms) || !all(nzchar(terms))) {
    abort("argument", "Each of the `replacements` needs a name: the text that it replaces.")
  }
  settle(.Call(wrap__replace_many, as_text(x), terms, list(fixed = TRUE, ...), values, all))
}
