#' @description
#' After `library(oxgrep)`, an unchanged script gets the same results from [grepl()], [gsub()],
#' [regexpr()], [regmatches()], [strsplit()] and their kin, sooner. [ox_use()] does the same for
#' stringr, tidyr, readr and base R's other string functions. [easyGregexpr()] and the verbs,
#' such as [ox_capture()] and [ox_replace()], return plain vectors and data frames. [ox_view()] and
#' [ox_explain()] show what a pattern matches, and why it does not.
#'
#' @seealso `vignette("oxgrep")`, [oxgrep-syntax] and [oxgrep-options].
#' @keywords internal
"_PACKAGE"

.onLoad <- function(libname, pkgname) { # nolint: object_name_linter. R gives the name.
  describe_r(needs_probing = !as.character(getRversion()) %in% tested_versions)
  for (package in names(compared_versions)) forget_version(package)
}

.onDetach <- function(libpath) { # nolint: object_name_linter. R gives the name.
  in_use$has_attached <- FALSE
}

.onUnload <- function(libpath) { # nolint: object_name_linter. R gives the name.
  for (package in in_use$layers) turn_off(package)
  rust_cache_clear()
  library.dynam.unload("oxgrep", libpath)
}
