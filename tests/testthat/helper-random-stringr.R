# Random calls of stringr's functions that take a pattern, and how they are judged.

# Letters with irregular case, marks, odd spaces, and characters that ICU's releases disagree on.
ICU_LETTERS <- c(
  "\u00e9", "\u00c9", "\u00df", "\u1e9e", "\u017f", "\u212a", "\u0130", "\u0131", "\ufb01",
  "\u03c3", "\u03c2", "\u03a3", "\u0390", "\u0436", "\u0416", "\u0663", "\u00bd", "\u0301",
  "\u0307", "\u0363", "\u0295", "\u00ad", "\u200d", "\ufe0f", "\u00a0", "\u180e", "\u2019",
  "\u20ac", "\u4e2d", "\uac00", "\u1100", "\u094d", "\U0001f600", "\U0001f1e9", "\U00010400",
  "\ufeff", "\ufffd"
)
ICU_LINE_ENDS <- c("\n", "\n", "\r\n", "\r\n", "\r", "\v", "\f", "\u0085", "\u2028", "\u2029")
ICU_ASCII <- c(
  rep(c("a", "b", "s"), 5), "c", "A", "B", "S", "k", "K", "i", "I", "f", "1", "2", " ", " ", " ",
  "_", "-", ",", ":", "&", "#", "\t"
)
ICU_CLASSES <- c(
  "\\w", "\\w", "\\d", "\\s", "\\W", "\\D", "\\S", "\\h", "\\v", "\\V", "[:alpha:]", "[:upper:]",
  "[:^lower:]", "[:punct:]", "[:space:]", "\\p{L}", "\\p{Lu}", "\\P{Ll}", "\\p{Greek}"
)
ICU_ESCAPES <- c(
  "\\.", "\\n", "\\r", "\\t", "\\\\", "\\-", "\\x61", "\\x{df}", "\\u0073", "\\U00000042",
  "\\0141", "\\cJ", "\\y", "\\ ", "\\]", "\\^", "\\&"
)
ICU_SOUP <- c(
  "[", "[", "]", "]", "[^", "[:", ":]", ":", "-", "-", "--", "&", "&&", "^", "$", "(", "(", ")",
  ")", "(?", "(?<", "(?#", ">", "=", "!", "?", "*", "+", "{", "}", "{2", ",", "|", ".", "\\", "\\",
  "\\Q", "\\E", "\\1", "\\k<n>", "\\0", "\\x", "\\c", "\\p", "\\N", "\\G", "\\d", "a", "b", "s",
  "z", "n", "i", "x", "0", "1", " ", "#", "\n", "alpha", "{L}", "(?x)", "(?i)"
)

draw <- function(values, weights = NULL) values[[sample.int(length(values), 1L, prob = weights)]]

some_of <- function(most, make, sep = "") {
  paste(vapply(seq_len(sample.int(most, 1L)), function(place) make(), ""), collapse = sep)
}

random_icu_letter <- function() draw(draw(list(ICU_ASCII, ICU_LETTERS, ICU_LINE_ENDS), c(16, 3, 1)))

random_icu_set <- function(depth = 2L) {
  member <- function() {
    switch(draw(1:6, c(8, 4, 3, 2, depth > 0, 1)),
      random_icu_letter(),
      draw(c("a-c", "a-z", "A-Z", "0-9", "j-t", "\u00c0-\u017f", "\\x00-\\x7f", " -\U0001f600")),
      draw(ICU_CLASSES),
      draw(ICU_ESCAPES),
      random_icu_set(depth - 1L),
      draw(c("&&", "--", "-", "&", "^"))
    )
  }
  paste0(draw(c("[", "[", "[^")), some_of(4L, member), "]")
}

random_icu_item <- function(depth) {
  kind <- draw(1:8, c(10, 4, 4, 3, 1.5, 3, 4 * (depth > 0), 1))
  item <- switch(kind,
    some_of(3L, random_icu_letter),
    draw(ICU_CLASSES),
    draw(c(".", ".", ".", ".", ".", "\\R", "\\X")),
    random_icu_set(),
    draw(ICU_ESCAPES),
    return(draw(c("^", "^", "$", "$", "\\b", "\\b", "\\B", "\\A", "\\z", "\\Z"))),
    paste0(draw(c(
      "(", "(", "(", "(", "(?:", "(?:", "(?<n>", "(?i:", "(?s:", "(?m:", "(?-i:", "(?>", "(?=",
      "(?!", "(?<=", "(?<!"
    )), random_icu_pattern(depth - 1L), ")"),
    draw(c("\\1", "\\1", "\\k<n>", "(?i)", "(?s)", "(?m)", "\\Qs.\\E"))
  )
  if (chance(1, 0.65)) return(item)
  count <- draw(c("*", "*", "+", "+", "+", "?", "?", "{2}", "{1,2}", "{0,3}", "{2,}", "{0}"))
  paste0(item, count, draw(c("", "?", "+"), c(8, 2, 1)))
}

