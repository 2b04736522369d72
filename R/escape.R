#' Make text literal
#'
#' Puts a backslash before each character that has a meaning in a pattern. The result matches the
#' text itself, in the verbs and in the drop-ins, with or without `perl = TRUE`. It is not for use
#' inside brackets, or after `(?x)`.
#'
#' @inheritParams ox_detect
#' @return A character vector as long as `x`, with its names.
#' @seealso [ox_pattern()] with `fixed = TRUE`, when the whole pattern is literal.
#' @examples
#' unit <- ox_escape("(kg/m^2)")
#' unit
#' grepl(paste0("[0-9] ", unit, "$"), "BMI 22 (kg/m^2)")
#' @export
ox_escape <- function(x) settle(.Call(wrap__escape, as_text(x)))
