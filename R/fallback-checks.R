# Base R checks some arguments before it evaluates the next, and then the later ones must not be
# evaluated. Each check takes the value and the drop-in's frame, and says whether base R may stop or
# warn there.

# Evaluates the arguments in base R's order, up to one that base R may reject there and then.
stops_early <- function(about, frame) {
  for (name in names(about$in_order)) {
    value <- eval(about$in_order[[name]], frame)
    rejects <- about$rejects[[name]]
    if (is.null(rejects)) {
      if (has_no_text(value) && name %in% about$texts) return(TRUE)
    } else if (rejects(value, frame)) {
      return(TRUE)
    }
  }
  FALSE
}

# Whether base R turns it into text without fail, and so goes on to the next argument.
is_data <- function(value) is.atomic(value) || is.null(value) || is.list(value) && !is.object(value)

has_no_text <- function(value) !is.object(value) && (is.function(value) || is.environment(value))

is_condition <- function(flag) {
  (is.logical(flag) || is.numeric(flag)) && length(flag) == 1L && !is.na(flag)
}

# The check of an argument that must pass `accepts`. An S4 object may yet go to a generic.
unless <- function(accepts) function(value, frame) !isS4(value) && !accepts(value, frame)

rejects_grep_subject <- function(x, frame) {
  force_grep_flags(frame$pattern, x, frame)
  has_no_text(x)
}

# regexec() branches on `perl` and `fixed` in R, before it evaluates the pattern.
rejects_dialect <- function(text, frame) {
  if (has_no_text(text)) return(TRUE)
  perl <- eval(quote(perl), frame)
  if (!is_condition(perl)) return(TRUE)
  fixed <- if (perl) eval(quote(fixed), frame) else FALSE
  !is_condition(fixed) || fixed
}

has_s4_data <- function(m, frame) isS4(frame$x) || isS4(m)

rejects_match_data <- function(m, frame) {
  !has_s4_data(m, frame) && (length(frame$x) != length(m) || counts_bytes(m))
}

amount_checks <- list(
  costs = unless(function(costs, frame) rust_is_plain_costs(costs)),
  max.distance = unless(function(distance, frame) rust_is_plain_distance(distance))
)

adist_checks <- c(amount_checks, fixed = unless(function(fixed, frame) {
  eval(quote(has_plain_adist_flags(fixed, partial, counts, ignore.case, useBytes)), frame)
}))

is_raw_input <- function(value, frame) is.raw(value) || is.character(value) && length(value) == 1L

raw_checks <- list(
  pattern = unless(function(value, frame) is_raw_input(value) || inherits(value, "ox_pattern")),
  x = unless(is_raw_input)
)

strcapture_checks <- list(
  perl = unless(function(perl, frame) is_condition(perl)),
  useBytes = unless(function(use_bytes, frame) {
    if (inherits(frame$pattern, "ox_pattern")) return(TRUE)
    args <- list(pattern = frame$pattern, perl = frame$perl)
    if (rust_reaches_proto(frame$x, args$perl, as_strings(args$pattern), use_bytes)) return(TRUE)
    refuse_crash(descriptions$strcapture, args)
    FALSE
  })
)
