# Runs code in an R process of its own, where a crash or a hang costs only one test.

# The value of `code`, which sees these helpers and the variables in `data`. `env` holds
# environment variables. With `interactive`, the value comes with what the session printed.
in_fresh_r <- function(code, data = list(), attach = TRUE, env = character(), memory_gb = NULL,
                       interactive = FALSE) {
  if (interactive || !is.null(memory_gb)) skip_unless_linux()
  job <- withr::local_tempfile()
  result <- withr::local_tempfile()
  script <- withr::local_tempfile()
  # Version 2 does not translate unmarked strings for a process in another locale.
  saveRDS(list(code = substitute(code), data = data), job, version = 2)
  helpers <- normalizePath(Sys.glob(test_path("helper-*.R")))
  writeLines(con = script, c(
    if (attach) "library(oxgrep, warn.conflicts = FALSE)",
    sprintf("source(%s)", encodeString(helpers, quote = "'")),
    sprintf("job <- readRDS(%s)", encodeString(job, quote = "'")),
    "invisible(list2env(job$data, globalenv()))",
    sprintf("saveRDS(eval(job$code), %s)", encodeString(result, quote = "'"))
  ))
  # R CMD check sets R_TESTS to a file that a child would fail to find.
  libraries <- paste(.libPaths(), collapse = .Platform$path.sep)
  withr::local_envvar(c(R_LIBS = libraries, R_TESTS = ""))
  # On macOS, the name of this category need not be that of a whole locale.
  withr::local_envvar(c(LC_ALL = NA, LC_CTYPE = Sys.getlocale("LC_CTYPE")))
  withr::local_envvar(env)
  command <- c(file.path(R.home("bin"), "R"), "--vanilla", "-q", if (interactive) "--interactive")
  if (!is.null(memory_gb)) {
    capped <- sprintf("ulimit -v %d && exec \"$0\" \"$@\"", memory_gb * 2^20)
    command <- c("sh", "-c", capped, command)
  }
  output <- suppressWarnings(system2(
    command[1], shQuote(c(command[-1], "--no-echo")),
    stdin = script, stdout = TRUE, stderr = TRUE, timeout = 120
  ))
  if (!is.null(attr(output, "status")) || !file.exists(result)) {
    stop("The R process failed:\n", paste(utils::tail(output, 20), collapse = "\n"))
  }
  if (interactive) list(value = readRDS(result), output = output) else readRDS(result)
}

skip_unless_linux <- function() {
  skip_if_not(Sys.info()[["sysname"]] == "Linux", "needs Linux's /proc, ulimit or signals")
}

# A number from Linux's table about this process, such as "VmRSS" (kB) or "Threads".
process_status <- function(field) {
  as.numeric(base::gsub("[^0-9]", "", read.dcf("/proc/self/status", field)))
}

seconds_taken <- function(code) system.time(code, gcFirst = FALSE)[["elapsed"]]

# Passes the answers of a base R function through `edit`, for the rest of the process.
change_base <- function(name, edit) {
  original <- baseenv()[[name]]
  unlockBinding(name, baseenv())
  changed <- function() NULL
  formals(changed) <- formals(original)
  arguments <- lapply(names(formals(original)), as.name)
  body(changed) <- as.call(list(edit, as.call(c(original, arguments))))
  assign(name, changed, baseenv())
}

# The package of the function that this code finds from the top level, or NA if it finds none.
owner_of <- function(code) {
  found <- tryCatch(eval(str2lang(code), globalenv()), error = function(condition) NULL)
  if (is.null(found)) NA_character_ else c(environmentName(environment(found)), "")[[1]]
}
