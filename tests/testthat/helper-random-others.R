# Random calls of the drop-ins whose arguments are unlike grep()'s.

one_from <- function(...) list(...)[[pick(1, seq_len(...length()))]]

# Some of the flags, each TRUE with its chance.
some_flags <- function(...) {
  chances <- c(...)
  as.list(vapply(chances[chance(length(chances), chances)], function(share) TRUE, NA))
}

# Around the lengths at which a pattern needs a wider word, or several.
random_words <- function(n, ascii) {
  if (n == 0) return(character())
  letters <- c("a", "a", "b", "b", "c", "A", "k", " ", if (!ascii) c("\u00e9", "\u00c9"))
  if (!ascii && chance(1, 0.4)) letters <- c(letters, NON_ASCII)
  sizes <- one_from(0:6, 0:6, 3:10, 3:10, c(0:20, 31:33), c(1:5, 63:66, 127:130))
  replace(random_runs(n, letters, sizes), chance(n, 0.04), NA)
}

# Each is `word` with a few edits, and perhaps more text around it.
random_misspellings <- function(n, word) {
  vapply(seq_len(n), function(i) {
    letters <- c("", base::strsplit(word, "")[[1]])
    edited <- pick(pick(1, 0:4), seq_along(letters))
    kept <- ifelse(chance(length(edited), 0.3), letters[edited], "")
    letters[edited] <- paste0(kept, pick(length(edited), c("", "b", "x")))
    paste(c(one_from("", "", "ab"), letters, one_from("", "", "c")), collapse = "")
  }, "")
}

random_amounts <- function(names, amounts) {
  names <- names[chance(length(names), 0.55)]
  if (chance(1, 0.3)) names <- substr(names, 1, pick(length(names), 1:3))
  if (chance(1, 0.02)) names <- c(names, one_from("other", "", names[1]))
  if (chance(1, 0.02)) amounts <- c(amounts, -1, NA, Inf)
  stats::setNames(pick(length(names), amounts), names)
}

random_costs <- function() {
  if (chance(1, 0.6)) return()
  amounts <- one_from(1:3, 0:4, c(2, 2), c(0.1, 0.5, 1, 1.3, 2.7), c(1, 900, 20000))
  costs <- random_amounts(c("insertions", "deletions", "substitutions"), amounts)
  if (chance(1, 0.5)) as.list(costs) else costs
}

random_distance <- function() {
  amounts <- c(0, 0, 1, 1, 2, 2, 3, 5, 70, 0.1, 0.1, 0.2, 0.35, 1.5)
  if (chance(1, 0.55)) return(pick(1, c(amounts, if (chance(1, 0.1)) c(-1, NA, Inf))))
  as.list(random_amounts(c("cost", "all", "insertions", "deletions", "substitutions"), amounts))
}

# `dress` gives strings the marks of the call, and `column` makes a column of them.
random_approximate_call <- function(name, ascii, dress, column) {
  word <- random_words(1, ascii)
  x <- random_words(pick(1, 0:6), ascii)
  if (!is.na(word)) x <- c(x, random_misspellings(pick(1, 0:6), word))
  flags <- some_flags(ignore.case = 0.25, useBytes = 0.1)
  flags$costs <- random_costs()
  if (chance(1, 0.06)) flags$fixed <- FALSE
  if (name == "adist") return(random_adist_call(word, x, flags, ascii, dress, column))
  if (isFALSE(flags$fixed) && chance(1, 0.5)) word <- paste0(word, one_from("+", "$", "."))
  if (name == "agrep") flags$value <- chance(1, 0.5)
  c(list(dress(word), column(x), random_distance()), flags)
}

random_adist_call <- function(word, x, flags, ascii, dress, column) {
  rows <- c(word, random_words(one_from(0, 1, 3, 40), ascii))
  flags <- c(flags, some_flags(partial = 0.3, counts = 0.2))
  if (isTRUE(flags$counts) || chance(1, 0.3)) rows <- c(rows[!is.na(rows)], "ab")
  # With an NA in `x`, or a string that it reads as one, base R's counts are unset memory.
  rows <- if (isTRUE(flags$counts)) dress(rows) else column(rows)
  c(list(rows), if (isTRUE(flags$counts) || chance(1, 0.8)) list(column(x)), flags)
}

