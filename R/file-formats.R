#' How the file verbs read files
#'
#' What [ox_file_search()], [ox_file_replace()] and the other file verbs accept, and what they do
#' with a file that is odd or broken.
#'
#' @section Folders:
#' A folder stands for the files beneath it, sorted by the bytes of their paths. Hidden and binary
#' files are left out, and links to folders are not followed.
#'
#' A `glob` is matched with a file's name, or if it has a `/`, with its path within the folder. It
#' can have `*`, `?`, `[a-z]`, `{log,txt}`, and `**` for any number of folders, and it minds case.
#' Of several, any may match. A file that is named in `files` is read whatever the `glob`.
#'
#' A file that is named and cannot be read raises an `oxgrep_file_error`. One that was met in a
#' folder, or a dead link there, gives an `oxgrep_file_warning`, and no other result is lost.
#'
#' @section Compressed files and archives:
#' gzip, bzip2, xz, lzma, zstd, zip and tar are known by their first bytes, and are read as a
#' stream: nothing is unpacked to disk.
#'
#' A zip or tar archive is like a folder, with its members in the order in which they are stored. A
#' member is called `logs.zip/a/b.log`, and can be given by that path. In a folder, an archive is
#' opened only if its name says that it is one, so that spreadsheets and documents are left out. A
#' `glob` takes all the members of an archive that it matches, and else the members that it matches.
#'
#' Data that is cut, corrupt or encrypted counts as a file that cannot be read. An archive inside
#' another is left out with a warning, and so are any bytes after the end of gzip or bzip2 data.
#'
#' @section Text:
#' * LF, CRLF and CR each end a line, and the last line needs no end.
#' * A byte order mark (UTF-8 or UTF-16) overrules `encoding`. It is left out of the text, also at
#'   the start of an inner line, where joining files leaves it. UTF-16 without one is recognised
#'   too, with a warning that names it.
#' * An encoding has the characters that [iconv()] gives it, but `"latin1"` is read as windows-1252,
#'   as R reads strings with that mark. UTF-32 and encodings that shift between scripts can be
#'   searched through a connection, as in `file(path, encoding = "ISO-2022-JP")`.
#' * A NUL or an invalid byte stops nothing. One `oxgrep_encoding_warning` names the first such
#'   lines of each file. Each is one unknown character, which `.` and negated sets match and `\x00`
#'   does not: `"[^\\x01-\\x{10ffff}]"` matches just these. In the result, an invalid byte of a
#'   UTF-8 file is unchanged; a NUL, which R's strings cannot hold, and an invalid byte of any other
#'   encoding become U+FFFD.
#' * A file is binary if its first 8 kB, once unpacked, start as a known format does (RDS, PDF, PNG
#'   and others), are mostly NULs, or have control characters of several kinds throughout.
#' * A file that shrinks while it is read cannot be read. Text that is added meanwhile may be left
#'   out.
#'
#' @section Connections:
#' A connection that is open is read from where it stands, and left open. In text mode it gives the
#' lines that [readLines()] would, without NULs. R may take a cut archive for a short one, so give
#' an archive's path and not an open [gzfile()].
#'
#' One that is not open is read from its start. If it is to a file, its own encoding is honoured.
#' Any other, such as a [url()] or a [pipe()], is read as bytes in `encoding`.
#'
#' @name oxgrep-files
NULL
