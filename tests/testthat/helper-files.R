# Sample files, and the ways in which people save them.

SAMPLE_LINES <- c(
  "2026-03-01 INFO caf\u00e9 opened", "", "2026-03-01 ERROR 503 in \u00c5rhus, 12 \u20ac lost",
  "  indented\tline ", "2026-03-02 ERROR 500 \u201cna\u00efve\u201d", "last line 7"
)
COMPRESSORS <- list(gzip = gzfile, bzip2 = bzfile, xz = xzfile)

read_bytes <- function(path) readBin(path, "raw", file.size(path))

# A file that lasts as long as the test. `open` may compress it.
local_bytes <- function(bytes, open = file, fileext = "", env = parent.frame()) {
  path <- withr::local_tempfile(fileext = fileext, .local_envir = env)
  out <- open(path, "wb")
  on.exit(close(out))
  writeBin(bytes, out)
  path
}

local_lines <- function(lines, ..., env = parent.frame()) {
  local_bytes(as_bytes(lines), ..., env = env)
}

as_bytes <- function(lines, ends = "\n", encoding = "UTF-8", bom = FALSE) {
  text <- paste0(if (bom) "\ufeff", paste0(lines, ends, collapse = "", recycle0 = TRUE))
  if (encoding == "UTF-8") charToRaw(text) else iconv(text, "UTF-8", encoding, toRaw = TRUE)[[1L]]
}

compressed <- function(bytes, open) read_bytes(local_bytes(bytes, open))

# Each takes lines to the bytes of a file that needs no `encoding`.
SAVED_AS <- list(
  lf = as_bytes,
  crlf = function(lines) as_bytes(lines, "\r\n"),
  cr = function(lines) as_bytes(lines, "\r"),
  mixed = function(lines) as_bytes(lines, rep_len(c("\n", "\r\n", "\r", "\r"), length(lines))),
  no_final_end = function(lines) utils::head(as_bytes(lines), -1L),
  bom = function(lines) as_bytes(lines, "\r\n", bom = TRUE),
  utf16le = function(lines) as_bytes(lines, "\r\n", "UTF-16LE", bom = TRUE),
  utf16be = function(lines) as_bytes(lines, "\n", "UTF-16BE", bom = TRUE)
)

local_blocks <- function(bytes, threads = 2L, env = parent.frame()) {
  withr::local_options(
    oxgrep.test_block_bytes = bytes, oxgrep.threads = threads, .local_envir = env
  )
}

# What ox_file_search() should give for a file of these lines, by way of ox_detect().
rows_by_verbs <- function(lines, pattern, negate = FALSE, max = Inf, before = 0, after = 0) {
  hits <- which(ox_detect(lines, pattern) != negate)
  hits <- hits[seq_along(hits) <= max]
  rows <- intersect(seq_along(lines), outer(hits, -before:after, `+`))
  rows <- data.frame(line = as.integer(rows), text = lines[rows])
  if (before + after > 0) rows$matched <- rows$line %in% hits
  rows
}

# The result of `code`, and the warnings that it gave.
with_warnings_kept <- function(code) {
  warnings <- list()
  value <- withCallingHandlers(code, warning = function(condition) {
    warnings[[length(warnings) + 1L]] <<- condition
    invokeRestart("muffleWarning")
  })
  list(value = value, warnings = warnings)
}

expect_file_warning <- function(code, cause) {
  expect_warning(code, cause, class = "oxgrep_file_warning")
}

expect_file_error <- function(code, path, cause, class = "oxgrep_file_error") {
  error <- expect_error(code, cause, class = class)
  expect_s3_class(error, "oxgrep_error")
  expect_match(conditionMessage(error), basename(path), fixed = TRUE)
  expect_identical(error$file, path)
  invisible(error)
}

# A folder that lasts as long as the test. `files` has the lines or the bytes of each, by its path.
local_folder <- function(files, env = parent.frame()) {
  folder <- withr::local_tempdir(.local_envir = env)
  for (name in names(files)) {
    path <- file.path(folder, name)
    dir.create(dirname(path), FALSE, TRUE)
    writeBin(if (is.raw(files[[name]])) files[[name]] else as_bytes(files[[name]]), path)
  }
  folder
}

# The bytes of every file in a folder, hidden ones too.
snapshot <- function(folder) {
  names <- list.files(folder, all.files = TRUE, recursive = TRUE)
  structure(lapply(file.path(folder, names), read_bytes), names = names)
}

from_hex <- function(hex) {
  starts <- seq(1L, nchar(hex), by = 2L)
  as.raw(strtoi(substring(hex, starts, starts + 1L), 16L))
}

tar_bytes <- function(files, compression = "none") {
  path <- withr::local_tempfile()
  withr::local_dir(local_folder(files))
  utils::tar(path, names(files), compression, tar = "internal")
  read_bytes(path)
}

# R has no zip writer of its own. A gzip file has the deflated data and the sums that zip wants.
zip_bytes <- function(files, flags = 0L, method = 8L) {
  short <- function(...) writeBin(as.integer(c(...)), raw(), 2L, endian = "little")
  long <- function(...) writeBin(as.integer(c(...)), raw(), 4L, endian = "little")
  members <- directory <- raw()
  for (index in seq_along(files)) {
    content <- files[[index]]
    gzip <- compressed(if (is.raw(content)) content else as_bytes(content), gzfile)
    data <- gzip[11:(length(gzip) - 8L)]
    sums <- utils::tail(gzip, 8L)
    name <- charToRaw(names(files)[[index]])
    header <- c(
      short(20, flags, method, 0, 33), sums[1:4], long(length(data)), sums[5:8],
      short(length(name), 0)
    )
    directory <- c(
      directory, from_hex("504b01021400"), header, short(0, 0, 0), long(0, length(members)), name
    )
    members <- c(members, from_hex("504b0304"), header, name, data)
  }
  sizes <- c(short(0, 0, length(files), length(files)), long(length(directory), length(members)))
  c(members, directory, from_hex("504b0506"), sizes, short(0))
}
