# Lists the calls that take over twice base R's time plus 30 ms, and fails if there is one.
# Usage: Rscript tools/bench/cliffs.R [SECONDS] [SEED] [FILE.rds ...]
# Each FILE holds real calls, as a list of list(fun, args). Timing needs fork(), so not Windows.

args <- commandArgs(trailingOnly = TRUE)
deadline <- Sys.time() + as.numeric(c(args, 300)[1])
set.seed(if (length(args) > 1) as.integer(args[2]) else 1)
source("tests/testthat/helper-random-patterns.R")

SLACK <- 0.03
PATIENCE <- 2

# The number of strings, and of characters in each.
SHAPES <- list(
  "1x40" = c(1, 40), "4x1500" = c(4, 1500), "1x60000" = c(1, 60000), "5000x30" = c(5000, 30),
  "400x300" = c(400, 300), "60x2000" = c(60, 2000), "10000x80" = c(10000, 80)
)

# Strings made of `pieces`. Each ends in its number, so that no two are equal.
shaped <- function(pieces, shape) {
  count <- ceiling(1.2 * shape[2] / mean(nchar(pieces))) + 1
  made <- replicate(min(shape[1], 100), paste(pick(count, pieces), collapse = ""))
  paste(substr(made, 1, shape[2]), seq_len(shape[1]))
}

words_of <- function(characters) {
  words <- replicate(500, paste(pick(sample.int(9, 1), characters), collapse = ""))
  paste0(words, pick(500, c(" ", ", ", ";", ". ", "=", "/", "\n"), c(30, 3, 2, 2, 1, 1, 0.2)))
}

PIECES <- list(
  words = words_of(c(letters, letters, "A", "B", 0:9)),
  accented = words_of(c(letters, "\u00e9", "\u00fc", "\u00c9", "1")),
  cyrillic = words_of(c(intToUtf8(0x430:0x44f, TRUE), "a", "b", "\u4e2d")),
  runs = c("a", "a", "b"),
  accented_runs = c("a", "a", "a", "b", "\u00e9"),
  spaces = c(rep(" ", 60), "a")
)
TEXTS <- lapply(PIECES, function(pieces) lapply(SHAPES, shaped, pieces = pieces))

# Repeats that overlap, nest or count far, around what the text may lack.
hard_pattern <- function(perl) {
  class <- function() {
    pick(1, c(".", ".", "\\w", "\\w", "[^;]", "\\s", "[ab]", "[[:alpha:]]", if (perl) "\\p{L}"))
  }
  run <- function() {
    paste0(class(), pick(1, c("*", "+", "*", "+", "*?", "+?", "{1,100}", "{0,30}", "{20}")))
  }
  words <- function() paste(sub("\\W+", "", pick(300, PIECES$words)), collapse = "|")
  part <- function() {
    switch(sample.int(6, 1, prob = c(4, 4, 2, 1, 0.3, perl)),
      run(),
      paste0("(", run(), ")"),
      paste0("(", run(), pick(1, c("", " ?", ",", "|a")), ")", pick(1, c("+", "*", "{2}"))),
      paste0("(", run(), "|", run(), "b)"),
      paste0("(", words(), ")"),
      paste0(pick(1, c("(?=", "(?!", "(?>")), run(), "b)")
    )
  }
  count <- sample.int(3, 1)
  paste0(
    if (perl && chance(1, 0.1)) "(*UCP)", pick(1, c("", "", "", "^", "a", "\\b")),
    paste0(replicate(count, part()), pick(count, c("", "", "a", " ", ";")), collapse = ""),
    pick(1, c("", "$", "@", "[@#]", "\\d", "\\b", "(ab|7)"))
  )
}

real <- Filter(
  function(case) is.character(case$args$pattern) && length(case$args$pattern) == 1,
  unlist(lapply(args[-(1:2)], readRDS), recursive = FALSE)
)

# Another process can lengthen the elapsed time, and a second thread the processor's.
seconds <- function(trial, package) {
  fun <- getExportedValue(package, trial$fun)
  time <- system.time(try(suppressWarnings(do.call(fun, trial$args)), TRUE), gcFirst = FALSE)
  min(time[["elapsed"]], time[["user.self"]] + time[["sys.self"]])
}

