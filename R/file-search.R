#' Search files, folders and archives
#'
#' These read files of any size a block at a time, on several threads, and keep only what they
#' return. `ox_file_search()` gives the matching lines, and `ox_file_count()` counts them.
#' `ox_file_capture()` turns the groups of each line's first match into columns, and
#' `ox_file_matches()` those of every match.
#'
#' @section More than a line:
#' Each line is searched as the other verbs search a string, without its end. A pattern that needs a
#' line break gets an `oxgrep_line_break_warning`, unless one of these is given:
#'
#' * With `record`, a record starts at each line that matches it, and runs to the next. The lines
#'   before the first are a record too. It is searched as one string with `\n` between its lines,
#'   and takes a line's place in results, counts and context. Its `line` is its first.
#' * With `across_lines = TRUE`, the file is one string, with its line ends as they are. Every match
#'   is counted, and gives a row whose `line` is where it starts. `ox_file_search()` shows the whole
#'   lines that a match touches, and with `negate` the lines that none does.
#'
#' As in any string, `.` matches a line break only with `dot_all = TRUE`, and `^` and `$` hold at
#' inner lines only with `multiline = TRUE`.
#'
#' A line or a record may have 2^30 bytes (1 GB), and so may a file that is searched across lines. A
#' larger file is searched if the pattern lets it be cut where no match can span the cut. Otherwise
#' it raises an `oxgrep_limit_error`.
#'
#' @param files Paths of files, folders or archives, or one connection. [oxgrep-files] tells how
#'   they are read.
#' @param pattern One pattern in the [verbs' syntax][oxgrep-syntax]: a string, an [ox_pattern()], or
#'   stringr's `regex()` or `fixed()`. [ox_any()] makes one of several.
#' @param negate Whether to look for the lines that do not match.
#' @param max The most matching lines to return, from all the files together. Reading stops there.
#' @param before,after How many lines of context to add before and after each matching line.
#' @param encoding The files' encoding, by a name that [iconv()] knows, or one for each of `files`.
#' @param record A pattern for the first line of a record, such as `"^\\d\\d:\\d\\d "`.
#' @param across_lines Whether to search each file as one string.
#' @param under A named list of patterns for headings, from the highest to the lowest. Each adds a
#'   column with the last such heading above the row in its file, or `NA`: the first of its groups
#'   that took part, or else its match. A heading clears those that are listed after it.
#' @param max_each The most rows to take from each file, or the highest count. The rest of the file
#'   is not read.
#' @param glob Which files of a folder or an archive to read, such as `"*.log"`. By default, all.
#' @param gitignore Whether to leave out what the `.gitignore` files of a folder exclude.
#' @param types Functions that convert columns, named after their groups or headings, as in
#'   [ox_capture()].
#' @param ... Flags of [ox_pattern()], by name, such as `ignore_case = TRUE` or
#'   `ignore_accents = TRUE`. They apply to `pattern` alone: for flags on `record` or `under`, give
#'   an [ox_pattern()] there.
#' @return From `ox_file_search()`, a data frame with a row for each matching line, in the order of
#'   the files and their lines. Its columns are `file`, as it was given, `line`, from 1, and `text`,
#'   in UTF-8 and without the line's end. With context, each line still comes once, and the logical
#'   column `matched` is `FALSE` for those that are there as context.
#'
#'   From `ox_file_count()`, a number for each of `files`, with its names. If there is a folder or
#'   an archive among them, it has a number for each file that was read, named by its path.
#'
#'   From `ox_file_capture()`, a data frame of `file`, `line` and the columns that [ox_capture()]
#'   gives for the matching lines.
#'
#'   From `ox_file_matches()`, a data frame with a row for each match: `file`, the `line` where it
#'   starts, its `start` and `end` in characters from the start of that line, the `match`, and its
#'   groups.
#'
#'   The columns of `under` come last. A column whose name is taken gets `_1` added to it. Counts
#'   and line numbers are integers, or doubles if one of them is too large for that.
#' @seealso [ox_file_replace()], and `vignette("files")`.
#' @examples
#' log <- tempfile(fileext = ".log.gz")
#' out <- gzfile(log, "w")
#' writeLines(con = out, c(
#'   "== Monday", "09:00 INFO start", "09:05 ERROR disk 97% full", "  while saving id7 and id8",
#'   "09:06 INFO retry"
#' ))
#' close(out)
#'
#' ox_file_count(log, "error", ignore_case = TRUE)
#' ox_file_search(log, "ERROR", after = 1)
#' ox_file_search(log, "ERROR", record = "^\\d\\d:\\d\\d ")
#' ox_file_capture(log, "^(?<time>\\S+) .* (?<used>\\d+)%", types = list(used = as.integer))
#' ox_file_matches(log, "id(?<id>\\d+)", under = list(day = "^== (.+)"))
#' unlink(log)
#' @export
ox_file_search <- function(files, pattern, negate = FALSE, max = Inf, before = 0, after = 0,
                           encoding = "UTF-8", ..., record = NULL, across_lines = FALSE,
                           under = list(), max_each = Inf, glob = NULL, gitignore = FALSE) {
  query <- file_query(pattern, list(...), record, across_lines, max_each, under)
  negate <- check_flag(negate, "negate")
  check_line_counts(list(max = max, before = before, after = after))
  files <- as_files(files, encoding, glob, gitignore)
  answer <- search_files(files, query, rust_file_search, negate, max, before, after)
  texts <- structure(answer$value$columns, names = c("text", names(query$under)))
  matched <- if (before > 0 || after > 0) answer$value["matched"]
  file_table(answer, c(texts[1L], matched, texts[-1L]))
}

