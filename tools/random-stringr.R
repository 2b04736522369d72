# Compares the installed layer for stringr with stringr on random calls, and fails if any differs.
# Usage: Rscript tools/random-stringr.R CALLS [SEED]     (from the project's root)
# Each batch of calls takes the next engine. The variable MC_CORES says how many batches run at
# once (default: 2).

BATCH_SIZE <- 5000
SHOWN <- 25

stopifnot("this needs a UTF-8 locale, such as LC_ALL=C.UTF-8" = l10n_info()[["UTF-8"]])
for (topic in c("oracle", "code", "random-patterns", "random-stringr")) {
  source(sprintf("tests/testthat/helper-%s.R", topic))
}
options(rlang_backtrace_on_error = "none")
sides <- stringr_sides()

run_batch <- function(size, seed, engine) {
  set.seed(seed)
  native <- 0
  differences <- with_engine(engine, unlist(lapply(seq_len(size), function(place) {
    native <<- native + !count_hand_overs(
      found <- difference_from_stringr(random_stringr_call(), sides)
    )
    found
  })))
  list(native = native, differences = sprintf("%s\n  engine %s", differences, engine))
}

arguments <- suppressWarnings(as.numeric(commandArgs(trailingOnly = TRUE)))
total <- arguments[1]
stopifnot("usage: Rscript tools/random-stringr.R CALLS [SEED]" = isTRUE(total >= 1))
set.seed(if (is.na(arguments[2])) 1 else arguments[2])
sizes <- diff(round(seq(0, total, length.out = ceiling(total / BATCH_SIZE) + 1)))
seeds <- sample.int(.Machine$integer.max, length(sizes))
engines <- rep_len(all_engines(), length(sizes))

batches <- parallel::mcmapply(
  run_batch, sizes, seeds, engines,
  SIMPLIFY = FALSE, mc.preschedule = FALSE
)
for (batch in batches) if (!is.list(batch)) stop("A batch failed: ", batch)

differences <- unlist(lapply(batches, `[[`, "differences"))
writeLines(utils::head(differences[order(nchar(differences))], SHOWN))
cat(sprintf(
  "stringr %s: %.0f calls, %d differ, %.1f%% answered in Rust\n", utils::packageVersion("stringr"),
  total, length(differences), 100 * sum(vapply(batches, `[[`, 0, "native")) / total
))
quit(status = as.integer(length(differences) > 0))
