# What the file verbs share: their pattern, and the way from paths and connections to Rust.

file_task <- function(pattern, flags) list(source = one_source(pattern, flags), flags = flags)

# `labels` name the files in results and conditions. `paths` are for Rust, and NULL if only the
# `connection` can be read.
as_files <- function(files, name = "files") {
  if (inherits(files, "connection")) return(connection_as_files(files, name))
  if (!is.character(files) && !is.factor(files)) {
    abort("argument", paste0(
      "`", name, "` must be paths or a connection, not ", describe_type(files), "."
    ))
  }
  labels <- structure(as.character(files), names = names(files))
  if (anyNA(labels)) abort("argument", paste0("`", name, "` must not hold NA."))
  list(labels = labels, paths = system_paths(labels))
}

# Rust reads the file behind an unopened connection itself: R takes a cut archive for a short one.
connection_as_files <- function(connection, name) {
  facts <- tryCatch(summary(connection), error = function(condition) {
    abort("argument", paste0("`", name, "` is a connection that has been closed."))
  })
  is_plain <- facts$opened != "opened" && facts$class %in% c("file", "gzfile", "bzfile", "xzfile")
  has_path <- is_plain && facts$description != "stdin" && file.exists(facts$description)
  paths <- if (has_path) system_paths(facts$description)
  list(labels = facts$description, paths = paths, connection = connection)
}

# UTF-8 on Windows. Elsewhere the locale's bytes, or UTF-8 where it lacks a character.
system_paths <- function(paths) {
  at_home <- startsWith(paths, "~")
  paths[at_home] <- path.expand(paths[at_home])
  if (.Platform$OS.type == "windows") return(enc2utf8(paths))
  marked <- which(Encoding(paths) %in% c("latin1", "UTF-8"))
  utf8 <- enc2utf8(paths[marked])
  native <- iconv(utf8, "UTF-8", "")
  paths[marked] <- ifelse(is.na(native), utf8, native)
  paths
}

# The value of a Rust file verb that only reads.
search_files <- function(files, encoding, ...) {
  answer <- read_files(files, encoding, ...)
  if (has_own_encoding(files, answer)) {
    files$paths <- NULL
    answer <- read_files(files, encoding, ..., mode = "rt")
  }
  file_value(answer, files$labels)
}

# R does not tell a connection's encoding. It shows in the first line that is not UTF-8.
has_own_encoding <- function(files, answer) {
  if (is.null(files$connection) || is.null(files$paths)) return(FALSE)
  line <- if (is.null(answer[[1L]])) rep(1L, answer[[4L]] == "utf32") else answer[[3L]]
  if (!length(line)) return(FALSE)
  plain <- gzfile(files$labels)
  on.exit(close(plain))
  read <- function(connection) suppressWarnings(readLines(connection, line[[1L]]))
  !identical(read(files$connection), read(plain))
}

read_files <- function(files, encoding, task, entry, ..., mode = "rb") {
  if (!is.character(encoding) || length(encoding) != 1L || is.na(encoding)) {
    abort("argument", "`encoding` must be one name, such as \"UTF-8\" or \"windows-1252\".")
  }
  inputs <- files$paths
  if (is.null(inputs)) {
    if (!isOpen(files$connection)) {
      on.exit(close(files$connection))
      with_file_errors(open(files$connection, mode), files$labels)
    }
    inputs <- connection_reader(files, encoding)
  }
  # Tests shrink these two, so that small files have many blocks and can pass the limit.
  sizes <- list(getOption("oxgrep.test_block_bytes"), getOption("oxgrep.test_line_bytes"))
  settle(entry(c(list(inputs, encoding), sizes), task$source, task$flags, ...))
}

# A function that gives the next bytes, and none at the end.
connection_reader <- function(files, encoding) {
  connection <- files$connection
  read_text <- function() {
    lines <- readLines(connection, 4096L, warn = FALSE, skipNul = TRUE)
    if (toupper(encoding) == "UTF-8") lines <- as_utf8(lines)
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
  if (inherits(value, "condition")) abort_file("read", conditionMessage(value), label)
  value
}

# Rust calls this.
call_back <- function(callback, ...) callback(...)
