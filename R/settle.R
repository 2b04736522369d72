# What a drop-in does when Rust has no answer at once. Rust then returns a refusal:
# pairlist(kind, detail, place).

# For each drop-in, the call `list(pattern = pattern, ...)`. It is made when the package is built,
# because a loop can come this way for every row.
argument_lists <- sapply(simplify = FALSE, c(
  "grep", "grepl", "sub", "gsub", "regexpr", "gregexpr", "regexec", "gregexec", "strsplit",
  "regmatches", "regmatches<-"
), function(name) as.call(c(quote(list), sapply(names(formals(baseenv()[[name]])), as.name))))

# Called from the frame of the drop-in `name`.
settle <- function(name, refusal) {
  args <- eval(argument_lists[[name]], parent.frame())
  for (value in args) {
    generic <- if (is.object(value) && isS4(value)) masked_generic(name)
    if (!is.null(generic)) return(invoke(generic, args))
  }
  if (refusal[[1L]] == "unready") {
    probe_r_once()
    if (is_verifying()) return(verify(name, args, sys.call(-1L)))
    args <- coerce_arguments(name, args)
    answer <- ask_rust(name, args)
    if (!is.pairlist(answer)) return(answer)
    refusal <- answer
  }
  call <- sys.call(-1L)
  rule <- hand_over_rule(refusal)
  if (is.na(rule)) abort_refusal(refusal, call = call)
  hand_over(name, args, rule, call)
}

# NA if the refusal is an error of oxgrep's own.
hand_over_rule <- function(refusal) {
  switch(refusal[[1L]],
    hand_over = refusal[[2L]],
    unready = "arguments",
    backtracking = "pcre_limit",
    NA_character_
  )
}

ask_rust <- function(name, args) {
  entry <- if (name == "regmatches<-") "rust_regmatches_assign" else paste0("rust_", name)
  eval(as.call(lapply(c(entry, names(args)), as.symbol)), args, topenv())
}

# The call names its arguments and does not hold them, so that a traceback stays short.
invoke <- function(fun, args) {
  symbols <- args
  for (name in names(args)) symbols[[name]] <- as.symbol(name)
  eval(as.call(c(quote(drop_in), symbols)), c(args, drop_in = fun), baseenv())
}

# The name of the argument that holds the strings to search.
subject_name <- function(args) if (any(names(args) == "text")) "text" else "x"

# Bioconductor makes generics of these functions, and attaching oxgrep masks them.
masked_generic <- function(name) {
  for (place in seq_along(search())) {
    found <- get0(name, as.environment(place), inherits = FALSE)
    # A generic made from oxgrep's own function would call it again.
    if (isS4(found) && is.function(found) && !identical(attr(found, "package"), "oxgrep")) {
      return(found)
    }
  }
}

# Coerces as base R would, where Rust can then take the call.
coerce_arguments <- function(name, args) {
  if (startsWith(name, "regmatches")) return(coerce_for_regmatches(args))
  subject <- args[[subject_name(args)]]
  if (is_coerced(name, subject)) {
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

is_coerced <- function(name, subject) {
  if (is.character(subject) || is.factor(subject) || name == "strsplit") return(FALSE)
  # gregexec() also cuts its matches from the text as it came.
  name != "gregexec" || is.atomic(subject) && !is.object(subject)
}

coerce_for_regmatches <- function(args) {
  if ("value" %in% names(args)) {
    args["value"] <- list(plain_text(args$value))
  } else if (is.factor(args$x) && isFALSE(args$invert) && !counts_bytes(args$m)) {
    args$x <- structure(as.character(args$x), names = names(args$x))
  }
  args
}

plain_text <- function(value, is_entry = FALSE) {
  if (is.object(value) || is.null(value)) return(value)
  if (is.list(value) && !is_entry) return(lapply(value, plain_text, is_entry = TRUE))
  if (is.atomic(value) && !anyNA(value)) as.character(value) else value
}

counts_bytes <- function(m) {
  "bytes" %in% unlist(lapply(if (is.list(m)) m else list(m), attr, "index.type"))
}
