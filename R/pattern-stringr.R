# Reads the patterns that stringr's regex() and fixed() make: text with ICU's options attached.

STRINGR_KINDS <- c("regex", "fixed", "coll", "boundary")

# stringi has two names for some options.
STRINGR_FLAGS <- c(
  case_insensitive = "ignore_case", multiline = "multiline", multi_line = "multiline",
  dotall = "dot_all", dot_all = "dot_all", literal = "fixed"
)

# Before stringr 1.5.0, the classes had no prefix.
is_from_stringr <- function(pattern) {
  inherits(pattern, "stringr_pattern") ||
    inherits(pattern, "pattern") && inherits(pattern, STRINGR_KINDS)
}

from_stringr <- function(pattern, name, flags) {
  is_kind <- function(kind) inherits(pattern, paste0(c("", "stringr_"), kind))
  kind <- c(Filter(is_kind, STRINGR_KINDS), class(pattern))[[1L]]
  if (!kind %in% c("regex", "fixed")) abort_stringr_kind(kind, name)
  options <- Filter(function(value) isTRUE(value != 0), as.list(attr(pattern, "options")))
  # An unknown escape is always an error here.
  unknown <- setdiff(
    names(options), c(names(STRINGR_FLAGS), "comments", "error_on_unknown_escapes")
  )
  if (length(unknown)) {
    abort("argument", paste0(
      "`", name, "` sets ICU's option `", visible(unknown[[1L]]), "`, which the verbs do not have."
    ))
  }
  text <- as_text(structure(as.vector(unclass(pattern)), names = names(pattern)), name)
  own <- c(STRINGR_FLAGS[names(STRINGR_FLAGS) %in% names(options)], if (kind == "fixed") "fixed")
  read <- as_pattern(text, name, c(as.list(structure(rep(TRUE, length(own)), names = own)), flags))
  if (attr(read, "fixed")) return(read)
  has_comments <- "comments" %in% names(options)
  sources <- as_utf8(if (has_comments) without_comments(text) else text)
  warn_if_unlike_icu(sources, name)
  if (has_comments) with_sources(read, as.list(sources)) else read
}

warn_if_unlike_icu <- function(sources, name) {
  piece <- rust_unlike_in_icu(sources)
  if (is.null(piece)) return()
  warn("syntax", paste0(
    "`", name, "` is from regex(), but the verbs do not read `", visible(strtrim(piece, 60L)),
    "` as stringr does. See ?`oxgrep-syntax`; after ox_use(), stringr's own functions run in Rust."
  ), piece = piece)
}

abort_stringr_kind <- function(kind, name) {
  abort("argument", paste0(
    "`", name, "` is from ", visible(kind), "(), which the verbs cannot follow. ",
    switch(kind,
      coll = "They compare characters, not by a language's rules: use fixed() or ox_pattern().",
      boundary = "Use a pattern, such as \"\\\\w+\" for words or \"\\\\X\" for characters.",
      "Use regex(), fixed() or ox_pattern()."
    )
  ))
}

# What is kept comes first: quoted text, escapes, and comments in parentheses.
ICU_SPACING <- paste0(
  r"[(?s)(\\Q.*?(?:\\E|\z)|\\N\{[^}]*\}|\\.|\(\?#[^)]*\))]",
  r"[|#[^\n\r\x{85}\x{2028}]*|[\t-\r \x{85}\x{200e}\x{200f}\x{2028}\x{2029}]+]"
)

# ICU skips spaces and comments even inside brackets and counts, where (?x) does not. So they are
# taken out, unless the pattern turns the option off, or a space keeps two numbers apart.
without_comments <- function(text) {
  needs_flag <- which(ox_detect(text, r"[\(\?\w*-\w*x|\\x?\d+\s+\d]"))
  replace(ox_replace(text, ICU_SPACING, "\\1"), needs_flag, paste0("(?xx)", text[needs_flag]))
}
