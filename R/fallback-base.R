# Calls that base R answers.

hand_over <- function(about, args, rule, call) {
  rust_count_hand_over(rule)
  unshared(as_called(call, ask_base(about, args)))
}

# Leaves it to base R to evaluate the arguments, which are still promises in the drop-in's `frame`.
hand_over_unevaluated <- function(about, frame, call) {
  rust_count_hand_over("arguments")
  answer <- as_called(call, call_as(about$name, original_of(about$name), about$symbols, frame))
  # With both `perl` and `fixed`, base R answers, and only now has the pattern been evaluated.
  if (!is.null(about$as_verb) && has_ox_pattern(about, frame)) {
    check_agreement(frame[[about$pattern]], frame)
  }
  unshared(answer)
}

# Base R's own lists can hold one vector many times, which data.table would change all at once.
unshared <- function(answer) if (is.list(answer)) rust_deep_copy(answer) else answer

# Makes the conditions that `answer` raises name the user's call, and gives a class to those with
# which base R gives up.
as_called <- function(call, answer, limits = base_limit_reasons()) {
  has_given_up <- FALSE
  seen <- 0L
  amend <- function(condition) {
    type <- if (inherits(condition, "error")) "error" else "warning"
    seen <<- seen + 1L
    is_renamed <- is_shown(type, seen) && is_passed_on(conditionCall(condition))
    # A pattern too large to compile gives a warning with the reason, and an error without.
    is_limit <- gives_reason(condition, limits) || has_given_up && type == "error"
    has_given_up <<- has_given_up || is_limit
    if (!is_renamed && !is_limit) return()
    if (is_renamed) condition$call <- call
    if (is_limit) class(condition) <- c(paste0(base_limit_classes, type), class(condition))
    raise(condition)
    invokeRestart("muffleWarning")
  }
  withCallingHandlers(answer, warning = amend, error = amend)
}

base_limit_classes <- c("oxgrep_base_limit_", "oxgrep_")

# To raise a warning again takes longer than base R's search, and R shows only the first 50.
is_shown <- function(type, place) type == "error" || place <= 50L

is_passed_on <- function(call) !is.null(attr(call, "is_passed_on"))

# Base R quotes its engines' reasons, and translates only TRE's.
base_limit_reasons <- function() {
  out_of_memory <- gettext("Out of memory", domain = "R")
  paste0(c("limit exceeded", "expression is too large", out_of_memory), "'")
}

gives_reason <- function(condition, reasons) {
  text <- conditionMessage(condition)[[1L]]
  for (reason in reasons) {
    if (base::grepl(reason, text, fixed = TRUE, useBytes = TRUE)) return(TRUE)
  }
  FALSE
}

ask_base <- function(about, args, once_per_value = TRUE) {
  refuse_crash(about, args)
  answer <- if (!is.null(about$avoid_overrun)) about$avoid_overrun(about, args)
  if (is.null(answer) && once_per_value) answer <- ask_base_once_per_value(about, args)
  if (is.null(answer)) call_original(about, args) else answer
}

# With `by_element`, a function that selects elements gives way to the one that answers for each.
call_original <- function(about, args, by_element = FALSE) {
  if (by_element && !is.null(about$selects_by)) {
    return(call_original(descriptions[[about$selects_by]], without_selection(args)))
  }
  invoke(original_of(about$name), args, about$name)
}

without_selection <- function(args) args[!names(args) %in% c("value", "invert")]

is_set <- function(flag) is.atomic(flag) && any(as.logical(flag[1L]), na.rm = TRUE)

# Base R will coerce it again, and give any warning then.
as_strings <- function(x) {
  if (is.character(x) && !is.object(x)) return(x)
  if (is.object(x)) x <- if (is.atomic(x) || is.list(x)) suppressWarnings(as.character(x))
  if (is.atomic(x) || is.list(x)) as.character(x)
}

select_by <- function(args, matches) {
  selected <- which(matches != is_set(args$invert))
  if (!is_set(args$value)) return(selected)
  structure(as.character(args$x)[selected], names = names(args$x)[selected])
}

# NULL unless the strings repeat and base R has nothing to say: its messages count elements.
ask_base_once_per_value <- function(about, args) {
  distinct <- distinct_strings(subject_of(about, args))
  if (!length(distinct) || !about$is_elementwise(args)) return()
  fewer <- with_subject(about, args, distinct$values)
  answer <- if_silent(call_original(about, fewer, by_element = TRUE))
  if (is.null(answer)) return()
  spread <- answer[distinct$codes]
  if (!is.null(about$selects_by)) return(select_by(args, spread))
  `attributes<-`(spread, about$attributes(answer, distinct$codes, args))
}

distinct_strings <- function(x) {
  if (length(x) >= 128L && is.character(x) && !is.object(x)) rust_distinct(x)
}

# NULL if there is a message, a warning or an error, which is then not raised.
if_silent <- function(answer) {
  tryCatch(answer, message = give_up, warning = give_up, error = give_up)
}

spread_positions <- function(answer, codes, args) {
  attributes <- attributes(answer)
  attributes$match.length <- attributes$match.length[codes]
  for (matrix in intersect(c("capture.start", "capture.length"), names(attributes))) {
    attributes[[matrix]] <- attributes[[matrix]][codes, , drop = FALSE]
  }
  attributes
}
