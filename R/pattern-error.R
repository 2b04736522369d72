# The error for a bad pattern: the pattern, a caret under the place, and a hint.

# `position` is the character that PCRE2's offset points at, and `problem` is PCRE2's message.
abort_bad_pattern <- function(text, position, problem) {
  position <- place_of_fault(text, position, problem)
  message <- c(
    sprintf("Invalid pattern: %s.", problem),
    paste0("  ", point_at(text, position)),
    paste("Hint:", hint_for_fault(text, position, problem))
  )
  abort("pattern", paste(message, collapse = "\n"), pattern = text, position = position)
}

# Parentheses, and all that can hide one: quoted text, escapes, sets and comments.
PERL_UNIT <- paste0(
  "(?s)\\\\Q.*?(?:\\\\E|\\z)|\\\\c?.?|\\(\\?#[^)]*\\)?|[()]",
  "|\\[\\^?\\]?(?:\\[:\\^?\\w+:\\]|\\\\Q.*?\\\\E|\\\\.|[^\\]])*+\\]?"
)

# For a kind of problem, what the faulty part starts with.
FAULT_OPENERS <- c(
  "lookbehind" = "\\(\\?<[=!]", "^\\\\K" = "\\\\K", "range .*class" = "-",
  "\\{\\} quantifier" = "\\{", "same name" = "\\(\\?P?[<']\\w", "unknown POSIX" = "\\[:"
)

# PCRE2 reports where it stopped reading. The start of what it was reading helps more.
place_of_fault <- function(text, position, problem) {
  text <- intToUtf8(abs(code_points(text)))
  position <- as.integer(min(max(position, 1L), nchar(text) + 1L))
  says <- function(words) base::grepl(words, problem, perl = TRUE)
  opener <- FAULT_OPENERS[vapply(names(FAULT_OPENERS), says, NA)]
  places <- if (says("^missing closing parenthesis$")) {
    units <- locate_pieces(PERL_UNIT, text)
    units$start[unclosed_parentheses(units$text)]
  } else if (says("^missing terminating \\]|comment")) {
    locate_pieces(PERL_UNIT, text)$start
  } else if (length(opener) > 0L) {
    starts <- locate_pieces(opener[[1]], text)$start
    starts[starts < position + says("lookbehind|range")]
  } else if (says("\\\\|escape|non-existent")) {
    escape_start(text, position)
  }
  if (length(places) > 0L) max(places) else position
}

# Searches bytes, because base R takes quadratic time to count the characters of a long string.
locate_pieces <- function(form, text) {
  found <- suppressWarnings(base::gregexpr(form, text, perl = TRUE, useBytes = TRUE))
  character_at <- cumsum(as.integer(charToRaw(text)) %/% 64L != 2L)
  first <- found[[1]][found[[1]] > 0L]
  last <- first + attr(found[[1]], "match.length")[seq_along(first)] - 1L
  list(
    text = base::regmatches(text, found)[[1]], start = character_at[first], end = character_at[last]
  )
}

unclosed_parentheses <- function(units) {
  depth <- cumsum((units == "(") - (units == ")"))
  lowest_from_here <- rev(cummin(rev(depth)))
  units == "(" & lowest_from_here >= depth
}

# The escape that ends just before `position`, or else the one that holds it.
escape_start <- function(text, position) {
  escapes <- locate_pieces("(?s)\\\\(?:[pPxoNgk]\\{[^}]*\\}?|[gk]<[^>]*>?|\\d+|.?)", text)
  near <- escapes$start[escapes$start <= position & escapes$end + 1L >= position]
  if (length(near) > 0L) near[1]
}

