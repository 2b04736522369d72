# Finds how far a pattern gets in strings that it does not match, by searching for longer and
# longer beginnings of it.
#
# A `context` has the `parsed` pattern, `find(text, x)`, which gives the place after a match, and
# the text that comes `before` a beginning and that closes it `after`. The answer has a row for each
# string, and a `score`: the number of pieces that matched.

progress_roots <- function(texts, dialect, options) {
  texts <- texts[seq_len(min(length(texts), EXPLAIN_ALTERNATIVES))]
  lapply(texts, if ("fixed" %in% options) read_literal else read_pattern, dialect)
}

read_literal <- function(source, dialect) {
  codes <- abs(code_points(source))
  codes <- codes[seq_len(min(length(codes), EXPLAIN_CHARACTERS))]
  items <- lapply(seq_along(codes), function(at) {
    list(type = "char", start = at, end = at, code = codes[[at]], text = intToUtf8(codes[[at]]))
  })
  root <- list(type = "group", kind = "root", start = 1L, branches = list(items))
  list(text = intToUtf8(codes), root = root, tokens = list(), dialect = dialect)
}

follow_pattern <- function(parsed, x, search, options) {
  find <- function(text, x) {
    after <- if (nzchar(text)) search(text, x, setdiff(options, "whole_word")) else 1L
    rep_len(replace(after, is.na(after), 0L), length(x))
  }
  context <- list(parsed = parsed, find = find, before = "", after = "", depth = 0L)
  context$is_whole_word <- "whole_word" %in% options
  follow_branches(parsed$root, x, rep(1L, length(x)), context)
}

# For each string, the row of the table in which it got furthest.
furthest <- function(tables) {
  Reduce(function(best, other) {
    is_better <- other$score > best$score |
      other$score == best$score & other$score > 0L & other$position > best$position
    best[is_better, ] <- other[is_better, ]
    best
  }, tables)
}

follow_branches <- function(group, x, position, context) {
  tokens <- context$parsed$tokens
  opener <- Find(function(token) token$type == "open" && token$start == group$start, tokens)
  if (group$kind != "root") {
    context$before <- paste0(context$before, opener$text)
    context$after <- paste0(")", context$after)
  }
  starts <- c(if (group$kind == "root") 1L else opener$end + 1L, group$bars + 1L)
  flags <- Filter(function(token) token$depth == context$depth, of_type(tokens, "flags"))
  stops <- furthest(lapply(seq_len(min(length(starts), EXPLAIN_ALTERNATIVES)), function(i) {
    # Flags hold on into later alternatives.
    earlier <- Filter(function(token) token$start >= starts[1] && token$start < starts[i], flags)
    context$before <- paste(c(context$before, field_of(earlier, "text", "")), collapse = "")
    follow_items(group$branches[[i]], starts[i], x, position, context)
  }))
  if (length(starts) > 1L) {
    is_stuck <- stops$score == 0L
    stops$piece[is_stuck] <- source_of(context$parsed, group)
    stops$expected[is_stuck] <- "one of its alternatives"
  }
  stops
}

# The largest of `low` to `high` for which `spell()` gives a pattern that matches, and where that
# match ends. `low` is known to match up to `position`.
longest_match <- function(spell, low, high, x, position, context) {
  found <- list(count = rep(low, length(x)), position = position)
  if (low >= high || length(x) == 0L) {
    return(found)
  }
  middle <- as.integer(ceiling((low + high) / 2))
  after <- context$find(paste0(context$before, spell(middle), context$after), x)
  is_found <- after > 0L
  more <- longest_match(spell, middle, high, x[is_found], after[is_found], context)
  fewer <- longest_match(spell, low, middle - 1L, x[!is_found], position[!is_found], context)
  merge <- function(all, more, fewer) replace(replace(all, is_found, more), !is_found, fewer)
  Map(merge, found, more, fewer)
}

