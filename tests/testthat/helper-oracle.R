# Runs a call under base R and under oxgrep, and judges whether they did the same.

DROP_INS <- c(
  "grep", "grepl", "sub", "gsub", "regexpr", "gregexpr", "regexec", "gregexec",
  "regmatches", "regmatches<-", "strsplit", "trimws"
)
# Their arguments are unlike grep()'s, so they have calls of their own.
OTHER_DROP_INS <- c("strcapture", "grepRaw", "agrep", "agrepl", "adist")

# An environment in which the names of the drop-ins mean those of `package`.
drop_ins_of <- function(package, parent = baseenv()) {
  # From the namespace of utils, base R's own functions are in sight too.
  home <- asNamespace(if (package == "base") "utils" else package)
  list2env(mget(c(DROP_INS, OTHER_DROP_INS), home, inherits = package == "base"), parent = parent)
}

marks_of <- function(x) {
  if (is.list(x)) lapply(x, marks_of) else if (is.character(x)) Encoding(x)
}

# The value, the encoding marks, and the text of each warning and of the error.
outcome_of <- function(call, env) {
  said <- character()
  value <- tryCatch(
    withCallingHandlers(eval(call, env), warning = function(w) {
      said <<- c(said, warning = conditionMessage(w))
      invokeRestart("muffleWarning")
    }),
    error = function(e) {
      said <<- c(said, error = conditionMessage(e))
      NULL
    }
  )
  list(value = value, marks = marks_of(value), said = said)
}

# By bytes, since a message may quote an invalid string.
begins_with <- function(text, start) {
  identical(charToRaw(text)[seq_len(nchar(start, "bytes"))], charToRaw(start))
}

same_outcome <- function(base, ours) {
  identical(base, ours) || (
    identical(base[c("value", "marks")], ours[c("value", "marks")]) &&
      identical(names(base$said), names(ours$said)) &&
      all(as.logical(Map(begins_with, ours$said, base$said)))
  )
}

# Where base R gives up on a valid pattern, oxgrep may answer.
gave_up <- function(base) {
  signs <- "limit exceeded|Out of memory|expression is too large|^assertion .* failed in executing"
  length(base$said) > 0 && any(base::grepl(signs, base$said, useBytes = TRUE))
}

# Whether two non-empty elements of a list are one object, which data.table would change together.
shares_elements <- function(x) {
  if (!is.list(x) || length(x) < 2) return(FALSE)
  addresses <- lapply(x[lengths(x) > 0], function(element) .Internal(address(element)))
  anyDuplicated(as.character(addresses)) > 0
}

# With no answer from base R, the engines must raise a condition of oxgrep's, or agree.
fault_past_base <- function(call, env) {
  leave_if_classed <- function(condition) {
    if (any(startsWith(class(condition), "oxgrep_"))) invokeRestart("leave")
  }
  watched <- bquote(withCallingHandlers(.(call), condition = .(leave_if_classed)))
  answers <- unique(lapply(all_engines(), function(engine) {
    withRestarts(with_engine(engine, outcome_of(watched, env)), leave = function() NULL)
  }))
  answers <- answers[lengths(answers) > 0]
  if (length(answers) > 1 || any(vapply(answers, gave_up, NA))) {
    paste(c(as_code(call), "base   gave up", paste("oxgrep", lapply(answers, describe))),
      collapse = "\n  "
    )
  }
}

# A description of how oxgrep departs from the outcome `base`, or NULL if it does not.
difference_from <- function(base, call, env) {
  if (gave_up(base)) return(fault_past_base(call, env))
  # Twice: another engine may serve a pattern once it is cached.
  for (attempt in 1:2) {
    ours <- outcome_of(call, env)
    if (!same_outcome(base, ours)) {
      return(paste0(as_code(call), "\n  base   ", describe(base), "\n  oxgrep ", describe(ours)))
    }
    if (shares_elements(ours$value)) return(paste(as_code(call), "\n  elements are one object"))
  }
  NULL
}

describe <- function(outcome) {
  parts <- c(as_code(outcome$value), sprintf("%s: %s", names(outcome$said), outcome$said))
  substr(iconv(paste(parts, collapse = " | "), "UTF-8", "ASCII", sub = "byte"), 1, 600)
}

forced <- list2env(list(engine = "auto"))

with_engine <- function(engine, code) {
  before <- forced$engine
  on.exit(oxgrep:::force_engine(forced$engine <- before))
  oxgrep:::force_engine(forced$engine <- engine)
  code
}

all_engines <- function() c("auto", oxgrep:::engine_names())

# How many calls went to base R while `code` ran.
count_hand_overs <- function(code) {
  before <- oxgrep:::handed_over_calls()
  force(code)
  as.integer(oxgrep:::handed_over_calls() - before)
}
