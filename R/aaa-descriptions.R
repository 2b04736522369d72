# What fallback() knows of each function that oxgrep stands in for. R reads this file first, since
# others add their descriptions while the package is built.

descriptions <- new.env()

# Every description has these parts:
# * `name` and `package` of the original;
# * `is_layered`: whether it belongs to a layer of ox_use(), or is a drop-in;
# * `along`: the arguments that have a value for each element of the answer. The first holds the
#   strings;
# * `merge(value, elements, found, args)`, which puts the original's answer for some elements into
#   Rust's answer for the rest.
add_description <- function(name, package, along, merge, ...) {
  descriptions[[name]] <- list(name = name, package = package, along = along, merge = merge, ...)
  invisible()
}

original_of <- function(name) getExportedValue(descriptions[[name]]$package, name)

# An answer with a value, or a row of values, for each element. NULL if the rows are unlike.
merge_elements <- function(value, elements, found, args) {
  if (is.matrix(value)) {
    if (ncol(value) != ncol(found)) return()
    value[elements, ] <- found
  } else if (is.character(value)) {
    return(rust_set_strings(value, elements, found))
  } else {
    value[elements] <- unshared(found)
  }
  value
}

# The versions of each layer's package that the tests compare it with.
compared_versions <- list(
  base = c("4.2", "4.3", "4.4", "4.5", "4.6"), stringr = c("1.5", "1.6"), tidyr = "1.3",
  readr = c("2.1", "2.2")
)

# Adds a function to the layer of `package`. It has the original's formals: where those differ
# between versions, `fun` is a list named by version. The original captures the arguments that are
# `quoted`, in rlang's way. Both `along` and `quoted` may hold "...", and `along` may be a function
# of the arguments.
stand_in <- function(name, package, fun, along = NULL, quoted = NULL, merge = merge_elements) {
  if (is.function(fun)) fun <- sapply(compared_versions[[package]], function(version) fun)
  add_description(name, package, along, merge, is_layered = TRUE, fun = fun, quoted = quoted)
}
