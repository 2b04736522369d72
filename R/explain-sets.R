# Mistakes between square brackets.

set_mistakes <- function(parsed) {
  sets <- Filter(function(token) identical(token$kind, "bracket"), parsed$tokens)
  checks <- list(
    wide_range_mistake, number_range_mistake, accidental_range_mistake, negated_word_mistake,
    pipe_mistake, bare_class_mistake, escape_in_set_mistake
  )
  unlist(lapply(checks, findings_of, items = sets, parsed), recursive = FALSE)
}

# The runs of digits, capitals and small letters.
ALPHANUMERIC_RUNS <- list(48:57, 65:90, 97:122)

alphanumeric_run <- function(codes) {
  rep(1:3, lengths(ALPHANUMERIC_RUNS))[match(codes, unlist(ALPHANUMERIC_RUNS))]
}

wide_range_mistake <- function(set, parsed) {
  items <- set$items
  wide <- which(items$kind == "range" & alphanumeric_run(items$from) < alphanumeric_run(items$to))
  if (length(wide) == 0L) {
    return(NULL)
  }
  first <- items[wide[1], ]
  extras <- setdiff(first$from:first$to, unlist(ALPHANUMERIC_RUNS))
  message <- sprintf(
    "The range %s also holds the punctuation that lies between its ends: %s.",
    as_typed(first$text), as_typed(intToUtf8(extras))
  )
  texts <- as.list(items$text)
  texts[wide] <- lapply(Map(split_range, items$from[wide], items$to[wide]), setdiff, items$text)
  rewrite_mistake("wide_range", message, set, write_bracket(unlist(texts), set$is_negated))
}

# "A-z" means all the letters, and "A-f" means "A-Fa-f".
split_range <- function(from, to) {
  runs <- ALPHANUMERIC_RUNS[alphanumeric_run(from):alphanumeric_run(to)]
  starts <- c(from, vapply(runs[-1], min, 0L))
  ends <- c(vapply(runs[-length(runs)], max, 0L), to)
  if (to >= 97L) ends[ends == 90L] <- max(to - 32L, from)
  paste0(intToUtf8(starts, TRUE), "-", intToUtf8(ends, TRUE))
}

# A set of punctuation may well hold one "|" on purpose.
pipe_mistake <- function(set, parsed) {
  if (!is.na(negated_words(set))) {
    return(NULL)
  }
  items <- set$items <- without_pipe_range(set$items)
  inner <- seq_len(nrow(items))[-c(1L, nrow(items))]
  pipes <- inner[items$text[inner] == "|" & items$text[inner - 1L] != "\\"]
  is_wordy <- items$kind != "char" | (items$from %in% parsed$word & items$from != 95L) |
    items$from > 191L | c(items$text[-1], "") %in% c("d", "s", "w") & items$text == "\\"
  if (length(pipes) < 2L && !any(is_wordy[pipes - 1L] & is_wordy[pipes + 1L])) {
    return(NULL)
  }
  message <- sprintf(
    "In %s, \"|\" does not mean \"or\". A set matches one character, and \"|\" is now a member.",
    typed_source(parsed, set)
  )
  choices <- base::strsplit(paste(items$text, collapse = ""), "|", fixed = TRUE)[[1]]
  are_words <- all(base::grepl("^[\\p{L}\\d _]+$", choices, perl = TRUE))
  text <- if (are_words && any(nchar(choices) > 1L) && !set$is_negated) {
    sprintf("(?:%s)", paste(choices, collapse = "|"))
  } else {
    bracket_without(set, pipes, parsed$dialect)
  }
  rewrite_mistake("pipe_in_set", message, set, text)
}

# In "[.|-|_]" the hyphen is meant as a member, but makes a range from "|" to "|".
without_pipe_range <- function(items) {
  is_pipes <- items$text == "|-|"
  copies <- ifelse(is_pipes, 3L, 1L)
  items <- items[rep(seq_along(copies), copies), ]
  items$text[rep(is_pipes, copies)] <- c("|", "-", "|")
  items
}

# Taking items out must not turn a hyphen into a range.
bracket_without <- function(set, dropped, dialect) {
  texts <- set$items$text[-dropped]
  if (!dialect$is_tre) {
    return(write_bracket(base::sub("^-$", "\\\\-", texts), set$is_negated))
  }
  write_bracket(c(texts[texts != "-"], intersect(texts, "-")), set$is_negated)
}

