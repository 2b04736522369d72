# What fallback() knows of each function that oxgrep stands in for. R reads this file first, since
# others add their descriptions while the package is built.

descriptions <- new.env()

# Every description has these parts:
# * `name` and `package` of the original;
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
