# Finds repeats that can match one text in exponentially many ways. A backtracking engine tries
# them all before it reports that there is no match.

# The test multiplies square matrices of this size.
BACKTRACKING_POSITIONS <- 120L

backtracking_findings <- function(parsed) {
  loops <- Filter(is_long_loop, of_type(parsed$nodes, "repeat"))
  loop <- Find(is_ambiguous_loop, rev(loops))
  if (is.null(loop) || is_inside_atomic_end(loop, parsed)) {
    return(list())
  }
  cause <- sprintf("%s can match the same text in a great many ways", typed_source(parsed, loop))
  if (!can_backtrack(parsed)) {
    return(list(paste0(
      cause, ". That does no harm here, because this pattern runs without backtracking. With",
      " base R's perl = TRUE it could cause runaway backtracking."
    )))
  }
  if (loop$min <= 1 && base::grepl("^\\)*$", substring(parsed$text, loop$end + 1L))) {
    return(list(paste0(
      cause, ". That does no harm while it ends the pattern, but anything added after it could",
      " cause runaway backtracking."
    )))
  }
  message <- paste0(
    "Runaway backtracking: ", cause, ", and when what follows fails, a backtracking engine tries",
    " them all. A few dozen characters can reach its limit."
  )
  list(backtracking_mistake(message, loop, parsed))
}

# A short count of something short has few ways, however ambiguous it is.
is_long_loop <- function(node) {
  is_unbounded <- function(inner) inner$type == "repeat" && is.infinite(inner$max)
  !is_one_character(node$body) && !node$is_possessive &&
    (node$max >= 20 || (node$max >= 5 && holds_node(node$body, is_unbounded)))
}

is_inside_atomic_end <- function(loop, parsed) {
  holds_node(parsed$root, function(node) {
    identical(node$kind, "atomic") && node$start < loop$start && node$end == loop$end + 1L
  })
}

can_backtrack <- function(parsed) {
  needs_backtracker <- function(node) {
    node$type %in% c("backref", "special") || isTRUE(node$is_possessive) ||
      (node$type == "group" && !is_plain_group(node))
  }
  parsed$dialect$name == "perl" || any(vapply(parsed$nodes, needs_backtracker, NA))
}

# Two walks through the loop that read the same text, part and meet again can be repeated at will.
is_ambiguous_loop <- function(loop) {
  if (written_out_size(loop$body) > 20L * BACKTRACKING_POSITIONS) {
    return(FALSE)
  }
  body <- position_automaton(loop$body)
  size <- length(body$sets)
  if (size == 0L || size > BACKTRACKING_POSITIONS) {
    return(FALSE)
  }
  steps <- body$steps + outer(body$last, body$first)
  alphabet <- unique(unlist(body$sets))
  accepts <- matrix(unlist(lapply(body$sets, function(set) alphabet %in% set)), ncol = size)
  overlap <- crossprod(accepts) > 0
  is_live <- diag(overlap)
  pairs <- reachable_pairs(steps > 0, overlap) & reachable_pairs(t(steps > 0), overlap)
  diag(pairs) <- FALSE
  any(pairs) || any(steps[is_live, is_live] > 1)
}

# The pairs of positions that two walks from one position can reach by reading the same text.
reachable_pairs <- function(steps, overlap) {
  pairs <- diag(nrow(steps)) > 0 & overlap
  repeat {
    wider <- pairs | (crossprod(steps, pairs %*% steps) > 0 & overlap)
    if (identical(wider, pairs)) {
      return(pairs)
    }
    pairs <- wider
  }
}

# Glushkov's automaton, counting ways. `sets` has the members of each position; `first`, `last`,
# `steps` and `empty` count the ways to start, to end, to move on and to match nothing.
position_automaton <- function(node) {
  if (is_plain_group(node)) {
    branches <- lapply(node$branches, function(items) {
      Reduce(automata_in_sequence, lapply(items, position_automaton), empty_automaton())
    })
    return(Reduce(automata_as_choice, branches))
  }
  if (node$type == "repeat" && !node$is_possessive) {
    return(repeated_automaton(position_automaton(node$body), node$min, node$max))
  }
  # Anything else is taken to settle the way, as "\\b" does in "(\\w+\\b ?)+".
  list(sets = list(node$members), first = 1, last = 1, steps = matrix(0), empty = 0)
}

