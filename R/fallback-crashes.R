# Keeps from base R the calls on which it would crash, or write outside its memory.

refuse_crash <- function(about, args) {
  if (is.null(about$compiles) || is_set(args$fixed)) return()
  danger <- if (!is_set(args$perl)) {
    rust_crash_in_tre(as_strings(args[[about$compiles]]))
  } else if (changes_case(args$replacement) && rust_grows_in_another_case(as_strings(args$x))) {
    "a change of case that makes the text longer"
  }
  if (length(danger)) {
    abort("limit", paste0(
      "Only base R could answer this call, and it has ", danger[[1L]], ", which can crash base R."
    ))
  }
}

changes_case <- function(replacement) {
  bytes <- charToRaw(c(as_strings(replacement), "")[[1L]])
  any(bytes[which(bytes == charToRaw("\\")) + 1L] %in% charToRaw("UL"))
}

# With `invert`, grep() has no room in its result for a string that it cannot read. Which those are
# depends on the version and the locale, but all of them are beyond ASCII.
grep_without_overrun <- function(about, args) {
  if (!is_set(args$invert) || anyNA(args$pattern[1L])) return()
  if (any(base::grepl("[^\\x01-\\x7f]", as_strings(args$x), perl = TRUE, useBytes = TRUE))) {
    # Some versions of R reject odd values of these two, which the search by element never sees.
    selection <- args[names(args) %in% c("value", "invert")]
    suppressWarnings(call_original(about, c(list(pattern = "a", x = ""), selection)))
    select_by(args, call_original(about, args, by_element = TRUE))
  }
}

# For a row that is missing or unreadable, adist() writes counts past the end of its array.
adist_without_overrun <- function(about, args) {
  if (!is_set(args$counts) || is_set(args$partial)) return()
  trial <- replace(args, c("y", "counts"), list("", FALSE))
  rows <- which(is.na(suppressWarnings(call_original(about, trial))))
  if (!length(rows)) return()
  if (is.null(args$y)) args$y <- args$x
  args$x <- structure(replace(as.character(args$x), rows, ""), names = names(args$x))
  answer <- call_original(about, args)
  answer[rows, ] <- NA
  attr(answer, "counts")[rows, , ] <- NA
  attr(answer, "trafos")[rows, ] <- ""
  answer
}
