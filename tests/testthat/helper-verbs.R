# Each verb as a function of text and one pattern, for the rules that they all share.
VERBS <- list(
  detect = function(x, pattern, ...) ox_detect(x, pattern, ...),
  count = function(x, pattern, ...) ox_count(x, pattern, ...),
  extract = function(x, pattern, ...) ox_extract(x, pattern, ...),
  extract_all = function(x, pattern, ...) ox_extract_all(x, pattern, ...),
  capture = function(x, pattern, ...) ox_capture(x, pattern, ...),
  matches = function(x, pattern, ...) ox_matches(x, pattern, ...),
  replace = function(x, pattern, ...) ox_replace(x, pattern, "<\\0>", ...),
  replace_first = function(x, pattern, ...) ox_replace(x, pattern, "-", all = FALSE, ...),
  replace_by_function = function(x, pattern, ...) {
    ox_replace(x, pattern, function(m) sprintf("<%s>", m), ...)
  },
  which = function(x, pattern, ...) ox_which(x, pattern, ...),
  split = function(x, pattern, ...) ox_split(x, pattern, ...),
  remove = function(x, pattern, ...) ox_remove(x, pattern, ...),
  subset = function(x, pattern, ...) ox_subset(x, pattern, ...),
  locate = function(x, pattern, ...) ox_locate(x, pattern, ...),
  pairs = function(x, pattern, ...) ox_pairs(x, pattern, ...),
  field = function(x, pattern, ...) ox_field(x, pattern, -1, ...),
  separate = function(x, pattern, ...) ox_separate(x, pattern, c("a", "b"), ...)
)

# Those that give a vector or a list as long as the text.
ALIGNED <- setdiff(names(VERBS), c("capture", "matches", "subset", "locate", "pairs", "separate"))

answers_of_verbs <- function(x, pattern, verbs = VERBS) {
  lapply(verbs, function(verb) verb(x, pattern))
}

# Patterns as people write them for stringr.
REALISTIC_PATTERNS <- c(
  "\\w+", "\\W+", "\\d+", "\\s+", "\\S+", "\\b\\w", "\\w\\b", "\\b\\w{3}\\b", "\\B\\w", ".", "^.",
  ".$", "^\\s+|\\s+$", "\\p{L}+", "\\p{Lu}\\p{Ll}+", "\\P{L}", "\\p{M}", "\\p{N}+", "\\p{P}",
  "\\p{Sc}", "\\p{Han}", "\\p{Cyrillic}+", "\\p{Greek}+", "[[:alpha:]]+", "[[:upper:]]",
  "[[:lower:]]+", "[[:digit:]]+", "[[:alnum:]]+", "[[:space:]]", "[^\\w\\s]", "[^\\x00-\\x7f]+",
  "[\\w.]+@[\\w.]+", "(\\d{4})-(\\d{2})-(\\d{2})", "(\\w+)\\s+(\\w+)",
  "(?<key>\\w+)=(?<value>[^;]*)", "<.*?>", "<(\\w+)>(.*?)</\\1>", "(\\w)\\1", "(?<=\\$)[\\d,.]+",
  "\\w+(?=[,.])", "(?<!\\w)\\w(?!\\w)", "(?<=\\p{Ll})(?=\\p{Lu})", "-?\\d+(\\.\\d+)?",
  "\"([^\"]*)\"", "(a)|(b)", "cat|cattle", "a++t", "(?>\\w+)\\.", "(?i)\u00e9cole",
  "(?i)\u043f\u0440\u0438\u0432\u0435\u0442", "(?i)\u03c3", "(?i)[a-f]+", "(?m)^\\w+", "(?m)\\w+$",
  "(?s)one.+", "two$", "\\Aa", "\\w\\z", "\\R", "\\h", "\\Q(net)\\E", "(?x) \\d+ # digits",
  "\\x{1F600}", "a*", "\\b", "^", "$", "\\d*?"
)

MULTILINGUAL_TEXT <- c(
  ASCII_TEXT, ACCENTED_TEXT, WORLD_TEXT, "key=val;gr\u00f6\u00dfe=;x=\"q\"",
  "-3.5 \u20ac, \uff11\uff12", "\u05e9\u05dc\u05d5\u05dd \u0645\u0631\u062d\u0628\u0627",
  "\ud55c\uad6d\uc5b4\u3000cattle", "Ti\u1ebfng Vi\u1ec7t \u2014 \u201cna\u00efve\u201d",
  "\u0e44\u0e17\u0e22 x\u00b2 \u2167 a\u203fb"
)

is_verb_pattern <- function(pattern) {
  !is.null(tryCatch(ox_pattern(pattern), oxgrep_pattern_error = function(e) NULL))
}

# These bytes as a string that claims to be UTF-8.
marked_utf8 <- function(...) {
  text <- rawToChar(as.raw(c(...)))
  Encoding(text) <- "UTF-8"
  text
}
