# Shows a user's text so that nothing in it is hidden, and nothing acts on the terminal.

# Controls, format characters, spaces other than U+0020, fillers and variation selectors. A table
# gives the same answer in every locale, which iswprint() does not.
INVISIBLE_RANGES <- matrix(ncol = 2, byrow = TRUE, c(
  0x0000, 0x001f, 0x007f, 0x00a0, 0x00ad, 0x00ad, 0x034f, 0x034f, 0x061c, 0x061c,
  0x115f, 0x1160, 0x1680, 0x1680, 0x17b4, 0x17b5, 0x180b, 0x180f, 0x2000, 0x200f,
  0x2028, 0x202f, 0x205f, 0x206f, 0x2800, 0x2800, 0x3000, 0x3000, 0x3164, 0x3164,
  0xd800, 0xdfff, 0xfdd0, 0xfdef, 0xfe00, 0xfe0f, 0xfeff, 0xfeff, 0xffa0, 0xffa0,
  0xfff0, 0xfffb, 0xfffe, 0xffff, 0x1bca0, 0x1bca3, 0x1d173, 0x1d17a, 0xe0000, 0xe0fff
))

# R's escapes for the code points 7 to 13.
CONTROL_ESCAPES <- c("\\a", "\\b", "\\t", "\\n", "\\v", "\\f", "\\r")

UTF8_CHARACTER_OR_BYTE <- paste0(
  "(?s)(?:[\\xc2-\\xdf]|\\xe0[\\xa0-\\xbf]|\\xed[\\x80-\\x9f]|[\\xe1-\\xec\\xee\\xef][\\x80-\\xbf]",
  "|(?:\\xf0[\\x90-\\xbf]|[\\xf1-\\xf3][\\x80-\\xbf]|\\xf4[\\x80-\\x8f])[\\x80-\\xbf])",
  "[\\x80-\\xbf]|."
)

# Writes a tab as <\t>, a no-break space as <U+00A0> and an invalid byte as <0xFF>. The angle
# brackets tell a real tab from the two characters `\t` of a pattern. Keeps NA and names.
visible <- function(x) {
  odd <- which(base::grepl("[^ -~]", x, perl = TRUE, useBytes = TRUE))
  x[odd] <- vapply(x[odd], function(text) {
    paste(visible_cells(code_points(text)), collapse = "")
  }, "")
  x
}

# One string of output for each of `codes`.
visible_cells <- function(codes) {
  cells <- intToUtf8(abs(codes), multiple = TRUE)
  hidden <- is_invisible(codes)
  cells[hidden] <- sprintf("<U+%04X>", abs(codes[hidden]))
  named <- codes %in% 7:13
  cells[named] <- sprintf("<%s>", CONTROL_ESCAPES[codes[named] - 6L])
  cells[codes < 0] <- sprintf("<0x%02X>", -codes[codes < 0])
  cells
}

is_invisible <- function(codes) {
  range <- pmax(findInterval(codes, INVISIBLE_RANGES[, 1]), 1L)
  codes <= INVISIBLE_RANGES[range, 2]
}

# One string as it is typed in R source, quotes included.
as_typed <- function(text) {
  codes <- code_points(text)
  cells <- intToUtf8(abs(codes), multiple = TRUE)
  hidden <- is_invisible(codes)
  forms <- c("\\u%04x", "\\U%08x")[1L + (codes[hidden] > 0xffff)]
  cells[hidden] <- sprintf(forms, abs(codes[hidden]))
  cells[codes %in% 7:13] <- CONTROL_ESCAPES[codes[codes %in% 7:13] - 6L]
  cells[codes < 0] <- sprintf("\\x%02x", -codes[codes < 0])
  quoted <- cells %in% c("\\", "\"")
  cells[quoted] <- paste0("\\", cells[quoted])
  paste0("\"", paste(cells, collapse = ""), "\"")
}

# The characters of one string. An invalid byte counts as one, and is given as minus its value.
code_points <- function(text) {
  if (needs_conversion_to_utf8(text)) text <- enc2utf8(text)
  if (validUTF8(text)) {
    return(utf8ToInt(text))
  }
  bytes <- as.integer(charToRaw(text))
  found <- base::gregexpr(UTF8_CHARACTER_OR_BYTE, text, perl = TRUE, useBytes = TRUE)[[1]]
  sizes <- attr(found, "match.length")
  codes <- bytes[found]
  invalid <- sizes == 1L & codes > 127L
  valid_text <- rawToChar(as.raw(bytes[!rep(invalid, sizes)]))
  codes[!invalid] <- utf8ToInt(valid_text)
  ifelse(invalid, -codes, codes)
}

# enc2utf8() would turn invalid bytes, and all high bytes in the C locale, into text like "<ff>".
needs_conversion_to_utf8 <- function(text) {
  if (Encoding(text) != "unknown") {
    return(Encoding(text) == "latin1")
  }
  !l10n_info()[["UTF-8"]] && !is.na(iconv(text, "", "UTF-8"))
}

# Columns on screen, also where the locale prints a character as <U+00E9>.
screen_width <- function(x) {
  nchar(enc2native(x), "width")
}

pad_right <- function(x, width = max(screen_width(x), 0L)) {
  paste0(x, strrep(" ", pmax(width - screen_width(x), 0L)))
}
