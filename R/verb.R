# What the verbs share: checking the text, and running Rust once for each distinct pattern.

# NULL and a plain NA pass for text, as they do in a column that is empty or all missing.
as_text <- function(x, name = "x", is_missing = is.null(x) || is.logical(x) && all(is.na(x))) {
  if (is.character(x) && !is.object(x)) return(x)
  if (!is.character(x) && !is.factor(x) && !is_missing) {
    abort("argument", paste0(
      "`", name, "` must be a character vector or a factor, not ", describe_type(x), ".",
      if (is.atomic(x)) " Convert it with as.character()."
    ))
  }
  structure(as.character(x), names = names(x))
}

check_length <- function(value, x, name) {
  if (length(value) != 1L && length(value) != length(x)) {
    abort("argument", sprintf(
      "`%s` must have length 1 or the length of `x` (%.0f), not %.0f.",
      name, length(x), length(value)
    ))
  }
}

# A task is one pattern with its share of the text: `source` and `flags` as Rust takes them,
# `text`, and the `rows` of `x` that it is from, or NULL for all of them.
plan_tasks <- function(x, pattern) {
  is_plain <- is.character(pattern) && length(pattern) == 1L && !is.object(pattern)
  if (is_plain) return(list(new_task(x, pattern, 0L)))
  pattern <- as_pattern(pattern)
  sources <- unclass(pattern)
  check_length(sources, x, "pattern")
  flags <- flag_bits(pattern)
  if (length(sources) <= 1L) return(list(new_task(x, as.character(unlist(sources)), flags)))
  keys <- if (all(lengths(sources) == 1L)) unlist(sources) else seq_along(sources)
  shares <- unname(split(seq_along(x), match(keys, keys)))
  lapply(shares, function(rows) new_task(x[rows], sources[[rows[[1L]]]], flags, rows))
}

# A missing pattern gives what missing text gives.
new_task <- function(text, source, flags, rows = NULL) {
  is_missing <- anyNA(source)
  if (is_missing) {
    text <- rep(NA_character_, length(text))
    source <- character()
  }
  list(text = text, source = source, flags = flags, rows = rows, is_missing = is_missing)
}

checked <- function(answer, task) {
  if (is.pairlist(answer)) abort_refusal(answer, task$source, task$rows) else answer
}

# Calls a Rust verb, which returns its value and the places of the strings with invalid bytes.
perform <- function(task, entry, ...) {
  answer <- entry(task$text, task$source, task$flags, ...)
  if (is.pairlist(answer)) checked(answer, task) else answer
}

group_names <- function(task) checked(rust_group_names(task$source, task$flags), task)

task_rows <- function(task, places = seq_along(task$text)) {
  if (is.null(task$rows)) places else task$rows[places]
}

# The value of each task. One warning names all the elements with invalid bytes.
run_tasks <- function(tasks, run) {
  answers <- lapply(tasks, run)
  invalid <- NULL
  for (index in seq_along(tasks)) {
    places <- answers[[index]][[2L]]
    if (!is.null(places)) invalid <- c(invalid, task_rows(tasks[[index]], places))
  }
  warn_invalid_text(invalid)
  lapply(answers, `[[`, 1L)
}

# For each element of `x`, its place among the results of all the tasks in a row.
task_order <- function(tasks) order(unlist(lapply(tasks, task_rows)))

# A vector or list that lines up with `x`, and has its names.
aligned <- function(tasks, run, names) {
  if (length(tasks) == 1L) {
    # The usual case, kept short for loops over single strings.
    answer <- run(tasks[[1L]])
    if (!is.null(answer[[2L]])) warn_invalid_text(task_rows(tasks[[1L]], answer[[2L]]))
    value <- answer[[1L]]
  } else {
    value <- do.call(c, run_tasks(tasks, run))[task_order(tasks)]
  }
  if (!is.null(names)) names(value) <- names
  value
}

by_element <- function(x, pattern, run) {
  if (!is.character(x) || is.object(x)) x <- as_text(x)
  aligned(plan_tasks(x, pattern), run, names(x))
}
