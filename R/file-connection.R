# Connections as a source. R does not tell a connection's encoding, so it has to show in the text.

# Rust reads the file behind an unopened connection itself: R takes a cut archive for a short one.
connection_as_files <- function(connection, name) {
  facts <- tryCatch(summary(connection), error = function(condition) {
    abort("argument", paste0("`", name, "` is a connection that has been closed."))
  })
  is_on_disk <- facts$class %in% c("file", "gzfile", "bzfile", "xzfile", "zstdfile") &&
    facts$description != "stdin" && file.exists(facts$description) && !dir.exists(facts$description)
  is_open <- facts$opened == "opened"
  list(
    labels = facts$description, connection = connection, mode = "rb",
    paths = if (is_on_disk && !is_open) system_paths(facts$description),
    may_convert = is_on_disk && (!is_open || facts$text == "text")
  )
}

# A connection that converts its file's text is read through R.
for_searching <- function(files) {
  if (is.null(files$paths) || conversion_by(files) != "some") return(files)
  files[c("paths", "mode")] <- list(NULL, "rt")
  files
}

# New text can be written only in an encoding that is known.
for_replacing <- function(files, to) {
  is_open_text <- isTRUE(files$may_convert) && is.null(files$paths)
  real <- function(path) normalizePath(path, mustWork = FALSE)
  if (is_open_text && identical(real(files$labels), real(as.character(to)))) {
    abort_path(files$labels, paste(
      "an open connection in text mode changes line ends, and may have passed some lines.",
      "Give the path"
    ), "rewrite")
  }
  conversion <- conversion_by(files)
  if (conversion == "some") abort_path(files$labels, unknown_encoding_words, "rewrite")
  if (conversion == "unknown") files[c("encoding", "is_ascii_only")] <- list("ASCII", TRUE)
  files
}

unknown_encoding_words <- paste(
  "R does not tell a connection's encoding.",
  "Give the path, and name the encoding with `encoding`"
)

# "some" or "none", or "unknown" if the file's text would read the same in most encodings.
conversion_by <- function(files) {
  if (!isTRUE(files$may_convert) || files$encoding != "UTF-8") return("none")
  # A pipe can be read only once, and has no size.
  if (!isTRUE(file.size(files$labels) > 0)) return("unknown")
  if (!is.null(files$paths) && has_byte_order_mark(files$labels)) return("none")
  lines <- telling_lines(files$labels)
  read <- function(connection) {
    suppressWarnings(scan(
      connection, "", sep = "\n", quote = "", skip = lines[[1L]] - 1, nlines = diff(lines) + 1,
      quiet = TRUE, skipNul = TRUE
    ))
  }
  plain <- gzfile(files$labels, encoding = "native.enc")
  on.exit(close(plain))
  text <- read(plain)
  # An open connection cannot be tried without losing its place.
  is_open <- is.null(files$paths)
  is_same <- if (is_open) all(validUTF8(text)) else identical(read(files$connection), text)
  if (!is_same) "some" else if (anyNA(iconv(text, "latin1", "ASCII"))) "none" else "unknown"
}

has_byte_order_mark <- function(path) {
  connection <- gzfile(path, "rb")
  on.exit(close(connection))
  start <- paste(suppressWarnings(readBin(connection, "raw", 4L)), collapse = "")
  any(startsWith(start, c("efbbbf", "fffe", "feff"))) && start != "fffe0000"
}

# The ends of a range of lines that are not plain ASCII, or else of the file's first lines.
telling_lines <- function(path) {
  # The escapes are those with which ISO-2022 shifts to another script.
  query <- file_query("[^\\x01-\\x7f]|\\x1b\\$|\\x1b\\([IJ]", list())
  found <- read_files(as_files(path, "UTF-8"), query, rust_file_search, FALSE, 16, 0, 0)$value$line
  if (length(found)) c(found[[1L]], min(max(found), found[[1L]] + 1e4)) else c(1, 1000)
}

# A function that gives the next bytes, and none at the end.
connection_reader <- function(files) {
  connection <- files$connection
  read_text <- function() {
    lines <- readLines(connection, 4096L, warn = FALSE, skipNul = TRUE)
    if (toupper(files$encoding) == "UTF-8") lines <- as_utf8(lines)
    Encoding(lines) <- "bytes"
    if (length(lines)) charToRaw(paste0(lines, "\n", collapse = "")) else raw()
  }
  read_bytes <- function() readBin(connection, "raw", 2^18)
  read <- if (summary(connection)$text == "text") read_text else read_bytes
  function() with_file_errors(read(), files$labels)
}

# Where R warns about a connection, it has left some of the text out.
with_file_errors <- function(code, label) {
  value <- tryCatch(code, error = identity, warning = identity)
  if (inherits(value, "condition")) abort_path(label, visible(conditionMessage(value)))
  value
}

# Rust calls this.
call_back <- function(callback, ...) callback(...)
