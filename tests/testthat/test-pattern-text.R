test_that("a pattern can be pasted into a longer one", {
  drink <- ox_any(c("tea", "coffee"))
  expect_identical(paste0("^", drink), "^(?:tea|coffee)")
  expect_identical(as.character(ox_pattern(c("a+", NA, "a|b"))), c("a+", NA, "(?:a|b)"))
  language <- ox_any(c("C", "C++"), fixed = TRUE, ignore_case = TRUE)
  expect_identical(sprintf("%s!", language), "(?i:C\\+\\+|C)!")
  expect_false(ox_detect("a", paste0("^", ox_any(character()))))
})

test_that("flags, quoting, comments and references stay within the pasted pattern", {
  patterns <- list(
    ox_pattern("(?i)A"), ox_pattern("A", ignore_case = TRUE), ox_pattern("(?x) a # comment"),
    ox_pattern("\\Qa"), ox_pattern("(*UTF)a"), ox_pattern("\u00e1", ignore_accents = TRUE),
    ox_any(c("(b)\\1", "(?=(a))\\1")), ox_any(c("(?<n>b)", "(?<n>a)")),
    ox_any(c("(b)", "(c)?(?(1)b|a)")), ox_any(c("(b)", "(?1)(a){0}"))
  )
  for (pattern in patterns) {
    whole <- paste0("^(x)", pattern, "e$")
    expect_identical(ox_detect(c("xae", "xaE", "xa\u00e9", "xe"), whole), 1:4 == 1, label = whole)
  }
  name <- ox_pattern("Jose", ignore_accents = TRUE)
  expect_identical(ox_extract("Jose\u0301 B", paste0("(?<=", name, ").")), " ")
  expect_false(ox_detect("Jose\u0301", paste0(name, ".")))
})

test_that("the text of a random pattern matches as the pattern does", {
  withr::local_seed(4)
  pool <- c(
    Filter(is_verb_pattern, random_patterns(300, "perl", FALSE)),
    rep(c("-", "--", "-+", "a-", "\\-a", "(-|a)", "\u00e9", "ab"), 10)
  )
  # These speak of the whole pattern that they are in.
  pool <- pool[!base::grepl("[(][?][R0]|[(][*]", pool)]
  differences <- lapply(seq_len(if (on_cran()) 40 else 400), function(case) {
    flags <- as.list(structure(chance(length(flag_names), 0.25), names = flag_names))
    arguments <- c(list(sample(pool, sample(3, 1))), flags)
    pattern <- do.call(ox_any, arguments)
    # The text for `whole_word` may take a combining mark after a symbol for a word character.
    x <- c(ox_remove(random_subjects(6, FALSE), "(?<!\\w)\\p{M}+"), "a-- -a - ---")
    both <- suppressWarnings(lapply(list(pattern, as.character(pattern)), ox_matches, x = x))
    if (!identical(both[[1]], both[[2]])) sprintf("%s in %s", arguments_code(arguments), as_code(x))
  })
  expect_no_differences(unlist(differences), length(differences))
})
