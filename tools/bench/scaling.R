# Gives every function ten times the rows, and one string ten times as long, in ASCII and not.
# Prints how the time grows, less R's garbage collection, and the peak memory. Linux only.
# Usage: Rscript tools/bench/scaling.R [SELECTION]     (a pattern for the names of `calls`)

library(oxgrep, warn.conflicts = FALSE)

calls <- alist(
  grepl = grepl("[0-9]{3}z", x), grep = grep("7 [a-z]+$", x, value = TRUE),
  sub = sub("([a-z]+) ([0-9]+)$", "\\2 \\1", x), gsub = gsub("\\b[0-9]+", "#", x),
  gsub_perl = gsub("(?<=[a-z]) (\\w)", "\\U\\1", x, perl = TRUE),
  regexpr = regexpr("[0-9]+$", x), gregexpr = gregexpr("[0-9]+", x),
  regexec = regexec("([a-z]+) ([0-9]+)$", x), gregexec = gregexec("([a-z]+) ([0-9]+)", x),
  regmatches = regmatches(x, found), regmatches_assign = `regmatches<-`(x, found, value = "#"),
  trimws = trimws(x, whitespace = "[0-9]"),
  strsplit = strsplit(x, "[ ,]+"), easyGregexpr = easyGregexpr("[0-9]+", x),
  ox_count = ox_count(x, "\\w+"), ox_extract_all = ox_extract_all(x, "\\b\\d+"),
  ox_capture = ox_capture(x, "(\\w+) (\\d+)$"), ox_matches = ox_matches(x, "(\\w+) (\\d+)"),
  ox_replace = ox_replace(x, "(\\w+) (\\d+)", "\\2 \\1"), ox_split = ox_split(x, ",\\s*"),
  ox_replace_many = ox_replace_many(x, c(tea = "T", cocoa = "C")),
  ox_which = ox_which(x, c("z$", "99 tea", "\\b77\\b", "^cocoa 5"))
)
calls <- calls[grepl(c(commandArgs(trailingOnly = TRUE), "")[[1L]], names(calls))]

make_text <- function(rows, is_ascii, is_one_string) {
  set.seed(1L)
  word <- function() sample(c("tea", "cocoa", if (is_ascii) "cafe" else "caf\u00e9s"), rows, TRUE)
  x <- paste0(word(), " ", sample(999L, rows, TRUE), ", ", word(), " ", sample(999L, rows, TRUE))
  if (is_one_string) paste(x, collapse = ", ") else x
}

status_mb <- function(field) {
  line <- grep(field, readLines("/proc/self/status"), value = TRUE)
  as.numeric(gsub("\\D", "", line)) / 1024
}

# A lazy result has yet to make its strings.
read_all <- function(result) {
  if (is.character(result)) anyNA(result)
  result
}

seconds <- function(call, data) {
  gc()
  collected <- gc.time(TRUE)[[3L]]
  start <- Sys.time()
  read_all(eval(call, data))
  as.numeric(Sys.time() - start, units = "secs") - (gc.time()[[3L]] - collected)
}

# What the peak had to spare, of the input, the result and 64 MB.
spare_mb <- function(call, data) {
  gc()
  writeLines("5", "/proc/self/clear_refs")
  before <- status_mb("VmRSS")
  result <- read_all(eval(call, data))
  peak <- status_mb("VmHWM") - before
  as.numeric(object.size(result)) / 2^20 + 64 - peak
}

in_fork <- function(work) parallel::mccollect(parallel::mcparallel(work))[[1L]]

make_data <- function(rows, is_ascii, is_one_string) {
  x <- make_text(rows, is_ascii, is_one_string)
  list(x = x, found = gregexpr("[0-9]+", x))
}

# The two sizes take turns, so that a slow spell of the machine falls on both.
growth <- function(call, small, large) {
  median(replicate(5L, seconds(call, large) / seconds(call, small)))
}

measure <- function(shape) {
  in_fork({
    small <- make_data(1e5, shape[[1L]], shape[[2L]])
    large <- make_data(1e6, shape[[1L]], shape[[2L]])
    vapply(calls, function(call) {
      in_fork(c(spare_mb(call, large), growth(call, small, large)))
    }, c(spare = 0, growth = 0))
  })
}

shapes <- list(
  rows = c(TRUE, FALSE), rows_utf8 = c(FALSE, FALSE),
  long = c(TRUE, TRUE), long_utf8 = c(FALSE, TRUE)
)
results <- lapply(shapes, measure)
cat("Time for ten times the input, as a multiple:\n")
print(round(sapply(results, function(result) result["growth", ]), 1L))
cat("Megabytes to spare at the peak, with the larger input:\n")
print(round(sapply(results, function(result) result["spare", ])))