bare_class_mistake <- function(set, parsed) {
  known <- c(TRE_CLASSES, if (!parsed$dialect$is_tre) c("word", "ascii"))
  bare <- sprintf("\\[:\\^?\\w+:\\](*SKIP)(*FAIL)|:(%s):", paste(known, collapse = "|"))
  body <- substr(set$text, 2L, nchar(set$text) - 1L)
  name <- first_group(bare, body)
  if (is.na(name)) {
    return(NULL)
  }
  message <- sprintf(
    "%s is not %s. Without outer brackets, \":%s:\" is only a list of those characters.",
    typed_source(parsed, set), CLASS_MEANINGS[[name]], name
  )
  text <- sprintf("[%s]", base::gsub(bare, "[:\\1:]", body, perl = TRUE))
  rewrite_mistake("bare_class", message, set, text)
}

# In the default dialect a backslash between brackets is itself. "[\\.]" only gains a member by
# that, which is rarely noticed; these escapes lose their meaning.
escape_in_set_mistake <- function(set, parsed) {
  meant <- if (parsed$dialect$is_tre && base::grepl("\\", set$text, fixed = TRUE)) {
    perl_reading(set, parsed)
  }
  texts <- meant$items$text
  is_lost <- base::grepl("^\\\\[dDsSwWhtnrfpPx]|^\\\\\\]", texts) |
    (texts == "\\-" & seq_along(texts) < length(texts))
  if (!any(is_lost) || !reads_better_as_perl(set, meant, parsed)) {
    return(NULL)
  }
  set$end <- set$start + nchar(meant$text) - 1L
  message <- sprintf(
    "The default dialect has no escapes between square brackets. In %s, %s %s.",
    typed_source(parsed, set), as_typed(texts[is_lost][1]), misreading_of(texts[is_lost][1])
  )
  text <- tre_spelling(meant)
  if (is.na(text)) {
    return(mistake("escape_in_set", message, "Add perl = TRUE."))
  }
  rewrite_mistake("escape_in_set", message, set, text, ", or add perl = TRUE")
}

# The set that Perl would read at the place of one of the default dialect, if any.
perl_reading <- function(set, parsed) {
  records <- syntax_records(substr(parsed$text, set$start, set$end + 200L), new_dialect("perl"))
  at <- Position(function(node) node$type == "set" && node$start == 1L, records)
  if (!is.na(at)) {
    c(records[[at]], list(items = bracket_items(records[field_of(records, "parent", 0L) == at])))
  }
}

# "[/\\]" is complete in the default dialect. Perl would read on to the next "]", which was meant
# only if that "]" closes no set of its own.
reads_better_as_perl <- function(set, meant, parsed) {
  end <- set$start + nchar(meant$text) - 1L
  is_stray <- function(token) token$start == end && token$text == "]"
  end == set$end || any(vapply(parsed$tokens, is_stray, NA))
}

misreading_of <- function(escape) {
  switch(escape,
    "\\]" = "is a backslash and the end of the set",
    "\\-" = "starts a range at the backslash",
    paste("is a backslash and", quote_text(substring(escape, 2L)))
  )
}

# A set of Perl's in the default dialect, or NA if it cannot be said there.
tre_spelling <- function(set) {
  items <- set$items
  classes <- list(
    "\\d" = "0-9", "\\s" = "[:space:]", "\\w" = c("[:alnum:]", "_"), "\\h" = "[:blank:]"
  )
  texts <- unlist(lapply(seq_len(nrow(items)), function(i) {
    ends <- intToUtf8(c(items$from[i], items$to[i]), multiple = TRUE)
    switch(items$kind[i],
      char = ends[1],
      range = paste(ends, collapse = "-"),
      if (startsWith(items$text[i], "[")) items$text[i] else classes[[items$text[i]]]
    )
  }))
  is_unsayable <- items$kind == "class" & !startsWith(items$text, "[") &
    !items$text %in% names(classes)
  if (any(is_unsayable | (items$kind != "class" & items$from == 0L))) {
    return(NA_character_)
  }
  write_tre_bracket(texts, set$is_negated)
}

write_bracket <- function(texts, is_negated) {
  paste0("[", if (is_negated) "^", paste(texts, collapse = ""), "]")
}

# Writes items in the default dialect, where only its place makes "]", "^" or "-" plain.
write_tre_bracket <- function(texts, is_negated) {
  texts <- unique(texts)
  place <- match(texts, c("]", NA, "^", "-"), nomatch = 2L)
  texts <- texts[order(place)]
  if (is_negated || texts[1] != "^") {
    return(write_bracket(texts, is_negated))
  }
  if (length(texts) == 1L) "\\^" else write_bracket(rev(texts), FALSE)
}
