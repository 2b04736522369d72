#' Options, limits and conditions
#'
#' @section Options:
#' * `oxgrep.threads`: the most threads for one call on large input. The default is the number of
#'   cores, up to 8; under `R CMD check` it is never more than 2. Results do not depend on it.
#' * `oxgrep.cache_size`: the most compiled patterns to keep, 4096 by default. 0 keeps none.
#'   See [ox_cache_info()].
#' * `oxgrep.lazy`: if `FALSE`, every result is a plain vector. By default a long character result
#'   puts off making its R strings until something other than oxgrep reads it.
#' * `oxgrep.progress`: whether a call that lasts over two seconds shows its progress. The default
#'   is [interactive()].
#' * `oxgrep.verify`: if `TRUE`, each call of a drop-in, or of a function of [ox_use()], also runs
#'   the original, returns its answer, and warns with a small reproducible call if oxgrep's
#'   differed. The warning has that call in `$reproduce`.
#'
#' @section Limits:
#' A pattern may have 4,000,000 bytes (any number, in a drop-in with `fixed = TRUE`), 3,000 levels
#' of nesting, 2,000,000 characters and classes once its counted repeats are written out, and
#' 4,000,000 ranges of characters in its classes (Unicode's word characters are about 800). One
#' with look-around or back-references must also fit PCRE2's compiled form, which is 64 kB in most
#' builds. A string in a result may have 2^31 - 1 bytes, as in all of R,
#' and a line of a file 2^30.
#'
#' @section Conditions:
#' The drop-ins raise base R's warnings and errors. The package's own errors inherit from
#' `oxgrep_error`, and its warnings from `oxgrep_warning`.
#'
#' | Class | Cause | Fields |
#' |---|---|---|
#' | `oxgrep_argument_error` | An argument or option has the wrong type or length. | |
#' | `oxgrep_pattern_error` | The pattern of a verb is not valid. | `pattern`, `position` |
#' | `oxgrep_limit_error` | A limit is passed, or base R would crash. | `file`, `line` if any |
#' | `oxgrep_backtracking_error` | A verb backtracks too much. | `element`, or `file`, `line` |
#' | `oxgrep_file_error` | A file cannot be read or written. | `file` |
#' | `oxgrep_base_limit_error`, `oxgrep_base_limit_warning` | Base R took a call and gave up. | |
#' | `oxgrep_internal_error` | A fault in oxgrep. | |
#' | `oxgrep_argument_warning` | A drop-in uses only the first of several `ox_pattern`s. | |
#' | `oxgrep_encoding_warning` | A verb met invalid bytes or NUL. | `elements`, or `file`, `line` |
#' | `oxgrep_replacement_warning` | A replacement loses a backslash before a letter. | |
#' | `oxgrep_syntax_warning` | A verb reads a pattern from `regex()` unlike stringr. | `piece` |
#' | `oxgrep_type_warning` | A function in `types` made text `NA`. | `column`, `rows`, `values` |
#' | `oxgrep_verify_warning` | oxgrep and the original differ. | `reproduce` |
#'
#' @examples
#' old <- options(oxgrep.verify = TRUE)
#' gsub("\\s+", " ", "checked   against  base R")
#' options(old)
#' @name oxgrep-options
NULL

# Rust calls the functions below.

# The bytes of text that a result may leave for later. R collects no garbage while it reads a lazy
# vector, so under a limit on memory that could fail where a plain result would not. The limit that
# macOS sets by default, 16 GB or more, leaves room for all but the largest results.
lazy_allowance <- function() {
  megabytes <- mem.maxVSize()
  is_off <- isTRUE(getOption("oxgrep.lazy") == 0)
  if (is_off || megabytes < 16000 || is.finite(mem.maxNSize())) 0 else megabytes * 2^20 / 128
}

wants_progress <- function() isTRUE(getOption("oxgrep.progress", interactive()))

reject_threads <- function() {
  abort("argument", "The option `oxgrep.threads` must be one number, 1 or more.")
}

reject_cache_size <- function() {
  abort("argument", "The option `oxgrep.cache_size` must be one number, 0 or more.")
}