empty_automaton <- function() {
  list(sets = list(), first = numeric(), last = numeric(), steps = matrix(0, 0, 0), empty = 1)
}

automata_as_choice <- function(a, b) {
  in_a <- seq_along(a$sets)
  in_b <- length(in_a) + seq_along(b$sets)
  steps <- matrix(0, length(c(in_a, in_b)), length(c(in_a, in_b)))
  steps[in_a, in_a] <- a$steps
  steps[in_b, in_b] <- b$steps
  list(
    sets = c(a$sets, b$sets), first = c(a$first, b$first), last = c(a$last, b$last),
    steps = steps, empty = min(a$empty + b$empty, 2)
  )
}

automata_in_sequence <- function(a, b) {
  both <- automata_as_choice(a, b)
  both$steps[seq_along(a$sets), length(a$sets) + seq_along(b$sets)] <- outer(a$last, b$first)
  both$first <- pmin(c(a$first, a$empty * b$first), 2)
  both$last <- pmin(c(a$last * b$empty, b$last), 2)
  both$empty <- min(a$empty * b$empty, 2)
  both
}

# Three required and two optional copies show as much ambiguity as more would.
repeated_automaton <- function(body, least, most) {
  rest <- empty_automaton()
  if (is.infinite(most)) {
    rest <- body
    rest$steps <- body$steps + outer(body$last, body$first)
    if (least == 0) rest$empty <- 1
    least <- least - 1
  } else {
    for (copy in seq_len(max(min(most - least, 2), 0))) {
      rest <- automata_in_sequence(body, rest)
      rest$empty <- 1
    }
  }
  Reduce(automata_in_sequence, rep(list(body), max(min(least, 3), 0)), rest, right = TRUE)
}

backtracking_mistake <- function(message, loop, parsed) {
  rewrite <- if (parsed$is_runnable && !parsed$dialect$is_tre) safe_rewrite(loop, parsed)
  if (!is.null(rewrite)) {
    advice <- ", which tries far fewer ways. It found the same matches in a small sample"
    return(rewrite_mistake("backtracking", message, loop, rewrite, advice))
  }
  mistake("backtracking", message, paste0(
    "Let each character match in one way only: make the alternatives differ in their first ",
    "character, and end each round with a required separator, as in \"([^,]*,)+\". Or ",
    if (parsed$dialect$is_tre) "add perl = TRUE and ",
    "put the repeat in an atomic group, \"(?>...)\", if what follows needs none of its text."
  ))
}

# The first rewrite of the loop that is not ambiguous and finds the same matches in a sample.
safe_rewrite <- function(loop, parsed) {
  subjects <- sample_subjects(parsed)
  subjects <- subjects[nchar(subjects) <= 16L]
  flags <- sprintf("\\1(?%s)", paste(parsed$dialect$flags, collapse = ""))
  spans <- function(text) {
    text <- base::sub("^((?:\\(\\*[A-Z_]+\\))*)", flags, text, perl = TRUE)
    lapply(pcre_answers(text, subjects), function(answer) {
      if (is.matrix(answer)) answer[1, ] else answer
    })
  }
  expected <- spans(parsed$text)
  is_known <- !vapply(expected, identical, NA, NA)
  Find(function(rewrite) {
    loops <- of_type(all_nodes(read_pattern(rewrite, parsed$dialect)$root), "repeat")
    any(is_known) && is.null(Find(is_ambiguous_loop, Filter(is_long_loop, loops))) &&
      identical(spans(replace_source(parsed$text, loop, rewrite))[is_known], expected[is_known])
  }, loop_rewrites(loop, parsed))
}

loop_rewrites <- function(loop, parsed) {
  text <- source_of(parsed, loop)
  inner <- Filter(function(node) node$max > 1, of_type(all_nodes(loop$body), "repeat"))
  edit <- function(node, new) {
    place <- list(start = node$start - loop$start + 1L, end = node$end - loop$start + 1L)
    replace_source(text, place, new)
  }
  body <- source_of(parsed, loop$body)
  inner <- inner[seq_len(min(length(inner), 5L))]
  c(
    if (is.infinite(loop$max)) paste0(body, if (loop$min == 0) "?"),
    vapply(inner, function(node) edit(node, paste0(source_of(parsed, node), "+")), ""),
    vapply(inner, function(node) edit(node, source_of(parsed, node$body)), ""),
    paste0(text, "+")
  )
}
