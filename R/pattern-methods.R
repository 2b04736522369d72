# What makes an `ox_pattern` a vector.

#' @export
`[.ox_pattern` <- function(x, ...) with_sources(x, unclass(x)[...])

#' @export
`[[.ox_pattern` <- function(x, ...) with_sources(x, list(unclass(x)[[...]]))

#' @export
rep.ox_pattern <- function(x, ...) x[rep(seq_along(x), ...)]

#' @export
c.ox_pattern <- function(...) {
  parts <- with_same_flags(list(...))
  with_sources(parts[[1L]], do.call(c, lapply(parts, unclass)))
}

with_same_flags <- function(parts) {
  parts <- lapply(parts, as_pattern)
  if (length(unique(lapply(parts, pattern_flags))) > 1L) {
    abort("argument", "Patterns can be joined only if they have the same flags.")
  }
  parts
}

#' @export
`[<-.ox_pattern` <- function(x, ..., value) {
  # Plain text takes the flags of the others.
  if (inherits(value, "ox_pattern") || is_from_stringr(value)) {
    value <- unclass(with_same_flags(list(x, value))[[2L]])
  } else if (!is.null(value) && !is.list(value)) {
    value <- as.list(as_utf8(as_text(value, "value")))
  }
  with_sources(x, `[<-`(unclass(x), ..., value = value))
}

#' @export
`[[<-.ox_pattern` <- function(x, ..., value) {
  if (inherits(value, "ox_pattern")) `[<-`(x, ..., value = value) else NextMethod()
}

#' @export
`length<-.ox_pattern` <- function(x, value) x[seq_len(value)]

#' @export
unique.ox_pattern <- function(x, ...) unname(x[!duplicated(unclass(x), ...)])

#' @export
as.character.ox_pattern <- function(x, ...) settle(rust_pattern_text(x))

#' @export
as.data.frame.ox_pattern <- function(x, ..., nm = deparse1(substitute(x))) {
  as.data.frame.vector(x, ..., nm = nm)
}

# vctrs, and so a tibble, takes a list for a vector only if it has these. There NULL stands for NA.

#' @exportS3Method vctrs::vec_proxy
vec_proxy.ox_pattern <- function(x, ...) { # nolint: object_name_linter. The generic is vctrs'.
  sources <- c(unclass(x))
  replace(sources, is.na(sources), list(NULL))
}

#' @exportS3Method vctrs::vec_restore
vec_restore.ox_pattern <- function(x, to, ...) { # nolint: object_name_linter. As above.
  with_sources(to, x)
}

#' @export
as.list.ox_pattern <- function(x, ...) {
  structure(lapply(seq_along(x), function(place) x[[place]]), names = names(x))
}

#' @export
format.ox_pattern <- function(x, ...) {
  vapply(unclass(x), function(alternatives) {
    if (length(alternatives) == 1L) return(if (is.na(alternatives)) "NA" else visible(alternatives))
    shown <- visible(alternatives[seq_len(min(5L, length(alternatives)))])
    more <- if (length(alternatives) > 5L) "..."
    paste0("any of ", length(alternatives), ": ", paste(c(shown, more), collapse = "  "))
  }, "")
}

#' @export
print.ox_pattern <- function(x, ...) {
  flags <- flag_names[pattern_flags(x)]
  shown <- seq_len(min(20L, length(x)))
  writeLines(c(
    paste0("<ox_pattern", if (length(flags)) paste0(": ", toString(flags)), ">"),
    paste0(if (length(x) > 1L) format(paste0("[", shown, "] ")), format(x[shown])),
    if (length(x) > length(shown)) paste("... and", length(x) - length(shown), "more")
  ))
  invisible(x)
}
