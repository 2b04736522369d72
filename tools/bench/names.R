# Times ox_fold() beside stringi, and ox_nearest() beside adist() where its index helps least.
# A long result of ox_fold() makes its R strings when it is first read, so it is timed both ways.
# Usage: Rscript tools/bench/names.R

library(oxgrep, warn.conflicts = FALSE)
set.seed(1L)

syllables <- c(
  outer(c("b", "d", "k", "l", "m", "n", "r", "s", "t", "v"), c("a", "e", "i", "o", "un"), paste0),
  "m\u00fc", "r\u00e9", "\u0142a", "\u00f1o", "s\u00f8", "\u010de", "\u00dfe", "\u00e6r"
)
words <- function(count, size) {
  do.call(paste0, replicate(size, sample(syllables, count, TRUE), simplify = FALSE))
}
people <- function(count) stringi::stri_trans_totitle(paste(words(count, 3L), words(count, 3L)))

seconds <- function(run) {
  once <- function() {
    gc()
    start <- Sys.time()
    run()
    as.numeric(Sys.time() - start, units = "secs")
  }
  min(replicate(3L, once()))
}

compare <- function(name, ours, theirs) {
  stopifnot(identical(ours(), theirs()))
  times <- c(seconds(ours), seconds(theirs))
  cat(sprintf("%-44s %7.3f s %7.3f s %6.1f times\n", name, times[1], times[2], times[2] / times[1]))
}

fold <- function(name, x) {
  theirs <- function() stringi::stri_trans_general(x, "Latin-ASCII; Lower")
  compare(paste("ox_fold, stringi:", name), function() ox_fold(x), theirs)
  compare("  and read in full", function() anyNA(ox_fold(x)), function() anyNA(theirs()))
}
fold("names", people(2e5))
fold("decomposed names", stringi::stri_trans_nfd(people(2e5)))
fold("ASCII names", toupper(ox_fold(people(2e5))))
fold("paragraphs", replicate(2000L, paste(people(60L), collapse = ", ")))

# This adist() is oxgrep's, which is many times quicker than base R's.
nearest <- function(name, x, table, most) {
  ours <- function() ox_nearest(x, table, most)$index
  compare(paste("ox_nearest, adist:", name), ours, function() {
    distances <- adist(x, table)
    index <- max.col(-distances, "first")
    replace(index, distances[cbind(seq_along(x), index)] > most, NA)
  })
}
nearest("unrelated names, Inf", people(2000L), people(5000L), Inf)
nearest("unrelated names, 6", people(2000L), people(5000L), 6)
nearest("one name, Inf", people(1L), people(2e5), Inf)
nearest("short words, 2", words(2000L, 2L), words(5000L, 2L), 2)
numbered <- function(count) sprintf("CUSTOMER-RECORD-%06d", sample(1e6, count) - 1L)
nearest("a shared prefix, 2", numbered(2000L), numbered(5000L), 2)
nearest("200 characters, Inf", words(200L, 100L), words(500L, 100L), Inf)
nearest("10,000 characters, Inf", words(6L, 5000L), words(20L, 5000L), Inf)
