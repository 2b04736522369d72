# Sets that were meant to hold numbers, a word or a hyphen, and hold single characters instead.

# "[1-35]" and "[02-9]" list digits in order, as someone does who means them.
is_list_of_digits <- function(items) {
  is_range <- items$kind == "range"
  has_gaps <- all(items$from[-1L] > items$to[-nrow(items)] + 1L)
  has_gaps && all(items$to[is_range] > items$from[is_range] + 1L)
}

number_range_mistake <- function(set, parsed) {
  body <- paste(set$items$text, collapse = "")
  if (!base::grepl("^[0-9]{1,6}-[0-9]{2,6}$", body) || body == "1-90") {
    return(NULL)
  }
  ends <- base::strsplit(body, "-", fixed = TRUE)[[1]]
  is_minutes <- ends[2] == "59" && nchar(ends[1]) == 1L
  if (as.integer(ends[1]) >= as.integer(ends[2]) || is_list_of_digits(set$items) && !is_minutes) {
    return(NULL)
  }
  range <- set$items$text[set$items$kind == "range"]
  message <- sprintf(
    "%s is not the numbers from %s to %s. A set matches one character, %s.",
    typed_source(parsed, set), ends[1], ends[2],
    paste("and a range in it runs from one digit to another, here", as_typed(range))
  )
  advice <- "convert the text with as.numeric() and compare it"
  if (set$is_negated) {
    return(mistake("number_range", message, paste0("Extract the number, ", advice, ".")))
  }
  text <- sprintf("(?:%s)", paste(number_patterns(ends[1], ends[2]), collapse = "|"))
  rewrite_mistake("number_range", message, set, text, paste(", or", advice))
}

# Alternatives for the numbers between two strings of digits, the longest first.
number_patterns <- function(low, high) {
  digits <- function(text) utf8ToInt(text) - 48L
  unlist(lapply(nchar(high):nchar(low), function(width) {
    digit_patterns(
      if (width == nchar(low)) digits(low) else c(1L, integer(width - 1L)),
      if (width == nchar(high)) digits(high) else rep(9L, width)
    )
  }))
}

digit_patterns <- function(low, high) {
  rest <- length(low) - 1L
  if (rest < 0L) {
    return("")
  }
  if (low[1] == high[1]) {
    return(paste0(low[1], digit_patterns(low[-1L], high[-1L])))
  }
  first <- if (any(low[-1L] > 0L)) paste0(low[1], digit_patterns(low[-1L], rep(9L, rest)))
  last <- if (any(high[-1L] < 9L)) paste0(high[1], digit_patterns(integer(rest), high[-1L]))
  from <- low[1] + !is.null(first)
  to <- high[1] - !is.null(last)
  lead <- if (from == to) from else sprintf("[%d-%d]", from, to)
  c(first, if (from <= to) paste0(lead, strrep("[0-9]", rest)), last)
}

# Words that could pass for a list of letters.
COMMON_WORDS <- paste0(
  "^(NA|N/A|n/a|NaN|[Ii]nf|(?i:no|not|ok|for|yes|any|all|get|sum|old|new|first|most)",
  "|\\\\?\\.(csv|txt|pdf|xlsx?|html?|jpg|png|[Rr]ds|Rmd|zip|com))$"
)

SYLLABLES <- paste0(
  "^([bcdfgp][lr]?|s[chklmnptw]?|s?t[hr]?|[cpw]h|qu|[hjklmnrvwyz])?",
  "([aeiou]{1,2}[^aeiou]{1,2}){1,4}([aeiosy]|t?h)?$|^(th|sh|tw|[bcdfgpt][lr])[aeiou]{1,2}$"
)

# "aeiou", "abc", "ACGT" and "IVX" are lists of letters.
looks_like_word <- function(text) {
  if (base::grepl(COMMON_WORDS, text, perl = TRUE)) {
    return(TRUE)
  }
  if (!base::grepl("^([A-Z]{3,12}|[A-Za-z][a-z]{2,11})$", text, perl = TRUE)) {
    return(FALSE)
  }
  codes <- utf8ToInt(chartr(paste(LETTERS, collapse = ""), paste(letters, collapse = ""), text))
  holds <- function(wanted) all(utf8ToInt(wanted) %in% codes)
  is_list <- !is.unsorted(codes, strictly = TRUE) || holds("aeiou") || holds("acg") || holds("ivx")
  !is_list && (anyDuplicated(codes) > 0L || base::grepl(SYLLABLES, intToUtf8(codes), perl = TRUE))
}

