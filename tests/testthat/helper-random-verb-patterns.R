# Random patterns and text for what the verbs have beyond PCRE2.

random_operand <- function(depth) {
  members <- c(
    "a", "b", "A", "a-c", "\\u00e9", "\\w", "\\W", "\\s", "\\r", "\\p{Letter}", "\\P{Ll}"
  )
  if (depth > 0L && chance(1L, 0.4)) return(random_set(depth - 1L, sample(0:1, 1L)))
  paste(sample(members, sample(2L, 1L)), collapse = "")
}

random_set <- function(depth = 2L, operators = sample(2L, 1L)) {
  operands <- replicate(operators + 1L, random_operand(if (operators > 0L) depth else 0L))
  # After a character below the hyphen, "--" would end a range.
  signs <- ifelse(endsWith(operands, "\\r"), "&&", sample(c("&&", "--"), operators + 1L, TRUE))
  signs[[operators + 1L]] <- "]"
  paste0(pick(1L, c("[", "[", "[^")), paste0(operands, signs, collapse = ""))
}

random_verb_item <- function(depth, is_bounded, like_icu) {
  inside <- function(opener, is_bounded) {
    paste0(opener, random_verb_branches(depth - 1L, is_bounded, like_icu), ")")
  }
  kind <- sample(c("place", "around", "group", "set", "one"), 1L, prob = c(3, 3, 2, 2, 9))
  if (kind == "place") return(pick(1L, c("^", "$", "\\b", "\\b", "\\B")))
  # ICU lets nothing inside a look-behind see past its end.
  if (all(kind == "around", depth > 0L, !(like_icu & is_bounded))) {
    opener <- pick(1L, c("(?<=", "(?<=", "(?<!", "(?=", "(?!"))
    return(inside(opener, startsWith(opener, "(?<")))
  }
  if (kind == "group" && depth > 0L) {
    return(paste0(inside(pick(1L, c("(", "(?:")), is_bounded), pick(1L, c("", "", "?"))))
  }
  atom <- if (kind == "set") random_set() else pick(1L, c(
    "a", "a", "b", " ", ".", ".", "\\w", "\\W", "\\S", "[^a]", "\\r", "\\n", "\\u00e9",
    "\\U0001F680", "\\p{Letter}", "\\p{Mark}", if (!is_bounded) "\\X"
  ))
  repeats <- c("", "", "", "", "?", "{1,3}", "{0,2}?", "{2}", if (!is_bounded) c("*", "+", "+?"))
  paste0(atom, pick(1L, repeats))
}

random_verb_branches <- function(depth, is_bounded, like_icu) {
  branch <- function() {
    paste(replicate(sample(3L, 1L), random_verb_item(depth, is_bounded, like_icu)), collapse = "")
  }
  paste(replicate(pick(1L, c(1L, 1L, 1L, 2L)), branch()), collapse = "|")
}

random_verb_patterns <- function(count, like_icu = FALSE) {
  flags <- sample(c("", "", "", "(?m)", "(?i)"), count, TRUE)
  patterns <- paste0(flags, replicate(count, random_verb_branches(2L, FALSE, like_icu)))
  # ICU adds the other case only after a set's operators.
  if (like_icu) patterns[!base::grepl("^[(][?]i.*(&&|--)", patterns)] else patterns
}

random_verb_subjects <- function(count, pattern) {
  x <- random_runs(count, sizes = 0:7, c(
    "a", "a", "b", "A", " ", "\u00e9", "\r", "\n", "\r\n", "\u0301", "\u00ad", "\u2764\ufe0f",
    "\U0001F680", "\u200d"
  ))
  # At the end of the text, each test for a word's edge in ICU 72 looks one character further back.
  if (base::grepl("\\\\[bB]", pattern)) x <- paste0(x, strrep("-", 12))
  # Between CR and LF the verbs' `$` holds, and ICU's `^` does in some patterns.
  has_anchor <- base::grepl("[$]|^[(][?]m.*[^[]\\^", pattern)
  if (has_anchor) base::gsub("\r\n+", "\r", x) else x
}
