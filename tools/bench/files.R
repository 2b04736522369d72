# Times the file verbs beside ripgrep called from R, or measures their memory and scaling.
# Usage: Rscript tools/bench/files.R [scaling [GB]]
# `scaling` is for Linux, and needs about 2.5 times GB (5 by default) free in R's temporary folder.

library(oxgrep, warn.conflicts = FALSE)

arguments <- commandArgs(trailingOnly = TRUE)
data <- new.env()
for (name in c("workload.R", "data.R")) source(file.path("tools", "bench", name), local = data)
status <- '" 50[0-9] '
address <- "^[0-9]+[.][0-9]+[.]"
out <- tempfile()

# Copies of a file, end to end, are a valid file in every format here.
save_copies <- function(lines, copies, open = file, end = "\n") {
  one <- tempfile()
  connection <- open(one, "wb")
  writeLines(lines, connection, sep = end, useBytes = TRUE)
  close(connection)
  path <- tempfile(fileext = if (identical(open, gzfile)) ".gz" else ".log")
  file.append(path, rep(one, copies))
  unlink(one)
  path
}

seconds <- function(call, env) {
  unlink(out)
  gc()
  start <- Sys.time()
  value <- eval(call, env)
  c(seconds = as.numeric(Sys.time() - start, units = "secs"), value = as.numeric(value))
}

rg <- function(..., to = TRUE) system2("rg", shQuote(c("--no-config", ...)), stdout = to)

size_after <- function(writing) {
  force(writing)
  file.size(out)
}

counting <- function(path, pattern, ...) {
  list(
    bquote(sum(ox_file_count(.(path), .(pattern)))),
    bquote(sum(as.numeric(rg("-cI", ..(list(...)), .(pattern), .(path)))), splice = TRUE)
  )
}

searching <- function(path, pattern) {
  list(
    bquote(nrow(ox_file_search(.(path), .(pattern)))), bquote(length(rg("-n", .(pattern), .(path))))
  )
}

beside_ripgrep <- function() {
  log <- save_copies(data$logs, 10L)
  prose <- save_copies(data$novels, 40L)
  many <- replicate(1000L, save_copies(sample(data$logs, 1000L), 1L))
  fields <- '"(GET|POST) (\\S+) [^"]*" (503) ([0-9]+)'
  groups <- "\t$1\t$2\t$3\t$4"
  jobs <- list(
    count = counting(log, status), count_most = counting(log, "GET"),
    count_classes = counting(log, "\\b[a-z]{9}\\b"),
    count_crlf = counting(save_copies(data$logs, 10L, end = "\r\n"), status),
    count_gzip = counting(save_copies(data$logs, 10L, gzfile), status, "-z"),
    count_many_files = counting(many, status),
    find_rare = searching(log, "id=12345[0-9]"), find_names = searching(prose, "Darcy|Knightley"),
    find_russian = searching(save_copies(data$russian, 40L), "(?i)\u0436\u0438\u0437\u043d"),
    capture = alist(
      nrow(ox_file_capture(log, fields, types = list(group4 = as.integer))),
      nrow(read.delim(text = rg("-no", "-r", groups, fields, log), header = FALSE))
    ),
    replace = alist(
      size_after(ox_file_replace(log, address, "x.x.", out)),
      size_after(rg("--passthru", "-r", "x.x.", address, log, to = out))
    )
  )
  env <- environment()
  times <- t(vapply(jobs, function(job) {
    runs <- replicate(5L, vapply(job, seconds, c(seconds = 0, value = 0), env))
    if (length(unique(c(runs["value", , ]))) > 1L) stop("The answers differ: ", deparse(job[[1L]]))
    1000 * apply(runs["seconds", , ], 1L, median)
  }, c(oxgrep_ms = 0, ripgrep_ms = 0)))
  ratio <- times[, "ripgrep_ms"] / times[, "oxgrep_ms"]
  print(cbind(round(times), ratio = round(ratio, 2L)))
  cat(sprintf("Geometric mean %.2f, worst %.2f\n", exp(mean(log(ratio))), min(ratio)))
}

# In a new process, so that its peak is all the memory that R and the call took.
measure_alone <- function(call, path) {
  # Else the small file would come from the system's cache, and the large one perhaps not.
  system2("sync", shQuote(path))
  system2("dd", c(shQuote(paste0("if=", path)), "iflag=nocache", "count=0", "status=none"))
  code <- bquote({
    time <- system.time(.(call))
    peak <- as.numeric(gsub("\\D", "", read.dcf("/proc/self/status", "VmHWM"))) / 1024
    cat(time[["elapsed"]], sum(time[c("user.self", "sys.self")]), peak)
  })
  on.exit(unlink(paste0(out, c("", ".gz"))))
  said <- system2(file.path(R.home("bin"), "Rscript"), "-", stdout = TRUE, input = deparse(code))
  scan(text = said, quiet = TRUE)
}

scaling <- function(gb) {
  tenth <- ceiling(gb * 1e8 / sum(nchar(data$logs) + 1))
  measure <- function(copies, open) {
    path <- save_copies(data$logs, copies, open)
    on.exit(unlink(path))
    to <- paste0(out, if (endsWith(path, ".gz")) ".gz")
    calls <- list(
      count = bquote(oxgrep::ox_file_count(.(path), .(status))),
      replace = bquote(oxgrep::ox_file_replace(.(path), .(address), "x.x.", .(to)))
    )
    t(vapply(calls, measure_alone, c(seconds = 0, cpu_seconds = 0, peak_mb = 0), path))
  }
  for (open in c("file", "gzfile")) {
    small <- measure(tenth, get(open))
    large <- measure(10 * tenth, get(open))
    cat(gb, "GB through", open, "and its time as a multiple of that for a tenth:\n")
    growth <- large[, 1:2] / small[, 1:2]
    print(round(cbind(large, growth = growth[, 1L], cpu_growth = growth[, 2L]), 1L))
  }
}

if (length(arguments)) scaling(as.numeric(c(arguments, 5)[[2L]])) else beside_ripgrep()
