# Compares the installed oxgrep with base R on random patterns and columns that are long enough for
# the JIT, and fails if any answer differs. A verb is compared with its own interpreter.
# Usage: Rscript tools/long-columns.R PATTERNS [SEED]     (from the project's root)

stopifnot("this needs a UTF-8 locale, such as LC_ALL=C.UTF-8" = l10n_info()[["UTF-8"]])
helpers <- new.env()
for (topic in c("oracle", "code", "random-patterns", "random-calls")) {
  sys.source(sprintf("tests/testthat/helper-%s.R", topic), helpers)
}
attach(helpers, warn.conflicts = FALSE)
arguments <- as.numeric(commandArgs(trailingOnly = TRUE))
set.seed(if (length(arguments) > 1L) arguments[[2L]] else 1L)

# Each alphabet gets its own form of a pattern, so every column has all that it may.
random_long_column <- function(ascii) {
  x <- random_subjects(900L, ascii)
  x <- paste0(x, sample(x))
  unique(x[nchar(x) <= 24L])
}

columns <- lapply(c(TRUE, FALSE), function(ascii) replicate(5L, random_long_column(ascii)))
theirs <- drop_ins_of("base", globalenv())
ours <- drop_ins_of("oxgrep", globalenv())

# Returns a description of the difference, or NULL.
compare_one <- function(dialect, pattern, x) {
  perl <- dialect == "perl"
  data <- list(pattern = pattern, x = x, perl = perl)
  if (dialect == "regular") {
    call <- quote(oxgrep::ox_replace(x, pattern, "<\\0>"))
    expected <- with_engine("interpreter", outcome_of(call, list2env(data, parent = ours)))
  } else {
    call <- sample(alist(
      grepl(pattern, x, perl = perl), regexpr(pattern, x, perl = perl),
      gsub(pattern, "<\\1|\\2>", x, perl = perl)
    ), 1L)[[1L]]
    expected <- outcome_of(call, list2env(data, parent = theirs))
  }
  # Left alone, a pattern that looks classes up in Unicode would wait for a far longer column.
  for (engine in c("auto", "jit")) {
    found <- with_engine(engine, difference_from(expected, call, list2env(data, parent = ours)))
    if (!is.null(found)) return(paste(dialect, engine, as_code(pattern), substr(found, 1L, 300L)))
  }
}

count <- arguments[[1L]]
dialects <- pick(count, c("perl", "posix", "regular"), c(6, 2, 2))
differences <- character()
native <- 0L
for (dialect in dialects) {
  ascii <- chance(1L, 0.4)
  pattern <- random_patterns(1L, dialect, ascii || chance(1L, 0.5))
  x <- sample(columns[[2L - ascii]], 1L)[[1L]]
  native <- native + !count_hand_overs(found <- compare_one(dialect, pattern, x))
  differences <- c(differences, found)
}
writeLines(utils::head(differences, 20L))
cat(sprintf(
  "PCRE2 %s: %d patterns, %d answered wholly in Rust, %d differ.\n",
  extSoftVersion()[["PCRE"]], count, native, length(differences)
))
quit(status = as.integer(length(differences) > 0L || native < count / 2))
