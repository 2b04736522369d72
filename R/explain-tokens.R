# Reads the next token of a pattern. Perl syntax in the default dialect is read as Perl would read
# it, since that is what its author meant, and is marked with `needs_perl`.

read_token <- function(reader) {
  code <- reader$codes[reader$at]
  symbol <- intToUtf8(code)
  if ("x" %in% reader$flags && symbol %in% c(" ", "\t", "\n", "\r", "#")) {
    return(read_layout(reader))
  }
  switch(symbol,
    "\\" = read_escape(reader),
    "[" = read_bracket(reader),
    "(" = read_opener(reader),
    ")" = list(type = "close", text = ")"),
    "|" = list(type = "or", text = "|", meaning = "or"),
    "." = dot_token(reader),
    "^" = ,
    "$" = line_anchor_token(reader, symbol),
    "*" = ,
    "+" = ,
    "?" = ,
    "{" = read_quantifier(reader),
    character_token(reader, code)
  )
}

# What `form` matches at the reader's place, then its groups. Empty if it does not match.
look_at <- function(reader, form) {
  rest <- substr(reader$text, reader$at, reader$at + EXPLAIN_CHARACTERS)
  first_groups(paste0("(?s)^(?:", form, ")"), rest)
}

first_groups <- function(form, text) {
  found <- base::regexpr(form, text, perl = TRUE)
  if (found < 0L) {
    return(character())
  }
  starts <- c(found, attr(found, "capture.start"))
  sizes <- c(attr(found, "match.length"), attr(found, "capture.length"))
  substring(text, starts, starts + sizes - 1L)
}

read_layout <- function(reader) {
  text <- look_at(reader, "[ \\t\\n\\r]+|#[^\\n]*")
  list(type = "comment", text = text, meaning = if (startsWith(text, "#")) "a comment" else "")
}

character_token <- function(reader, code, text = intToUtf8(code)) {
  members <- if ("i" %in% reader$flags) with_other_case(code) else code
  list(type = "char", text = text, code = code, members = members)
}

with_other_case <- function(codes) {
  text <- intToUtf8(codes[is_character_code(codes) & codes < 0xfffe])
  unique(c(codes, utf8ToInt(tolower(text)), utf8ToInt(toupper(text))))
}

broken_token <- function(text, meaning) {
  list(type = "broken", text = text, meaning = meaning)
}

dot_token <- function(reader) {
  takes_newline <- if (reader$dialect$is_tre) !"n" %in% reader$flags else "s" %in% reader$flags
  list(
    type = "set", kind = "dot", text = ".",
    members = setdiff(reader$alphabet, if (!takes_newline) 10L),
    meaning = paste0(
      if (reader$dialect$use_bytes) "any byte" else "any character",
      if (!takes_newline) " but a newline"
    )
  )
}

line_anchor_token <- function(reader, symbol) {
  kind <- if (symbol == "^") "start" else "end"
  by_line <- "m" %in% reader$flags
  meaning <- paste("the", kind, if (by_line) "of a line" else "of the string")
  if (kind == "end" && !by_line && !reader$dialect$is_tre) {
    meaning <- paste0(meaning, ", or just before a final newline")
  }
  list(type = "anchor", kind = kind, text = symbol, meaning = meaning)
}

read_quantifier <- function(reader) {
  parts <- look_at(reader, "([*+?]|\\{(\\d*)(,?)(\\d*)\\})([?+]?)")
  lacks_minimum <- length(parts) > 0L && base::grepl("^\\{[,}]", parts[1])
  if (length(parts) == 0L || (lacks_minimum && !reads_open_bound(reader, parts))) {
    return(read_odd_brace(reader))
  }
  bounds <- switch(parts[2],
    "*" = c(0, Inf),
    "+" = c(1, Inf),
    "?" = c(0, 1),
    counted_bounds(parts[3], parts[4], parts[5], reader$dialect)
  )
  token <- list(
    type = "quantifier", text = parts[1], min = bounds[1], max = bounds[2],
    is_lazy = xor(parts[6] == "?", "U" %in% reader$flags), is_possessive = parts[6] == "+"
  )
  if (token$is_possessive && reader$dialect$is_tre) token$needs_perl <- "a possessive repeat"
  c(token, meaning = describe_quantifier(token))
}

# `{,n}` is a repeat in TRE and in the verbs. To PCRE2 before 10.43 it is plain text.
reads_open_bound <- function(reader, parts) {
  if (reader$dialect$is_tre) {
    return(nzchar(parts[4]))
  }
  nzchar(parts[5]) && (reader$dialect$name == "verbs" || base::grepl("^a{,2}$", "a", perl = TRUE))
}

counted_bounds <- function(low, comma, high, dialect) {
  if (!nzchar(low) && dialect$is_tre) {
    most <- max(as.numeric(high), 1, na.rm = TRUE)
    return(if (most == 1) c(1, 1) else c(0, most + 1))
  }
  least <- max(as.numeric(low), 0, na.rm = TRUE)
  c(least, if (!nzchar(comma)) least else if (nzchar(high)) as.numeric(high) else Inf)
}

