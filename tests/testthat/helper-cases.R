# Patterns, subjects and flags that several test files share.

marked <- function(x, mark) `Encoding<-`(x, mark)

as_latin1 <- function(x) iconv(x, "UTF-8", "latin1")

# Above U+FFFF, except on Windows, where base R takes such a character for two and so gets the call.
SYMBOL <- if (.Platform$OS.type == "windows") "\u263a" else "\U0001f600"

ASCII_TEXT <- c(
  "The cat sat on the mat.", "  padded  ", "", NA, "id_0042,Smith;2021-03-04", "a.b@example.org",
  "<b>bold</b> and <i>not</i>", "line one\nline two\n", "camelCaseName", "$1,234.50 (net)",
  "abab", "aaa aa", "tab\there", "NA", "/data/raw/file.tar.gz"
)
ACCENTED_TEXT <- c(
  "caf\u00e9 cr\u00e8me 12", "\u00c9COLE \u00e9t\u00e9", "Stra\u00dfe 5, K\u00f6ln"
)
WORLD_TEXT <- c(
  "\u041f\u0440\u0438\u0432\u0435\u0442, \u043c\u0438\u0440 2020", "\u65e5\u672c\u8a9e \u6587 a_b",
  "\u039f\u0394\u039f\u03a3 \u03bf\u03b4\u03cc\u03c2", "a\u00a0b\u2003c", "cafe\u0301 \u0663\u0664",
  paste("ok", SYMBOL, "ok"),
  "\u0928\u092e\u0938\u094d\u0924\u0947 \u0926\u0941\u0928\u093f\u092f\u093e"
)

# One non-ASCII or marked string changes base R's mode for the whole call.
SUBJECTS <- list(
  ascii = ASCII_TEXT,
  utf8 = c(ASCII_TEXT, ACCENTED_TEXT, WORLD_TEXT),
  unmarked = marked(c(ACCENTED_TEXT, WORLD_TEXT, "cat", NA), "unknown"),
  latin1 = c(as_latin1(ACCENTED_TEXT), marked("5 \x80 \x93a\x94", "latin1"), "cat", NA),
  mixed = c(as_latin1(ACCENTED_TEXT), ACCENTED_TEXT, marked(ACCENTED_TEXT, "unknown")),
  bytes = c(marked(ACCENTED_TEXT, "bytes"), ACCENTED_TEXT[1], "cat 1", NA)
)

INVALID_SUBJECTS <- list(
  c("a b", "a\xff b"), marked(c("a\xff b", "a b"), "UTF-8"), c("\u00e9 a", "a \xc3"),
  rep("a\xe9", 7), "a\xed\xa0\x80 b", "a\xc0\xaf", "a\xf4\x90\x80\x80", marked("a\x81 b", "latin1")
)

# Everyday patterns that both dialects read, and that Rust must answer.
EVERYDAY_PATTERNS <- c(
  "a", "at", ".", "\\.", "[0-9]+", "[^0-9]", "\\d{2,4}", "\\s+", "\\w+", "\\W", "^\\s+|\\s+$",
  "[[:punct:]]", "[[:upper:]][[:lower:]]+", "[^[:alnum:] ]", "[,;]", "cat|mat|the", "^The", "\\.$",
  "\\bcat\\b", "<.*?>", "<[^>]+>", "^(.*?)_(.*)$", "(\\w+)@(\\w+)\\.org", "([a-z])([A-Z])",
  "(\\d{4})-(\\d{2})-(\\d{2})", "^.*/", "\\.[^.]+$", "\\((.*)\\)", "(a)|(b)", "\u00e9",
  "[\u00e0-\u00ff]+", "[\u0430-\u044f]+", "(caf|\u00e9t)\u00e9", "^\\s*(.*?)\\s*$",
  "^(.+?)(b|ab|gz)?$", "^(a|ab|The)?(.+)$", "(a|ab|at)\\.? ([a-z]+)"
)

# Where the rules for repeated matching show.
EMPTY_MATCH_PATTERNS <- c(
  "", "b*", "x*", "^", "$", "^$", "a|$", "|a", "^a", "\\b", "\\B", "a?", "(a*)(b*)", ".*", "\\s*"
)

# Leftmost-longest matching, TRE's own syntax, and shapes that reach its defects.
POSIX_PATTERNS <- c(
  "a|ab|aba", "(a|ab)(ba|a)", "(a?)(ab)?", "(a*)*", "((a)|b)*", "(a|aa)+", "\\<a", "t\\>", "[\\d]",
  "[]a]", "[a\\]", "[%--]", "*a", "a)", "a{2}{2}", "a{,2}", "\\Qa.b\\E", "\\x61", "\\v", "(?i)the",
  "a(?i)B|c", "(?n)e.l", "(?U)a+", "(.)\\1", "(.+)\\1", "\\S{2}", "[^a-cb-e]", "[^a[:alpha:]]",
  "^|$", "(^)?a", "a.*?b+", "^.*?([0-9]+).*$", "(?:(a)|b)*", "(.*){1,2}", "((?i)a)b", "(cat){~1}"
)

