test_that("patterns too large for TRE are answered", {
  codes <- paste(sprintf("K%05d", 1:5000), collapse = "|")
  expect_identical(grepl(codes, c("K04999", "K05001")), c(TRUE, FALSE))
  expect_identical(gsub(paste0("\\b(", codes, ")\\b"), "<\\1>", "\u00e9 K04999"), "\u00e9 <K04999>")
  expect_identical(strsplit("aK00001b", codes), list(c("a", "b")))
  long <- strrep("ab", 5000)
  expect_identical(c(regexpr(long, paste0("x", long))), 2L)
  expect_identical(c(regexec(long, paste0("x", long), fixed = TRUE)[[1]]), 2L)
})

test_that("patterns too large for PCRE2 are answered", {
  codes <- paste(sprintf("K%05d", 1:30000), collapse = "|")
  expect_silent(found <- grepl(codes, c("K29999", "K30001"), perl = TRUE))
  expect_identical(found, c(TRUE, FALSE))
})

test_each_engine("searches that pass PCRE2's match limit are answered", {
  x <- paste0(strrep("a", 40), "!")
  pattern <- "^(\\w+\\s?)+$|!"
  expect_silent(found <- list(grepl(pattern, x, perl = TRUE), sub(pattern, "", x, perl = TRUE)))
  expect_identical(found, list(TRUE, strrep("a", 40)))
})

test_that("a search that no engine can finish is never a silent FALSE", {
  x <- paste0(strrep("a", 60), "!")
  expect_match(outcome_of(quote(grepl("^(a+)+\\1$", x, perl = TRUE)), environment())$said, "limit")
})

test_that("a million characters go through a backtracking group", {
  skip_on_cran()
  x <- strrep("ab", 5e5)
  expect_as_base(native = TRUE, alist(
    grepl("^(a|b)*$", x, perl = TRUE), regexec("^(?=a)(a|b)*$", x, perl = TRUE),
    sub("^(a|b)*$", "\\1", x)
  ))
  expect_identical(ox_extract(x, "^(?=a)(a|b)*$", group = 1), "b")
})

test_that("the deepest and largest patterns that base R takes work", {
  skip_on_cran()
  nested <- function(depth) paste0(strrep("(", depth), "a", strrep(")", depth))
  repeats <- c("(a{255}){20}", strrep("a?", 300))
  expect_as_base(engines = "auto", c(
    cross_calls(c("grepl", "regexec"), nested(c(100, 249, 251, 500)), "ba", flags = DIALECTS),
    cross_calls("regexpr", repeats, strrep("a", 5100), flags = DIALECTS),
    cross_calls("regexpr", "a{65535}", strrep("a", 65536), perl = TRUE),
    alist(grepl(strrep("ab", 3e6), strrep("ab", 3e6), fixed = TRUE))
  ))
})

test_that("inputs that crash base R are never handed to it", {
  skip_on_cran()
  said <- in_fresh_r({
    # Stops base R before it can run a call for which `is_fatal` holds.
    guard <- function(name, is_fatal) {
      trace(name, bquote(if (.(is_fatal)) stop("reached base R")), print = FALSE, where = baseenv())
    }
    guard("grepl", quote(any(pattern %in% fatal) && identical(x, "a")))
    guard("gsub", quote(any(pattern %in% fatal) || identical(replacement, "\\U\\1")))
    guard("strsplit", quote(any(split %in% fatal)))
    guard("grep", quote(invert && !all(validUTF8(x))))
    fatal <- c(
      "[[:combining:]]", "x|[[:combining:]]+", "(a){~1}[[:combining:]]",
      paste0("\\x{", strrep("0", 200), "61}")
    )
    calls <- c(cross_calls("grepl", fatal, "a"), alist(
      gsub(fatal[1], "", "\u00e9", useBytes = TRUE),
      grepl(c(fatal[1], "second"), "a"),
      grepl(fatal[1], "a", ignore.case = NA),
      strsplit(c("a", "a"), c("(a){~1}", fatal[1])),
      grep("a", marked(rep("\xff", 50), "UTF-8"), perl = TRUE, invert = TRUE),
      gsub("(.+)", "\\U\\1", strrep("\u0250", 5000), perl = TRUE),
      gsub(c("(.+)", "second"), "\\U\\1", strrep("\u0250", 5000), perl = TRUE)
    ))
    lapply(calls, function(call) outcome_of(call, globalenv())$said)
  })
  expect_identical(which(vapply(said, is.element, NA, el = "reached base R")), integer())
  expect_identical(gsub("(.+)", "\\U\\1", "\u0250\u0250", perl = TRUE), toupper("\u0250\u0250"))
})

