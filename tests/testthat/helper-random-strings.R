# Random calls of the layers' functions that take no pattern, compared with the originals.

BASE_STRING_FUNCTIONS <- c(
  "tolower", "toupper", "chartr", "substr", "substring", "startsWith", "endsWith", "paste", "paste0"
)
STRINGR_STRING_FUNCTIONS <- c(
  "str_trim", "str_squish", "str_sub", "str_length", "str_pad", "str_c", "str_to_lower",
  "str_to_upper", "str_to_title", "str_to_sentence"
)

STRING_PIECES <- list(
  ascii = c(
    "a", "b", "Z", "I", "i", "ab", "The", "NA", "1", "20", " ", " ", "  ", ".", ". ", "! ", "?",
    "'", "_", "-", ":", ",", "@", "$", "(", ")", "\"", "\t", "\n", "\r\n", "\x7f"
  ),
  latin = c(
    "\u00e9", "\u00c9", "\u00df", "\u00ff", "\u00b5", "\u00a0", "\u00ad", "\u00b7", "\u00aa"
  ),
  other = c(
    "\u0130", "\u0131", "\u01c5", "\u03a3", "\u03c2", "\u0416", "\u023a", "\u2c65", "\ufb01",
    "\u0301", "\u2019", "\u20ac", "\u2003", "\u0085", "\u200b", "\u200d", "\ufeff", "\u05d0",
    "\u0e01", "\u6771", "\u30a2", "\u3002", "\uff21", "\uffff", "\U1f600", "\U1f3fd", "\U1f1e9",
    "\U10400"
  )
)

# Strings of one kind of text, in any mix of encodings.
random_strings <- function(n) {
  weights <- switch(pick(1, 1:4), c(1, 0, 0), c(6, 1, 0), c(12, 2, 1), c(2, 1, 1))
  weights <- rep(weights / lengths(STRING_PIECES), lengths(STRING_PIECES))
  pieces <- lapply(1:7, function(place) {
    replace(pick(n, unlist(STRING_PIECES, use.names = FALSE), weights), chance(n, 0.35), "")
  })
  x <- replace(do.call(paste0, pieces), chance(n, 0.06), NA)
  mark <- pick(1, c("UTF-8", "unknown", "latin1", "mixed", "bytes"), c(10, 4, 2, 3, 0.4))
  if (mark != "UTF-8") x <- remark(x, mark)
  if (chance(1, 0.06)) spoil(x) else x
}

random_numbers <- function(n) {
  switch(pick(1, 1:5),
    pick(n, c(-3:12, 100000L, NA)),
    sample.int(1e6, n),
    pick(n, c(0, -0, 7, -12, 2016, 123456789012345)),
    pick(n, c(1, 1.5, 1e4, 1e5, 1200000, 1e15, 1 / 3, 1e-4, Inf, NaN, NA)),
    pick(n, c(TRUE, FALSE, NA))
  )
}

# A column of `n` elements, or the call that makes it, so that a lazy one is new for each side.
random_string_column <- function(n) {
  x <- random_strings(if (n > 100 && chance(1, 0.4)) pick(1, c(3, 30, n %/% 4)) else n)
  if (length(x) < n) x <- pick(n, x)
  styles <- c(
    plain = 30, lazy = if (n > 1000) 30 else 0, numbers = 5, factor = 3, named = 3, array = 1,
    classed = 2, other_type = 1
  )
  switch(pick(1, names(styles), styles),
    plain = x,
    lazy = bquote(oxgrep::sub("^", "b", .(x))),
    numbers = random_numbers(n),
    factor = random_factor(x, n),
    named = stats::setNames(x, random_names(n)),
    array = random_array(x),
    classed = random_classed(x),
    other_type = random_other_type(x)
  )
}

