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
  non_atomic_ahead = "start of a look-ahead that can be tried again",
  non_atomic_behind = "start of a look-behind that can be tried again",
  unknown = "start of an unknown kind of group"
)

GROUP_NOUNS <- c(
  ahead = "the look-ahead", not_ahead = "the look-ahead", behind = "the look-behind",
  not_behind = "the look-behind", atomic = "the atomic group",
  branch_reset = "the group with shared numbers", condition = "the condition"
)

ANCHOR_MEANINGS <- c(
  b = "a word boundary", B = "not a word boundary",
  "<" = "the start of a word", ">" = "the end of a word",
  A = "the start of the string", z = "the very end of the string",
  Z = "the end of the string, or just before a final newline",
  G = "the place where the previous match ended"
)

SPECIAL_MEANINGS <- c(
  "\\K" = "leave what came before out of the match", "\\R" = "a line break of any kind",
  "\\X" = "a character with its combining marks, or one emoji", "\\C" = "one byte",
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

PROPERTY_CODES <- c(
  Letter = "L", Uppercase_Letter = "Lu", Lowercase_Letter = "Ll", Mark = "M", Number = "N",
  Decimal_Number = "Nd", Punctuation = "P", Symbol = "S", Currency_Symbol = "Sc", Separator = "Z"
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

describe_flags <- function(token, dialect) {
  letters <- base::strsplit(c(token$letters, "")[1], "")[[1]]
  is_off <- cumsum(letters == "-") > 0L
  on <- setdiff(letters[!is_off], "^")
  reset <- if ("^" %in% letters) c("i", "m", "n", "s", "x")
  off <- setdiff(c(letters[is_off], reset), c(on, "-", "^"))
  meanings <- rbind(
    i = c("ignore case", "respect case"),
    m = c("^ and $ match at each line", "^ and $ match only at the ends"),
    s = c(". matches a newline too", ". does not match a newline"),
    x = c("spaces and # comments are ignored", "spaces count"),
    n = c("plain groups do not capture", "plain groups capture"),
    U = c("repeats are lazy", "repeats are greedy"),
    A = c("ignore accents", "respect accents"),
    J = c("groups may share a name", "groups may not share a name"),
    r = c("later parts take their text first", "earlier parts take their text first")
  )
  if (dialect$is_tre) meanings["n", ] <- rev(meanings["s", ])
  paste(c(meanings[on, 1], meanings[off, 2]), collapse = ", ")
}

describe_token <- function(token, parsed) {
  switch(token$type,
    set = describe_set(token, parsed),
    anchor = describe_anchor(token, parsed$dialect),
    backref = sprintf("the same text that %s matched", target_noun(token$name)),
    special = describe_special(token),
    flags = paste("from here on:", describe_flags(token, parsed$dialect)),
    open = describe_opener(token, parsed$dialect),
    or = if (token$kind == "condition") "otherwise" else "or",
    close = paste("end of", group_noun(token)),
    quantifier = if (token$start %in% parsed$stray_at) {
      "a repeat with nothing before it"
    } else {
      describe_quantifier(token)
    },
    comment = if (base::grepl("#", token$text, fixed = TRUE)) "a comment" else "",
    invalid = {
      mistake <- Find(function(found) found$is_error && found$start == token$start, parsed$mistakes)
      paste("not valid:", describe_problem(mistake$problem, token$text)[1])
    }
  )
}

describe_anchor <- function(token, dialect) {
  is_final <- token$name == "Z" || token$name == "$" && !"m" %in% token$flags
  if (is_final && dialect$name == "verbs") {
    return("the end of the string, or just before a final line break")
  }
  if (token$name %in% names(ANCHOR_MEANINGS)) {
    return(ANCHOR_MEANINGS[[token$name]])
  }
  if ("m" %in% token$flags) {
    return(sprintf("the %s of a line", token$kind))
  }
  if (token$kind == "end" && !dialect$is_tre) {
    return(ANCHOR_MEANINGS[["Z"]])
  }
  sprintf("the %s of the string", token$kind)
}

describe_opener <- function(token, dialect) {
  if (token$kind == "capture") {
    name <- if (nzchar(token$name)) paste(", named", quote_text(token$name))
    return(paste0("start of group ", token$number, name))
  }
  flags <- describe_flags(token, dialect)
  paste0(GROUP_MEANINGS[[token$kind]], if (nzchar(flags)) "; in it: ", flags)
}

describe_special <- function(token) {
  switch(token$kind,
    approximate = "a count of repeats, or of the edits that approximate matching allows",
    reference = if (token$name == "0") {
      "the whole pattern once more"
    } else {
      sprintf("the pattern of %s once more", target_noun(token$name))
    },
    c(SPECIAL_MEANINGS[names(SPECIAL_MEANINGS) == token$text], "a directive to PCRE2")[[1]]
  )
}

target_noun <- function(target) {
  if (base::grepl("^[-+]", target)) {
    return(sprintf("the group at %s from here", visible(target)))
  }
  paste("group", if (base::grepl("^[0-9]+$", target)) target else quote_text(target))
}

describe_set <- function(token, parsed) {
  switch(token$kind,
    none = "a character that no R string can hold",
    bracket = describe_bracket(token),
    dot = paste0(
      if (parsed$dialect$use_bytes) "any byte" else "any character",
      c("", " but a newline", " but a line break")[1L + sum(!c(10L, 13L) %in% token$members)]
    ),
    describe_shorthand(token, parsed)
  )
}

describe_shorthand <- function(token, parsed) {
  meaning <- describe_class(token, token$kind)
  if (token$text == "\\w") meaning <- paste(meaning, "(letter, digit or \"_\")")
  is_ascii <- parsed$dialect$name == "perl" && !parsed$is_unicode && token$text %in% c("\\w", "\\s")
  if (is_ascii) base::sub("^a", "an ASCII", meaning) else meaning
}

describe_class <- function(node, type = node$type) {
  name <- c(node$name, node$text)[1]
  meaning <- switch(type,
    property = PROPERTY_MEANINGS[c(PROPERTY_CODES[names(PROPERTY_CODES) == name], name)[1]],
    shorthand = CLASS_MEANINGS[chartr("DHNSVW", "dhnsvw", name)],
    CLASS_MEANINGS[name]
  )
  if (is.na(meaning)) {
    what <- if (type == "property") "with the Unicode property" else "of the unknown class"
    meaning <- paste("a character", what, quote_text(name))
  }
  is_negated <- if (type == "shorthand") name %in% LETTERS else isTRUE(node$is_negated)
  paste0(if (is_negated) "any character but ", meaning)
}

describe_bracket <- function(token) {
  is_operator <- field_of(token$parts, "type", "") == "set_operator"
  if (!any(is_operator)) {
    return(describe_members(token$items, token$parts, token$is_negated))
  }
  operands <- vapply(split(which(!is_operator), cumsum(is_operator)[!is_operator]), function(i) {
    describe_members(token$items[i, ], token$parts[i], FALSE)
  }, "")
  links <- c("&&" = ", if it is also ", "--" = ", unless it is ")[token$items$text[is_operator]]
  meaning <- paste0(c("", links), operands, collapse = "")
  if (token$is_negated) sprintf("any character but (%s)", meaning) else meaning
}

describe_members <- function(items, parts, is_negated) {
  words <- describe_character(items$from)
  is_range <- items$kind == "range"
  words[is_range] <- paste(words[is_range], "to", describe_character(items$to[is_range]))
  words[items$kind == "class"] <- vapply(parts[items$kind == "class"], function(part) {
    if (part$type != "set") {
      return(describe_class(part))
    }
    sprintf(if (length(parts) > 1L) "(%s)" else "%s", describe_bracket(part))
  }, "")
  words <- unique(words)
  if (is_negated) {
    return(paste("any character but", list_words(words)))
  }
  is_phrase <- length(words) == 1L && base::grepl("^(a|one of)", words)
  if (is_phrase) words else paste("one of", list_words(words))
}
