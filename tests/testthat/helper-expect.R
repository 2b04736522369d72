# Expectations, and a way to make many calls for them.

expect_no_differences <- function(differences, total) {
  shown <- utils::head(differences[order(nchar(differences))], 5)
  expect(
    total > 0 && !length(differences),
    paste(c(sprintf("%d of %d differ:", length(differences), total), shown), collapse = "\n")
  )
}

# Each call does what it does in base R, under every engine. With `native`, Rust answers it.
expect_as_base <- function(calls, native = FALSE, engines = all_engines(), env = parent.frame()) {
  expected <- lapply(calls, outcome_of, drop_ins_of("base", env))
  ours <- drop_ins_of("oxgrep", env)
  judge <- function(base, call) {
    handed_over <- count_hand_overs(found <- difference_from(base, call, ours))
    if (is.null(found) && native && handed_over) paste(as_code(call), "\n  handed over") else found
  }
  for (engine in engines) {
    differences <- unlist(with_engine(engine, Map(judge, expected, calls)))
    if (length(differences)) break
  }
  expect_no_differences(sprintf("%s\n  engine %s", differences, engine), length(calls))
}

# A call of each function for each combination of arguments. Each of `...` lists the values of one
# argument, and `flags` lists sets of further arguments.
cross_calls <- function(functions, ..., flags = list(list())) {
  choices <- list(...)
  grid <- as.matrix(expand.grid(lapply(c(list(functions, flags), choices), seq_along)))
  lapply(seq_len(nrow(grid)), function(row) {
    arguments <- Map(function(values, i) values[[i]], choices, grid[row, -(1:2)])
    as.call(c(as.name(functions[grid[row, 1]]), arguments, flags[[grid[row, 2]]]))
  })
}

# Stricter than identical(), which takes a string in two encodings for the same.
expect_same_text <- function(object, expected) {
  expect_identical(object, expected)
  expect_identical(marks_of(object), marks_of(expected))
}

test_each_engine <- function(description, code) {
  test <- call("test_that", description, bquote({
    for (engine in all_engines()) with_engine(engine, .(substitute(code)))
  }))
  eval(test, parent.frame())
}
