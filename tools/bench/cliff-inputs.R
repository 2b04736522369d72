# The texts and the hard patterns of cliffs.R.

# The number of strings, and of characters in each.
SHAPES <- list(
  "1x40" = c(1, 40), "4x1500" = c(4, 1500), "1x60000" = c(1, 60000), "5000x30" = c(5000, 30),
  "400x300" = c(400, 300), "60x2000" = c(60, 2000), "10000x80" = c(10000, 80)
)

# Strings made of `pieces`. Each ends in its number, so that no two are equal.
shaped <- function(pieces, shape) {
  count <- ceiling(1.2 * shape[2] / mean(nchar(pieces))) + 1
  made <- replicate(min(shape[1], 100), paste(pick(count, pieces), collapse = ""))
  paste(substr(made, 1, shape[2]), seq_len(shape[1]))
}

words_of <- function(characters) {
  words <- replicate(500, paste(pick(sample.int(9, 1), characters), collapse = ""))
  paste0(words, pick(500, c(" ", ", ", ";", ". ", "=", "/", "\n"), c(30, 3, 2, 2, 1, 1, 0.2)))
}

PIECES <- list(
  words = words_of(c(letters, letters, "A", "B", 0:9)),
  accented = words_of(c(letters, "\u00e9", "\u00fc", "\u00c9", "1")),
  cyrillic = words_of(c(intToUtf8(0x430:0x44f, TRUE), "a", "b", "\u4e2d")),
  runs = c("a", "a", "b"),
  accented_runs = c("a", "a", "a", "b", "\u00e9"),
  spaces = c(rep(" ", 60), "a")
)
TEXTS <- lapply(PIECES, function(pieces) lapply(SHAPES, shaped, pieces = pieces))

# Repeats that overlap, nest or count far, around what the text may lack.
hard_pattern <- function(perl) {
  class <- function() {
    pick(1, c(".", ".", "\\w", "\\w", "[^;]", "\\s", "[ab]", "[[:alpha:]]", if (perl) "\\p{L}"))
  }
  run <- function() {
    paste0(class(), pick(1, c("*", "+", "*", "+", "*?", "+?", "{1,100}", "{0,30}", "{20}")))
  }
  words <- function() paste(sub("\\W+", "", pick(300, PIECES$words)), collapse = "|")
  part <- function() {
    switch(sample.int(6, 1, prob = c(4, 4, 2, 1, 0.3, perl)),
      run(),
      paste0("(", run(), ")"),
      paste0("(", run(), pick(1, c("", " ?", ",", "|a")), ")", pick(1, c("+", "*", "{2}"))),
      paste0("(", run(), "|", run(), "b)"),
      paste0("(", words(), ")"),
      paste0(pick(1, c("(?=", "(?!", "(?>")), run(), "b)")
    )
  }
  count <- sample.int(3, 1)
  paste0(
    if (perl && chance(1, 0.1)) "(*UCP)", pick(1, c("", "", "", "^", "a", "\\b")),
    paste0(replicate(count, part()), pick(count, c("", "", "a", " ", ";")), collapse = ""),
    pick(1, c("", "$", "@", "[@#]", "\\d", "\\b", "(ab|7)"))
  )
}
