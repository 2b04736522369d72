# Puts into words what the checks in Rust find.

# `message` and `fix` are lists of phrases by name, each a list of the text for its blanks.
new_finding <- function(id, message, fix = list()) {
  list(id = id, message = message, fix = fix, suggestion = NA_character_)
}

# A table of `id` (NA for a note), `message`, `fix` and `suggestion`.
word_findings <- function(findings) {
  part <- function(name, word = identity) vapply(findings, function(one) word(one[[name]]), "")
  words <- function(phrases) unlist(Map(fill_phrase, names(phrases), phrases))
  list2DF(list(
    id = part("id"), message = part("message", function(all) paste(words(all), collapse = " ")),
    fix = part("fix", function(all) base::sub("\\.?$", ".", paste(words(all), collapse = ""))),
    suggestion = part("suggestion")
  ))
}

word_pieces <- function(pieces) {
  for (i in which(!is.na(pieces$problem))) {
    cause <- describe_problem(pieces$problem[i], pieces$text[i])[1]
    pieces$meaning[i] <- paste0("not valid: ", cause, substring(pieces$meaning[i], 10L))
  }
  list2DF(pieces[names(pieces) != "problem"])
}

say <- function(phrase, ...) fill_phrase(phrase, list(...))

# All blanks are filled at once, so that braces in a user's text stay text.
fill_phrase <- function(name, blanks) {
  if (!is.null(blanks[["problem"]])) {
    is_tre <- blanks$dialect == "default"
    blanks[c("problem", "hint")] <- describe_problem(blanks$problem, blanks$source, is_tre)
  }
  parts <- base::strsplit(paste(PHRASES[[name]], collapse = " "), "[{}]")[[1]]
  is_blank <- seq_along(parts) %% 2L == 0L
  parts[is_blank] <- vapply(blanks[parts[is_blank]], as.character, "")
  paste(parts, collapse = "")
}

list_words <- function(words, last = "or") {
  if (length(words) < 2L) return(paste(words, collapse = ""))
  paste(toString(words[-length(words)]), last, words[length(words)])
}

