#' Explain a pattern, and find its mistakes
#'
#' Reads a pattern piece by piece in plain words, lists its groups, names the engine that will run
#' it, and points out the classic mistakes, each with its fix. A malformed pattern is explained
#' too, with what is wrong. Given strings, it says why each one does not match.
#'
#' @details
#' A string is read as [grepl()] reads it with the same flags, so by default in base R's POSIX
#' dialect. To explain a pattern for the `ox_` verbs, wrap it in [ox_pattern()].
#'
#' The findings are part of the result. They are not R warnings. Each has one of these ids:
#'
#' * `malformed`: the pattern does not compile, or may crash base R.
#' * `needs_perl`: Perl syntax, such as a look-around, without `perl = TRUE`.
#' * `ignored_flag`: `ignore.case` or `perl` beside `fixed = TRUE`.
#' * `single_backslash`: `"\b"`, a backspace, typed for `"\\b"`.
#' * `lost_backslash`: `d{4}` for `\d{4}`.
#' * `delimiters`: another language's delimiters and flags, as in `/^abc$/i`.
#' * `impossible_anchor`: a `^` or `$` that can never match, as in `$[0-9]+`.
#' * `space_in_count`: `{1, 3}` for `{1,3}`.
#' * `wide_range`: a range that takes in punctuation, such as `[A-z]`.
#' * `accidental_range`: a hyphen between two symbols in a set, as in `[+-=]`.
#' * `number_range`: a range of numbers in a set, as in `[1-12]`.
#' * `negated_word`: a word in a negated set, as in `[^NA]`.
#' * `pipe_in_set`: a bar meant as "or" between square brackets, as in `[Y|N]`.
#' * `bare_class`: `[:alpha:]` without its outer brackets.
#' * `escape_in_set`: `[\d]` in the default dialect, which has no escapes in a set.
#' * `misplaced_boundary`: a word boundary beside a symbol, as in `\b\$5`.
#' * `foreign_boundary`: the default dialect's `\<word\>` in Perl syntax.
#' * `loose_alternatives`: anchors that each hold for one alternative only, as in `^a|b$`.
#' * `matches_everything`: every string matches, as with `[0-9]*$`. Ways to extract or remove,
#'   such as `[^/]*$`, `^0*` and `(.*)`, get a note instead.
#' * `stray_repeat`: a repeat with nothing before it, as in `*.csv`.
#' * `missing_minimum`: `a{,2}` where it does not mean 0 to 2 times.
#' * `backtracking`: a failing search can take exponential time, as with `^(\w+\s?)+$`. Where the
#'   pattern runs without backtracking, it gets a note instead.
#' * `engine_defect`: base R's default engine gets the pattern wrong, as it does
#'   `^.*?([0-9]+).*$`.
#'
#' The drop-ins give base R's answers, wrong ones included, so an `engine_defect` affects them too.
#' Where it quotes a string and two answers, both come from the running R. The search for such a
#' string tries a sample, so it can miss a defect.
#'
#' Mistakes are sought in patterns of up to 10,000 characters and 40 levels of nesting, and in the
#' first 100 alternatives of an [ox_any()]. A note says when a pattern goes beyond that.
#'
#' @section Why a string does not match:
#' For each string of `x` that does not match, `ox_explain()` finds the longest beginning of the
#' pattern that does, and so the piece that fails and what stands in its place. It also tries small
#' changes, and names those that would make the string match:
#'
#' * `case`: another case.
#' * `no_break_space`: a no-break space for a space, in the string or in the pattern.
#' * `trailing_cr`: a carriage return at the end of a line.
#' * `decomposed_accent`: a letter and a combining mark for one character, on either side.
#' * `invisible_character`: a byte order mark, a zero-width space or the like.
#' * `typographic_sign`: a curly quote or a dash for its ASCII form.
#' * `white_space`: space at an end of the string, or a run of it.
#'
#' It examines up to 1,000 distinct strings. It starts no search after 3 seconds of finding them, or
#' of examining them, nor one in which base R could backtrack without end. A note says what was left
#' out. Another says when the verbs, which have their own dialect, would answer differently.
#'
#' @param pattern One string, or an [ox_pattern()] of length 1.
#' @param ignore.case,perl,fixed,useBytes `TRUE` or `FALSE`, as for [grepl()]. An `ox_pattern` has
#'   its own options, and takes none of these.
#' @param x Strings to try the pattern on: a character vector or a factor. For the methods, the
#'   result of `ox_explain()`.
#' @param n The most pieces, groups and warnings to print. `Inf` prints all. By default, ten strings
#'   of `x` are shown.
#' @param ... Ignored.
#' @return `ox_explain()` returns a list of class `ox_explanation`:
#'
#' * `pattern`: the pattern's text; for [ox_any()], one string for each alternative.
#' * `dialect`: `"default"`, `"perl"`, `"fixed"`, or `"verbs"` for an `ox_pattern`.
#' * `options`: the names of the flags or options that are on.
#' * `pieces`: a data frame with each piece's `text` and `meaning`, the character of its string at
#'   which it `start`s, and its `depth` in groups.
#' * `groups`: a data frame with each capturing group's number (`group`), `name` (or `NA`) and
#'   `text`.
#' * `engine`: a data frame with a row for each kind of `text` (`"ascii"`, `"non_ascii"`) and each
#'   `need` (`"detect"` as in `grepl()`, `"span"` as in `regexpr()`, `"groups"` as in `regexec()`).
#'   The list column `engines` holds those that can run the pattern, out of `"direct"`,
#'   `"automaton"` and `"jit"`. `chosen` is the one that a long column gets, and `why` gives the
#'   grounds. Where Rust does not answer, `rule` and `reason` say why.
#' * `warnings`: a data frame with each mistake's `id`, `message` and `fix`, and a `suggestion`:
#'   the pattern with that one mistake corrected, for the same flags, or `NA`.
#' * `notes`: a character vector of facts that are worth knowing but need not be mistakes.
#' * `misses`, only with `x`: a data frame with a row for each `element` that does not match. It has
#'   the `text`; the beginning of the pattern that it `reached`; the `piece` that failed, and in
#'   words what that `expected`; the `position` in the text, and what was `found` there, made
#'   visible as in [ox_view()], or `""` at the end; and the `near_miss` with its `fix`, or `NA`.
#'   The names of several changes are joined by commas.
#' * `counts`, only with `x`: the number of `elements`, and of those `matched`, `unmatched`,
#'   `missing` and `unsearched`.
#'
#' `format()` returns lines of text, and `print()` returns `x` invisibly.
#' @seealso [ox_view()] to see the matches.
#' @order 1
#' @export
#' @examples
#' ox_explain("^([A-z]+)-([\\d]{4})$")
#'
#' ox_explain("(?<=\\$)[0-9]+")$warnings$fix
#' ox_explain("(?<=\\$)[0-9]+", perl = TRUE)
#'
#' ox_explain(ox_pattern("(?<year>\\d{4})-\\d\\d", whole_word = TRUE))
#'
#' ox_explain("^[0-9]+ EUR$", x = c("12 EUR", "12\u00a0EUR", "12 eur\r", "12.5 EUR"))
ox_explain <- function(pattern, ignore.case = FALSE, perl = FALSE, fixed = FALSE,
                       useBytes = FALSE, x = NULL) {
  if (is_from_stringr(pattern)) pattern <- as_pattern(pattern)
  flags <- list(ignore.case = ignore.case, perl = perl, fixed = fixed, useBytes = useBytes)
  check_explain_arguments(pattern, flags)
  if (!is.null(x)) x <- unname(as_text(x))
  if (inherits(pattern, "ox_pattern")) {
    texts <- unname(unclass(as_pattern(pattern))[[1]])
    setting <- new_setting("verbs", names(which(pattern_flags(pattern))))
  } else {
    texts <- pattern <- as.vector(pattern)
    dialect <- if (fixed) "fixed" else if (perl) "perl" else "default"
    setting <- new_setting(dialect, names(Filter(isTRUE, flags)))
    setting$may_crash_tre <- length(rust_crash_in_tre(pattern)) > 0L
  }
  engine <- suppressWarnings(engine_report(pattern, ignore.case, perl, fixed, useBytes))
  if (!all(is.na(engine$can_run_away))) setting$can_run_away <- TRUE %in% engine$can_run_away
  engine$can_run_away <- NULL
  reading <- if (setting$is_fixed) read_literals(texts, setting) else read_regexes(texts, setting)
  is_note <- is.na(reading$findings$id)
  warnings <- reading$findings[!is_note & !duplicated(reading$findings$message), ]
  strings <- if (!is.null(x)) explain_strings(x, texts, setting, !"malformed" %in% warnings$id)
  explanation <- list(
    pattern = texts, dialect = setting$dialect, options = setting$options,
    pieces = reading$pieces, groups = reading$groups, engine = engine,
    warnings = without_row_names(warnings),
    notes = unique(c(reading$findings$message[is_note], strings$notes))
  )
  structure(
    c(explanation, strings[c("misses", "counts")]),
    class = "ox_explanation", counts_bytes = strings$counts_bytes
  )
}