read_odd_brace <- function(reader) {
  if (!reader$dialect$is_tre) {
    return(character_token(reader, 123L))
  }
  text <- look_at(reader, "\\{[-+~#<\\d ,ids]*\\}")
  if (length(text) == 0L || !base::grepl("[-+~#<]|^\\{\\d+,?\\d*[ ,]+\\}", text, perl = TRUE)) {
    return(broken_token("{", "a \"{\" that starts no valid count"))
  }
  meaning <- "a count of repeats, or of the edits that approximate matching allows"
  list(type = "special", text = text, meaning = meaning, is_approximate = TRUE)
}

GROUP_KINDS <- c(
  "(?=" = "ahead", "(?!" = "not_ahead", "(?<=" = "behind", "(?<!" = "not_behind",
  "(?>" = "atomic", "(?|" = "branch_reset"
)

read_opener <- function(reader) {
  if (length(look_at(reader, if (reader$dialect$is_tre) "\\(\\?" else "\\([?*]")) == 0L) {
    captures <- reader$dialect$is_tre || !"n" %in% reader$flags
    return(opener_token("(", if (captures) "capture" else "plain"))
  }
  flags <- look_at(reader, "\\(\\?([imnrsxJU^-]*)([:)])")
  if (length(flags) > 0L) {
    return(flags_token(reader, flags))
  }
  comment <- look_at(reader, "\\(\\?#[^)]*\\)")
  if (length(comment) > 0L) {
    return(list(type = "comment", text = comment, meaning = "a comment"))
  }
  token <- read_perl_opener(reader)
  if (!reader$dialect$is_tre) token$needs_perl <- NULL
  token
}

opener_token <- function(text, kind, ...) {
  list(type = "open", text = text, kind = kind, meaning = unname(GROUP_MEANINGS[kind]), ...)
}

read_perl_opener <- function(reader) {
  text <- look_at(reader, "\\(\\?(?:<?[=!]|[>|])")
  if (length(text) > 0L) {
    kind <- GROUP_KINDS[[text]]
    noun <- base::sub("^a a", "an a", base::sub("^the", "a", GROUP_NOUNS[[kind]]))
    return(opener_token(text, kind, needs_perl = noun))
  }
  named <- look_at(reader, "\\(\\?P?[<']([^>'()]+)[>']")
  if (length(named) > 0L) {
    return(opener_token(named[1], "capture", name = named[2], needs_perl = "a named group"))
  }
  condition <- look_at(reader, "\\(\\?\\([^?*)][^)]*\\)|\\(\\?(?=\\()")
  if (length(condition) > 0L) {
    return(opener_token(condition, "condition", needs_perl = "a condition"))
  }
  reference <- look_at(reader, "\\(\\?(P=|P>|&|(?=R|[-+]?\\d))([^)]+)\\)")
  if (length(reference) > 0L) {
    token <- reference_token(reference[1], reference[3], is_call = reference[2] != "P=")
    return(c(token, needs_perl = "a reference to a group"))
  }
  read_directive(reader)
}

read_directive <- function(reader) {
  spelled_out <- look_at(reader, "\\(\\*[a-z_]+:")
  if (length(spelled_out) > 0L) {
    return(opener_token(spelled_out, "other"))
  }
  text <- look_at(reader, "\\(\\*[A-Z:][^)]*\\)|\\(\\?C[^)]*\\)")
  if (length(text) == 0L) {
    return(opener_token(look_at(reader, ".."), "unknown"))
  }
  meaning <- DIRECTIVE_MEANINGS[text]
  if (is.na(meaning)) meaning <- "a directive to PCRE2"
  list(type = "special", text = text, meaning = unname(meaning))
}

reference_token <- function(text, target, is_call = FALSE) {
  group <- if (base::grepl("^[-+]", target)) {
    sprintf("the group at %s from here", target)
  } else if (base::grepl("^[0-9]+$", target)) {
    paste("group", target)
  } else {
    sprintf("group \"%s\"", target)
  }
  if (!is_call) {
    meaning <- sprintf("the same text that %s matched", group)
    number <- suppressWarnings(as.integer(target))
    return(list(type = "backref", text = text, target = number, meaning = meaning))
  }
  what <- if (target %in% c("R", "0")) "the whole pattern" else paste("the pattern of", group)
  list(type = "special", text = text, meaning = paste(what, "once more"))
}

flags_token <- function(reader, parts) {
  letters <- base::strsplit(parts[2], "")[[1]]
  is_off <- cumsum(letters == "-") > 0L
  on <- setdiff(letters[!is_off], "^")
  off <- c(setdiff(letters[is_off], "-"), if ("^" %in% letters) c("i", "m", "n", "s", "x"))
  words <- describe_flags(on, setdiff(off, on), reader$dialect)
  token <- if (parts[3] == ")") {
    list(type = "flags", text = parts[1], meaning = paste("from here on:", words))
  } else {
    opener_token(parts[1], "plain")
  }
  if (parts[3] == ":" && nzchar(words)) token$meaning <- paste0(token$meaning, "; in it: ", words)
  token$new_flags <- union(setdiff(reader$flags, off), on)
  if (reader$dialect$is_tre && !all(letters %in% c("i", "n", "r", "U", "-"))) {
    token$needs_perl <- "an inline flag"
  }
  token
}
