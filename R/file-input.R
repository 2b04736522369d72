# What the file verbs share: the way from their arguments to Rust, and back to a table.

# What to look for. bridge/src/entry/files/query.rs reads it.
file_query <- function(pattern, flags, record = NULL, across_lines = FALSE, max_each = Inf,
                       under = list()) {
  pattern <- one_source(pattern, flags)
  if (check_flag(across_lines, "across_lines") && !is.null(record)) {
    abort("argument", "Give `record` or `across_lines = TRUE`, not both.")
  }
  check_line_counts(list(max_each = max_each))
  list(
    pattern = pattern, flags = flags, across_lines = across_lines, max_each = max_each,
    record = if (!is.null(record)) one_source(record, list(), "record"), under = as_headings(under)
  )
}

as_headings <- function(under) {
  if (is.null(under)) return(list())
  names <- names(under)
  is_named <- !length(under) || length(setdiff(names, c("", NA))) == length(under)
  if (!is_named || !is.list(under) && !is.character(under)) {
    abort("argument", paste(
      "`under` must be a list of patterns, each with a name of its own,",
      "such as list(section = \"^# (.+)\")."
    ))
  }
  Map(one_source, as.list(under), list(list()), paste0("under$", names, recycle0 = TRUE))
}

check_line_counts <- function(counts) {
  for (name in names(counts)[!vapply(counts, is_count, NA, least = 0)]) {
    abort("argument", paste0("`", name, "` must be one whole number, 0 or more."))
  }
}

# Where to look. `labels` name the inputs in results and conditions. `paths` are for Rust, and NULL
# if only the `connection` can be read.
as_files <- function(files, encoding, glob = NULL, gitignore = FALSE, name = "files") {
  if (inherits(files, "connection")) {
    files <- connection_as_files(files, name)
  } else if (is.character(files) || is.factor(files)) {
    files <- list(labels = structure(as.character(files), names = names(files)))
    if (anyNA(files$labels)) abort("argument", paste0("`", name, "` must not hold NA."))
    files$paths <- system_paths(files$labels)
  } else {
    abort("argument", paste0(
      "`", name, "` must be paths or a connection, not ", describe_type(files), "."
    ))
  }
  if (!is.null(glob) && !is_names(glob)) {
    abort("argument", "`glob` must be one or more strings, such as \"*.log\".")
  }
  check_encoding(encoding, length(files$labels), name)
  gitignore <- check_flag(gitignore, "gitignore")
  c(files, list(encoding = encoding, glob = as.character(glob), gitignore = gitignore))
}

is_names <- function(x) is.character(x) && length(x) > 0L && !anyNA(x) && all(nzchar(x))

system_paths <- function(paths) {
  at_home <- startsWith(paths, "~")
  paths[at_home] <- path.expand(paths[at_home])
  system_text(paths)
}

# UTF-8 on Windows. Elsewhere the locale's bytes, or UTF-8 where it lacks a character.
system_text <- function(text) {
  if (.Platform$OS.type == "windows") return(enc2utf8(text))
  marked <- which(Encoding(text) %in% c("latin1", "UTF-8"))
  utf8 <- enc2utf8(text[marked])
  native <- iconv(utf8, "UTF-8", "")
  text[marked] <- ifelse(is.na(native), utf8, native)
  text
}

# The same for Rust: bridge/src/entry/files/input.rs reads it.
file_reading <- function(files) {
  names <- unique(files$encoding)
  list(
    paths = files$paths, labels = system_text(files$labels),
    read = if (is.null(files$paths)) connection_reader(files),
    encodings = lapply(names, describe_encoding),
    encoding_indices = rep_len(match(files$encoding, names), length(files$labels)),
    glob = files$glob, gitignore = files$gitignore,
    # Tests shrink these two, so that small files have many blocks and can pass the limit.
    block = getOption("oxgrep.test_block_bytes"), longest_unit = getOption("oxgrep.test_line_bytes")
  )
}

# The answer of a Rust file verb, with any fault still in it.
read_files <- function(files, query, entry, ...) {
  if (is.null(files$paths) && !isOpen(files$connection)) {
    on.exit(close(files$connection))
    with_file_errors(open(files$connection, files$mode), files$labels)
  }
  settle(entry(file_reading(files), query, ...))
}

# The settled answer of a Rust file verb that only reads.
search_files <- function(files, query, entry, ...) {
  files <- for_searching(files)
  settle_files(read_files(files, query, entry, ...), files)
}

# A file that was given keeps its label, with that string's encoding.
file_names <- function(read, files) {
  if (!any(read$is_given)) return(read$name)
  replace(read$name, read$is_given, files$labels[read$input[read$is_given]])
}

# Once a folder or an archive stands for other files, only their paths tell the counts apart.
file_counts <- function(answer, files) {
  is_as_given <- all(answer$files$is_given) && length(answer$value) == length(files$labels)
  structure(answer$value, names = if (is_as_given) names(files$labels) else answer$names)
}

# `file`, `line` and then the `columns`. A name that is taken gets a number.
file_table <- function(answer, columns) {
  rows <- answer$value$rows_by_file
  file <- rep(answer$names[rows > 0], rows[rows > 0])
  columns <- c(list(file = file, line = answer$value$line), columns)
  new_table(structure(columns, names = make.unique(names(columns), sep = "_")))
}
