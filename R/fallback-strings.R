# Calls in which base R answers for a few strings, and Rust for all the others.

hand_over_strings <- function(about, args, refusal, call) {
  elements <- refusal$elements
  ask <- function(strings) outcome(ask_about_each(about, with_subject(about, args, strings)))
  # Base R may warn of every one, and to renumber a warning is slow.
  are_many <- length(elements) > 32L + length(subject_of(about, args)) / 128L
  if (are_many && length(ask(refusal$strings[1:32])$warnings) >= 16L) {
    return(hand_over(about, args, refusal$rule, call))
  }
  rust_count_hand_over(refusal$rule)
  base <- ask(refusal$strings)
  if (length(raised_in(base))) {
    shifted <- raised_in(ask(c(NA, refusal$strings)))
    as_called(call, for (place in seq_along(shifted)) {
      raise(renumbered(raised_in(base)[[place]], shifted[[place]], elements))
    })
  }
  value <- about$merge(refusal$value, elements, base$value, args)
  if (is.null(about$selects_by)) value else select_by(args, value)
}

ask_about_each <- function(about, args) {
  if (is.null(about$selects_by)) return(about$ask_each(about, args))
  ask_base(descriptions[[about$selects_by]], without_selection(args))
}

raised_in <- function(outcome) c(outcome$warnings, if (!is.null(outcome$error)) list(outcome$error))

raise <- function(condition) {
  # rlang prints its errors in a way of its own.
  if (inherits(condition, "rlang_error")) rlang::cnd_signal(condition)
  if (inherits(condition, "error")) stop(condition) else warning(condition)
}

# Base R's messages count the strings that it was given. In any language, that number is the one
# which changes when the strings are shifted by a place.
renumbered <- function(condition, shifted, elements) {
  text <- c(conditionMessage(condition), conditionMessage(shifted))
  if (identical(text[[1L]], text[[2L]])) return(condition)
  found <- base::gregexpr("[0-9]+", text, useBytes = TRUE)
  numbers <- base::regmatches(text, found)
  counts <- numbers[[1L]] != numbers[[2L]]
  numbers[[1L]][counts] <- elements[as.integer(numbers[[1L]][counts])]
  message <- base::`regmatches<-`(text[[1L]], found[1L], value = numbers[1L])
  condition$message <- `Encoding<-`(message, Encoding(text[[1L]]))
  condition
}

merge_positions <- function(value, elements, found, args) {
  value[elements] <- found
  for (name in c("match.length", "capture.start", "capture.length")) {
    if (is.null(attr(found, name))) next
    attr(value, name)[seq_along(value) %in% elements] <- attr(found, name)
  }
  value
}
