test_that("each argument is evaluated once, also when the call is handed over", {
  for (pattern in c("a", "(a){~1}")) {
    times <- 0
    counted <- function(value) {
      times <<- times + 1
      value
    }
    gsub(counted(pattern), counted("b"), counted("a"), perl = counted(FALSE))
    expect_identical(times, 4)
  }
})

test_that("arguments are evaluated in base R's order", {
  # It shows when they draw random numbers.
  calls <- lapply(calls_of_all("a", "a", MODES[1]), function(call) {
    call[-1] <- lapply(seq_along(call[-1]), function(place) call("noted", place))
    bquote(local({
      order <- NULL
      noted <- function(place) {
        order <<- c(order, place)
        "a"
      }
      .(call)
      order
    }))
  })
  expect_as_base(calls, engines = "auto")
})

# The call of `name` with every argument given, each of which warns of its name when evaluated.
announcing_call <- function(name, ...) {
  values <- list(
    pattern = "a", split = "a", replacement = "b", x = "a", text = "a",
    m = base::gregexpr("a", "a"), value = if (name == "grep") FALSE else "b"
  )
  values[names(list(...))] <- list(...)
  arguments <- as.list(formals(baseenv()[[name]]))
  given <- intersect(names(values), names(arguments))
  arguments[given] <- values[given]
  announce <- function(value, label) call("{", call("warning", label), value)
  as.call(c(as.name(name), Map(announce, arguments, names(arguments))))
}

test_that("flags are evaluated in base R's order too, whatever the text and dialect", {
  variants <- list(
    list(), list(perl = TRUE), list(fixed = TRUE), list(perl = TRUE, fixed = TRUE), list(perl = 1),
    list(x = 1, text = 1), list(pattern = 1, split = 1), list(x = list("a"), text = list("a")),
    list(x = factor(c("a", "a")), text = factor(c("a", "a"))), list(pattern = "(a){~1}"),
    list(x = factor(c("a", "a")), pattern = factor("a"))
  )
  for (variant in variants) {
    calls <- lapply(DROP_INS, function(name) do.call(announcing_call, c(name, variant)))
    expect_as_base(calls, engines = "auto")
  }
})

test_that("an argument that base R does not reach is not evaluated", {
  variants <- list(
    list(x = sum, text = sum), list(pattern = sum, split = sum), list(replacement = emptyenv()),
    list(perl = "yes"), list(perl = NA), list(perl = TRUE, fixed = NA), list(m = list(1, 2)),
    list(x = character()), list(invert = "yes"),
    list(x = factor("a"), m = base::regexpr("a", "a", useBytes = TRUE))
  )
  for (variant in variants) {
    calls <- lapply(DROP_INS, function(name) do.call(announcing_call, c(name, variant)))
    expect_as_base(calls, engines = "auto")
  }
  expect_error(grep("a", "a", perl = stop("perl"), value = stop("value")), "^value$")
  expect_error(regmatches("a", list(1, 2), stop("invert")), "same length")
})
