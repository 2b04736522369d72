# Blocks of a few bytes put line ends, characters and matches on their edges.

FILE_PIECES <- c(
  "a", "a", "b", "ab", "cat", "CAT", " ", " ", "12", "-", "k", "\u212a", "\u017f", "\u00e9",
  "\u00c9", "\u4e2d", "\U0001f600", "\u010a", "\u0a0d"
)

# They favour literals, by which lines are skipped, beside all that depends on a line's ends.
random_file_pattern <- function() {
  atoms <- c(
    FILE_PIECES, "(a|b)", "(cat|1)", "(?:ab|)", "[ab]", "[^a]", ".", "\\w", "\\s", "\\S", "\\d",
    "(\\w+)", "s", "\\n", "\\r", "\\R", "(?>ab|a)", "(.)\\1"
  )
  places <- c(
    "^", "$", "\\A", "\\z", "\\b", "\\B", "|", "(?=.*cat)", "(?!ab)", "(?<=a)", "(?<!b)", "\\K"
  )
  item <- function() {
    if (stats::runif(1L) < 0.25) return(sample(places, 1L))
    paste0(sample(atoms, 1L), sample(c(rep("", 8L), "?", "*", "+", "{2}", "+?"), 1L))
  }
  flags <- sample(c("", "", "", "(?i)", "(?i)", "(?m)", "(?s)"), 1L)
  text <- paste0(flags, paste(replicate(sample(3L, 1L), item()), collapse = ""))
  ox_pattern(text, whole_word = stats::runif(1L) < 0.1)
}

random_file <- function(one_end = FALSE) {
  kind <- sample(c("ascii", "unicode", "invalid", "UTF-16LE", "UTF-16BE", "GB18030"), 1L)
  pieces <- switch(kind,
    ascii = FILE_PIECES[1:11], invalid = c(FILE_PIECES[1:11], "\xe9", "\xff", "\xc3\xa9"),
    FILE_PIECES
  )
  line <- function() paste(sample(pieces, sample(0:6, 1L), TRUE), collapse = "")
  lines <- replicate(sample(80L, 1L), line())
  kinds <- sample(c("\n", "\r\n", "\r"), if (one_end) 1L else sample(3L, 1L))
  ends <- sample(kinds, length(lines), TRUE)
  # After a CR, an LF would be the rest of that end and not an empty line.
  for (at in which(lines == "" & !one_end)) if (identical(ends[at - 1L], "\r")) ends[[at]] <- "\r\n"
  if (nzchar(lines[[length(lines)]]) && stats::runif(1L) < 0.5) ends[[length(lines)]] <- ""
  encoding <- if (kind %in% c("ascii", "unicode", "invalid")) "UTF-8" else kind
  bom <- kind %in% c("unicode", "UTF-16LE") && stats::runif(1L) < 0.7
  save <- function(lines, own_ends = ends) {
    if (kind == "invalid") Encoding(lines) <- "bytes"
    as_bytes(lines, own_ends, encoding, bom)
  }
  list(lines = lines, ends = ends, save = save, encoding = encoding)
}

# Saves a file, and returns a function that runs a file verb on it in small blocks.
local_run <- function(file, pattern, ..., env = parent.frame()) {
  local_blocks(sample(c(1:9, 16, 30, 61, 4096), 1L), threads = sample(3L, 1L), env = env)
  open <- if (stats::runif(1L) < 0.3) gzfile else base::file
  path <- local_bytes(file$save(file$lines), open, env = env)
  fixed <- list(path, pattern, encoding = file$encoding, ...)
  function(verb, ...) do.call(verb, c(fixed, list(...)))
}

random_choice <- function() {
  list(
    negate = stats::runif(1L) < 0.3, max = sample(c(Inf, Inf, 1, 5), 1L),
    before = sample(c(0, 0, 1, 4), 1L), after = sample(c(0, 0, 1, 4), 1L)
  )
}

