library(testthat)
library(oxgrep)

test_check("oxgrep")
