# Mistakes in where a pattern matches: word boundaries, anchors on alternatives, and empty matches.

anchor_mistakes <- function(parsed) {
  visit <- function(node, before, after) {
    if (node$type == "anchor" && node$kind != "not_edge") {
      check <- if (node$kind %in% c("start", "end")) impossible_anchor_mistake else boundary_mistake
      return(findings_of(list(node), check, before, after, parsed))
    }
    if (node$type == "repeat") {
      return(visit(node$body, before, after))
    }
    branches <- if (is_plain_group(node)) node$branches
    unlist(recursive = FALSE, lapply(branches, function(items) {
      inner <- which(!vapply(items, is_one_character, NA))
      unlist(recursive = FALSE, lapply(inner, function(i) {
        visit(items[[i]], c(rev(items[seq_len(i - 1L)]), before), c(items[-seq_len(i)], after))
      }))
    }))
  }
  visit(parsed$root, list(), list())
}

# The characters and sets that can stand first in `nodes`, leaving out optional ones. `turn` is
# rev() when `nodes` run leftwards.
nearest_characters <- function(nodes, turn) {
  node <- Find(function(node) !is_place_test(node) && !matches_empty(node), nodes)
  if (is.null(node) || is_one_character(node)) {
    return(if (!is.null(node)) list(node))
  }
  branches <- if (node$type == "repeat") list(list(node$body)) else node$branches
  unlist(lapply(branches, function(items) nearest_characters(turn(items), turn)), FALSE)
}

# At one end of a pattern, a boundary is meant to keep words away. Beside a symbol it demands one.
boundary_mistake <- function(anchor, before, after, parsed) {
  is_symbol <- function(node) {
    length(node$members) > 0L && !any(node$members %in% c(parsed$word, 32L))
  }
  left <- nearest_characters(before, rev)
  right <- nearest_characters(after, identity)
  if (!has_no_word(c(optional_lead(before), optional_lead(after)), parsed)) {
    return(NULL)
  }
  leads <- anchor$kind != "word_end" && has_no_word(left, parsed)
  trails <- anchor$kind != "word_start" && has_no_word(right, parsed)
  if (leads && !is.null(Find(is_symbol, right))) {
    report_boundary(anchor, Find(is_symbol, right), "before", parsed)
  } else if (trails && !is.null(Find(is_symbol, left))) {
    report_boundary(anchor, Find(is_symbol, left), "after", parsed)
  }
}

optional_lead <- function(nodes) {
  required <- Position(function(node) !is_place_test(node) && !matches_empty(node), nodes)
  nodes[seq_len(min(required - 1L, length(nodes), na.rm = TRUE))]
}

has_no_word <- function(nodes, parsed) {
  takes_word <- function(node) node$type == "backref" || any(node$members %in% parsed$word)
  !any(vapply(nodes, holds_node, NA, takes_word))
}

report_boundary <- function(anchor, symbol, side, parsed) {
  outcome <- if (anchor$kind == "edge") {
    sprintf("matches only where a letter or digit comes directly %s it", side)
  } else {
    "never matches"
  }
  message <- sprintf(
    "%s stands %s %s, which is not a word character, so that %s.",
    as_typed(anchor$text), side, typed_source(parsed, symbol), outcome
  )
  is_letter <- all(base::grepl("\\p{L}", intToUtf8(symbol$members, TRUE), perl = TRUE))
  if (is_letter && parsed$dialect$name == "perl") {
    return(rewrite_mistake(
      "misplaced_boundary", message, parsed$root, paste0("(*UCP)", parsed$text),
      ", so that letters beyond ASCII count as word characters"
    ))
  }
  guards <- if (parsed$dialect$is_tre) c("(^|\\W)", "(\\W|$)") else c("(?<!\\w)", "(?!\\w)")
  advice <- switch(parsed$dialect$name,
    default = ". That adds a group, which takes the neighbouring character into the match",
    verbs = ", or drop the boundaries and use ox_pattern(whole_word = TRUE)",
    ""
  )
  guard <- guards[1L + (side == "after")]
  rewrite_mistake("misplaced_boundary", message, anchor, guard, advice)
}

alternative_mistakes <- function(parsed) {
  choices <- Filter(function(node) {
    is_plain_group(node) && length(node$branches) > 1L && all(lengths(node$branches) > 0L)
  }, parsed$nodes)
  findings_of(choices, loose_alternatives_mistake, parsed)
}

loose_alternatives_mistake <- function(group, parsed) {
  branches <- group$branches
  is_anchor <- function(node, kinds) node$type == "anchor" && node$kind %in% c(kinds, "edge")
  opens <- vapply(branches, function(items) is_anchor(items[[1]], c("start", "word_start")), NA)
  closes <- vapply(branches, function(items) {
    is_anchor(items[[length(items)]], c("end", "word_end"))
  }, NA)
  last <- length(branches)
  if (any(opens[-1L]) || any(closes[-last]) || !(opens[1] || closes[last])) {
    return(NULL)
  }
  bodies <- branches
  if (opens[1]) bodies[[1]] <- bodies[[1]][-1L]
  if (closes[last]) bodies[[last]] <- bodies[[last]][-length(bodies[[last]])]
  if (are_parallel_alternatives(bodies, opens[1] && closes[last], group, parsed)) {
    report_loose_alternatives(group, opens[1], closes[last], parsed)
  }
}