# The columns that `under` should give for these rows.
headings_by_verbs <- function(lines, under, rows) {
  cleared_at <- integer(length(rows))
  lapply(under, function(pattern) {
    texts <- ox_extract(lines, pattern)
    group <- unlist(ox_capture(lines, pattern), use.names = FALSE)
    texts[which(!is.na(group))] <- group[!is.na(group)]
    above <- c(0L, which(!is.na(texts)))
    above <- above[findInterval(rows - 1L, above)]
    is_current <- above > 0L & above >= cleared_at
    cleared_at <<- pmax(cleared_at, above)
    texts[replace(above, !is_current, NA)]
  })
}

disagreements <- function(rounds, agree) {
  expected <- c("oxgrep_encoding_warning", "oxgrep_line_break_warning")
  unlist(suppressWarnings(replicate(rounds, agree(), FALSE), expected))
}

# Invalid text compares by its bytes.
by_bytes <- function(table) {
  unname(lapply(table, function(x) if (is.character(x)) lapply(x, charToRaw) else x))
}

test_that("the file verbs agree with the verbs on a file's lines", {
  withr::local_seed(as.integer(Sys.getenv("OXGREP_SEED", 1L)))
  to <- withr::local_tempfile()
  agree <- function() {
    file <- random_file()
    pattern <- random_file_pattern()
    lines <- file$lines
    run <- local_run(file, pattern)
    choice <- random_choice()
    hits <- which(ox_detect(lines, pattern))
    replacement <- sample(list("", "a", "<\\0\u00e9\\0>", function(m) paste0(m, nchar(m, "bytes"))))
    if (!all(validUTF8(lines))) replacement <- list("<\\0\\0>")
    new <- ox_replace(lines, pattern, replacement[[1L]])
    same <- c(
      search = identical(
        by_bytes(do.call(run, c(ox_file_search, choice))[-1L]),
        by_bytes(do.call(rows_by_verbs, c(list(lines, pattern), choice)))
      ),
      count = run(ox_file_count) == length(hits),
      negated = run(ox_file_count, negate = TRUE) == length(lines) - length(hits),
      capture = identical(
        by_bytes(run(ox_file_capture)[-1L]),
        by_bytes(c(list(hits), ox_capture(lines[hits], pattern)))
      ),
      changed = run(ox_file_replace, replacement[[1L]], to, TRUE) ==
        sum(!mapply(identical, lapply(new, charToRaw), lapply(lines, charToRaw))),
      replace = identical(read_bytes(to), file$save(new))
    )
    paste(names(same)[!same], "differs for", format(pattern), "in", file$encoding, recycle0 = TRUE)
  }
  rounds <- as.integer(Sys.getenv("OXGREP_ROUNDS", 300L))
  expect_identical(disagreements(rounds, agree), character())
})

test_that("records and headings agree with the verbs on the file's records", {
  withr::local_seed(as.integer(Sys.getenv("OXGREP_SEED", 1L)))
  to <- withr::local_tempfile()
  agree <- function() {
    file <- random_file(one_end = TRUE)
    pattern <- random_file_pattern()
    start <- sample(c("^a", "cat", "^$", "^\\w\\w ", "zzz", ""), 1L)
    firsts <- unique(c(1L, which(ox_detect(file$lines, start))))
    records <- unname(vapply(
      split(file$lines, findInterval(seq_along(file$lines), firsts)), paste, "", collapse = "\n"
    ))
    run <- local_run(file, pattern, record = start)
    choice <- random_choice()
    expected <- do.call(rows_by_verbs, c(list(records, pattern), choice))
    expected$line <- firsts[expected$line]
    under <- list(high = "^(1)2|-$", low = "b.")
    hits <- which(ox_detect(records, pattern))
    new <- ox_replace(records, pattern, "<\\0>")
    same <- c(
      search = identical(
        by_bytes(do.call(run, c(ox_file_search, choice, under = list(under)))[-1L]),
        by_bytes(c(expected, headings_by_verbs(file$lines, under, expected$line)))
      ),
      count = run(ox_file_count) == length(hits),
      negated = run(ox_file_count, negate = TRUE) == length(records) - length(hits),
      capture = identical(
        by_bytes(run(ox_file_capture)[-1L]),
        by_bytes(c(list(firsts[hits]), ox_capture(records[hits], pattern)))
      ),
      matches = identical(
        by_bytes(run(ox_file_matches)[-(1:4)]), by_bytes(ox_matches(records, pattern)[-(1:3)])
      ),
      preview = identical(
        by_bytes(run(ox_file_replace, "<\\0>", preview = TRUE)[-1L]),
        by_bytes(list(firsts[hits], records[hits], new[hits]))
      ),
      changed = run(ox_file_replace, "<\\0>", to, TRUE) == length(hits),
      replace = identical(read_bytes(to), file$save(unlist(ox_split(new, "\n"))))
    )
    paste(names(same)[!same], "differs for", format(pattern), "by", start, recycle0 = TRUE)
  }
  expect_identical(disagreements(as.integer(Sys.getenv("OXGREP_ROUNDS", 120L)), agree), character())
})

