# Records, searches across lines, and headings. test-file-random.R compares them with the verbs.

TIME <- "^\\d\\d:\\d\\d "

test_that("a record is one string with \\n between its lines, however the file was saved", {
  lines <- c("Chat of 1 May", "09:15 Ana: buy", "milk", "09:16 Bo: ok", "")
  for (block in c(6, 2^18)) {
    local_blocks(block)
    for (save in SAVED_AS[c("lf", "crlf", "cr", "bom", "utf16le")]) {
      path <- local_bytes(save(lines))
      expect_identical(
        ox_file_capture(path, ": (?<said>.*)", dot_all = TRUE, record = TIME),
        data.frame(file = path, line = c(2L, 4L), said = c("buy\nmilk", "ok\n"))
      )
      expect_identical(ox_file_search(path, "y\nm", before = 1, record = TIME)$line, 1:2)
      expect_identical(ox_file_count(path, "milk", negate = TRUE, record = TIME), 2L)
      found <- ox_file_matches(path, "[bl]", record = TIME)
      expect_identical(list(found$line, found$start), list(2:3, c(12L, 3L)))
      changed <- ox_file_replace(path, "(buy)\n(milk)", "\\2\n\n\\1", path, TRUE, record = TIME)
      expected <- save(c(lines[[1L]], "09:15 Ana: milk", "", "buy", lines[4:5]))
      expect_identical(list(changed, read_bytes(path)), list(1L, expected))
    }
  }
})

test_that("across lines, a file is one text with its own line ends", {
  path <- local_bytes(charToRaw("# one\r\nkeep\r\n# two\r\nBEGIN a\r\nb END\r\n"))
  across <- function(verb, ...) verb(path, ..., across_lines = TRUE)
  expect_identical(
    across(ox_file_search, "(?s)a.*?b", before = 1)[-1L],
    data.frame(line = 3:4, text = c("# two", "BEGIN a\r\nb END"), matched = c(FALSE, TRUE))
  )
  expect_identical(across(ox_file_capture, "# (\\w+)\\R")$group1, c("one", "two"))
  expect_identical(across(ox_file_count, "^#"), 1L)
  expect_identical(across(ox_file_count, "$", multiline = TRUE), 6L)
  expect_identical(across(ox_file_replace, "\r\n", "\n", path, TRUE), 5L)
  expect_identical(
    across(ox_file_replace, "^#.*\n", "", multiline = TRUE, preview = TRUE)[-1L],
    data.frame(line = c(1L, 3L), before = c("# one\n", "# two\n"), after = "")
  )
  across(ox_file_replace, "^#.*\n", "", path, TRUE, multiline = TRUE)
  expect_identical(read_bytes(path), as_bytes(c("keep", "BEGIN a", "b END")))
})

test_that("a record or an uncut text past the limit is an error that names its line", {
  withr::local_options(oxgrep.test_line_bytes = 200)
  local_blocks(32)
  path <- local_lines(c("09:00 a", "09:01 b", rep("more", 100), "09:02 c"))
  expect_file_error(ox_file_count(path, "a", record = TIME), path, "line 2 ", "oxgrep_limit_error")
  whole <- function(pattern) ox_file_count(path, pattern, across_lines = TRUE)
  expect_file_error(whole("(?s)a.*c"), path, "limit", "oxgrep_limit_error")
  expect_identical(whole("e\n09"), 1L)
})

test_that("a pattern that needs a line break is warned of, unless it can have one", {
  path <- local_lines(c("a", "b"))
  for (pattern in c("a\nb", "a\\r?\\nb", "a\\Rb", "[\\r\\n]+", "a(?=\\n)", "(a\\n|\\nb)")) {
    expect_warning(
      ox_file_count(path, pattern), "`record =`.*`across_lines = TRUE`",
      class = "oxgrep_line_break_warning"
    )
    expect_silent(ox_file_count(path, pattern, across_lines = TRUE))
    expect_silent(ox_file_count(path, pattern, record = "^a"))
  }
  expect_warning(ox_file_replace(path, "\n", "", fixed = TRUE, preview = TRUE), "line break")
  for (pattern in c("a\\s", "a\\n?", "a|\\n", "[\\n\u00e9]", "a(?!\\n)", "[^\\n]")) {
    expect_silent(ox_file_count(path, pattern))
  }
})

test_that("headings become columns, and one clears those below it", {
  report <- c(
    "x 0", "MEANS", "Group A", "x 1.5", "Group B", "x 2.5", "MODEL FIT", "x 3", "Group 7", "x 4"
  )
  folder <- local_folder(list(a.out = report, b.out = "x 5"))
  under <- list(section = "^[A-Z ]+$", group = "^Group (\\w+)")
  for (block in c(5, 2^18)) {
    local_blocks(block)
    types <- list(estimate = as.numeric, section = factor)
    expect_identical(
      ox_file_capture(folder, "^x (?<estimate>.+)", types, under = under)[-(1:2)],
      data.frame(
        estimate = c(0, 1.5, 2.5, 3, 4, 5),
        section = factor(c(NA, "MEANS", "MEANS", "MODEL FIT", "MODEL FIT", NA)),
        group = c(NA, "A", "B", NA, "7", NA)
      )
    )
  }
  rows <- ox_file_search(folder, "2.5", before = 1, under = c(text = "^Group (.)"))
  expect_identical(rows$text_1, c("A", "B"))
})
