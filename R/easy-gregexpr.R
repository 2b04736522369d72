#' A table of all the matches
#'
#' Finds the matches that [gregexpr()] finds, and returns them as a data frame.
#'
#' @param pattern One string, in the dialect that the flags choose, or one [ox_pattern()].
#' @param charvector A character vector, or a factor, which is read as its labels.
#' @param ... The flags of [gregexpr()]: `ignore.case`, `perl`, `fixed` and `useBytes`.
#' @return A data frame with a row for each match, and none for `NA` or a string without one:
#'   * `element`: the string's index in `charvector`;
#'   * `start`, `end`: the first and last character of the match, counted from 1 (bytes, where
#'     `gregexpr()` counts those). An empty match ends one before its start;
#'   * `match`: the text.
#' @seealso [ox_matches()], which adds the groups.
#' @examples
#' easyGregexpr("<\\w+>", c("<a><bb>", "none", "x<i>"))
#' easyGregexpr("(?<=#)\\w+", "#gift #rush", perl = TRUE)
#' @export
easyGregexpr <- function(pattern, charvector, ...) {
  text <- as_text(charvector, "charvector", is_missing = FALSE)
  if (inherits(pattern, "ox_pattern")) return(table_as_verb(pattern, text, ...))
  if (!is.character(pattern) || length(pattern) != 1L || is.na(pattern)) {
    abort("argument", "`pattern` must be one string, or one `ox_pattern`.")
  }
  args <- gregexpr_arguments(as.character(pattern), text, ...)
  columns <- do.call(rust_match_table, unname(args))
  if (is.pairlist(columns)) {
    columns <- tabulate_matches(text, as_called(sys.call(), invoke(gregexpr, args)))
  }
  names(columns) <- match_columns
  new_table(columns)
}

match_columns <- c("element", "start", "end", "match")

gregexpr_arguments <- function(pattern, text, ignore.case = FALSE, perl = FALSE, fixed = FALSE,
                               useBytes = FALSE, ...) {
  if (...length()) {
    abort("argument", "`...` takes only the flags `ignore.case`, `perl`, `fixed` and `useBytes`.")
  }
  mget(names(formals(gregexpr)))
}

table_as_verb <- function(pattern, text, ...) {
  pattern <- as_pattern(pattern)
  if (length(pattern) != 1L) abort("argument", "`pattern` must be one string, or one `ox_pattern`.")
  gregexpr_arguments(pattern, text, ...)
  # A frame in which the flags are matched as gregexpr() matches them.
  frame_of <- as.function(c(formals(gregexpr), quote(environment())))
  check_agreement(pattern, frame_of(pattern, text, ...))
  ox_matches(text, pattern)[match_columns]
}

# For a call that base R has answered.
tabulate_matches <- function(text, found) {
  has_match <- vapply(found, function(starts) isTRUE(starts[[1L]] > 0L), NA)
  found <- found[has_match]
  text <- unname(text[has_match])
  # Before R 4.3, TRE searches invalid text with each bad byte written as <ff>.
  if (!counts_bytes(found)) {
    text <- ifelse(validEnc(text), text, iconv(text, "UTF-8", "UTF-8", "byte"))
  }
  start <- as.integer(unlist(found))
  list(
    rep(which(has_match), lengths(found)), start,
    start + as.integer(unlist(lapply(found, attr, "match.length"))) - 1L,
    as.character(unlist(base::regmatches(as.character(text), found)))
  )
}
