# Each function coerces a drop-in's arguments as base R would, where Rust can then take the call.

coerce_patterns <- function(args, which = c("pattern", "replacement", "split")) {
  for (name in which) if (any(names(args) == name)) args[[name]] <- as.character(args[[name]])
  args
}

coerce_subject <- function(args, as_text = as.character) {
  for (name in c("x", "text")) {
    if (!any(names(args) == name) || is.character(args[[name]]) || is.factor(args[[name]])) next
    args[name] <- list(as_text(args[[name]]))
  }
  args
}

coerce_texts <- function(args) coerce_patterns(coerce_subject(args))

coerce_for_grep <- function(args) coerce_patterns(coerce_subject(args, as_named_text))

as_named_text <- function(x) `names<-`(as.character(x), names(x))

# For those that also cut their matches from the text as it came. Only strings can be cut by bytes.
coerce_for_cutting <- function(args, patterns = "pattern") {
  coerce_patterns(which = patterns, coerce_subject(args, function(x) {
    if (is.atomic(x) && !is.object(x) && !asks_for_bytes(args)) as.character(x) else x
  }))
}

# gregexec() would call a pattern's method once for each of its searches.
coerce_for_gregexec <- function(args) {
  coerce_for_cutting(args, if (!is.object(args$pattern)) "pattern")
}

asks_for_bytes <- function(args) {
  is_set(args$useBytes) || "bytes" %in% Encoding(c(as_strings(args$pattern), ""))
}

coerce_for_regmatches <- function(args) {
  if (is_plain_factor(args$x) && isFALSE(args$invert) && !counts_bytes(args$m)) {
    # Only a list of matches takes the factor's names.
    args$x <- structure(as.character(args$x), names = if (is.list(args$m)) names(args$x))
  }
  args
}

coerce_new_matches <- function(args) {
  if (is_plain_atomic(args$value)) args$value <- as.character(args$value)
  args
}

is_plain_factor <- function(x) is.factor(x) && all(class(x) %in% c("ordered", "factor"))

is_plain_atomic <- function(value) {
  is.atomic(value) && !is.null(value) && !is.object(value) && !anyNA(value)
}

counts_bytes <- function(m) {
  "bytes" %in% unlist(lapply(if (is.list(m)) m else list(m), attr, "index.type"))
}
