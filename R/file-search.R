#' Search the lines of files
#'
#' These read files of any size a block at a time, on several threads, and keep only what they
#' return. `ox_file_search()` gives the matching lines, `ox_file_count()` counts them, and
#' `ox_file_capture()` turns their groups into columns. Each line is searched as the other verbs
#' search a string, so a match never spans lines.
#'
#' @section Files:
#' * LF, CRLF and CR each end a line, and the last line needs no end.
#' * gzip, bzip2 and xz are known by their first bytes, whatever the file's name.
#' * A byte order mark (UTF-8 or UTF-16) is left out of the text, and overrules `encoding`.
#' * A NUL or an invalid byte stops nothing. One `oxgrep_encoding_warning` names the first such
#'   lines of each file. Each is one unknown character, which `.` and negated sets match and `\x00`
#'   does not: `"[^\\x01-\\x{10ffff}]"` matches just these. In the result, an invalid byte of a
#'   UTF-8 file is unchanged; a NUL, which R's strings cannot hold, and an invalid byte of any other
#'   encoding become U+FFFD.
#' * A file that is missing, unreadable or a folder, and an archive that is cut or corrupt, raise an
#'   `oxgrep_file_error`. So does a file that shrinks while it is read. Text that is added meanwhile
#'   may be left out.
#' * A line may have 2^30 bytes (1 GB).
#'
#' A connection that is open is read from where it stands, and left open. In text mode it gives the
#' lines that [readLines()] would, without NULs. One that is not open is read from its start. R may
#' take a cut archive for a short one, so give an archive's path and not an open [gzfile()].
#'
#' @param files Paths, or one connection.
#' @param pattern One pattern in the [verbs' syntax][oxgrep-syntax]: a string, an [ox_pattern()], or
#'   stringr's `regex()` or `fixed()`. [ox_any()] makes one of several.
#' @param negate Whether to look for the lines that do not match.
#' @param max The most matching lines to return, from all the files together. Reading stops there.
#' @param before,after How many lines of context to add before and after each matching line.
#' @param encoding The files' encoding: UTF-8, UTF-16LE, UTF-16BE, latin1 (read as windows-1252, as
#'   in R), windows-1250 to windows-1258, windows-874, ISO-8859-2 to ISO-8859-16, KOI8-R, KOI8-U,
#'   CP866, macintosh, Shift_JIS, EUC-JP, EUC-KR, GBK, GB18030 or Big5. For any other that [iconv()]
#'   knows, pass a connection, as in `file(path, encoding = "CP850")`.
#' @inheritParams ox_capture
#' @return From `ox_file_search()`, a data frame with a row for each matching line, in the order of
#'   the files and their lines. Its columns are `file`, as it was given, `line`, from 1, and `text`,
#'   in UTF-8 and without the line's end. With context, each line still comes once, and the logical
#'   column `matched` is `FALSE` for those that are there as context.
#'
#'   From `ox_file_count()`, a number for each of `files`, with its names.
#'
#'   From `ox_file_capture()`, a data frame of `file`, `line` and the columns that [ox_capture()]
#'   gives for the matching lines. A group called `file` or `line` gets `_1` added to its name.
#'
#'   Counts and line numbers are integers, or doubles if one of them is too large for that.
#' @seealso [ox_file_replace()], and `vignette("files")`.
#' @examples
#' log <- tempfile(fileext = ".log.gz")
#' out <- gzfile(log, "w")
#' writeLines(c("09:00 INFO start", "09:05 ERROR disk 97% full", "09:06 INFO retry"), out)
#' close(out)
#'
#' ox_file_count(log, "error", ignore_case = TRUE)
#' ox_file_search(log, "ERROR", after = 1)
#' ox_file_capture(log, "^(?<time>\\S+) .* (?<used>\\d+)%", types = list(used = as.integer))
#' unlink(log)
#' @export
ox_file_search <- function(files, pattern, negate = FALSE, max = Inf, before = 0, after = 0,
                           encoding = "UTF-8", ...) {
  task <- file_task(pattern, list(...))
  negate <- check_flag(negate, "negate")
  check_line_counts(list(max = max, before = before, after = after))
  files <- as_files(files)
  found <- search_files(files, encoding, task, rust_file_search, negate, max, before, after)
  columns <- c(place_columns(files, found), list(text = found[[4L]][[1L]]))
  if (before > 0 || after > 0) columns$matched <- found[[3L]]
  new_table(columns)
}

#' @rdname ox_file_search
#' @export
ox_file_count <- function(files, pattern, negate = FALSE, encoding = "UTF-8", ...) {
  task <- file_task(pattern, list(...))
  negate <- check_flag(negate, "negate")
  files <- as_files(files)
  counts <- search_files(files, encoding, task, rust_file_count, negate)
  names(counts) <- names(files$labels)
  counts
}

#' @rdname ox_file_search
#' @export
ox_file_capture <- function(files, pattern, types = list(), encoding = "UTF-8", ...) {
  task <- file_task(pattern, list(...))
  check_types(types)
  # A misspelt name should not wait for the end of a long search.
  known <- column_names(task$source, task$flags)
  for (name in setdiff(names(types), known)) abort_group(name, known, "`types` names")
  files <- as_files(files)
  found <- search_files(files, encoding, task, rust_file_capture)
  groups <- convert_columns(structure(found[[4L]], names = known), types)
  columns <- c(place_columns(files, found), groups)
  names(columns) <- make.unique(names(columns), sep = "_")
  new_table(columns)
}

check_line_counts <- function(counts) {
  for (name in names(counts)[!vapply(counts, is_count, NA, least = 0)]) {
    abort("argument", paste0("`", name, "` must be one whole number, 0 or more."))
  }
}

place_columns <- function(files, found) {
  list(file = rep(unname(files$labels), found[[1L]]), line = found[[2L]])
}
