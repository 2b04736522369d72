# Calls in which base R answers for a few strings, and Rust for all the others.

hand_over_strings <- function(name, args, refusal, call) {
  elements <- refusal$elements
  value <- refusal$value
  ask <- function(strings) ask_base_about(strings, name, args)
  # Base R may warn of every one, and to renumber a warning is slow.
  are_many <- length(elements) > 32L + length(args[[subject_name(args)]]) / 128L
  if (are_many && length(ask(refusal$strings[1:32])$warnings) >= 16L) {
    return(hand_over(name, args, refusal$rule, call))
  }
  rust_count_hand_over(refusal$rule)
  base <- ask(refusal$strings)
  if (length(raised_in(base))) {
    shifted <- raised_in(ask(c(NA, refusal$strings)))
    as_called(call, for (place in seq_along(shifted)) {
      raise(renumbered(raised_in(base)[[place]], shifted[[place]], elements))
    })
  }
  if (name == "strcapture") return(with_captures(value, elements, base$value, args$proto))
  if (is.character(value)) return(rust_set_strings(value, elements, base$value))
  value[elements] <- unshared(base$value)
  if (name == "regexpr") value <- with_positions(value, elements, base$value)
  if (selects(name)) grep_through(args, value) else value
}

selects <- function(name) name %in% c("grep", "agrep")

# The outcome of the call on just these strings, with an answer for each.
ask_base_about <- function(strings, name, args) {
  args[[subject_name(args)]] <- strings
  if (name == "strcapture") args$proto <- lapply(args$proto, function(column) "")
  if (!selects(name)) return(outcome(ask_base(name, args)))
  outcome(ask_base(paste0(name, "l"), args[setdiff(names(args), c("value", "invert"))]))
}

raised_in <- function(outcome) c(outcome$warnings, if (!is.null(outcome$error)) list(outcome$error))

raise <- function(condition) {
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

with_positions <- function(value, elements, found) {
  for (name in c("match.length", "capture.start", "capture.length")) {
    if (is.null(attr(found, name))) next
    attr(value, name)[seq_along(value) %in% elements] <- attr(found, name)
  }
  value
}
