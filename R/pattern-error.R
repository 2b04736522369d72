# The error for a bad pattern: the pattern, a caret under the place, and a hint.

# `problem` is a name in PROBLEMS, or PCRE2's message where the parser found no mistake.
abort_bad_pattern <- function(text, position, problem) {
  words <- describe_problem(problem, substr(text, position, position))
  message <- c(
    sprintf("Invalid pattern: %s.", words[1]),
    paste0("  ", point_at(text, position)),
    paste("Hint:", words[2])
  )
  abort("pattern", paste(message, collapse = "\n"), pattern = text, position = position)
}

# Two lines: the pattern, cut to fit around `position`, and a caret under that character.
point_at <- function(text, position, width = 72L) {
  codes <- code_points(text)[[1]]
  near <- seq_along(codes)[abs(seq_along(codes) - position) <= 2L * width]
  cells <- visible_cells(codes[near])
  widths <- screen_width(cells)
  ends <- cumsum(widths)
  column <- sum(widths[near < position])
  first_column <- max(0L, min(column - width %/% 2L, sum(widths) - width))
  kept <- ends - widths >= first_column & ends <= first_column + width
  lead <- if (any(near[kept][1] > 1L, na.rm = TRUE)) "..." else ""
  trail <- if (max(near[kept], 0L) < length(codes)) "..." else ""
  c(
    paste0(lead, paste(cells[kept], collapse = ""), trail),
    paste0(strrep(" ", nchar(lead) + sum(widths[kept & near < position])), "^")
  )
}

# What is wrong, and a hint. `source` is the pattern from the place of the mistake.
describe_problem <- function(problem, source, is_tre = FALSE) {
  words <- c(if (is_tre) TRE_PROBLEMS[[problem]], PROBLEMS[[problem]], problem, GENERAL_HINT)
  if (problem == "nothing_to_repeat") words[2] <- stray_repeat_hint(substr(source, 1L, 1L))
  words[1:2]
}

stray_repeat_hint <- function(symbol) {
  hint <- sprintf(
    r"-("%s" repeats what comes before it, and nothing here can be repeated. %s "\\%s".)-",
    symbol, "To match the character itself, write", symbol
  )
  if (symbol == "*") paste(hint, r"-(For any text, write ".*".)-") else hint
}

GENERAL_HINT <-
  "To match this text as it stands, pass it through ox_escape(), or use ox_pattern(fixed = TRUE)."

