# What the verbs share. Each coerces and checks its arguments, calls Rust once, and settles the
# answer. These functions run on every call, so their usual case comes first and is cheap.

# The value in Rust's answer. A pairlist has a condition to raise, in its place or beside it.
settle <- function(answer) {
  if (!is.pairlist(answer)) return(answer)
  if (answer$kind != "invalid_text") abort_refusal(answer)
  warn_invalid_text(answer$elements)
  answer$value
}

# NULL and a plain NA pass for text, as they do in a column that is empty or all missing.
as_text <- function(x, name = "x", is_missing = is.null(x) || is.logical(x) && all(is.na(x))) {
  if (is.character(x) && !is.object(x)) return(x)
  if (!is.character(x) && !is.factor(x) && !is_missing) {
    abort("argument", paste0(
      "`", name, "` must be a character vector or a factor, not ", describe_type(x), ".",
      if (is.atomic(x)) " Convert it with as.character()."
    ))
  }
  structure(unclass(as.character(x)), names = names(x))
}

# Patterns in one of the two forms that Rust reads: plain text, or an `ox_pattern`. The flags are
# evaluated only for a pattern from stringr.
as_source <- function(pattern, flags, name = "pattern") {
  if (is.character(pattern) && !is.object(pattern) || inherits(pattern, "ox_pattern")) {
    return(pattern)
  }
  if (is_from_stringr(pattern)) from_stringr(pattern, name, flags) else as_text(pattern, name)
}

# The same for a function that takes just one.
one_source <- function(pattern, flags, name = "pattern") {
  pattern <- as_source(pattern, flags, name)
  if (length(pattern) != 1L || anyNA(unclass(pattern)[[1L]])) {
    abort("argument", paste0(
      "`", name, "` must be one pattern that is not NA. Join several with ox_any()."
    ))
  }
  pattern
}

# Literal text keeps the class that I() gave it.
as_templates <- function(replacement, name = "replacement") {
  if (is.character(replacement) && !is.object(replacement)) return(replacement)
  templates <- as_text(replacement, name)
  if (inherits(replacement, "AsIs")) I(templates) else templates
}

check_group <- function(group) {
  is_valid <- if (is.character(group)) {
    length(group) == 1L && !is.na(group) && nzchar(group)
  } else {
    is_count(group, 0)
  }
  if (!is_valid) {
    abort("argument", "`group` must be the name of one group, or its number, or 0 for the match.")
  }
}
