# Runs a pattern of the default dialect through TRE, and its translation through PCRE2.

# An answer is a matrix with a row for the match and each group, and the columns start and
# length; NULL for no match; or NA if the engine gave up. An empty or unused group is (0, 0).
as_answer <- function(starts) {
  if (is.na(starts[1])) {
    return(NA)
  }
  answer <- cbind(as.vector(starts), pmax(attr(starts, "match.length"), 0L))
  answer[answer[, 2] == 0L & seq_along(starts) > 1L, 1] <- 0L
  if (starts[1] > 0L) answer
}

tre_answers <- function(parsed, subjects) {
  found <- or_null(base::regexec(parsed$text, subjects, "i" %in% parsed$dialect$flags))
  if (is.null(found)) rep(list(NA), length(subjects)) else lapply(found, as_answer)
}

# A low limit keeps a pattern that backtracks badly from holding up its own explanation.
pcre_answers <- function(text, subjects) {
  text <- paste0("(*LIMIT_MATCH=20000)", text)
  search <- function(subjects) {
    give_up <- function(condition) NULL
    tryCatch(base::regexec(text, subjects, perl = TRUE), warning = give_up, error = give_up)
  }
  found <- search(subjects)
  if (is.null(found)) found <- lapply(subjects, function(subject) c(search(subject), NA)[[1]])
  lapply(found, as_answer)
}

# `turned` is Perl's answer with the alternatives reversed. POSIX does not mind their order, so a
# difference that depends on it is no defect.
compare_engines <- function(parsed) {
  subjects <- sample_subjects(parsed)
  # With a back-reference TRE backtracks, and has no limit.
  longest <- if (length(of_type(parsed$nodes, "backref")) > 0L) 10L else 200L
  subjects <- subjects[nchar(subjects) <= longest]
  trial <- list(
    subject = subjects,
    tre = tre_answers(parsed, subjects),
    perl = pcre_answers(perl_spelling(parsed$root, parsed, identity), subjects),
    turned = pcre_answers(perl_spelling(parsed$root, parsed, rev), subjects)
  )
  cases <- .mapply(list, trial, NULL)
  Filter(function(case) !anyNA(c(case$tre, case$perl, case$turned)), cases)
}

# Both rules agree on whether a string matches, and on where the match starts.
starts_differ <- function(case) {
  !identical(case$tre[1], case$perl[1])
}

answers_differ <- function(case) {
  !identical(case$tre, case$perl) && identical(case$perl, case$turned)
}

# Leaves out the corner cases of patterns such as "\\((.*?)\\)" and "\\s*(.+?)\\s*": a doubled
# closing character, and a choice among spaces.
answers_differ_widely <- function(case) {
  gist <- function(answer) {
    texts <- substring(case$subject, answer[, 1], answer[, 1] + answer[, 2] - 1L)
    closer <- substr(case$subject, sum(case$perl[1, ]) - 1L, sum(case$perl[1, ]) - 1L)
    base::gsub(sprintf("\\s|(?:\\Q%s\\E)+$", closer), "", texts, perl = TRUE)
  }
  if (!answers_differ(case) || is.null(case$tre) || is.null(case$perl)) {
    return(answers_differ(case))
  }
  ends_in_symbol <- base::grepl("\\W$", substr(case$subject, 1L, sum(case$perl[1, ]) - 1L))
  !ends_in_symbol || !identical(gist(case$tre), gist(case$perl))
}

# POSIX and Perl may rightly divide a match among its groups differently. But no rule lets a group
# capture what it cannot match, or the last round of a repeat take text from the round before.
captures_differ <- function(case, groups, parsed) {
  is_wrong <- function(group) {
    tre <- case$tre[group$number + 1L, ]
    perl <- case$perl[group$number + 1L, ]
    whole <- sprintf("^%s\\z", perl_spelling(group, parsed, identity))
    text <- substr(case$subject, tre[1], sum(tre) - 1L)
    tre[2] > perl[2] && perl[2] > 0L &&
      (sum(tre) == sum(perl) || isFALSE(or_null(base::grepl(whole, text, perl = TRUE))))
  }
  !is.null(case$tre) && identical(case$tre[1, ], case$perl[1, ]) &&
    !identical(case$tre, case$turned) && any(vapply(groups, is_wrong, NA))
}

# A sentence on the first of `cases` that is wrong, or NULL.
evidence_of <- function(cases, is_wrong, ...) {
  case <- Find(function(case) is_wrong(case, ...), cases)
  if (is.null(case)) {
    return(NULL)
  }
  row <- 1L
  if (identical(case$tre[1, ], case$perl[1, ])) row <- which(rowSums(case$tre != case$perl) > 0)[1]
  taken <- function(answer) {
    if (is.null(answer)) {
      return("nothing")
    }
    text <- as_typed(substr(case$subject, answer[row, 1], sum(answer[row, ]) - 1L))
    if (answer[row, 1] > 0L) sprintf("%s at %d", text, answer[row, 1]) else text
  }
  sprintf(
    "In %s %s %s, where Perl's rules give %s.", as_typed(case$subject),
    if (row == 1L) "it matches" else sprintf("group %d captures", row - 1L),
    taken(case$tre), taken(case$perl)
  )
}

# A sentence on the first of `subjects` in which the engines replace different places, or NULL.
replacement_evidence <- function(parsed, subjects) {
  replace <- function(pattern, ...) or_null(base::gsub(pattern, "_", subjects, ...))
  tre <- replace(parsed$text, ignore.case = "i" %in% parsed$dialect$flags)
  perl <- replace(perl_spelling(parsed$root, parsed, identity), perl = TRUE)
  turned <- replace(perl_spelling(parsed$root, parsed, rev), perl = TRUE)
  i <- which(tre != perl & perl == turned)[1]
  if (!is.na(i)) {
    sprintf(
      "gsub() with \"_\" turns %s into %s, where Perl's rules give %s.",
      as_typed(subjects[i]), as_typed(tre[i]), as_typed(perl[i])
    )
  }
}
