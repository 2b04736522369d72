#' Replace the matches in each string
#'
#' @inheritParams ox_detect
#' @param replacement A template, or one for each element of `x`. In it,
#'   * `"\\0"` is the match, and `"\\1"` to `"\\9"` are the groups;
#'   * `"\\g<name>"` and `"\\g<12>"` are any group, as are the spellings `"\\g{name}"` and
#'     `"\\k<name>"`;
#'   * `"\\U"` and `"\\L"` put the groups that follow in upper or lower case, until `"\\E"`;
#'   * a backslash before any other character is dropped, so `"\\\\"` is one backslash. Before a
#'     letter that gives a warning.
#'
#'   Or literal text, in [I()].
#'
#'   Or a function. It is called once, with the matches of all the strings in one character vector,
#'   and returns a new text for each. It is not called if nothing matches.
#' @param all Whether to replace every match in a string, and not only the first.
#' @return A character vector as long as `x`, with its names. A string is `NA` if it was, or if a
#'   match in it is replaced by `NA`.
#' @seealso [ox_replace_many()] for several terms at once; [ox_remove()].
#' @examples
#' ox_replace("Okafor, Ada", "(?<last>\\w+), (?<first>\\w+)", "\\g<first> \\U\\g<last>")
#' ox_replace("3 teas, 12 coffees", "\\d+", function(n) 2 * as.integer(n))
#' ox_replace("a && b &&& c", "&&", "and", whole_word = TRUE)
#' ox_replace("saved in DIR", "DIR", I("C:\\data\\new"))
#' @export
ox_replace <- function(x, pattern, replacement, all = TRUE, ...) {
  x <- as_text(x)
  pattern <- as_source(pattern, list(...))
  all <- check_flag(all, "all")
  if (is.function(replacement)) return(replace_by_function(x, pattern, replacement, all, list(...)))
  settle(.Call(wrap__replace, x, pattern, list(...), as_templates(replacement), all))
}

replace_by_function <- function(x, pattern, replacement, all, flags) {
  found <- settle(
    if (all) rust_extract_all(x, pattern, flags, 0L, FALSE) else rust_extract(x, pattern, flags, 0L)
  )
  counts <- lengths(found, use.names = FALSE) * !is.na(found)
  matches <- as.character(unlist(found[counts > 0L], use.names = FALSE))
  texts <- if (length(matches)) replacement_texts(replacement, matches) else character()
  # The first search has given all the warnings.
  suppressWarnings(
    settle(rust_replace_each(x, pattern, flags, texts, cumsum(counts) - counts, all)),
    classes = "oxgrep_warning"
  )
}

replacement_texts <- function(replacement, matches) {
  texts <- replacement(matches)
  if (!is.atomic(texts) || length(texts) != length(matches)) {
    abort("argument", sprintf(
      paste(
        "The `replacement` function must return a vector with a value for each of the %.0f",
        "matches, not %s of length %.0f."
      ),
      length(matches), describe_type(texts), length(texts)
    ))
  }
  as.character(texts)
}
