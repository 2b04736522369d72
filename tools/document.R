# Writes the generated files of a source tree. Run by tools/document.sh.
# Usage: Rscript tools/document.R TREE COMPILED_LIBRARY

arguments <- commandArgs(trailingOnly = TRUE)
compiled <- dyn.load(arguments[[2]])
routines <- getDLLRegisteredRoutines(compiled)$.Call
setwd(arguments[[1]])

wrappers <- .Call(routines$wrap__make_oxgrep_wrappers, use_symbols = TRUE, package_name = "oxgrep")
header <- c(
  "# Generated from the Rust code by tools/document.sh: do not edit by hand.",
  "",
  "#' @useDynLib oxgrep, .registration = TRUE",
  "NULL",
  ""
)
writeLines(c(header, trimws(wrappers)), "R/extendr-wrappers.R")

# roxygen2's own loaders would compile the package again, or read R code that was installed earlier.
load_sources <- function(path) {
  code <- list2env(unclass(routines), parent = globalenv())
  methods::setPackageName("oxgrep", code)
  for (file in list.files(file.path(path, "R"), "[.]R$", full.names = TRUE)) sys.source(file, code)
  code
}

# roxygen2 only warns of a broken tag or link, and then leaves it out of the page.
complaints <- 0
withCallingHandlers(
  roxygen2::roxygenise(load_code = load_sources),
  warning = function(condition) complaints <<- complaints + 1
)
quit(status = as.integer(complaints > 0))
