# Random patterns. Each function makes `n` at once, which keeps a million of them cheap.

pick <- function(n, values, weights = NULL) {
  values[sample.int(length(values), n, replace = TRUE, prob = weights)]
}

chance <- function(n, p) stats::runif(n) < p

# Fills `n` places, each from one of the functions in `...`, chosen by weight.
mix <- function(n, weights, ...) {
  makers <- list(...)
  chosen <- pick(n, seq_along(makers), weights)
  made <- character(n)
  for (i in unique(chosen)) made[chosen == i] <- makers[[i]](sum(chosen == i))
  made
}

one_of <- function(...) function(n) pick(n, c(...))

# Cased pairs, letters whose case is irregular, a digit, a mark, spaces and wide characters.
NON_ASCII <- c(
  "\u00e9", "\u00e9", "\u00c9", "\u00df", "\u0436", "\u0416", "\u03c3", "\u03c2", "\u03a3",
  "\u212a", "\u017f", "\u0663", "\u0301", "\u00a0", "\u2003", "\u20ac", "\u4e2d", "\U0001f600"
)

COMMON_SYNTAX <- list(
  letters = c(rep(c("a", "b"), 8), "c", "c", "A", "B", "k", "s", "1", " ", " ", "_", "-", ","),
  escapes = c("\\.", "\\n", "\n", "\\t", "\\\\", "\\(", "\\-", "\\x61", "\\x{42}", "\\Qa.\\E"),
  classes = c(".", ".", ".", "\\w", "\\w", "\\d", "\\s", "\\W", "\\D", "\\S"),
  members = c(
    "a", "a", "b", "b", "c", "A", "1", " ", "_", ".", ",", "a-c", "a-z", "A-Z", "0-9", "b-k", "\n",
    "[:alpha:]", "[:digit:]", "[:alnum:]", "[:space:]", "[:upper:]", "[:lower:]", "[:punct:]",
    "[:blank:]", "[:print:]", "[:xdigit:]", "\\w", "\\d", "\\s"
  ),
  anchors = c("^", "$", "\\b", "\\b", "\\B"),
  openers = c("(", "(", "(", "(", "(", "(", "(?:", "(?:", "(?:"),
  rare_openers = c("(?i:", "(?-i:", "((?i)"),
  flags = c("(?i)", "(?i)", "(?U)"),
  repeats = c("*", "*", "*", "+", "+", "+", "?", "?", "?"),
  bounds = c("{2}", "{1,2}", "{0,2}", "{2,}", "{1,3}", "{2,3}", "{1}", "{0,1}", "{3}", "{0}"),
  moods = "?",
  references = c("\\1", "\\1", "\\1", "\\2"),
  junk = c("(", ")", "[", "]", "{", "}", "*", "+", "?", "\\", "|", "{,2}", "[z-a]", "(?#c)")
)

DIALECT_SYNTAX <- list(
  posix = list(anchors = c("\\<", "\\>"), flags = "(?n)", escapes = c("\\e", "\\h")),
  perl = list(
    escapes = c("\\R", "\\X", "\\141", "\\cJ"),
    classes = c("\\p{L}", "\\p{Lu}", "\\P{Ll}", "\\pN", "\\p{Cyrillic}", "\\h", "\\v", "\\N"),
    members = c("\\W", "\\S", "\\p{L}", "\\P{Lu}", "[:^alpha:]", "[:word:]", "\\]", "\\-"),
    anchors = c("\\A", "\\z", "\\Z", "\\G", "\\K", "(?<=a)", "(?<!b)", "(?<=\\w)", "(?<!a|\\s)"),
    openers = c("(?=", "(?!", "(?>", "(?<name>"),
    rare_openers = c("(?s:", "(?m:", "(?|", "(?P<name>"),
    flags = c("(?s)", "(?m)", "(?m)", "(?x)", "(*UCP)"),
    moods = c("?", "+"),
    references = c("\\g{1}", "\\g{-1}", "(?1)", "(?(1)a|b)")
  ),
  # What all the engines can run, and so can be compared on.
  regular = list(
    classes = c("\\p{L}", "\\p{Lu}", "\\P{Ll}"),
    members = c("\\W", "\\p{L}"),
    anchors = c("\\A", "\\z"),
    openers = "(?<name>",
    rare_openers = c("(?s:", "(?m:"),
    flags = c("(?s)", "(?m)")
  )
)

