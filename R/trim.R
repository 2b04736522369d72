#' Remove white space
#'
#' `ox_trim()` removes the white space at the ends of each string. `ox_squish()` also makes each run
#' of it inside the string one space. White space is Unicode's, as for `\s` in a verb's pattern: it
#' includes line breaks and the no-break space, but not the zero-width space.
#'
#' @inheritParams ox_detect
#' @param side The end to trim: `"both"`, `"left"` or `"right"`.
#' @return A character vector as long as `x`, with its names. `NA` gives `NA`.
#' @examples
#' people <- c("  Ana \t Silva\r\n", "\u00a0Nils Berg", NA)
#' ox_trim(people)
#' ox_trim(people, "right")
#' ox_squish(people)
#' @export
ox_trim <- function(x, side = "both") {
  if (!is.character(side) || length(side) != 1L || !side %in% c("both", "left", "right")) {
    abort("argument", "`side` must be \"both\", \"left\" or \"right\".")
  }
  settle(.Call(wrap__trim, as_text(x), side != "right", side != "left"))
}

#' @rdname ox_trim
#' @export
ox_squish <- function(x) settle(.Call(wrap__squish, as_text(x)))
