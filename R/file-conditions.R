# Words the faults and the warning of the file verbs.

# Takes apart what Rust returns: see bridge/src/entry/files/answer.rs.
file_value <- function(answer, labels, to = NULL) {
  files <- unname(labels)[answer[[2L]]]
  if (is.null(answer[[1L]])) abort_file(answer[[4L]], answer[[5L]], files, answer[[3L]], to)
  if (length(files)) warn_odd_lines(files, answer[[3L]], answer[[2L]])
  answer[[1L]]
}

quote_path <- function(path) paste0("\"", visible(path), "\"")

abort_file <- function(kind, detail, file, line = integer(), to = NULL) {
  place <- sprintf("line %.0f of %s", line, quote_path(file))
  if (kind == "backtracking") abort_backtracking(place, file = file, line = line)
  if (kind == "long_line") {
    message <- paste0("Cannot read ", place, ": it is longer than the limit of 2^30 bytes (1 GB).")
    abort("limit", message, file = file, line = line)
  }
  detail <- visible(detail)
  cause <- switch(kind,
    missing = "it does not exist",
    folder = "it is a folder. Give its files, as from list.files(folder, full.names = TRUE)",
    cut = paste("its", detail, "data is cut short or corrupt"),
    corrupt = paste("its", detail),
    utf32 = "it is in UTF-32. Read it through file(path, encoding = \"UTF-32\")",
    shrank = "it became shorter while it was being read",
    read = detail
  )
  if (is.null(cause)) abort_writing(kind, detail, to, place, line)
  abort("file", paste0("Cannot read ", quote_path(file), ": ", cause, "."), file = file)
}

abort_writing <- function(kind, detail, to, place, line) {
  cause <- switch(kind,
    exists = "it exists already. Use `overwrite = TRUE` to replace it",
    not_a_file = "it is a folder, a device or a pipe",
    changed = "something else changed it meanwhile, and that text is kept",
    unwritable = paste(detail, "can be read but not written. Give a `to` that is plain or .gz"),
    unencodable = paste("the new text for", place, "has", detail),
    missing_replacement = paste("the `replacement` function gave NA for a match in", place),
    write = detail
  )
  message <- paste0("Cannot write ", quote_path(to), ": ", cause, ".")
  abort("file", message, file = to, line = if (length(line)) line)
}

# Rust gives up to 11 lines of each file: one more than are shown.
warn_odd_lines <- function(files, lines, indices) {
  describe <- function(own) {
    paste0(
      "  ", quote_path(files[[own[[1L]]]]), if (length(own) == 1L) ", line " else ", lines ",
      toString(sprintf("%.0f", lines[own[seq_len(min(10L, length(own)))]])),
      if (length(own) > 10L) " and more"
    )
  }
  by_file <- split(seq_along(lines), indices)
  shown <- vapply(by_file[seq_len(min(5L, length(by_file)))], describe, "")
  warn("encoding", paste(collapse = "\n", c(
    "Some lines hold a NUL, or bytes that are not valid in the file's encoding:",
    shown, if (length(by_file) > 5L) paste("  and", length(by_file) - 5L, "more files"),
    "If the text is in another encoding, name it, as in `encoding = \"windows-1252\"`."
  )), file = files, line = lines)
}
