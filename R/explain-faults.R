# Says why a pattern does not compile, or needs another dialect.

syntax_faults <- function(parsed) {
  if (parsed$dialect$name == "verbs") {
    return(list())
  }
  if (!parsed$is_valid_text && !parsed$dialect$use_bytes) {
    return(list(mistake(
      "malformed", "The pattern holds bytes that are not valid in its encoding.",
      "Convert it with iconv(), or add useBytes = TRUE to match the bytes themselves."
    )))
  }
  borrowed <- Filter(function(token) token$start %in% parsed$needs_perl_at, parsed$tokens)
  if (length(borrowed) > 0L) {
    return(c(list(needs_perl_mistake(borrowed, parsed)), pcre_faults(parsed)))
  }
  if (parsed$dialect$is_tre) describe_faults(parsed$mistakes, TRUE) else pcre_faults(parsed)
}

with_problem <- function(mistakes, problem) {
  mistakes[field_of(mistakes, "problem", "") %in% problem]
}

needs_perl_mistake <- function(tokens, parsed) {
  uses <- first_few(vapply(tokens, function(token) {
    sprintf("%s (%s)", perl_feature_noun(token), typed_source(parsed, token))
  }, ""))
  is_letter <- base::grepl("^\\\\\\w+$", field_of(tokens, "text", ""))
  message <- sprintf(
    "The pattern uses %s, which the default dialect does not have. %s",
    list_words(uses, "and"),
    if (all(is_letter)) "Base R looks for the plain letter." else "Base R rejects or misreads it."
  )
  mistake("needs_perl", message, "Add perl = TRUE, or use the ox_ verbs.")
}

perl_feature_noun <- function(token) {
  if (startsWith(token$text, "\\")) {
    return("an escape")
  }
  if (!is.null(token$letters)) {
    return("an inline flag")
  }
  switch(c(token$kind, token$type)[1],
    ahead = ,
    not_ahead = "a look-ahead",
    behind = ,
    not_behind = "a look-behind",
    atomic = "an atomic group",
    branch_reset = "a group with shared numbers",
    capture = "a named group",
    condition = "a condition",
    reference = "a reference to a group",
    quantifier = "a possessive repeat",
    word_start = ,
    word_end = "a word edge",
    "a special group of PCRE2"
  )
}

# Releases of PCRE2 differ in what they take, so base R's is the judge.
pcre_faults <- function(parsed) {
  use_bytes <- parsed$dialect$use_bytes
  # A subject beyond ASCII lets the pattern name any code point.
  answer <- or_null(base::regexpr(parsed$source, "\u00e9", perl = TRUE, useBytes = use_bytes))
  if (!is.null(answer)) {
    return(list())
  }
  records <- syntax_records(parsed$text, new_dialect("perl"))
  is_beyond_byte <- function(node) use_bytes && node$code > 255L && nchar(node$text) > 1L
  too_wide <- Filter(is_beyond_byte, of_type(records, "char"))
  too_wide <- lapply(too_wide, c, list(problem = "wide_code", is_error = TRUE))
  describe_faults(c(of_type(records, "mistake"), too_wide), is_tre = FALSE)
}

# The first error of each kind.
describe_faults <- function(mistakes, is_tre) {
  errors <- Filter(function(found) found$is_error && found$problem != "too_deep", mistakes)
  lapply(errors[!duplicated(field_of(errors, "problem", ""))], function(error) {
    words <- describe_problem(error$problem, error$text, is_tre)
    message <- if (is_tre && error$problem == "unclosed_group") {
      sprintf("The pattern is not valid: the group at character %d is never closed.", error$start)
    } else {
      sprintf("The pattern is not valid at character %d: %s.", error$start, words[1])
    }
    mistake("malformed", message, words[2])
  })
}

# TRE writes out every counted repeat, and some patterns crash it. Those are sought in the text, so
# that no misreading can let them through.
is_safe_for_tre <- function(parsed) {
  length(rust_crash_in_tre(parsed$text)) == 0L &&
    length(of_type(parsed$nodes, "special")) == 0L && written_out_size(parsed$root) <= 1000
}
