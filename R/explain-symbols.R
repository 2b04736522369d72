# Signs that do not mean what their author thought: delimiters, anchors, bare letters and braces.

# "/src/lib/" and "/[0-9]+/" are paths, so slashes count only around an anchor or before flags.
DELIMITED <- paste0(
  "(?sx)^(?|",
  "  r(['\"]) (.+) \\1 ()",
  "| m?(/) ((?:\\\\.|\\[[^]]*\\]|[^/\\\\])++) / (i|g|gi|ig|gm|mg|im|gim|gmi|igm|gs|gu|giu)",
  "| m?([/\\#~%@!'\"`]) (\\^.+ | .*[^\\\\]\\$ | \\\\b.+\\\\b) \\1 ([gimsuxy]{0,4})",
  ")$"
)

delimiter_mistake <- function(parsed) {
  parts <- base::regmatches(parsed$text, base::regexec(DELIMITED, parsed$text, perl = TRUE))[[1]]
  if (length(parts) == 0L) {
    return(NULL)
  }
  flags <- base::strsplit(parts[4], "")[[1]]
  kept <- intersect(flags, if (parsed$dialect$is_tre) "i" else c("i", "m", "s", "x"))
  body <- base::gsub("\\\\(/)|(\\\\.)", "\\1\\2", parts[3], perl = TRUE)
  if (length(kept) > 0L) body <- sprintf("(?%s)%s", paste(kept, collapse = ""), body)
  message <- sprintf(
    "R has no delimiters around a pattern, so it looks for each %s%s as text.",
    as_typed(parts[2]), if (length(flags) > 0L) paste(", and for", as_typed(parts[4])) else ""
  )
  advice <- paste0(
    if (parsed$dialect$is_tre && any(c("m", "x") %in% flags)) {
      r"-(. The flags "(?m)" and "(?x)" need perl = TRUE)-"
    },
    if ("g" %in% flags) ". For every match, use gsub(), gregexpr() or ox_extract_all()", ""
  )
  rewrite_mistake("delimiters", message, parsed$root, body, advice)
}

takes_text <- function(node) {
  if (is_plain_group(node) || identical(node$kind, "atomic")) {
    return(all(vapply(node$branches, function(items) any(vapply(items, takes_text, NA)), NA)))
  }
  is_one_character(node) || node$type == "repeat" && node$min > 0 && takes_text(node$body)
}

# `nodes` stand beside the anchor, from the nearest to the first that takes text.
may_meet_line_break <- function(anchor, nodes, dialect) {
  allows_break <- if (dialect$is_tre) "n" %in% anchor$flags else anchor$name == "$"
  may_break <- function(node) {
    node$type %in% c("backref", "special") || any(node$members %in% c(10L, 13L))
  }
  (allows_break || "m" %in% anchor$flags) && any(vapply(nodes, holds_node, NA, may_break))
}

# "(^|,)" and "(,|$)" are pasted into patterns, and do no harm. "(USD|$)5" does.
is_idle_alternative <- function(anchor, beside, parsed) {
  around <- substr(parsed$text, anchor$start - 1L, anchor$end + 1L)
  firsts <- unlist(lapply(nearest_characters(beside, identity), `[[`, "members"))
  is_price <- all(anchor$name == "$", any(firsts %in% 48:57), !firsts %in% 97:122)
  base::grepl("^([(:|].\\||\\|.\\))$", around) && !is_price
}

impossible_anchor_mistake <- function(anchor, before, after, parsed) {
  is_end <- anchor$name == "$"
  beside <- if (is_end) after else before
  required <- Position(takes_text, beside)
  is_sound <- !anchor$name %in% c("^", "$") || is.na(required) ||
    may_meet_line_break(anchor, beside[seq_len(required)], parsed$dialect)
  if (is_sound || is_idle_alternative(anchor, beside, parsed)) {
    return(NULL)
  }
  message <- sprintf(
    "\"%s\" is %s, but %s must come %s it, so it can never match.", anchor$name,
    paste("the", anchor$kind, "of", if ("m" %in% anchor$flags) "a line" else "the string"),
    typed_source(parsed, beside[[required]]), if (is_end) "after" else "before"
  )
  advice <- sprintf(" to match the sign \"%s\"", anchor$name)
  rewrite_mistake("impossible_anchor", message, anchor, paste0("\\", anchor$name), advice)
}

# In "d{4}" and "w+" a class has lost its backslash. In "https*", "w{3}" and "a+b+c+d+" none has.
lost_backslash_mistakes <- function(parsed) {
  runs <- Filter(function(node) {
    node$max > 1 && node$body$type == "char" && base::grepl("^\\p{L}$", node$body$text, perl = TRUE)
  }, of_type(parsed$nodes, "repeat"))
  signs <- vapply(runs, function(run) run$body$text, "")
  if (length(runs) == 0L || !all(signs %in% c("d", "s", "w", "D", "S", "W"))) {
    return(list())
  }
  lapply(Filter(function(run) has_lost_backslash(run, parsed), runs), function(run) {
    letter <- run$body$text
    message <- sprintf(
      "%s repeats the letter \"%s\". %s is %s.", typed_source(parsed, run), letter,
      as_typed(paste0("\\", letter)), describe_class(list(name = letter), "shorthand")
    )
    rewrite_mistake("lost_backslash", message, run$body, paste0("\\", letter))
  })
}

has_lost_backslash <- function(run, parsed) {
  is_letter_at <- function(at) base::grepl("\\p{L}", substr(parsed$text, at, at), perl = TRUE)
  is_digits <- base::grepl("^d(\\{[2-9]|\\{1,|\\+)", run$text)
  # Beside a class that is written right, only the usual shapes count.
  has_class <- base::grepl("\\\\[dDsSwWb]", parsed$text)
  is_in_word <- is_letter_at(run$start - 1L) || !is_digits && is_letter_at(run$end + 1L) &&
    !base::grepl("^[dsw][+*{]", substring(parsed$text, run$end + 1L))
  is_plain_letter <- base::grepl("^([wW]\\{([23],)?3\\}|D[*{]|[sS]\\{(1,)?2\\})", run$text)
  !is_in_word && !is_plain_letter && (is_digits || endsWith(run$text, "+") || !has_class)
}

space_in_count_mistakes <- function(parsed) {
  braces <- Filter(function(token) {
    startsWith(token$text, "{") && token$start > 1L && !isTRUE(token$is_quoted)
  }, parsed$tokens)
  findings_of(braces, function(brace) {
    rest <- substring(parsed$text, brace$start)
    count <- first_group("^(\\{(?=[^}]*\\h)\\h*(?:\\d+\\h*(?:,\\h*\\d*)?|,\\h*\\d+)\\h*\\})", rest)
    if (is.na(count)) {
      return(NULL)
    }
    message <- sprintf("A count takes no space, so %s is %s.", as_typed(count), switch(
      parsed$dialect$name,
      default = "rejected or misread",
      perl = "plain text to any PCRE2 before release 10.43",
      "plain text"
    ))
    place <- list(start = brace$start, end = brace$start + nchar(count) - 1L)
    text <- base::sub("{,", "{0,", base::gsub("\\h", "", count, perl = TRUE), fixed = TRUE)
    rewrite_mistake("space_in_count", message, place, text)
  })
}
