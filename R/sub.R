#' Replace the matches of a pattern
#'
#' Faster versions of [base::sub()] and [base::gsub()], with the same arguments, results, warnings
#' and errors. `sub()` replaces the first match in each string, and `gsub()` all of them.
#'
#' @inheritParams grep
#' @param replacement One string. Unless `fixed` is set, `"\\1"` to `"\\9"` stand for the groups.
#'   With `perl = TRUE`, `"\\U"` and `"\\L"` change the case of the groups, until `"\\E"`.
#' @return A character vector as long as `x`, with the attributes of `x` if that is one too.
#' @seealso [ox_replace()], which also takes a function; `vignette("compatibility", "oxgrep")`.
#' @examples
#' gsub("[^0-9]", "", "(202) 555-0143")
#' sub("^(.+), (.+)$", "\\2 \\1", "Okafor, Ada")
#' gsub("\\b(\\w)", "\\U\\1", "chen wei", perl = TRUE)
#' @export
sub <- function(pattern, replacement, x, ignore.case = FALSE, perl = FALSE, fixed = FALSE,
                useBytes = FALSE) {
  answer <- if ((is.character(x) || is_data(x)) && is.character(pattern) &&
      (is.character(replacement) || is_data(replacement))) {
    .Call(wrap__sub, pattern, replacement, x, ignore.case, perl, fixed, useBytes)
  }
  if (is.character(answer)) answer else fallback("sub", answer)
}

#' @rdname sub
#' @export
gsub <- function(pattern, replacement, x, ignore.case = FALSE, perl = FALSE, fixed = FALSE,
                 useBytes = FALSE) {
  answer <- if ((is.character(x) || is_data(x)) && is.character(pattern) &&
      (is.character(replacement) || is_data(replacement))) {
    .Call(wrap__gsub, pattern, replacement, x, ignore.case, perl, fixed, useBytes)
  }
  if (is.character(answer)) answer else fallback("gsub", answer)
}
