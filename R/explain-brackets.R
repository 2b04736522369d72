# Reads a set in square brackets. Its `items` are a data frame with `kind` ("char", "range" or
# "class"), `text`, and the code points `from` and `to`.

TRE_CLASSES <- c(
  "alnum", "alpha", "blank", "cntrl", "digit", "graph", "lower", "print", "punct", "space",
  "upper", "xdigit"
)

bracket_unit <- function(is_tre) {
  if (is_tre) {
    return("\\[:[^\\]]*?:\\]|[^\\]]")
  }
  paste0("\\[:\\^?\\w+:\\]|\\\\Q.*?\\\\E|", PERL_CHARACTER_ESCAPE, "|[^\\]]")
}

read_bracket <- function(reader) {
  is_tre <- reader$dialect$is_tre
  word_edge <- look_at(reader, "\\[\\[:([<>]):\\]\\]")
  if (length(word_edge) > 0L) {
    token <- escaped_anchor_token(paste0("\\", word_edge[2]))
    token$text <- word_edge[1]
    if (is_tre) token$needs_perl <- "a word edge"
    return(token)
  }
  token <- scan_bracket(reader, is_tre)
  if (is.null(token)) {
    return(broken_token(look_at(reader, ".*"), "a set that is never closed"))
  }
  token$members <- if (is_tre) tre_members(token, reader) else class_members(token$text, reader)
  token$meaning <- describe_bracket(token)
  # Kept for the check that the author did not mean Perl's escapes.
  if (is_tre && base::grepl("\\", token$text, fixed = TRUE)) {
    token$perl_reading <- scan_bracket(reader, is_tre = FALSE)
  }
  token
}

scan_bracket <- function(reader, is_tre) {
  unit <- bracket_unit(is_tre)
  parts <- look_at(reader, sprintf("\\[(\\^?+)(\\]?+(?:%s)*+)\\]", unit))
  if (length(parts) == 0L) {
    return(NULL)
  }
  found <- base::gregexpr(paste0("(?s)", unit, "|\\]"), parts[3], perl = TRUE)
  list(
    type = "set", kind = "bracket", text = parts[1], is_negated = parts[2] == "^",
    items = bracket_items(base::regmatches(parts[3], found)[[1]])
  )
}

bracket_items <- function(units) {
  is_class <- nchar(units) > 1L & (base::grepl("^\\[:|^\\\\[QE]", units) | is_perl_shorthand(units))
  codes <- vapply(units, bracket_code, 0L, USE.NAMES = FALSE)
  kind <- ifelse(is_class, "class", "char")
  to <- codes
  for (dash in setdiff(which(units == "-"), c(1L, length(units)))) {
    if (all(kind[dash + -1:1] == "char")) {
      units[dash - 1L] <- paste(units[dash + -1:1], collapse = "")
      to[dash - 1L] <- codes[dash + 1L]
      kind[dash + -1:1] <- c("range", "taken", "taken")
    }
  }
  kept <- kind != "taken"
  list2DF(list(kind = kind[kept], text = units[kept], from = codes[kept], to = to[kept]))
}

bracket_code <- function(unit) {
  if (nchar(unit) == 1L) {
    return(utf8ToInt(unit))
  }
  code <- if (unit == "\\b") 8L else escaped_code(unit)
  if (is.na(code)) 0L else code
}

class_name <- function(text) {
  base::gsub("^\\[:|:\\]$", "", text)
}

# The members that the set should have, which are not always those that TRE gives it.
tre_members <- function(token, reader) {
  items <- token$items
  alphabet <- reader$alphabet
  members <- unlist(lapply(seq_len(nrow(items)), function(i) {
    if (items$kind[i] != "class") {
      return(alphabet[alphabet >= items$from[i] & alphabet <= items$to[i]])
    }
    if (class_name(items$text[i]) %in% TRE_CLASSES) {
      class_members(sprintf("[%s]", items$text[i]), reader)
    }
  }))
  if ("i" %in% reader$flags) members <- with_other_case(as.integer(members))
  alphabet[xor(alphabet %in% members, token$is_negated)]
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
