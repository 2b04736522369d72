test_that("text that becomes NA gives one warning, with the column and the values", {
  x <- c("2020-02-28 1", "2020-02-30 2", "2020-13-01 3", NA, "2020-02-30 4")
  types <- list(day = as.Date)
  pattern <- "(?<day>\\S+) (?<n>\\d)"
  for (verb in list(
    function() ox_capture(x, pattern, types), function() ox_matches(x, pattern, types),
    function() ox_separate(x, " ", c("day", "n"), types)
  )) {
    expect_match(capture_warnings(verb()), "`day`.* 3 values .*\"2020-02-30\", \"2020-13-01\"\\.$")
    warning <- expect_warning(table <- verb(), class = "oxgrep_type_warning")
    expect_identical(warning$column, "day")
    expect_identical(warning$values, c("2020-02-30", "2020-13-01", "2020-02-30"))
    expect_true(all(is.na(table$day[warning$rows])))
  }
})

test_that("it takes the place of the function's own warning, and stays short", {
  x <- c("1", strrep("%s", 5000), "a\tb", paste0("x", 1:1000))
  said <- capture_warnings(ox_separate(x, ",", "n", list(n = as.integer)))
  expect_length(said, 1)
  expect_match(said, "a<\\t>b", fixed = TRUE)
  expect_lt(nchar(said), 300)
})

test_that("where no text is lost, the function's own warnings stay", {
  noisy <- function(text) {
    warning(warningCondition("mine", class = "mine"))
    text
  }
  expect_warning(ox_capture("a", "(?<n>a)", list(n = noisy)), class = "mine")
  expect_silent(ox_separate(c("1,", "2", NA, "3,NaN"), ",", c("a", "b"), list(b = as.numeric)))
})

test_that("a function may give a list, a matrix or times", {
  convert <- function(fun) ox_capture(c("2020-01-01", "x"), "(?<n>.+)", list(n = fun))
  expect_silent(convert(as.list))
  expect_silent(convert(function(text) cbind(text, NA)))
  expect_warning(convert(function(text) strptime(text, "%F", "UTC")), "\"x\"")
  expect_warning(convert(function(text) matrix(c(1, NA), 2, 3)), "\"x\"")
})
