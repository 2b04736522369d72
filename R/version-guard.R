# Base R's answers change between versions. On one that nobody has tested, the first call compares
# a few of them with Rust's, and from then on base R takes each kind of call that differed.

tested_versions <- c("4.2.2", "4.5.0")

guard <- new.env(parent = emptyenv())

describe_r <- function(needs_probing = FALSE, distrusted = character()) {
  guard$needs_probing <- needs_probing
  pcre <- base::strsplit(extSoftVersion()[["PCRE"]], "[. -]")[[1L]][1:2]
  pcre <- suppressWarnings(as.integer(pcre))
  invisible(rust_set_up(pcre, getRversion() >= "4.3.0", needs_probing, distrusted))
}

probe_r_once <- function() {
  if (!guard$needs_probing) return(invisible())
  old <- options(oxgrep.verify = FALSE)
  # If the probes are interrupted, the next call starts them again.
  on.exit(describe_r(needs_probing = TRUE))
  on.exit(options(old), add = TRUE)
  describe_r()
  distrusted <- unique(unlist(lapply(version_probes(), failed_probe)))
  on.exit(options(old))
  describe_r(distrusted = as.character(distrusted))
}

# The kind of call, if Rust answers the probe and base R answers it differently.
failed_probe <- function(probe) {
  args <- as.list(formals(probe$name))
  args[names(probe$args)] <- probe$args
  ours <- outcome(ask_rust(probe$name, args))
  if (is.pairlist(ours$value)) return()
  if (!is_same_outcome(ours, base_outcome(probe$name, args))) probe$kind
}

# Empty matches, unset groups, the order of alternatives, escapes in a replacement, classes, marks
# and attributes: where versions have differed, or where R might mend an oddity.
version_probes <- function() {
  grid <- expand.grid(
    name = c(
      "grep", "grepl", "sub", "gsub", "regexpr", "gregexpr", "regexec", "gregexec", "strsplit"
    ),
    dialect = c("default", "perl", "fixed"), mode = c("ascii", "unicode", "bytes"),
    pattern = c("b*", "(a|ab)(x)?", "\\b", "\\w$", "b"),
    stringsAsFactors = FALSE
  )
  grid <- grid[(grid$dialect == "fixed") == (grid$pattern == "b"), ]
  text <- c(first = "ab c", "b\u00e9")
  found <- base::gregexpr("b", text)
  c(do.call(Map, c(search_probe, grid)), list(
    list(name = "regmatches", kind = "regmatches", args = list(x = text, m = found)),
    list(name = "regmatches", kind = "regmatches", args = list(x = text, m = found, invert = NA)),
    list(
      name = "regmatches<-", kind = "regmatches<-", args = list(x = text, m = found, value = "-")
    )
  ))
}

search_probe <- function(name, dialect, mode, pattern) {
  text <- c(first = "abc ab", "", NA, if (mode != "ascii") "b\u00e9")
  args <- list(
    pattern = pattern, split = pattern, replacement = "<\\0\\U\\1\\2>", x = text, text = text,
    perl = dialect == "perl", fixed = dialect == "fixed", useBytes = mode == "bytes"
  )
  args <- args[names(args) %in% names(formals(name))]
  list(name = name, kind = paste(name, dialect, mode), args = args)
}
