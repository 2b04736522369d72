ROWS <- paste(c("caf\u00e9", "tea", "cocoa-milk", "", "x-"), seq_len(5000))
ROWS[c(7, 4000)] <- NA
ROWS[c(11, 16)] <- c(as_latin1("th\u00e9"), "caf\xc3\xa9")
ROWS[20] <- "-"

# The same calls give a new lazy vector each time.
lazy <- function(x = ROWS) gsub("[-a]", "", x)
plain <- function(x = ROWS) base::gsub("[-a]", "", x)
is_pending <- function(x) oxgrep:::rust_is_pending(x)

test_that("only a long result of many values is lazy, and only if that is allowed", {
  expect_true(is_pending(lazy()))
  expect_true(is_pending(trimws(paste(ROWS, ""))))
  expect_true(is_pending(ox_replace(ROWS, "a", "")))
  expect_false(is_pending(lazy(ROWS[1:100])))
  expect_false(is_pending(lazy(rep(ROWS[1:5], 1000))))
  expect_false(is_pending(sub("4999", "", ROWS)))
  withr::local_options(oxgrep.lazy = FALSE)
  expect_false(is_pending(lazy()))
})

test_that("oxgrep reads a lazy vector in place, and gives what base R gives for a plain one", {
  calls <- alist(
    grepl("e", x), grep("^c", x, value = TRUE), sub("9", "\u00e9", x), trimws(x),
    gsub("f", "", x, fixed = TRUE),
    regexpr("\\d+", x), strsplit(x, " "), regmatches(x, gregexpr("[0-9]", x)),
    `regmatches<-`(x, regexpr("1", x), value = "one"), length(x)
  )
  ascii <- paste("a", seq_len(2000))
  for (source in list(ROWS, ascii, c(paste0(ascii, "-"), "a\u00e9"))) {
    x <- lazy(source)
    for (call in calls) {
      expected <- eval(call, list(x = plain(source)), drop_ins_of("base"))
      expect_same_text(eval(call, list(x = x), drop_ins_of("oxgrep")), expected)
    }
    expect_identical(ox_count(x, "\\d"), ox_count(plain(source), "\\d"))
    expect_true(is_pending(x))
  }
})

test_that("a result in which few strings change shares nothing with its source", {
  late <- c(ROWS, paste("changed", seq_len(5000)))
  for (source in list(late, setNames(late, late), matrix(late, 2), lazy(late))) {
    expect_as_base(engines = "auto", alist(
      sub("changed|^tea 2$", "", source), sub("changed 1.*", "", source), sub("77", NA, source),
      trimws(source, whitespace = "[9]")
    ))
    expect_identical(attributes(ox_remove(source, "changed")), attributes(ox_remove(source, ".")))
  }
  skip_if_not_installed("data.table")
  table <- data.table::setDT(list(source = c(ROWS), result = sub("no such text", "", ROWS)))
  data.table::set(table, 1L, "result", "Z")
  expect_identical(ROWS[[1]], "caf\u00e9 1")
})

test_that("each lazy vector gives its own strings, also where a dead one has lain", {
  for (round in 1:20) {
    one <- lazy(paste0(ROWS, round))
    other <- lazy(paste0(round, ROWS))
    wanted <- paste0(c("", round, ""), "te 2", c(round, "", round))
    expect_identical(c(one[[2]], other[[2]], one[[2]]), wanted)
    rm(one, other)
    gc(full = FALSE)
  }
})

test_that("a chain that drops every accent is in ASCII mode at its end", {
  x <- gsub("\u00e9", "e", paste("caf\u00e9", seq_len(2000)))
  expect_identical(regexpr("e", x), base::regexpr("e", paste("cafe", seq_len(2000))))
})

test_that("the rest of R cannot tell a lazy vector from a plain one", {
  uses <- list(
    identity, Encoding, unique, rev, sort, is.na, factor, utils::object.size, as.list, toupper,
    function(x) serialize(x, NULL), function(x) x[3:1], function(x) match("te 2", x),
    function(x) `[<-`(x, 2, "new"), function(x) `names<-`(x, x), function(x) `dim<-`(x, c(2, 2500))
  )
  for (use in uses) expect_identical(use(lazy()), use(plain()))
  named <- structure(ROWS, names = seq_along(ROWS), class = "note")
  expect_identical(lazy(named), plain(named))
})

test_that("a copy changes alone, and one look makes all the strings", {
  x <- lazy()
  y <- x
  y[1] <- "new"
  expect_false(is_pending(x))
  expect_same_text(x, plain())
  z <- lazy()
  z[2] <- "new"
  expect_same_text(z, replace(plain(), 2, "new"))
})

test_that("changes in place reach neither a lazy result nor its source", {
  skip_if_not_installed("data.table")
  table <- data.table::data.table(text = ROWS)
  result <- lazy(table$text)
  data.table::set(table, seq_along(ROWS), "text", "changed")
  expect_same_text(result, plain())

  first <- lazy()
  second <- sub("1", "", first)
  columns <- data.table::setDT(list(text = first, more = lazy()))
  data.table::set(columns, 1:10, "text", "changed")
  data.table::setkeyv(columns, "more")
  expect_same_text(second, base::sub("1", "", plain()))
  expect_identical(columns$more, sort(plain(), method = "radix", na.last = FALSE))
})

test_that("dplyr takes a lazy column", {
  skip_if_not_installed("dplyr")
  counted <- function(x) dplyr::count(dplyr::tibble(text = x), dplyr::across("text"))
  expect_identical(counted(lazy()), counted(plain()))
})

