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

random_file <- function() {
  kind <- sample(c("ascii", "unicode", "invalid", "UTF-16LE", "UTF-16BE", "GB18030"), 1L)
  pieces <- switch(kind,
    ascii = FILE_PIECES[1:11], invalid = c(FILE_PIECES[1:11], "\xe9", "\xff", "\xc3\xa9"),
    FILE_PIECES
  )
  line <- function() paste(sample(pieces, sample(0:6, 1L), TRUE), collapse = "")
  lines <- replicate(sample(80L, 1L), line())
  ends <- sample(sample(c("\n", "\r\n", "\r"), sample(3L, 1L)), length(lines), TRUE)
  # After a CR, an LF would be the rest of that end and not an empty line.
  for (at in which(lines == "")) if (identical(ends[at - 1L], "\r")) ends[[at]] <- "\r\n"
  if (nzchar(lines[[length(lines)]]) && stats::runif(1L) < 0.5) ends[[length(lines)]] <- ""
  encoding <- if (kind %in% c("ascii", "unicode", "invalid")) "UTF-8" else kind
  bom <- kind %in% c("unicode", "UTF-16LE") && stats::runif(1L) < 0.7
  save <- function(lines) {
    if (kind == "invalid") Encoding(lines) <- "bytes"
    as_bytes(lines, ends, encoding, bom)
  }
  list(lines = lines, save = save, encoding = encoding)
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
    local_blocks(sample(c(1:9, 16, 61, 4096), 1L), threads = sample(3L, 1L))
    path <- local_bytes(file$save(lines), if (stats::runif(1L) < 0.3) gzfile else base::file)
    run <- function(verb, ...) verb(path, pattern, ..., encoding = file$encoding)
    choice <- list(
      negate = stats::runif(1L) < 0.3, max = sample(c(Inf, Inf, 1, 5), 1L),
      before = sample(c(0, 0, 1, 4), 1L), after = sample(c(0, 0, 1, 4), 1L)
    )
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
  rounds <- as.integer(Sys.getenv("OXGREP_ROUNDS", 400L))
  faults <- suppressWarnings(replicate(rounds, agree(), FALSE), "oxgrep_encoding_warning")
  expect_identical(unlist(faults), character())
})

test_that("realistic patterns find the same lines, whatever the number of threads", {
  lines <- rep(unlist(base::strsplit(MULTILINGUAL_TEXT[!is.na(MULTILINGUAL_TEXT)], "[\r\n]")), 3)
  path <- local_lines(enc2utf8(lines))
  for (threads in c(1L, 4L)) {
    local_blocks(200, threads)
    found <- lapply(REALISTIC_PATTERNS, function(pattern) ox_file_search(path, pattern)$line)
    expect_identical(found, lapply(REALISTIC_PATTERNS, function(one) which(ox_detect(lines, one))))
  }
})