syntax_of <- function(dialect, ascii) {
  syntax <- COMMON_SYNTAX
  for (part in names(DIALECT_SYNTAX[[dialect]])) {
    syntax[[part]] <- c(syntax[[part]], DIALECT_SYNTAX[[dialect]][[part]])
  }
  if (!ascii) {
    syntax$letters <- c(syntax$letters, syntax$letters, NON_ASCII)
    syntax$members <- c(syntax$members, NON_ASCII[1:8], "\u00e0-\u00ff", "\u0430-\u044f")
    syntax$escapes <- c(syntax$escapes, "\\xe9", "\\x{436}")
  }
  if (dialect == "regular") syntax[c("references", "junk")] <- list("a", "b")
  syntax
}

random_brackets <- function(n, syntax) {
  member <- function(p) ifelse(chance(n, p), pick(n, syntax$members), "")
  paste0(
    pick(n, c("[", "[^", "[]", "[-", "[^-"), c(60, 34, 2, 3, 1)),
    member(1), member(0.5), member(0.15), "]"
  )
}

random_groups <- function(n, syntax, depth) {
  opener <- mix(n, c(20, 1), one_of(syntax$openers), one_of(syntax$rare_openers))
  named <- endsWith(opener, "name>")
  opener[named] <- paste0(
    substr(opener[named], 1, nchar(opener[named]) - 5), "g", sample.int(9999, sum(named), TRUE), ">"
  )
  paste0(opener, random_choices(n, syntax, depth - 1, 0.35), ")")
}

random_quantifiers <- function(n, syntax) {
  quantifier <- mix(n, c(56, 35, 9), one_of(""), one_of(syntax$repeats), one_of(syntax$bounds))
  paste0(quantifier, ifelse(nzchar(quantifier) & chance(n, 0.15), pick(n, syntax$moods), ""))
}

random_items <- function(n, syntax, depth) {
  atoms <- mix(
    n, c(42, 2, 24, 14, 26 * (depth > 0)),
    one_of(syntax$letters), one_of(syntax$escapes), one_of(syntax$classes),
    function(n) random_brackets(n, syntax),
    function(n) random_groups(n, syntax, depth)
  )
  items <- paste0(atoms, random_quantifiers(n, syntax))
  ifelse(chance(n, 0.06), pick(n, syntax$anchors), items)
}

random_sequences <- function(n, syntax, depth) {
  size <- pick(n, 0:5, if (depth > 0) c(1, 36, 32, 20, 8, 3) else c(2, 56, 30, 10, 2, 0))
  sequences <- character(n)
  for (place in seq_len(max(size))) {
    open <- size >= place
    sequences[open] <- paste0(sequences[open], random_items(sum(open), syntax, depth))
  }
  sequences
}

random_choices <- function(n, syntax, depth, branching) {
  choices <- random_sequences(n, syntax, depth)
  open <- which(chance(n, branching))
  while (length(open)) {
    choices[open] <- paste0(choices[open], "|", random_sequences(length(open), syntax, depth))
    open <- open[chance(length(open), 0.25)]
  }
  choices
}

# `dialect` is a name in DIALECT_SYNTAX.
random_patterns <- function(n, dialect, ascii = TRUE) {
  syntax <- syntax_of(dialect, ascii)
  of_depth <- function(depth) function(n) random_choices(n, syntax, depth, 0.18)
  sometimes <- function(p, values) ifelse(chance(n, p), pick(n, values), "")
  body <- mix(n, c(25, 50, 20, 5), of_depth(0), of_depth(1), of_depth(2), of_depth(3))
  has_group <- base::grepl("(?<!\\\\)[(](?![?])", body, perl = TRUE)
  reference <- sometimes(0.1 * has_group, syntax$references)
  after_reference <- ifelse(nzchar(reference), sometimes(0.4, c("+", "*", "b", ".")), "")
  paste0(
    sometimes(0.05, syntax$flags), sometimes(0.14, c("^", "^", "^", "\\b")),
    sometimes(0.007, syntax$junk), body, reference, after_reference,
    sometimes(0.01, syntax$junk), sometimes(0.14, c("$", "$", "$", "\\b"))
  )
}
