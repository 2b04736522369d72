# stringr's functions that take no pattern. Each passes its arguments in the order in which stringr
# evaluates them.

stand_in("str_length", "stringr", along = "string", function(string) {
  answer <- .Call(wrap__str_length, string, versions_in_use$stringr)
  if (is.pairlist(answer)) fallback("str_length", answer) else answer
})

stand_in("str_trim", "stringr", along = "string", function(string,
                                                           side = c("both", "left", "right")) {
  answer <- .Call(wrap__str_trim, side, string, versions_in_use$stringr)
  if (is.pairlist(answer)) fallback("str_trim", answer) else answer
})

stand_in("str_squish", "stringr", along = "string", function(string) {
  answer <- .Call(wrap__str_squish, string, versions_in_use$stringr)
  if (is.pairlist(answer)) fallback("str_squish", answer) else answer
})

stand_in(
  "str_sub", "stringr", along = c("string", "start", "end"),
  function(string, start = 1L, end = -1L) {
    answer <- .Call(wrap__str_sub, string, start, end, versions_in_use$stringr)
    if (is.pairlist(answer)) fallback("str_sub", answer) else answer
  }
)

stand_in(
  "str_pad", "stringr", along = c("string", "width"),
  function(string, width, side = c("left", "right", "both"), pad = " ", use_width = TRUE) {
    answer <- .Call(wrap__str_pad, string, width, pad, side, use_width, versions_in_use$stringr)
    if (is.pairlist(answer)) fallback("str_pad", answer) else answer
  }
)

stand_in("str_c", "stringr", along = "...", function(..., sep = "", collapse = NULL) {
  answer <- .Call(wrap__str_c, sep, collapse, list(...))
  if (is.pairlist(answer)) fallback("str_c", answer) else answer
})

stand_in("str_to_lower", "stringr", along = "string", function(string, locale = "en") {
  answer <- .Call(wrap__str_to_lower, locale, string, versions_in_use$stringr)
  if (is.pairlist(answer)) fallback("str_to_lower", answer) else answer
})

stand_in("str_to_upper", "stringr", along = "string", function(string, locale = "en") {
  answer <- .Call(wrap__str_to_upper, locale, string, versions_in_use$stringr)
  if (is.pairlist(answer)) fallback("str_to_upper", answer) else answer
})

stand_in("str_to_title", "stringr", along = "string", function(string, locale = "en") {
  answer <- .Call(wrap__str_to_title, locale, string, versions_in_use$stringr)
  if (is.pairlist(answer)) fallback("str_to_title", answer) else answer
})

stand_in("str_to_sentence", "stringr", along = "string", function(string, locale = "en") {
  answer <- .Call(wrap__str_to_sentence, locale, string, versions_in_use$stringr)
  if (is.pairlist(answer)) fallback("str_to_sentence", answer) else answer
})
