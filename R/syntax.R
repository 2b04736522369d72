#' The syntax of patterns
#'
#' The drop-ins and [easyGregexpr()] read patterns exactly as base R does: see [base::regex]. This
#' page is about the one dialect of the `ox_` verbs, which is Perl's, with Unicode's classes. No
#' answer depends on the locale, or on the engine that runs.
#'
#' Patterns are written here as the engine sees them. In an R string, double each backslash, or
#' use a [raw string][base::Quotes].
#'
#' @section Characters:
#' | Pattern | Matches |
#' |---|---|
#' | `.` | any character but a line feed or a carriage return; with `dot_all`, any |
#' | `[abc]`, `[a-z]`, `[^abc]` | one of these; one that is not |
#' | `[a-z&&[^aeiou]]`, `[\w--\d]` | one that is in both; one that is only in the first |
#' | `\d`, `\D` | a decimal digit of any script; any other character |
#' | `\w`, `\W` | a letter, combining mark, digit or connector such as `_`; any other |
#' | `\s`, `\S` | white space, the no-break space too; any other |
#' | `\h`, `\v`, `\R` | horizontal space; vertical space; a line break |
#' | `\p{Lu}`, `\p{Letter}`, `\p{Greek}`, `\p{InArrows}` | one with a Unicode property |
#' | `\P{L}`, `\p{Emoji=No}` | one without it |
#' | `[[:alpha:]]`, `[[:punct:]]` | POSIX classes, as in Unicode Technical Standard 18 |
#' | `\X` | a character as a reader sees it: a letter with its marks, an emoji, a flag |
#' | `\t`, `\n`, `\r` | a tab; a line feed; a carriage return |
#' | `\x{e9}`, `\u00e9`, `\U0001F680` | a code point |
#' | `\.`, `\Q...\E` | a literal symbol; literal text |
#'
#' `&&` and `--` are operators only between two operands, and apply from left to right. Brackets
#' nest only in a set that has one. So `[&&]`, `[+--/]` and `[[(]` are plain sets.
#'
#' @section Places:
#' | Pattern | Matches |
#' |---|---|
#' | `^`, `$` | the start; the end, or before a final line break; with `multiline`, of any line |
#' | `\A`, `\z` | the very start; the very end |
#' | `\b`, `\B` | the edge of a word; any other place |
#' | `(?=...)`, `(?!...)` | before something; not before it |
#' | `(?<=...)`, `(?<!...)` | after something of bounded length, such as `:\s{1,3}`; not after it |
#' | `\K` | nothing, but the match is reported from here |
#'
#' A line ends at LF, CR or CRLF. `$` holds between CR and LF only after something that matches CR
#' but not LF, so `\r$` finds the CR. For `\b` and `whole_word`, a combining mark, a variation
#' selector or a format character such as the soft hyphen goes with the character before it.
#'
#' @section Groups and repeats:
#' | Pattern | Matches |
#' |---|---|
#' | `(...)`, `(?<name>...)`, `(?:...)` | a group; one with a name; one that captures nothing |
#' | `\1`, `\k<name>` | the same text as a group |
#' | `*`, `+`, `?`, `{2}`, `{2,}`, `{2,5}` | as many as possible |
#' | `*?`, `+?`, `??`, `{2,5}?` | as few as possible |
#' | `*+`, `++`, `(?>...)` | as many as possible, and never fewer |
#' | `(?i)`, `(?m)`, `(?s)`, `(?x)` | `ignore_case`, `multiline`, `dot_all`, free spacing |
#' | `(*ignore_accents:...)` | a part under `ignore_accents`; see [ox_pattern()] |
#'
#' Alternatives are separated by `|`, and the first that fits wins. Conditions and recursion work
#' as in PCRE2. Only a pattern with look-around, back-references, atomic groups or the like can
#' reach the limit on backtracking, which is then an error that names the element.
#'
#' No pattern allows edits. Base R's `{~1}` is plain text here, and gives a warning; see [agrepl()].
#'
#' @section Dirty text:
#' Strings that are marked as latin1 are read as Windows-1252, as R reads them. Unmarked strings
#' are in the locale's encoding, or UTF-8 in the C locale. A byte that is not valid is one unknown
#' character: `.`, `[^...]`, `\D`, `\S` and `\W` match it, and nothing else does, not even `\P{L}`,
#' `\X` or a back-reference. It passes through unchanged, and one warning names the elements.
#'
#' @section Differences from stringr and stringi:
#' * ICU also ends a line at a vertical tab, a form feed and Unicode's separators. It takes CRLF
#'   for one character under `dot_all`, and its `\r$` does not find the CR.
#' * Ignoring case pairs one character with one, so `ss` matches the German sharp s only with
#'   `ignore_accents`. It applies to each operand of `&&` and `--`, and in ICU only to their result.
#' * Without `&&` or `--`, brackets do not nest. Write `[[:alpha:]]`, not `[:alpha:]`.
#' * There is no `\N{name}`, and no property for names, numeric values, width or direction.
#' * Templates refer to groups with `\1` and `\g<name>`; `$` is plain text, as in stringr.
#' * The empty pattern matches at every place, and [ox_split()] makes no empty field at an empty
#'   match.
#'
#' @examples
#' ox_extract_all("na\u00efve caf\u00e9", "\\w+")
#' # Each part in parentheses that lies inside braces.
#' ox_extract_all("(a) {b (c) (d)} (e)", "\\([^()]*\\)(?=[^{}]*\\})")
#' @name oxgrep-syntax
NULL
