# The tables of an explanation's pieces and groups.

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
    substr(rep(parsed$text, length(runs)), start, end), vapply(runs, describe_run, "", parsed),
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

describe_run <- function(run, parsed) {
  meanings <- unlist(lapply(run, describe_token, parsed))
  codes <- field_of(of_type(run, "char"), "code", 0L)
  if (length(codes) == 1L) {
    meanings <- c(describe_character(codes, "the character "), meanings)
  } else if (length(codes) > 1L) {
    meanings <- paste("the text", quote_text(intToUtf8(codes)))
  }
  is_borrowed <- any(field_of(run, "start", 0L) %in% parsed$needs_perl_at)
  paste0(paste(meanings, collapse = ", "), if (is_borrowed) " (only with perl = TRUE)")
}

describe_groups <- function(parsed) {
  names <- field_of(parsed$groups, "name", "")
  groups <- list2DF(list(
    group = field_of(parsed$groups, "number", 0L), name = replace(names, !nzchar(names), NA),
    text = field_of(parsed$groups, "text", "")
  ))
  groups[order(groups$group), ]
}
