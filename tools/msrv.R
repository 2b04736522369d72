# Finds a Rust toolchain as new as DESCRIPTION asks for, and its target. Sourced by tools/config.R.

minimum_rust <- function() {
  requirements <- read.dcf("DESCRIPTION", "SystemRequirements")
  sub(".*rustc\\s+\\(>=\\s+([0-9.]+)\\).*", "\\1", requirements)
}

# The lines that a program prints, or NULL if it is absent or fails.
ask <- function(program, arguments) {
  tryCatch(
    system2(program, arguments, stdout = TRUE, stderr = FALSE),
    condition = function(failure) NULL
  )
}

version_line <- function(program) {
  said <- ask(program, "--version")
  if (length(said) && grepl("^\\S+ [0-9]+\\.[0-9]+", said[[1]])) said[[1]]
}

# R started from a desktop often lacks rustup's folder on its PATH, and a distribution's old
# cargo may come before it, so both places are tried.
installed_toolchains <- function() {
  home <- Sys.getenv(if (.Platform$OS.type == "windows") "USERPROFILE" else "HOME")
  rustup <- file.path(Sys.getenv("CARGO_HOME", file.path(home, ".cargo")), "bin")
  places <- list(Sys.which(c("cargo", "rustc")), file.path(rustup, c("cargo", "rustc")))
  toolchains <- lapply(places, function(paths) {
    paths <- chartr("\\", "/", paths)
    list(cargo = paths[[1]], rustc = paths[[2]], versions = unlist(lapply(paths, version_line)))
  })
  Filter(function(toolchain) length(toolchain$versions) == 2, toolchains)
}

find_rust <- function() {
  minimum <- minimum_rust()
  toolchains <- installed_toolchains()
  for (toolchain in toolchains) {
    numbers <- sub("^\\S+ ([0-9.]+).*", "\\1", toolchain$versions)
    if (all(numeric_version(numbers) >= minimum)) return(toolchain)
  }
  problem <- if (length(toolchains)) {
    paste("found only", paste(toolchains[[1]]$versions, collapse = " and "))
  } else {
    "found no working cargo and rustc on the PATH or in ~/.cargo/bin"
  }
  message(
    "\noxgrep needs Rust ", minimum, " or newer to build, but ", problem, ".\n",
    "Install Rust from https://www.rust-lang.org/tools/install (if you have rustup already,\n",
    "run `rustup update stable`), then install oxgrep again.\n"
  )
  quit(status = 1)
}

# The Rust target that R can link, or NULL for rustc's own. On Windows rustc is usually set up for
# Microsoft's compiler, and on a Mac, R or Rust may be an Intel program under emulation.
rust_target <- function(rust, windows, macos) {
  chosen <- Sys.getenv("CARGO_BUILD_TARGET")
  if (nzchar(chosen)) return(chosen)
  is_arm <- R.version$arch %in% c("aarch64", "arm64")
  if (windows) return(if (is_arm) "aarch64-pc-windows-gnullvm" else "x86_64-pc-windows-gnu")
  target <- if (macos) paste0(if (is_arm) "aarch64" else "x86_64", "-apple-darwin")
  if (macos && !paste("host:", target) %in% ask(rust$rustc, "-vV")) target
}

# Without it, the bundled PCRE2 is compiled for a newer macOS than R links for, with warnings.
deployment_target <- function(rust, target) {
  said <- ask(rust$rustc, c("--print", "deployment-target", sprintf("--target=%s", target)))
  sprintf("MACOSX_DEPLOYMENT_TARGET=%s", sub(".*=", "", said))
}

# rustc knows every target by name, but has the standard library only for those that were added.
require_target <- function(rust, target) {
  if (is.null(target)) return(invisible())
  folder <- ask(rust$rustc, c("--print", "target-libdir", "--target", target))
  if (!length(folder) || dir.exists(folder[[1]])) return(invisible())
  message(
    "\nTo build oxgrep for this R, Rust needs the target ", target, ".\n",
    "Run `rustup target add ", target, "`, then install oxgrep again.\n"
  )
  quit(status = 1)
}
