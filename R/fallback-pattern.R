# A drop-in that is given an `ox_pattern` matches as the verbs do, and answers in its usual shape.
# Base R has no such call, so nothing here is handed over or verified.

has_ox_pattern <- function(about, args) {
  !is.null(about$pattern) && inherits(args[[about$pattern]], "ox_pattern")
}

# `frame` is the drop-in's, which knows the flags that were given.
match_as_verbs <- function(about, args, frame) {
  if (is.null(about$as_verb)) {
    abort("argument", paste0(
      about$name, "() takes no `ox_pattern`. Give `", about$pattern, "` as text."
    ))
  }
  pattern <- as_pattern(args[[about$pattern]], about$pattern)
  check_agreement(pattern, frame)
  text <- subject_of(about, args)
  if (about$pattern == "split") return(about$as_verb(text, pattern))
  pattern <- first_of(pattern, "pattern")
  if (anyNA(unclass(pattern)[[1L]])) {
    # A missing pattern means the same with any flags.
    args$pattern <- NA_character_
    return(invoke(get(about$name), args[!names(args) %in% BASE_FLAGS]))
  }
  if (!is.character(text) || is.object(text)) text <- as.character(text)
  about$as_verb(text, pattern, args, about$name)
}

# The drop-ins take numbers for flags, as base R does.
as_flag <- function(value, name) check_flag(if (is.numeric(value)) value != 0 else value, name)

BASE_FLAGS <- c("ignore.case", "perl", "fixed", "useBytes")

check_agreement <- function(pattern, frame) {
  is_fixed <- attr(pattern, "fixed")
  for (name in BASE_FLAGS[BASE_FLAGS %in% names(frame)]) {
    if (eval(call("missing", as.symbol(name)), frame)) next
    value <- as_flag(frame[[name]], name)
    own <- switch(name, ignore.case = "ignore_case", "fixed")
    agrees <- switch(name,
      useBytes = !value,
      perl = !(value && is_fixed),
      value == attr(pattern, own)
    )
    if (agrees) next
    reason <- if (name == "useBytes") {
      "matches characters"
    } else {
      paste0("has `", own, " = ", attr(pattern, own), "`")
    }
    abort("argument", paste0(
      "`", name, " = ", value, "` contradicts the `ox_pattern`, which ", reason, ". ",
      "Give flags to ox_pattern() only."
    ))
  }
}

first_of <- function(value, name) {
  if (!length(value)) abort("argument", paste0("`", name, "` must have length 1, not 0."))
  if (length(value) == 1L) return(value)
  warn("argument", paste0("`", name, "` has length ", length(value), "; only the first is used."))
  value[1L]
}

with_checked_pattern <- function(entry, text, pattern, ...) {
  settle(entry(as_text(text), pattern, list(), ...))
}

detect_as_verb <- function(text, pattern, ...) {
  found <- as.vector(ox_detect(text, pattern))
  found & !is.na(found)
}

locate_as_verb <- function(text, pattern, args, name) {
  with_checked_pattern(rust_match_objects, text, pattern, name, as_flag(args$perl, "perl"))
}

grep_as_verb <- function(text, pattern, args, name) {
  selected <- which(detect_as_verb(text, pattern) != as_flag(args$invert, "invert"))
  if (!as_flag(args$value, "value")) return(selected)
  structure(as.vector(text)[selected], names = names(args$x)[selected])
}

sub_as_verb <- function(text, pattern, args, name) {
  all <- name == "gsub"
  replacement <- first_of(as.character(args$replacement), "replacement")
  # Base R takes the replacement literally when the call says `fixed = TRUE`.
  is_literal <- inherits(args$replacement, "AsIs") || as_flag(args$fixed, "fixed")
  replaced <- ox_replace(text, pattern, if (is_literal) I(replacement) else replacement, all)
  kept <- if (is.character(args$x)) attributes(args$x)
  if (!identical(kept, attributes(replaced))) attributes(replaced) <- kept
  replaced
}

strsplit_as_verb <- function(x, pattern) {
  # Base R's own error, and its split into characters.
  if (!is.character(x) || !length(pattern)) return(strsplit(x, character()))
  if (length(pattern) > 1L) pattern <- pattern[rep_len(seq_along(pattern), length(x))]
  with_checked_pattern(rust_split_as_base, x, pattern)
}