random_icu_pattern <- function(depth = 2L) {
  branch <- function() some_of(3L, function() random_icu_item(depth))
  if (chance(1, 0.75)) branch() else some_of(3L, function() draw(list(branch(), ""), c(9, 1)), "|")
}

random_stringr_subjects <- function(count, length) {
  letters <- c(ICU_ASCII, ICU_ASCII, "ss", ".", "]")
  if (chance(1, 0.5)) letters <- c(letters, pick(12L, ICU_LINE_ENDS))
  if (chance(1, 0.5)) letters <- c(letters, pick(20L, pick(5L, ICU_LETTERS)))
  sizes <- pick(count, 0:length)
  x <- vapply(sizes, function(size) paste(pick(size, letters), collapse = ""), "")
  if (!count || chance(1, 0.7)) return(x)
  at <- sample.int(count, 1L)
  x[[at]] <- switch(draw(1:6, c(4, 2, 2, 1, 1, 0.2)),
    NA,
    `Encoding<-`(paste0(x[[at]], "\u00e9"), "unknown"),
    `Encoding<-`(draw(c("a\xe9 b", "\xdf", "a\x80")), "latin1"),
    paste0("\ufeff", x[[at]]),
    "a\xffb s",
    `Encoding<-`("a\xe9", "bytes")
  )
  x
}

random_stringr_column <- function(is_long) {
  x <- switch(if (is_long) 1L else draw(2:5, c(30, 6, 2, 0.1)),
    random_stringr_subjects(2L, 1500L),
    random_stringr_subjects(draw(0:8, c(0.2, rep(1, 8))), 8L),
    random_stringr_subjects(1L, 10L),
    random_stringr_subjects(70L, 6L),
    paste0(pick(1500L, random_stringr_subjects(70L, 6L)), pick(1500L, seq_len(draw(c(1, 999)))))
  )
  switch(draw(1:5, c(40, 4, 1, 0.5, 0.5)),
    x,
    stats::setNames(x, sprintf("n%d", seq_along(x))),
    if (all(validEnc(x) & Encoding(x) != "bytes")) factor(x) else x,
    pick(length(x), c(1, 12.5, 1e5, NA)),
    matrix(x, length(x))
  )
}

# stringr takes a hundred times as long to word an error as to answer, so its own errors are rare.
random_stringr_pattern <- function(rows, is_long, is_named, needs_regex) {
  kind <- draw(c("plain", "regex", "fixed"), c(5, 4, if (needs_regex) 0.05 else 1.5))
  one <- function(place) {
    if (kind == "fixed") return(some_of(2L, random_icu_letter))
    # ICU would take too long over nested repeats.
    if (is_long) return(some_of(2L, function() random_icu_item(0L)))
    switch(draw(1:4, c(16, 3, 3, 0.1)),
      random_icu_pattern(), some_of(7L, function() draw(ICU_SOUP)), random_icu_item(1L), ""
    )
  }
  count <- if (is_named) draw(1:3) else draw(c(1L, min(rows, 70L), 2L), c(30, 2, 0.05))
  text <- vapply(seq_len(count), one, "")
  if (is_named) text <- stats::setNames(random_stringr_templates(count), text)
  flags <- switch(kind,
    plain = return(text),
    regex = c("ignore_case", "multiline", "dotall", "comments")[chance(4L, c(5, 3, 3, 1) / 10)],
    fixed = "ignore_case"[chance(1L, 0.4)]
  )
  as.call(c(as.name(kind), list(text), sapply(flags, function(flag) TRUE, simplify = FALSE)))
}

random_stringr_templates <- function(count) {
  parts <- c(
    "", "x", "-", "\u00e9", "\\0", "\\1", "\\2", "0", "$", "$1", "\\\\", "\\n", "\\", "\u0301"
  )
  weights <- c(4, 8, 8, 3, 3, 2, 0.3, 1, 1, 0.5, 1, 0.5, 0.5, 0.3)
  texts <- vapply(seq_len(count), function(place) some_of(3L, function() draw(parts, weights)), "")
  replace(texts, chance(count, 0.03), NA)
}

# Those that count show how often, and in what order, they are called.
STRINGR_REPLACERS <- alist(
  toupper, ~ paste0("<", .x, ">"), nchar, function(m) "x", function(m) stop("no"),
  function(m) ifelse(m == "a", NA_character_, m),
  local({
    calls <- 0
    function(m) paste0(m, calls <<- calls + 1, length(m))
  })
)