check_explain_arguments <- function(pattern, flags) {
  for (name in names(flags)) check_flag(flags[[name]], name)
  is_prepared <- inherits(pattern, "ox_pattern")
  problem <- if (!is_prepared && !is.character(pattern)) {
    sprintf("`pattern` must be a string or an ox_pattern, not %s.", describe_type(pattern))
  } else if (length(pattern) != 1L) {
    sprintf("`pattern` must have length 1, not %d. Explain one at a time.", length(pattern))
  } else if (anyNA(unclass(pattern)[[1]])) {
    "`pattern` is NA, so there is nothing to explain."
  } else if (is_prepared && any(unlist(flags))) {
    sprintf(
      "`%s` is for a string. Give an ox_pattern its options in ox_pattern().",
      names(which(unlist(flags)))[1]
    )
  }
  if (!is.null(problem)) abort("argument", problem)
}

# How a pattern is read: `Setting` in the explain crate. `options` are the flags that are on.
new_setting <- function(dialect, options) {
  inline <- c(
    ignore.case = "i", ignore_case = "i", multiline = "m", dot_all = "s", ignore_accents = "A"
  )
  list(
    dialect = dialect, options = options,
    flags = paste(inline[names(inline) %in% options], collapse = ""),
    is_fixed = "fixed" %in% options, use_bytes = "useBytes" %in% options,
    whole_word = "whole_word" %in% options, can_run_away = NA, may_crash_tre = FALSE,
    open_counts = base::grepl("^a{,2}$", "a", perl = TRUE)
  )
}

