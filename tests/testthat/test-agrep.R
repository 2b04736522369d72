NAMES <- c(
  a = "Meier", b = "Mayer", c = "MAIER", d = "M\u00e4ier", e = "", f = NA, g = "Obermaier & Co",
  h = "Mair", i = "Maiier", j = as_latin1("M\u00c4ier"), k = strrep("Mai er ", 20)
)

test_that("agrep() and agrepl() are base R's for any distance, costs and case", {
  distances <- list(0, 0.1, 0.4, 1, 2L, 9, list(cost = 2), list(all = 2), list(sub = 0))
  flags <- list(list(), list(ignore.case = TRUE), list(useBytes = TRUE), list(fixed = FALSE))
  patterns <- c("Maier", "m\u00e4ier", strrep("Mai er", 12))
  expect_as_base(native = TRUE, engines = "auto", c(
    cross_calls(c("agrep", "agrepl"), patterns, list(NAMES), distances, flags = flags),
    cross_calls("agrep", "Maier", list(NAMES, factor(NAMES[1:3]), 12, character()), value = TRUE),
    cross_calls(
      "agrepl", "Maier", list(NAMES), c(0, 0.2, 3),
      list(c(ins = 3), list(deletions = 2, s = 3.9), c(substitutions = 0))
    )
  ))
})

test_that("the bounds on insertions and deletions are applied as base R applies them", {
  bounds <- list(list(all = 1, insertions = 0), list(all = 1, deletions = 0))
  expect_as_base(cross_calls("agrepl", "Maier", list(NAMES), bounds), TRUE, "auto")
})

test_that("a share of the pattern's length is rounded as base R rounds it", {
  for (size in c(10, 15, 20, 25, 30, 35)) {
    pattern <- strrep("a", size)
    x <- strrep("a", 0:size)
    calls <- cross_calls("agrepl", pattern, list(x), 1:19 / 20, lapply(c(3, 5, 7), function(cost) {
      c(substitutions = cost)
    }))
    expect_as_base(calls, native = TRUE, engines = "auto")
  }
})

test_that("base R decides the strings that are close to a bound, and only those", {
  skip_on_cran()
  x <- c(paste("Schmidt", 1:200), "Mair", "Moyer", "Mer", "Maier")
  bounds <- list(all = 2, substitutions = 1)
  result <- in_fresh_r(data = list(x = x, bounds = bounds), {
    seen <- integer()
    change_base("agrepl", function(answer) {
      seen <<- c(seen, length(answer))
      answer
    })
    list(agrep("Maier", x, bounds, value = TRUE), seen)
  })
  expect_identical(result, list(base::agrep("Maier", x, bounds, value = TRUE), 2L))
})

test_that("agrep() coerces, warns and fails as base R does", {
  distances <- list(-1, NA, Inf, "1", NULL, list(), list(other = 1), list(all = 1:2), list(1))
  costs <- list(1:3, list(), c(s = -1), c(x = 1), c(s = 1, s = 2), c(s = Inf), list(s = TRUE))
  dirty <- c(paste("Maier", 1:100), "Ma\xffier")
  expect_as_base(engines = "auto", c(
    cross_calls(c("agrep", "agrepl"), "Maier", list(NAMES), distances),
    cross_calls("agrep", "Maier", list(NAMES), 1, costs),
    cross_calls(c("agrep", "agrepl"), list(NA, "", c("a", "b"), 1, sum), list(NAMES, dirty, sum)),
    cross_calls("agrep", c("^M[ae]ier", "("), list(NAMES), fixed = FALSE)
  ))
})
