warning_ids <- function(...) ox_explain(...)$warnings$id

# The mistake is the only one, and its suggestion is sound.
expect_rewrite <- function(id, pattern, suggestion, ...) {
  warnings <- ox_explain(pattern, ...)$warnings
  expect_identical(warnings$id, id, info = pattern)
  expect_identical(warnings$suggestion, suggestion)
  expect_match(warnings$fix, as_typed(suggestion), fixed = TRUE)
  expect_identical(warning_ids(suggestion, ...), character(), info = suggestion)
}

expect_quiet <- function(patterns, ...) {
  for (pattern in patterns) expect_identical(warning_ids(pattern, ...), character(), info = pattern)
}

test_that("Perl syntax needs perl = TRUE", {
  patterns <- c("a(?=b)", "(?<!x)y", "(?<n>a)", "(?>a)b", "a++b", "(?s)a.", "\\p{L}", "a\\Kb")
  for (pattern in patterns) {
    warnings <- ox_explain(pattern)$warnings
    expect_identical(warnings$id, "needs_perl", info = pattern)
    expect_match(warnings$fix, "perl = TRUE")
  }
  expect_quiet(patterns, perl = TRUE)
  expect_quiet(c("\\(?=a", "[(?=]", "(?i)a", "(?:a)"))
})

test_that("a malformed pattern is told what is wrong", {
  fault <- function(...) {
    warnings <- ox_explain(...)$warnings
    paste(warnings$message, warnings$fix)[warnings$id == "malformed"]
  }
  expect_match(fault("a(b"), "character 2 is never closed")
  expect_match(fault("a[b"), "Close this set")
  expect_match(fault("a{"), "To match a brace")
  expect_match(fault("[z-a]"), "lower end first")
  expect_match(fault("(a)\\2"), "Groups count from 1")
  expect_match(fault("\u00e9a)b", perl = TRUE), "character 3: unmatched")
  expect_match(fault("(?<=a+)b"), "one length")
})

test_that("patterns that crash base R are not given to it", {
  long_number <- paste0("\\x{", strrep("0", 40), "}")
  for (pattern in c("[[:combining:]]", "a.*?[^[:combining:]b]{2}", long_number)) {
    expect_match(ox_explain(pattern)$warnings$message, "crash")
  }
})

test_that("mistakes in sets are rewritten", {
  expect_rewrite("wide_range", "[A-z]-[0-9A-f]", "[A-Za-z]-[0-9A-Fa-f]")
  expect_rewrite("wide_range", "[^a-zA-z]", "[^a-zA-Z]", perl = TRUE)
  expect_rewrite("pipe_in_set", "[Y|N]", "[YN]")
  expect_rewrite("pipe_in_set", "[a-z|0-9]+", "[a-z0-9]+")
  expect_rewrite("pipe_in_set", "^[yes|no]$", "^(?:yes|no)$")
  expect_rewrite("pipe_in_set", "[.|-|_]", "[.\\-_]", perl = TRUE)
  expect_rewrite("pipe_in_set", "[.|-|_]", "[._-]")
  expect_rewrite("bare_class", "[:alpha:]+", "[[:alpha:]]+")
  expect_rewrite("bare_class", "[^:space:,]", "[^[:space:],]", perl = TRUE)
  expect_true("bare_class" %in% warning_ids("[:digit:]", perl = TRUE))
  expect_rewrite("escape_in_set", "[\\d]", "[0-9]")
  expect_rewrite("escape_in_set", "[\\w.-]+@", "[[:alnum:]_.-]+@")
  expect_rewrite("escape_in_set", "\\[[^\\]]+", "\\[[^]]+")
  expect_identical(ox_explain("[\\D]")$warnings$fix, "Add perl = TRUE.")
  expect_quiet(c("[ -~]", "[,|;]", "[|a]", "[:;]", "[/\\]x[a]", "[\\\\d]", "[\\.]", "[][]"))
  expect_quiet(c("[\\d]", "[a\\|b]", "[^\\]]"), perl = TRUE)
})

test_that("an escape that R took for itself is restored", {
  expect_rewrite("single_backslash", "\bword\b", "\\bword\\b")
  expect_rewrite("single_backslash", "(.)\1", "(.)\\1")
  expect_quiet(c(".\b", "a\1", "\t\n"))
})