test_that("past a limit comes a prompt error, in little memory and without base R", {
  skip_on_cran()
  skip_unless_linux()
  results <- in_fresh_r(memory_gb = 4, {
    patterns <- c(
      paste0(strrep("(", 1e5), "a", strrep(")", 1e5)), "((a{255}){255}){255}",
      paste0(strrep("(?:", 1e5), "a", strrep(")*", 1e5)), strrep("[ab]", 2e6),
      paste0(strrep("(", 40), "a", strrep("){2}", 40)), "(((\\w{200}){200}){200}){200}"
    )
    calls <- c(
      calls_of_all(patterns, c("a", "\u00e9"), DIALECTS),
      cross_calls(c("ox_detect", "ox_which", "ox_split"), "a", patterns),
      cross_calls(c("ox_pattern", "ox_any"), patterns)
    )
    classes <- character()
    handed_over <- count_hand_overs(seconds <- vapply(calls, function(call) {
      seconds_taken(classes <<- c(classes, class(tryCatch(eval(call), error = identity))[1]))
    }, 0))
    list(classes = unique(classes), slowest = max(seconds), handed_over = handed_over)
  })
  expect_identical(results$classes, "oxgrep_limit_error")
  expect_identical(results$handed_over, 0L)
  expect_lt(results$slowest, 5)
})

test_that("a result past R's string limit is an error", {
  skip_on_cran()
  skip_unless_linux()
  messages <- in_fresh_r(memory_gb = 4, {
    x <- strrep("a", 1e5)
    calls <- alist(
      gsub("a", x, x), gsub("a", x, x, fixed = TRUE),
      sub("(.*)", strrep("\\1", 1e5), x, perl = TRUE),
      ox_replace(x, "a", x), ox_replace_many(x, c(a = x)),
      ox_replace(x, "a", function(matches) rep(x, length(matches))),
      `regmatches<-`(x, gregexpr("a", x), value = x)
    )
    vapply(calls, function(call) tryCatch(class(eval(call)), error = conditionMessage), "")
  })
  expect_match(messages, "too long|2\\^31")
})

test_that("the cache is bounded in bytes", {
  skip_on_cran()
  skip_unless_linux()
  result <- in_fresh_r({
    options(oxgrep.cache_size = 1e6)
    for (i in 1:1e5) {
      grepl(paste0("([a-z]+)-", i, "\\b"), "abc-1")
      ox_detect("\u00e9-1", paste0("\\w+-", i))
    }
    # Patterns that have done much work hold automata too.
    x <- strrep("\u00e9a b1 ", 2000)
    with_engine("automaton", for (i in 1:200) ox_count(x, paste0("\\w{20}|", i)))
    c(ox_cache_info(), peak_mb = process_status("VmHWM") / 1024)
  })
  expect_lte(result$bytes, result$max_bytes)
  expect_lt(result$peak_mb, 500)
})

test_that("a verb's pattern without look-around never reaches the limit on backtracking", {
  run <- strrep("a", 60)
  x <- paste0(run, c("!\n", "!", "\u00e9!\r\n"))
  expect_identical(ox_extract(x, "(?m)^(a+)+$|!\\n"), c("!\n", NA, NA))
  expect_identical(ox_extract(x, "(?m)^(a+)+\\Z|!$"), c("!", "!", "!"))
  expect_identical(ox_extract(x, "^(a+\\R?)+$|!\\R"), c("!\n", NA, "!\r\n"))
  expect_identical(ox_count(x, ox_pattern("(a+)+b|!", whole_word = TRUE)), c(0L, 0L, 0L))
})

