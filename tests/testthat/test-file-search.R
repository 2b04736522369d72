test_that("a search gives the file, number and text of each matching line", {
  one <- local_lines(c("tea", "cocoa", "iced tea"))
  two <- local_lines(c("Tea", "teapot"))
  expect_identical(
    ox_file_search(c(a = two, b = one, c = two), "tea"),
    data.frame(
      file = c(two, one, one, two), line = c(2L, 1L, 3L, 2L),
      text = c("teapot", "tea", "iced tea", "teapot")
    )
  )
  expect_identical(ox_file_search(one, "tea", negate = TRUE)$text, "cocoa")
  expect_identical(ox_file_count(c(a = one, b = two), "tea|o"), c(a = 3L, b = 1L))
  expect_identical(ox_file_count(factor(c(one, two)), "^t", negate = TRUE), 2:1)
})

test_that("no files, an empty file and no match give no rows", {
  empty <- local_bytes(raw())
  none <- data.frame(file = character(), line = integer(), text = character())
  expect_identical(ox_file_search(character(), "a"), none)
  expect_identical(ox_file_search(empty, ""), none)
  expect_identical(ox_file_search(local_lines("b"), "a"), none)
  expect_identical(ox_file_search(local_lines("a"), "a", max = 0), none)
  expect_identical(ox_file_count(c(empty, local_lines("")), ""), 0:1)
  expect_identical(ox_file_count(character(), "a"), integer())
  expect_identical(
    ox_file_capture(empty, "(?<n>\\d)", list(n = as.integer)),
    data.frame(file = character(), line = integer(), n = integer())
  )
})

test_that("a match never spans lines, and anchors hold at each line's ends", {
  path <- local_bytes(charToRaw("a\r\nb\ra\nb"))
  for (pattern in c("a\\s+b", "(?s)a.+b", "a\\nb", "\\r", "\\n", "\\R", "a[^x]", "(?<=\\n)b")) {
    count <- suppressWarnings(ox_file_count(path, pattern), "oxgrep_line_break_warning")
    expect_identical(count, 0L, label = pattern)
  }
  for (pattern in c("^a$", "\\Ab\\z", "(?<![\\s\\S])b", "a(?!\\s)", "\\Ga", "a(*ACCEPT)zzz")) {
    expect_identical(ox_file_count(path, pattern), 2L, label = pattern)
  }
})

test_that("the flags come by name, or with the pattern", {
  path <- local_lines(c("C++ and R", "ABC++", "c++", "cc"))
  expect_identical(ox_file_count(path, "c++", fixed = TRUE, ignore_case = TRUE), 3L)
  expect_identical(ox_file_search(path, "C++", fixed = TRUE, whole_word = TRUE)$line, 1L)
  expect_identical(ox_file_capture(path, "^(c)", ignore_case = TRUE)$group1, c("C", "c", "c"))
  expect_identical(ox_file_count(path, ox_any(c("AB", "cc"), fixed = TRUE)), 2L)
  names <- local_lines(c("Jose", "Jos\u00e9", "Jose\u0301", "Josu\u00e9"))
  expect_identical(ox_file_count(names, "Jose", ignore_accents = TRUE), 3L)
  loose <- ox_pattern("jos\u00e9", ignore_accents = TRUE, ignore_case = TRUE)
  expect_identical(ox_file_count(local_lines("JOSE"), loose), 1L)
  changes <- ox_file_replace(names, "Jos\u00e9", "X", ignore_accents = TRUE, preview = TRUE)
  expect_identical(changes$after, rep("X", 3L))
  expect_error(ox_file_count(path, "a", ignore.case = TRUE), class = "oxgrep_argument_error")
  skip_if_not_installed("stringr")
  expect_identical(ox_file_count(path, stringr::fixed("c++", ignore_case = TRUE)), 3L)
})

test_that("context comes once, and stays within its file", {
  path <- local_lines(c("x", "b", "c", "d", "e", "x", "x", "h"))
  rows <- ox_file_search(c(path, path), "x", before = 1, after = 2)
  expect_named(rows, c("file", "line", "text", "matched"))
  expect_identical(rows$line, rep(c(1:3, 5:8), 2))
  expect_identical(rows$matched, rows$text == "x")
  expect_identical(ox_file_search(path, "d", before = Inf, after = Inf)$line, 1:8)
})

test_that("`max` counts over all the files, and stops the reading", {
  path <- local_lines(c("x", "b", "x"))
  expect_identical(ox_file_search(c(path, path), "x", max = 3)$line, c(1L, 3L, 1L))
  expect_identical(ox_file_search(c(path, path), "x", max = 2, after = 1)$line, 1:3)
  cut <- local_bytes(utils::head(compressed(as_bytes(paste(1:2e5)), gzfile), -20L))
  for (threads in 1:2) {
    local_blocks(4096, threads)
    expect_identical(ox_file_search(cut, "7", max = 2)$line, c(7L, 17L))
    expect_error(ox_file_search(cut, "7"), class = "oxgrep_file_error")
  }
})

