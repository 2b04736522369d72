#' Speed up a whole script
#'
#' @description
#' After `oxgrep::ox_use()`, a script's unchanged calls of base R's, stringr's, tidyr's and readr's
#' text functions run in Rust. They give the same values, encoding marks, warnings and errors, as
#' whatever Rust is not sure of goes to the original function.
#'
#' `ox_use()` attaches oxgrep, with its drop-ins such as [gsub()], and puts a *layer* on the search
#' path directly above each of those packages. It can come before or after the script's [library()]
#' calls, and loads none of the packages itself.
#'
#' @section The layers:
#' * **base** (R 4.2 to 4.6): `tolower()`, `toupper()`, `chartr()`, `substr()`, `substring()`,
#'   `startsWith()`, `endsWith()`, `paste()` and `paste0()`. `nchar()` is left out, as any stand-in
#'   would slow down its calls on single values. For their sake too, `oxgrep.verify` checks only
#'   the calls of this layer that have more than one string.
#' * **stringr** (1.5 and 1.6): `str_detect()`, `str_starts()`, `str_ends()`, `str_subset()`,
#'   `str_which()`, `str_count()`, `str_locate()`, `str_extract()`, `str_match()`, `str_replace()`
#'   and `str_remove()` with their `_all` forms, `str_split()`, `str_split_1()`, `str_split_i()`,
#'   `str_split_fixed()`, `word()`, `str_trim()`, `str_squish()`, `str_sub()`, `str_length()`,
#'   `str_pad()`, `str_c()`, `str_to_lower()`, `str_to_upper()`, `str_to_title()` and
#'   `str_to_sentence()`.
#' * **tidyr** (1.3): `separate()`, `separate_rows()`, `extract()`, `unite()`,
#'   `separate_wider_delim()`, `separate_wider_regex()` and `separate_longer_delim()`.
#' * **readr** (2.1 and 2.2): `parse_number()`.
#'
#' For any other version of its package a layer stands aside, and says so.
#'
#' A layer takes just the calls that would have reached its package. Calls spelt
#' `stringr::str_detect()` and calls inside other packages are not among them, and a function of the
#' same name that masks the package masks the layer too.
#'
#' @param layers The layers to add or remove.
#' @param on `FALSE` removes the layers. If none is left and `ox_use()` had attached oxgrep, it
#'   detaches that too. Unloading oxgrep removes them all.
#' @return The names of the layers that are now on, invisibly.
#' @seealso [ox_cache_info()] counts the calls that go to the originals, and the option
#'   `oxgrep.verify` ([oxgrep-options]) checks the others against them.
#'   `vignette("compatibility")` has the details.
#' @examples
#' ox_use()
#' toupper(substr(c("north", "south"), 1, 1))
#' if (require(stringr)) str_extract(c("12 High St", "Flat 3"), "\\d+")
#'
#' ox_use(on = FALSE)
#' @export
ox_use <- function(layers = c("base", "stringr", "tidyr", "readr"), on = TRUE) {
  check_layers(layers)
  if (check_flag(on, "on")) {
    if (!"package:oxgrep" %in% search()) {
      attachNamespace("oxgrep")
      in_use$has_attached <- TRUE
    }
    for (package in layers) turn_on(package)
  } else {
    for (package in layers) turn_off(package)
    if (!length(in_use$layers) && in_use$has_attached) detach("package:oxgrep")
  }
  message(describe_layers(in_use$layers))
  invisible(in_use$layers)
}

# The layers that are on, whether or not their packages are attached yet.
in_use <- list2env(list(layers = character(), has_attached = FALSE))

check_layers <- function(layers) {
  known <- names(compared_versions)
  if (is.character(layers) && all(layers %in% known)) return()
  given <- if (is.character(layers)) {
    encodeString(setdiff(layers, known)[[1L]], quote = "\"")
  } else {
    describe_type(layers)
  }
  abort("argument", paste0(
    "`layers` can hold ", in_words(dQuote(known, FALSE)), ", but not ", given, "."
  ))
}

turn_on <- function(package) {
  turn_off(package)
  in_use$layers <- intersect(names(compared_versions), c(in_use$layers, package))
  setHook(packageEvent(package, "attach"), after_attach)
  setHook(packageEvent(package, "detach"), before_detach)
  add_layer(package)
}

turn_off <- function(package) {
  in_use$layers <- setdiff(in_use$layers, package)
  is_ours <- function(hook) identical(hook, after_attach) || identical(hook, before_detach)
  for (event in c(packageEvent(package, "attach"), packageEvent(package, "detach"))) {
    setHook(event, Filter(Negate(is_ours), getHook(event)), "replace")
  }
  remove_layer(package)
}

describe_layers <- function(packages) {
  versions <- vapply(packages, installed_version, "")
  packages <- packages[!is.na(versions)]
  if (!length(packages)) return("oxgrep's layers are off.")
  is_on <- vapply(packages, is_compared, NA)
  titles <- replace(packages, packages == "base", "base R")
  paste(collapse = " ", c(
    if (any(is_on)) paste0("oxgrep is on for ", in_words(titles[is_on]), "."),
    if (!all(is_on)) describe_aside(paste(titles, versions[packages])[!is_on])
  ))
}

describe_aside <- function(titles) {
  paste0("oxgrep stands aside for ", in_words(titles), ", with which it has not been compared.")
}

in_words <- function(items) {
  last <- length(items)
  if (last == 1L) items else paste(paste(items[-last], collapse = ", "), "and", items[[last]])
}
