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
  about <- descriptions[[name]]
  theirs <- original_of(name)
  for (probe in about$probes(dialect, mode)) {
    args <- as.list(formals(theirs))
    given <- names(probe)[names(probe) %in% names(args)]
    args[given] <- probe[given]
    ours <- ask_rust(about, args)
    if (is.pairlist(ours)) next
    # Rust answers only calls on which base R has nothing to say.
    base <- tryCatch(do.call(theirs, args), warning = identity, error = identity)
    is_same <- identical(ours, base) && identical(encoding_marks(ours), encoding_marks(base))
    if (!is_same) return(FALSE)
  }
  TRUE
}