# The words of a negated set, between bars, or NA.
negated_words <- function(set) {
  if (!set$is_negated || any(set$items$kind != "char")) {
    return(NA_character_)
  }
  body <- paste(set$items$text, collapse = "")
  word <- "[A-Za-z][\\w ]*[A-Za-z0-9]"
  enclosed <- first_group(sprintf("^(?|\\((?:\\?:)?(%1$s(?:\\|%1$s)*)\\)|\"(%1$s)\")$", word), body)
  is_list <- base::grepl(sprintf("^%1$s(\\|%1$s)+$", word), body, perl = TRUE)
  if (is_list || looks_like_word(body)) base::sub("^\\.", "\\\\.", body) else enclosed
}

negated_word_mistake <- function(set, parsed) {
  words <- negated_words(set)
  if (is.na(words)) {
    return(NULL)
  }
  message <- sprintf(
    "%s does not rule out %s as a whole. A set matches one character, here %s.",
    typed_source(parsed, set), as_typed(words), describe_bracket(set)
  )
  negation <- sprintf(
    "search for %s and negate the answer, as in !%s", as_typed(words),
    if (parsed$dialect$name == "verbs") "ox_detect()" else "grepl()"
  )
  is_alone <- base::sub("[+*]$", "", parsed$text) == set$text
  text <- sprintf(if (is_alone) "^(?!.*(?:%s))" else "(?:(?!%s).)", words)
  place <- if (is_alone) parsed$root else set
  if (!parsed$dialect$is_tre) {
    return(rewrite_mistake("negated_word", message, place, text, paste(", or", negation)))
  }
  mistake("negated_word", message, sprintf(
    "Either %s, or write %s with perl = TRUE.", negation,
    as_typed(replace_source(parsed$text, place, text))
  ))
}

# Ranges of symbols that are written on purpose start or end where a block of ASCII does, as "!-/"
# and " -~" do, or give their ends by number.
is_accidental_range <- function(text, from, to, dialect) {
  is_symbol <- function(code) code %in% 32:126 && is.na(alphanumeric_run(code))
  is_by_number <- base::grepl("\\\\[[:alnum:]]", text)
  if (any(is_by_number, !is_symbol(from), from >= to, dialect$is_tre & from == 92L)) {
    return(FALSE)
  }
  ends <- intToUtf8(c(from, to))
  if (!is_symbol(to)) {
    return(base::grepl("^[^@][0Aa]$", ends))
  }
  if (any(from:to %in% unlist(ALPHANUMERIC_RUNS))) {
    return(!base::grepl("^(@.|.[~[]|[ !]@|.\\{)$", ends))
  }
  base::grepl("^([*+][./]|[ '()]\\.| [',()+]|\\(\\)|\\*\\+|\\./|:;)$", ends)
}

accidental_range_mistake <- function(set, parsed) {
  items <- set$items
  wrong <- Filter(function(i) {
    is_accidental_range(items$text[i], items$from[i], items$to[i], parsed$dialect)
  }, which(items$kind == "range"))
  if (length(wrong) == 0L) {
    return(NULL)
  }
  ends <- c(items$from[wrong[1]], items$to[wrong[1]])
  between <- setdiff(ends[1]:ends[2], c(ends, 45L))
  message <- sprintf(
    "In %s, the hyphen makes %s a range, which %s.", typed_source(parsed, set),
    as_typed(items$text[wrong[1]]),
    if (length(between)) paste("also holds", as_typed(intToUtf8(between))) else "holds no hyphen"
  )
  texts <- items$text
  # After an operator, the end of the set is another operand.
  in_place <- any(texts %in% c("&&", "--"))
  hyphen <- if (parsed$dialect$is_tre) "^(.)-" else "^(\\\\?+.)-"
  texts[wrong] <- base::sub(hyphen, if (in_place) "\\1\\\\-" else "\\1", texts[wrong], perl = TRUE)
  if (!in_place && !"-" %in% texts[c(1L, length(texts))]) texts <- c(texts, "-")
  rewrite_mistake("accidental_range", message, set, write_bracket(texts, set$is_negated))
}