#' @rdname ox_file_search
#' @export
ox_file_count <- function(files, pattern, negate = FALSE, encoding = "UTF-8", ..., record = NULL,
                          across_lines = FALSE, max_each = Inf, glob = NULL, gitignore = FALSE) {
  query <- file_query(pattern, list(...), record, across_lines, max_each)
  negate <- check_flag(negate, "negate")
  files <- as_files(files, encoding, glob, gitignore)
  file_counts(search_files(files, query, rust_file_count, negate), files)
}

#' @rdname ox_file_search
#' @export
ox_file_capture <- function(files, pattern, types = list(), encoding = "UTF-8", ..., record = NULL,
                            across_lines = FALSE, under = list(), max_each = Inf, glob = NULL,
                            gitignore = FALSE) {
  query <- file_query(pattern, list(...), record, across_lines, max_each, under)
  group_table(as_files(files, encoding, glob, gitignore), query, types, is_by_match = FALSE)
}

#' @rdname ox_file_search
#' @export
ox_file_matches <- function(files, pattern, types = list(), encoding = "UTF-8", ..., record = NULL,
                            across_lines = FALSE, under = list(), max_each = Inf, glob = NULL,
                            gitignore = FALSE) {
  query <- file_query(pattern, list(...), record, across_lines, max_each, under)
  group_table(as_files(files, encoding, glob, gitignore), query, types, is_by_match = TRUE)
}

group_table <- function(files, query, types, is_by_match) {
  check_types(types)
  # A misspelt name should not wait for the end of a long search.
  known <- if (length(types)) c(column_names(query$pattern, query$flags), names(query$under))
  for (name in setdiff(names(types), known)) abort_group(name, known, "`types` names")
  answer <- search_files(files, query, rust_file_groups, is_by_match)
  found <- answer$value
  texts <- if (is_by_match) found$columns[-1L] else found$columns
  names(texts) <- c(found$groups, names(query$under))
  match <- if (is_by_match) c(found[c("start", "end")], list(match = found$columns[[1L]]))
  file_table(answer, c(match, convert_columns(texts, types)))
}
