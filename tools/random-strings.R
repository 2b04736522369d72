# Compares the layers' functions that take no pattern with base R and stringr on random calls, and
# fails if any differs. stringr's are left out where it is not installed.
# Usage: Rscript tools/random-strings.R CALLS [SEED] [LOCALE]     (from the project's root)

stopifnot("this needs a UTF-8 locale, such as LC_ALL=C.UTF-8" = l10n_info()[["UTF-8"]])
for (topic in c("oracle", "code", paste0("random-", c("patterns", "columns", "strings")))) {
  source(sprintf("tests/testthat/helper-%s.R", topic))
}
args <- commandArgs(trailingOnly = TRUE)
count <- as.numeric(args[1])
set.seed(if (length(args) > 1) as.integer(args[2]) else 1)

functions <- list(base = BASE_STRING_FUNCTIONS, stringr = STRINGR_STRING_FUNCTIONS)
if (!requireNamespace("stringr", quietly = TRUE)) functions$stringr <- NULL
all_calls <- lapply(functions, random_string_calls, count = count)
if (length(args) > 2) stopifnot("no such locale" = nzchar(Sys.setlocale("LC_CTYPE", args[3])))

differing <- 0
for (package in names(all_calls)) {
  calls <- all_calls[[package]]
  by_name <- split(calls, vapply(calls, function(call) as.character(call[[1]]), ""))
  for (name in names(by_name)) {
    found <- compare_strings(by_name[[name]], package)
    cat(sprintf(
      "%-16s %d calls, %d differ, %d handed over in whole or in part\n",
      name, length(by_name[[name]]), length(found$differences), found$handed_over
    ))
    writeLines(utils::head(found$differences[order(nchar(found$differences, "bytes"))], 3))
    differing <- differing + length(found$differences)
  }
}
quit(status = as.integer(differing > 0))
