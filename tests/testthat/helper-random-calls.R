# Random subjects, replacements and whole calls of the drop-ins.

# `n` strings of the given sizes, each a run of `pieces`.
random_runs <- function(n, pieces, sizes) {
  size <- pick(n, sizes)
  places <- lapply(seq_len(max(size)), function(place) ifelse(size >= place, pick(n, pieces), ""))
  do.call(paste0, c(list(character(n)), places))
}

# Small alphabets, so that matches and ambiguity are frequent.
random_subjects <- function(n, ascii = TRUE) {
  plain <- c("a", "a", "a", "b", "b", "c", " ")
  varied <- c(plain, plain, "A", "B", "K", "s", "1", "2", "_", "-", ".", ",", "\n", "\t", "\r")
  from <- function(pieces, sizes = 1:9) function(n) random_runs(n, pieces, sizes)
  mix(
    n, c(4, 3, 22, 25, 32, 4, 40 * !ascii, 40 * !ascii),
    one_of(""), one_of(NA_character_), from(c("a", "b"), 1:7), from(plain), from(varied),
    from(varied, 15:40), from(c(plain, "\u00e9", "\u00c9")), from(c(varied, NON_ASCII))
  )
}

random_replacements <- function(n, ascii) {
  pieces <- c(
    "X", "X", "-", "<\\1>", "<\\1>", "\\1", "[\\1|\\2|\\3]", "[\\1|\\2|\\3]", "\\2", "\\0", "\\\\",
    "\\U\\1", "\\L\\1", "\\U", "\\E", "\\n", "&", "$1", "\\9", if (!ascii) c("\u00e9", "\u0416")
  )
  replacements <- random_runs(n, pieces, c(0, 1, 1, 1, 1, 2, 2, 3))
  replacements <- paste0(replacements, ifelse(chance(n, 0.01), "\\", ""))
  replace(replacements, chance(n, 0.01), NA)
}

random_flags <- function(n, mode) {
  ignore_case <- chance(n, if (mode == "fixed") 0.01 else 0.15)
  use_bytes <- chance(n, 0.06)
  lapply(seq_len(n), function(i) {
    c(
      switch(mode, perl = list(perl = TRUE), fixed = list(fixed = TRUE)),
      if (ignore_case[i]) list(ignore.case = TRUE),
      if (use_bytes[i]) list(useBytes = TRUE)
    )
  })
}

# `dice` holds three numbers between 0 and 1, for the choices peculiar to a function.
assemble_call <- function(name, pattern, replacement, x, flags, dice) {
  call_of <- function(name, ...) as.call(c(as.name(name), list(...), flags))
  match_data <- function() {
    call_of(c("regexpr", "gregexpr", "regexec", "gregexec")[ceiling(dice[1] * 3.3)], pattern, x)
  }
  switch(name,
    sub = ,
    gsub = call_of(name, pattern, replacement, x),
    grep = call_of(name, pattern, x, value = dice[1] < 0.5, invert = dice[2] < 0.3),
    strsplit = {
      flags$ignore.case <- NULL
      call_of(name, x, if (dice[1] < 0.05) c(pattern, " ", "") else pattern)
    },
    trimws = {
      space <- list("[ \t\r\n]", "[\\h\\v]", "\\W", "[^b]", "a", pattern)[[1 + dice[2] * 6]]
      call(name, x, c("both", "both", "left", "r")[1 + dice[1] * 4], space)
    },
    regmatches = call(name, x, match_data(), invert = c(NA, TRUE, FALSE, FALSE)[1 + dice[2] * 4]),
    `regmatches<-` = {
      accents <- remark(rep("\u00e9", 3), "mixed")
      value <- list(replacement, c("X", "Y"), list(c("X", "Y", "Z"), replacement), accents)
      call(name, x, match_data(), invert = dice[2] < 0.25, value = value[[1 + dice[3] * 4]])
    },
    call_of(name, pattern, x)
  )
}

random_calls_of_kind <- function(n, mode, ascii) {
  patterns <- if (mode == "fixed") {
    random_runs(n, c(COMMON_SYNTAX$letters, ".", "\n", if (!ascii) NON_ASCII), c(0, rep(1:3, 9:7)))
  } else {
    mix(
      n, c(1, !ascii),
      function(n) random_patterns(n, mode), function(n) random_patterns(n, mode, ascii = FALSE)
    )
  }
  patterns[chance(n, 0.002)] <- NA
  replacements <- random_replacements(n, ascii)
  owner <- rep(seq_len(n), pick(n, 0:8, c(1, 20, 15, 20, 20, 10, 5, 5, 4)))
  subjects <- split(random_subjects(length(owner), ascii), factor(owner, seq_len(n)))
  names <- pick(n, DROP_INS, c(6, 6, 10, 18, 8, 10, 10, 6, 9, 8, 9, 4))
  marks <- c("UTF-8", "latin1", "bytes", "unknown", "mixed")
  marks <- pick(n, marks, c(55, c(10, 5, 10, 20) * !ascii))
  styles <- pick(n, names(COLUMN_STYLES), COLUMN_STYLES)
  is_spoilt <- chance(n, 0.015)
  has_effects <- chance(n, 0.03)
  flags <- random_flags(n, mode)
  dice <- matrix(stats::runif(3 * n), 3)
  # Base R's grep() writes past the end of its result when it inverts a search of invalid text.
  dice[2, is_spoilt & names == "grep"] <- 1
  lapply(seq_len(n), function(i) {
    text <- c(patterns[i], replacements[i], subjects[[i]])
    if (marks[i] != "UTF-8") text <- remark(text, marks[i])
    x <- random_column(if (is_spoilt[i]) spoil(text[-(1:2)]) else text[-(1:2)], styles[i])
    call <- assemble_call(names[i], text[1], text[2], x, flags[[i]], dice[, i])
    if (has_effects[i]) with_side_effects(call) else call
  })
}

# `n` calls of the drop-ins, as language objects. Set the seed first.
random_calls <- function(n) {
  modes <- pick(n, c("posix", "perl", "fixed"), c(55, 38, 7))
  ascii <- chance(n, 0.6)
  calls <- vector("list", n)
  for (kind in split(seq_len(n), list(modes, ascii), drop = TRUE)) {
    calls[kind] <- random_calls_of_kind(length(kind), modes[kind[1]], ascii[kind[1]])
  }
  calls
}
