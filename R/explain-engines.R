# Lets the checks in Rust, and the search of `x`, run patterns that may fail or never end.

# The value of a call, or NULL if it ends in an error.
or_null <- function(call) tryCatch(suppressWarnings(call), error = give_up)

# Base R warns of a string that it gives up on, and reports no match.
unless_warned <- function(call) tryCatch(call, warning = give_up)

# `search(x)` is NULL if it fails on any string. This finds which, and gives `failed` for them.
each_answer <- function(x, search, failed) {
  answers <- or_null(search(x))
  if (!is.null(answers)) return(answers)
  if (length(x) <= 1L || is.null(or_null(search("")))) return(rep(failed, length(x)))
  half <- seq_len(length(x) %/% 2L)
  c(each_answer(x[half], search, failed), each_answer(x[-half], search, failed))
}

# For each string, the starts and then the lengths that regexec() gives; NULL where it fails.
engine_matches <- function(pattern, x, dialect, ignore_case, use_bytes) {
  found <- each_answer(x, failed = list(NULL), function(x) {
    if (dialect == "verbs") return(regexec(ox_pattern(pattern, ignore_case = ignore_case), x))
    unless_warned(base::regexec(pattern, x, ignore_case, dialect == "perl", useBytes = use_bytes))
  })
  lapply(found, function(starts) c(starts, attr(starts, "match.length")))
}

engine_blanks_out <- function(pattern, x, dialect, ignore_case, use_bytes) {
  or_null(base::gsub(pattern, "_", x, ignore_case, dialect == "perl", useBytes = use_bytes))
}

# A function that gives the place after the first match of a pattern in each string: 0 if there is
# none, and NA if the search fails. A verb's pattern may have several alternatives. Once the time
# is up, it starts no search.
new_search <- function(setting) {
  deadline <- proc.time()[["elapsed"]] + getOption("oxgrep.test_explain_seconds", EXPLAIN_SECONDS)
  function(pattern, x, options = setting$options) {
    ends_within <- backtracking_test(pattern, setting)
    search <- function(x, steps) {
      if (proc.time()[["elapsed"]] >= deadline) abort("timeout", "The search took too long.")
      is_safe <- ends_within(steps, x)
      after <- each_answer(x[is_safe], match_ends(pattern, setting, options), NA_integer_)
      list(after = replace(rep(NA_integer_, length(x)), is_safe, after), is_safe = is_safe)
    }
    quick <- search(x, 1e4)
    for (slow in which(!quick$is_safe)) quick$after[slow] <- search(x[slow], 1e7)$after
    quick$after
  }
}

# Rust calls this as it follows a pattern.
search_some <- function(search, pattern, x, places) search(pattern, x[places])

match_ends <- function(pattern, setting, options) {
  if (setting$dialect == "verbs") {
    flags <- structure(as.list(flag_names %in% options), names = flag_names)
    return(function(x) {
      after <- ox_locate(x, any_of(pattern, flags, "pattern"))$end + 1L
      replace(after, is.na(after), 0L)
    })
  }
  ignore_case <- "ignore.case" %in% options && !setting$is_fixed || "ignore_case" %in% options
  if (setting$is_fixed && ignore_case) pattern <- ox_escape(pattern)
  perl <- setting$dialect == "perl"
  fixed <- setting$is_fixed && !ignore_case
  function(x) {
    found <- unless_warned(regexpr(pattern, x, ignore_case, perl, fixed, setting$use_bytes))
    if (!is.null(found)) pmax(as.vector(found) + attr(found, "match.length"), 0L)
  }
}

# With a back-reference, base R's default engine can backtrack for ever, and nothing interrupts it.
# This gives a function that tells on which strings it would end within about so many steps.
backtracking_test <- function(pattern, setting) {
  probe <- if (setting$dialect == "default") settle(rust_every_way(as_utf8(pattern), setting))
  function(steps, x) {
    if (length(probe) == 0L) return(rep(TRUE, length(x)))
    limited <- sprintf("(*LIMIT_MATCH=%d)%s", steps, probe)
    ends <- or_null(base::grepl(limited, x, perl = TRUE, useBytes = setting$use_bytes))
    if (is.null(ends)) logical(length(x)) else ends
  }
}