# A message is made of whole sentences. A fix is one sentence without its last full stop, and after
# `write` or `replace` come phrases that continue it. The strings of an entry are joined by spaces.
PHRASES <- list(
  write = "Write {pattern}",
  replace = "Replace {changes}",
  use_perl = "Add perl = TRUE",
  or_use_perl = ", or add perl = TRUE",
  use_perl_or_verbs = "Add perl = TRUE, or use the ox_ verbs",

  # Limits, and the strings of `x`.
  too_long =
    "Only the first {count} characters were read, and the pattern was not checked for mistakes.",
  too_deep = "The pattern is nested too deeply to be checked for every mistake.",
  too_many = "Only the first {read} of the {all} alternatives were read.",
  unsearched = c(
    "{count} of the strings got no answer: their search took too long or reached a limit, or base",
    "R rejects their bytes. validEnc() finds those."
  ),
  unexamined = "Only {count} of the strings that do not match were examined.",
  other_reading = c(
    "The ox_ verbs and ox_view() read this pattern differently, and find {verdict} in element",
    "{element}. To ask about their reading, use ox_explain(ox_pattern({arguments}), x = x)."
  ),

  # A pattern that cannot run as it is.
  ignored_flag = "{flag} = TRUE is ignored when fixed = TRUE.",
  drop_one = "Drop one of the two",
  escape_instead = "Drop fixed = TRUE, and pass the pattern through ox_escape()",
  invalid_bytes = "The pattern holds bytes that are not valid in its encoding.",
  convert = "Convert it with iconv(), or add useBytes = TRUE to match the bytes themselves",
  malformed = "The pattern is not valid at character {position}: {problem}.",
  never_closed = "The pattern is not valid: the group at character {position} is never closed.",
  hint = "{hint}",
  needs_perl = "The pattern uses {uses}, which the default dialect does not have.",
  read_as_letter = "Base R looks for the plain letter.",
  misread = "Base R rejects or misreads it.",

  # Sets.
  wide_range = "The range {range} also holds the punctuation that lies between its ends: {extras}.",
  number_range = c(
    "{set} is not the numbers from {low} to {high}. A set matches one character, and a range in it",
    "runs from one digit to another, here {range}."
  ),
  extract_number = "Extract the number, convert the text with as.numeric() and compare it",
  or_compare_numbers = ", or convert the text with as.numeric() and compare it",
  accidental_range = "In {set}, the hyphen makes {range} a range, which also holds {extras}.",
  range_without_hyphen = "In {set}, the hyphen makes {range} a range, which holds no hyphen.",
  negated_word =
    "{set} does not rule out {words} as a whole. A set matches one character, here {meaning}.",
  or_negate = ", or search for {words} and negate the answer, as in !{test}",
  negate_or_use_perl = c(
    "Either search for {words} and negate the answer, as in !grepl(), or write {pattern} with",
    "perl = TRUE"
  ),
  pipe_in_set =
    'In {set}, "|" does not mean "or". A set matches one character, and "|" is now a member.',
  bare_class = c(
    "{set} is not {meaning}.",
    'Without outer brackets, ":{name}:" is only a list of those characters.'
  ),
  no_escapes_in_sets = "The default dialect has no escapes between square brackets.",
  escape_ends_set = "In {set}, {escape} is a backslash and the end of the set.",
  escape_starts_range = "In {set}, {escape} starts a range at the backslash.",
  escape_is_text = "In {set}, {escape} is a backslash and {rest}.",

  # Single signs.
  delimiters = "R has no delimiters around a pattern, so it looks for each {delimiter} as text.",
  delimiters_and_flags = c(
    "R has no delimiters around a pattern, so it looks for each {delimiter}, and for {flags} as",
    "text."
  ),
  flags_need_perl = '. The flags "(?m)" and "(?x)" need perl = TRUE',
  for_every_match = ". For every match, use gsub(), gregexpr() or ox_extract_all()",
  backspace = c(
    'In an R string "{escape}" is a backspace character, which is what this pattern looks for.',
    "A word boundary needs two backslashes."
  ),
  control_character = c(
    'In an R string "{escape}" is a control character, which is what this pattern looks for.',
    "A back-reference needs two backslashes."
  ),
  stray_repeat = "{quantifier} has nothing before it to repeat, so it is ignored.",
  to_match_as_text = " to match it as text",
  or_asterisk =
    r"-(, or "\\*" for an asterisk. glob2rx() converts a file wildcard such as "*.csv")-",
  missing_minimum = '"{count}" is read as "{reading}", not as 0 to {most}.',
  space_in_tre = "A count takes no space, so {count} is rejected or misread.",
  space_in_pcre =
    "A count takes no space, so {count} is plain text to any PCRE2 before release 10.43.",
  space_in_verbs = "A count takes no space, so {count} is plain text.",
  lost_backslash = '{run} repeats the letter "{letter}". {escape} is {meaning}.',
  foreign_boundary =
    r"-(In Perl syntax "\\<" and "\\>" are the characters < and >, not word edges.)-",
  or_angle_brackets = ", or drop the two backslashes to match the angle brackets",

  # Anchors, and matches of no text.
  boundary_needs_word = c(
    "{anchor} stands {side} {symbol}, which is not a word character, so that matches only where a",
    "letter or digit comes directly {side} it."
  ),
  boundary_never_holds =
    "{anchor} stands {side} {symbol}, which is not a word character, so that never matches.",
  for_unicode_words = ", so that letters beyond ASCII count as word characters",
  adds_a_group = ". That adds a group, which takes the neighbouring character into the match",
  or_whole_word = ", or drop the boundaries and use ox_pattern(whole_word = TRUE)",
  impossible_anchor =
    '"{sign}" is the {edge} of the string, but {item} must come {side} it, so it can never match.',
  impossible_in_line =
    '"{sign}" is the {edge} of a line, but {item} must come {side} it, so it can never match.',
  to_match_sign = ' to match the sign "{sign}"',
  loose_at_start = '"|" divides all of {group}, so {start} holds only for the first alternative.',
  loose_at_end = '"|" divides all of {group}, so {end} holds only for the last alternative.',
  loose_at_both_ends = c(
    '"|" divides all of {group}, so {start} holds only for the first alternative and {end} holds',
    "only for the last alternative."
  ),
  matches_everything =
    "The pattern matches every string, because it can match without taking any text.",
  empty_alternative = 'One "|" has nothing beside it.',
  always_true = "That can suit extracting or replacing, but a test for a match is always TRUE.",
  to_match_it = " to match it",
  plain_bar = r"-(. A plain bar is "\\|")-",
  drop_lone_anchor = c(
    '"{sign}" alone always matches as an alternative.',
    r"-(Drop it, or write "\\{sign}" for the sign)-"
  ),
  needs_a_character = ", which needs at least one character",
  require_something = c(
    'Make some part of each alternative required, with "+" in place of "*", or test whole strings',
    'with "^(...)$"'
  ),

  # Backtracking.
  ambiguous = "{item} can match the same text in a great many ways.",
  never_backtracks = c(
    "That does no harm here, because this pattern runs without backtracking. With base R's",
    "perl = TRUE it could cause runaway backtracking."
  ),
  ends_pattern = c(
    "That does no harm while it ends the pattern, but anything added after it could cause runaway",
    "backtracking."
  ),
  backtracking = c(
    "Runaway backtracking: {item} can match the same text in a great many ways, and when what",
    "follows fails, a backtracking engine tries them all. A few dozen characters can reach its",
    "limit."
  ),
  tries_fewer_ways = ", which tries far fewer ways. It found the same matches in a small sample",
  one_way_only = c(
    "Let each character match in one way only: make the alternatives differ in their first",
    'character, and end each round with a required separator, as in "([^,]*,)+". Or '
  ),
  use_perl_and = "add perl = TRUE and ",
  make_atomic =
    'put the repeat in an atomic group, "(?>...)", if what follows needs none of its text',

  # The defects of base R's default engine, and the evidence for them.
  loses_members = "Base R's default engine loses members of a negated set whose items overlap.",
  set_matches = "{set} matches {text}.",
  remove_overlap = "Remove the item that another one already covers, or add perl = TRUE",
  forgets_class = c(
    "Base R's default engine forgets a negated class under a count, as soon as any string in the",
    "call is not ASCII."
  ),
  class_then_matches = "In {item}, {set} then matches {text}.",
  ignores_quoted_repeat =
    r"-(Base R's default engine ignores a repeat that directly follows "\\E".)-",
  inline_case = c(
    "Base R's default engine",
    'applies "(?i)" to "[:upper:]" and "[:lower:]" only while all text is ASCII.'
  ),
  write_alpha = 'Write "[:alpha:]" for letters of either case, or add perl = TRUE',
  lazy_repeat = "Base R's default engine lets a lazy repeat change how the parts around it match.",
  lazy_corner = "Base R's default engine gets this lazy repeat wrong in a corner case.",
  perl_avoids = "perl = TRUE avoids that.",
  backreference = "Base R's default engine gets some back-references wrong.",
  bare_flag = c(
    "Base R's default engine",
    'wraps all that follows a flag such as "(?i)" in a group, past any "|" or ")".'
  ),
  group_the_flag = 'Give the flag its own group, as in "(?i:...)", or add perl = TRUE',
  empty_route =
    "Base R's default engine tries only the first way in which a part can match empty text.",
  repeated_group = "Base R's default engine misplaces some groups inside a repeat.",
  lost_context =
    "Base R's default engine forgets what came before a match when it looks for the next one.",
  other_match = "In {subject} it matches {tre}, where Perl's rules give {perl}.",
  other_capture = "In {subject} group {group} captures {tre}, where Perl's rules give {perl}.",
  other_replacement =
    "gsub() with \"_\" turns {subject} into {tre}, where Perl's rules give {perl}."
)
