skip_on_cran()

test_that("forked children work after threads have run in the parent", {
  skip_if(.Platform$OS.type == "windows", "Windows has no fork()")
  agree <- in_fresh_r({
    options(oxgrep.threads = 2)
    x <- paste("row", 1:2e5)
    pattern <- ox_pattern("(\\d)9$")
    work <- function(i) list(gsub("(\\d)9$", "<\\1>", x), ox_extract(x, pattern, group = 1))
    expected <- work()
    children <- parallel::mclapply(1:4, work, mc.cores = 2, mc.preschedule = FALSE)
    c(
      vapply(c(children, list(work())), identical, NA, expected),
      identical(expected[[1]], base::gsub("(\\d)9$", "<\\1>", x))
    )
  })
  expect_identical(agree, rep(TRUE, 6))
})

test_that("PSOCK workers take the functions and a checked pattern", {
  answers <- in_fresh_r({
    cluster <- parallel::makeCluster(2)
    pattern <- ox_pattern("\u00e9t\u00e9", ignore_case = TRUE, whole_word = TRUE)
    chunks <- list("\u00c9T\u00c9 \u00e9t\u00e9", "\u00e9t\u00e9s")
    tryCatch(finally = parallel::stopCluster(cluster), list(
      parallel::parSapply(cluster, chunks, ox_count, pattern),
      parallel::parSapply(cluster, c("a", "b"), gsub, "-", "abc", USE.NAMES = FALSE)
    ))
  })
  expect_identical(answers, list(c(2L, 0L), c("-bc", "a-c")))
})

test_that("future's workers take the functions and a checked pattern", {
  skip_if_not_installed("future")
  answers <- in_fresh_r({
    future::plan(future::cluster, workers = 1)
    # This makes future refuse an object that holds a pointer.
    options(future.globals.onReference = "error")
    pattern <- ox_any(c("C++", "R"), fixed = TRUE, whole_word = TRUE)
    job <- future::future(list(ox_count("R, C++ and Rust", pattern), gsub("a+", "-", "baa")))
    tryCatch(future::value(job), finally = future::plan(future::sequential))
  })
  expect_identical(answers, list(2L, "b-"))
})

test_that("no more than two threads work under R CMD check", {
  skip_unless_linux()
  extra <- in_fresh_r(env = c("_R_CHECK_LIMIT_CORES_" = "TRUE"), {
    options(oxgrep.threads = 8)
    rows <- slow_rows(20000, 2000)
    before <- process_status("Threads")
    seen <- tempfile()
    # However busy the machine, this waits for the first new thread, and gives others time to start.
    watch <- paste(
      "for turn in $(seq 600); do [ $(ls /proc/$0/task | wc -l) -gt $1 ] && break; sleep 0.1; done",
      "sleep 0.5; ls /proc/$0/task >$2; kill -INT $0",
      sep = "; "
    )
    system2("sh", shQuote(c("-c", watch, Sys.getpid(), before, seen)), wait = FALSE)
    tryCatch(repeat grepl(SLOW_PATTERN, rows, perl = TRUE), interrupt = function(condition) NULL)
    length(readLines(seen)) - before
  })
  expect_identical(extra, 1)
})
