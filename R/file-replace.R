#' Replace the matches in a file
#'
#' Writes a file of any size again, with the matches in each line replaced. It reads what
#' [ox_file_search()] reads.
#'
#' Every byte that is not replaced is kept: line ends, a byte order mark, NULs and invalid bytes.
#' New text is written in the file's encoding, and a character that this lacks is an error.
#'
#' The new file is written beside `to` and renamed at the end, so an error, an interrupt or a full
#' disk leaves `to` as it was, and nothing else behind. It has the permissions of the file that it
#' overwrites, or else those of `file`. If `to` is a symbolic link, the file behind it changes. If
#' another program changes `to` meanwhile, the call fails and leaves that program's text.
#'
#' @inheritParams ox_file_search
#' @param file A path, or a connection.
#' @param replacement One template, as in [ox_replace()], or literal text in [I()]. Or a function,
#'   which is called with the matches of one block of the file after another, and returns a new text
#'   for each. `NA` is an error, since a file cannot hold it.
#' @param to The path to write, which may be `file` itself. It is compressed if it ends in `.gz`, or
#'   is a gzip file that is being changed in place. bzip2 and xz cannot be written.
#' @param overwrite Whether `to` may exist already.
#' @param all Whether to replace every match in a line, and not only the first.
#' @return The number of lines that changed, invisibly.
#' @examples
#' log <- tempfile()
#' writeLines(c("10.1.4.7 GET /", "# no address", "10.9.0.2 GET /about"), log)
#' changed <- ox_file_replace(log, "^\\d+\\.\\d+\\.", "x.x.", to = log, overwrite = TRUE)
#' changed
#' readLines(log)
#' unlink(log)
#' @export
ox_file_replace <- function(file, pattern, replacement, to, overwrite = FALSE, all = TRUE,
                            encoding = "UTF-8", ...) {
  task <- file_task(pattern, list(...))
  replacement <- as_file_replacement(replacement)
  overwrite <- check_flag(overwrite, "overwrite")
  all <- check_flag(all, "all")
  files <- as_files(file, "file")
  if (length(files$labels) != 1L) abort("argument", "`file` must be one path, or a connection.")
  if (missing(to) || !is.character(to) || length(to) != 1L || to %in% c(NA, "")) {
    abort("argument", "`to` must be the path to write. To change `file` itself, give that path.")
  }
  to <- as.character(to)
  answer <- read_files(
    files, encoding, task, rust_file_replace, replacement, all, system_paths(to), overwrite
  )
  invisible(file_value(answer, files$labels, to))
}

as_file_replacement <- function(replacement) {
  if (is.function(replacement)) return(function(matches) replacement_texts(replacement, matches))
  template <- as_templates(replacement)
  if (length(template) != 1L || is.na(template)) {
    abort("argument", "`replacement` must be one string that is not NA, or a function.")
  }
  template
}
