#' A checked pattern, with flags
#'
#' `ox_pattern()` checks a pattern at once, and attaches the flags that say how to read it.
#' `ox_any()` makes one pattern that matches any of several. Every verb takes both. They hold only
#' text and flags, so they can be saved with [saveRDS()] or sent to a worker.
#'
#' @section In the drop-ins:
#' A drop-in or [easyGregexpr()] that is given an `ox_pattern` finds the matches that the verbs
#' find, and returns them in its usual shape. The flags are the pattern's: an `ignore.case` or
#' `fixed` that says otherwise is an error, and so is `useBytes = TRUE`. `perl = TRUE` only chooses
#' the shape that base R gives with it. A replacement is a template of [ox_replace()], or literal
#' text if the call says `fixed = TRUE`.
#'
#' [agrep()], [grepRaw()] and [trimws()] take no `ox_pattern`. [regmatches()] cannot cut a string
#' with invalid bytes; [ox_extract()] can.
#'
#' @section Patterns from stringr:
#' stringr's `regex()` and `fixed()` work wherever a verb takes a pattern, with the flags
#' `ignore_case`, `multiline`, `dotall`, `comments` and `literal`. ICU's other options, `coll()` and
#' `boundary()` are an error.
#'
#' @param pattern A character vector of patterns in the [verbs' syntax][oxgrep-syntax]; or an
#'   `ox_pattern` or one from stringr, whose flags stay unless they are given.
#' @param fixed Whether the pattern is literal text.
#' @param ignore_case Whether upper and lower case match each other.
#' @param whole_word Whether a match must have no word character beside it. A symbol at its end
#'   must not go on either: `&&` is not found in `&&&`, nor `C++` in `C+++`.
#' @param multiline Whether `^` and `$` also match at the ends of each line.
#' @param dot_all Whether `.` also matches a line feed or a carriage return.
#' @param patterns The alternatives, as a character vector or an `ox_pattern`. Of those that match
#'   at one place, the first wins; with `fixed = TRUE`, the longest. Groups are numbered across all
#'   of them, but a back-reference counts within its own.
#' @param ... The flags of `ox_pattern()`.
#' @return An `ox_pattern`: as long as `pattern`, or of length 1 from `ox_any()`. It can be cut,
#'   repeated and joined as a vector is.
#' @examples
#' language <- ox_pattern("c++", fixed = TRUE, ignore_case = TRUE, whole_word = TRUE)
#' language
#' ox_detect(c("C++ and R", "ABC++"), language)
#'
#' city <- ox_any(c("York", "New York", "St. Ives"), fixed = TRUE)
#' ox_extract(c("to New York", "at St. Ives"), city)
#' @export
ox_pattern <- function(pattern, fixed = FALSE, ignore_case = FALSE, whole_word = FALSE,
                       multiline = FALSE, dot_all = FALSE) {
  given <- intersect(names(match.call()), flag_names)
  check_pattern(as_pattern(pattern, flags = mget(given)))
}

#' @rdname ox_pattern
#' @export
ox_any <- function(patterns, ...) check_pattern(any_of(patterns, list(...), "patterns"))

flag_names <- c("fixed", "ignore_case", "whole_word", "multiline", "dot_all")

# Saved patterns carry the number of their format, so that a later release knows how to read them.
# Format 1 is a list with the alternatives of each pattern, and an attribute for each flag.
new_pattern <- function(sources, flags) {
  attributes(sources) <- c(
    list(names = names(sources)), flags, list(format = 1L, class = "ox_pattern")
  )
  sources
}

as_pattern <- function(pattern, name = "pattern", flags = list()) {
  pattern <- as_source(pattern, flags, name)
  flags <- pattern_flags(pattern, flags)
  new_pattern(if (is.character(pattern)) as.list(as_utf8(pattern)) else pattern, flags)
}

# A named logical vector: the pattern's own flags, or those in the list `flags` in their place.
pattern_flags <- function(pattern, flags = list()) settle(rust_pattern_flags(pattern, flags))

# Another pattern with the same flags.
with_sources <- function(pattern, sources) new_pattern(sources, pattern_flags(pattern))

any_of <- function(patterns, flags, name) {
  pattern <- as_pattern(patterns, name, flags)
  alternatives <- as.character(unlist(pattern, use.names = FALSE))
  if (anyNA(alternatives)) abort("argument", paste0("`", name, "` must not hold NA."))
  with_sources(pattern, list(alternatives))
}

check_pattern <- function(pattern) settle(rust_check_pattern(pattern))

# For one pattern that is not NA: the name of each group or "", and the names of their columns.
group_names <- function(pattern, flags = list()) settle(rust_group_names(pattern, flags))
column_names <- function(pattern, flags = list()) settle(rust_column_names(pattern, flags))

#' @export
`[.ox_pattern` <- function(x, ...) {
  sources <- unclass(x)[...]
  sources[vapply(sources, is.null, NA)] <- NA_character_
  with_sources(x, sources)
}

#' @export
`[[.ox_pattern` <- function(x, ...) with_sources(x, list(unclass(x)[[...]]))

#' @export
rep.ox_pattern <- function(x, ...) x[rep(seq_along(x), ...)]

#' @export
c.ox_pattern <- function(...) {
  parts <- lapply(list(...), as_pattern)
  if (length(unique(lapply(parts, pattern_flags))) > 1L) {
    abort("argument", "Patterns can be joined only if they have the same flags.")
  }
  with_sources(parts[[1L]], do.call(c, lapply(parts, unclass)))
}

#' @export
as.list.ox_pattern <- function(x, ...) {
  structure(lapply(seq_along(x), function(place) x[[place]]), names = names(x))
}

#' @export
format.ox_pattern <- function(x, ...) {
  vapply(unclass(x), function(alternatives) {
    if (length(alternatives) == 1L) return(if (is.na(alternatives)) "NA" else visible(alternatives))
    shown <- visible(alternatives[seq_len(min(5L, length(alternatives)))])
    more <- if (length(alternatives) > 5L) "..."
    paste0("any of ", length(alternatives), ": ", paste(c(shown, more), collapse = "  "))
  }, "")
}

#' @export
print.ox_pattern <- function(x, ...) {
  flags <- flag_names[pattern_flags(x)]
  shown <- seq_len(min(20L, length(x)))
  writeLines(c(
    paste0("<ox_pattern", if (length(flags)) paste0(": ", toString(flags)), ">"),
    paste0(if (length(x) > 1L) format(paste0("[", shown, "] ")), format(x[shown])),
    if (length(x) > length(shown)) paste("... and", length(x) - length(shown), "more")
  ))
  invisible(x)
}
