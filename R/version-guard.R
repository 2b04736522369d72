# Base R's answers change between versions. On one that nobody has tested, the first call of each
# kind (function, dialect and mode) compares a few of them with Rust's. If one differs, base R takes
# that kind of call from then on.

tested_versions <- c("4.2.2", "4.3.3", "4.4.3", "4.5.0", "4.5.3", "4.6.1")

describe_r <- function(needs_probing = FALSE) {
  pcre <- base::strsplit(extSoftVersion()[["PCRE"]], "[. -]")[[1L]][1:2]
  pcre <- suppressWarnings(as.integer(pcre))
  invisible(rust_set_up(pcre, getRversion() >= "4.3.0", needs_probing))
}

# Rust calls this.
passes_probes <- function(name, dialect, mode) {
  theirs <- base_function(name)
  for (probe in version_probes(name, dialect, mode)) {
    args <- as.list(formals(theirs))
    given <- names(probe)[names(probe) %in% names(args)]
    args[given] <- probe[given]
    ours <- ask_rust(name, args)
    if (is.pairlist(ours)) next
    # Rust answers only calls on which base R has nothing to say.
    base <- tryCatch(do.call(theirs, args), warning = identity, error = identity)
    is_same <- identical(ours, base) && identical(encoding_marks(ours), encoding_marks(base))
    if (!is_same) return(FALSE)
  }
  TRUE
}

# Lists of arguments, of which a drop-in takes those that it has. One whose arguments have other
# names needs a line here.
version_probes <- function(name, dialect, mode) {
  switch(name,
    regmatches = match_data_probes(list(invert = FALSE), list(invert = NA)),
    "regmatches<-" = match_data_probes(list(value = "-")),
    trimws = lapply(c("[ b]", "a|b"), function(space) {
      list(x = search_probes(dialect, mode)[[1L]]$x, which = "both", whitespace = space)
    }),
    adist = ,
    agrep = ,
    agrepl = approximate_probes(mode),
    grepRaw = raw_probes(dialect),
    strcapture = lapply(search_probes(dialect, mode), c, list(proto = list(a = "", b = 0L))),
    search_probes(dialect, mode)
  )
}

# Empty matches, unset groups, the order of alternatives, escapes in a replacement, classes, marks
# and attributes: where versions have differed, or where R might mend an oddity.
search_probes <- function(dialect, mode) {
  text <- c(first = "abc ab", "", NA, if (mode != "ascii") "b\u00e9")
  # Classes beyond ASCII need no probe, since they are read from the running R.
  patterns <- c("b*", "(a|ab)(x)?", if (mode == "ascii") c("\\b", "\\w$"))
  lapply(if (dialect == "fixed") "b" else patterns, function(pattern) {
    list(
      pattern = pattern, split = pattern, replacement = "<\\0\\U\\1\\2>", x = text, text = text,
      perl = dialect == "perl", fixed = dialect == "fixed", useBytes = mode == "bytes"
    )
  })
}

match_data_probes <- function(...) {
  text <- c(first = "ab c", "b\u00e9")
  lapply(list(...), c, list(x = text, m = base::gregexpr("b", text)))
}
