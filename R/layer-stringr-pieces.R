# stringr's functions that give the text of matches, or the text between them.

with_pattern("str_extract", function(string, pattern, group = NULL) {
  # As in stringr, it is evaluated first.
  group
  answer <- .Call(wrap__str_extract, string, pattern, group, versions_in_use$stringr)
  if (is.pairlist(answer)) fallback("str_extract", answer) else answer
})

with_pattern("str_extract_all", function(string, pattern, simplify = FALSE) {
  answer <- .Call(wrap__str_extract_all, string, pattern, simplify, versions_in_use$stringr)
  if (is.pairlist(answer)) fallback("str_extract_all", answer) else answer
})

with_pattern("str_match", function(string, pattern) {
  answer <- .Call(wrap__str_match, string, pattern, versions_in_use$stringr)
  if (is.pairlist(answer)) fallback("str_match", answer) else answer
})

with_pattern("str_match_all", function(string, pattern) {
  answer <- .Call(wrap__str_match_all, string, pattern, versions_in_use$stringr)
  if (is.pairlist(answer)) fallback("str_match_all", answer) else answer
})

with_pattern("str_split", function(string, pattern, n = Inf, simplify = FALSE) {
  answer <- .Call(wrap__str_split, string, pattern, n, simplify, versions_in_use$stringr)
  if (is.pairlist(answer)) fallback("str_split", answer) else answer
})

with_pattern("str_split_fixed", function(string, pattern, n) {
  answer <- .Call(wrap__str_split, string, pattern, n, TRUE, versions_in_use$stringr)
  if (is.pairlist(answer)) fallback("str_split_fixed", answer) else answer
})

with_pattern("str_split_1", along = "string", function(string, pattern) {
  if (!is.character(string) || length(string) != 1L || is.na(string)) {
    return(fallback("str_split_1", by_rule("arguments")))
  }
  answer <- .Call(wrap__str_split, string, pattern, Inf, FALSE, versions_in_use$stringr)
  if (is.pairlist(answer)) fallback("str_split_1", answer) else answer[[1L]]
})

with_pattern("str_split_i", function(string, pattern, i) {
  if (missing(i) || !is.numeric(i)) return(fallback("str_split_i", by_rule("arguments")))
  answer <- .Call(wrap__str_split_i, string, pattern, i, versions_in_use$stringr)
  if (is.pairlist(answer)) fallback("str_split_i", answer) else answer
})

# What stringr's fixed(" ") gives. To call that takes longer than all the rest of word().
FIXED_SPACE <- structure(
  " ",
  options = list(case_insensitive = FALSE),
  class = c("stringr_fixed", "stringr_pattern", "character")
)

with_pattern(
  "word",
  function(string, start = 1L, end = start, sep = fixed(" ")) {
    separator <- if (missing(sep)) FIXED_SPACE else sep
    answer <- .Call(wrap__word, string, start, end, separator, versions_in_use$stringr)
    if (is.pairlist(answer)) fallback("word", answer) else answer
  },
  along = c("string", "start", "end"),
  # With an end before the first word, stringr can give several values for one string.
  merge = function(value, elements, found, args) {
    if (length(found) == length(elements)) merge_elements(value, elements, found, args)
  }
)
