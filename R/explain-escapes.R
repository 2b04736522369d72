# Reads what follows a backslash.

ESCAPED_CONTROLS <- c(a = 7L, t = 9L, n = 10L, f = 12L, r = 13L, e = 27L)

# What Perl means by the escapes that the default dialect reads as plain letters.
PERL_ONLY_ESCAPE <- "\\\\(?:[pP]\\{[^}]*\\}|[pP][CLMNPSZ]|[gk][{<][^}>]*[}>]|[hHvVNRXAzZGK])"

read_escape <- function(reader) {
  quoted <- look_at(reader, "\\\\Q(.*?)(?:\\\\E|\\z)")
  if (length(quoted) > 0L) {
    meaning <- paste("the text", quote_text(quoted[2]))
    return(list(type = "quoted", text = quoted[1], codes = utf8ToInt(quoted[2]), meaning = meaning))
  }
  if (reader$at == length(reader$codes)) {
    return(broken_token("\\", "a backslash with nothing after it"))
  }
  if (reader$dialect$is_tre) read_tre_escape(reader) else read_perl_escape(reader)
}

read_tre_escape <- function(reader) {
  if (length(look_at(reader, PERL_ONLY_ESCAPE)) > 0L) {
    token <- read_perl_escape(reader)
    token$needs_perl <- "an escape"
    return(token)
  }
  text <- look_at(reader, "\\\\(?:x\\{[[:xdigit:]]*\\}|x[[:xdigit:]]{0,2}|.)")
  letter <- substr(text, 2L, 2L)
  if (letter %in% c("b", "B", "<", ">")) {
    escaped_anchor_token(text)
  } else if (letter %in% c("d", "D", "s", "S", "w", "W")) {
    shorthand_token(reader, text)
  } else if (letter %in% 0:9) {
    reference_token(text, letter)
  } else {
    escaped_character_token(reader, text)
  }
}

# One escape that stands for a character or a class, also between square brackets.
PERL_CHARACTER_ESCAPE <- paste0(
  "\\\\(?:[xopP]\\{[^}]*\\}|N\\{U\\+[^}]*\\}|x[[:xdigit:]]{0,2}|[0-7]{1,3}|[cpP].|.)"
)

read_perl_escape <- function(reader) {
  reference <- read_perl_reference(reader)
  if (!is.null(reference)) {
    return(reference)
  }
  text <- look_at(reader, PERL_CHARACTER_ESCAPE)
  if (text %in% c("\\b", "\\B", "\\A", "\\z", "\\Z", "\\G")) {
    escaped_anchor_token(text)
  } else if (is_perl_shorthand(text)) {
    shorthand_token(reader, text)
  } else if (text == "\\E") {
    list(type = "comment", text = text, meaning = "nothing")
  } else if (text %in% names(SPECIAL_ESCAPE_MEANINGS)) {
    list(type = "special", text = text, meaning = SPECIAL_ESCAPE_MEANINGS[[text]])
  } else if (base::grepl("^\\\\[gijklmoquyFIJLMOTUY]$", text, perl = TRUE)) {
    broken_token(text, "an unknown escape")
  } else {
    escaped_character_token(reader, text)
  }
}

is_perl_shorthand <- function(text) {
  base::grepl("^\\\\(?:[dDsSwWhHvVN]$|[pP])", text, perl = TRUE)
}

read_perl_reference <- function(reader) {
  parts <- look_at(reader, "\\\\(?|([gk][{<'])([^}>']+)[}>']|(g)([-+]?\\d+)|()([1-9]\\d*))")
  if (length(parts) == 0L) {
    return(NULL)
  }
  is_octal <- parts[2] == "" && base::grepl("^[1-7].", parts[3]) &&
    as.numeric(parts[3]) > reader$groups - reader$groups_before
  if (!is_octal) reference_token(parts[1], parts[3], is_call = parts[2] %in% c("g<", "g'"))
}

escaped_anchor_token <- function(text) {
  kind <- switch(substr(text, 2L, 2L),
    b = "edge",
    B = "not_edge",
    "<" = "word_start",
    ">" = "word_end",
    z = ,
    Z = "end",
    "start"
  )
  list(type = "anchor", kind = kind, text = text, meaning = ANCHOR_MEANINGS[[text]])
}

shorthand_token <- function(reader, text) {
  list(
    type = "set", kind = "shorthand", text = text, members = class_members(text, reader),
    meaning = describe_shorthand(text, reader)
  )
}

escaped_character_token <- function(reader, text) {
  code <- escaped_code(text)
  if (is_character_code(code)) {
    return(character_token(reader, code, text))
  }
  meaning <- "a character that no R string can hold"
  list(type = "set", kind = "none", text = text, members = integer(), meaning = meaning)
}

# The code point that an escape stands for, or NA.
escaped_code <- function(text) {
  body <- substring(text, 2L)
  digits <- base::gsub("^(x|o|N\\{U\\+)|[{}]", "", body, perl = TRUE)
  if (base::grepl("^(x|N\\{)", body, perl = TRUE)) {
    strtoi(paste0("0", digits), 16L)
  } else if (base::grepl("^(o\\{|[0-7])", body, perl = TRUE)) {
    strtoi(digits, 8L)
  } else if (base::grepl("^c[ -~]$", body, perl = TRUE)) {
    bitwXor(utf8ToInt(toupper(substring(body, 2L))), 64L)
  } else if (body %in% names(ESCAPED_CONTROLS)) {
    ESCAPED_CONTROLS[[body]]
  } else {
    utf8ToInt(body)[1]
  }
}

# Asks base R which characters of the alphabet one class accepts. TRE is asked only about
# classes that are known not to crash it.
class_members <- function(text, reader) {
  ignore_case <- "i" %in% reader$flags
  key <- paste(c(ignore_case, utf8ToInt(text)), collapse = " ")
  if (nchar(key) < 1000L && !is.null(reader$known_members[[key]])) {
    return(reader$known_members[[key]])
  }
  is_posix <- text %in% sprintf("[[:%s:]]", TRE_CLASSES) || base::grepl("^\\\\[dDsSwW]$", text)
  perl <- !(reader$dialect$is_tre && is_posix)
  if (reader$dialect$name == "verbs" && text == "\\w") text <- "[\\w\\p{M}\\p{Pc}]"
  if (perl && reader$is_unicode) text <- paste0("(*UCP)", text)
  characters <- intToUtf8(reader$alphabet, multiple = TRUE)
  members <- reader$alphabet[or_null(base::grepl(text, characters, ignore_case, perl))]
  if (nchar(key) < 1000L) reader$known_members[[key]] <- members
  members
}

# The value of a call to base R, or NULL if base R objects to the pattern.
or_null <- function(call) {
  tryCatch(suppressWarnings(call), error = function(error) NULL)
}
