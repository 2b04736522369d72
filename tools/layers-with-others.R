# Checks ox_use() beside packages that the tests cannot count on: conflicted, arrow and tidyverse.
# Each check runs in a new R session, if its package is installed.
# Usage: Rscript tools/layers-with-others.R

takes_calls <- quote(stopifnot(vapply(
  list(str_detect, separate, parse_number, toupper, gsub),
  function(fun) identical(environment(fun), asNamespace("oxgrep")), NA
)))
use <- quote(oxgrep::ox_use())
attach_each <- quote(for (name in c("stringr", "tidyr", "readr")) {
  library(name, character.only = TRUE)
})

checks <- list(
  tidyverse = c(use, quote(library(tidyverse)), takes_calls),
  tidyverse = c(quote(library(tidyverse)), use, takes_calls),
  conflicted = c(quote(library(conflicted)), use, attach_each, takes_calls),
  conflicted = c(use, attach_each, quote(library(conflicted)), takes_calls),
  conflicted = c(quote(library(conflicted)), use, attach_each, quote({
    library(magrittr)
    stopifnot(inherits(try(extract, silent = TRUE), "try-error"))
    conflict_prefer("extract", "magrittr")
    stopifnot(identical(extract(4:6, 2), 5L))
  })),
  arrow = c(attach_each, quote({
    run <- function() {
      arrow::arrow_table(code = paste0(c("a-", "b-"), 1:2000)) |>
        dplyr::filter(str_detect(code, "^a")) |>
        dplyr::mutate(key = paste0(toupper(substr(code, 1, 1)), str_replace(code, "-", ""))) |>
        dplyr::collect() |>
        separate(code, c("letter", "number")) |>
        arrow::as_arrow_table() |>
        dplyr::collect()
    }
    before <- run()
    oxgrep::ox_use()
    stopifnot(nrow(before) == 1000, identical(run(), before))
  }))
)

script <- tempfile(fileext = ".R")
for (place in seq_along(checks)) {
  package <- names(checks)[[place]]
  if (!nzchar(system.file(package = package))) {
    cat(package, ": not installed\n", sep = "")
    next
  }
  writeLines(unlist(lapply(checks[[place]], deparse)), script)
  output <- system2(file.path(R.home("bin"), "Rscript"), script, stdout = TRUE, stderr = TRUE)
  if (!is.null(attr(output, "status"))) stop(paste(c(package, output), collapse = "\n"))
  cat(package, ": as expected\n", sep = "")
}
