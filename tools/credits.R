# Prints the authors and licences of the bundled code. Run by tools/vendor.sh.
# Usage: Rscript tools/credits.R CARGO_METADATA_JSON

packages <- jsonlite::read_json(commandArgs(trailingOnly = TRUE))$packages
crates <- Filter(function(crate) !is.null(crate$source), packages)
names(crates) <- vapply(crates, function(crate) crate$name, "")

credit <- function(crate) {
  if (is.null(crate$license)) stop("The crate ", crate$name, " states no licence.")
  authors <- sub("\\s*<.*", "", unlist(crate$authors))
  if (!length(authors)) authors <- paste("the", crate$name, "contributors")
  c(
    paste(crate$name, crate$version),
    strwrap(paste("Authors:", toString(authors)), indent = 2, exdent = 4),
    paste("  Licence:", crate$license),
    if (!is.null(crate$repository)) paste("  Source: ", crate$repository),
    ""
  )
}

# The C libraries inside pcre2-sys and zstd-sys have authors and licences that their metadata omits.
c_notice <- function(title, file) {
  lines <- readLines(file.path(dirname(crates[["pcre2-sys"]]$manifest_path), "upstream", file))
  first <- grep("Written by|Copyright", lines)[[1]]
  ends <- grep("*/", lines, fixed = TRUE)
  c(title, "", lines[first:(ends[ends > first][[1]] - 1)], "")
}

writeLines(c(
  "oxgrep is by the oxgrep authors. It bundles the Rust crates below, whose authors hold their",
  "copyright. Their sources and licence files are in src/rust/vendor.tar.xz.",
  "",
  unlist(lapply(crates, credit)),
  c_notice("PCRE2, inside pcre2-sys (BSD-3-Clause WITH PCRE2-exception)", "src/pcre2_compile.c"),
  c_notice("sljit, inside PCRE2 (BSD-2-Clause)", "deps/sljit/sljit_src/sljitLir.c"),
  "Zstandard, inside zstd-sys (BSD-3-Clause)", "",
  readLines(file.path(dirname(crates[["zstd-sys"]]$manifest_path), "zstd", "LICENSE"))
))
