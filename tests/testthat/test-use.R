# ox_use() changes the search path, so these tests run in R processes of their own.

test_that("an unknown layer is an error that names it, and changes nothing", {
  before <- search()
  expect_error(ox_use(c("base", "stringi")), "not \"stringi\"", class = "oxgrep_argument_error")
  expect_error(ox_use(NA_character_), "not NA", class = "oxgrep_argument_error")
  expect_error(ox_use(TRUE), "class logical", class = "oxgrep_argument_error")
  expect_error(ox_use(on = NA), "`on`", class = "oxgrep_argument_error")
  expect_identical(search(), before)
})

for (package in names(compared_versions)) {
  test_that(paste("each function has the formals of", package, "and is not exported"), {
    skip_if_not(is_compared(package))
    described <- Filter(function(about) about$is_layered, as.list(descriptions))
    described <- names(Filter(function(about) about$package == package, described))
    expect_gt(length(described), 0)
    expect_setequal(names(layer_functions(package)), described)
    expect_false(any(described %in% names(asNamespace("oxgrep"))))
  })
}

skip_on_cran()
skip_if_not(all(vapply(names(compared_versions), is_compared, NA)))

test_that("every order of the calls puts each layer directly above its package, in silence", {
  runs <- in_fresh_r(attach = FALSE, {
    steps <- alist(
      use = suppressMessages(oxgrep::ox_use()), stringr = library(stringr), tidyr = library(tidyr),
      oxgrep = library(oxgrep, warn.conflicts = FALSE)
    )
    grid <- as.matrix(expand.grid(rep(list(1:4), 4)))
    orders <- c(asplit(grid[!apply(grid, 1, anyDuplicated), ], 1), list(c(1, 1, 2, 1, 3, 1)))
    # library() would report the helpers that have a name of these packages.
    rm(list = intersect(ls(), getNamespaceExports("tidyr")), envir = globalenv())
    before <- search()
    lapply(orders, function(order) {
      said <- outcome_in_full(as.call(c(quote(`{`), unname(steps[order]))), globalenv())$said
      owners <- c(owner_of("str_detect"), owner_of("separate"), owner_of("toupper"))
      below <- search()[match(paste0("oxgrep:", c("stringr", "tidyr", "base")), search()) + 1]
      suppressMessages(ox_use(on = FALSE))
      left <- setdiff(search(), c(before, "package:oxgrep"))
      for (name in setdiff(search(), before)) detach(name, character.only = TRUE)
      list(said = said, owners = owners, below = below, left = sort(left))
    })
  })
  expect_length(runs, 25)
  expect_identical(unique(runs), list(list(
    said = list(), owners = rep("oxgrep", 3),
    below = c("package:stringr", "package:tidyr", "package:base"),
    left = c("package:stringr", "package:tidyr")
  )))
})

test_that("it loads nothing, says what is on, and leaves no trace when off or unloaded", {
  result <- in_fresh_r(attach = FALSE, {
    state <- function() {
      list(search(), getHook(packageEvent("readr", "attach")), owner_of("paste"))
    }
    said <- function(code) trimws(outcome_in_full(substitute(code), globalenv())$said[[1]][[1]])
    before <- state()
    loaded <- loadedNamespaces()
    messages <- c(said(oxgrep::ox_use()), said(ox_use(c("base", "tidyr"), on = FALSE)))
    loaded <- setdiff(loadedNamespaces(), c(loaded, "compiler"))
    messages <- c(messages, said(ox_use(on = FALSE)))
    off <- state()
    oxgrep::ox_use()
    unloadNamespace("oxgrep")
    list(loaded, messages, identical(off, before), identical(state(), before))
  })
  expect_identical(result, list("oxgrep", c(
    "oxgrep is on for base R, stringr, tidyr and readr.", "oxgrep is on for stringr and readr.",
    "oxgrep's layers are off."
  ), TRUE, TRUE))
})

test_that("a layer takes just the calls that would have reached its package", {
  owners <- in_fresh_r({
    ox_use()
    library(stringr, include.only = c("str_detect", "fixed"))
    included <- c(owner_of("str_detect"), owner_of("str_count"))
    detach("package:stringr")
    detached <- owner_of("str_detect")
    options(conflicts.policy = "strict")
    library(stringr)
    options(conflicts.policy = NULL)
    library(tidyr)
    again <- c(owner_of("str_count"), owner_of("extract"))
    attachNamespace("magrittr")
    ox_use()
    c(included, detached, again, owner_of("extract"), owner_of("stringr::str_detect"))
  })
  expect_identical(owners, c("oxgrep", NA, NA, "oxgrep", "oxgrep", "", "stringr"))
})