# The pattern from `start` to the end of `last`. A lazy repeat would stop where it began, with
# nothing after it, so it is made greedy.
greedy_source <- function(parsed, start, last) {
  cells <- base::strsplit(substr(parsed$text, 1L, last$end), "")[[1]]
  is_lazy <- function(token) {
    token$is_lazy && token$end <= last$end && base::grepl(".\\?$", token$text)
  }
  cells[field_of(Filter(is_lazy, of_type(parsed$tokens, "quantifier")), "end", 0L)] <- ""
  is_in_quote <- isTRUE(last$is_quoted) && !endsWith(last$text, "\\E")
  paste(c(cells[seq_along(cells) >= start], if (is_in_quote) "\\E"), collapse = "")
}

follow_items <- function(items, start, x, position, context) {
  spell <- function(count) {
    if (count == 0L) "" else greedy_source(context$parsed, start, items[[count]])
  }
  found <- longest_match(spell, 0L, length(items), x, position, context)
  stops <- new_stops(context, rep("", length(x)), "", position)
  for (count in unique(found$count)) {
    rows <- which(found$count == count)
    inner <- context
    inner$before <- paste0(context$before, spell(count))
    stops[rows, ] <- if (count == length(items)) {
      # Only the edges of a whole word, or a part that was not read, can fail now.
      expected <- if (context$is_whole_word) "a whole word" else "the rest of the pattern"
      new_stops(inner, "", expected, found$position[rows])
    } else {
      item <- items[[count + 1L]]
      # Flags and comments may lie between two items.
      gap <- if (count == 0L) start else items[[count]]$end + 1L
      inner$before <- paste0(inner$before, substr(context$parsed$text, gap, item$start - 1L))
      follow_item(item, x[rows], found$position[rows], inner)
    }
    stops$score[rows] <- stops$score[rows] + sum(!vapply(items[seq_len(count)], is_place_test, NA))
  }
  stops
}

new_stops <- function(context, piece, expected, position) {
  columns <- list(
    reached = context$before, piece = piece, expected = expected, position = position, score = 0L
  )
  list2DF(lapply(columns, rep_len, length(position)))
}

# `item` is the first that fails.
follow_item <- function(item, x, position, context) {
  stops <- new_stops(context, item$text, describe_need(item, context$parsed), position)
  if (is_plain_group(item) && context$depth < EXPLAIN_NESTING) {
    context$depth <- context$depth + 1L
    inside <- follow_branches(item, x, position, context)
    is_better <- inside$score > 0L | length(item$branches) == 1L
    stops[is_better, ] <- inside[is_better, ]
  } else if (item$type == "repeat" && !isTRUE(item$body$is_quoted)) {
    stops <- follow_repeat(item, x, stops, context)
  }
  stops
}

# Counts the rounds that did match, and then looks into the next.
follow_repeat <- function(item, x, stops, context) {
  body <- greedy_source(context$parsed, item$body$start, item$body)
  spell <- function(count) if (count == 0L) "" else sprintf("%s{%d}", body, count)
  found <- longest_match(spell, 0L, as.integer(item$min) - 1L, x, stops$position, context)
  stops$position <- found$position
  for (count in if (is_plain_group(item$body)) unique(found$count)) {
    rows <- which(found$count == count)
    inner <- context
    inner$before <- paste0(context$before, spell(count))
    stops[rows, ] <- follow_item(item$body, x[rows], found$position[rows], inner)
  }
  stops$score <- stops$score + found$count
  stops
}

describe_need <- function(node, parsed) {
  switch(node$type,
    char = describe_character(node$code, "the character "),
    "repeat" = paste0(describe_need(node$body, parsed), ", ", describe_quantifier(node)),
    group = if (length(node$branches) > 1L && is_plain_group(node)) {
      "one of its alternatives"
    } else if (is_look_around(node)) {
      sprintf("a place where %s holds", group_noun(node))
    } else {
      paste("a match for", group_noun(node))
    },
    anchor = if (node$kind == "end" && !"m" %in% node$flags) {
      "the end of the string"
    } else {
      describe_token(node, parsed)
    },
    describe_token(node, parsed)
  )
}
