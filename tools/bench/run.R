# Times oxgrep on one thread and on two, beside base R and the peers, in turn, in one process.
# Usage: Rscript tools/bench/run.R [SELECTION [CSV]]
# SELECTION is a pattern for the names of workloads, or of their SUITES.

SUITES <- c("scripts", "columns", "text", "others", "verbs")

arguments <- commandArgs(trailingOnly = TRUE)
selection <- c(arguments, "")[[1L]]
exports <- sapply(getNamespaceExports("oxgrep"), getExportedValue, ns = "oxgrep")

# Each call makes a new environment, with no data in it yet.
load_suite <- function(suite) {
  data <- new.env()
  paths <- file.path("tools", "bench", paste0(c("workload", "data", suite), ".R"))
  values <- lapply(paths, function(path) source(path, local = data)$value)
  list(data = data, workloads = values[[3L]])
}

# The collection beforehand drops the last run's strings from R's table of strings.
milliseconds <- function(call, env, threads) {
  options(oxgrep.threads = threads)
  gc()
  start <- Sys.time()
  result <- eval(call, env)
  # A lazy result has yet to make its strings.
  if (is.character(result)) nchar(result, "bytes")
  1000 * as.numeric(Sys.time() - start, units = "secs")
}

# The median of five runs, or of as many as fit in a second.
time_in_turn <- function(contestants) {
  times <- lapply(contestants, function(contestant) numeric())
  for (who in rep(names(contestants), 5L)) {
    if (sum(times[[who]]) > 1000) next
    times[[who]] <- c(times[[who]], do.call(milliseconds, contestants[[who]], quote = TRUE))
  }
  vapply(times, median, 0)
}

measure <- function(suite, name) {
  loaded <- load_suite(suite)
  data <- loaded$data
  work <- loaded$workloads[[name]]
  ours <- list2env(exports, parent = data)
  answer <- eval(work$call, ours)
  if (suite != "verbs") {
    if (!identical(answer, eval(work$call, data))) stop(name, ": the answer is not base R's")
    work$peers$base <- work$call
  }
  rm(answer)
  ms <- time_in_turn(c(
    lapply(work$peers, list, data, 1L),
    list(one = list(work$call, ours, 1L), two = list(work$call, ours, 2L))
  ))
  peers <- ms[names(work$peers)]
  data.frame(
    suite = suite, workload = name, best = names(which.min(peers)),
    base_ms = unname(peers["base"]), best_ms = min(peers),
    one_thread_ms = ms[["one"]], two_threads_ms = ms[["two"]]
  )
}

measure_suite <- function(suite) {
  names <- names(load_suite(suite)$workloads)
  do.call(rbind, lapply(names[grepl(selection, paste(suite, names))], measure, suite = suite))
}

times <- do.call(rbind, lapply(SUITES, measure_suite))
times[4:7] <- signif(times[4:7], 3L)
if (length(arguments) > 1L) write.csv(times, arguments[[2L]], row.names = FALSE, quote = FALSE)

ratios <- cbind(vs_base = times$base_ms, vs_best = times$best_ms) / times$two_threads_ms
print(cbind(times[-1L], round(ratios, 2L)), row.names = FALSE, width = 120L)
cat("\nGeometric means, on two threads:\n")
print(aggregate(ratios, times["suite"], function(x) exp(mean(log(x)))), digits = 3L)
