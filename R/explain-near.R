# Finds the small change that would make a string match.

replacing <- function(pattern, replacement) function(x) ox_replace(x, pattern, replacement)

# `change` alters a string. With `both`, it alters the pattern too, as the fault may lie there.
# The particular ones come before those that would cover them.
near_miss_kinds <- function() {
  list(
    trailing_cr = list(
      change = replacing("\\r+(?=\\n|\\z)(?:\\n\\z)?", ""),
      words = "a trailing carriage return (CR)", fix = r"-(remove it with sub("\r\n?$", "", x))-"
    ),
    no_break_space = list(
      change = replacing("[\\u00a0\\u2007\\u202f]", " "), both = TRUE,
      words = "a no-break space", fix = "make it a plain space, as ox_squish() does"
    ),
    decomposed_accent = list(
      change = function(x) settle(rust_compose_accents(x)), both = TRUE,
      words = "a decomposed accent, which is a letter and a combining mark",
      fix = "compose it, as stringi::stri_trans_nfc() does"
    ),
    case = list(words = "another case", fix = "ignore case, with \"(?i)\" or the flag"),
    invisible_character = list(
      change = replacing("[\\p{Cf}\\p{Variation_Selector}]", ""),
      words = "an invisible character",
      fix = r"-(remove it with ox_remove(x, "[\\p{Cf}\\p{VS}]"))-"
    ),
    typographic_sign = list(
      change = function(x) {
        x <- ox_replace(x, "[\\u2018\\u2019]", "'")
        ox_replace(ox_replace(x, "[\\u201c\\u201d]", "\""), "[\\u2010-\\u2015\\u2212]", "-")
      },
      words = "a typographic quote or dash", fix = "put that character in the pattern"
    ),
    white_space = list(
      change = ox_squish, words = "extra or unusual white space", fix = "use ox_squish() first"
    )
  )
}

# The columns `near_miss` and `fix`. Up to three changes are combined.
near_misses <- function(x, texts, search, setting) {
  kinds <- near_miss_kinds()
  none <- rep(NA_character_, length(x))
  found <- list(near_miss = none, fix = none)
  # Unmarked text that is not UTF-8 can be searched, but not changed.
  x <- as_utf8(x)
  texts <- as_utf8(texts)
  is_open <- validUTF8(x) & all(validUTF8(texts))
  x[!is_open] <- ""
  applies <- lapply(kinds, function(kind) {
    if (is.null(kind$change) || !any(is_open)) {
      return(is_open)
    }
    is_open & (kind$change(x) != x | isTRUE(kind$both) && any(kind$change(texts) != texts))
  })
  for (chosen in small_subsets(names(Filter(any, applies)))) {
    rows <- which(is.na(found$near_miss) & Reduce(`&`, applies[chosen]))
    if (length(rows) == 0L) next
    rows <- rows[which(matches_when_changed(kinds[chosen], x[rows], texts, search, setting))]
    found$near_miss[rows] <- paste(chosen, collapse = ", ")
    found$fix[rows] <- list_words(vapply(kinds[chosen], `[[`, "", "fix"), "and")
  }
  found
}

small_subsets <- function(names) {
  subsets <- Reduce(function(sets, name) c(sets, lapply(sets, c, name)), names, list(NULL))
  sizes <- lengths(subsets)
  subsets[order(sizes)][sort(sizes) %in% 1:3]
}

matches_when_changed <- function(kinds, x, texts, search, setting) {
  for (kind in kinds[names(kinds) != "case"]) {
    x <- kind$change(x)
    if (isTRUE(kind$both)) texts <- kind$change(texts)
  }
  search(texts, x, c(setting$options, if ("case" %in% names(kinds)) "ignore_case")) > 0L
}
