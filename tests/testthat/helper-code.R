# Writes values and calls as ASCII source code that, unlike deparse(), keeps encoding marks.

as_code <- function(x) {
  if (is.call(x) && is.name(x[[1]])) {
    return(paste0(deparse(x[[1]], backtick = TRUE), "(", arguments_code(as.list(x)[-1]), ")"))
  }
  if (!any(is.character(x), is.list(x), is.factor(x))) {
    return(paste(trimws(deparse(x, width.cutoff = 500)), collapse = " "))
  }
  code <- bare_code(x)
  if (is.null(attributes(x))) return(code)
  sprintf("structure(%s, %s)", code, arguments_code(attributes(x)))
}

arguments_code <- function(arguments) {
  labels <- if (is.null(names(arguments))) character(length(arguments)) else names(arguments)
  labels[nzchar(labels)] <- paste(labels[nzchar(labels)], "= ")
  paste0(labels, vapply(arguments, as_code, ""), collapse = ", ")
}

bare_code <- function(x) {
  attributes(x) <- NULL
  if (is.list(x)) return(sprintf("list(%s)", arguments_code(x)))
  if (!is.character(x) || !length(x)) return(paste(deparse(x), collapse = ""))
  strings <- vapply(utils::head(x, 50), string_code, "")
  if (length(x) == 1) strings[[1]] else sprintf("c(%s)", paste(strings, collapse = ", "))
}

string_code <- function(text) {
  if (is.na(text)) return("NA_character_")
  mark <- Encoding(text)
  by_character <- mark == "UTF-8" && validUTF8(text)
  units <- if (by_character) utf8ToInt(text) else as.integer(charToRaw(text))
  written <- sprintf(if (by_character) "\\U{%x}" else "\\x%02x", units)
  ascii <- units < 128
  written[ascii] <- encodeString(intToUtf8(units[ascii], multiple = TRUE))
  written[units == 34] <- "\\\""
  literal <- paste0("\"", paste(written, collapse = ""), "\"")
  if (by_character || mark == "unknown") return(literal)
  sprintf("`Encoding<-`(%s, \"%s\")", literal, mark)
}
