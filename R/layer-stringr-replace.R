# stringr's functions that replace matches.

# A named pattern is a list of replacements to make in turn, in every string.
along_unless_named <- function(args) {
  if (is.null(names(args$pattern))) c("string", "pattern", "replacement") else "string"
}

with_pattern(
  "str_replace",
  function(string, pattern, replacement) {
    if (is.character(replacement)) {
      answer <- .Call(wrap__str_replace, string, pattern, replacement, versions_in_use$stringr)
    } else {
      answer <- splice_results_of(string, pattern, replacement, all = FALSE)
      if (is.pairlist(answer)) replacement <- answer$replacement
    }
    if (is.pairlist(answer)) fallback("str_replace", answer) else answer
  },
  along = c("string", "pattern", "replacement")
)

with_pattern("str_replace_all", along = along_unless_named, function(string, pattern, replacement) {
  if (missing(replacement)) {
    answer <- .Call(wrap__str_replace_all, string, pattern, NULL, versions_in_use$stringr)
  } else if (is.character(replacement)) {
    answer <- .Call(wrap__str_replace_all, string, pattern, replacement, versions_in_use$stringr)
  } else {
    answer <- splice_results_of(string, pattern, replacement, all = TRUE)
    if (is.pairlist(answer)) replacement <- answer$replacement
  }
  if (is.pairlist(answer)) fallback("str_replace_all", answer) else answer
})

with_pattern("str_remove", function(string, pattern) {
  answer <- .Call(wrap__str_replace, string, pattern, "", versions_in_use$stringr)
  if (is.pairlist(answer)) fallback("str_remove", answer) else answer
})

with_pattern("str_remove_all", along = along_unless_named, function(string, pattern) {
  answer <- .Call(wrap__str_replace_all, string, pattern, "", versions_in_use$stringr)
  if (is.pairlist(answer)) fallback("str_remove_all", answer) else answer
})

# The answer, or a refusal with the `replacement` that stringr is to get. Once the user's function
# has run, that is one which repeats what it did, so that it has no effect twice.
splice_results_of <- function(string, pattern, replacement, all) {
  found <- if (is_plain_use_of_function(string, pattern, replacement)) {
    if (all) {
      .Call(wrap__str_extract_all, string, pattern, FALSE, versions_in_use$stringr)
    } else {
      .Call(wrap__str_extract, string, pattern, NULL, versions_in_use$stringr)
    }
  }
  if (is.pairlist(found)) return(with_replacement(found, replacement))
  fun <- if (is.function(replacement)) replacement else rlang::as_function(replacement)
  counts <- lengths(found, use.names = FALSE)
  firsts <- cumsum(counts) - counts
  matches <- as.character(unlist(found, use.names = FALSE))
  is_one_by_one <- all && versions_in_use$stringr == "1.5"
  called <- if (is_one_by_one) {
    call_on_each(fun, matches, rep(2L * firsts + counts + 1L, counts) - seq_along(matches))
  } else {
    call_on_all(fun, matches, skips_none = all)
  }
  answer <- if (!is.null(called$texts)) {
    .Call(wrap__str_splice, string, pattern, called$texts, firsts, all, versions_in_use$stringr)
  }
  if (is.pairlist(answer)) return(with_replacement(answer, called$again))
  if (is_one_by_one) answer else as_stringi_text(answer, string)
}

is_plain_use_of_function <- function(string, pattern, replacement) {
  all(
    is.function(replacement) || inherits(replacement, "formula") && length(replacement) == 2L,
    is.character(string), length(string) > 0L, is.null(attributes(string)),
    length(pattern) == 1L, !identical(pattern, "")
  )
}

# stringr must take the whole call, since the function sees all the strings.
with_replacement <- function(refusal, replacement) {
  if (is.null(refusal)) refusal <- by_rule("arguments")
  if (refusal$kind == "partial") refusal <- by_rule(refusal$rule)
  as.pairlist(c(refusal, list(replacement = replacement)))
}

# Each of these returns `texts` for the matches, unless the results are not plain text, and the
# function `again`. Errors quote the name `replacement`, as stringr's do.
call_on_all <- function(replacement, matches, skips_none) {
  if (skips_none && !length(matches)) return(list(texts = character(), again = replacement))
  failure <- NULL
  texts <- tryCatch(replacement(matches), error = function(condition) failure <<- condition)
  is_plain <- is.character(texts) && !is.object(texts) && length(texts) == length(matches) &&
    !anyNA(texts[!is.na(matches)])
  list(texts = if (is_plain) texts, again = function(...) {
    if (is.null(failure)) texts else stop(failure)
  })
}

call_on_each <- function(replacement, matches, order) {
  results <- vector("list", length(matches))
  done <- 0L
  is_plain <- TRUE
  for (place in order) {
    text <- replacement(matches[[place]])
    done <- done + 1L
    results[done] <- list(text)
    is_plain <- is.character(text) && !is.object(text) && length(text) == 1L &&
      (!is.na(text) || is.na(matches[[place]]))
    if (!is_plain) break
  }
  repeated <- 0L
  texts <- if (is_plain) replace(matches, order, as.character(unlist(results)))
  list(texts = texts, again = function(match) {
    repeated <<- repeated + 1L
    if (repeated <= done) results[[repeated]] else replacement(match)
  })
}