test_that("a word boundary beside a symbol is replaced", {
  expect_rewrite("misplaced_boundary", "\\bC\\+\\+\\b", "\\bC\\+\\+(?!\\w)", perl = TRUE)
  expect_rewrite("misplaced_boundary", "\\b(US|[$#])5", "(?<!\\w)(US|[$#])5", perl = TRUE)
  expect_rewrite("misplaced_boundary", "\\b\u00e9t\u00e9", "(*UCP)\\b\u00e9t\u00e9", perl = TRUE)
  expect_rewrite("misplaced_boundary", "\\b&&\\b", "(^|\\W)&&(\\W|$)")
  expect_rewrite("foreign_boundary", "\\<cat\\>", "\\bcat\\b", perl = TRUE)
  expect_quiet(c("\\bcat\\b,", "\\(\\bcat", "\\b\\d+\\.?\\d*\\b", "\\b\\w*\\b\\."), perl = TRUE)
  expect_identical(warning_ids(ox_pattern("\\b\u00e9t\u00e9\\b")), character())
})

test_that("anchors on single alternatives are given a group", {
  expect_rewrite("loose_alternatives", "^a|b$", "^(?:a|b)$")
  expect_rewrite("loose_alternatives", "\\bMary|Jo|Jane\\b", "\\b(?:Mary|Jo|Jane)\\b")
  expect_rewrite("loose_alternatives", "(^\\d+|NA$)", "(^(?:\\d+|NA)$)")
  expect_rewrite("loose_alternatives", "jpg|png$", "(?:jpg|png)$")
  expect_quiet(c("^\\s+|\\s+$", "^0+|0+$", "^\\(|\\)$", "^a$|^b$", "(^|,)a(,|$)", "^a|^b"))
})

test_that("a pattern that matches every string is made to need text", {
  expect_rewrite("matches_everything", "[0-9]*$", "[0-9]+$")
  expect_rewrite("matches_everything", "^-?\\d{0,3}", "^-?\\d{1,3}")
  expect_rewrite("matches_everything", "cat|dog|", "cat|dog")
  expect_rewrite("matches_everything", "|", "\\|")
  expect_match(ox_explain("USD|$")$warnings$fix, r"-(write "\\$")-", fixed = TRUE)
  expect_quiet(c("^[0-9]*$", "^$", "\\s*$", "(.*)", ""))
  expect_match(ox_explain("\\s*$")$notes, "matches every string")
})

test_that("ways to extract or remove get a note, though they match every string", {
  idioms <- c(
    "[^/]*$", "^0*", "[^,]*", "^[^_]*", "\\.?0*$", "/?$", "^(www\\.)?", "\\S*$", " *", "^ *|0*$",
    "^[a-z]*", "([^=]*)=?", "(^|\n)", "^\\d*\\s*"
  )
  expect_quiet(idioms)
  for (pattern in idioms) expect_match(ox_explain(pattern)$notes, "every string", all = FALSE)
  for (pattern in c("[a-z]*", "\\d*", "a?", "a*|$", "^\\d*")) {
    expect_identical(warning_ids(pattern), "matches_everything", info = pattern)
  }
})

in_each_dialect <- function(pattern) {
  list(
    ox_explain(pattern)$warnings, ox_explain(pattern, perl = TRUE)$warnings,
    ox_explain(ox_pattern(pattern))$warnings
  )
}

# Each name is rewritten as its value, and the `sound` patterns are left alone.
expect_in_each_dialect <- function(id, rewrites, sound) {
  for (pattern in names(rewrites)) {
    for (found in in_each_dialect(pattern)) {
      expect_identical(found$suggestion[found$id == id], rewrites[[pattern]], info = pattern)
    }
  }
  for (pattern in c(rewrites, sound)) {
    for (found in in_each_dialect(pattern)) expect_false(id %in% found$id, info = pattern)
  }
}

