# Fails if the log of R CMD check has any finding but the two notes that cran-comments.md explains.
# Usage: Rscript tools/check-notes.R oxgrep.Rcheck/00check.log

# For each check that may give a note, a pattern for the whole of its text.
EXPECTED_NOTES <- c(
  "installed package size" =
    "installed size is +[0-9.]+Mb\n *sub-directories of 1Mb or more:(\n +\\w+ +[0-9.]+Mb)+",
  "R code for possible problems" = paste0(
    "Found the following calls to attach\\(\\):\n",
    "File \\S+:\n +(base::)?attach\\(.*(\n {3,}.*)*\n",
    "See section .Good practice. in .\\?attach.\\."
  )
)

is_expected <- function(check, status, output) {
  status == "NOTE" && check %in% names(EXPECTED_NOTES) &&
    grepl(sprintf("\\A\\s*%s\\s*\\z", EXPECTED_NOTES[[check]]), output, perl = TRUE)
}

log <- commandArgs(trailingOnly = TRUE)[[1]]
if (!any(startsWith(readLines(log), "Status: "))) stop("R CMD check did not finish.", call. = FALSE)
results <- tools::check_packages_in_dir_details(logs = log)
findings <- results[!results$Status %in% c("OK", "INFO", "Note_to_CRAN_maintainers"), ]
is_fine <- as.logical(Map(is_expected, findings$Check, findings$Status, findings$Output))
if (!all(is_fine)) {
  print(findings[!is_fine, ])
  stop("R CMD check found more than the notes of cran-comments.md.", call. = FALSE)
}
