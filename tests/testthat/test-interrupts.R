skip_on_cran()
skip_unless_linux()

# The promise is a second; the rest is for a busy machine.
DEADLINE <- 3

for (threads in 1:2) {
  test_that(sprintf("Ctrl-C stops a long call on %d thread(s), and the next call works", threads), {
    result <- in_fresh_r(data = list(threads = threads), {
      options(oxgrep.threads = threads)
      rows <- slow_rows(20000, 2000)
      one <- slow_rows(1, 4e5)
      calls <- alist(
        grepl(SLOW_PATTERN, rows, perl = TRUE), gsub(SLOW_PATTERN, "", rows, perl = TRUE),
        ox_matches(rows, SLOW_PATTERN), ox_which(rows, c("z", SLOW_PATTERN)),
        grepl(SLOW_PATTERN, one, perl = TRUE), ox_split(c(one, rows), SLOW_PATTERN)
      )
      list(
        late = vapply(calls, seconds_to_interrupt, 0, env = environment()),
        after = gsub("[ab]+", "-", rows[c(1, 20000)]),
        busy = system.time(Sys.sleep(0.5))[["user.self"]]
      )
    })
    expect_identical(which(result$late > DEADLINE), integer())
    expect_identical(result$after, c("1-c", "20000-c"))
    expect_lt(result$busy, 0.2)
  })
}

test_that("Ctrl-C stops an automaton inside one long string", {
  late <- in_fresh_r({
    set.seed(1)
    # So many states that the lazy automaton keeps starting over.
    pattern <- "[ab]*a[ab]{250}[ab]{250}[cd]"
    x <- strrep(intToUtf8(pick(1e6, 97:98)), 4)
    calls <- alist(regexpr(pattern, x), ox_count(x, pattern))
    vapply(calls, seconds_to_interrupt, 0, env = environment())
  })
  expect_identical(which(late > DEADLINE), integer())
})

test_that("interrupted calls leak neither memory nor threads", {
  growth <- in_fresh_r({
    options(oxgrep.threads = 2)
    # The quick rows come first, so that each call holds much when it is stopped.
    rows <- c(paste(strrep("-", 200), 1:1e5), slow_rows(5000, 2000))
    pattern <- paste0("-|", SLOW_PATTERN)
    usage_after <- function(times) {
      for (i in seq_len(times)) seconds_to_interrupt(quote(gsub(pattern, "=", rows, perl = TRUE)))
      gc()
      c(mb = process_status("VmRSS") / 1024, threads = process_status("Threads"))
    }
    before <- usage_after(3)
    usage_after(8) - before
  })
  expect_lt(growth[["mb"]], 60)
  expect_lte(growth[["threads"]], 0)
})

test_that("setTimeLimit() stops a long call with its usual error", {
  result <- in_fresh_r({
    rows <- slow_rows(20000, 2000)
    seconds <- seconds_taken(said <- tryCatch(error = conditionMessage, interrupt = class, {
      setTimeLimit(elapsed = 0.5, transient = TRUE)
      grepl(SLOW_PATTERN, rows, perl = TRUE)
    }))
    list(seconds = seconds, said = said)
  })
  expect_match(result$said, "time limit")
  expect_lt(result$seconds, DEADLINE)
})

test_that("a long call shows its progress in interactive use, unless that is turned off", {
  shows_progress <- function(settings) {
    session <- in_fresh_r(interactive = TRUE, data = list(settings = settings), {
      options(settings)
      rows <- slow_rows(20000, 2000)
      seconds_to_interrupt(quote(grepl(SLOW_PATTERN, rows, perl = TRUE)), after = 3)
    })
    any(base::grepl("[0-9]%", session$output))
  }
  expect_true(shows_progress(list(oxgrep.threads = 1)))
  expect_false(shows_progress(list(oxgrep.threads = 1, oxgrep.progress = FALSE)))
})