# The names are those of `Problem` in the syntax crate.
PROBLEMS <- list(
  unclosed_group = c(
    "missing closing parenthesis",
    r"-(Close this group with ")", or write "\\(" to match a parenthesis.)-"
  ),
  unopened_group = c(
    "unmatched closing parenthesis",
    r"-(Open a group with "(", or write "\\)" to match a parenthesis.)-"
  ),
  unknown_group = c("unknown kind of group", paste(
    r"-(After "(?" comes ":", "=", "!", "<=", "<!", "<name>", ">" or flags such as "i".)-",
    r"-(To match a parenthesis, write "\\(".)-"
  )),
  unclosed_comment = c("the comment is never closed", r"-(End the comment with ")".)-"),
  bad_name = c("the group's name is not valid", paste(
    r"-(A group's name has up to 32 letters, digits and "_", and starts with a letter:)-",
    r"-("(?<year>...)". A look-behind is "(?<=...)" or "(?<!...)".)-"
  )),
  duplicate_name = c("two groups have the same name", "Give each group a name of its own."),
  bad_condition = c("the condition is not valid", r"-(A condition is written "(?(1)yes|no)".)-"),
  unknown_directive = c(
    "unknown directive",
    r"-("(*" starts a PCRE2 directive. To match these characters, write "\\(\\*".)-"
  ),
  variable_look_behind = c("the length of the look-behind varies", paste(
    r"-(With perl = TRUE a look-behind needs one length. The verbs take a bound, as in "{1,9}",)-",
    r"-(but no "*" or "+". Or match that text instead, and put "\\K" after it.)-"
  )),
  misplaced_keep = c("\\K is in a look-around", r"-(Move "\\K" out of the look-around.)-"),
  bad_reference = c(
    "the reference names no group", r"-(Refer to a group as "\\1", "\\g{1}" or "\\k<name>".)-"
  ),
  missing_group = c(
    "reference to a group that does not exist",
    "Refer to a group that the pattern has. Groups count from 1, by their opening parenthesis."
  ),
  too_deep = c("groups are nested too deeply", "Split the pattern into smaller ones."),
  unclosed_set = c(
    "missing closing square bracket",
    r"-(Close this set with "]", or write "\\[" to match a square bracket.)-"
  ),
  range_order = c(
    "the range is out of order",
    r"-(Put the lower end first, as in "[a-z]". To match a hyphen, put it last in the set.)-"
  ),
  bad_range = c(
    "the hyphen makes no valid range",
    r"-(A range has one character at each end. To match a hyphen, put it last, as in "[a-z-]".)-"
  ),
  unknown_class = c("unknown POSIX class", paste(
    "The classes are alnum, alpha, ascii, blank, cntrl, digit, graph, lower, print, punct,",
    "space, upper, word and xdigit."
  )),
  class_outside_set = c(
    "a named class stands outside a set",
    r"-(A named class needs two pairs of brackets, as in "[[:alpha:]]".)-"
  ),
  collating_element = c(
    "collating elements are not supported", r"-(List the characters themselves, as in "[aeiou]".)-"
  ),
  escape_in_set = c(
    "the escape is not valid in a set",
    "This escape does not stand for one character, so move it out of the square brackets."
  ),
  trailing_backslash = c(
    "nothing follows the backslash",
    r"-(To match one backslash, write four in an R string: "\\\\".)-"
  ),
  unknown_escape = c("unknown escape", paste(
    r"-(Drop the backslash, or write "\\\\" to match a backslash, as in a Windows path.)-",
    r"-(A character by number is "\\x{e9}".)-"
  )),
  unknown_property = c(
    "unknown Unicode property",
    r"-(Name a Unicode category or script, as in "\\p{L}", "\\p{Lu}" or "\\p{Greek}".)-"
  ),
  bad_control = c(
    "\\c names no control character",
    r"-("\\c" needs a letter after it, as in "\\cA". Drop the backslash to match "c".)-"
  ),
  bad_code = c(
    "the escape names no character",
    r"-(Write a character's number in hexadecimal, up to 10ffff, as in "\\x{20ac}".)-"
  ),
  bad_unicode_escape = c("the escape names no character", paste(
    r"-("\\u" takes four hexadecimal digits, as in "\\u20ac", and "\\U" takes eight.)-",
    r"-(To match a backslash, as in a Windows path, write "\\\\".)-"
  )),
  long_code = c(
    "a character's number has so many digits that base R may crash",
    r"-(Write at most six, as in "\\x{20ac}".)-"
  ),
  wide_code = c("the character's number does not fit in a byte", "Drop useBytes = TRUE."),
  nothing_to_repeat = "nothing to repeat",
  double_repeat = c(
    "a repeat follows a repeat", r"-(Drop the second repeat. To match "*", write "\\*".)-"
  ),
  bad_count = c(
    "the brace starts no valid count",
    r"-(A count is "{2}", "{2,}" or "{2,5}". To match a brace, write "\\{".)-"
  ),
  count_order = c("the count is out of order", r"-(Put the smaller count first, as in "{2,5}".)-"),
  count_too_large = c(
    "the count is too large",
    r"-(A count can be 65535 at most, or 255 in base R's default dialect. "+" takes any number.)-"
  ),
  unsupported = c(
    "it uses a property, an option or an escape of PCRE2 that the verbs do not have", GENERAL_HINT
  )
)

TRE_PROBLEMS <- list(unknown_class = c(
  "the class is not one of POSIX's, and base R may reject it or crash",
  paste(
    "Use one of alnum, alpha, blank, cntrl, digit, graph, lower, print, punct, space, upper,",
    "xdigit. With perl = TRUE there are also word and ascii."
  )
))
