# What the verbs share. A verb first gives Rust its arguments as they came. Only if Rust refuses
# them does the R code check and convert them, and run Rust once for each distinct pattern.

# For a first answer that is NULL or a pairlist. `in_steps` is evaluated only if it is needed.
resolve <- function(answer, in_steps) {
  if (is.null(answer) || answer$kind %in% c("needs_r", "syntax")) return(in_steps)
  if (answer$kind != "invalid_text") abort_refusal(answer)
  warn_invalid_text(answer$elements)
  answer$value
}

# NULL and a plain NA pass for text, as they do in a column that is empty or all missing.
# Rust calls this for a factor.
as_text <- function(x, name = "x", is_missing = is.null(x) || is.logical(x) && all(is.na(x))) {
  if (is.character(x) && !is.object(x)) return(x)
  if (!is.character(x) && !is.factor(x) && !is_missing) {
    abort("argument", paste0(
      "`", name, "` must be a character vector or a factor, not ", describe_type(x), ".",
      if (is.atomic(x)) " Convert it with as.character()."
    ))
  }
  structure(unclass(as.character(x)), names = names(x))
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
plan_tasks <- function(x, pattern, flags = list()) {
  pattern <- as_pattern(pattern, flags = flags)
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
    text <- structure(rep(NA_character_, length(text)), names = names(text))
    source <- character()
  }
  list(text = text, source = source, flags = flags, rows = rows, is_missing = is_missing)
}

checked <- function(answer, task) {
  if (is.pairlist(answer)) abort_refusal(answer, task$source, task$rows) else answer
}

# Calls a Rust verb. Returns its value, and the places of the strings with invalid bytes.
perform <- function(task, entry, ...) {
  answer <- entry(task$text, task$source, task$flags, ...)
  if (!is.pairlist(answer)) return(list(answer, NULL))
  if (answer$kind == "invalid_text") answer[c("value", "elements")] else checked(answer, task)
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
  values <- run_tasks(tasks, run)
  if (length(tasks) == 1L) return(values[[1L]])
  structure(do.call(c, values)[task_order(tasks)], names = names)
}

by_element <- function(x, pattern, flags, run) {
  x <- as_text(x)
  aligned(plan_tasks(x, pattern, flags), run, names(x))
}

# The same for a named list of columns.
by_row <- function(x, pattern, flags, run) {
  tasks <- plan_tasks(as_text(x), pattern, flags)
  parts <- run_tasks(tasks, run)
  if (length(tasks) == 1L) return(parts[[1L]])
  lapply(stack_columns(parts, lengths(lapply(tasks, task_rows))), `[`, task_order(tasks))
}