test_that("a search across lines agrees with the verbs on the whole text", {
  withr::local_seed(as.integer(Sys.getenv("OXGREP_SEED", 1L)))
  to <- withr::local_tempfile()
  agree <- function() {
    file <- random_file()
    pattern <- random_file_pattern()
    text <- paste0(file$lines, file$ends, collapse = "")
    run <- local_run(file, pattern, across_lines = TRUE)
    all <- ox_matches(text, pattern)
    ends <- ox_matches(text, "\\R")$end
    line <- findInterval(all$start, ends + 1L) + 1L
    all[c("start", "end")] <- all[c("start", "end")] - c(0L, ends)[line]
    every <- stats::runif(1L) < 0.8
    changed <- run(ox_file_replace, "<\\0>", to, TRUE, all = every)
    touched <- run(ox_file_search)
    covered <- sequence(ox_count(touched$text, "\\R") + 1L, touched$line)
    untouched <- setdiff(seq_along(file$lines), covered)
    same <- c(
      matches = identical(by_bytes(run(ox_file_matches)[-1L]), by_bytes(c(list(line), all[-1L]))),
      count = run(ox_file_count) == nrow(all),
      search = identical(unique(touched$line), unique(line)),
      negated = identical(run(ox_file_search, negate = TRUE)$line, untouched),
      preview = nrow(run(ox_file_replace, "<\\0>", all = every, preview = TRUE)) == changed,
      replace = identical(read_bytes(to), file$save(ox_replace(text, pattern, "<\\0>", every), ""))
    )
    paste(names(same)[!same], "differs for", format(pattern), "in", file$encoding, recycle0 = TRUE)
  }
  expect_identical(disagreements(as.integer(Sys.getenv("OXGREP_ROUNDS", 120L)), agree), character())
})

test_that("anchored patterns find the same lines where there is much to search", {
  lines <- rep(c("MEANS", "", " 12 ", "\u00c9T\u00c9", "a MEANS.", "12 x", "x 12"), 3e4)
  patterns <- c("^[A-Z\u00c9]+$", "^\\d|^x", "\\d$", "^\\d|x$", "(?m)^ ?\\d+ ?$", "^\\w*$")
  for (end in c("\n", "\r\n", "\r")) {
    path <- local_bytes(as_bytes(lines, end))
    found <- lapply(patterns, function(pattern) ox_file_search(path, pattern)$line)
    expect_identical(found, lapply(patterns, function(pattern) which(ox_detect(lines, pattern))))
  }
})

test_that("realistic patterns find the same lines, whatever the number of threads", {
  lines <- rep(unlist(base::strsplit(MULTILINGUAL_TEXT[!is.na(MULTILINGUAL_TEXT)], "[\r\n]")), 3)
  path <- local_lines(enc2utf8(lines))
  for (threads in c(1L, 4L)) {
    local_blocks(200, threads)
    search <- function(pattern) ox_file_search(path, pattern)$line
    found <- suppressWarnings(lapply(REALISTIC_PATTERNS, search), "oxgrep_line_break_warning")
    expect_identical(found, lapply(REALISTIC_PATTERNS, function(one) which(ox_detect(lines, one))))
  }
})