# Two lines: the pattern, cut to fit around `position`, and a caret under that character.
point_at <- function(text, position, width = 72L) {
  codes <- code_points(text)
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

# Each name is a pattern for PCRE2's message, and the first that matches gives the hint.
FAULT_HINTS <- c(
  "^missing closing parenthesis" =
    r"-(Close this group with ")", or write "\\(" to match a parenthesis.)-",
  "^unmatched closing" = r"-(Open a group with "(", or write "\\)" to match a parenthesis.)-",
  "^missing terminating \\]" =
    r"-(Close this set with "]", or write "\\[" to match a square bracket.)-",
  "comment" = r"-(End the comment with ")".)-",
  "^\\\\ at end" = r"-(To match one backslash, write four in an R string: "\\\\".)-",
  "^unrecognized character follows|does not support" = paste(
    r"-(Drop the backslash, or write "\\\\" to match a backslash, as in a Windows path.)-",
    r"-(A character by number is "\\x{e9}".)-"
  ),
  "out of order in \\{" = r"-(Put the smaller count first, as in "{2,5}".)-",
  "too big in \\{" = r"-(A count can be 65535 at most. Use "+" or "*" for any number.)-",
  "range out of order" =
    r"-(Put the lower end first, as in "[a-z]". To match a hyphen, write "\\-".)-",
  "invalid range" = r"-(A class cannot be an end of a range. To match a hyphen, write "\\-".)-",
  "invalid in character class|not supported in a class" =
    "This escape does not stand for one character, so move it out of the square brackets.",
  "only within a class" = r"-(A named class needs two pairs of brackets, as in "[[:alpha:]]".)-",
  "unknown POSIX class" = paste(
    "The classes are alnum, alpha, ascii, blank, cntrl, digit, graph, lower, print, punct,",
    "space, upper, word and xdigit."
  ),
  "collating" = r"-(List the characters themselves, as in "[aeiou]".)-",
  "lookbehind" = paste(
    r"-(A look-behind needs one length, so no "*", "+" or "?". Match that text instead, and)-",
    r"-(put "\\K" after it or a group around the part that you want.)-"
  ),
  "non-existent" =
    "Refer to a group that the pattern has. Groups count from 1, by their opening parenthesis.",
  "same name|different names" = "Give each group a name of its own.",
  "subpattern name" = paste(
    r"-(A group's name has up to 32 letters, digits and "_", and starts with a letter:)-",
    r"-("(?<year>...)". A look-behind is "(?<=...)" or "(?<!...)".)-"
  ),
  "\\\\P or \\\\p" =
    r"-(Name a Unicode category or script, as in "\\p{L}", "\\p{Lu}" or "\\p{Greek}".)-",
  "\\\\x|\\\\o|code point|octal" =
    r"-(Write a character's number in hexadecimal, up to 10ffff, as in "\\x{20ac}".)-",
  "\\\\g|\\\\k" = r"-(Refer to a group as "\\1", "\\g{1}" or "\\k<name>".)-",
  "\\\\K" = r"-(Move "\\K" out of the look-around.)-",
  "\\\\c" = r"-("\\c" needs a letter after it, as in "\\cA". Drop the backslash to match "c".)-",
  "after \\(\\?" = paste(
    r"-(After "(?" comes ":", "=", "!", "<=", "<!", "<name>", ">" or flags such as "i".)-",
    r"-(To match a parenthesis, write "\\(".)-"
  ),
  "\\(\\*" = r"-("(*" starts a PCRE2 directive. To match these characters, write "\\(\\*".)-",
  "condition|assertion expected" = r"-(A condition is written "(?(1)yes|no)".)-",
  "deeply nested|too large|too complicated" = "Split the pattern into smaller ones."
)

hint_for_fault <- function(text, position, problem) {
  if (base::grepl("repeatable item", problem, fixed = TRUE)) {
    return(hint_for_stray_repeat(intToUtf8(abs(code_points(text))), position))
  }
  fits <- vapply(names(FAULT_HINTS), base::grepl, NA, x = problem, perl = TRUE)
  general <- paste(
    "To match this text as it stands, pass it through ox_escape(),",
    "or use ox_pattern(fixed = TRUE)."
  )
  c(FAULT_HINTS[fits], general)[[1]]
}

hint_for_stray_repeat <- function(text, position) {
  symbol <- substr(text, position, position)
  if (!symbol %in% c("*", "+", "?")) symbol <- "{"
  hint <- sprintf(
    r"-("%s" repeats what comes before it, and nothing here can be repeated. %s "\\%s".)-",
    symbol, "To match the character itself, write", symbol
  )
  if (symbol == "*") paste(hint, r"-(For any text, write ".*".)-") else hint
}
