# Arguments that base R checks before it evaluates the next. Each function takes the value and the
# drop-in's frame, and says whether base R surely goes on in silence.

amount_checks <- list(
  costs = function(value, frame) rust_is_plain_costs(value),
  max.distance = function(value, frame) rust_is_plain_distance(value)
)

is_raw_input <- function(value, frame) is.raw(value) || is.character(value) && length(value) == 1L

early_checks <- list(
  agrep = amount_checks,
  agrepl = amount_checks,
  adist = c(amount_checks, fixed = function(value, frame) {
    flags <- quote(list(fixed, partial, counts, ignore.case, useBytes))
    flags[[1L]] <- has_plain_adist_flags
    eval(flags, frame)
  }),
  grepRaw = list(
    pattern = function(value, frame) is_raw_input(value) || inherits(value, "ox_pattern"),
    x = is_raw_input
  ),
  strcapture = list(
    perl = function(value, frame) is_condition(value),
    useBytes = function(value, frame) {
      if (has_ox_pattern("strcapture", frame)) return(TRUE)
      args <- list(pattern = frame$pattern, perl = frame$perl)
      if (rust_reaches_proto(frame$x, args$perl, as_strings(args$pattern), value)) return(TRUE)
      refuse_crash("strcapture", args)
      FALSE
    }
  )
)
