# What a layer's function does when Rust has no answer. Unlike a drop-in it has no errors of its
# own: the original takes whatever is refused.

# A refusal for R code to pass to fallback(). If `only_evaluated` names the one argument that has
# been, the original gets the user's code for the others.
by_rule <- function(rule, only_evaluated = NULL) {
  pairlist(kind = "hand_over", rule = rule, only_evaluated = only_evaluated)
}

fallback_in_layer <- function(about, refusal, frame, call, caller) {
  kind <- if (is.null(refusal)) "needs_r" else refusal$kind
  if (kind == "panic") abort_refusal(refusal, call = call)
  if (kind == "needs_r" && is_verifying()) return(verify(about, given_values(about, frame), call))
  rust_count_hand_over(switch(kind,
    hand_over = ,
    partial = refusal$rule,
    syntax = "malformed_pattern",
    limit = ,
    backtracking = "own_limit",
    "arguments"
  ))
  merged <- if (kind == "partial") with_original_elements(about, refusal, frame)
  if (!is.null(merged)) return(merged)
  as_called(call, limits = NULL, if (is.null(refusal$only_evaluated)) {
    call_as(about$name, original_of(about$name), given_arguments(about, frame), frame)
  } else {
    call_as_written(about, call, as.name(refusal$only_evaluated), frame, caller)
  })
}

# Another package's method may read its arguments with substitute(), or look into its caller.
call_as_written <- function(about, call, evaluated, frame, caller) {
  code <- eval(call("substitute", evaluated), frame)
  place <- Position(function(argument) identical(argument, code), as.list(call)[-1L])
  # A variable can be read again, and what came through `...` is not evaluated again.
  if (is.call(code) && !is.na(place)) call[place + 1L] <- list(eval(evaluated, frame))
  call[[1L]] <- call("::", as.name(about$package), as.name(about$name))
  eval(`attr<-`(call, "is_passed_on", TRUE), caller)
}

# NULL if the original has something to say: only the whole call gives its exact words.
with_original_elements <- function(about, refusal, frame) {
  args <- given_values(about, frame)
  found <- if_silent(call_original(about, cut_to_elements(about, args, refusal$elements)))
  if (!is.null(found)) about$merge(refusal$value, refusal$elements, found, args)
}

# Expressions that pass on the arguments given in `frame`, and evaluate none a second time.
given_arguments <- function(about, frame) {
  given <- list()
  for (name in names(formals(original_of(about$name)))) {
    symbol <- as.name(name)
    if (name == "...") {
      given <- c(given, symbol)
    } else if (!eval(call("missing", symbol), frame)) {
      given[[name]] <- if (name %in% about$quoted) call("{", call("{", symbol)) else symbol
    }
  }
  given
}

# Their values, or quosures for those that are quoted. The values in `...` are named by place.
given_values <- function(about, frame) {
  given <- given_arguments(about, frame)
  is_dots <- vapply(given, identical, NA, quote(...))
  is_quoted <- is_dots & "..." %in% about$quoted
  is_quoted[names(given) %in% about$quoted] <- TRUE
  collect <- function(collector, which) as.list(eval(as.call(c(collector, given[which])), frame))
  dots <- collect(list, is_dots & !is_quoted)
  names(dots) <- sprintf("dot%d", seq_along(dots))
  c(collect(list, !is_dots & !is_quoted), dots, if (any(is_quoted)) collect(rlang::quos, is_quoted))
}
