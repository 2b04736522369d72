# Runs the checks on a parsed pattern. Each check returns a list of findings: a mistake(), or a
# string for a note.

# The checks on the tree recurse.
EXPLAIN_NESTING <- 40L

examine_pattern <- function(parsed) {
  if (!parsed$is_whole) {
    return(list(sprintf(
      "Only the first %d characters were read, and the pattern was not checked for mistakes.",
      EXPLAIN_CHARACTERS
    )))
  }
  if (nesting_of(parsed$tokens) > EXPLAIN_NESTING) {
    note <- "The pattern is nested too deeply to be checked for every mistake."
    return(c(syntax_faults(parsed), set_mistakes(parsed), note))
  }
  parsed$nodes <- all_nodes(parsed$root)
  faults <- syntax_faults(parsed)
  delimiters <- delimiter_mistake(parsed)
  if (!is.null(delimiters)) {
    return(c(faults, list(delimiters)))
  }
  slips <- c(set_mistakes(parsed), token_mistakes(parsed))
  ids <- vapply(c(faults, slips), `[[`, "", "id")
  if ("malformed" %in% ids) {
    return(c(faults, slips))
  }
  parsed$is_runnable <- length(faults) == 0L
  c(
    faults, slips, anchor_mistakes(parsed), alternative_mistakes(parsed),
    if (!any(c("escape_in_set", "lost_backslash") %in% ids)) empty_match_findings(parsed),
    backtracking_findings(parsed), if (parsed$is_runnable) defect_mistakes(parsed)
  )
}

# Repeats of repeats nest as groups do.
nesting_of <- function(tokens) {
  is_quantifier <- vapply(tokens, `[[`, "", "type") == "quantifier"
  stacked <- sum(is_quantifier & c(FALSE, is_quantifier)[seq_along(tokens)])
  max(vapply(tokens, `[[`, 0L, "depth"), 0L) + stacked
}

mistake <- function(id, message, fix, suggestion = NA_character_) {
  list(id = id, message = message, fix = fix, suggestion = suggestion)
}

# A mistake that is fixed by putting `text` in the place of the characters of `node`.
rewrite_mistake <- function(id, message, node, text, advice = "") {
  edit <- list(start = node$start, end = node$end, text = text, advice = advice)
  c(mistake(id, message, NA_character_), list(edit = edit))
}

# Joins the rewrites of each kind into one mistake, so that its suggestion is free of that kind.
merge_rewrites <- function(mistakes, parsed) {
  ids <- vapply(mistakes, `[[`, "", "id")
  is_rewrite <- vapply(mistakes, function(found) !is.null(found$edit), NA)
  kinds <- ifelse(is_rewrite, ids, seq_along(ids))
  unname(lapply(split(mistakes, factor(kinds, unique(kinds))), function(alike) {
    if (is.null(alike[[1]]$edit)) alike[[1]] else join_rewrites(alike, parsed)
  }))
}

join_rewrites <- function(mistakes, parsed) {
  edits <- lapply(mistakes, `[[`, "edit")
  suggestion <- parsed$text
  untouched <- Inf
  for (edit in edits[order(-vapply(edits, `[[`, 0L, "start"))]) {
    if (edit$end < untouched) {
      suggestion <- replace_source(suggestion, edit, edit$text)
      untouched <- edit$start
    }
  }
  if (!parsed$is_valid_text) suggestion <- NA_character_
  fix <- if (isTRUE(nchar(suggestion) <= 70L)) {
    paste("Write", as_typed(suggestion))
  } else {
    changes <- vapply(edits, function(edit) {
      paste(typed_source(parsed, edit), "with", as_typed(edit$text))
    }, "")
    paste("Replace", list_words(first_few(changes), "and"))
  }
  message <- paste(first_few(vapply(mistakes, `[[`, "", "message")), collapse = " ")
  mistake(mistakes[[1]]$id, message, paste0(fix, edits[[1]]$advice, "."), suggestion)
}

first_few <- function(texts) {
  texts <- unique(texts)
  texts[seq_len(min(length(texts), 3L))]
}

replace_source <- function(source, node, text) {
  paste0(substr(source, 1L, node$start - 1L), text, substring(source, node$end + 1L))
}

# The first group of the first match of `form` in `text`, or NA.
first_group <- function(form, text) {
  base::regmatches(text, base::regexec(form, text, perl = TRUE))[[1]][2]
}

# The findings of `check(item, ...)` on each item, where NULL is no finding.
findings_of <- function(items, check, ...) {
  Filter(Negate(is.null), lapply(items, check, ...))
}

