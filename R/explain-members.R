# Which characters of the probe alphabet a node accepts.

TRE_CLASSES <- c(
  "alnum", "alpha", "blank", "cntrl", "digit", "graph", "lower", "print", "punct", "space",
  "upper", "xdigit"
)

# ASCII, a letter, space and symbol from beyond it, and every character that the pattern names.
probe_alphabet <- function(records) {
  named <- c(field_of(records, "code", 0L), field_of(records, "last_code", 0L))
  setdiff(c(1:127, 0xa0L, 0xc9L, 0xe9L, 0x20acL, 0x4e2dL, named), 0L)
}

with_other_case <- function(codes, flags) {
  text <- if ("i" %in% flags) intToUtf8(codes[codes < 0xfffe]) else ""
  unique(c(codes, utf8ToInt(tolower(text)), utf8ToInt(toupper(text))))
}

char_fields <- function(node) {
  list(members = with_other_case(node$code, node$flags))
}

dot_members <- function(node, parsed) {
  takes_newline <- if (parsed$dialect$is_tre) !"n" %in% node$flags else "s" %in% node$flags
  setdiff(parsed$alphabet, if (!takes_newline) c(10L, if (parsed$dialect$name == "verbs") 13L))
}

bracket_fields <- function(set, children, parsed) {
  set$items <- bracket_items(children)
  members <- if (parsed$dialect$is_tre) {
    tre_members(set, parsed)
  } else {
    class_members(set$text, set$flags, parsed)
  }
  list(kind = "bracket", items = set$items, members = members, parts = children)
}

# A data frame of `kind` ("char", "range" or "class"), `text`, and the code points `from` and `to`.
bracket_items <- function(children) {
  types <- field_of(children, "type", "")
  texts <- field_of(children, "text", "")
  from <- field_of(children, "code", 0L)
  list2DF(list(
    kind = ifelse(types %in% c("char", "range"), types, "class"),
    text = ifelse(field_of(children, "is_quoted", FALSE), sprintf("\\Q%s\\E", texts), texts),
    from = from, to = ifelse(types == "range", field_of(children, "last_code", 0L), from)
  ))
}

# The members that the set should have, which are not always those that TRE gives it.
tre_members <- function(set, parsed) {
  items <- set$items
  alphabet <- parsed$alphabet
  members <- unlist(lapply(seq_len(nrow(items)), function(i) {
    if (items$text[i] %in% sprintf("[:%s:]", TRE_CLASSES)) {
      return(class_members(sprintf("[%s]", items$text[i]), set$flags, parsed))
    }
    alphabet[alphabet >= items$from[i] & alphabet <= items$to[i]]
  }))
  alphabet[xor(alphabet %in% with_other_case(members, set$flags), set$is_negated)]
}

# Asks base R or the verbs which characters of the alphabet one class accepts. TRE is asked only
# about classes that are known not to crash it.
class_members <- function(text, flags, parsed) {
  ignore_case <- "i" %in% flags
  key <- paste(c(ignore_case, utf8ToInt(text)), collapse = " ")
  if (nchar(key) < 1000L && !is.null(parsed$known_members[[key]])) {
    return(parsed$known_members[[key]])
  }
  is_posix <- text %in% sprintf("[[:%s:]]", TRE_CLASSES) || base::grepl("^\\\\[dDsSwW]$", text)
  perl <- !(parsed$dialect$is_tre && is_posix)
  characters <- intToUtf8(parsed$alphabet, multiple = TRUE)
  members <- parsed$alphabet[or_null(if (parsed$dialect$name == "verbs") {
    ox_detect(characters, text, ignore_case = ignore_case)
  } else {
    directive <- if (perl && parsed$is_unicode) "(*UCP)"
    base::grepl(paste0(directive, text), characters, ignore_case, perl)
  })]
  if (nchar(key) < 1000L) parsed$known_members[[key]] <- members
  members
}

# The value of a call to base R, or NULL if base R objects to the pattern.
or_null <- function(call) {
  tryCatch(suppressWarnings(call), error = function(error) NULL)
}
