# Run by configure: writes src/Makevars (or Makevars.win) from its template. It heeds
#   CARGO_BUILD_TARGET  the Rust target, where it is not the one that suits this R
#   DEBUG               when set, build without optimisation, and with debugging data
#   OXGREP_TARGET_DIR   a cargo target directory to keep, so that the crates are compiled once

source("tools/msrv.R")

windows <- .Platform$OS.type == "windows"
macos <- Sys.info()[["sysname"]] == "Darwin"
debug <- nzchar(Sys.getenv("DEBUG"))

platform_flags <- function() {
  if (windows) return("-lws2_32 -ladvapi32 -luserenv -lbcrypt -lntdll -ldbghelp")
  # Were its symbols exported, the bundled PCRE2 would bind to the one that R has loaded.
  if (!macos) "-pthread -Wl,--exclude-libs,ALL"
}

target_dir <- function() {
  kept <- Sys.getenv("OXGREP_TARGET_DIR")
  if (!nzchar(kept)) return("$(SCRATCH)/target")
  dir.create(kept, recursive = TRUE, showWarnings = FALSE)
  normalizePath(kept, winslash = "/", mustWork = TRUE)
}

rust <- find_rust()
target <- rust_target(rust, windows, macos)
require_target(rust, target)
writeLines(paste("Using", rust$versions))

settings <- list(
  CARGO = rust$cargo,
  RUSTC = rust$rustc,
  CARGO_FLAGS = c(
    "--package oxgrep --lib --locked --jobs 2",
    if (!debug) "--release",
    sprintf("--target %s", target),
    if (file.exists("src/rust/vendor.tar.xz")) "--offline"
  ),
  OUTPUT_DIR = paste(c(target, if (debug) "debug" else "release"), collapse = "/"),
  TARGET_DIR = target_dir(),
  LIBS = platform_flags(),
  DEPLOYMENT_TARGET = if (macos) deployment_target(rust, target)
)

makevars <- if (windows) "src/Makevars.win" else "src/Makevars"
text <- readLines(paste0(makevars, ".in"))
for (name in names(settings)) {
  text <- gsub(paste0("@", name, "@"), paste(settings[[name]], collapse = " "), text, fixed = TRUE)
}
# Written as bytes, because make wants Unix line ends on Windows too.
writeBin(charToRaw(paste0(text, "\n", collapse = "")), makevars)
