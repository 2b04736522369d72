# With options(oxgrep.verify = TRUE), each drop-in call also runs in base R.

is_verifying <- function() {
  option <- getOption("oxgrep.verify")
  (is.logical(option) || is.numeric(option)) && isTRUE(option != 0)
}

verify <- function(name, args, call) {
  old <- options(oxgrep.verify = FALSE)
  on.exit(options(old))
  ours <- own_outcome(name, args)
  # What is past a limit is not for base R to try.
  if (inherits(ours$error, "oxgrep_limit_error")) stop(ours$error)
  base <- compare_with_base(name, args, ours)
  as_called(call, {
    for (condition in base$warnings) warning(condition)
    if (is.null(base$error)) unshared(base$value) else stop(base$error)
  })
}

# Warns if `ours` is not base R's outcome, and returns that.
compare_with_base <- function(name, args, ours) {
  base <- base_outcome(name, args)
  if (!is_same_outcome(ours, base)) {
    call <- reproducible_call(name, smallest_difference(name, args))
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

own_outcome <- function(name, args) outcome(invoke(get(name), args))

# The plain call wherever that is safe, so that the short cuts of a hand-over are checked too.
base_outcome <- function(name, args) outcome(ask_base(name, args, once_per_value = FALSE))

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
smallest_difference <- function(name, args) {
  subject <- subject_name(args)
  differs <- function(args) !is_same_outcome(own_outcome(name, args), base_outcome(name, args))
  keep <- function(places) {
    args[[subject]] <- args[[subject]][places]
    if (is.list(args[["m"]])) args$m <- args$m[places]
    args
  }
  while ((count <- length(args[[subject]])) > 1L) {
    first <- seq_len(count %/% 2L)
    smaller <- Find(differs, list(keep(first), keep(-first)))
    if (is.null(smaller)) break
    args <- smaller
  }
  args
}

reproducible_call <- function(name, args) {
  is_default <- mapply(identical, args, formals(name))
  as.call(c(call("::", quote(oxgrep), as.name(name)), args[!is_default]))
}
