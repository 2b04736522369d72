# Compares the installed layer for stringr with stringr on random calls, and fails if any differs.
# Usage: Rscript tools/random-stringr.R CALLS [SEED]     (from the project's root)
# Each batch of calls takes the next engine. The variable MC_CORES says how many batches run at
# once (default: 2).

BATCH_SIZE <- 5000
SHOWN <- 25
STALL_SECONDS <- 10

stopifnot("this needs a UTF-8 locale, such as LC_ALL=C.UTF-8" = l10n_info()[["UTF-8"]])
for (topic in c("oracle", "code", "random-patterns", "random-stringr")) {
  source(sprintf("tests/testthat/helper-%s.R", topic))
}
options(rlang_backtrace_on_error = "none")
sides <- stringr_sides()
# What a first call loads, each fork would otherwise load again.
set.seed(1)
invisible(replicate(300L, difference_from_stringr(random_stringr_call(), sides)))
# A fork that crashes removes R's own temporary folder.
logs <- tempfile("random-stringr", dirname(tempdir()))
dir.create(logs)

# Writes a letter for each step: "s" as stringr starts, "o" as oxgrep does, and then "n" if Rust
# answered or else "h". The differences go to a file beside it.
run_calls <- function(seeds, engine, log) {
  steps <- file(log, "a")
  note <- function(letter) {
    writeLines(letter, steps)
    flush(steps)
  }
  with_engine(engine, for (seed in seeds) {
    set.seed(seed)
    note("s")
    count <- count_hand_overs(
      found <- difference_from_stringr(random_stringr_call(), sides, before_ours = note("o"))
    )
    if (length(found)) saveRDS(found, paste0(log, ".", seed))
    note(if (count) "h" else "n")
  })
  TRUE
}

# Ends when the job does, or has made no step for a while.
await <- function(job, log) {
  repeat {
    size <- file.size(log)
    outcome <- suppressWarnings(parallel::mccollect(job, wait = FALSE, timeout = STALL_SECONDS))
    if (inherits(outcome[[1L]], "try-error")) stop(outcome[[1L]])
    if (!is.null(outcome)) return()
    if (file.size(log) == size) tools::pskill(job$pid, tools::SIGKILL)
  }
}

# On a few calls stringr itself crashes or never ends, so they run in forks that can be given up.
run_batch <- function(size, seed, engine) {
  set.seed(seed)
  seeds <- sample.int(.Machine$integer.max, size)
  log <- tempfile(tmpdir = logs)
  file.create(log)
  steps <- character()
  while (sum(steps == "s") < size) {
    await(parallel::mcparallel(run_calls(seeds[(sum(steps == "s") + 1):size], engine, log)), log)
    steps <- readLines(log)
    if (steps[[length(steps)]] == "o") {
      set.seed(seeds[[sum(steps == "s")]])
      failure <- paste(as_code(random_stringr_call()), "\n  oxgrep crashed or never ended")
      saveRDS(failure, paste0(log, ".", length(steps)))
    }
  }
  differences <- vapply(Sys.glob(paste0(log, ".*")), readRDS, "")
  list(
    native = sum(steps == "n"), compared = sum(steps == "o"),
    differences = sprintf("%s\n  engine %s", differences, engine)
  )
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
unlink(logs, recursive = TRUE)
for (batch in batches) if (!is.list(batch)) stop("A batch failed: ", batch)

differences <- unlist(lapply(batches, `[[`, "differences"))
writeLines(utils::head(differences[order(nchar(differences))], SHOWN))
count <- function(name) sum(vapply(batches, `[[`, 0, name))
cat(sprintf(
  "stringr %s: %.0f calls, %d differ, %.1f%% answered in Rust; stringr gave up on %.0f\n",
  utils::packageVersion("stringr"), total, length(differences), 100 * count("native") / total,
  total - count("compared")
))
quit(status = as.integer(length(differences) > 0))
