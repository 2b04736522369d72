# With options(oxgrep.verify = TRUE), the original also answers each call of a drop-in or a layer.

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
  theirs <- compare_with_original(about, args, ours)
  as_called(call, {
    for (condition in theirs$warnings) warning(condition)
    if (!is.null(theirs$error)) raise(theirs$error)
    if (about$is_layered) theirs$value else unshared(theirs$value)
  })
}

# Warns if `ours` is not the original's outcome, and returns that.
compare_with_original <- function(about, args, ours) {
  theirs <- original_outcome(about, args)
  if (!is_same_outcome(ours, theirs)) {
    call <- reproducible_call(about, smallest_difference(about, args))
    text <- deparse1(call, collapse = "", width.cutoff = 500L, nlines = 10L)
    owner <- if (about$package %in% c("base", "utils")) "base R" else about$package
    if (nchar(text) > 900L) text <- paste(substr(text, 1L, 900L), "... (see `$reproduce`)")
    warn("verify", paste0(
      "oxgrep's answer differs from ", owner, "'s, which is returned. To reproduce it:\n  ", text
    ), reproduce = call)
  }
  theirs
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

own_outcome <- function(about, args) {
  own <- if (about$is_layered) about$fun[[versions_in_use[[about$package]]]] else get(about$name)
  outcome(invoke(own, args, about$name))
}

# The plain call wherever that is safe, so that the short cuts of a hand-over are checked too.
original_outcome <- function(about, args) {
  if (about$is_layered) return(outcome(call_original(about, args)))
  outcome(ask_base(about, args, once_per_value = FALSE))
}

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
  differs <- function(args) {
    !is_same_outcome(own_outcome(about, args), original_outcome(about, args))
  }
  while ((count <- max(0L, lengths(args[places_along(about, args)]))) > 1L) {
    halves <- split(seq_len(count), seq_len(count) > count %/% 2L)
    smaller <- Find(differs, lapply(halves, cut_to_elements, about = about, args = args))
    if (is.null(smaller)) break
    args <- smaller
  }
  args
}

# The arguments of the call on just these elements.
cut_to_elements <- function(about, args, elements) {
  for (place in places_along(about, args)) {
    size <- length(args[[place]])
    if (size > 1L) args[[place]] <- args[[place]][(elements - 1L) %% size + 1L]
  }
  args
}

places_along <- function(about, args) {
  along <- if (is.function(about$along)) about$along(args) else about$along
  which(names(args) %in% along | "..." %in% along & startsWith(names(args), "dot"))
}

# A layer's functions can be reached only through the search path.
reproducible_call <- function(about, args) {
  name <- as.name(about$name)
  if (about$is_layered) {
    names(args)[startsWith(names(args), "dot")] <- ""
    return(as.call(c(name, args)))
  }
  is_default <- mapply(identical, args, formals(about$name))
  as.call(c(call("::", quote(oxgrep), name), args[!is_default]))
}