PERL_PATTERNS <- c(
  "a|ab|aba", "(?<=\\$)[\\d,.]+", "\\w+(?=@)", "(?<![a-z])[a-z]{2}(?![a-z])", "id_\\K\\d+", "\\Ga",
  "(?<year>\\d{4})-(?<month>\\d\\d)(-\\d\\d)?", "(?J)(?<n>a)|(?<n>b)", "(?|(a)|(b))", "a++b",
  "(?>a|ab)a", "(\\w)\\1", "<(\\w)>.*?</\\1>", "\\((?:[^()]|(?R))+\\)", "(<)?b(?(1)>)", "\\p{Lu}",
  "\\p{Cyrillic}+", "(*UCP)\\w+", "\\h+", "\\R", "\\X", "(?m)^line", "(?s)one.line", "two$", "o\\Z",
  "(?x) c a t # pet", "(?i)\u00c9cole", "<[^>]*>(*SKIP)(*FAIL)|\\w+", "((a)|b)+", "\\Q(net)\\E"
)

FIXED_PATTERNS <- c("a", "aa", ".", "(net)", "\\", " ", "\n", "NA", "\u00e9", "\u043c\u0438\u0440")

MALFORMED_PATTERNS <- c(
  "(", "[a", "a{1", "a{2,1}", "a**", "[z-a]", "[[:word:", "a\\", "(a)\\2", "(?<=a+)b",
  "\\y(", "(?z)"
)

DIALECTS <- list(list(), list(perl = TRUE))
MODES <- c(DIALECTS, list(list(fixed = TRUE)))
with_flag <- function(modes, ...) lapply(modes, c, list(...))

SEARCH_FUNCTIONS <- c("grep", "grepl", "regexpr", "gregexpr", "regexec", "gregexec")

# Calls of every drop-in that takes a pattern.
calls_of_all <- function(patterns, subjects, flags = MODES) {
  c(
    cross_calls(SEARCH_FUNCTIONS, patterns, subjects, flags = flags),
    cross_calls(c("sub", "gsub"), patterns, "<\\1>", subjects, flags = flags),
    cross_calls("strsplit", subjects, patterns, flags = flags)
  )
}

# The tests that each drop-in with a pattern must pass. `...` are its further arguments.
test_against_base <- function(name, ...) {
  check <- function(patterns, flags, subjects = SUBJECTS, native = FALSE) {
    pattern <- stats::setNames(list(patterns), if (name == "strsplit") "split" else "pattern")
    calls <- do.call(cross_calls, c(name, pattern, list(subjects, ..., flags = flags)))
    # Off CRAN, under each engine in turn.
    expect_as_base(calls, native, if (on_cran()) "auto" else all_engines())
  }
  test_that(paste(name, "answers everyday patterns in Rust"), {
    check(EVERYDAY_PATTERNS, DIALECTS, SUBJECTS[1:5], native = TRUE)
    check(FIXED_PATTERNS, MODES[3], SUBJECTS[1:2], native = TRUE)
    # Base R's regexec counts bytes in some of these, and that oddity is left to it.
    check(FIXED_PATTERNS, MODES[3], SUBJECTS[3:5], native = !endsWith(name, "regexec"))
  })
  test_that(paste(name, "matches bytes as base R does"), {
    check(EVERYDAY_PATTERNS, DIALECTS, SUBJECTS["bytes"])
    check(EVERYDAY_PATTERNS, with_flag(MODES, useBytes = TRUE), SUBJECTS["mixed"])
  })
  test_that(paste(name, "follows base R after an empty match"), {
    check(EMPTY_MATCH_PATTERNS, MODES, SUBJECTS[c("ascii", "utf8", "bytes")])
  })
  test_that(paste(name, "reads the default dialect as base R does, defects included"), {
    check(POSIX_PATTERNS, MODES[1], SUBJECTS[1:2])
  })
  test_that(paste(name, "reads all of PCRE2's syntax in Rust"), {
    check(PERL_PATTERNS, MODES[2], SUBJECTS[1:2], native = TRUE)
  })
  test_that(paste(name, "rejects malformed patterns in base R's words"), {
    check(MALFORMED_PATTERNS, DIALECTS, list("a", "\u00e9", character()))
  })
  test_that(paste(name, "treats invalid text as base R does"), {
    check(c("a", " "), c(MODES, with_flag(MODES, useBytes = TRUE)), INVALID_SUBJECTS)
  })
  if (name != "strsplit") {
    test_that(paste(name, "ignores case as base R does"), {
      cased <- c("the", "[a-c]+", "[^a-z]", "[[:upper:]]", "\u00e9", "\u03c3", "ss", "\\x41", "K")
      check(cased, with_flag(DIALECTS, ignore.case = TRUE))
    })
  }
}

on_cran <- function() !identical(Sys.getenv("NOT_CRAN"), "true")
