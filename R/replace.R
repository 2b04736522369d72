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
  answer <- .Call(wrap__replace, x, pattern, list(...), replacement, all)
  if (!is.pairlist(answer)) return(answer)
  resolve(answer, replace_in_steps(x, pattern, replacement, all, list(...)))
}

replace_in_steps <- function(x, pattern, replacement, all, flags) {
  x <- as_text(x)
  all <- check_flag(all, "all")
  tasks <- plan_tasks(x, pattern, flags)
  if (is.function(replacement)) return(replace_by_function(x, tasks, replacement, all))
  templates <- as_templates(replacement)
  check_length(templates, x, "replacement")
  aligned(tasks, names = names(x), function(task) {
    if (task$is_missing) return(list(task$text, NULL))
    own <- if (length(templates) == 1L) templates else templates[task_rows(task)]
    perform(task, rust_replace, own, all)
  })
}

# Literal text keeps the class that I() gave it.
as_templates <- function(replacement, name = "replacement") {
  templates <- as_text(replacement, name)
  if (inherits(replacement, "AsIs")) return(I(templates))
  letter <- checked(rust_dropped_letter(templates), NULL)
  if (length(letter)) {
    warn("replacement", paste0(
      "`", name, "` has `\\", letter, "`, whose backslash is dropped.\n",
      "To use the text as it is, put it in I(). To keep one backslash in a template, double it."
    ))
  }
  templates
}

replace_by_function <- function(x, tasks, replacement, all) {
  found <- unname(aligned(tasks, names = NULL, function(task) {
    perform(task, if (all) rust_extract_all else rust_extract, 0L)
  }))
  counts <- lengths(found) * !is.na(found)
  matches <- as.character(unlist(found[counts > 0L]))
  texts <- if (length(matches)) replacement_texts(replacement, matches) else character()
  firsts <- cumsum(counts) - counts
  aligned(tasks, names = names(x), function(task) {
    own <- task_rows(task)
    own_texts <- if (is.null(task$rows)) texts else texts[sequence(counts[own], firsts[own] + 1L)]
    answer <- perform(task, rust_replace_each, own_texts, cumsum(counts[own]) - counts[own], all)
    # The first search has warned of any invalid bytes.
    list(answer[[1L]], NULL)
  })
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
