# tools/old-pcre2.sh runs this file with PCRE2 10.40 too.

# Enough distinct strings for the JIT to take over.
long_column <- function(x) paste(x, seq_len(2000))

test_that("a long column is spared the faults of old JITs", {
  tags <- long_column("<br><div id>")
  pattern <- "<(\\w+)[\\s\\w]+id>"
  expect_identical(count_hand_overs(found <- grepl(pattern, tags, perl = TRUE)), 0L)
  expect_identical(sum(found), 2000L)
  expect_true("jit" %in% oxgrep:::engine_report(pattern, perl = TRUE)$engines[[1L]])
  expect_identical(sum(grepl("<(\\w+)[[:space:][:alnum:]]+id>", tags)), 2000L)
  expect_identical(sum(ox_detect(tags, pattern)), 2000L)

  words <- long_column(c("s\u017f\u00e9S", "\u20ac\u0001 \u4e2d\u00e9", "\U0001f600s"))
  expect_as_base(alist(
    gsub("(*UCP)[^S]\\B", "-", words, ignore.case = TRUE, perl = TRUE),
    gsub("(*UCP)[[:^print:]\u20ac]", "", words, perl = TRUE),
    regexpr("/([^/]+)/\\d+", long_column("/A/B/0"), perl = TRUE),
    grepl("(\\d+)m|M", long_column("M"), perl = TRUE)
  ), engines = c("auto", "jit"))
})

test_that("perl = TRUE keeps the syntax of R's own release", {
  x <- long_column(c("aa{,2}b", "a{ 1 }a", "abab"))
  patterns <- c(
    "a{,2}b", "a{ 1 }", "(a)\\g{ 1 }", "(?<=a{1,2})b", "\\x", "(?aD)\\d", "(?[[ab]-[b]])",
    sprintf("(?<%s>a)", strrep("n", 40)), "(?=a\\K)a", "\\p{ greek }"
  )
  calls <- lapply(patterns, function(pattern) bquote(regexpr(.(pattern), x, perl = TRUE)))
  expect_as_base(calls, engines = c("auto", "jit"))
})

test_that("perl = TRUE keeps the version of Unicode and the meanings of R's own release", {
  # New in Unicode 14 to 17, in a new pair of cases, a mark, a connector, a wide digit, in two
  # scripts, and from the planes that are nearly empty.
  codes <- c(
    0x870, 0x1e030, 0xcf3, 0x1c89, 0x10d50, 0x88f, 0x264, 0xa7cb, 0x390, 0x1fd3, 0x301, 0x203f,
    0xff21, 0x3001, 0xb7, 0x41, 0x61, 0x3c3, 0x3a3, 0x40001, 0xe0041, 0xe0100, 0xf0005, 0x10fffe
  )
  x <- long_column(paste0("a", intToUtf8(codes, multiple = TRUE), "z"))
  patterns <- c(
    "\\p{L}+", "[^\\p{L}\\p{M}]z", "\\P{Cn}z", "\\p{Co}", "\\p{Cf}", "\\p{Han}", "\\p{Greek}",
    "(?i)\\p{Lu}z", "(*UCP)\\w+", "(*UCP)\\bz", "(*UCP)[[:xdigit:]]z", "\\X", "(?i)\u0264",
    "(?i)\u0390", "(?i)\u03c2"
  )
  calls <- lapply(patterns, function(pattern) bquote(gsub(.(pattern), "-", x, perl = TRUE)))
  expect_as_base(calls, engines = c("jit", "automaton"))
})

test_that("perl = TRUE keeps the answers that PCRE2's optimisations change", {
  x <- long_column(c("a", "a\u00a0b", "\u00e9\u2028", "ab\rc", "\u00e9\r\n"))
  patterns <- c("(?=a)b?a", "(?i)(?=a)b*A", "\\S+\\h\\w", "\\S*\\v", ".+\\R", "\\p{L}.*\\R")
  expect_as_base(lapply(patterns, function(pattern) bquote(regexpr(.(pattern), x, perl = TRUE))))
})

test_that("where R's PCRE2 is out of reach, as on Windows, only settled patterns stay in Rust", {
  oxgrep:::rust_set_up(c(10L, 0L), getRversion() >= "4.3.0", FALSE)
  withr::defer(oxgrep:::describe_r())
  x <- c("aa{,2}b", "a\u00a0b", "\u03a3\u2019s \u4e2d\u0301", "\u0870", "a")
  calls_for <- function(...) {
    cross_calls("gsub", c(...), "-", list(x), flags = list(list(perl = TRUE)))
  }
  settled <- calls_for("(?<=a)\\w+", "(?i)\u03c3\u2019", "[\u4e00-\u9fa5\u00e9]+")
  expect_as_base(settled, native = TRUE)
  unsettled <- calls_for("a{,2}b", "\\p{L}", "(*UCP)\\w", "(?=a)b?a", "\\S+\\h", "a(*SKIP)b")
  expect_as_base(unsettled)
  for (call in unsettled) expect_identical(count_hand_overs(eval(call)), 1L)
})
