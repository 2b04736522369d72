# The words for what Rust finds wrong with a verb's arguments. Rust calls these by name.

abort_length <- function(name, value, x) {
  abort("argument", sprintf(
    "`%s` must have length 1 or the length of `x` (%.0f), not %.0f.",
    name, length(x), length(value)
  ))
}

abort_flag <- function(name, known) {
  if (name %in% known) check_flag(NULL, name)
  abort("argument", paste0(
    "`...` takes only these flags, by name: ", toString(known), ".",
    if (nzchar(name)) paste0(" It has no `", visible(name), "`.")
  ))
}

abort_damaged_pattern <- function() {
  abort("argument", "The `ox_pattern` is damaged, or was saved by a later version of oxgrep.")
}

abort_pattern_bytes <- function() {
  abort("argument", "The pattern holds bytes that are not valid UTF-8.")
}

abort_group <- function(group, known, who = "`group` asks for") {
  abort("argument", paste0(
    who, " the group `", visible(as.character(group)), "`, which the pattern does not have. ",
    if (length(known)) paste("Its groups are", toString(visible(known), 200L)) else "It has none",
    "."
  ))
}

abort_unknown_reference <- function(group) {
  abort("argument", paste0(
    "The replacement refers to group `", visible(group), "`, which the pattern does not have."
  ))
}

abort_unclosed_reference <- function() {
  abort(
    "argument", "The replacement has a reference to a group that is not closed, as in \\g<name>."
  )
}

abort_too_many_pairs <- function() {
  abort("argument", "There are more pairs than a data frame can hold.")
}

abort_positions_in_bytes <- function() {
  abort("argument", "An `ox_pattern` gives no positions in text that is marked as bytes.")
}

warn_dropped_backslash <- function(name, letter) {
  warn("replacement", paste0(
    "`", name, "` has `\\", letter, "`, whose backslash is dropped.\n",
    "To use the text as it is, put it in I(). To keep one backslash in a template, double it."
  ))
}

warn_approximate <- function(request) {
  warn("approximate", paste0(
    "The verbs allow no edits, so `", visible(request), "` in the pattern is plain text.\n",
    "For approximate matches, use agrepl() or ox_nearest(). To match the brace, write \"\\\\{\"."
  ))
}
