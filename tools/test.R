# Runs the R tests on the installed package, and counts them for tools/test.sh.

tests <- as.data.frame(testthat::test_dir(
  "tests/testthat",
  package = "oxgrep", load_package = "installed", reporter = "summary", stop_on_failure = FALSE
))
failed <- tests$failed > 0 | tests$error
skipped <- tests$skipped & !failed
cat(sprintf(
  "R tests: %d passed, %d failed, %d skipped\n", sum(!failed & !skipped), sum(failed), sum(skipped)
))
quit(status = as.integer(any(failed)))
