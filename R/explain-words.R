# Puts tokens into plain words.

GROUP_MEANINGS <- c(
  plain = "start of a group that does not capture",
  ahead = "look-ahead: only if this comes next",
  not_ahead = "look-ahead: only if this does not come next",
  behind = "look-behind: only if this comes just before",
  not_behind = "look-behind: only if this does not come just before",
  atomic = "start of an atomic group, which never gives back what it matched",
  branch_reset = "start of a group whose alternatives share their group numbers",
  condition = "start of a condition: if it holds, match this",
  other = "start of a special group of PCRE2",
  unknown = "start of an unknown kind of group"
)

GROUP_NOUNS <- c(
  ahead = "the look-ahead", not_ahead = "the look-ahead", behind = "the look-behind",
  not_behind = "the look-behind", atomic = "the atomic group",
  branch_reset = "the group with shared numbers", condition = "the condition"
)

ANCHOR_MEANINGS <- c(
  "\\b" = "a word boundary", "\\B" = "not a word boundary",
  "\\<" = "the start of a word", "\\>" = "the end of a word",
  "\\A" = "the start of the string", "\\z" = "the very end of the string",
  "\\Z" = "the end of the string, or just before a final newline",
  "\\G" = "the place where the previous match ended"
)

SPECIAL_ESCAPE_MEANINGS <- c(
  "\\K" = "leave what came before out of the match", "\\R" = "a line break of any kind",
  "\\X" = "a character with its combining marks", "\\C" = "one byte"
)

DIRECTIVE_MEANINGS <- c(
  "(*UCP)" = "let \\w, \\d, \\s, \\b and named classes follow Unicode",
  "(*UTF)" = "read the text as UTF-8",
  "(*SKIP)" = "if the rest fails, search again from here",
  "(*PRUNE)" = "if the rest fails, give up on this starting place",
  "(*COMMIT)" = "if the rest fails, stop searching",
  "(*ACCEPT)" = "end the match here", "(*FAIL)" = "fail", "(*F)" = "fail"
)

CLASS_MEANINGS <- c(
  alnum = "a letter or digit", alpha = "a letter", ascii = "an ASCII character",
  blank = "a space or tab", cntrl = "a control character", digit = "a digit",
  graph = "a visible character", lower = "a lower-case letter", print = "a printable character",
  punct = "a punctuation character", space = "a white-space character",
  upper = "an upper-case letter", word = "a word character", xdigit = "a hexadecimal digit",
  d = "a digit", s = "a white-space character", w = "a word character",
  h = "a horizontal space", v = "a vertical space", n = "a newline"
)

PROPERTY_MEANINGS <- c(
  L = "a letter", Lu = "an upper-case letter", Ll = "a lower-case letter", M = "a combining mark",
  N = "a numeral", Nd = "a digit", P = "a punctuation mark", Pd = "a dash", S = "a symbol",
  Sc = "a currency sign", Z = "a space or separator", C = "a control or unassigned character"
)

CHARACTER_NAMES <- c(
  "8" = "a backspace", "9" = "a tab", "10" = "a newline", "12" = "a form feed",
  "13" = "a carriage return", "27" = "an escape character", "32" = "a space",
  "34" = "a double quote", "92" = "a backslash", "160" = "a no-break space"
)

quote_text <- function(text) {
  sprintf("\"%s\"", visible(text))
}

list_words <- function(words, last = "or") {
  if (length(words) < 2L) {
    return(paste(words, collapse = ""))
  }
  paste(paste(words[-length(words)], collapse = ", "), last, words[length(words)])
}

group_noun <- function(group) {
  if (group$kind == "capture") {
    return(paste("group", group$number))
  }
  if (group$kind %in% names(GROUP_NOUNS)) GROUP_NOUNS[[group$kind]] else "the group"
}

describe_character <- function(codes, noun = "") {
  names <- unname(CHARACTER_NAMES[as.character(codes)])
  ifelse(is.na(names), sprintf("%s\"%s\"", noun, visible_cells(codes)), names)
}

describe_quantifier <- function(token) {
  counts <- format(c(token$min, token$max), scientific = FALSE, trim = TRUE)
  times <- if (token$min == token$max) {
    if (token$min == 1) "once" else sprintf("exactly %s times", counts[1])
  } else if (is.infinite(token$max)) {
    paste(switch(counts[1], "0" = "zero", "1" = "one", counts[1]), "or more times")
  } else if (token$max == 1) {
    "optional"
  } else {
    sprintf("%s to %s times", counts[1], counts[2])
  }
  paste0(
    times, if (token$is_lazy) ", as few as possible",
    if (token$is_possessive) ", never giving any back"
  )
}

