# With options(oxgrep.verify = TRUE), each drop-in call also runs in base R.

is_verifying <- function() {
  option <- getOption("oxgrep.verify")
  (is.logical(option) || is.numeric(option)) && isTRUE(option != 0)
}

verify <- function(about, args, call) {
  old <- options(oxgrep.verify = FALSE)
  on.exit(options(old))
  ours <- own_outcome(about, args)
  # What is past a limit is not for base R to try.
  if (inherits(ours$error, "oxgrep_limit_error")) stop(ours$error)
  base <- compare_with_base(about, args, ours)
  as_called(call, {
    for (condition in base$warnings) warning(condition)
    if (is.null(base$error)) unshared(base$value) else stop(base$error)
  })
}

# Warns if `ours` is not base R's outcome, and returns that.
compare_with_base <- function(about, args, ours) {
  base <- base_outcome(about, args)
  if (!is_same_outcome(ours, base)) {
    call <- reproducible_call(about, smallest_difference(about, args))
    text <- deparse1(call, collapse = "", width.cutoff = 500L)
    if (nchar(text) > 900L) text <- paste(substr(text, 1L, 900L), "... (see `$reproduce`)")
    warn("verify", paste0(
      "oxgrep's answer differs from base R's, which is returned. To reproduce it:\n  ", text
    ), reproduce = call)
  }
  base
}

outcome <- function(answer) {
  warnings <- list()
  note <- function(condition) {
    warnings[[length(warnings) + 1L]] <<- condition
    invokeRestart("muffleWarning")
  }
  result <- tryCatch(
    list(value = withCallingHandlers(answer, warning = note)),
    error = function(condition) list(error = condition)
  )
  c(result, list(warnings = warnings))
}

own_outcome <- function(about, args) outcome(invoke(get(about$name), args))

# The plain call wherever that is safe, so that the short cuts of a hand-over are checked too.
base_outcome <- function(about, args) outcome(ask_base(about, args, once_per_value = FALSE))

encoding_marks <- function(x) {
  if (is.list(x)) lapply(x, encoding_marks) else if (is.character(x)) Encoding(x)
}

is_same_outcome <- function(one, other) {
  essence <- function(outcome) {
    said <- lapply(raised_in(outcome), conditionMessage)
    list(outcome$value, encoding_marks(outcome$value), is.null(outcome$error), said)
  }
  identical(essence(one), essence(other))
}

# Halves the strings for as long as one half still shows the difference.
smallest_difference <- function(about, args) {
  differs <- function(args) !is_same_outcome(own_outcome(about, args), base_outcome(about, args))
  while ((count <- length(subject_of(about, args))) > 1L) {
    halves <- split(seq_len(count), seq_len(count) > count %/% 2L)
    smaller <- Find(differs, lapply(halves, cut_to_elements, about = about, args = args))
    if (is.null(smaller)) break
    args <- smaller
  }
  args
}

# The arguments of the call on just these elements.
cut_to_elements <- function(about, args, elements) {
  for (name in about$along) {
    size <- length(args[[name]])
    if (size > 1L) args[[name]] <- args[[name]][(elements - 1L) %% size + 1L]
  }
  args
}

reproducible_call <- function(about, args) {
  is_default <- mapply(identical, args, formals(about$name))
  as.call(c(call("::", quote(oxgrep), as.name(about$name)), args[!is_default]))
}
