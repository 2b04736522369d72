# Run by configure: writes src/Makevars (or Makevars.win) from its template. It heeds
#   DEBUG              when set, build without optimisation and keep the debugging symbols
#   OXGREP_TARGET_DIR  a cargo target directory to keep, so that the crates are compiled once
#   PCRE2_SYS_STATIC   1 to use the bundled PCRE2 even where the system has one

source("tools/msrv.R")

windows <- .Platform$OS.type == "windows"
macos <- Sys.info()[["sysname"]] == "Darwin"
debug <- nzchar(Sys.getenv("DEBUG"))

# The Rust target that R can link, or NULL for rustc's own. On Windows rustc is usually set up for
# Microsoft's compiler, and on a Mac, R or Rust may be an Intel program under emulation.
rust_target <- function(rust) {
  is_arm <- R.version$arch %in% c("aarch64", "arm64")
  if (windows) return(if (is_arm) "aarch64-pc-windows-gnullvm" else "x86_64-pc-windows-gnu")
  target <- if (macos) paste0(if (is_arm) "aarch64" else "x86_64", "-apple-darwin")
  if (macos && !paste("host:", target) %in% ask(rust$rustc, "-vV")) target
}

# Left alone, the bundled PCRE2 is compiled for a newer macOS than R links for, and the linker warns.
deployment_target <- function(rust, target) {
  if (!macos) return(NULL)
  said <- ask(rust$rustc, c("--print", "deployment-target", sprintf("--target=%s", target)))
  sprintf("MACOSX_DEPLOYMENT_TARGET=%s", sub(".*=", "", said))
}

# The system's PCRE2 is preferred because R uses it too, so both accept the same patterns.
system_pcre2_flags <- function() {
  if (Sys.getenv("PCRE2_SYS_STATIC") == "1") return(NULL)
  ask(Sys.getenv("PKG_CONFIG", "pkg-config"), c("--libs", "libpcre2-8"))
}

platform_flags <- function() {
  if (windows) return("-lws2_32 -ladvapi32 -luserenv -lbcrypt -lntdll -ldbghelp")
  if (macos) return("-Wl,-dead_strip")
  c(
    "-pthread",
    # Were its symbols exported, a bundled PCRE2 would bind to the one that R has loaded.
    "-Wl,--exclude-libs,ALL",
    # Unused code and the Rust standard library's debugging data would double the size.
    if (!debug) "-Wl,--gc-sections -Wl,--strip-debug"
  )
}

target_dir <- function() {
  kept <- Sys.getenv("OXGREP_TARGET_DIR")
  if (!nzchar(kept)) return("$(SCRATCH)/target")
  dir.create(kept, recursive = TRUE, showWarnings = FALSE)
  normalizePath(kept, winslash = "/", mustWork = TRUE)
}

rust <- find_rust()
target <- rust_target(rust)
require_target(rust, target)
pcre2 <- if (is.null(target)) system_pcre2_flags()
bundled <- is.null(pcre2)
writeLines(paste("Using", c(rust$versions, if (bundled) "bundled PCRE2" else "system PCRE2")))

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
  PCRE2_BUNDLED = as.integer(bundled),
  LIBS = c(pcre2, platform_flags()),
  DEPLOYMENT_TARGET = deployment_target(rust, target)
)

makevars <- if (windows) "src/Makevars.win" else "src/Makevars"
text <- readLines(paste0(makevars, ".in"))
for (name in names(settings)) {
  text <- gsub(paste0("@", name, "@"), paste(settings[[name]], collapse = " "), text, fixed = TRUE)
}
# Written as bytes, because make wants Unix line ends on Windows too.
writeBin(charToRaw(paste0(text, "\n", collapse = "")), makevars)