test_that("a pattern of very many large classes is refused", {
  expect_error(ox_detect("\u5b57", strrep("\\w", 1e5)), "classes", class = "oxgrep_limit_error")
})

test_that("where base R gives up on a call that only it can answer, the condition has a class", {
  exhausting <- "(*LIMIT_MATCH=5)(a|aa)+(?=b)\\1c"
  text <- paste0(strrep("a", 30), "bc")
  expected <- outcome_of(quote(base::grepl(exhausting, text, perl = TRUE)), environment())
  expect_true(gave_up(expected))
  for (x in list(text, factor(c(text, text)))) {
    warning <- expect_warning(grepl(exhausting, x, perl = TRUE))
    expect_s3_class(warning, "oxgrep_base_limit_warning")
    expect_identical(conditionMessage(warning), unname(expected$said))
  }
  codes <- paste0(paste(sprintf("K%05d", 1:5000), collapse = "|"), "|(a){~1}")
  expect_error(suppressWarnings(grepl(codes, "K04999")), class = "oxgrep_base_limit_error")
  malformed <- expect_error(suppressWarnings(grepl("(", "a")))
  expect_false(inherits(malformed, "oxgrep_base_limit_error"))
})

test_that("a list of words after (*UCP) is answered at any size, with PCRE2's word characters", {
  neighbours <- c(
    " ", "_", "-", "\u00e9", "\u0301", "\u203f", "\u00b2", "\u0663", "\u24b6", "\u200d", "\u4e2d",
    "\U0001d400"
  )
  x <- c(paste0(neighbours, "K00007"), paste0("K00007", neighbours), "K15001")
  codes <- sprintf("K%05d", 1:15000)
  whole_words <- function(words) paste0("(*UCP)\\b(?:", paste(words, collapse = "|"), ")\\b")
  expected <- base::gsub(whole_words(codes[1:9]), "#", x, perl = TRUE)
  hand_overs <- count_hand_overs(grepl(whole_words("a"), "\u00e9", perl = TRUE))
  skip_if(hand_overs > 0, "R uses another release of PCRE2")
  expect_identical(gsub(whole_words(codes), "#", x, perl = TRUE), expected)
})

test_that("patterns that start with (*UCP) or (*UTF) mean the same to every engine", {
  bodies <- c(
    "\\w+", "\\b.", "\\B\\W", "[^\\d\\s]+", "[\\W\\d]", "[[:alpha:]]+", "[[:^punct:]]+",
    "[^[:upper:]_]", "[[:space:][:cntrl:]]", "(?i)[ks]\\w", "(?:a.|)(\\w*a)"
  )
  patterns <- c(outer(c("(*UCP)", "(*UTF)", "(*UTF)(*UCP)"), bodies, paste0), "(*UTF)(?i)\\x{17f}")
  ascii <- paste0(intToUtf8(1:127, TRUE), "sa")
  subjects <- list(ascii, c(ascii, paste0(c(NON_ASCII, "\u0085", "\u180e", "\u203f"), "sa")))
  expect_as_base(cross_calls("gsub", patterns, "<>", subjects, flags = list(list(perl = TRUE))))
})

test_that("a search that changes its engine on the way keeps its answers", {
  long <- c(paste0(strrep("a", c(200, 900, 3000)), " ab;x"), "a;b;x", strrep("ab;", 300))
  patterns <- c("a(\\w*);(x)", "(.*);(.*?);(x|;)", "(a|ab)+;x")
  subjects <- list(long, paste0("\u00e9", long))
  calls <- cross_calls("gsub", patterns, "<\\1|\\2>", subjects, flags = DIALECTS[1:2])
  expect_as_base(calls, engines = "auto")
})
