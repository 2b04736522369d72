# What the base layer of ox_use() adds to a call on single values. Fails if that passes the limit.
# Usage: Rscript tools/bench/single-values.R [ROUNDS]

LIMIT_NS <- 300
CALLS_PER_ROUND <- 500L
rounds <- as.integer(c(commandArgs(trailingOnly = TRUE), 200)[1])

values <- list(
  word = "Hello World", accented = "Caf\u00e9 Z\u00fcrich", missing = NA_character_, count = 12L,
  year = 2016, share = 0.25, level = factor("low"), few = c("one", "two", "three"),
  sentence = strrep("A line of text. ", 10)
)
calls <- alist(
  tolower(word), tolower(accented), tolower(missing), toupper(word), toupper(level),
  chartr("lo", "01", word), chartr("\u00e9", "e", accented),
  substr(word, 1, 3), substr(accented, 2L, 6L), substr(year, 1, 2), substr(sentence, 100, 104),
  substring(word, 2), substring(accented, 2, 6),
  startsWith(word, "He"), startsWith(accented, "Caf\u00e9"), endsWith(word, ".csv"),
  paste(word), paste(word, word), paste(word, accented, sep = "_"), paste(word, count),
  paste(word, share), paste(word, level), paste(few, collapse = ", "),
  paste0(word, ".csv"), paste0("<", word, "-", year, ">"), paste0(word, missing)
)

# nchar() has no function in the layer. This one shows why: it uses up nearly all of the limit, and
# yet only evaluates its arguments and makes the cheapest of calls to Rust.
cheapest <- oxgrep:::wrap__is_pending
floor_of_nchar <- compiler::cmpfun(function(x, type = "chars", allow_na = FALSE, keep_na = NA) {
  type
  allow_na
  keep_na
  .Call(cheapest, x)
})
calls <- c(calls, quote(nchar(word)))

# The loops are compiled, as R compiles a script's.
loops_with <- function(functions) {
  env <- list2env(c(values, functions), parent = baseenv())
  lapply(calls, function(call) {
    compiler::cmpfun(eval(bquote(function() for (i in seq_len(.(CALLS_PER_ROUND))) .(call)), env))
  })
}
ours <- c(oxgrep:::layer_functions("base"), nchar = floor_of_nchar)
loops <- c(loops_with(list()), loops_with(ours))

nanoseconds <- function(loop) {
  start <- Sys.time()
  loop()
  1e9 * as.numeric(Sys.time() - start, units = "secs") / CALLS_PER_ROUND
}
# The first quartile leaves out the rounds that something else interrupted.
times <- apply(replicate(rounds, vapply(loops, nanoseconds, 0)), 1, stats::quantile, 0.25)
times <- matrix(round(times), ncol = 2)
table <- data.frame(
  call = vapply(calls, deparse1, ""), base_ns = times[, 1], oxgrep_ns = times[, 2],
  added_ns = times[, 2] - times[, 1]
)
in_layer <- utils::head(table, -1)
print(in_layer, row.names = FALSE, right = FALSE)
cat(sprintf("most added: %d ns, limit %d ns\n", max(in_layer$added_ns), LIMIT_NS))
cat(sprintf("the least function in place of nchar() adds %d ns\n", table$added_ns[nrow(table)]))
quit(status = as.integer(max(in_layer$added_ns) > LIMIT_NS))
