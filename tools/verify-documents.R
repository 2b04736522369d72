# Puts the installed oxgrep's drop-ins in front of base R's inside knitr, roxygen2 and tools, and
# runs real documents through them with oxgrep.verify on. Fails if any call differs from base R.
# Usage: Rscript tools/verify-documents.R     (from the project's root)

DROP_INS <- intersect(getNamespaceExports("oxgrep"), ls(baseenv()))
tally <- new.env()
tally$calls <- 0
tally$differences <- character()

# Notes differences here, because these packages suppress or swallow some warnings.
watched <- function(name) {
  drop_in <- getExportedValue("oxgrep", name)
  function(...) {
    tally$calls <- tally$calls + 1
    withCallingHandlers(drop_in(...), oxgrep_verify_warning = function(w) {
      tally$differences <- union(tally$differences, conditionMessage(w))
      invokeRestart("muffleWarning")
    })
  }
}

put_in_front <- function(package) {
  imports <- parent.env(asNamespace(package))
  drop_ins <- list2env(sapply(DROP_INS, watched), parent = parent.env(imports))
  # R keeps the parent of an environment fixed for as long as its name says that it holds imports.
  name <- attr(imports, "name")
  attr(imports, "name") <- NULL
  parent.env(imports) <- drop_ins
  attr(imports, "name") <- name
}

knit_documents <- function(project) {
  examples <- system.file("examples", package = "knitr")
  wanted <- "^knitr-(minimal|spin)[.]R(md|nw|html|rst)?$"
  file.copy(list.files(examples, wanted, full.names = TRUE), ".")
  file.copy(list.files(file.path(project, "vignettes"), "[.](Rmd|csv)$", full.names = TRUE), ".")
  for (document in list.files(pattern = "[.]R[a-z]+$")) {
    knitr::knit(document, quiet = TRUE, envir = new.env())
    knitr::purl(document, quiet = TRUE, documentation = 2)
  }
  knitr::spin("knitr-spin.R", knit = FALSE)
}

document_package <- function(project) {
  file.copy(file.path(project, c("DESCRIPTION", "NAMESPACE", "R")), ".", recursive = TRUE)
  suppressMessages(roxygen2::roxygenise(load_code = function(path) asNamespace("oxgrep")))
}

convert_help_pages <- function(project) {
  for (page in c(tools::Rd_db("utils"), tools::Rd_db("base")[c(TRUE, FALSE, FALSE)])) {
    tools::checkRd(page)
    for (convert in list(tools::Rd2txt, tools::Rd2HTML, tools::Rd2latex, tools::Rd2ex)) {
      convert(page, out = "page.out")
    }
  }
}

run_job <- function(package, job) {
  project <- getwd()
  dir.create(folder <- tempfile())
  setwd(folder)
  on.exit(setwd(project))
  before <- tally$calls
  job(project)
  cat(sprintf("%s: %.0f calls checked\n", package, tally$calls - before))
  stopifnot("the drop-ins were never called" = tally$calls > before)
}

jobs <- list(knitr = knit_documents, roxygen2 = document_package, tools = convert_help_pages)
for (package in names(jobs)) put_in_front(package)
options(oxgrep.verify = TRUE)
for (package in names(jobs)) run_job(package, jobs[[package]])

writeLines(tally$differences)
cat(sprintf("%.0f calls checked, %d differ\n", tally$calls, length(tally$differences)))
quit(status = as.integer(length(tally$differences) > 0))
