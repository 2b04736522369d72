# readr's layer.

stand_in("parse_number", "readr", along = "x", function(x, na = c("", "NA"),
                                                        locale = default_locale(), trim_ws = TRUE) {
  answer <- if (!missing(x)) {
    # To make readr's first locale takes longer than to parse a long column.
    settings <- if (missing(locale)) getOption("readr.default_locale", usual_marks) else locale
    if (inherits(settings, "locale")) {
      .Call(wrap__parse_number, x, na, settings$decimal_mark, settings$grouping_mark, trim_ws)
    }
  }
  if (!is.pairlist(answer)) return(answer)
  if (!identical(answer$kind, "partial")) return(fallback("parse_number", answer))
  if (missing(locale)) settings <- readr::default_locale()
  with_readr_numbers(answer, function(x) original_of("parse_number")(x, na, settings, trim_ws))
})

usual_marks <- structure(list(decimal_mark = ".", grouping_mark = ","), class = "locale")

# readr gets its strings in their own rows, among missing values, so that its warning and its table
# of problems are those of the whole call.
with_readr_numbers <- function(refusal, parse) {
  rust_count_hand_over(refusal$rule)
  numbers <- refusal$value
  theirs <- parse(replace(rep(NA_character_, length(numbers)), refusal$elements, refusal$strings))
  numbers[refusal$elements] <- theirs[refusal$elements]
  `attributes<-`(numbers, attributes(theirs))
}
