# Times everyday cleaning steps, unchanged, without oxgrep and after ox_use(). Linux only.
# Usage: Rscript tools/bench/everyday.R [SELECTION [CSV]]     (SELECTION: a pattern for the names)
# Each run is a new fork, which pays for every first use, and reads every string of its result.

for (package in c("dplyr", "tidyr", "stringr", "readr")) {
  suppressMessages(library(package, character.only = TRUE))
}
arguments <- commandArgs(trailingOnly = TRUE)

# Each call makes a new environment, with no data in it yet.
load_jobs <- function() {
  data <- new.env()
  paths <- file.path("tools", "bench", c("workload.R", "data.R", "everyday-jobs.R"))
  values <- lapply(paths, function(path) source(path, local = data)$value)
  list(data = data, jobs = values[[3L]])
}

read_strings <- function(x) {
  if (is.list(x)) lapply(x, read_strings) else if (is.character(x)) base::nchar(x, "bytes")
}

peak_megabytes <- function() {
  as.numeric(base::sub("kB", "", read.dcf("/proc/self/status", "VmHWM"))) / 1024
}

run_once <- function(script, data, with_oxgrep) {
  job <- parallel::mcparallel({
    if (with_oxgrep) suppressMessages(oxgrep::ox_use())
    gc()
    start <- Sys.time()
    value <- eval(script, data)
    read_strings(value)
    ms <- 1000 * as.numeric(Sys.time() - start, units = "secs")
    list(value = value, figures = c(ms, peak_megabytes()))
  })
  result <- parallel::mccollect(job)[[1L]]
  if (!is.list(result)) stop(result)
  result
}

measure <- function(name) {
  loaded <- load_jobs()
  job <- loaded$jobs[[name]]
  set.seed(1L)
  eval(job$input, loaded$data)
  figures <- replicate(5L, {
    plain <- run_once(job$script, loaded$data, FALSE)
    ours <- run_once(job$script, loaded$data, TRUE)
    if (!identical(plain$value, ours$value)) stop(name, ": the result differs")
    c(plain$figures, ours$figures)
  })
  medians <- signif(apply(figures, 1L, median), 3L)
  names(medians) <- c("plain_ms", "plain_mb", "oxgrep_ms", "oxgrep_mb")
  data.frame(style = job$style, job = name, t(medians))
}

names <- grep(c(arguments, "")[[1L]], names(load_jobs()$jobs), value = TRUE)
times <- do.call(rbind, lapply(names, measure))
if (length(arguments) > 1L) write.csv(times, arguments[[2L]], row.names = FALSE, quote = FALSE)

times$gain <- times$plain_ms / times$oxgrep_ms
print(times, digits = 3L, row.names = FALSE)
cat("\nGeometric means:\n")
gains <- c(list(all = times$gain), split(times$gain, times$style))
print(vapply(gains, function(gain) exp(mean(log(gain))), 0), digits = 3L)
