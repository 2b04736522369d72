# The class, the call and the message of the first condition of each call.
show_conditions <- function(...) {
  for (call in eval(substitute(alist(...)))) {
    condition <- tryCatch(eval(call, parent.frame()), condition = identity)
    expect_identical(conditionCall(condition), call)
    cat("> ", deparse1(call), "\n<", class(condition)[[1]], "> ", sep = "")
    cat(conditionMessage(condition), "\n\n", sep = "")
  }
}

test_that("errors name the user's call and the cause", {
  damaged <- structure(ox_pattern("a"), format = 99L)
  expect_snapshot_output(show_conditions(
    ox_detect(1, "a"),
    ox_detect("a", sum),
    ox_detect(letters, c("a", "b")),
    ox_detect("a", "a", negate = NA),
    ox_detect("a", "a", fixed = "yes"),
    ox_detect("a", "a", ignore.case = TRUE),
    ox_detect("a", damaged),
    ox_count(c("a", "b"), c("a", "b(")),
    ox_extract("a", "(a)(?<b>b)", group = 3),
    ox_extract("a", "a", group = -1),
    ox_capture("a", "a", types = list(n = as.integer)),
    ox_capture("a", "a", types = "integer"),
    ox_replace("a", "a", c("b", "c")),
    ox_replace("a", "a", "\\1"),
    ox_replace("a", "a", "\\g<b"),
    ox_replace("a", "a", range),
    ox_replace_many("a", "b"),
    ox_split("a", "a", n = 0),
    ox_field("a", "a", 0),
    ox_separate("a", "a", c("b", "b")),
    ox_separate("a", "a", types = list(b = as.integer)),
    ox_trim("a", "top"),
    ox_which("a", c("a", NA)),
    ox_pairs("a", list(c("a", "b"))),
    ox_any(c("a", "[b"))
  ))
})

test_that("warnings name the user's call and the cause", {
  dirty <- c("a", "\xff")
  Encoding(dirty) <- "UTF-8"
  expect_snapshot_output(show_conditions(
    ox_detect(dirty, "a"),
    ox_replace("a", "a", "C:\\data"),
    ox_capture("a", "(?<n>a)", types = list(n = as.integer)),
    ox_detect("GATTTCA", "(GATTACA){~1}")
  ))
})

test_that("the call that is named is the one at fault", {
  call_of <- function(code) conditionCall(tryCatch(code, error = identity))
  expect_identical(call_of(ox_trim(ox_extract("a", "a", 1))), quote(ox_extract("a", "a", 1)))
  users_function <- as.function(alist(m = , oxgrep::ox_trim(1)), globalenv())
  expect_identical(call_of(ox_replace("a", "a", users_function)), quote(oxgrep::ox_trim(1)))
  expect_identical(call_of(ox_view("a", "(")), quote(ox_view("a", "(")))
  a <- ox_pattern("a")
  expect_identical(call_of(sub(a, "\\1", "a")), quote(sub(a, "\\1", "a")))
})
