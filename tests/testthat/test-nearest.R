nearest_by_adist <- function(x, table, max_distance) {
  distances <- utils::adist(x, table)
  least <- apply(distances, 1L, min)
  least[least > max_distance] <- NA
  index <- max.col(distances == least, "first")
  data.frame(
    index, match = table[index], distance = as.integer(least),
    ties = as.integer(rowSums(distances == least)) - 1L
  )
}

random_words <- function(count, lengths, alphabet) {
  word <- function(length) paste(sample(alphabet, length, TRUE), collapse = "")
  vapply(sample(lengths, count, TRUE), word, "")
}

test_that("each string gets the first of the closest entries, and the number of others", {
  found <- ox_nearest(c("Ann", "Bob", NA, "Zebedee", ""), c(NA, "Anna", "Anne", "Bob", "Bob", "Al"))
  expect_identical(found, data.frame(
    index = c(2L, 4L, NA, NA, 6L), match = c("Anna", "Bob", NA, NA, "Al"),
    distance = c(1L, 0L, NA, NA, 2L), ties = c(1L, 1L, NA, NA, 0L)
  ))
})

test_that("the answers are those of adist(), near and far, for short and long strings", {
  withr::local_seed(1)
  for (lengths in list(0:5, 6:14, 55:90)) {
    table <- random_words(120, lengths, c("a", "b", "c", "\u00e9", "\u4e2d"))
    x <- c(random_words(20, lengths, c("a", "b", "z")), base::sub(".(.).", "\\1q", table[1:20]))
    for (most in c(0, 1, 2, 5, 40, Inf)) {
      expect_identical(ox_nearest(x, table, most), nearest_by_adist(x, table, most))
    }
  }
})

test_that("threads and repeated values change nothing", {
  withr::local_seed(2)
  table <- random_words(3000, 5:9, letters[1:6])
  x <- sample(random_words(4000, 5:9, letters[1:6]), 20000, TRUE)
  withr::local_options(oxgrep.threads = 2)
  found <- ox_nearest(x, table, 3)
  last <- 19951:20000
  expect_identical(without_row_names(found[last, ]), nearest_by_adist(x[last], table, 3))
  withr::local_options(oxgrep.threads = 1)
  expect_identical(ox_nearest(x, table, 3), found)
})

test_that("case and accents are ignored on request", {
  distance <- function(...) ox_nearest("JOS\u00c9", "Jose\u0301", Inf, ...)$distance
  expect_identical(distance(), 4L)
  expect_identical(distance(ignore_case = TRUE), 2L)
  expect_identical(distance(ignore_accents = TRUE), 3L)
  expect_identical(distance(TRUE, TRUE), 0L)
  expect_identical(ox_nearest("STRASSE", "Stra\u00dfe", 0, TRUE, TRUE)$match, "Stra\u00dfe")
  expect_identical(ox_nearest("STRASSE", "Stra\u00dfe", ignore_case = TRUE)$distance, 2L)
})

test_that("any text is taken, as by the other verbs", {
  latin1 <- iconv("caf\u00e9", "UTF-8", "latin1")
  expect_identical(ox_nearest(latin1, factor(c("cafe", "caf\u00e9")))$index, 2L)
  expect_identical(ox_nearest("a", character())$match, NA_character_)
  expect_identical(ox_nearest(NULL, "a"), ox_nearest("a", "a")[0, ])
  bad <- c(marked_utf8(0x61, 0xfe), marked_utf8(0x61, 0xff))
  expect_warning(ox_nearest("a", c("b", bad)), "elements 2, 3 of `table`")
  expect_warning(ox_nearest(bad, "a"), "elements 1, 2\\.", class = "oxgrep_encoding_warning")
  expect_identical(suppressWarnings(ox_nearest(bad[2], bad))$index, 2L)
})

test_that("very long strings need little time if they are close", {
  long <- strrep("abcdefghij", 1e5)
  table <- c(strrep("z", 1e6), paste0(long, "y"))
  expect_identical(ox_nearest(paste0("x", long), table)$distance, 2L)
})

test_that("a long search can be stopped", {
  withr::local_seed(3)
  words <- random_words(3000, 200:300, letters)
  on.exit(setTimeLimit())
  stopped <- tryCatch(error = conditionMessage, {
    setTimeLimit(elapsed = 0.1)
    ox_nearest(paste0(1:1e5, toupper(words)), words, Inf)
  })
  expect_identical(stopped, gettext("reached elapsed time limit", domain = "R"))
})

test_that("bad arguments are named", {
  for (most in list(-1, 1.5, NA, "2", 1:2)) {
    expect_error(ox_nearest("a", "a", most), "`max_distance`", class = "oxgrep_argument_error")
  }
  expect_error(ox_nearest("a", 1), "`table`", class = "oxgrep_argument_error")
  expect_error(ox_nearest("a", "a", ignore_case = NA), "`ignore_case`")
  expect_error(ox_nearest("a", "a", ignore_accents = 1), "`ignore_accents`")
})
