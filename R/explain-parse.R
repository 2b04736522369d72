# Reads a pattern into tokens and a tree. It accepts anything, so that a malformed pattern can be
# explained too.
#
# A token is a list with `type`, `text`, `start`, `end`, `depth` and `meaning`. The tree's leaves
# are tokens. Its other nodes are a "group", with `branches` (each a list of nodes), and a
# "repeat", with a `body`. Whatever matches one character has `members`: the code points that it
# accepts, out of a small alphabet that stands in for all of Unicode.

# Reading is done in R, a character at a time.
EXPLAIN_CHARACTERS <- 10000L

# `name` is "default", "perl", "fixed" or "verbs". `flags` holds the letters of inline flags.
new_dialect <- function(name, flags = character(), use_bytes = FALSE, whole_word = FALSE) {
  list(
    name = name, is_tre = name == "default", flags = flags, use_bytes = use_bytes,
    whole_word = whole_word
  )
}

verbs_dialect <- function(pattern) {
  options <- pattern_flags(pattern)
  flags <- c("i", "m", "s")[options[c("ignore_case", "multiline", "dot_all")]]
  new_dialect("verbs", flags, whole_word = options[["whole_word"]])
}

parse_pattern <- function(text, dialect, groups_before = 0L) {
  reader <- new_pattern_reader(text, dialect, groups_before)
  tokens <- list()
  while (reader$at <= min(length(reader$codes), EXPLAIN_CHARACTERS)) {
    token <- read_token(reader)
    token$start <- reader$at
    token$end <- reader$at + nchar(token$text) - 1L
    reader$at <- token$end + 1L
    tokens[[length(tokens) + 1L]] <- add_token(reader, token)
  }
  unclosed <- lapply(reader$outer, function(frame) frame$inner_start)
  while (length(reader$outer) > 0L) close_group(reader, reader$at - 1L)
  list(
    text = reader$text, source = text, dialect = dialect, tokens = tokens,
    root = finish_group(reader, reader$at - 1L), unclosed = unlist(unclosed),
    is_whole = reader$at > length(reader$codes), is_valid_text = reader$is_valid_text,
    alphabet = reader$alphabet, groups = reader$closed_groups,
    word = class_members("\\w", reader)
  )
}

new_pattern_reader <- function(text, dialect, groups_before) {
  codes <- code_points(text)
  # An invalid byte is read as the character of that value, as TRE does with useBytes.
  text <- intToUtf8(abs(codes))
  list2env(list(
    text = text, codes = abs(codes), is_valid_text = all(codes > 0L), at = 1L,
    dialect = dialect, flags = dialect$flags, alphabet = probe_alphabet(text),
    is_unicode = dialect$name == "verbs" || base::grepl("^(\\(\\*\\w+\\))*\\(\\*UCP\\)", text),
    group = list(type = "group", kind = "root", start = 1L, body_start = 1L),
    branches = list(), items = list(), outer = list(),
    groups_before = groups_before, groups = groups_before, closed_groups = list(),
    known_members = new.env()
  ))
}

# ASCII, a letter, space and symbol from beyond it, and every character that the pattern names.
probe_alphabet <- function(text) {
  text <- substr(text, 1L, EXPLAIN_CHARACTERS)
  number <- "(?<=\\\\x)[[:xdigit:]]{2}|(?<=\\\\x\\{)[[:xdigit:]]{1,6}"
  named <- strtoi(base::regmatches(text, base::gregexpr(number, text, perl = TRUE))[[1]], 16L)
  codes <- unique(c(1:127, 0xa0, 0xc9, 0xe9, 0x20ac, 0x4e2d, utf8ToInt(text), named))
  as.integer(codes[is_character_code(codes)])
}

is_character_code <- function(codes) {
  !is.na(codes) & codes > 0 & codes <= 0x10ffff & (codes < 0xd800 | codes > 0xdfff)
}

# Adds a token to the tree, and returns it with what its place in the tree tells.
add_token <- function(reader, token) {
  token$depth <- length(reader$outer)
  token$flags <- reader$flags
  switch(token$type,
    open = open_group(reader, token),
    close = close_token(reader, token),
    or = start_branch(reader, token),
    quantifier = repeat_last_item(reader, token),
    flags = {
      reader$flags <- token$new_flags
      token
    },
    comment = token,
    quoted = add_items(reader, token, quoted_characters(reader, token)),
    add_items(reader, token, list(token))
  )
}

add_items <- function(reader, token, items) {
  reader$items <- c(reader$items, items)
  token
}

quoted_characters <- function(reader, token) {
  lapply(seq_along(token$codes), function(i) {
    place <- token$start + 1L + i
    c(character_token(reader, token$codes[i]), start = place, end = place)
  })
}

open_group <- function(reader, token) {
  if (token$kind == "capture") {
    reader$groups <- reader$groups + 1L
    token$number <- reader$groups
    name <- if (is.null(token$name)) "" else sprintf(", named \"%s\"", token$name)
    token$meaning <- sprintf("start of group %d%s", token$number, name)
  }
  frame <- c(mget(c("group", "branches", "items", "flags"), reader), inner_start = token$start)
  reader$outer[[length(reader$outer) + 1L]] <- frame
  reader$group <- list(
    type = "group", kind = token$kind, number = token$number, name = token$name,
    start = token$start, body_start = token$end + 1L, first_number = reader$groups
  )
  reader$branches <- reader$items <- list()
  if (!is.null(token$new_flags)) reader$flags <- token$new_flags
  token
}

close_token <- function(reader, token) {
  if (length(reader$outer) == 0L) {
    if (!reader$dialect$is_tre) {
      return(c(broken_token(")", "a \")\" that closes nothing"), token[c("start", "end", "depth")]))
    }
    return(add_token(reader, c(character_token(reader, 41L), token[c("start", "end")])))
  }
  group <- close_group(reader, token$end)
  token$depth <- token$depth - 1L
  token$meaning <- paste("end of", group_noun(group))
  token
}

close_group <- function(reader, end) {
  group <- finish_group(reader, end)
  reader$groups <- max(reader$groups, group$last_number)
  if (group$kind == "capture") {
    entry <- group[c("number", "name", "start", "end")]
    reader$closed_groups[[length(reader$closed_groups) + 1L]] <- entry
  }
  list2env(reader$outer[[length(reader$outer)]], reader)
  reader$outer[[length(reader$outer)]] <- NULL
  reader$items <- c(reader$items, list(group))
  group
}

finish_group <- function(reader, end) {
  c(reader$group, list(end = end, branches = c(reader$branches, list(reader$items))))
}

start_branch <- function(reader, token) {
  reader$branches[[length(reader$branches) + 1L]] <- reader$items
  reader$items <- list()
  reader$group$bars <- c(reader$group$bars, token$start)
  if (reader$group$kind == "branch_reset") {
    reader$group$last_number <- max(reader$group$last_number, reader$groups)
    reader$groups <- reader$group$first_number
  }
  if (reader$group$kind == "condition") token$meaning <- "otherwise"
  token
}

repeat_last_item <- function(reader, token) {
  last <- length(reader$items)
  if (last == 0L) {
    token$is_stray <- TRUE
    token$meaning <- "a repeat with nothing before it"
    return(token)
  }
  body <- reader$items[[last]]
  reader$items[[last]] <- c(token[c("min", "max", "is_lazy", "is_possessive", "end")], list(
    type = "repeat", body = body, start = body$start, quantifier_start = token$start
  ))
  token
}
