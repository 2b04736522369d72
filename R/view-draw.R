# Draws strings with their matches and groups.
#
# All the strings are drawn at once. They lie on one axis, a few places apart, and each part of the
# drawing has its `text` and the place `at` which it sorts. What stands just before the character
# at i is at i - 0.5.

VIEW_CHARACTERS <- 400L
VIEW_CONTEXT <- 30L

# The `element` of a span is its string's place in `texts`.
draw_strings <- function(texts, spans, theme) {
  codes <- code_points(texts)
  sizes <- lengths(codes)
  origins <- cumsum(sizes + 2) - sizes - 1
  kept <- characters_to_show(sizes, spans)
  last <- vapply(kept, max, 0L, 0L)
  is_late <- spans$start > (last + (last == sizes))[spans$element]
  shown <- spans[!is_late, ]
  shown$start <- origins[shown$element] + shown$start
  shown$end <- origins[shown$element] + pmin(shown$end, last[shown$element])

  places <- rep(origins, lengths(kept)) + unlist(kept)
  cells <- draw_cells(as.integer(unlist(Map(`[`, codes, kept))), theme)
  draw <- if (theme$uses_brackets) draw_brackets else draw_colours
  parts <- rbind(draw(cells, places, shown, theme), gap_notes(places, origins, sizes, theme))
  parts <- parts[order(parts$at), ]
  drawn <- paste_by(parts$text, findInterval(parts$at, origins), length(texts))
  matches <- function(rows) tabulate(spans$element[spans$group == 0L & rows], length(texts))
  quote <- theme$faint("\"")
  lines <- paste0(quote, drawn, quote, remarks(matches(TRUE), matches(is_late), theme))
  replace(lines, is.na(texts), theme$faint("NA"))
}

paste_by <- function(texts, groups, count) {
  vapply(split(texts, factor(groups, seq_len(count))), paste, "", collapse = "", USE.NAMES = FALSE)
}

# Of a long string, only the start, the end and the surroundings of each highlight's two ends.
characters_to_show <- function(sizes, spans) {
  long <- which(sizes > VIEW_CHARACTERS)
  edges <- split(c(spans$start, spans$end), factor(rep(spans$element, 2L), long))
  kept <- lapply(pmin(sizes, VIEW_CHARACTERS), seq_len)
  kept[long] <- Map(function(size, edges) {
    edges <- first_items(sort(unique(c(1L, edges, size))), VIEW_CHARACTERS)
    near <- sort(unique(as.vector(outer(-VIEW_CONTEXT:VIEW_CONTEXT, edges, "+"))))
    first_items(near[near >= 1L & near <= size], VIEW_CHARACTERS)
  }, sizes[long], edges)
  kept
}

draw_cells <- function(codes, theme) {
  distinct <- unique(codes)
  cells <- visible_cells(distinct)
  is_spelt_out <- nchar(cells) > 1L
  cells <- theme$escape(cells)
  cells[is_spelt_out] <- theme$invisible(cells[is_spelt_out])
  cells[match(codes, distinct)]
}

remarks <- function(matches, late, theme) {
  more <- sprintf("(and %d more %s)", late, ifelse(late == 1L, "match", "matches"))
  words <- theme$faint(ifelse(matches == 0L, "(no match)", more))
  ifelse(matches == 0L | late > 0L, paste0(" ", words), "")
}

gap_notes <- function(places, origins, sizes, theme) {
  beyond <- (origins + sizes + 1)[findInterval(places, origins)]
  skipped <- pmin(c(places[-1L], Inf), beyond) - places - 1
  gaps <- which(skipped > 0)
  notes <- theme$faint(sprintf("<...%d more...>", skipped[gaps]))
  data.frame(at = places[gaps] + 0.75, text = notes)
}

draw_brackets <- function(cells, places, spans, theme) {
  marks <- bracket_marks(spans)
  data.frame(at = c(places, marks$position - 0.5), text = c(cells, marks$text))
}

# The opening and closing marks, in an order that nests them wherever the spans nest. At one
# position a match's marks go by `stage`: a look-behind group closes (0), the match opens (1),
# groups close (2), stand empty (3) and open (4), the match closes (5), and a look-ahead group
# closes (6) or opens (7).
bracket_marks <- function(spans) {
  is_match <- spans$group == 0L
  is_empty <- spans$end < spans$start
  matches <- spans[is_match, ]
  own <- match(paste(spans$element, spans$match), paste(matches$element, matches$match))
  lies_before <- !is_empty & spans$end < matches$start[own]
  lies_after <- !is_empty & spans$start > matches$end[own]
  opener <- ifelse(is_match, "[", paste0("{", spans$label, ":"))
  is_lone <- is_empty & !is_match
  opens <- data.frame(
    position = spans$start, match = own,
    stage = ifelse(is_match, 1L, ifelse(lies_after, 7L, ifelse(is_empty, 3L, 4L))),
    extent = -spans$end, group = spans$group, text = paste0(opener, ifelse(is_lone, "}", ""))
  )
  # A group in a look-ahead closes after the later matches that it holds.
  last_held <- findInterval(spans$end, sort(matches$start))
  closes <- data.frame(
    position = spans$end + 1L, match = ifelse(lies_after, last_held, own),
    stage = ifelse(is_match, 5L, ifelse(lies_before, 0L, ifelse(lies_after, 6L, 2L))),
    extent = -spans$start, group = -spans$group, text = ifelse(is_match, "]", "}")
  )
  marks <- rbind(opens, closes[!is_lone, ])
  marks[order(marks$position, marks$match, marks$stage, marks$extent, marks$group), ]
}

draw_colours <- function(cells, places, spans, theme) {
  # Painting the longest first leaves the innermost on top.
  spans <- spans[order(spans$group > 0L, spans$start - spans$end, spans$group), ]
  before <- findInterval(spans$start - 1, places)
  widths <- pmax(findInterval(spans$end, places) - before, 0L)
  top <- integer(length(places))
  top[sequence(widths, before + 1L)] <- rep(seq_along(widths), widths)
  starts_run <- diff(c(-1L, top)) != 0L | diff(c(0L, places)) != 1L | places %in% spans$start
  runs <- paste_by(cells, cumsum(starts_run), sum(starts_run))
  top <- top[starts_run]
  runs[top > 0L] <- theme$paint(runs[top > 0L], spans$group[top], spans$match[top])
  empty <- spans[spans$end < spans$start, ]
  bars <- theme$paint(rep("|", nrow(empty)), empty$group, empty$match)
  data.frame(at = c(places[starts_run], empty$start - 0.5), text = c(runs, bars))
}
