# Coerces as base R would, where Rust can then take the call.
coerce_arguments <- function(name, args) {
  if (startsWith(name, "regmatches")) return(coerce_for_regmatches(args))
  if (name == "adist") return(coerce_for_adist(args))
  if (name == "grepRaw") return(args)
  subject <- args[[subject_name(args)]]
  if (is_coerced(name, subject, args)) {
    text <- as.character(subject)
    if (name == "grep") names(text) <- names(subject)
    args[[subject_name(args)]] <- text
  }
  for (short in c("pattern", "replacement", "split")) {
    # gregexec() would call a method once for each of its searches.
    is_left <- !any(names(args) == short) || name == "gregexec" && is.object(args[[short]])
    if (!is_left) args[[short]] <- as.character(args[[short]])
  }
  args
}

is_coerced <- function(name, subject, args) {
  if (is.character(subject) || is.factor(subject) || name == "strsplit") return(FALSE)
  # These also cut their matches from the text as it came, and only strings can be cut by bytes.
  cuts_text <- name %in% c("gregexec", "strcapture")
  !cuts_text || is.atomic(subject) && !is.object(subject) && !asks_for_bytes(args)
}

asks_for_bytes <- function(args) {
  is_set(args$useBytes) || "bytes" %in% Encoding(c(as_strings(args$pattern), ""))
}

coerce_for_regmatches <- function(args) {
  if ("value" %in% names(args)) {
    if (is_plain_atomic(args$value)) args$value <- as.character(args$value)
  } else if (is_plain_factor(args$x) && isFALSE(args$invert) && !counts_bytes(args$m)) {
    # Only a list of matches takes the factor's names.
    args$x <- structure(as.character(args$x), names = if (is.list(args$m)) names(args$x))
  }
  args
}

is_plain_factor <- function(x) is.factor(x) && all(class(x) %in% c("ordered", "factor"))

is_plain_atomic <- function(value) {
  is.atomic(value) && !is.null(value) && !is.object(value) && !anyNA(value)
}

counts_bytes <- function(m) {
  "bytes" %in% unlist(lapply(if (is.list(m)) m else list(m), attr, "index.type"))
}
