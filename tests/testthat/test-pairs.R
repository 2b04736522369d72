pairs_by_loop <- function(x, patterns, ...) {
  hits <- vapply(patterns, ox_detect, logical(length(x)), x = x, ..., USE.NAMES = FALSE)
  places <- which(t(hits), arr.ind = TRUE)
  data.frame(element = unname(places[, 2]), pattern = unname(places[, 1]))
}

expect_as_loop <- function(x, patterns, ...) {
  expected <- pairs_by_loop(x, patterns, ...)
  expect_gt(nrow(expected), 0)
  expect_identical(ox_pairs(x, patterns, ...), expected)
  first <- expected$pattern[match(seq_along(x), expected$element)]
  expect_identical(ox_which(x, patterns, ...), first)
}

# Enough distinct text for the patterns to be indexed.
padded <- function(x, count = 200) c(x, paste(strrep("~", 40), seq_len(count)))

test_each_engine("there is a row for each pair, by element and then pattern", {
  expect_identical(
    ox_pairs(c(p = "dog cat", q = NA, r = "fish", s = "cat", t = ""), c("cat", "dog", "^$", "cat")),
    data.frame(element = c(1L, 1L, 1L, 4L, 4L, 5L), pattern = c(1L, 2L, 4L, 1L, 4L, 3L))
  )
})

test_that("there may be no string, no pattern or no pair", {
  none <- data.frame(element = integer(), pattern = integer())
  expect_identical(ox_pairs(character(), "a"), none)
  expect_identical(ox_pairs("a", character()), none)
  expect_identical(ox_pairs("a", list()), none)
  expect_identical(ox_pairs(factor("a"), "b"), none)
})

test_that("patterns may differ in their flags, and take those of the call", {
  patterns <- list(ox_pattern(".", fixed = TRUE), ox_any(c("a", "b"), ignore_case = TRUE), "c")
  expect_identical(ox_pairs("A.C", patterns)$pattern, 1:2)
  expect_identical(ox_pairs("A.C", patterns, ignore_case = TRUE)$pattern, 1:3)
  expect_identical(ox_pairs(factor("A.C"), patterns, ignore_case = FALSE)$pattern, 1L)
})

test_that("a bad pattern is an error that shows it", {
  for (verb in list(ox_pairs, ox_which)) {
    expect_identical(expect_error(verb("a", c("a", "b(", "c")))$pattern, "b(")
    for (patterns in list(c("a", NA), list("a", NA), list(c("a", "b")), 1, "\xff")) {
      expect_error(verb("a", patterns), class = "oxgrep_argument_error")
    }
  }
})

test_that("no match is lost to a literal that is not really required", {
  patterns <- c(
    "colou?r", "gr[ae]y", "(?:cat|dog)s?", "cat|", "(?:abc)*x", "(?:abc){0,2}y", "ab{2}c",
    "ab{2,}c", "ab{9}c", "(?!cat)\\bca", "(?<!hot)dog", "(?<=hot)dog", "hot(?=dog)",
    "cat(*ACCEPT)never", "cat(*SKIP)(*F)|dog",
    "(hot)?(?(1)dog|cat)", "(?>hot|cold)dog", "(cat) \\1", "hot\\Kdog", "hot.dog", "hot[^a]dog",
    "(?(DEFINE)(?<w>never))cat", "cat|\\d", "(?x) hot \\s dog", "[^\\s\\S]", "dog$", "(?m)^dog",
    strrep("long", 40), "(?:a|b|c|d|e)(?:a|b|c|d|e)(?:a|b|c|d|e)", "\\d\\d", "\\W\\w$", "^\\S+$"
  )
  expect_as_loop(padded(count = 3000, c(
    "color", "colour grey", "x", "y", "abbc", "abbbc", "abbbbbbbbbc", "cat", "cab", "hotdog",
    "dog\n", "cat cat", "hot\u00e9dog", "hot dog", "a\ndog", "dog\r\n", "a\rdog\r",
    strrep("long", 41), "\u0663\u0664"
  )), patterns)
})

test_that("a repeat of a repeat keeps its meaning among patterns without literals", {
  patterns <- c("^(?:\\d+)?\\W", "^(\\d{3})?\\W", "^(?:\\w{2}){1,2}$", "^\\d", "\\d\\s", "\\s\\W")
  expect_as_loop(padded(c("12-", "123-", "abcd", "abc"), 3000), patterns)
})

test_that("case is ignored as it is for one pattern, in any script", {
  words <- c(
    "\u00e9cole", "STRA\u1e9eE", "\u03bf\u03b4\u03bf\u03c2", "kelvin", "mass", "\u043c\u0438\u0440",
    "\u0130stanbul", "\u0131l\u0131k", "\u2c65bc", "\U00010400\U00010401", "\u6771\u4eac", "\u00b5m"
  )
  x <- padded(c(
    words, "\u00c9COLE", "stra\u00dfe", "\u039f\u0394\u039f\u03a3", "\u212aelvin", "ma\u017fs",
    "\u041c\u0418\u0420", "istanbul", "ILIK", "\u023aBC", "\U00010428\U00010429", "\u039cM",
    "KELVIN", as_latin1("L'\u00c9cole")
  ))
  expect_as_loop(x, words)
  expect_as_loop(x, words, ignore_case = TRUE)
  expect_as_loop(x, words, ignore_case = TRUE, fixed = TRUE, whole_word = TRUE)
})

test_that("it agrees with a loop on random patterns", {
  withr::local_seed(1)
  x <- paste(random_subjects(1500, ascii = FALSE), strrep("~", 80))
  x <- c(x, random_subjects(500, ascii = FALSE))
  patterns <- Filter(is_verb_pattern, c(random_patterns(150, "regular"), REALISTIC_PATTERNS))
  expect_as_loop(x, patterns)
  longer <- paste0("(?:", patterns[1:100], ")", pick(100, c("a", "b", " a")))
  expect_as_loop(x, longer, ignore_case = TRUE)
})

test_that("repeated values and invalid bytes keep their elements", {
  x <- rep(c("cat\xff dog", NA, "fish", "dog"), 100)
  patterns <- c("dog", "cat", "bird", "fish")
  warning <- expect_warning(pairs <- ox_pairs(x, patterns), class = "oxgrep_encoding_warning")
  expect_identical(warning$elements, seq(1L, 400L, 4L))
  expect_identical(pairs, suppressWarnings(pairs_by_loop(x, patterns)))
})

test_that("more patterns than the cache holds do not push the others out", {
  withr::local_options(oxgrep.cache_size = 200)
  ox_cache_clear()
  ox_detect("a", "mine")
  pairs <- ox_pairs(paste("id", 1000:1), sprintf("id %d$", 1:1000))
  expect_identical(pairs, data.frame(element = 1:1000, pattern = 1000:1))
  misses <- ox_cache_info()$misses
  ox_detect("a", "mine")
  expect_identical(ox_cache_info()$misses, misses)
})
