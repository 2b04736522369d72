# Times stringr's twelve commonest functions beside those of its layer.
# Usage: Rscript tools/bench/stringr.R [cpu]     (from the project's root)
# Each runs on 200,000 distinct strings, with every result read, and then on one string. With `cpu`
# it counts processor time on one thread, which a busy machine disturbs less.

suppressMessages(library(stringr))
by_cpu <- identical(commandArgs(trailingOnly = TRUE), "cpu")
if (by_cpu) options(oxgrep.threads = 1)
data <- new.env()
for (name in c("workload.R", "data.R")) source(file.path("tools", "bench", name), local = data)

CALLS <- alist(
  str_detect(notes, "[[:alnum:]._]+@[a-z]+\\.org"),
  str_replace(phones, "^\\+1[- ]", ""),
  str_remove(people, "^\\s*\\w+,\\s*"),
  str_c(people, phones, sep = ": "),
  str_extract(logs, "(?<=id=)\\d+"),
  str_replace_all(phones, "\\D+", "-"),
  str_to_upper(people),
  str_remove_all(people, "[:punct:]"),
  str_sub(logs, 4, 16),
  str_trim(people),
  str_to_lower(people),
  str_split(people, ",\\s*")
)

now <- function() if (by_cpu) sum(proc.time()[1:2]) else as.numeric(Sys.time())

# Reading makes a lazy result's strings.
read_all <- function(x) if (is.character(x)) nchar(x, "bytes") else if (is.list(x)) lengths(x)

# In a fork, so that no run finds the strings of another in R's table.
seconds <- function(call, env, times) {
  run <- function() {
    gc()
    loop <- compiler::compile(bquote(for (turn in seq_len(.(times))) value <- .(call)))
    start <- now()
    eval(loop, env)
    read_all(env$value)
    list(seconds = (now() - start) / times, value = env$value)
  }
  runs <- replicate(3L, parallel::mccollect(parallel::mcparallel(run()))[[1L]], simplify = FALSE)
  list(seconds = stats::median(vapply(runs, `[[`, 0, "seconds")), value = runs[[1L]]$value)
}

compare <- function(call, cut, times) {
  inputs <- lapply(mget(all.vars(call), data), cut)
  theirs <- seconds(call, list2env(inputs, parent = globalenv()), times)
  layer <- list2env(oxgrep:::layer_functions("stringr"), parent = globalenv())
  ours <- seconds(call, list2env(inputs, parent = layer), if (times > 1) 10 * times else 1)
  if (!identical(theirs$value, ours$value)) stop(deparse1(call), ": the results differ")
  c(theirs$seconds, ours$seconds)
}

long <- vapply(CALLS, compare, c(0, 0), function(x) make.unique(x, " "), 1)
short <- vapply(CALLS, compare, c(0, 0), function(x) x[[1L]], 5000)
gains <- long[1L, ] / long[2L, ]
print(digits = 3, row.names = FALSE, data.frame(
  call = vapply(CALLS, function(call) as.character(call[[1L]]), ""),
  stringr_ms = 1e3 * long[1L, ], oxgrep_ms = 1e3 * long[2L, ], gain = gains,
  one_stringr_us = 1e6 * short[1L, ], one_oxgrep_us = 1e6 * short[2L, ],
  one_gain = short[1L, ] / short[2L, ]
))
cat(sprintf("geomean gain %.2f worst %.2f\n", exp(mean(log(gains))), min(gains)))
