# Words the faults and the warnings of the file verbs.

# Raises what Rust's answer tells of, and adds the `names` of the files that were read.
# bridge/src/entry/files/answer.rs lists its parts.
settle_files <- function(answer, files, to = NULL) {
  if (!is.null(answer$fault)) abort_fault(answer$fault, files, to)
  answer$names <- file_names(answer$files, files)
  if (length(answer$warnings)) warn_faults(answer$warnings, files, answer$names)
  if (length(answer$odd_lines)) warn_odd_lines(answer$names, answer$odd_files, answer$odd_lines)
  answer
}

quote_path <- function(path) paste0("\"", visible(path), "\"")

abort_path <- function(path, cause, action = "read", line = NULL) {
  message <- paste0("Cannot ", action, " ", quote_path(path), ": ", cause, ".")
  abort("file", message, file = path, line = if (length(line)) line)
}

abort_fault <- function(fault, files, to) {
  file <- file_names(fault$file, files)
  place <- sprintf("line %.0f of %s", fault$line, quote_path(file))
  if (fault$kind == "backtracking") abort_backtracking(place, file = file, line = fault$line)
  if (fault$kind %in% c("long_line", "long_unit")) {
    message <- paste0("Cannot read ", place, ": ", reading_cause(fault, file), ".")
    abort("limit", message, file = file, line = fault$line)
  }
  cause <- reading_cause(fault, file)
  if (!is.null(cause)) abort_path(file, cause)
  cause <- rewriting_cause(fault)
  if (!is.null(cause)) abort_path(file, cause, "rewrite")
  target <- if (fault$file$is_given && length(to)) to[[fault$file$input]] else file
  abort_path(target, writing_cause(fault, place, files), "write", fault$line)
}

reading_cause <- function(fault, file) {
  detail <- visible(fault$detail)
  switch(fault$kind,
    missing = paste0("it does not exist", if (any(charToRaw(file) == charToRaw("*"))) {
      ". A path takes no wildcards: give the folder and a `glob`, or use Sys.glob()"
    }),
    dead_link = "it is a link to nothing",
    cut = paste("its", fault$format, "data is cut short or corrupt"),
    corrupt = paste0("its ", fault$format, " data is cut short or corrupt (", detail, ")"),
    memory = paste("its", fault$format, "data needs too much memory"),
    junk = paste("the bytes after the end of its", fault$format, "data were ignored"),
    encrypted = "it is encrypted",
    zip_method = "it is packed by another method than deflate or bzip2",
    zip_stream = "a zip archive cannot be read as a stream. Give its path",
    nested = "it is a nested archive. Unpack the outer one first",
    utf32 = "it is in UTF-32. Read it through file(path, encoding = \"UTF-32\")",
    long_line = "a line is longer than the limit of 2^30 bytes (1 GB)",
    long_unit = "the text to search in one piece is longer than the limit of 2^30 bytes (1 GB)",
    shrank = "it became shorter while it was being read",
    read = detail
  )
}

rewriting_cause <- function(fault) {
  switch(fault$kind,
    binary = "it is a binary file, which a replacement would ruin",
    archived = "a zip or tar archive is binary, and can only be searched. Unpack it first",
    junk_in_place = "it has other bytes after its gzip data, which would be lost",
    utf16 = paste0(
      "it seems to be UTF-16 without a byte order mark. If so, add `encoding = \"", fault$format,
      "\"`"
    )
  )
}

writing_cause <- function(fault, place, files) {
  switch(fault$kind,
    exists = "it exists already. Use `overwrite = TRUE` to replace it",
    not_a_file = "it is a folder, a device or a pipe",
    not_in_place = "a folder can only be replaced in place. Copy it first, and give the copy twice",
    changed = "something else changed it meanwhile, and that text is kept",
    unwritable = paste(fault$format, "can be read but not written. Only plain text and .gz can"),
    unencodable = paste0(
      "the new text for ", place, " has ", visible(fault$detail), if (isTRUE(files$is_ascii_only)) {
        paste(", and", unknown_encoding_words)
      } else {
        paste(", which", visible(fault$format), "does not have")
      }
    ),
    missing_replacement = paste("the `replacement` function gave NA for a match in", place),
    write = visible(fault$detail)
  )
}

# A line for each of the first few files.
listed <- function(count, describe) {
  c(
    paste0("  ", vapply(seq_len(min(5L, count)), describe, "")),
    if (count > 5L) paste("  and", count - 5L, "more files")
  )
}

# `read` has the names of the files that gave a result.
warn_faults <- function(faults, files, read) {
  names <- vapply(faults, function(fault) file_names(fault$file, files), "")
  is_guessed <- vapply(faults, `[[`, "", "kind") == "utf16" & names %in% read
  describe <- function(index) {
    fault <- faults[[index]]
    cause <- c(reading_cause(fault, names[[index]]), rewriting_cause(fault))
    if (is_guessed[[index]]) cause <- paste0("encoding = \"", fault$format, "\"")
    paste0(quote_path(names[[index]]), ": ", c(cause, writing_cause(fault))[[1L]])
  }
  warn_of <- function(indices, kind, heading) {
    if (!length(indices)) return()
    lines <- listed(length(indices), function(place) describe(indices[[place]]))
    warn(kind, paste(c(heading, lines), collapse = "\n"), file = names[indices])
  }
  warn_of(which(!is_guessed), "file", "Some files were left out, in whole or in part:")
  warn_of(which(is_guessed), "encoding", paste(
    "Some files were read as UTF-16, though they have no byte order mark.",
    "If that is right, name the encoding:"
  ))
}

# Rust gives up to 11 lines of each file: one more than are shown.
warn_odd_lines <- function(names, indices, lines) {
  by_file <- split(lines, indices)
  describe <- function(place) {
    own <- by_file[[place]]
    name <- names[[unique(indices)[[place]]]]
    paste0(
      quote_path(name), if (length(own) == 1L) ", line " else ", lines ",
      toString(sprintf("%.0f", own[seq_len(min(10L, length(own)))])),
      if (length(own) > 10L) " and more"
    )
  }
  warn("encoding", paste(collapse = "\n", c(
    "Some lines hold a NUL, or bytes that are not valid in the file's encoding:",
    listed(length(by_file), describe),
    "If the text is in another encoding, name it, as in `encoding = \"windows-1252\"`."
  )), file = names[indices], line = lines)
}

# Rust calls these two.
warn_line_break <- function() {
  warn("line_break", paste0(
    "The pattern needs a line break, but each line is searched on its own.\n",
    "Use `record =` to search several lines at a time, or `across_lines = TRUE` for the whole file."
  ))
}

abort_glob <- function(problem) {
  abort("argument", paste0("`glob` is not valid: ", visible(problem), "."))
}
