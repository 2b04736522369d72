# Runs lintr, as set up in .lintr, on the package and on the scripts in tools/.

# The tests see testthat and their helper files, so the search for undefined names must too.
library(testthat)
helpers <- new.env(parent = asNamespace("oxgrep"))
invisible(source_test_helpers("tests/testthat", helpers))
attach(helpers, warn.conflicts = FALSE)

files <- list.files(c("R", "tests", "tools", "vignettes"), "[.]R(md)?$",
  recursive = TRUE, full.names = TRUE
)
lints <- Filter(length, lapply(files, lintr::lint))
for (found in lints) print(found)
quit(status = as.integer(length(lints) > 0))
