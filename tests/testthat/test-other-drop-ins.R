# What every drop-in must do, for those whose arguments are unlike grep()'s.

PLAIN_CALLS <- alist(
  agrep("ab", c("ab", "z\u00e9")), agrepl("ab", "ab", useBytes = TRUE), adist("ab", c("b", "c")),
  adist("\u00e9", "b"), grepRaw("b+", "abb"), grepRaw("b", "abb", fixed = TRUE),
  strcapture("(a)", "a", list(key = "")), strcapture("(a)", "a\u00e9", list(key = ""), perl = TRUE)
)

test_that("the formals are base R's", {
  formals_in <- function(package) lapply(mget(OTHER_DROP_INS, drop_ins_of(package)), formals)
  expect_identical(formals_in("oxgrep"), formals_in("base"))
})

test_that("random calls agree with base R", {
  calls <- withr::with_seed(1, random_other_calls(if (on_cran()) 300 else 2000))
  # Each call is made twice.
  handed_over <- count_hand_overs(expect_as_base(calls, engines = "auto")) / 2
  expect_lt(handed_over / length(calls), 0.4)
})

test_that("they follow base R in other locales", {
  skip_on_cran()
  calls <- withr::with_seed(2, random_other_calls(400))
  for (locale in c("C", "en_US.ISO-8859-1")) {
    suppressWarnings(withr::local_locale(LC_CTYPE = locale))
    expect_as_base(calls, engines = "auto")
  }
})

test_that("arguments are evaluated in base R's order, and only as far as base R gets", {
  announce <- function(value, label) call("{", call("warning", label), value)
  variants <- list(
    list(), list(x = 1), list(x = list("a")), list(x = sum), list(y = sum), list(pattern = sum),
    list(pattern = "("), list(pattern = c("(a)", "b")), list(costs = c(s = 2)), list(costs = -1),
    list(max.distance = list(all = 1)), list(max.distance = -1), list(partial = TRUE),
    list(partial = NA), list(fixed = FALSE, partial = TRUE), list(useBytes = TRUE), list(perl = NA)
  )
  for (variant in variants) {
    values <- c(variant, list(pattern = "(a)", x = "a", proto = list(a = ""), partial = FALSE))
    calls <- lapply(OTHER_DROP_INS, function(name) {
      arguments <- as.list(formals(get(name, asNamespace("utils"))))
      given <- intersect(names(values), names(arguments))
      arguments[given] <- values[given]
      as.call(c(as.name(name), Map(announce, arguments, names(arguments))))
    })
    expect_as_base(calls, engines = "auto")
  }
})

test_that("verify mode agrees, and reports a base R that does not", {
  skip_on_cran()
  withr::with_options(list(oxgrep.verify = TRUE), expect_as_base(PLAIN_CALLS, engines = "auto"))
  reported <- in_fresh_r({
    change_base("agrepl", `!`)
    options(oxgrep.verify = TRUE)
    tryCatch(agrepl("ab", c("ab", "b")), oxgrep_verify_warning = function(w) deparse(w$reproduce))
  })
  expect_identical(reported, 'oxgrep::agrepl(pattern = "ab", x = "ab")')
})

test_that("the probes pass on this version of R, and catch one that answers differently", {
  skip_on_cran()
  result <- in_fresh_r(data = list(calls = PLAIN_CALLS), {
    oxgrep:::describe_r(needs_probing = TRUE)
    handed_over <- count_hand_overs(lapply(calls, eval, globalenv()))
    change_base("agrep", rev)
    list(handed_over, agrep("ab", c("ab", "ab"), useBytes = TRUE))
  })
  expect_identical(result, list(0L, 2:1))
})

test_that("an S4 object goes to the generic that oxgrep masks", {
  skip_on_cran()
  answers <- in_fresh_r(attach = FALSE, {
    generics <- attach(NULL, name = "generics")
    methods::setClass("Label", representation(text = "character"))
    for (name in OTHER_DROP_INS) {
      methods::setGeneric(name, get(name), signature = "x", where = generics)
      method <- `body<-`(args(get(name, asNamespace("utils"))), value = name)
      methods::setMethod(name, "Label", method, where = generics)
    }
    library(oxgrep)
    x <- methods::new("Label", text = "a")
    c(strcapture("(a)", x, list(a = "")), grepRaw("a", x), agrep("a", x), agrepl("a", x), adist(x))
  })
  expect_identical(answers, OTHER_DROP_INS)
})

test_that("Ctrl-C stops a long approximate search", {
  skip_on_cran()
  skip_unless_linux()
  late <- in_fresh_r({
    one <- strrep("ab", 5e5)
    other <- strrep("bca", 5e5)
    calls <- alist(
      adist(one, other), adist(rep(one, 3), other, c(s = 2)), agrepl(one, other, 0.3),
      adist(substring(one, 1, 1:2000), rep(other, 20), partial = TRUE)
    )
    vapply(calls, seconds_to_interrupt, 0, env = environment())
  })
  expect_identical(which(late > 3), integer())
})