test_that("a range of numbers in a set is written out", {
  expect_in_each_dialect(
    "number_range", c("^[1-12]$" = "^(?:1[0-2]|[1-9])$", "[0-59]" = "(?:[1-5][0-9]|[0-9])"),
    c("[1-35]", "[02-9]", "[13-9]", "[1-9][0-9]", "[0-13-9]", "[1-90]", "[0-46]")
  )
  for (ends in list(c(0, 255), c(18, 65), c(7, 1203), c(1900, 2024), c(100, 999))) {
    found <- ox_explain(sprintf("^[%d-%d]$", ends[1], ends[2]))$warnings
    pattern <- found$suggestion[found$id == "number_range"]
    expect_identical(base::grep(pattern, 0:3000) - 1L, ends[1]:ends[2])
  }
})

test_that("a word in a negated set becomes a look-ahead", {
  expect_rewrite("negated_word", "[^NA]", "^(?!.*(?:NA))", perl = TRUE)
  expect_rewrite("negated_word", "^[^(foo)]+$", "^(?:(?!foo).)+$", perl = TRUE)
  words <- c("[^NA]", "[^(foo)]", "^[^test]", "[^cat]", "[^Total]", "[^yes|no]", "a[^.csv]")
  for (pattern in words) {
    for (found in in_each_dialect(pattern)) {
      expect_identical(found$id, "negated_word", info = pattern)
      expect_match(found$fix, "negate the answer")
    }
  }
  expect_quiet(c(
    "[^aeiou]", "[^AEIOUaeiou]", "[^abc]", "[^ACGT]", "[^ATGCN]", "[^IVXLCDM]", "[^xy]", "[^eE]",
    "[^NSEW]", "[^sxz]", "[^()]", "[^a-z]", "[^MF]", "[^ymd]"
  ))
})

test_that("an anchor that can never match is escaped", {
  expect_in_each_dialect("impossible_anchor", c(
    "costs 5$ each" = "costs 5\\$ each", "$[0-9]+" = "\\$[0-9]+", "^$[0-9]" = "^\\$[0-9]",
    "x^2" = "x\\^2", "(df$)(id|name)" = "(df\\$)(id|name)", "(USD|$)5" = "(USD|\\$)5"
  ), c("a$|^b", "(^|,)a(,|$)", ".*^a", "a$ *", "^^a$$", "a[$^]b", "x(,|$)y"))
  expect_quiet(perl = TRUE, c("a$\n", "(?m)a$\\s+^b", "(?m)a\\R^b", "a(?!^)b", "a(?<!$)b"))
  expect_identical(warning_ids("(?m)a^b", perl = TRUE), "impossible_anchor")
})

test_that("another language's delimiters are dropped", {
  expect_in_each_dialect("delimiters", c(
    "/^abc$/i" = "(?i)^abc$", "/a+/g" = "a+", "/^a\\/b/" = "^a/b", "#^a$#" = "^a$", "r'a+'" = "a+"
  ), c("/src/lib/", "/[0-9]+/", "//", "/data/img", "/km/s", "^/a/$", "'[^']*'", "%.*%"))
  expect_identical(warning_ids("/^abc$/"), "delimiters")
})

test_that("lost backslashes are restored", {
  expect_in_each_dialect(
    "lost_backslash",
    c("^d{4}-d{2}$" = "^\\d{4}-\\d{2}$", "w+s+w+" = "\\w+\\s+\\w+", "d+px s*#" = "\\d+px \\s*#"),
    c("https*", "w{3}\\.", "a+b+c+d+", "ad{2}", "M{0,3}D{0,1}", "d{1,2}/M{1,2}", "s*he", "files?")
  )
})

test_that("a hyphen that makes a range by accident goes last", {
  expect_in_each_dialect(
    "accidental_range",
    c("[+-=]" = "[+=-]", "[a-z.-_]" = "[a-z._-]", "[+-/*]" = "[+/*-]", "[0-9 -.]" = "[0-9 .-]"),
    c("[ -~]", "[!-/:-@]", "[{-~]", "[0-?]*[ -/]*[@-~]", "[+-]", "[+--]", "[,-.]", "[a-z-_]")
  )
  expect_quiet("[\\x21-\\x3d]", perl = TRUE)
})

test_that("the space in a count is dropped", {
  expect_in_each_dialect(
    "space_in_count", c("\\d{1, 3}" = "\\d{1,3}", "a{ 2 }b{2 ,}" = "a{2}b{2,}"),
    c("a\\{1, 3\\}", "a[{1, 3}]")
  )
  expect_quiet(c("if { x }", "\\Qa{1, 3}\\E"), perl = TRUE)
})

