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
#' | `.` | any character but a line feed; with `dot_all`, any |
#' | `[abc]`, `[a-z]`, `[^abc]` | one of these; one that is not |
#' | `\d`, `\D` | a decimal digit of any script; any other character |
#' | `\w`, `\W` | a letter, combining mark, digit or connector such as `_`; any other |
#' | `\s`, `\S` | white space, the no-break space too; any other |
#' | `\h`, `\v`, `\R` | horizontal space; vertical space; a line break |
#' | `\p{Lu}`, `\p{Greek}`, `\P{L}` | a character with a Unicode property; one without |
#' | `[[:alpha:]]`, `[[:punct:]]` | POSIX classes, as in Unicode Technical Standard 18 |
#' | `\X` | a character with its combining marks |
#' | `\t`, `\n`, `\x{e9}` | a tab; a line feed; a code point |
#' | `\.`, `\Q...\E` | a literal symbol; literal text |
#'
#' @section Places:
#' | Pattern | Matches |
#' |---|---|
#' | `^`, `$` | the start; the end, or before a final line feed; with `multiline`, of any line |
#' | `\A`, `\z` | the very start; the very end |
#' | `\b`, `\B` | the edge of a word; any other place |
#' | `(?=...)`, `(?!...)` | before something; not before it |
#' | `(?<=...)`, `(?<!...)` | after something of fixed length; not after it |
#' | `\K` | nothing, but the match is reported from here |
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
#'
#' Alternatives are separated by `|`, and the first that fits wins. Conditions and recursion work
#' as in PCRE2. Only a pattern with look-around, back-references, atomic groups or the like can
#' reach the limit on backtracking, which is then an error that names the element.
#'
#' @section Dirty text:
#' Strings that are marked as latin1 are read as Windows-1252, as R reads them. Unmarked strings
#' are in the locale's encoding, or UTF-8 in the C locale. A byte that is not valid matches nothing,
#' counts as one character and passes through unchanged, and one warning names the elements.
#'
#' @section Differences from stringr and stringi:
#' * Only a line feed ends a line, for `.`, `^` and `$`. ICU also counts a carriage return and
#'   Unicode's separators.
#' * Ignoring case pairs one character with one, so `ss` does not match the German sharp s.
#' * Brackets do not nest, and have no `&&` or `--`. Write `[[:alpha:]]`, not `[:alpha:]`.
#' * Each alternative of a look-behind has one length: write `(?<=a|aa)`, not `(?<=a{1,2})`.
#' * `\X` is PCRE2's, and its release 10.42 joins emoji that stand side by side.
#' * A code point is `\x{e9}`, not `\u00e9`, and properties have PCRE2's names: `\p{L}`, not
#'   `\p{Letter}`.
#' * A combining mark is a word character for `\b` wherever it stands. ICU gives it the class of
#'   the character before it.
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