test_that("a lazy vector survives collections at every step", {
  skip_on_cran()
  rows <- ROWS[1:1100]
  gctorture2(7)
  withr::defer(gctorture2(0))
  x <- trimws(sub("1", " ", lazy(rows)))
  found <- grep("2", x, value = TRUE)
  gctorture2(0)
  expected <- base::trimws(base::sub("1", " ", plain(rows)))
  expect_same_text(list(x, found), list(expected, base::grep("2", expected, value = TRUE)))
})

test_that("a lazy vector outlives the package, passes to a fork, and loads without the package", {
  skip_on_cran()
  file <- withr::local_tempfile()
  result <- in_fresh_r(data = list(rows = ROWS, file = file), {
    made <- replicate(3, gsub("[-a]", "", rows), simplify = FALSE)
    saveRDS(made[[1]], file)
    cores <- if (.Platform$OS.type == "unix") 2 else 1
    forked <- parallel::mclapply(1:2, function(i) rev(made[[2]]), mc.cores = cores)
    unloadNamespace("oxgrep")
    gc()
    list(rev(forked[[2]]), made[[3]][], oxgrep::gsub("[-a]", "", rows))
  })
  expect_identical(result, rep(list(plain()), 3))
  loaded <- in_fresh_r(attach = FALSE, data = list(file = file), {
    list(readRDS(file), "oxgrep" %in% loadedNamespaces())
  })
  expect_identical(loaded, list(plain(), FALSE))
})

test_that("a loop of replacements does not grow, and a large result comes out whole", {
  skip_on_cran()
  skip_unless_linux()
  result <- in_fresh_r({
    x <- paste(strrep("ab", 700), seq_len(20000))
    sizes <- vapply(1:60, function(round) {
      x <<- if (round %% 2) sub("^a", "c", x) else sub("^c", "a", x)
      process_status("VmRSS") / 1024
    }, 0)
    list(max(sizes[31:60]) - max(sizes[1:30]), identical(x, paste(strrep("ab", 700), 1:20000)))
  })
  expect_lt(result[[1]], 100)
  expect_true(result[[2]])
})

test_that("a lazy vector keeps the gain from repeated values", {
  repeated <- rep(ROWS, 5)
  x <- lazy(repeated)
  expect_true(is_pending(x))
  expect_same_text(sub("1", "", x), base::sub("1", "", plain(repeated)))
  expect_identical(regexpr("e", x), base::regexpr("e", plain(repeated)))
  expect_same_text(strsplit(x, c(" ", "e")), base::strsplit(plain(repeated), c(" ", "e")))
  expect_same_text(grep("2", x, value = TRUE), base::grep("2", plain(repeated), value = TRUE))
  expect_true(is_pending(x))
  expect_same_text(x, plain(repeated))

  # Only a result of few values is plain, so the second call has found that they repeat.
  collapsed <- sub(" .*", "!", ROWS)
  expect_true(is_pending(collapsed))
  expect_false(is_pending(sub("!", "?", collapsed)))
  expect_same_text(sub("!", "?", collapsed), base::sub(" .*", "?", ROWS))
})

test_that("an unused level leaves no trace in a result", {
  labels <- paste("a", 1:2000)
  x <- factor(rep(labels, 3), levels = c(labels, "a\u00e9"))
  expect_identical(regexpr("b", sub("a", "b", x)), base::regexpr("b", base::sub("a", "b", x)))
})

test_that("a small subset makes only its own strings", {
  indices <- list(1:6, c(4097, 11, 16, 7, 20, 4.9), c(NA, 2L, 0L, 1e6L), c(NA, 3e10), integer())
  for (source in list(ROWS, rep(ROWS, 5), setNames(ROWS, seq_along(ROWS)))) {
    x <- lazy(source)
    for (index in indices) expect_same_text(x[index], plain(source)[index])
    expect_same_text(utils::tail(x), utils::tail(plain(source)))
    expect_true(is_pending(x))
    for (round in 1:10) part <- x[1:500]
    expect_false(is_pending(x))
  }
})

test_that("the columns of a table are lazy too", {
  tables <- list(
    ox_capture(ROWS, "(\\w+) (\\d+)"), ox_matches(ROWS, "\\d+")["match"],
    strcapture("(\\w+) (\\d+)", ROWS, list(word = "", number = ""))
  )
  for (table in tables) expect_true(all(vapply(table, is_pending, NA)))
  expect_true(is_pending(regmatches(ROWS, regexpr("\\d+", ROWS))))
})

test_that("a handler may read a lazy vector while a call is reading it", {
  skip_on_cran()
  skip_unless_linux()
  result <- in_fresh_r({
    rows <- paste0("-", slow_rows(3000, 300))
    x <- sub("-", "", rows)
    reads <- 0
    read <- function(condition) {
      reads <<- reads + oxgrep:::rust_is_pending(x)
      x[[1]]
      gc()
      invokeRestart("resume")
    }
    withCallingHandlers(interrupt = read, while (reads == 0) {
      x <- sub("-", "", rows)
      system(sprintf("(sleep 0.05; kill -INT %d)", Sys.getpid()), wait = FALSE)
      while (oxgrep:::rust_is_pending(x)) changed <- gsub(SLOW_PATTERN, "", x, perl = TRUE)
    })
    identical(changed, substring(rows, 2))
  })
  expect_true(result)
})

test_that("a lazy vector outlives the unloading of its library", {
  skip_on_cran()
  skip_if_not_installed("pkgload")
  result <- in_fresh_r(data = list(rows = ROWS), {
    made <- replicate(2, gsub("[-a]", "", rows), simplify = FALSE)
    nchar(made[[1]], "bytes")
    pkgload::unload("oxgrep")
    gc()
    c(unserialize(serialize(made, NULL)), list(oxgrep::gsub("[-a]", "", rows)))
  })
  expect_identical(result, rep(list(plain()), 3))
})
