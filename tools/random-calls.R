# Compares the installed oxgrep with base R on random calls, and fails if any differs.
# Usage: Rscript tools/random-calls.R CALLS [SEED] [ENGINE]     (from the project's root)
# Without ENGINE, each batch of calls takes the next engine. The variable MC_CORES says how many
# batches run at once (default: 2).

BATCH_SIZE <- 10000
SECONDS_PER_CALL <- 3
SHOWN_PER_FUNCTION <- 4

stopifnot("this needs a UTF-8 locale, such as LC_ALL=C.UTF-8" = l10n_info()[["UTF-8"]])
helpers <- new.env()
for (topic in c("oracle", "code", paste0("random-", c("patterns", "columns", "calls", "others")))) {
  sys.source(sprintf("tests/testthat/helper-%s.R", topic), helpers)
}
# Compiled here once, or each forked child would compile them again.
for (name in ls(helpers)) {
  if (is.function(helpers[[name]])) helpers[[name]] <- compiler::cmpfun(helpers[[name]])
}
attach(helpers, warn.conflicts = FALSE)

# Adds a byte to the file `trail` before each side of each call, so its size names a culprit.
judge_calls <- compiler::cmpfun(function(calls, trail) {
  trail <- file(trail, "wb")
  on.exit(close(trail))
  step <- function() {
    writeBin(as.raw(0), trail)
    flush(trail)
  }
  theirs <- drop_ins_of("base")
  ours <- drop_ins_of("oxgrep")
  oxgrep::ox_cache_clear()
  differences <- character()
  native <- 0
  for (call in calls) {
    step()
    base <- outcome_of(call, theirs)
    step()
    native <- native + !count_hand_overs(found <- difference_from(base, call, ours))
    differences <- c(differences, found)
  }
  rules <- oxgrep::ox_cache_info()$handed_over
  # difference_from() makes each call twice.
  list(
    judged = length(calls), native = native, differences = differences,
    rules = stats::setNames(rules$calls / 2, rules$rule)
  )
})

# The result of `code` from a forked child, or NULL if it dies or its trail stops growing.
in_child <- function(code, trail) {
  child <- parallel::mcparallel(code)
  stalls <- 0
  repeat {
    steps <- file.size(trail)
    result <- suppressWarnings(parallel::mccollect(child, wait = FALSE, timeout = SECONDS_PER_CALL))
    if (inherits(result[[1]], "try-error")) stop(result[[1]])
    if (!is.null(result)) return(result[[1]])
    stalls <- if (identical(steps, file.size(trail))) stalls + 1 else 0
    # On oxgrep's side, a call that is handed over runs in base R twice.
    if (stalls >= if (isTRUE(steps %% 2 == 1)) 1 else 10) {
      tools::pskill(child$pid, tools::SIGKILL)
      suppressWarnings(parallel::mccollect(child))
      return(NULL)
    }
  }
}

# Judges the calls, less those that crash or hang, which it reports.
run_batch <- function(calls, engine) {
  # Not in tempdir(), which a crashing child removes.
  trail <- tempfile("oxgrep-trail", dirname(tempdir()))
  on.exit(unlink(trail))
  broke_base <- broke_us <- character()
  while (is.null(result <- in_child(with_engine(engine, judge_calls(calls, trail)), trail))) {
    steps <- file.size(trail)
    culprit <- as_code(calls[[ceiling(steps / 2)]])
    if (steps %% 2 == 1) broke_base <- c(broke_base, culprit) else broke_us <- c(broke_us, culprit)
    calls <- calls[-ceiling(steps / 2)]
  }
  differences <- c(result$differences, sprintf("%s\n  oxgrep crashed or hung", broke_us))
  result$differences <- sprintf("%s\n  engine %s", differences, engine)
  c(result, list(broke_base = broke_base))
}

report <- function(batches) {
  gather <- function(field) unlist(lapply(batches, `[[`, field))
  differences <- gather("differences")
  call_size <- regexpr("\n", differences, fixed = TRUE)
  differences <- differences[order(call_size)]
  # The shortest few for each function, so that one common fault does not hide the rest.
  rank <- stats::ave(call_size, sub("[(].*", "", differences), FUN = seq_along)
  writeLines(differences[rank <= SHOWN_PER_FUNCTION])
  writeLines(sprintf("Not judged, since base R crashed or hung: %s", gather("broke_base")))
  rules <- gather("rules")
  rules <- sort(vapply(split(rules, as.character(names(rules))), sum, 0), decreasing = TRUE)
  cat("Hand-overs by rule:\n", sprintf("%9.0f  %s\n", rules, names(rules))[rules > 0], sep = "")
  cat(sprintf(
    "%.0f calls, %d differ, %.1f%% answered in Rust\n",
    sum(gather("judged")), length(differences), 100 * sum(gather("native")) / sum(gather("judged"))
  ))
  length(differences)
}

arguments <- commandArgs(trailingOnly = TRUE)
total <- suppressWarnings(as.numeric(arguments[1]))
engines <- if (is.na(arguments[3])) all_engines() else match.arg(arguments[3], all_engines())
stopifnot("usage: Rscript tools/random-calls.R CALLS [SEED] [ENGINE]" = isTRUE(total >= 1))

set.seed(if (is.na(arguments[2])) 1 else as.integer(arguments[2]))
count <- max(ceiling(total / BATCH_SIZE), min(total, length(engines)))
sizes <- diff(round(seq(0, total, length.out = count + 1)))
seeds <- sample.int(.Machine$integer.max, count)
engines <- rep_len(engines, count)
batches <- parallel::mclapply(seq_len(count), function(i) {
  set.seed(seeds[[i]])
  # Made here, or each child of the batch would draw other calls.
  others <- sizes[[i]] %/% 5
  calls <- c(random_calls(sizes[[i]] - others), random_other_calls(others))
  run_batch(calls, engines[[i]])
})
for (batch in batches) if (!is.list(batch)) stop("A batch failed: ", batch)
quit(status = as.integer(report(batches) > 0))
