# Times the file verbs beside ripgrep called from R, or measures their memory and scaling.
# Usage: Rscript tools/bench/files.R [JOBS | scaling [GB]]
# JOBS is a pattern for the names of the jobs to run, such as "across|tree". The default is all.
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

measure <- function(call) {
  unlink(out)
  gc()
  now <- function() c(as.numeric(Sys.time()), sum(proc.time()[-3L], na.rm = TRUE))
  start <- now()
  value <- eval(call, globalenv())
  c(1000 * (now() - start), as.numeric(value))
}

rg <- function(..., to = TRUE) system2("rg", shQuote(c("--no-config", ...)), stdout = to)

size_after <- function(writing) {
  force(writing)
  file.size(out)
}

# Each job is oxgrep's call, and one to compare it with that gives the same number.
counting <- function(path, pattern, ..., ripgrep = character()) {
  list(
    bquote(sum(ox_file_count(.(path), .(pattern), ..(list(...)))), splice = TRUE),
    bquote(sum(as.numeric(rg("-cI", .(ripgrep), .(pattern), .(path)))))
  )
}

searching <- function(path, pattern) {
  list(
    bquote(nrow(ox_file_search(.(path), .(pattern)))), bquote(length(rg("-n", .(pattern), .(path))))
  )
}

crossing <- function(path, pattern) {
  counting(path, pattern, across_lines = TRUE, ripgrep = c("-U", "--count-matches"))
}

# Each pattern is in at most one line of a record, so both calls find as many rows.
beside_lines <- function(path, pattern, ...) {
  list(
    bquote(nrow(ox_file_search(.(path), .(pattern), ..(list(...)))), splice = TRUE),
    bquote(nrow(ox_file_search(.(path), .(pattern))))
  )
}

# 20,000 files of about 4 kB, in 200 folders.
save_tree <- function() {
  top <- tempfile()
  for (folder in file.path(top, 1:20, rep(1:10, each = 20L))) {
    dir.create(folder, recursive = TRUE)
    for (name in paste0(1:100, ".log")) writeLines(sample(data$logs, 45L), file.path(folder, name))
  }
  top
}

save_zstd <- function(path) {
  system2("zstd", c("-q", shQuote(path)))
  paste0(path, ".zst")
}

# The log, with a stack trace after each failure and a heading now and then.
with_traces <- function(lines) {
  failed <- grep('" 503 ', lines, fixed = TRUE)
  trace <- paste0("\nTimeoutError: no answer", strrep("\n  at pool.get()", 3L))
  lines[failed] <- paste0(lines[failed], trace)
  heads <- seq(1L, length(lines), by = 500L)
  lines[heads] <- paste0(c("DAILY REPORT\n", "", "", ""), "Group g", heads, "\n", lines[heads])
  unlist(strsplit(lines, "\n", fixed = TRUE))
}

delayedAssign("plain", save_copies(data$logs, 10L))
delayedAssign("traces", save_copies(with_traces(data$logs), 10L))
delayedAssign("tree", save_tree())
fields <- '"(GET|POST) (\\S+) [^"]*" (503) ([0-9]+)'
rare <- "id=12345[0-9]"
record <- "^[0-9]+[.]"
headings <- list(section = "^([A-Z ]+)$", group = "^Group (\\w+)")

beside_ripgrep <- alist(
  count = counting(plain, status), count_most = counting(plain, "GET"),
  count_classes = counting(plain, "\\b[a-z]{9}\\b"),
  count_crlf = counting(save_copies(data$logs, 10L, end = "\r\n"), status),
  count_gzip = counting(save_copies(data$logs, 10L, gzfile), status, ripgrep = "-z"),
  count_zstd = counting(save_zstd(plain), status, ripgrep = "-z"),
  count_many_files = counting(replicate(1000L, save_copies(sample(data$logs, 1000L), 1L)), status),
  count_tree = counting(tree, status), find_tree = searching(tree, rare),
  across_trace = crossing(traces, "Error: .*\\n(?: +at .*\\n)+"),
  across_two_lines = crossing(traces, '" 404 .*\\n.*" 404 '),
  across_uncut = crossing(traces, "(?s)DAILY.*?Error"),
  find_rare = searching(plain, rare),
  find_names = searching(save_copies(data$novels, 40L), "Darcy|Knightley"),
  find_russian = searching(save_copies(data$russian, 40L), "(?i)\u0436\u0438\u0437\u043d"),
  capture = alist(
    nrow(ox_file_capture(plain, fields, types = list(group4 = as.integer))),
    nrow(read.delim(text = rg("-no", "-r", "\t$1\t$2\t$3\t$4", fields, plain), header = FALSE))
  ),
  replace = alist(
    size_after(ox_file_replace(plain, address, "x.x.", out)),
    size_after(rg("--passthru", "-r", "x.x.", address, plain, to = out))
  )
)

beside_search_by_lines <- alist(
  record_rare = beside_lines(traces, rare, record = record),
  record_common = beside_lines(traces, status, record = record),
  record_classes = beside_lines(traces, "\\b[a-z]{9}\\b.[a-z]{9}", record = record),
  record_crlf = beside_lines(
    save_copies(with_traces(data$logs), 10L, end = "\r\n"), rare, record = record
  ),
  under_rare = beside_lines(traces, rare, under = headings),
  under_common = beside_lines(traces, status, under = headings)
)

# Prints the median times of the jobs whose names match, and the other's over oxgrep's.
compare <- function(jobs, other, names) {
  jobs <- jobs[grepl(names, names(jobs))]
  if (!length(jobs)) return(invisible())
  times <- t(vapply(jobs, function(job) {
    calls <- eval(job, globalenv())
    # The first run may have to write the file.
    measure(calls[[1L]])
    runs <- replicate(5L, vapply(calls, measure, c(ms = 0, cpu_ms = 0, value = 0)))
    if (length(unique(c(runs["value", , ]))) > 1L) stop("The answers differ: ", deparse(job))
    c(t(apply(runs[c("ms", "cpu_ms"), , ], 1:2, median)))
  }, numeric(4L)))
  colnames(times) <- paste0(c("oxgrep", other), rep(c("_ms", "_cpu"), each = 2L))
  ratio <- times[, 2L] / times[, 1L]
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
      record = bquote(oxgrep::ox_file_search(.(path), .(rare), record = .(record))),
      under = bquote(oxgrep::ox_file_search(.(path), .(rare), under = .(headings))),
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

if (identical(arguments[1L], "scaling")) {
  scaling(as.numeric(c(arguments, 5)[[2L]]))
} else {
  compare(beside_ripgrep, "ripgrep", c(arguments, "")[[1L]])
  compare(beside_search_by_lines, "by_lines", c(arguments, "")[[1L]])
}