mistakes_table <- function(mistakes) {
  columns <- c(id = "id", message = "message", fix = "fix", suggestion = "suggestion")
  table <- list2DF(lapply(columns, function(name) vapply(mistakes, `[[`, "", name)))
  without_row_names(table[!duplicated(table$message), ])
}

ignored_flag_mistakes <- function(options) {
  lapply(intersect(options, c("ignore.case", "perl")), function(flag) {
    fix <- if (flag == "perl") {
      "Drop one of the two."
    } else {
      "Drop fixed = TRUE, and pass the pattern through ox_escape()."
    }
    mistake("ignored_flag", sprintf("%s = TRUE is ignored when fixed = TRUE.", flag), fix)
  })
}

token_mistakes <- function(parsed) {
  c(
    control_character_mistakes(parsed),
    findings_of(of_type(parsed$tokens, "quantifier"), stray_repeat_mistake, parsed),
    missing_minimum_mistakes(parsed),
    space_in_count_mistakes(parsed),
    lost_backslash_mistakes(parsed),
    foreign_boundary_mistakes(parsed)
  )
}

# In an R string "\b" is a backspace and "\1" is U+0001, so the pattern never sees an escape.
control_character_mistakes <- function(parsed) {
  characters <- Filter(function(token) nchar(token$text) == 1L, of_type(parsed$tokens, "char"))
  codes <- vapply(characters, `[[`, 0L, "code")
  # Terminals underline and embolden by striking over: a character, a backspace, a character.
  is_overstrike <- base::grepl("^(\\(?[._]\\)?\b(\\(?[._]\\)?|\\\\1)?\\|?)+$", parsed$text)
  suspects <- c(seq_len(min(length(parsed$groups), 7L)), if (!is_overstrike) 8L)
  wrong <- characters[codes %in% suspects]
  if (length(wrong) == 0L) {
    return(list())
  }
  escapes <- paste0("\\", c(1:7, "b"))[codes[codes %in% suspects]]
  cells <- base::strsplit(parsed$text, "")[[1]]
  cells[vapply(wrong, `[[`, 0L, "start")] <- escapes
  message <- sprintf(
    "In an R string \"%s\" is %s, which is what this pattern looks for. %s needs two backslashes.",
    escapes[1], if (escapes[1] == "\\b") "a backspace character" else "a control character",
    if (escapes[1] == "\\b") "A word boundary" else "A back-reference"
  )
  list(rewrite_mistake("single_backslash", message, parsed$root, paste(cells, collapse = "")))
}

stray_repeat_mistake <- function(token, parsed) {
  if (!token$start %in% parsed$stray_at || !parsed$dialect$is_tre) {
    return(NULL)
  }
  message <- sprintf(
    "%s has nothing before it to repeat, so it is ignored.", typed_source(parsed, token)
  )
  if (token$text != "*" || token$end == nchar(parsed$text)) {
    escaped <- base::gsub("([*+?{}])", "\\\\\\1", token$text)
    return(rewrite_mistake("stray_repeat", message, token, escaped, " to match it as text"))
  }
  advice <- r"-(, or "\\*" for an asterisk. glob2rx() converts a file wildcard such as "*.csv")-"
  rewrite_mistake("stray_repeat", message, token, ".*", advice)
}

missing_minimum_mistakes <- function(parsed) {
  counts <- with_problem(parsed$mistakes, "missing_minimum")
  lapply(Filter(function(count) count$text != "{,}", counts), function(count) {
    token <- Find(function(token) token$start == count$start, parsed$tokens)
    reading <- if (token$type == "quantifier") describe_quantifier(token) else "plain text"
    most <- substr(count$text, 3L, nchar(count$text) - 1L)
    message <- sprintf("\"%s\" is read as \"%s\", not as 0 to %s.", count$text, reading, most)
    rewrite_mistake("missing_minimum", message, count, sprintf("{0,%s}", most))
  })
}

# Escaped angle brackets are common in patterns for markup, so only a pair around words counts.
foreign_boundary_mistakes <- function(parsed) {
  inside <- first_group("^\\\\<((?:[\\w()|+*?-]|\\\\[wd]|\\[[^]^]+\\])+)\\\\>$", parsed$text)
  if (parsed$dialect$is_tre || is.na(inside)) {
    return(list())
  }
  message <- r"-(In Perl syntax "\\<" and "\\>" are the characters < and >, not word edges.)-"
  list(rewrite_mistake(
    "foreign_boundary", message, parsed$root, sprintf("\\b%s\\b", inside),
    ", or drop the two backslashes to match the angle brackets"
  ))
}