random_string_call <- function(name, n) {
  size <- function() pick(1, c(1, n, 2, 0), c(12, 6, 1, 0.3))
  positions <- function(values = c(-4:9, 100, NA)) {
    if (chance(1, 0.03)) return(pick(1, list(NULL, "2", "x", Inf, TRUE, .Machine$integer.max))[[1]])
    if (chance(1, 0.5)) as.integer(pick(size(), values)) else pick(size(), c(values, 2.9, -0.5))
  }
  one_of <- function(...) pick(1, list(...))[[1]]
  some <- function(...) Filter(function(argument) chance(1, 0.4), list(...))
  glue <- function() if (chance(1, 0.7)) one_of("", "_", ", ") else random_strings(1)
  parts <- function() lapply(seq_len(pick(1, 0:3)), function(part) random_string_column(size()))
  x <- random_string_column(n)
  arguments <- switch(name,
    chartr = list(
      one_of("a", "a-cZ", "\u00e9b", "aba", " -/", "b-a", "a-", random_strings(1)),
      one_of("x", "A-Z", "\u00e0-\u00ff", "\u6771y-z\U1f600", random_strings(1)), x
    ),
    substr = list(x, positions(), positions()),
    substring = c(list(x, positions()), some(positions())),
    startsWith = ,
    endsWith = list(x, if (chance(1, 0.7)) pick(size(), c("", unlist(STRING_PIECES))) else glue()),
    paste = c(list(x), parts(), some(sep = glue(), collapse = glue(), recycle0 = TRUE)),
    paste0 = c(parts(), list(x), some(collapse = glue(), recycle0 = TRUE)),
    str_c = c(list(x), parts(), some(sep = glue(), collapse = glue(), NULL)),
    str_trim = c(list(x), some(side = one_of("left", "right", "both", "l"))),
    str_sub = c(list(x), some(start = positions(), end = positions())),
    str_pad = c(list(x, pick(size(), c(-1, 0:12, 7.5, NA))), some(
      side = one_of("left", "right", "both"), use_width = FALSE,
      pad = one_of("0", 0, "\u00b7", "\u6771", "ab", NA, random_strings(1))
    )),
    c(list(x), if (startsWith(name, "str_to") && chance(1, 0.03)) list(locale = "tr"))
  )
  as.call(c(as.name(name), arguments))
}

# Their lengths lie on both sides of each at which the work is done in another way.
random_string_calls <- function(count, names) {
  sizes <- pick(count, c(0, 1, 2, 5, 17, 70, 300, 5000), c(1, 40, 10, 20, 5, 5, 3, 1.5))
  unname(Map(random_string_call, pick(count, names), sizes))
}

# The differences between the layer of `package` and the package itself, and how many calls of those
# on which the package has nothing to say were handed over.
compare_strings <- function(calls, package, env = globalenv()) {
  ours <- list2env(oxgrep:::layer_functions(package), parent = env)
  theirs <- list2env(mget(names(ours), asNamespace(package)), parent = env)
  differences <- character()
  handed_over <- 0
  for (call in calls) {
    expected <- outcome_of(call, theirs)
    count <- count_hand_overs(found <- outcome_of(call, ours))
    handed_over <- handed_over + (count > 0 && !length(expected$said))
    if (!identical(expected, found)) {
      differences <- c(differences, describe_difference(call, expected, found))
    }
  }
  list(differences = differences, handed_over = handed_over)
}

describe_difference <- function(call, expected, found) {
  if (length(expected$value) > 5 && length(expected$value) == length(found$value)) {
    is_same <- mapply(identical, expected$value, found$value)
    if (is.character(found$value)) is_same <- is_same & expected$marks == found$marks
    first <- utils::head(which(!is_same), 1)
    if (length(first)) expected$value <- expected$value[first]
    if (length(first)) found$value <- found$value[first]
  }
  shown <- substr(as_code(call), 1, 600)
  paste0(shown, "\n  theirs ", describe(expected), "\n  oxgrep ", describe(found))
}

# Each call does what it does in `package`. With `native`, none is handed over.
expect_as_original <- function(calls, package, native = FALSE, env = parent.frame()) {
  found <- compare_strings(calls, package, env)
  expect_no_differences(found$differences, length(calls))
  if (native) expect_identical(found$handed_over, 0)
  invisible(found$handed_over / length(calls))
}

# Each character in a few surroundings, among enough plain strings that only single ones can be
# handed over.
characters_in_context <- function(codes, contexts) {
  characters <- intToUtf8(codes[codes < 0xd800 | codes > 0xdfff], multiple = TRUE)
  strings <- unlist(lapply(contexts, function(context) sprintf(context, characters)))
  c(strings, paste0("plain", seq_along(strings)))
}
