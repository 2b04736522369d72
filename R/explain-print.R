# Prints an explanation.

#' @rdname ox_explain
#' @export
format.ox_explanation <- function(x, n = 60, ...) {
  strings <- if (missing(n)) 10L else n
  check_number_to_show(n)
  width <- max(getOption("width", 80L), 40L)
  section <- function(title, lines) if (length(lines) > 0L) c("", title, indented(lines))
  c(
    format_heading(x, width),
    section("Pieces", format_pieces(x$pieces, n, width - 2L)),
    section("Groups", format_groups(x$groups, n, width - 2L)),
    section("Engine", format_engine(x, width - 2L)),
    section("Notes", unlist(lapply(x$notes, wrap_words, width - 2L, "- "))),
    section("Warnings", format_warnings(x$warnings, n, width - 2L)),
    if (nrow(x$warnings) == 0L) c("", "No warnings."),
    section("Strings", format_misses(x, strings, width - 2L))
  )
}

indented <- function(lines) paste0(ifelse(nzchar(lines), "  ", ""), lines)

#' @rdname ox_explain
#' @export
print.ox_explanation <- function(x, n = 60, ...) {
  writeLines(if (missing(n)) format(x) else format(x, n = n))
  invisible(x)
}

format_heading <- function(x, width) {
  typed <- as_typed(first_items(x$pattern, 20L))
  if (length(x$pattern) != 1L) {
    typed <- sprintf("any of %d: %s", length(x$pattern), paste(typed, collapse = ", "))
  }
  dialect <- switch(x$dialect,
    default = "base R's default (POSIX extended; the longest match wins)",
    perl = "Perl (PCRE2)",
    fixed = "plain text",
    verbs = "that of the ox_ verbs (Perl syntax, Unicode-aware)"
  )
  c(
    paste("Pattern:", shorten_text(typed, width - 9L)),
    paste("Dialect:", dialect),
    if (length(x$options) > 0L) paste("Options:", paste(x$options, "= TRUE", collapse = ", "))
  )
}

first_rows <- function(table, n) {
  table[seq_len(min(nrow(table), n)), ]
}

rows_left_out <- function(table, n) {
  if (nrow(table) > n) sprintf("... and %d more; print(x, n = Inf) shows all", nrow(table) - n)
}

format_pieces <- function(pieces, n, width) {
  shown <- first_rows(pieces, n)
  indents <- strrep("  ", pmin(shown$depth, 8L))
  texts <- pad_right(shorten_text(paste0(indents, visible(shown$text)), width %/% 2L - 6L))
  meanings <- shorten_text(shown$meaning, 4L * width)
  lines <- Map(wrap_words, meanings, width, sprintf("%s  %s", texts, indents))
  c(unlist(lines, use.names = FALSE), rows_left_out(pieces, n))
}

format_groups <- function(groups, n, width) {
  shown <- first_rows(groups, n)
  names <- ifelse(is.na(shown$name), "", paste0(" ", visible(shown$name)))
  labels <- pad_right(paste0(format(shown$group), names))
  c(shorten_text(sprintf("%s  %s", labels, visible(shown$text)), width), rows_left_out(groups, n))
}

format_warnings <- function(warnings, n, width) {
  shown <- first_rows(warnings, n)
  lines <- lapply(seq_len(nrow(shown)), function(i) {
    c(
      wrap_words(sprintf("%s [%s]", shown$message[i], shown$id[i]), width, "! "),
      wrap_words(shown$fix[i], width, "  Fix: ")
    )
  })
  c(unlist(lines), rows_left_out(warnings, n))
}

ENGINE_WORDS <- c(
  direct = "a direct search", automaton = "finite automata", jit = "PCRE2 with JIT",
  interpreter = "PCRE2", last_resort = "a simulation", tagged = "a tagged automaton"
)

NEED_WORDS <- c(detect = "detecting", span = "finding matches", groups = "finding groups")

format_engine <- function(x, width) {
  report <- x$engine
  if (nrow(x$groups) == 0L) report <- report[report$need != "groups", ]
  columns <- report[c("engines", "rule", "reason", "chosen", "why")]
  verdicts <- unlist(.mapply(engine_verdict, columns, NULL))
  if (length(unique(verdicts)) == 1L) {
    return(wrap_words(verdicts[1], width))
  }
  unlist(lapply(unique(verdicts), function(verdict) {
    wrap_words(paste0(engine_cases(report, verdicts == verdict), ": ", verdict), width, "- ")
  }))
}

engine_verdict <- function(engines, rule, reason, chosen, why) {
  if (identical(rule, "limit")) {
    return(paste("None, so the call is an error:", reason))
  }
  if (!is.na(rule)) {
    return(sprintf("Base R, by the rule \"%s\". %s", rule, reason))
  }
  if (length(engines) == 1L) {
    return(sprintf("Rust, using %s.", ENGINE_WORDS[[engines]]))
  }
  sprintf("Rust, using %s for a long column, because %s.", ENGINE_WORDS[[chosen]], why)
}

# Names the rows of the report that are `chosen`.
engine_cases <- function(report, chosen) {
  needs <- split(report$need[chosen], factor(report$text[chosen], c("ascii", "non_ascii")))
  texts <- c("ASCII text", "non-ASCII text")
  tasks <- vapply(needs, function(need) list_words(NEED_WORDS[need], "and"), "")
  cases <- ifelse(lengths(needs) == nrow(report) / 2L, texts, paste(tasks, "in", texts))
  if (tasks[1] == tasks[2]) cases <- c(tasks[1], NA)
  paste("For", paste(cases[lengths(needs) > 0L & !is.na(cases)], collapse = ", and for "))
}

shorten_text <- function(x, width) {
  long <- which(screen_width(x) > width)
  x[long] <- vapply(x[long], function(text) {
    cells <- intToUtf8(utf8ToInt(substr(text, 1L, 2L * width)), multiple = TRUE)
    paste0(paste(cells[cumsum(screen_width(cells)) <= width - 3L], collapse = ""), "...")
  }, "")
  x
}

# Unlike strwrap(), this neither breaks nor squeezes the spaces in a quoted pattern, which the
# reader may copy.
wrap_words <- function(text, width, lead = "") {
  word <- r"-((?:"(?:[^"\\]|\\.)*+"|\w+ = TRUE|[^ ])++)-"
  words <- base::regmatches(text, base::gregexpr(word, text, perl = TRUE))[[1]]
  room <- width - screen_width(lead)
  lines <- words[1]
  for (word in words[-1]) {
    longer <- paste(lines[length(lines)], word)
    if (screen_width(longer) <= room) lines[length(lines)] <- longer else lines <- c(lines, word)
  }
  paste0(c(lead, rep(strrep(" ", screen_width(lead)), length(lines) - 1L)), lines)
}
