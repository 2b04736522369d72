# Draws one string with its matches and groups.

VIEW_CHARACTERS <- 400L
VIEW_CONTEXT <- 30L

draw_string <- function(text, spans, theme) {
  if (is.na(text)) {
    return(theme$faint("NA"))
  }
  codes <- code_points(text)
  kept <- characters_to_show(length(codes), spans)
  last <- max(kept, 0L)
  is_late <- spans$start > last + (last == length(codes))
  late_matches <- sum(is_late & spans$group == 0L)
  shown <- spans[!is_late, ]
  shown$end <- pmin(shown$end, last)

  cells <- theme$escape(visible_cells(codes[kept]))
  hidden <- is_invisible(codes[kept])
  cells[hidden] <- theme$invisible(cells[hidden])
  draw <- if (theme$uses_brackets) draw_brackets else draw_colours
  parts <- rbind(draw(cells, kept, shown, theme), gap_notes(kept, length(codes), theme))
  remark <- if (nrow(spans) == 0L) {
    "(no match)"
  } else if (late_matches > 0L) {
    sprintf("(and %d more %s)", late_matches, if (late_matches == 1L) "match" else "matches")
  }
  quote <- theme$faint("\"")
  drawn <- paste(parts$text[order(parts$at)], collapse = "")
  paste(c(paste0(quote, drawn, quote), if (!is.null(remark)) theme$faint(remark)), collapse = " ")
}

# Of a long string, only the start, the end and the surroundings of each highlight's two ends.
characters_to_show <- function(size, spans) {
  if (size <= VIEW_CHARACTERS) {
    return(seq_len(size))
  }
  edges <- sort(unique(c(1L, spans$start, spans$end, size)))
  edges <- edges[seq_len(min(length(edges), VIEW_CHARACTERS))]
  near <- sort(unique(as.vector(outer(-VIEW_CONTEXT:VIEW_CONTEXT, edges, "+"))))
  near <- near[near >= 1L & near <= size]
  near[seq_len(min(length(near), VIEW_CHARACTERS))]
}

# Each drawing function returns parts: `text`, and the place `at` which it sorts. Character i is
# at i, and what stands just before it is at i - 0.5.
gap_notes <- function(kept, size, theme) {
  skipped <- diff(c(kept, size + 1L)) - 1L
  gaps <- which(skipped > 0L)
  data.frame(at = kept[gaps] + 0.75, text = theme$faint(sprintf("<...%d more...>", skipped[gaps])))
}

draw_brackets <- function(cells, kept, spans, theme) {
  marks <- bracket_marks(spans)
  data.frame(at = c(kept, marks$position - 0.5), text = c(cells, marks$text))
}

# The opening and closing marks, in an order that nests them wherever the spans nest. At one
# position a match's marks go by `stage`: a look-behind group closes (0), the match opens (1),
# groups close (2), stand empty (3) and open (4), the match closes (5), and a look-ahead group
# closes (6) or opens (7).
bracket_marks <- function(spans) {
  is_match <- spans$group == 0L
  is_empty <- spans$end < spans$start
  matches <- spans[is_match, ]
  own <- match(spans$match, matches$match)
  lies_before <- !is_empty & spans$end < matches$start[own]
  lies_after <- !is_empty & spans$start > matches$end[own]
  opener <- ifelse(is_match, "[", paste0("{", spans$label, ":"))
  is_lone <- is_empty & !is_match
  opens <- data.frame(
    position = spans$start, match = spans$match,
    stage = ifelse(is_match, 1L, ifelse(lies_after, 7L, ifelse(is_empty, 3L, 4L))),
    extent = -spans$end, group = spans$group, text = paste0(opener, ifelse(is_lone, "}", ""))
  )
  # A group in a look-ahead closes after the later matches that it holds.
  last_held <- findInterval(spans$end, sort(matches$start))
  closes <- data.frame(
    position = spans$end + 1L, match = ifelse(lies_after, last_held, spans$match),
    stage = ifelse(is_match, 5L, ifelse(lies_before, 0L, ifelse(lies_after, 6L, 2L))),
    extent = -spans$start, group = -spans$group, text = ifelse(is_match, "]", "}")
  )
  marks <- rbind(opens, closes[!is_lone, ])
  marks[order(marks$position, marks$match, marks$stage, marks$extent, marks$group), ]
}

draw_colours <- function(cells, kept, spans, theme) {
  # Painting the longest first leaves the innermost on top.
  spans <- spans[order(spans$group > 0L, spans$start - spans$end, spans$group), ]
  top <- integer(length(kept))
  for (i in seq_len(nrow(spans))) {
    top[kept >= spans$start[i] & kept <= spans$end[i]] <- i
  }
  starts_run <- diff(c(-1L, top)) != 0L | diff(c(0L, kept)) != 1L | kept %in% spans$start
  runs <- vapply(split(cells, cumsum(starts_run)), paste, "", collapse = "", USE.NAMES = FALSE)
  top <- top[starts_run]
  runs[top > 0L] <- theme$paint(runs[top > 0L], spans$group[top], spans$match[top])
  empty <- spans[spans$end < spans$start, ]
  bars <- theme$paint(rep("|", nrow(empty)), empty$group, empty$match)
  data.frame(at = c(kept[starts_run], empty$start - 0.5), text = c(runs, bars))
}