test_that("odd repeats and ignored flags are reported", {
  expect_rewrite("stray_repeat", "*\\.csv", ".*\\.csv")
  expect_rewrite("missing_minimum", "ab{,2}c{,3}", "ab{0,2}c{0,3}")
  expect_identical(warning_ids("a", fixed = TRUE, ignore.case = TRUE), "ignored_flag")
  expect_quiet(c("[A-z]", "(", "\b"), fixed = TRUE)
})

test_that("runaway backtracking is found just where PCRE2 runs away", {
  runs_away <- function(pattern, unit) {
    subject <- paste0("\"", strrep(unit, 40), "\001")
    limited <- paste0("(*NO_START_OPT)(*LIMIT_MATCH=100000)", pattern)
    inherits(tryCatch(base::grepl(limited, subject, perl = TRUE), warning = identity), "warning")
  }
  risky <- c(
    "(\\w+\\s?)+$" = "a", "(a|aa)+$" = "a", "(\\d|\\w)*!" = "1", "(x+x+)+y" = "x",
    "(.*,){11}P" = "a,", "\"(\\\\.|[^\"])*\"" = "\\a", "(\\d{1,3},?)+;" = "1", "(a*)*b" = "a"
  )
  for (pattern in names(risky)) {
    expect_true(runs_away(pattern, risky[[pattern]]), info = pattern)
    warnings <- ox_explain(pattern, perl = TRUE)$warnings
    expect_identical(warnings$id, "backtracking", info = pattern)
    if (!is.na(warnings$suggestion)) expect_false(runs_away(warnings$suggestion, risky[[pattern]]))
  }
  expect_quiet(perl = TRUE, c(
    "^(\\w+\\s)*\\w+$", "\"(\\\\.|[^\"\\\\])*\"", "^([0-9a-f]{2})+$", "(a++)+b", "(?>(a+)+)b",
    "^(\\d{1,3}\\.?){4}$", "^(\\w+\\b ?)+$"
  ))
})

test_that("a pattern that runs without backtracking gets a note instead", {
  for (pattern in list("(a+)+$", ox_pattern("(a+)+$"))) {
    expect_identical(warning_ids(pattern), character())
    expect_match(ox_explain(pattern)$notes, "runaway backtracking")
  }
  expect_identical(warning_ids(ox_pattern("(a+)+(?=b)")), "backtracking")
})

test_that("patterns that the default engine gets wrong are reported", {
  # Each with a string on which the running R shows the defect.
  wrong <- c(
    "^.*?([0-9]+).*$" = "ab12cd34", "a.*?b+" = "abbb", "(.*)b(.*?)" = "abab", "[^a-cb-e]" = "d",
    "[^ [:print:]]" = "a", "\\S{2}" = "\u00e9 ", "a(^|$)" = "a", "(^)?a" = "ba",
    "(.+)\\1" = "xabab", "\\Qab\\E*c" = "ac",
    "(?:(a)|b)+" = "ab", "(aa|a)+" = "aaa", "((?i)a)b" = "Ab", "a(?i)b|c" = "c"
  )
  skip_if_not(l10n_info()[["UTF-8"]])
  for (pattern in names(wrong)) {
    found <- function(perl) {
      base::regmatches(wrong[[pattern]], base::regexec(pattern, wrong[[pattern]], perl = perl))
    }
    expect_false(identical(found(FALSE), found(TRUE)), info = pattern)
    expect_identical(warning_ids(pattern), "engine_defect", info = pattern)
    expect_identical(warning_ids(pattern, perl = TRUE), character(), info = pattern)
  }
  expect_match(ox_explain("\\b(\\w)")$warnings$message, "turns \"the cat\" into \"___ ___\"")
})

test_that("risky constructs in a shape that works are left alone", {
  expect_quiet(c(
    "<.*?>", "^(.*?)_(.*)$", "^(.*?)\\s*$", "\\bword\\b", "(.)\\1+", "\\d{2}", "\\S+", "a|ab",
    "(^|x)a", "([a-z]+\\.)+com", "\\{([^}]*(\\{[^}]*\\})*[^}]*)\\}", "\\((.*?)\\)"
  ))
  expect_match(ox_explain("\\((.*?)\\)")$notes, "corner case")
})
