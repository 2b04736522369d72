# Shows a user's text so that nothing in it is hidden, and nothing acts on the terminal.

# Writes a tab as <\t>, a no-break space as <U+00A0> and an invalid byte as <0xFF>. Keeps NA and
# names.
visible <- function(x) {
  odd <- which(base::grepl("[^ -~]", x, perl = TRUE, useBytes = TRUE))
  if (length(odd) > 0L) x[odd] <- settle(rust_visible(as_utf8(x[odd]), FALSE))
  x
}

quote_text <- function(x) sprintf("\"%s\"", visible(x))

# As it is typed in R source, quotes included.
as_typed <- function(x) settle(rust_visible(as_utf8(x), TRUE))

# The characters of each string. An invalid byte counts as one, and is given as minus its value.
code_points <- function(x) settle(rust_code_points(as_utf8(x)))

# One string of output for each of `codes`.
visible_cells <- function(codes) settle(rust_visible_cells(codes))

# Columns on screen, also where the locale prints a character as <U+00E9>.
screen_width <- function(x) {
  nchar(enc2native(x), "width")
}

pad_right <- function(x, width = max(screen_width(x), 0L)) {
  paste0(x, strrep(" ", pmax(width - screen_width(x), 0L)))
}
