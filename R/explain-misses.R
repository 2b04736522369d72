# Says why each string does not match.

# The most distinct strings that are examined, and the time after which no search is started.
EXPLAIN_STRINGS <- 1000L
EXPLAIN_SECONDS <- 3

# `texts` are the alternatives of the pattern. Returns `misses`, `counts` and `notes`.
explain_strings <- function(x, texts, dialect, options, is_valid) {
  x <- unname(x)
  search <- new_search(dialect, options)
  distinct <- unique(x[!is.na(x)])
  matches <- rep(NA, length(distinct))
  is_valid <- is_valid && !is.na(search(texts, ""))
  if (is_valid) {
    found <- in_chunks(distinct, function(some) search(texts, some) > 0L)
    matches[seq_along(found)] <- found
  }
  unmatched <- distinct[which(!matches)]
  wanted <- unmatched[seq_len(min(length(unmatched), EXPLAIN_STRINGS))]
  roots <- if (length(wanted) > 0L) progress_roots(texts, dialect, options)
  search <- new_search(dialect, options)
  examined <- in_chunks(wanted, join = rbind, function(some) {
    describe_misses(some, roots, texts, search, dialect, options)
  })
  rows <- rbind(no_misses(), examined)
  element <- which(x %in% rows$text)
  matches <- matches[match(x, distinct)]
  counts <- c(
    elements = length(x), matched = sum(matches, na.rm = TRUE),
    unmatched = sum(!matches, na.rm = TRUE), missing = sum(is.na(x)),
    unsearched = sum(is.na(matches) & !is.na(x))
  )
  list(
    misses = without_row_names(cbind(element, rows[match(x[element], rows$text), ])),
    counts = counts, notes = string_notes(counts, length(element), is_valid)
  )
}

string_notes <- function(counts, explained, is_valid) {
  if (!is_valid) {
    return("The pattern is not valid, so `x` was not searched.")
  }
  c(
    if (counts[["unsearched"]] > 0L) {
      sprintf(paste(
        "%d of the strings got no answer: their search took too long or reached a limit, or base R",
        "rejects their bytes. validEnc() finds those."
      ), counts[["unsearched"]])
    },
    if (explained < counts[["unmatched"]]) {
      sprintf("Only %d of the strings that do not match were examined.", explained)
    }
  )
}

# The chunks grow, so that the first strings get their answers however slow the search is.
in_chunks <- function(x, work, join = c) {
  values <- list()
  done <- 0
  while (done < length(x)) {
    some <- x[seq(done + 1, min(length(x), 4 * done + 1))]
    value <- tryCatch(work(some), oxgrep_timeout_error = function(error) NULL)
    if (is.null(value)) break
    values <- c(values, list(value))
    done <- done + length(some)
  }
  do.call(join, values)
}

# A function that gives the place after the first match of a pattern in each string: 0 if there is
# none, and NA if the search fails. A verb's pattern may have several alternatives.
new_search <- function(dialect, options) {
  deadline <- proc.time()[["elapsed"]] + EXPLAIN_SECONDS
  locate <- if (dialect$name == "verbs") locate_by_verb else locate_by_drop_in
  search <- function(pattern, x, flags = options) {
    if (proc.time()[["elapsed"]] > deadline) abort("timeout", "The search took too long.")
    after <- or_null(locate(pattern, x, flags))
    if (!is.null(after) || length(x) == 1L || is.null(or_null(locate(pattern, "", flags)))) {
      return(rep_len(c(after, NA_integer_), length(x)))
    }
    half <- seq_len(length(x) %/% 2L)
    c(search(pattern, x[half], flags), search(pattern, x[-half], flags))
  }
  search
}

locate_by_verb <- function(pattern, x, flags) {
  flags <- structure(as.list(flag_names %in% flags), names = flag_names)
  after <- ox_locate(x, any_of(pattern, flags, "pattern"))$end + 1L
  replace(after, is.na(after), 0L)
}

# Base R warns of a string that it gives up on, and reports no match.
locate_by_drop_in <- function(pattern, x, flags) {
  is_fixed <- "fixed" %in% flags
  ignore_case <- "ignore.case" %in% flags && !is_fixed || "ignore_case" %in% flags
  perl <- "perl" %in% flags && !is_fixed
  use_bytes <- "useBytes" %in% flags
  if (is_fixed && ignore_case) pattern <- ox_escape(pattern)
  found <- tryCatch(
    regexpr(pattern, x, ignore_case, perl, is_fixed && !ignore_case, use_bytes),
    warning = function(warning) NULL
  )
  if (!is.null(found)) pmax(as.vector(found) + attr(found, "match.length"), 0L)
}

no_misses <- function() {
  list2DF(list(
    text = character(), reached = character(), piece = character(), expected = character(),
    position = integer(), found = character(), near_miss = character(), fix = character()
  ))
}

describe_misses <- function(x, roots, texts, search, dialect, options) {
  stops <- furthest(lapply(roots, follow_pattern, x, search, options))
  places <- .mapply(describe_place, list(x, stops$position), list(dialect$use_bytes))
  cbind(
    list2DF(list(text = x)), stops[c("reached", "piece", "expected", "position")],
    found = unlist(places), near_misses(x, texts, search, options)
  )
}

# The characters or bytes from `first` to `last`, made visible. An accent on its own would be drawn
# over its neighbour.
cells_near <- function(text, first, last, use_bytes) {
  codes <- if (use_bytes) as.integer(charToRaw(text)) else code_points(text)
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
