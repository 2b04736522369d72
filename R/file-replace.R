#' Replace the matches in files
#'
#' Writes files of any size again, with the matches in each line replaced, or shows what that would
#' change.
#'
#' Every byte that is not replaced is kept: line ends, a byte order mark, NULs and invalid bytes.
#' New text is written in the file's encoding, and a character that this lacks is an error. In a
#' `record`, each `\n` of the new text is written as the file's own line end.
#'
#' @section What is never rewritten:
#' A binary file, and a zip or tar archive, would be ruined. To name one is an error. In a folder,
#' binary files are left out, and archives are left out with a warning. So are files in bzip2, xz,
#' lzma or zstd, since only gzip can be written.
#'
#' R does not tell a connection's encoding. So a connection that converts its file's text is
#' refused, and if that text is all ASCII, the new text must be too. Give the path and `encoding`
#' instead.
#'
#' @section How files are replaced:
#' Each new file is written beside its target, and none is renamed until all are whole. So an error,
#' an interrupt or a full disk changes no file, and leaves nothing behind. If another program
#' changes a target meanwhile, the call fails and leaves that program's text. A file that is
#' replaced in place and has no change is not touched, and keeps its modification time.
#'
#' A new file has the permissions, the ACL and the extended attributes of the file that it
#' overwrites, and its owner where the system allows. If it overwrites none, it has the permissions
#' of its source, or on Windows those of its folder.
#'
#' If a target is a symbolic link, it stays one, and the file behind it is changed or made. If it
#' has other hard links, those names keep the old text.
#'
#' @inheritParams ox_file_search
#' @param file Paths of files or folders, or one connection. [oxgrep-files] tells how they are read.
#' @param replacement One template, as in [ox_replace()], or literal text in [I()]. Or a function,
#'   which is called with the matches of one block of a file after another, and returns a new text
#'   for each. `NA` is an error, since a file cannot hold it.
#' @param to A path to write for each of `file`. With the same paths, the files are changed in
#'   place, and a gzip file stays one. A folder can only be changed so. Any other `to` is compressed
#'   if it ends in `.gz`, and refused if its name promises another packing, as `.zip` does.
#' @param overwrite Whether `to` may exist already.
#' @param all Whether to replace every match in a line, record or file, and not only the first.
#' @param max_each The most matching lines or records of each file to replace in.
#' @param preview Whether to return the changes and write nothing. `to` is then not needed.
#' @return For each file the number of lines or records that changed, invisibly, named as by
#'   [ox_file_count()]. Across lines, the lines that a match joins count as one.
#'
#'   With `preview = TRUE`, a data frame with a row for each of those: its `file` and `line`, and
#'   its text `before` and `after`.
#' @examples
#' log <- tempfile()
#' writeLines(c("10.1.4.7 GET /", "# no address", "10.9.0.2 GET /about"), log)
#' ox_file_replace(log, "^\\d+\\.\\d+\\.", "x.x.", preview = TRUE)
#' changed <- ox_file_replace(log, "^\\d+\\.\\d+\\.", "x.x.", to = log, overwrite = TRUE)
#' changed
#'
#' # To drop a line, match its end too.
#' ox_file_replace(log, "^#.*\\R", "", log, TRUE, multiline = TRUE, across_lines = TRUE)
#' readLines(log)
#' unlink(log)
#' @export
ox_file_replace <- function(file, pattern, replacement, to, overwrite = FALSE, all = TRUE,
                            encoding = "UTF-8", ..., record = NULL, across_lines = FALSE,
                            max_each = Inf, glob = NULL, gitignore = FALSE, preview = FALSE) {
  query <- file_query(pattern, list(...), record, across_lines, max_each)
  replacement <- as_file_replacement(replacement)
  overwrite <- check_flag(overwrite, "overwrite")
  all <- check_flag(all, "all")
  files <- as_files(file, encoding, glob, gitignore, "file")
  to <- if (!check_flag(preview, "preview")) as_targets(if (!missing(to)) to, files$labels)
  files <- for_replacing(files, to)
  paths <- if (!preview) system_paths(to)
  answer <- read_files(files, query, rust_file_replace, replacement, all, paths, overwrite)
  answer <- settle_files(answer, files, to)
  if (!preview) return(invisible(file_counts(answer, files)))
  file_table(answer, structure(answer$value$columns, names = c("before", "after")))
}

as_file_replacement <- function(replacement) {
  if (is.function(replacement)) return(function(matches) replacement_texts(replacement, matches))
  template <- as_templates(replacement)
  if (length(template) != 1L || is.na(template)) {
    abort("argument", "`replacement` must be one string that is not NA, or a function.")
  }
  template
}

as_targets <- function(to, sources) {
  is_text <- is.character(to) || is.factor(to)
  to <- if (is_text) as.character(to)
  if (!is_text || length(to) != length(sources) || any(to %in% c(NA, ""))) {
    abort("argument", paste(
      "`to` must have a path to write for each of `file`. To change `file` itself, give it again,",
      "with `overwrite = TRUE`. To see the changes first, use `preview = TRUE`."
    ))
  }
  if (length(to) > 1L) check_distinct_targets(to, sources)
  to
}

# Otherwise the text of one source would be lost.
check_distinct_targets <- function(to, sources) {
  real <- function(path) {
    path <- file.path(normalizePath(dirname(path), "/", FALSE), basename(path))
    normalizePath(path, "/", FALSE)
  }
  if (all(to == sources)) return()
  targets <- real(to)
  sources <- real(sources)
  clash <- which(sources != sources[match(targets, targets)])
  if (length(clash)) {
    shared <- quote_path(to[[clash[[1L]]]])
    abort("argument", paste0("`to` has ", shared, " for more than one file."))
  }
}
