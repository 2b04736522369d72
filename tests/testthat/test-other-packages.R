CODES <- c("a-1", "b-22", NA, "c")

test_that("the verbs and drop-ins work inside dplyr::mutate()", {
  skip_if_not_installed("dplyr")
  table <- dplyr::group_by(data.frame(code = CODES, half = c(1, 2, 1, 2)), half)
  table <- dplyr::mutate(
    table,
    found = ox_detect(code, "\\d"), parts = ox_split(code, "-"), bare = gsub("-", "", code),
    ox_capture(code, "(?<letter>\\w)-(?<n>\\d+)", types = list(n = as.integer))
  )
  expect_identical(as.list(dplyr::ungroup(table))[-(1:2)], list(
    found = c(TRUE, TRUE, NA, FALSE), parts = list(c("a", "1"), c("b", "22"), NA_character_, "c"),
    bare = c("a1", "b22", NA, "c"), letter = c("a", "b", NA, NA), n = c(1L, 22L, NA, NA)
  ))
})

test_that("the verbs and drop-ins work with data.table's := and set()", {
  skip_if_not_installed("data.table")
  # In a fresh session, since data.table reads `:=` only at top level or in packages that import it.
  result <- in_fresh_r({
    library(data.table)
    table <- data.table(code = c("a-1", "b-22", NA, "c"))
    table[, c("letter", "n") := ox_capture(code, "(\\w)-(\\d+)", list(group2 = as.integer))]
    table[grepl("-", code), bare := ox_replace(code, "-", "")]
    table[, dashes := ox_count(code, "-"), by = letter]
    # data.table writes in place, so a result must never be its input.
    copies <- list(gsub("z", "", table$code), ox_replace(table$code, "z", ""))
    set(table, 1L, "code", "changed")
    list(as.list(table)[-1], vapply(copies, `[`, "", 1))
  })
  expect_identical(result, list(
    list(
      letter = c("a", "b", NA, NA), n = c(1L, 22L, NA, NA), bare = c("a1", "b22", NA, NA),
      dashes = c(1L, 1L, NA, 0L)
    ),
    c("a-1", "a-1")
  ))
})

test_that("dbplyr translates a query as it did before oxgrep was attached", {
  skip_on_cran()
  skip_if_not_installed("dbplyr")
  queries <- in_fresh_r(attach = FALSE, {
    query <- function() {
      table <- dbplyr::lazy_frame(code = "a", con = dbplyr::simulate_postgres())
      prefix <- "a-b"
      table <- dplyr::filter(table, grepl("^a", code), code != !!gsub("-", "", prefix))
      as.character(dbplyr::sql_render(dplyr::mutate(table, bare = gsub("-", "", code))))
    }
    before <- query()
    library(oxgrep)
    c(before, query())
  })
  expect_match(queries[1], "~", fixed = TRUE)
  expect_identical(queries[2], queries[1])
})

test_that("Bioconductor's methods still dispatch", {
  skip_on_cran()
  skip_if_not_installed("IRanges")
  answers <- in_fresh_r(attach = FALSE, {
    library(BiocGenerics)
    library(IRanges)
    lists <- CharacterList(one = c("ab", "c"), two = "b a")
    runs <- S4Vectors::Rle(c("a b", "a b", "c"))
    calls <- alist(
      grepl("A", lists, ignore.case = TRUE), grep("a", runs), gsub("a", "z", lists),
      sub("a", "z", runs), grepl("a", c("a", "b"))
    )
    answers <- function() lapply(calls, function(call) as.list(eval(call)))
    before <- answers()
    library(oxgrep)
    list(before = before, after = answers(), owner = environmentName(environment(grepl)))
  })
  expect_identical(answers$owner, "oxgrep")
  expect_identical(answers$after[[1]], list(one = c(TRUE, FALSE), two = TRUE))
  expect_identical(answers$after, answers$before)
})

test_that("an S4 object with no generic to go to is treated as in base R", {
  label <- methods::setClass("OxgrepLabel", contains = "character", where = environment())
  x <- label(c("a b", "c"))
  expect_as_base(calls_of_all("a", list(quote(x))), engines = "auto")
})

test_that("a package can import a drop-in", {
  skip_on_cran()
  source <- withr::local_tempdir()
  dir.create(file.path(source, "R"))
  writeLines(c("importFrom(oxgrep, gsub)", "export(squish)"), file.path(source, "NAMESPACE"))
  writeLines("squish <- function(x) gsub(' +', ' ', x)", file.path(source, "R", "squish.R"))
  write.dcf(
    list(Package = "oxuser", Version = "1.0", Imports = "oxgrep"), file.path(source, "DESCRIPTION")
  )
  result <- in_fresh_r(attach = FALSE, data = list(source = source), {
    utils::install.packages(source, tempdir(), repos = NULL, type = "source", quiet = TRUE)
    attachNamespace(do.call(loadNamespace, list("oxuser", lib.loc = tempdir())))
    list(squish("a   b"), oxgrep::ox_cache_info()$misses > 0, "package:oxgrep" %in% search())
  })
  expect_identical(result, list("a b", TRUE, FALSE))
})
