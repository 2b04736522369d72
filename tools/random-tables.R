# Compares the installed oxgrep with tidyr and readr on random tables, and fails if a call differs.
# Usage: Rscript tools/random-tables.R CALLS [FIRST_SEED] [FUNCTION...]  (from the project's root)
# CALLS is for each function. One table in ten is long enough for the threads.

stopifnot("this needs a UTF-8 locale, such as LC_ALL=C.UTF-8" = l10n_info()[["UTF-8"]])
for (topic in c("oracle", paste0("random-", c("patterns", "columns", "tables")))) {
  source(sprintf("tests/testthat/helper-%s.R", topic))
}
options(rlang_backtrace_on_error = "none")

args <- commandArgs(trailingOnly = TRUE)
seeds <- seq(as.integer(c(args, 1L)[[2L]]), length.out = as.integer(args[[1L]]))
functions <- args[-(1:2)]
if (!length(functions)) {
  functions <- sort(unlist(lapply(c("tidyr", "readr"), function(package) {
    names(oxgrep:::layer_functions(package))
  })))
}

differences <- 0L
for (name in functions) {
  judged <- judge_random_cases(name, seeds, rows = c(rep(c(1000L, 1100L, 2500L), 3L), 20000L))
  writeLines(utils::head(rownames(judged)[!judged[, "same"]], 8L))
  cat(sprintf(
    "%s: %d calls, %d differ, %d valid, %d of them wholly native\n", name, nrow(judged),
    sum(!judged[, "same"]), sum(!judged[, "failed"]), sum(judged[, "native"] & !judged[, "failed"])
  ))
  differences <- differences + sum(!judged[, "same"])
}
quit(status = as.integer(differences > 0L))
