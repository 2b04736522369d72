# The conditions of oxgrep's own. Their text never passes through a format string.

condition <- function(kind, type, message, call, ...) {
  classes <- c(paste("oxgrep", kind, type, sep = "_"), paste0("oxgrep_", type), type, "condition")
  structure(list(message = message, call = call, ...), class = classes)
}

abort <- function(kind, message, ..., call = user_call()) {
  stop(condition(kind, "error", message, call, ...))
}

warn <- function(kind, message, ...) warning(condition(kind, "warning", message, user_call(), ...))

abort_refusal <- function(refusal, call = user_call()) {
  detail <- refusal$message
  element <- refusal$elements
  switch(refusal$kind,
    syntax = abort_bad_pattern(refusal$pattern, refusal$character, detail),
    limit = abort("limit", detail, call = call),
    backtracking = abort_backtracking(paste("element", element), element = element),
    abort("internal", paste0(
      "oxgrep failed, which is a fault in the package and not in the call: ",
      visible(c(detail, refusal$rule, refusal$kind)[[1L]])
    ), call = call)
  )
}

abort_backtracking <- function(subject, ...) {
  abort("backtracking", paste0(
    "The search of ", subject, " reached the limit on backtracking.\n",
    "Make the repeats in the pattern unambiguous, or atomic, as in (?>a+). ",
    "A pattern without look-around or back-references has no such limit."
  ), ...)
}

# `argument` names the vector, unless that is `x`.
warn_invalid_text <- function(elements, argument = NULL) {
  if (!length(elements)) return()
  elements <- sort(elements)
  shown <- paste(elements[seq_len(min(10L, length(elements)))], collapse = ", ")
  if (length(elements) > 10L) shown <- paste(shown, "and", length(elements) - 10L, "more")
  warn("encoding", paste0(
    "Bytes that are not valid UTF-8 were read as unknown characters, in ",
    if (length(elements) == 1L) "element " else "elements ", shown,
    sprintf(" of `%s`", argument), ".\n",
    "Convert the text from its real encoding, as with iconv(x, \"windows-1252\", \"UTF-8\")."
  ), elements = elements)
}

check_flag <- function(value, name) {
  if (!is.logical(value) || length(value) != 1L || is.na(value)) {
    abort("argument", paste0("`", name, "` must be TRUE or FALSE."))
  }
  value[[1L]]
}

is_count <- function(value, least) {
  is.numeric(value) && length(value) == 1L && !is.na(value) && value >= least &&
    value == floor(value)
}

# For "must be ..., not ...".
describe_type <- function(value) paste0("an object of class ", visible(class(value)[[1L]]))

# A handler that drops its condition, and gives NULL. R raises the error for a time limit only
# once, so that one must go on to the user.
give_up <- function(condition) {
  clocks <- c("CPU", "elapsed", "session CPU", "session elapsed")
  limits <- gettext(sprintf("reached %s time limit", clocks), domain = "R")
  if (conditionMessage(condition) %in% limits) stop(condition)
}
