#' A checked pattern, with flags
#'
#' `ox_pattern()` checks a pattern at once, and attaches the flags that say how to read it.
#' `ox_any()` makes one pattern that matches any of several. Every verb takes both. They hold only
#' text and flags, so they can be saved with [saveRDS()] or sent to a worker.
#'
#' @section Ignoring accents:
#' With `ignore_accents = TRUE`, a letter matches itself with any accent or stroke, or with none,
#' whichever of them the pattern has. That holds in sets too, so `[a-z]` matches an accented "e".
#' An accent that is stored after its letter belongs to that letter: a match takes it along, and
#' `.` counts the two as one. Matches, positions and replacements are those of the original text.
#'
#' Together with `ignore_case`, the pattern finds the text that has its [ox_fold()] key: a sharp s
#' is `ss`, a dotted capital I is `i`, ligatures are their letters, and full-width letters and
#' digits are plain ones. No match takes half of a ligature.
#'
#' Marks that spell another letter or a vowel, as in kana and Devanagari, are not accents. As
#' without the flag, they match only if pattern and text store them alike. A back-reference repeats
#' the very accents of its group.
#'
#' @section As text:
#' [as.character()], and so [paste0()], gives each pattern as one string that means the same to the
#' verbs, flags included, and that can be part of a longer one. Text for `ignore_accents` has the
#' group `(*ignore_accents:...)`, which only the verbs know. A recursion such as `(?R)` refers to
#' the whole of the longer pattern.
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
#' `boundary()` are an error. The text is read in the verbs' syntax, with a warning where stringr
#' would read it in another way, as it does the nested sets in `[[a-z][0-9]]`.
#'
#' @param pattern A character vector of patterns in the [verbs' syntax][oxgrep-syntax]; or an
#'   `ox_pattern` or one from stringr, whose flags stay unless they are given.
#' @param fixed Whether the pattern is literal text.
#' @param ignore_case Whether upper and lower case match each other.
#' @param whole_word Whether a match must have no word character beside it. A symbol at its end
#'   must not go on either: `&&` is not found in `&&&`, nor `C++` in `C+++`.
#' @param multiline Whether `^` and `$` also match at the ends of each line.
#' @param dot_all Whether `.` also matches a line feed or a carriage return.
#' @param ignore_accents Whether letters that differ only in accents or strokes match each other.
#' @param patterns The alternatives, as a character vector or an `ox_pattern`. Of those that match
#'   at one place, the first wins; with `fixed = TRUE`, the longest. Groups are numbered across all
#'   of them, but a back-reference counts within its own.
#' @param ... The flags of `ox_pattern()`.
#' @return An `ox_pattern`: as long as `pattern`, or of length 1 from `ox_any()`. It can be cut,
#'   repeated, joined and changed as a vector is, and be a column of a data frame or a tibble.
#' @examples
#' language <- ox_pattern("c++", fixed = TRUE, ignore_case = TRUE, whole_word = TRUE)
#' language
#' ox_detect(c("C++ and R", "ABC++"), language)
#'
#' city <- ox_any(c("York", "New York", "St. Ives"), fixed = TRUE)
#' ox_extract(c("to New York", "at St. Ives"), city)
#' paste0("^", city)
#'
#' ox_extract("Lech Wa\u0142\u0119sa", ox_pattern("Walesa", ignore_accents = TRUE))
#' @export
ox_pattern <- function(pattern, fixed = FALSE, ignore_case = FALSE, whole_word = FALSE,
                       multiline = FALSE, dot_all = FALSE, ignore_accents = FALSE) {
  given <- intersect(names(match.call()), flag_names)
  check_pattern(as_pattern(pattern, flags = mget(given)))
}

#' @rdname ox_pattern
#' @export
ox_any <- function(patterns, ...) check_pattern(any_of(patterns, list(...), "patterns"))

flag_names <- c("fixed", "ignore_case", "whole_word", "multiline", "dot_all", "ignore_accents")

# Saved patterns carry the number of their format, so that a later release knows how to read them.
# Format 1 is a list with the alternatives of each pattern, and an attribute for each flag but
# `ignore_accents`. Format 2 adds that one. It serves only where the flag is on, so that an older
# release refuses just the patterns that it would misread.
new_pattern <- function(sources, flags) {
  format <- if (flags[["ignore_accents"]]) 2L else 1L
  if (format == 1L) flags <- flags[names(flags) != "ignore_accents"]
  attributes(sources) <- c(
    list(names = names(sources)), flags, list(format = format, class = "ox_pattern")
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

# Another pattern with the same flags. A gap, such as an index past the end leaves, is NA.
with_sources <- function(pattern, sources) {
  sources[vapply(sources, is.null, NA)] <- NA_character_
  kept <- attributes(pattern)
  attributes(sources) <- c(list(names = names(sources)), kept[names(kept) != "names"])
  sources
}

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
