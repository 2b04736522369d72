# Calls that would run for minutes, and a way to press Ctrl-C. For use inside in_fresh_r().

# Text on which the patterns below take quadratic time, since only its look-behind fails.
slow_rows <- function(n, size) paste0(seq_len(n), strrep("ab", size / 2), "c")
SLOW_PATTERN <- "(\\w)\\w*\\1c(?<!bc)!?$"

# Repeats `call` until a SIGINT stops it, and says how many seconds late it stopped.
seconds_to_interrupt <- function(call, after = 0.5, env = parent.frame()) {
  system(sprintf("(sleep %s; kill -INT %d)", after, Sys.getpid()), wait = FALSE)
  seconds_taken(tryCatch(repeat eval(call, env), interrupt = function(e) NULL)) - after
}