# ICU never ends on some repeats of a group that can match nothing, and cannot be interrupted.
can_stall_icu <- function(x, pattern) {
  pattern <- tryCatch(eval(pattern, asNamespace("stringr")), error = function(e) character())
  texts <- base::grep("[)1>][*+{]", c(pattern, names(pattern)), value = TRUE, useBytes = TRUE)
  flags <- c(attr(pattern, "options"), time_limit = 50L)
  stalls <- function(text) {
    call <- bquote(stringi::stri_count_regex(.(x), .(text), opts_regex = .(as.list(flags))))
    any(base::grepl("U_REGEX_TIME_OUT", outcome_of(call, baseenv())$said, useBytes = TRUE))
  }
  any(vapply(texts, stalls, NA))
}

other_stringr_arguments <- function(name, x, is_long, is_named, has_group) {
  places <- function(from) pick(draw(c(1L, length(x)), c(5, 1)), from)
  switch(name,
    str_detect = , str_starts = , str_ends = , str_subset = , str_which = list(chance(1, 0.3)),
    str_extract = if (has_group) list(group = draw(0:2)),
    str_extract_all = list(simplify = chance(1, 0.3)),
    str_replace = , str_replace_all = switch(draw(1:3, c(8, 1, !is_long && length(x) < 9L)),
      if (!is_named) list(random_stringr_templates(1L)),
      list(random_stringr_templates(length(x))),
      list(draw(STRINGR_REPLACERS))
    ),
    str_split = list(n = draw(c(Inf, Inf, 1:3)), simplify = draw(c(FALSE, FALSE, TRUE, NA))),
    str_split_i = list(draw(-3:3, c(1, 1, 1, 0.03, 1, 1, 1))),
    str_split_fixed = list(draw(c(1:4, Inf))),
    word = list(start = places(c(1, 1, 2, 0, -1, -3)), end = places(c(1, 2, 3, -1, -1, -2, -3)))
  )
}

random_stringr_call <- function() {
  name <- draw(c(
    "str_detect", "str_starts", "str_ends", "str_subset", "str_which", "str_count", "str_locate",
    "str_locate_all", "str_locate_all", "str_extract", "str_extract_all", "str_match",
    "str_match_all", "str_match_all", "str_replace", "str_replace_all", "str_replace_all",
    "str_remove", "str_remove_all", "str_split", "str_split_1", "str_split_i", "str_split_fixed",
    "word"
  ))
  is_long <- chance(1, 0.02)
  x <- random_stringr_column(is_long)
  if (name == "str_split_1") x <- utils::head(x, 1L)
  is_named <- chance(1, if (name == "str_replace_all") 0.2 else 0.01)
  has_group <- name == "str_extract" && chance(1, 0.3)
  needs_regex <- has_group || startsWith(name, "str_match")
  pattern <- random_stringr_pattern(length(x), is_long, is_named, needs_regex)
  if (can_stall_icu(x, pattern)) return(random_stringr_call())
  # stringi crashes in the groups of an empty string, if a pattern fails after the start of a line.
  minds_lines <- any(base::grepl("multiline|[(][?]m", deparse(pattern)))
  if (minds_lines && needs_regex) {
    x <- replace(as.character(x), !nzchar(as.character(x)), " ")
  }
  others <- other_stringr_arguments(name, x, is_long, is_named, has_group)
  if (name != "word") return(as.call(c(as.name(name), list(x, pattern), others)))
  as.call(c(as.name(name), list(x), others, if (chance(1, 0.5)) list(sep = pattern)))
}

# Environments in which stringr's names mean its own functions, or those of the layer.
stringr_sides <- function() {
  theirs <- new.env(parent = asNamespace("stringr"))
  list(theirs = theirs, ours = list2env(oxgrep:::layer_functions("stringr"), parent = theirs))
}

# A description of how the layer departs from stringr, or NULL. Where ICU gives up, it may answer.
difference_from_stringr <- function(call, sides, before_ours = NULL) {
  theirs <- outcome_of(call, sides$theirs)
  if (any(base::grepl("U_REGEX_STACK_OVERFLOW", theirs$said, useBytes = TRUE))) return()
  force(before_ours)
  ours <- outcome_of(call, sides$ours)
  if (!identical(theirs, ours)) {
    paste0(as_code(call), "\n  stringr ", describe(theirs), "\n  oxgrep  ", describe(ours))
  } else if (shares_elements(ours$value)) {
    paste(as_code(call), "\n  elements are one object")
  }
}
