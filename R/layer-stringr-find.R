# stringr's functions that tell whether, how often and where a pattern matches.

# Most of these take a pattern for each string.
with_pattern <- function(name, fun, along = c("string", "pattern"), ...) {
  stand_in(name, "stringr", fun, along = along, ...)
}

# Rust learns ICU's classes and case from these answers. NULL if stringi objects.
ask_stringi <- function(task, pattern, text) {
  if_silent(switch(task,
    remove_matches = stringi::stri_replace_all_regex(text, paste0("(?:", pattern, "){1,512}"), ""),
    remove_letter = {
      codes <- utf8ToInt(text)
      each <- intToUtf8(codes, multiple = TRUE)
      intToUtf8(codes[!stringi::stri_detect_fixed(each, pattern, case_insensitive = TRUE)])
    },
    fold_case = stringi::stri_trans_casefold(text)
  ))
}

with_pattern("str_detect", function(string, pattern, negate = FALSE) {
  answer <- .Call(wrap__str_detect, string, pattern, negate, versions_in_use$stringr)
  if (is.pairlist(answer)) fallback("str_detect", answer) else answer
})

with_pattern("str_starts", function(string, pattern, negate = FALSE) {
  answer <- .Call(wrap__str_starts, string, pattern, negate, versions_in_use$stringr)
  if (is.pairlist(answer)) fallback("str_starts", answer) else answer
})

with_pattern("str_ends", function(string, pattern, negate = FALSE) {
  answer <- .Call(wrap__str_ends, string, pattern, negate, versions_in_use$stringr)
  if (is.pairlist(answer)) fallback("str_ends", answer) else answer
})

# These two select by str_detect(), so a partial answer is a logical vector.
with_pattern(
  "str_which",
  function(string, pattern, negate = FALSE) {
    answer <- .Call(wrap__str_detect, string, pattern, negate, versions_in_use$stringr)
    if (is.pairlist(answer)) fallback("str_which", answer) else which(answer)
  },
  merge = function(value, elements, found, args) {
    which(replace(value, elements, seq_along(elements) %in% found))
  }
)

with_pattern(
  "str_subset",
  function(string, pattern, negate = FALSE) {
    answer <- .Call(wrap__str_detect, string, pattern, negate, versions_in_use$stringr)
    if (is.pairlist(answer)) return(fallback("str_subset", answer))
    if (length(answer) != length(string)) return(fallback("str_subset", by_rule("arguments")))
    subset_as_stringr(string, pattern, answer)
  },
  merge = function(value, elements, found, args) {
    # Single strings reach stringi in a plain vector, and so would be marked in another way.
    if (rust_is_copied_by_stringi(args$string)) return(NULL)
    about <- descriptions$str_detect
    value[elements] <- call_original(about, cut_to_elements(about, args, elements))
    selected <- subset_as_stringr(args$string, args$pattern, value)
    if (versions_in_use$stringr == "1.5") selected[which(value) %in% elements] <- found
    selected
  }
)

# stringr 1.5 returns text, and marks as UTF-8 what it has had to convert for the search.
subset_as_stringr <- function(string, pattern, is_selected) {
  rows <- which(is_selected, useNames = FALSE)
  if (versions_in_use$stringr != "1.5") return(string[rows])
  text <- as.character(string)[rows]
  if (inherits(pattern, "stringr_fixed")) as_stringi_text(text, string) else enc2utf8(text)
}

# Strings from `source` that stringi returns as they are, unless it has had to copy them.
as_stringi_text <- function(text, source) {
  if (rust_is_copied_by_stringi(source)) return(enc2utf8(text))
  is_latin1 <- Encoding(text) == "latin1"
  if (any(is_latin1)) replace(text, is_latin1, enc2utf8(text[is_latin1])) else text
}

with_pattern("str_count", function(string, pattern = "") {
  answer <- .Call(wrap__str_count, string, pattern, versions_in_use$stringr)
  if (is.pairlist(answer)) fallback("str_count", answer) else answer
})

with_pattern("str_locate", function(string, pattern) {
  answer <- .Call(wrap__str_locate, string, pattern, versions_in_use$stringr)
  if (is.pairlist(answer)) fallback("str_locate", answer) else answer
})

with_pattern("str_locate_all", function(string, pattern) {
  answer <- .Call(wrap__str_locate_all, string, pattern, versions_in_use$stringr)
  if (is.pairlist(answer)) fallback("str_locate_all", answer) else answer
})