# Whether the alternatives look like a list of values, not like "^ +| +$", which trims two ends.
are_parallel_alternatives <- function(bodies, has_both_anchors, group, parsed) {
  if (any(lengths(bodies) == 0L)) {
    return(FALSE)
  }
  texts <- vapply(bodies, function(items) {
    substr(parsed$text, items[[1]]$start, items[[length(items)]]$end)
  }, "")
  if (!has_both_anchors) {
    are_words <- base::grepl("^(\\\\\\.)?[\\p{L}\\d][\\p{L}\\d ]*$", texts, perl = TRUE)
    return(group$kind == "root" && all(are_words))
  }
  ends <- c(1L, length(bodies))
  is_value <- function(items) {
    first <- nearest_characters(items, identity)
    any(unlist(lapply(first, `[[`, "members")) %in% parsed$word) && !is_wildcard_run(items[[1]])
  }
  uses_word_edges <- group$branches[[1]][[1]]$kind != "start"
  texts[1] != texts[ends[2]] && (uses_word_edges || all(vapply(bodies[ends], is_value, NA)))
}

report_loose_alternatives <- function(group, opens, closes, parsed) {
  items <- unlist(group$branches, recursive = FALSE)
  first <- items[[1]]
  last <- items[[length(items)]]
  inside <- list(
    start = if (opens) first$end + 1L else first$start,
    end = if (closes) last$start - 1L else last$end
  )
  message <- sprintf("\"|\" divides all of %s, so %s.", typed_source(parsed, group), list_words(c(
    if (opens) paste(as_typed(first$text), "holds only for the first alternative"),
    if (closes) paste(as_typed(last$text), "holds only for the last alternative")
  ), "and"))
  grouped <- sprintf("(?:%s)", source_of(parsed, inside))
  rewrite_mistake("loose_alternatives", message, inside, grouped)
}

# Every string has a start and an end, but only the empty one has both in one place.
matches_everything <- function(root) {
  matches_empty(root, "start") || matches_empty(root, "end")
}

empty_match_findings <- function(parsed) {
  root <- parsed$root
  has_text <- any(vapply(parsed$nodes, is_one_character, NA))
  if (!matches_everything(root) || parsed$dialect$whole_word) {
    return(list())
  }
  message <- "The pattern matches every string, because it can match without taking any text."
  if (length(root$branches) > 1L && any(lengths(root$branches) == 0L)) {
    return(list(empty_alternative_mistake(message, parsed)))
  }
  message <- paste(
    message, "That can suit extracting or replacing, but a test for a match is always TRUE."
  )
  if (!has_text || is_meant_to_match_all(parsed)) {
    return(list(message))
  }
  anchor <- lone_anchor(parsed)
  if (is.null(anchor)) {
    return(list(optional_text_mistake(message, parsed)))
  }
  list(mistake("matches_everything", message, sprintf(
    r"-("%s" alone always matches as an alternative. Drop it, or write "\\%s" for the sign.)-",
    anchor$text, anchor$text
  )))
}

# As in "USD|$".
lone_anchor <- function(parsed) {
  branches <- unlist(lapply(parsed$nodes, `[[`, "branches"), recursive = FALSE)
  alone <- unlist(branches[lengths(branches) == 1L], recursive = FALSE)
  Find(function(node) node$text %in% c("^", "$"), of_type(alone, "anchor"))
}

# To take or drop what stands at one end, all up to a separator, white space or "the rest" is an
# idiom. But digits at one end are mostly a test for a number.
is_meant_to_match_all <- function(parsed) {
  runs <- Filter(function(node) node$max > 1, of_type(parsed$nodes, "repeat"))
  members_of <- function(node) unlist(lapply(all_nodes(node), `[[`, "members"))
  is_space <- function(node) all(members_of(node) %in% c(9:13, 32L, 160L))
  is_number <- function(run) all(48:57 %in% members_of(run)) && !97L %in% members_of(run)
  is_up_to <- function(run) isTRUE(run$body$is_negated) || run$body$text %in% c("\\S", "\\D")
  has_run <- function(test) any(vapply(runs, test, NA))
  is_at_end <- !matches_empty(parsed$root) && (!has_run(is_number) || has_run(is_space))
  is_trimming <- all(is_at_end, length(runs) > 0L, !has_run(Negate(is_space)))
  is_cutting <- is.null(lone_anchor(parsed)) && (is_at_end || has_run(is_up_to))
  any(has_run(is_wildcard_run), is_space(parsed$root), is_trimming, is_cutting)
}

empty_alternative_mistake <- function(message, parsed) {
  root <- parsed$root
  texts <- substring(parsed$text, c(1L, root$bars + 1L), c(root$bars - 1L, root$end))
  message <- paste(message, "One \"|\" has nothing beside it.")
  kept <- paste(texts[nzchar(texts)], collapse = "|")
  if (!nzchar(kept)) {
    escaped <- base::gsub("|", "\\|", parsed$text, fixed = TRUE)
    return(rewrite_mistake("matches_everything", message, root, escaped, " to match it"))
  }
  rewrite_mistake("matches_everything", message, root, kept, r"-(. A plain bar is "\\|")-")
}

optional_text_mistake <- function(message, parsed) {
  optional <- Filter(function(node) node$min == 0 && node$max > 0, of_type(parsed$nodes, "repeat"))
  optional <- optional[order(-vapply(optional, function(node) min(node$max, 2), 0))]
  for (node in optional[seq_len(min(length(optional), 10L))]) {
    place <- list(start = node$quantifier_start, end = node$end)
    required <- base::sub("^\\*", "+", base::sub("^\\{0*,", "{1,", source_of(parsed, place)))
    if (startsWith(required, "?")) required <- ""
    root <- read_pattern(replace_source(parsed$text, place, required), parsed$dialect)$root
    if (!matches_everything(root)) {
      advice <- ", which needs at least one character"
      return(rewrite_mistake("matches_everything", message, place, required, advice))
    }
  }
  mistake("matches_everything", message, paste(
    "Make some part of each alternative required, with \"+\" in place of \"*\",",
    "or test whole strings with \"^(...)$\"."
  ))
}
