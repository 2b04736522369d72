# What a drop-in does when Rust has no answer at once. Throughout, `about` is its description.
#
# A drop-in evaluates its arguments in base R's order, which shows if they draw random numbers or
# fail. It stops at one that base R might reject before it looks at the rest, and comes here with
# NULL. Otherwise it asks Rust, and comes here with any refusal (see entry/refusal.rs).

# Called from the frame of the function `name`.
fallback <- function(name, refusal) {
  about <- descriptions[[name]]
  frame <- parent.frame()
  if (about$is_layered) {
    return(fallback_in_layer(about, refusal, frame, sys.call(-1L), caller = parent.frame(2L)))
  }
  if (is.null(refusal) && stops_early(about, frame)) {
    return(hand_over_unevaluated(about, frame, sys.call(-1L)))
  }
  args <- eval(about$list_call, frame)
  generic <- if (has_s4(args)) masked_generic(name)
  if (!is.null(generic)) return(invoke(generic, args))
  if (!is.null(refusal) && refusal$kind != "needs_r") {
    return(follow_refusal(about, args, refusal, sys.call(-1L)))
  }
  prepare_for_rust(about, args, frame, sys.call(-1L))
}

prepare_for_rust <- function(about, args, frame, call) {
  if (has_ox_pattern(about, args)) return(match_as_verbs(about, args, frame))
  if (is_verifying()) return(verify(about, args, call))
  args <- about$coerce(args)
  answer <- ask_rust(about, args)
  if (is.pairlist(answer)) follow_refusal(about, args, answer, call) else answer
}

follow_refusal <- function(about, args, refusal, call) {
  if (refusal$kind == "partial") return(hand_over_strings(about, args, refusal, call))
  rule <- hand_over_rule(refusal)
  if (is.na(rule)) abort_refusal(refusal, call = call)
  answer <- if (rule == "invalid_text" && !is.null(about$around_invalid)) about$around_invalid(args)
  if (is.null(answer)) hand_over(about, args, rule, call) else answer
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

ask_rust <- function(about, args) eval(about$rust_call, args, topenv())

# The call names its arguments and does not hold them, so that a traceback stays short.
invoke <- function(fun, args, name = "drop_in") {
  symbols <- args
  for (place in seq_along(args)) {
    if (!inherits(args[[place]], "quosure")) symbols[[place]] <- as.symbol(names(args)[[place]])
  }
  # given_values() has named those of `...` "dot1" and so on. They go by position.
  names(symbols)[startsWith(names(args), "dot")] <- ""
  call_as(name, fun, symbols, list2env(args[nzchar(names(args))], parent = baseenv()))
}

# Calls `fun` by `name`, since errors can quote that. as_called() knows the call by its attribute.
call_as <- function(name, fun, arguments, frame) {
  call <- `attr<-`(as.call(c(as.name(name), arguments)), "is_passed_on", TRUE)
  eval(call, `names<-`(list(fun), name), frame)
}

subject_of <- function(about, args) args[[about$along[[1L]]]]

with_subject <- function(about, args, strings) replace(args, about$along[[1L]], list(strings))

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