describe_flags <- function(on, off, dialect) {
  meanings <- rbind(
    i = c("ignore case", "respect case"),
    m = c("^ and $ match at each line", "^ and $ match only at the ends"),
    s = c(". matches a newline too", ". does not match a newline"),
    x = c("spaces and # comments are ignored", "spaces count"),
    n = c("plain groups do not capture", "plain groups capture"),
    U = c("repeats are lazy", "repeats are greedy"),
    J = c("groups may share a name", "groups may not share a name"),
    r = c("later parts take their text first", "earlier parts take their text first")
  )
  if (dialect$is_tre) meanings["n", ] <- rev(meanings["s", ])
  paste(c(meanings[on, 1], meanings[off, 2]), collapse = ", ")
}

describe_shorthand <- function(text, reader) {
  meaning <- describe_class(text)
  if (text == "\\w") meaning <- paste(meaning, "(letter, digit or \"_\")")
  is_ascii_only <- reader$dialect$name == "perl" && !reader$is_unicode
  if (is_ascii_only && text %in% c("\\w", "\\s")) base::sub("^a", "an ASCII", meaning) else meaning
}

describe_class <- function(text) {
  if (base::grepl("^\\\\[QE]", text)) {
    return(paste("one of", quote_text(base::gsub("^\\\\Q|\\\\E$", "", text))))
  }
  name <- base::gsub("^\\\\[pP]\\{?\\^?|^\\\\|^\\[:\\^?|\\}$|:\\]$", "", text, perl = TRUE)
  if (base::grepl("^\\\\[pP]", text)) {
    meaning <- PROPERTY_MEANINGS[name]
    if (is.na(meaning)) meaning <- paste("a character with the Unicode property", quote_text(name))
  } else {
    meaning <- CLASS_MEANINGS[if (startsWith(text, "\\")) tolower(name) else name]
    if (is.na(meaning)) meaning <- paste("a character of the unknown class", quote_text(name))
  }
  is_negated <- xor(
    base::grepl("^\\\\[A-Z]", text, perl = TRUE), base::grepl("^(\\[:|\\\\[pP]\\{)\\^", text)
  )
  paste0(if (is_negated) "any character but ", meaning)
}

describe_bracket <- function(token) {
  items <- token$items
  words <- describe_character(items$from)
  is_range <- items$kind == "range"
  words[is_range] <- paste(words[is_range], "to", describe_character(items$to[is_range]))
  words[items$kind == "class"] <- vapply(items$text[items$kind == "class"], describe_class, "")
  words <- unique(words)
  if (token$is_negated) {
    return(paste("any character but", list_words(words)))
  }
  if (length(words) == 1L && startsWith(words, "a")) words else paste("one of", list_words(words))
}

# One row for each run of plain text, and for each other token together with its quantifier.
describe_pieces <- function(parsed) {
  tokens <- parsed$tokens
  types <- vapply(tokens, `[[`, "", "type")
  previous <- c("", types)[seq_along(types)]
  is_text <- types == "char" & c(types, "")[-1L] != "quantifier"
  joins_text <- is_text & c(FALSE, is_text)[seq_along(types)]
  is_suffix <- types == "quantifier" & previous %in% c("char", "set", "close", "backref", "special")
  runs <- unname(split(tokens, cumsum(!joins_text & !is_suffix)))
  start <- vapply(runs, function(run) run[[1]]$start, 0L)
  end <- vapply(runs, function(run) run[[length(run)]]$end, 0L)
  pieces <- new_pieces(
    substr(rep(parsed$text, length(runs)), start, end), vapply(runs, describe_run, ""),
    start, vapply(runs, function(run) run[[1]]$depth, 0L)
  )
  pieces[nzchar(pieces$meaning), ]
}

new_pieces <- function(text, meaning, start = 1L, depth = 0L) {
  size <- length(text)
  list2DF(list(
    text = text, meaning = meaning, start = rep_len(start, size), depth = rep_len(depth, size)
  ))
}

describe_run <- function(run) {
  meanings <- unlist(lapply(run, `[[`, "meaning"))
  codes <- unlist(lapply(run, `[[`, "code"))
  if (length(codes) == 1L) {
    meanings <- c(describe_character(codes, "the character "), meanings)
  } else if (length(codes) > 1L) {
    meanings <- paste("the text", quote_text(intToUtf8(codes)))
  }
  needs_perl <- !is.null(unlist(lapply(run, `[[`, "needs_perl")))
  paste0(paste(meanings, collapse = ", "), if (needs_perl) " (only with perl = TRUE)")
}

describe_groups <- function(parsed) {
  field <- function(name) vapply(parsed$groups, `[[`, 0L, name)
  groups <- list2DF(list(
    group = field("number"),
    name = vapply(parsed$groups, function(group) c(group$name, NA_character_)[1], ""),
    text = substr(rep(parsed$text, length(parsed$groups)), field("start"), field("end"))
  ))
  groups[order(groups$group), ]
}
