# Says why each string does not match.

# The most distinct strings that are examined, and the time after which no search is started.
EXPLAIN_STRINGS <- 1000L
EXPLAIN_SECONDS <- 3

# `texts` are the alternatives of the pattern. Returns `misses`, `counts` and `notes`, and
# `counts_bytes` if the strings themselves made the positions count bytes.
explain_strings <- function(x, texts, setting, is_valid) {
  # One string that is marked as bytes makes base R read them all so.
  counts_bytes <- setting$dialect != "verbs" && "bytes" %in% Encoding(c(texts, x))
  setting$use_bytes <- setting$use_bytes || counts_bytes
  firsts <- first_copies(x)
  distinct <- which(firsts == seq_along(x) & !is.na(x))
  is_valid <- is_valid && !is.null(or_null(match_ends(texts, setting, setting$options)("")))
  matches <- rep(NA, length(x))
  if (is_valid) matches[distinct] <- detect_in_time(x[distinct], texts, setting)
  unmatched <- first_items(which(!matches), EXPLAIN_STRINGS)
  rows <- describe_misses(x[unmatched], texts, setting)
  element <- which(firsts %in% unmatched[seq_len(nrow(rows))])
  counts <- c(
    elements = length(x), matched = sum(matches[firsts], na.rm = TRUE),
    unmatched = sum(!matches[firsts], na.rm = TRUE), missing = sum(is.na(x)),
    unsearched = sum(is.na(matches[firsts]) & !is.na(x))
  )
  notes <- if (!is_valid) "The pattern is not valid, so `x` was not searched." else c(
    if (counts[["unsearched"]] > 0L) say("unsearched", count = counts[["unsearched"]]),
    if (length(element) < counts[["unmatched"]]) say("unexamined", count = length(element)),
    other_reading_note(x, matches, texts, setting)
  )
  list(
    misses = without_row_names(cbind(element, rows[match(firsts[element], unmatched), ])),
    counts = counts, notes = notes, counts_bytes = if (counts_bytes) TRUE
  )
}

first_items <- function(x, n) x[seq_len(min(length(x), n))]

# For each string, the place of the first that has the same bytes and mark. match() itself refuses
# to compare bytes with text.
first_copies <- function(x) {
  firsts <- seq_along(x)
  for (alike in split(firsts, Encoding(x))) firsts[alike] <- alike[match(x[alike], x[alike])]
  firsts
}

# The chunks grow, so that the first strings get their answers however slow the search is.
in_chunks <- function(x, work) {
  values <- list()
  done <- 0
  while (done < length(x)) {
    some <- x[seq(done + 1, min(length(x), 4 * done + 1))]
    value <- tryCatch(work(some), oxgrep_timeout_error = function(error) NULL)
    if (is.null(value)) break
    values <- c(values, list(value))
    done <- done + length(some)
  }
  values
}

# NA for a string that gets no answer.
detect_in_time <- function(x, texts, setting) {
  search <- new_search(setting)
  as.logical(unlist(in_chunks(x, function(some) search(texts, some))))[seq_along(x)]
}

# ox_view() and the verbs take the same string for a pattern of their own dialect.
other_reading_note <- function(x, matches, text, setting) {
  if (!setting$dialect %in% c("default", "perl") || setting$use_bytes) return(NULL)
  options <- if ("ignore.case" %in% setting$options) "ignore_case"
  tried <- first_items(c(which(!matches), which(matches)), EXPLAIN_STRINGS)
  theirs <- detect_in_time(x[tried], text, new_setting("verbs", options))
  element <- tried[which(theirs != matches[tried])[1]]
  if (is.na(element)) return(NULL)
  say(
    "other_reading", verdict = if (matches[element]) "no match" else "a match", element = element,
    arguments = toString(c(as_typed(text), sprintf("%s = TRUE", options)))
  )
}

# A row for each of the first strings, as far as there is time.
describe_misses <- function(x, texts, setting) {
  search <- new_search(setting)
  search_pieces <- function(pattern, x) search(pattern, x, setdiff(setting$options, "whole_word"))
  followed <- as_utf8(first_items(texts, EXPLAIN_ALTERNATIVES))
  describe <- function(x) {
    stops <- settle(rust_follow_pattern(followed, setting, x, search_pieces))
    found <- vapply(seq_along(x), function(i) {
      describe_place(x[i], stops$position[i], setting$use_bytes)
    }, "")
    list2DF(c(list(text = x), stops, list(found = found), near_misses(x, texts, search, setting)))
  }
  do.call(rbind, c(list(describe(character())), in_chunks(x, describe)))
}

# The characters or bytes from `first` to `last`, made visible. An accent on its own would be drawn
# over its neighbour.
cells_near <- function(text, first, last, use_bytes) {
  codes <- if (use_bytes) as.integer(charToRaw(text)) else code_points(text)[[1]]
  codes <- codes[seq_len(max(min(last, length(codes)) - first + 1L, 0L)) + first - 1L]
  if (use_bytes) codes[codes > 127L] <- -codes[codes > 127L]
  is_accent <- codes %in% 0x300:0x36f
  cells <- replace(visible_cells(codes), is_accent, sprintf("<U+%04X>", codes[is_accent]))
  structure(cells, is_accent = is_accent)
}

# The character at `position` with its accents, or "" at the end.
describe_place <- function(text, position, use_bytes) {
  cells <- cells_near(text, position, position + 4L, use_bytes)
  is_part <- cumsum(!attr(cells, "is_accent") & seq_along(cells) > 1L) == 0L
  paste(cells[is_part], collapse = "")
}
