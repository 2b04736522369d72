test_that("clearing resets everything", {
  grepl("a+", "a")
  grepl("(a){~1}", "a")
  ox_cache_clear()
  info <- ox_cache_info()
  expect_true(all(unlist(info[c("patterns", "bytes", "hits", "misses")]) == 0))
  expect_equal(sum(info$handed_over$calls), 0)
})

test_that("the drop-ins share one compiled pattern", {
  ox_cache_clear()
  grepl("a+b", "aab")
  gsub("a+b", "", "aab")
  gregexpr("a+b", "aab")
  strsplit("aab", "a+b")
  easyGregexpr("a+b", "aab")
  info <- ox_cache_info()
  expect_equal(info[c("patterns", "misses")], list(patterns = 1, misses = 1))
  expect_gte(info$hits, 4)
  expect_gt(info$bytes, 0)
})

test_that("the verbs use the same cache", {
  ox_cache_clear()
  ox_detect("aab", "a+b")
  ox_replace("aab", "a+b", "")
  expect_equal(ox_cache_info()[c("patterns", "misses")], list(patterns = 1, misses = 1))
})

test_that("one text under other flags or encodings is another pattern", {
  flags <- c(MODES, with_flag(DIALECTS, ignore.case = TRUE), with_flag(MODES, useBytes = TRUE))
  patterns <- c("a|a.", "\u00e9.", as_latin1("\u00e9."), marked("\xc3\xa9.", "latin1"))
  subjects <- list(c("Ab", "ab", "a|a."), c("a\u00e9", "\u00c9\u00e9\u00e9.", "\u00c3\u00a9a"))
  expect_as_base(cross_calls("regexpr", patterns, subjects, flags = flags))
})

test_that("the option bounds the number of patterns, and the least recently used go", {
  withr::local_options(oxgrep.cache_size = 16)
  ox_cache_clear()
  for (i in 1:100) {
    grepl("kept+", "a")
    grepl(paste0("a+", i), "a")
  }
  info <- ox_cache_info()
  expect_equal(info[c("max_patterns", "misses")], list(max_patterns = 16, misses = 101))
  expect_lte(info$patterns, 16)
})

test_that("a size of zero turns the cache off", {
  withr::local_options(oxgrep.cache_size = 0)
  ox_cache_clear()
  expect_identical(gsub("a+", "-", "baab"), "b-b")
  expect_identical(ox_which(c("a", "b"), c("b", "a")), 2:1)
  expect_equal(ox_cache_info()$patterns, 0)
})

test_that("a bad size is a clear error", {
  for (size in list(-1, NA, "ten", 1:2)) {
    ox_cache_clear()
    withr::with_options(
      list(oxgrep.cache_size = size),
      expect_error(grepl("a+", "a"), "oxgrep.cache_size", class = "oxgrep_argument_error")
    )
  }
})

test_that("a pattern keeps its answer while its work grows", {
  x <- paste(SUBJECTS$utf8, rep(1:20, each = length(SUBJECTS$utf8)))
  for (perl in c(FALSE, TRUE)) {
    swap <- function(gsub) gsub("([a-z]+) ([0-9]+)", "\\2\\1", x, perl = perl)
    expect_identical(unique(replicate(300, swap(gsub), FALSE)), list(swap(base::gsub)))
  }
})

test_that("hand-overs are counted by rule, each with its reason", {
  examples <- alist(
    arguments = grepl(c("a", "b"), "a"),
    malformed_pattern = grepl("(", "a"),
    invalid_text = grepl("a", "a\xff"),
    rare_syntax = grepl("(abc){~1}", "abd"),
    negated_class_bound = grepl("\\S{2}", "\u00e9 b"),
    bracket_overlap = grepl("[^a-cb-e]", "d"),
    optional_anchor = grepl("(^)?a", "ba"),
    backreference = grepl("(.+)\\1", "xabab"),
    lazy_repeat = sub("(a{2,}?)(a*)", "\\1", "aaaaa"),
    repeated_group = regexec("(?:(a)|b)*", "ab"),
    inline_flag = regexec("((?i)a)b", "Ab"),
    split_character = gregexpr("\\b", "a\u00e9b", perl = TRUE)
  )
  for (rule in names(examples)) {
    ox_cache_clear()
    replicate(3, outcome_of(examples[[rule]], drop_ins_of("oxgrep")))
    rules <- ox_cache_info()$handed_over
    counted <- rules[rules$calls > 0, ]
    expect_equal(as.list(counted[c("rule", "calls")]), list(rule = rule, calls = 3))
    expect_match(counted$reason, "\\w+ \\w+")
  }
})

test_that("a call that is not counted as handed over never reaches base R", {
  skip_on_cran()
  reached <- in_fresh_r({
    calls <- calls_of_all(c("a", "(\\w+) (\\w+)"), SUBJECTS[1:2])
    ours <- drop_ins_of("oxgrep")
    # The first use may ask base R about its version and its locale.
    lapply(calls, eval, ours)
    for (name in DROP_INS) {
      unlockBinding(name, baseenv())
      assign(name, function(...) stop("reached base R"), baseenv())
    }
    unlist(lapply(calls, function(call) outcome_of(call, ours)$said))
  })
  expect_identical(reached, character())
})
