#' Capture groups into a data frame
#'
#' A faster version of [utils::strcapture()], with the same arguments, results, warnings and errors.
#'
#' @inheritParams grep
#' @param pattern One string: a regular expression with a group for each column of `proto`, or an
#'   [ox_pattern].
#' @param proto A data frame or list that gives the names and classes of the columns. Base R takes
#'   the call unless each column is character, integer, numeric, logical, a factor or a `Date`.
#' @return A data frame with a row for each string, which is all `NA` where there is no match.
#' @seealso [ox_capture()], which takes the names from the pattern;
#'   `vignette("compatibility", "oxgrep")`.
#' @examples
#' strcapture("([a-z]+)=([0-9.]+)", c("width=2.5", "none"), data.frame(key = "", value = 0))
#' @export
strcapture <- function(pattern, x, proto, perl = FALSE, useBytes = FALSE) {
  is_plain <- is.atomic(x) && is_condition(perl) && is.character(pattern)
  answer <- if (is_plain && .Call(wrap__reaches_proto, x, perl, pattern, useBytes)) {
    .Call(wrap__strcapture, x, perl, pattern, useBytes, proto)
  }
  if (!is.pairlist(answer)) return(answer)
  if (has_own_pattern(x, perl, pattern)) {
    return(strcapture_as_verb(pattern, x, proto, environment()))
  }
  fallback("strcapture", answer)
}

has_own_pattern <- function(x, perl, pattern) {
  !has_no_text(x) && is_condition(perl) && inherits(pattern, "ox_pattern")
}

# Base R would drop the flags of an `ox_pattern`.
strcapture_as_verb <- function(pattern, x, proto, frame) {
  check_agreement(pattern, frame)
  x <- as.character(x)
  groups <- lapply(regmatches(x, regexec(pattern, x)), `[`, -1L)
  if (!all(lengths(groups) %in% c(0L, length(proto)))) {
    abort("argument", "`proto` must have a column for each group of `pattern`.")
  }
  columns <- lapply(seq_along(proto), function(place) {
    convert_captures(vapply(groups, `[`, "", place), class(proto[[place]])[[1L]])
  })
  list2DF(structure(columns, names = names(proto)))
}

# Rust calls this for a column that is more than plain numbers.
convert_captures <- function(text, class) {
  eval(call(paste0("as.", class), quote(text)), list(text = text), baseenv())
}
