# Makes strings that match a pattern or nearly do, and writes the pattern in Perl's syntax, so
# that two engines can be compared on it.

# Draws from 1..n. The explanation must be the same every time, and leave .Random.seed alone.
new_die <- function() {
  state <- 20011
  function(n) {
    state <<- (state * 48271) %% 2147483647
    floor(state / 2147483647 * n) + 1
  }
}

# Nested repeats multiply, so a sample is cut short after this many nodes.
SAMPLE_STEPS <- 400L

# Shortest first.
sample_subjects <- function(parsed, count = 60L) {
  die <- new_die()
  favourites <- favourite_characters(parsed)
  matches <- replicate(count, {
    sample_match(parsed$root, die, favourites, list2env(list(steps_left = SAMPLE_STEPS)))
  })
  filler <- function() intToUtf8(favourites[replicate(die(2), die(length(favourites)))])
  fillers <- replicate(count, filler())
  subjects <- c(
    matches, paste0(fillers, matches), paste0(matches, fillers), paste0(matches, rev(matches)),
    paste(matches, rev(matches)), paste("b", matches), paste(matches, "b")
  )
  subjects <- unique(subjects[nchar(subjects) <= 200L])
  subjects[order(nchar(subjects))]
}

# A few plain characters and those that the pattern names, so that its parts compete for them.
favourite_characters <- function(parsed) {
  named <- unlist(lapply(parsed$nodes, `[[`, "code"))
  unique(c(utf8ToInt("ab12"), named, 32L))
}

# `state` holds `steps_left`, and the text that each group has captured.
sample_match <- function(node, die, favourites, state) {
  state$steps_left <- state$steps_left - 1L
  if (state$steps_left < 0L) {
    return("")
  }
  sample_all <- function(nodes) {
    paste(vapply(nodes, sample_match, "", die, favourites, state), collapse = "")
  }
  if (is_one_character(node)) {
    members <- sample_members(node$members, favourites)
    return(if (length(members) == 0L) "" else intToUtf8(members[die(length(members))]))
  }
  if (node$type == "repeat") {
    count <- min(node$min + die(3) - 1, node$max, 40)
    return(sample_all(rep(list(node$body), count)))
  }
  if (node$type == "backref") {
    return(get0(paste0("group", node$name), state, inherits = FALSE, ifnotfound = ""))
  }
  text <- if (is_plain_group(node)) sample_all(node$branches[[die(length(node$branches))]]) else ""
  assign(paste0("group", node$number), text, state)
  text
}

sample_members <- function(members, favourites) {
  liked <- members[members %in% favourites]
  if (length(liked) > 0L) {
    return(liked)
  }
  plain <- members[members %in% 32:126]
  if (length(plain) > 0L) plain[seq_len(min(length(plain), 2L))] else members
}

# A pattern of the default dialect as Perl would write it, exact on the probe alphabet.
# `turn` reorders each list of alternatives that has no groups.
perl_spelling <- function(node, parsed, turn) {
  spell <- function(inner) perl_spelling(inner, parsed, turn)
  switch(node$type,
    char = ,
    set = perl_set(node$members),
    anchor = perl_anchor(node$kind, perl_set(parsed$word)),
    backref = sprintf("\\g{%s}", node$name),
    "repeat" = sprintf(
      "(?:%s){%d,%s}%s", spell(node$body), as.integer(node$min),
      if (is.finite(node$max)) node$max else "", if (node$is_lazy) "?" else ""
    ),
    group = {
      branches <- vapply(node$branches, function(items) {
        paste(vapply(items, spell, ""), collapse = "")
      }, "")
      if (!any(vapply(all_nodes(node)[-1L], is_capture, NA))) branches <- turn(branches)
      paste0(if (is_capture(node)) "(" else "(?:", paste(branches, collapse = "|"), ")")
    }
  )
}

perl_set <- function(members) {
  if (length(members) == 0L) {
    return("(?!)")
  }
  members <- sort(members)
  breaks <- diff(members) != 1L
  write <- function(codes) ifelse(codes < 128L, sprintf("\\x%02x", codes), intToUtf8(codes, TRUE))
  ranges <- paste0(write(members[c(TRUE, breaks)]), "-", write(members[c(breaks, TRUE)]))
  write_bracket(ranges, is_negated = FALSE)
}

# In TRE "\\b" holds at both ends of any string.
perl_anchor <- function(kind, word) {
  starts <- sprintf("(?<!%s)(?=%s)", word, word)
  ends <- sprintf("(?<=%s)(?!%s)", word, word)
  edge <- sprintf("(?:\\A|\\z|%s|%s)", starts, ends)
  switch(kind,
    start = "\\A",
    end = "\\z",
    word_start = starts,
    word_end = ends,
    edge = edge,
    not_edge = sprintf("(?!%s)", edge)
  )
}