random_strcapture_call <- function(ascii, dress, column) {
  mode <- one_from("posix", "perl")
  cells <- c("1", "2", "0", "07", "-", ".", "5", "123456", "e", " ", "a", "T", "NA", "2020-01-02")
  size <- pick(1, 0:6)
  if (chance(1, 0.5)) {
    pattern <- one_from("(.*)=(.*)", "^([^=]+)=([0-9.-]+)?", "(\\w*)=(\\d+)", "(x)|=(.)")
    cells <- c(cells, if (!ascii) "\u00e9")
    x <- sprintf("%s=%s", random_runs(size + 1, cells, 0:2), random_runs(size + 1, cells, 0:4))
    width <- 2
  } else {
    pattern <- sprintf("(%s)", random_patterns(1, mode, ascii = ascii))
    x <- random_subjects(size + 1, ascii)
    width <- sum(charToRaw(pattern) == charToRaw("("))
  }
  classes <- list("", 0L, 0, NA, factor(), .Date(0), 0i)
  proto <- classes[pick(width, seq_along(classes), c(30, 12, 12, 3, 4, 1, 0.5))]
  names(proto) <- pick(width, c(letters, "a b", "\u00e9", "...", "..1", "row.names", "", NA))
  if (chance(1, 0.5)) proto <- structure(proto, class = "data.frame", row.names = 1L)
  c(list(dress(pattern), column(x[-1]), proto, perl = mode == "perl"), some_flags(useBytes = 0.1))
}

random_raw_call <- function(ascii) {
  fixed <- chance(1, 0.4)
  pattern <- if (fixed) random_runs(1, c("a", "a", "b"), 1:5) else random_patterns(1, "posix")
  x <- paste(random_subjects(pick(1, 1:4), ascii), collapse = "")
  if (chance(1, 0.7)) {
    x <- charToRaw(x)
    x[chance(length(x), one_from(0, 0.1))] <- as.raw(0)
    x[chance(length(x), one_from(0, 0, 0.1))] <- as.raw(one_from(1, 0xe9, 0xff))
    if (chance(1, 0.05)) names(x) <- random_names(length(x))
  }
  if (chance(1, 0.3)) pattern <- c(charToRaw(pattern), if (chance(1, 0.1)) as.raw(0))
  flags <- some_flags(ignore.case = if (fixed) 0.02 else 0.15, value = 0.5, all = 0.5)
  flags$invert <- chance(1, if (isTRUE(flags$value)) 0.4 else 0.02)
  c(list(pattern, x, one_from(1L, 1L, 1, 2L, 3.5, 6L, pick(1, c(0, 30, NA))), fixed = fixed), flags)
}

# `n` calls, as language objects. Set the seed first.
random_other_calls <- function(n, names = OTHER_DROP_INS) {
  lapply(pick(n, names), function(name) {
    ascii <- chance(1, 0.5)
    mark <- pick(1, c("UTF-8", "latin1", "bytes", "unknown", "mixed"), c(55, 10, 5, 10, 20))
    is_spoilt <- chance(1, 0.015)
    dress <- function(text) if (mark == "UTF-8") text else remark(text, mark)
    column <- function(text) {
      # A long column makes a matrix too large to compare often.
      styles <- COLUMN_STYLES[name != "adist" | COLUMN_STYLES > 10]
      text <- dress(text)
      random_column(if (is_spoilt) spoil(text) else text, pick(1, names(styles), styles))
    }
    call <- as.call(c(as.name(name), switch(name,
      strcapture = random_strcapture_call(ascii, dress, column),
      grepRaw = random_raw_call(ascii),
      random_approximate_call(name, ascii, dress, column)
    )))
    if (!is_spoilt && chance(1, 0.03)) with_side_effects(call) else call
  })
}
