# What a drop-in does when Rust has no answer at once.
#
# A drop-in evaluates its arguments in base R's order, which shows if they draw random numbers or
# fail. It stops at one that base R might reject before it looks at the rest, and comes here with
# NULL. Otherwise it asks Rust, and comes here with any refusal (see entry/refusal.rs).

# For each drop-in, the arguments that base R evaluates first. The rest follow as in the formals.
leading_arguments <- list(
  grep = c("pattern", "x", "ignore.case", "value"),
  grepl = "x",
  sub = "x",
  gsub = "x",
  regexpr = "text",
  gregexpr = "text",
  regexec = "text",
  gregexec = "text",
  strsplit = "x",
  trimws = "which",
  strcapture = c("x", "perl", "pattern", "useBytes"),
  grepRaw = c("pattern", "x", "offset", "ignore.case", "fixed"),
  agrep = c("pattern", "x", "costs", "max.distance", "ignore.case", "value", "useBytes"),
  agrepl = c("pattern", "x", "costs", "max.distance", "ignore.case", "useBytes"),
  adist = c("costs", "x", "y", "fixed", "partial"),
  regmatches = "x",
  "regmatches<-" = "x"
)

# The function that the drop-in `name` stands in for.
base_function <- function(name) {
  found <- baseenv()[[name]]
  if (is.null(found)) getExportedValue("utils", name) else found
}

# These tables are made when the package is built, because a loop can come this way for every row.
argument_symbols <- sapply(names(leading_arguments), simplify = FALSE, function(name) {
  sapply(names(formals(base_function(name))), as.name)
})
argument_lists <- lapply(argument_symbols, function(symbols) as.call(c(quote(list), symbols)))
evaluation_orders <- Map(
  function(symbols, leading) symbols[union(leading, names(symbols))],
  argument_symbols, leading_arguments
)

# Called from the frame of the drop-in `name`.
fallback <- function(name, refusal) {
  frame <- parent.frame()
  if (is.null(refusal)) {
    if (stops_early(name, frame)) return(hand_over_unevaluated(name, frame, sys.call(-1L)))
    refusal <- pairlist(kind = "needs_r")
  }
  args <- eval(argument_lists[[name]], frame)
  generic <- if (has_s4(args)) masked_generic(name)
  if (!is.null(generic)) return(invoke(generic, args))
  if (refusal$kind == "needs_r") {
    if (has_ox_pattern(name, args)) return(match_as_verbs(name, args, frame))
    if (is_verifying()) return(verify(name, args, sys.call(-1L)))
    args <- coerce_arguments(name, args)
    answer <- ask_rust(name, args)
    if (!is.pairlist(answer)) return(answer)
    refusal <- answer
  }
  follow_refusal(name, args, refusal, sys.call(-1L))
}

follow_refusal <- function(name, args, refusal, call) {
  if (refusal$kind == "partial") return(hand_over_strings(name, args, refusal, call))
  rule <- hand_over_rule(refusal)
  if (is.na(rule)) abort_refusal(refusal, call = call)
  distances <- if (name == "adist" && rule == "invalid_text") adist_around_invalid(args)
  if (is.null(distances)) hand_over(name, args, rule, call) else distances
}

# Evaluates the arguments in base R's order, up to one that base R may reject there and then.
stops_early <- function(name, frame) {
  if (startsWith(name, "regmatches")) return(regmatches_stops_early(name, frame))
  symbols <- evaluation_orders[[name]]
  for (argument in names(symbols)) {
    if (is_rejected(name, argument, eval(symbols[[argument]], frame), frame)) return(TRUE)
  }
  FALSE
}

is_rejected <- function(name, argument, value, frame) {
  check <- early_checks[[name]][[argument]]
  if (!is.null(check)) return(!isS4(value) && !check(value, frame))
  if (has_no_text(value)) return(is_read_as_text(name, argument))
  if (name == "grep" && argument == "x") force_grep_flags(frame$pattern, value, frame)
  name == "regexec" && argument == "text" && !has_plain_dialect(frame)
}

# Whether base R turns it into text without fail, and so goes on to the next argument.
is_data <- function(value) is.atomic(value) || is.null(value) || is.list(value) && !is.object(value)

has_no_text <- function(value) !is.object(value) && (is.function(value) || is.environment(value))

is_read_as_text <- function(name, argument) {
  argument %in% if (name == "strsplit") "split" else c("pattern", "replacement", "x", "y", "text")
}

is_condition <- function(flag) {
  (is.logical(flag) || is.numeric(flag)) && length(flag) == 1L && !is.na(flag)
}

# regexec() branches on these flags in R, before it evaluates the pattern.
has_plain_dialect <- function(frame) {
  perl <- eval(quote(perl), frame)
  if (!is_condition(perl)) return(FALSE)
  fixed <- if (perl) eval(quote(fixed), frame) else FALSE
  is_condition(fixed) && !fixed
}

regmatches_stops_early <- function(name, frame) {
  x <- eval(quote(x), frame)
  m <- eval(quote(m), frame)
  if (isS4(x) || isS4(m)) return(FALSE)
  length(x) != length(m) || name != "regmatches" || counts_bytes(m)
}

# NA if the refusal is an error of oxgrep's own.
hand_over_rule <- function(refusal) {
  switch(refusal$kind,
    hand_over = refusal$rule,
    needs_r = "arguments",
    backtracking = "pcre_limit",
    NA_character_
  )
}

ask_rust <- function(name, args) {
  entry <- switch(name,
    "regmatches<-" = "rust_regmatches_assign",
    grepRaw = "rust_grep_raw",
    paste0("rust_", name)
  )
  # Rust takes the arguments in the order of their evaluation, where that is far from the formals'.
  order <- names(if (length(leading_arguments[[name]]) > 1L) evaluation_orders[[name]] else args)
  eval(as.call(lapply(c(entry, order), as.symbol)), args, topenv())
}

# The call names its arguments and does not hold them, so that a traceback stays short.
invoke <- function(fun, args) {
  symbols <- args
  for (name in names(args)) symbols[[name]] <- as.symbol(name)
  eval(as.call(c(quote(drop_in), symbols)), c(args, drop_in = fun), baseenv())
}

# The name of the argument that holds the strings to search.
subject_name <- function(args) if (any(names(args) == "text")) "text" else "x"

has_s4 <- function(args) {
  for (value in args) if (is.object(value) && isS4(value)) return(TRUE)
  FALSE
}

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
