skip_if_not(is_compared("readr"))

# The rules that hand over a call, which must do what it does in readr.
rules_for <- function(data, ...) {
  ox_cache_clear()
  call <- as.call(c(quote(parse_number), quote(data), list(...)))
  expect_true(judge_case(list(call = call, data = data), "readr")[["is_same"]])
  counts <- ox_cache_info()$handed_over
  counts$rule[counts$calls > 0]
}

AMOUNTS <- c(
  "$1,234.50", " 12% ", "a-3", "-0", "1.2.3", "1,2,3", ".5", "7e", "", "NA", NA, "\u20ac 7",
  "1 000", sprintf("%.17f", seq(0.001, 900, length.out = 200))
)

test_that("numbers are readr's to the last bit, in its locales", {
  expect_identical(rules_for(AMOUNTS), character())
  expect_identical(rules_for(c(a = "1.1")), character())
  expect_identical(rules_for(AMOUNTS, na = c("NA", "12%")), character())
  expect_identical(rules_for(AMOUNTS, na = c("NA", "12%"), trim_ws = FALSE), character())
  swapped <- chartr(".,", ",.", AMOUNTS)
  expect_identical(rules_for(swapped, locale = readr::locale(decimal_mark = ",")), character())
  expect_identical(rules_for(AMOUNTS, locale = readr::locale(grouping_mark = " ")), character())
  withr::local_options(readr.default_locale = readr::locale(decimal_mark = ","))
  expect_identical(rules_for(swapped), character())
})

test_that("problems name their own rows, and rounding is left to readr", {
  expect_identical(rules_for(c(AMOUNTS, "none", AMOUNTS, "-", "bad\xff")), "no_number")
  expect_identical(rules_for(rep(c("1", "n/a", "2"), 400)), "no_number")
  expect_identical(rules_for(c(AMOUNTS, "1.1e-7", "12345678901234567890")), "rounding")
})

test_that("readr words the errors", {
  expect_identical(rules_for(1:3), "arguments")
  expect_identical(rules_for(factor("1")), "arguments")
  expect_identical(rules_for("1", locale = "en"), "arguments")
})

test_that("random calls give readr's outcome", {
  judged <- judge_random_cases("parse_number", seeds = 1:25, rows = c(70L, 1100L))
  expect_identical(rownames(judged)[!judged[, "same"]], character())
})