# Runs in a fork, where no pattern has been seen, and which can be ended. NULL if it had to be.
within_limit <- function(limit, code) {
  job <- parallel::mcparallel(code)
  result <- parallel::mccollect(job, wait = FALSE, timeout = limit)
  if (is.null(result)) {
    tools::pskill(job$pid, tools::SIGKILL)
    suppressWarnings(parallel::mccollect(job))
  }
  result[[1]]
}

# Times a suspect again and again, until it is cleared. Inf stands for too long to wait.
judge <- function(trial) {
  ours <- Inf
  base <- 0
  for (limit in c(1, 1, 3) * PATIENCE) {
    # Otherwise a collection that is nearly due falls into every fork's timing.
    gc()
    ours <- min(ours, within_limit(limit, seconds(trial, "oxgrep")))
    if (ours <= 2 * base + SLACK) return(NULL)
    base <- c(within_limit(min(ours, limit) / 2 + 0.2, seconds(trial, "base")), Inf)[1]
    if (ours <= 2 * base + SLACK) return(NULL)
  }
  sprintf("%7.0f ms, base %5.0f: %s", 1000 * ours, 1000 * base, trial$label)
}

trials_of <- function(source) {
  lapply(pick(6, names(SHAPES)), function(shape) {
    kind <- pick(1, names(TEXTS))
    is_own <- length(source$subjects) > 0 && chance(1, 0.5)
    x <- if (is_own) shaped(source$subjects, SHAPES[[shape]]) else TEXTS[[kind]][[shape]]
    fun <- pick(1, c("grepl", "grep", "sub", "gsub", "regexpr", "gregexpr", "regexec", "strsplit"))
    flags <- if (fun == "strsplit") source$flags[c("perl", "fixed")] else source$flags
    leading <- switch(fun,
      strsplit = list(x, source$pattern),
      sub = ,
      gsub = list(source$pattern, "<\\1>", x),
      list(source$pattern, x)
    )
    list(fun = fun, args = c(leading, flags), label = paste(
      fun, shape, if (is_own) "own" else kind, paste(names(Filter(isTRUE, flags)), collapse = " "),
      strtrim(encodeString(source$pattern, quote = "\""), 200)
    ))
  })
}

next_source <- function() {
  flags <- list(perl = chance(1, 0.4), fixed = FALSE, ignore.case = chance(1, 0.1))
  switch(pick(1, c("random", "hard", "real"), c(1, 1, 2 * (length(real) > 0))),
    random = list(
      pattern = random_patterns(1, if (flags$perl) "perl" else "posix", chance(1, 0.7)),
      flags = flags
    ),
    hard = list(pattern = hard_pattern(flags$perl), flags = flags),
    real = {
      given <- pick(1, real)[[1]]$args
      subjects <- as.character(c(given$x, given$text))
      list(
        pattern = given$pattern,
        flags = sapply(names(flags), function(flag) isTRUE(given[[flag]]), simplify = FALSE),
        subjects = subjects[!is.na(subjects) & nzchar(subjects) & validUTF8(subjects)]
      )
    }
  )
}

# The locale's tables are read once for a session, not for each call.
for (class in c("alpha", "alnum", "digit", "space", "punct", "upper", "lower", "print")) {
  oxgrep::grepl(sprintf("[[:%s:]]a", class), unlist(lapply(TEXTS, `[[`, 2)), ignore.case = TRUE)
}

calls <- cliffs <- 0
while (Sys.time() < deadline) {
  trials <- trials_of(next_source())
  times <- within_limit(PATIENCE, vapply(trials, seconds, 0, "oxgrep"))
  found <- unlist(lapply(if (is.null(times)) trials else trials[times > SLACK], judge))
  writeLines(as.character(found))
  calls <- calls + length(trials)
  cliffs <- cliffs + length(found)
}
cat(sprintf("%d of %d calls take over twice base R's time plus 30 ms\n", cliffs, calls))
quit(status = as.integer(cliffs > 0))
