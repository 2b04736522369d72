# Prints why strings do not match.

format_misses <- function(x, n, width) {
  if (is.null(x$counts)) {
    return(NULL)
  }
  copies <- tabulate(first_copies(x$misses$text), nrow(x$misses))
  misses <- cbind(x$misses, others = copies - 1L)[copies > 0L, ]
  use_bytes <- "useBytes" %in% x$options || isTRUE(attr(x, "counts_bytes"))
  shown <- first_rows(misses, n)
  labels <- paste(format(shown$element), "| ")
  lines <- lapply(seq_len(nrow(shown)), function(i) {
    miss <- shown[i, ]
    indent <- strrep(" ", nchar(labels[i]))
    sentences <- c(
      progress_sentence(miss), near_miss_sentence(miss),
      sprintf("The same text is in %s.", count_of(miss$others, "more element"))[miss$others > 0L]
    )
    picture <- point_in_string(miss, use_bytes, width - nchar(indent) - 6L)
    wrapped <- unlist(lapply(sentences, wrap_words, width, indent))
    c("", paste0(c(labels[i], indent), picture), wrapped)
  })
  c(match_summary(x$counts), unlist(lines), rows_left_out(misses, n))
}

count_of <- function(count, noun) sprintf("%d %s%s", count, noun, if (count == 1L) "" else "s")

match_summary <- function(counts) {
  sprintf(
    "The pattern matches %d of %s%s.", counts[["matched"]],
    count_of(counts[["elements"]], "string"),
    if (counts[["missing"]] > 0L) sprintf(" (%d NA)", counts[["missing"]]) else ""
  )
}

# Two lines: the string around the place, and a caret under that.
point_in_string <- function(miss, use_bytes, width) {
  cells <- function(first, last) cells_near(miss$text, max(first, 1L), last, use_bytes)
  before <- rev(cells(miss$position - width - 1L, miss$position - 1L))
  after <- cells(miss$position, miss$position + width + 1L)
  fit <- function(cells, room) {
    fits <- cumsum(screen_width(cells)) <= room
    c(cells[fits], if (!all(fits)) "...")
  }
  room <- max(width - sum(screen_width(after)), width %/% 2L)
  before <- paste(rev(fit(before, room)), collapse = "")
  after <- paste(fit(after, width - screen_width(before)), collapse = "")
  c(paste0(before, after), paste0(strrep(" ", screen_width(before)), "^"))
}

progress_sentence <- function(miss) {
  typed <- function(text) shorten_text(as_typed(text), 60L)
  found <- c(FOUND_NAMES[names(FOUND_NAMES) == miss$found], sprintf("\"%s\"", miss$found))[[1]]
  is_plain <- !nzchar(miss$piece) || miss$expected == paste("the character", quote_text(miss$piece))
  subject <- if (is_plain) "it" else typed(miss$piece)
  need <- paste(subject, "needs", shorten_text(miss$expected, 200L))
  is_at_end <- !nzchar(miss$found)
  if (miss$position == 1L && base::grepl("^(\\((\\?[^)]*?[:>)])?)*$", miss$reached, perl = TRUE)) {
    start <- if (is_at_end) "is empty" else paste("starts with", found)
    return(sprintf("The pattern can start nowhere: %s. The string %s.", need, start))
  }
  sprintf(
    "The pattern gets as far as %s. At character %d, %s, but %s.", typed(miss$reached),
    miss$position, need, if (is_at_end) "the string ends" else paste("finds", found)
  )
}

FOUND_NAMES <- c(
  " " = "a space", "\"" = "a double quote", "\\" = "a backslash", "<\\t>" = "a tab",
  "<\\n>" = "a newline", "<\\r>" = "a carriage return", "<U+00A0>" = "a no-break space",
  "<U+202F>" = "a narrow no-break space", "<U+200B>" = "a zero-width space",
  "<U+FEFF>" = "a byte order mark", "<U+00AD>" = "a soft hyphen"
)

near_miss_sentence <- function(miss) {
  if (!is.na(miss$near_miss)) {
    kinds <- near_miss_kinds()[base::strsplit(miss$near_miss, ", ", fixed = TRUE)[[1]]]
    words <- list_words(vapply(kinds, `[[`, "", "words"), "and")
    sprintf("Near miss: it would match but for %s. Fix: %s.", words, miss$fix)
  }
}