test_that("groups become columns, as in ox_capture()", {
  path <- local_lines(c("a.R:12 slow", "none", "b.R:7", "c.R:99999999999"))
  pattern <- "(?<file>\\S+):(?<n>\\d+)( \\w+)?"
  expect_warning(
    rows <- ox_file_capture(path, pattern, types = list(n = as.integer)), "99999999999",
    class = "oxgrep_warning"
  )
  expect_identical(rows, data.frame(
    file = path, line = c(1L, 3L, 4L), file_1 = c("a.R", "b.R", "c.R"), n = c(12L, 7L, NA),
    group3 = c(" slow", NA, NA)
  ))
  expect_identical(ox_file_capture(path, "none"), data.frame(file = path, line = 2L))
  expect_error(ox_file_capture(path, "(a)", list(n = sum)), "`n`", class = "oxgrep_argument_error")
})

test_that("every match can be a row", {
  path <- local_lines(c("none", "\u00e9 id7 id8", "id9"))
  expect_identical(
    ox_file_matches(path, "id(?<line>\\d)", types = list(line = as.integer)),
    data.frame(
      file = path, line = c(2L, 2L, 3L), start = c(3L, 7L, 1L), end = c(5L, 9L, 3L),
      match = c("id7", "id8", "id9"), line_1 = 7:9
    )
  )
})

test_that("`max_each` starts again with each file, and stops its reading", {
  path <- local_lines(c("x1 x2", "b", "x3", "x4"))
  both <- c(path, path)
  expect_identical(ox_file_search(both, "x", max_each = 2, max = 3)$line, c(1L, 3L, 1L))
  expect_identical(ox_file_search(both, "x", max_each = 1, after = 1)$line, c(1:2, 1:2))
  expect_identical(ox_file_count(both, "x", max_each = 2), c(2L, 2L))
  expect_identical(ox_file_capture(both, "x(.)", max_each = 2)$group1, c("1", "3", "1", "3"))
  expect_identical(ox_file_matches(both, "x.", max_each = 2)$match, c("x1", "x2", "x1", "x2"))
  changes <- ox_file_replace(both, "x", "", max_each = 1, preview = TRUE)
  expect_identical(changes$after, c("1 2", "1 2"))
  cut <- local_bytes(utils::head(compressed(as_bytes(paste(1:2e5)), gzfile), -20L))
  local_blocks(4096)
  expect_identical(ox_file_search(c(cut, cut), "7", max_each = 1)$line, c(7L, 7L))
})

test_that("bad arguments are named", {
  path <- local_lines("a")
  calls <- alist(
    files = ox_file_count(1, "a"), files = ox_file_count(NA_character_, "a"),
    pattern = ox_file_count(path, c("a", "b")), pattern = ox_file_count(path, NA),
    negate = ox_file_count(path, "a", NA), max = ox_file_search(path, "a", max = -1),
    before = ox_file_search(path, "a", before = 0.5), after = ox_file_search(path, "a", after = NA),
    encoding = ox_file_count(path, "a", encoding = "klingon"),
    encoding = ox_file_count(path, "a", encoding = NULL), types = ox_file_capture(path, "a", 1),
    record = ox_file_count(path, "a", record = c("a", "b")),
    record = ox_file_count(path, "a", record = "a", across_lines = TRUE),
    across_lines = ox_file_count(path, "a", across_lines = NA),
    under = ox_file_search(path, "a", under = list("a")),
    under = ox_file_search(path, "a", under = list(a = 1)),
    max_each = ox_file_count(path, "a", max_each = -1), glob = ox_file_count(path, "a", glob = NA),
    glob = ox_file_count(path, "a", glob = "[a"),
    gitignore = ox_file_count(path, "a", gitignore = 1),
    preview = ox_file_replace(path, "a", "b", preview = "yes")
  )
  for (at in seq_along(calls)) {
    error <- expect_error(eval(calls[[at]]), names(calls)[[at]], class = "oxgrep_argument_error")
    expect_identical(conditionCall(error), calls[[at]])
  }
  expect_error(ox_file_count(path, "a("), class = "oxgrep_pattern_error")
})

test_that("counts and line numbers are exact past 2^31", {
  skip_on_cran()
  member <- compressed(rep(as.raw(10L), 2^23), gzfile)
  path <- local_bytes(c(rep(member, 2^8), compressed(as_bytes(c("", "", "needle")), gzfile)))
  expect_identical(ox_file_search(path, "needle", before = 1)$line, 2^31 + 2:3)
  expect_identical(ox_file_count(path, "needle", negate = TRUE), 2^31 + 2)
})

test_that("two workers give the rows of one call", {
  skip_on_cran()
  folder <- withr::local_tempdir()
  files <- file.path(folder, paste0(1:5, ".log"))
  for (at in 1:5) writeBin(SAVED_AS[[at]](rep(SAMPLE_LINES, 100 * at)), files[[at]])
  answers <- in_fresh_r(data = list(files = files), {
    cluster <- parallel::makeCluster(2)
    pattern <- ox_pattern("error (?<status>\\d+)", ignore_case = TRUE)
    verbs <- list(ox_file_search, ox_file_capture)
    shared <- function(verb) do.call(rbind, parallel::parLapply(cluster, files, verb, pattern))
    tryCatch(finally = parallel::stopCluster(cluster), list(
      shared = lapply(verbs, shared), alone = lapply(verbs, function(verb) verb(files, pattern)),
      counts = unlist(parallel::parLapply(cluster, files, ox_file_count, pattern))
    ))
  })
  expect_identical(answers$shared, answers$alone)
  expect_identical(answers$counts, 200L * 1:5)
})
