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
  if (!parsed$dialect$is_tre) {
    return(pcre_faults(parsed))
  }
  borrowed <- Filter(function(token) !is.null(token$needs_perl), parsed$tokens)
  if (length(borrowed) > 0L) {
    return(c(list(needs_perl_mistake(borrowed, parsed)), pcre_faults(parsed)))
  }
  tre_faults(parsed)
}

needs_perl_mistake <- function(tokens, parsed) {
  uses <- first_few(vapply(tokens, function(token) {
    sprintf("%s (%s)", token$needs_perl, typed_source(parsed, token))
  }, ""))
  is_letter <- vapply(tokens, function(token) base::grepl("^\\\\\\w+$", token$text), NA)
  message <- sprintf(
    "The pattern uses %s, which the default dialect does not have. %s",
    list_words(uses, "and"),
    if (all(is_letter)) "Base R looks for the plain letter." else "Base R rejects or misreads it."
  )
  mistake("needs_perl", message, "Add perl = TRUE, or use the ox_ verbs.")
}

pcre_faults <- function(parsed) {
  use_bytes <- parsed$dialect$use_bytes
  complaint <- tryCatch(
    # A subject beyond ASCII lets the pattern name any code point.
    base::regexpr(parsed$source, "\u00e9", perl = TRUE, useBytes = use_bytes),
    warning = conditionMessage, error = conditionMessage
  )
  parts <- if (is.character(complaint)) {
    first_groups("(?s)\n\t'(.*?)'\n\t[^']*'(.*)", intToUtf8(abs(code_points(complaint))))
  }
  if (length(parts) == 0L || base::grepl("too large$|too deeply nested", parts[2])) {
    return(list())
  }
  position <- place_of_fault(parsed$text, start_of_rest(parsed$text, parts[3]), parts[2])
  list(mistake(
    "malformed", sprintf("The pattern is not valid at character %d: %s.", position, parts[2]),
    hint_for_fault(parsed$text, position, parts[2])
  ))
}

# Base R quotes the pattern from the fault on, and cuts a long message short.
start_of_rest <- function(text, quoted) {
  rest <- base::sub("'\n?$", "", quoted)
  if (endsWith(text, rest)) {
    return(nchar(text) - nchar(rest) + 1L)
  }
  base::regexpr(substr(rest, 1L, 200L), text, fixed = TRUE)[1]
}

tre_faults <- function(parsed) {
  faults <- findings_of(parsed$tokens, tre_token_fault, parsed)
  if (length(faults) == 0L && length(parsed$unclosed) > 0L) {
    problem <- sprintf("the group at character %d is never closed", max(parsed$unclosed))
    faults <- list(tre_fault(problem, FAULT_HINTS[["^missing closing parenthesis"]]))
  }
  if (length(faults) > 0L || !is_safe_for_tre(parsed)) {
    return(faults)
  }
  complaint <- tryCatch(
    suppressWarnings(base::regexec(parsed$source, "", useBytes = parsed$dialect$use_bytes)),
    error = conditionMessage
  )
  reason <- if (is.character(complaint)) first_groups("'(.*)'$", visible(complaint))[2]
  if (length(reason) == 0L || reason %in% c(NA, "Out of memory")) {
    return(list())
  }
  list(tre_fault(sprintf("base R says \"%s\"", reason), tre_hint(reason)))
}

tre_fault <- function(problem, fix) {
  mistake("malformed", sprintf("The pattern is not valid: %s.", problem), fix)
}

tre_token_fault <- function(token, parsed) {
  if (token$type == "broken") {
    hint <- switch(substr(token$text, 1L, 1L),
      "[" = FAULT_HINTS[["^missing terminating \\]"]],
      "{" = tre_hint("{}"),
      FAULT_HINTS[["^\\\\ at end"]]
    )
    return(tre_fault(sprintf("at character %d it has %s", token$start, token$meaning), hint))
  }
  if (base::grepl("^\\\\x\\{[[:xdigit:]]{32}", token$text)) {
    problem <- "a character's number has so many digits that base R may crash"
    return(tre_fault(problem, r"-(Write at most six, as in "\\x{20ac}".)-"))
  }
  classes <- class_name(token$items$text[token$items$kind == "class"])
  unknown <- setdiff(classes, TRE_CLASSES)
  if (length(unknown) > 0L) {
    tre_fault(
      sprintf("%s is not a POSIX class, and base R may reject it or crash", quote_text(unknown[1])),
      paste0(
        "Use one of ", list_words(TRE_CLASSES), ". With perl = TRUE there are also word and ascii."
      )
    )
  }
}

tre_hint <- function(reason) {
  hints <- c(
    "\\}" = paste(
      r"-(A count is "{2}", "{2,}" or "{2,5}", up to 255, with the smaller number first.)-",
      r"-(To match a brace, write "\\{".)-"
    ),
    "range" = paste(
      r"-(Put a range's lower end first, as in "[a-z]" or "[A-Za-z]".)-",
      r"-(To match a hyphen, put it last in the set, as in "[a-z-]".)-"
    ),
    "repetition" = r"-(Drop the second repeat. To match "*" or "+", write "\\*" or "\\+".)-",
    "reference" = FAULT_HINTS[["non-existent"]],
    "collating" = FAULT_HINTS[["collating"]]
  )
  fits <- vapply(names(hints), base::grepl, NA, x = reason)
  c(hints[fits], "To match this text as it stands, add fixed = TRUE.")[[1]]
}

# TRE can crash on a class of the platform's or on a long \x{...}, and it writes out every counted
# repeat. The first two are sought in the text, so that no misreading can let them through.
is_safe_for_tre <- function(parsed) {
  classes <- paste(TRE_CLASSES, collapse = "|")
  hazard <- sprintf("\\[:(?!(?:%s):\\])\\w|\\\\x\\{[[:xdigit:]]{9}", classes)
  !is.null(parsed$nodes) && !base::grepl(hazard, parsed$text, perl = TRUE) &&
    length(of_type(parsed$nodes, "special")) == 0L && written_out_size(parsed$root) <= 1000
}