# Each `read_` function gives the tables `pieces`, `groups` and `findings`.
read_literals <- function(texts, setting) {
  meanings <- paste0(
    ifelse(seq_along(texts) > 1L, "or ", ""),
    ifelse(nzchar(texts), paste("the text", quote_text(texts)), "the empty string")
  )
  ignored <- lapply(intersect(setting$options, c("ignore.case", "perl")), function(flag) {
    fix <- if (flag == "perl") list(drop_one = list()) else list(escape_instead = list())
    new_finding("ignored_flag", list(ignored_flag = list(flag = flag)), fix)
  })
  list(
    pieces = new_pieces(texts, meanings), findings = word_findings(ignored),
    groups = list2DF(list(group = integer(), name = character(), text = character()))
  )
}

EXPLAIN_ALTERNATIVES <- 100L

read_regexes <- function(texts, setting) {
  reading <- read_literals(character(), new_setting("fixed", character()))
  findings <- list()
  for (i in seq_len(min(length(texts), EXPLAIN_ALTERNATIVES))) {
    read <- settle(rust_explain_pattern(as_utf8(texts[i]), setting, max(reading$groups$group, 0L)))
    if (i > 1L) reading$pieces <- rbind(reading$pieces, new_pieces("", "or", NA_integer_))
    reading$pieces <- rbind(reading$pieces, word_pieces(read$pieces))
    reading$groups <- rbind(reading$groups, list2DF(read$groups))
    findings <- c(findings, read$findings)
  }
  if (length(texts) > EXPLAIN_ALTERNATIVES) {
    counts <- list(read = EXPLAIN_ALTERNATIVES, all = length(texts))
    findings <- c(findings, list(new_finding(NA_character_, list(too_many = counts))))
  }
  reading$findings <- word_findings(findings)
  reading
}

new_pieces <- function(text, meaning, start = 1L, depth = 0L) {
  columns <- list(text = text, meaning = meaning, start = start, depth = depth)
  list2DF(lapply(columns, rep_len, length(text)))
}

without_row_names <- function(table) {
  rownames(table) <- NULL
  table
}
