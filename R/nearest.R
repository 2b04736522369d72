#' Find the closest entry of a table
#'
#' Links each string to the entry of `table` that the fewest edits turn it into. An edit inserts,
#' deletes or replaces one character, so this is Levenshtein's distance, as in [adist()].
#'
#' @details
#' The answer is exact. An index of `table` finds the entries within a few edits, so two lists of
#' 100,000 names take a fraction of a second, and memory grows only in step with the inputs. A
#' string with no entry that near is compared with all entries of a suitable length, if
#' `max_distance` allows more. So keep that as small as your data permits.
#'
#' Edits are counted after case or accents have been taken out. With both flags, the strings that
#' are compared are those of [ox_fold()]. An invalid byte is one character, which equals only the
#' same byte, and gives a warning.
#'
#' @inheritParams ox_detect
#' @param table The entries to choose from: a character vector or a factor. `NA` is never chosen.
#' @param max_distance The most edits: a whole number, 0 or more, or `Inf`.
#' @param ignore_case Whether upper and lower case count as the same.
#' @param ignore_accents Whether letters count as the same with and without accents.
#' @return A data frame with a row for each element of `x`, and these columns. All are `NA` where no
#'   entry is near enough, or `x` is `NA`.
#'   The names of `x` become the row names, made unique.
#'
#' * `index`: the place in `table` of the closest entry; the first, if several are as close.
#' * `match`: that entry.
#' * `distance`: the number of edits.
#' * `ties`: the number of other entries that are as close, copies included. Above 0, the link is a
#'   guess.
#' @seealso `vignette("oxgrep")` for an example of linking two lists.
#' @examples
#' staff <- c("Jos\u00e9 Garc\u00eda", "Anna Berg", "Anne Berg")
#' typed <- c("JOSE GARSIA", "Ann Berg", "Wei Chen")
#' ox_nearest(typed, staff, ignore_case = TRUE, ignore_accents = TRUE)
#' @export
ox_nearest <- function(x, table, max_distance = 2, ignore_case = FALSE, ignore_accents = FALSE) {
  x <- as_text(x)
  table <- as_text(table, "table")
  if (!is_count(max_distance, 0)) {
    abort("argument", "`max_distance` must be one whole number, 0 or more, or Inf.")
  }
  found <- settle(.Call(
    wrap__nearest, x, table, max_distance,
    check_flag(ignore_case, "ignore_case"), check_flag(ignore_accents, "ignore_accents")
  ))
  new_table(append(found, list(match = unname(table[found$index])), 1L), labels = names(x))
}