test_that("a layer stands aside for an unknown version, and a function for new formals", {
  fakes <- withr::local_tempdir()
  for (fake in list(c("stringr", "9.9.0", "str_detect"), c("readr", "2.1.99", "parse_number"))) {
    source <- file.path(fakes, fake[[1]])
    dir.create(file.path(source, "R"), recursive = TRUE)
    writeLines(sprintf("export(%s)", fake[[3]]), file.path(source, "NAMESPACE"))
    writeLines(paste(fake[[3]], "<- function(x, new) 'fake'"), file.path(source, "R", "code.R"))
    write.dcf(list(Package = fake[[1]], Version = fake[[2]]), file.path(source, "DESCRIPTION"))
  }
  result <- in_fresh_r(data = list(sources = list.files(fakes, full.names = TRUE)), {
    utils::install.packages(sources, tempdir(), repos = NULL, type = "source", quiet = TRUE)
    .libPaths(c(tempdir(), .libPaths()))
    said <- tryCatch(ox_use(c("stringr", "readr")), message = conditionMessage)
    library(stringr)
    library(readr)
    c(said, str_detect("a", "a"), parse_number("1"))
  })
  expect_identical(result, c(paste(
    "oxgrep is on for readr.",
    "oxgrep stands aside for stringr 9.9, with which it has not been compared.\n"
  ), "fake", "fake"))
})

test_that("the layers work in forks, futures, and dbplyr's and dtplyr's pipelines", {
  for (package in c("dbplyr", "dtplyr", "future")) skip_if_not_installed(package)
  skip_on_os("windows")
  result <- in_fresh_r(attach = FALSE, {
    for (package in c("dplyr", "stringr", "tidyr")) library(package, character.only = TRUE)
    data <- tibble(code = paste0(c("a-", "b-"), 1:1200))
    clean <- function(table) {
      table %>%
        filter(str_detect(code, "^a")) %>%
        mutate(key = paste0(toupper(substr(code, 1, 1)), str_replace(code, "-", "")))
    }
    run <- function() {
      remote <- dbplyr::lazy_frame(data, con = dbplyr::simulate_postgres())
      list(
        sql = as.character(dbplyr::sql_render(clean(remote))),
        dtplyr = collect(separate(clean(dtplyr::lazy_dt(data)), code, c("x", "y"), "-")),
        forks = parallel::mclapply(1:2, function(i) separate(clean(data), code, c("x", "y")))
      )
    }
    before <- run()
    oxgrep::ox_use()
    future::plan(future::multisession, workers = 2)
    on_worker <- future::value(future::future(str_c(str_extract(data$code, "\\d+"), "!")))
    list(before = before, after = run(), on_worker = on_worker)
  })
  expect_identical(result$after, result$before)
  expect_identical(nrow(result$after$forks[[2]]), 600L)
  expect_identical(result$on_worker, paste0(1:1200, "!"))
})

test_that("a hand-over is counted, evaluates each argument once, and names the user's call", {
  env <- list2env(layer_functions("stringr"))
  ox_cache_clear()
  evaluated <- 0
  found <- with(env, str_detect({
    evaluated <<- evaluated + 1
    c("a", "b")
  }, stringr::coll("A", ignore_case = TRUE)))
  expect_identical(list(found, evaluated), list(c(TRUE, FALSE), 1))
  counts <- ox_cache_info()$handed_over
  expect_identical(rep(counts$rule, counts$calls), "collation")
  call <- quote(str_detect(c("a", "b"), letters))
  expect_identical(outcome_in_full(call, env), outcome_in_full(call, asNamespace("stringr")))
  expect_identical(conditionCall(tryCatch(eval(call, env), error = identity)), call)
})

test_that("oxgrep.verify checks the layers' answers", {
  result <- in_fresh_r({
    library(stringr)
    library(tidyr)
    ox_use()
    options(oxgrep.verify = TRUE)
    data <- data.frame(x = replace(paste("row", 1:1200), 417, "odd row"))
    calls <- alist(unite(separate(data, x, c("a", "b")), y, b, a), str_remove(data$x, " row"))
    agreeing <- lapply(calls, function(call) outcome_in_full(call, globalenv())$said)
    original <- stringr::str_remove
    changed <- function(string, pattern) base::sub("odd", "even", original(string, pattern))
    utils::assignInNamespace("str_remove", changed, "stringr")
    warned <- tryCatch(eval(calls[[2]]), warning = identity)
    list(agreeing, suppressWarnings(eval(calls[[2]]))[[417]], class(warned)[[1]], warned$reproduce)
  })
  expect_identical(result, list(
    list(list(), list()), "even", "oxgrep_verify_warning",
    quote(str_remove(string = "odd row", pattern = " row"))
  ))
})
