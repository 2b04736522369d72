# The base layer of ox_use().
#
# Scripts call these on single values all the time, and a second call of an R function would cost
# more than they may add. So each goes straight to Rust, whatever the length of its arguments. As
# in base R, the strings are evaluated and coerced before any other argument.
#
# nchar() is not among them. R's compiler inlines it, so even an empty function would add too much.

stand_in("tolower", "base", along = "x", function(x) {
  if (!is.character(x)) x <- as.character(x)
  answer <- .Call(wrap__tolower, x)
  if (is.character(answer)) answer else fallback("tolower", answer)
})

stand_in("toupper", "base", along = "x", function(x) {
  if (!is.character(x)) x <- as.character(x)
  answer <- .Call(wrap__toupper, x)
  if (is.character(answer)) answer else fallback("toupper", answer)
})

stand_in("chartr", "base", along = "x", function(old, new, x) {
  if (!is.character(x)) x <- as.character(x)
  answer <- .Call(wrap__chartr, old, new, x)
  if (is.character(answer)) answer else fallback("chartr", answer)
})

# From R 4.6 on, a last position of NULL is the end of the string.
null_is_end <- is.null(formals(substring)$last)

stand_in("substr", "base", along = c("x", "start", "stop"), function(x, start, stop) {
  # Rust writes plain numbers sooner than R does.
  if (!is.character(x) && (is.object(x) || !is.numeric(x))) x <- as.character(x)
  answer <- if (is.double(start) || is.integer(start)) {
    .Call(wrap__substr, x, start, stop, null_is_end)
  }
  if (is.character(answer)) answer else fallback("substr", answer)
})

stand_in("substring", "base", along = c("text", "first", "last"), `formals<-`(
  value = formals(substring),
  function(text, first, last) {
    if (!is.character(text)) text <- as.character(text)
    # Here the positions can outnumber the strings.
    rows <- max(length(first), length(last))
    if (rows > length(text) && length(text)) text <- rep_len(text, rows)
    answer <- .Call(wrap__substr, text, first, last, null_is_end)
    if (is.character(answer)) answer else fallback("substring", answer)
  }
))

stand_in("startsWith", "base", along = c("x", "prefix"), function(x, prefix) {
  answer <- .Call(wrap__starts_with, x, prefix)
  if (is.logical(answer)) answer else fallback("startsWith", answer)
})

stand_in("endsWith", "base", along = c("x", "suffix"), function(x, suffix) {
  answer <- .Call(wrap__ends_with, x, suffix)
  if (is.logical(answer)) answer else fallback("endsWith", answer)
})

stand_in("paste", "base", along = "...", function(..., sep = " ", collapse = NULL,
                                                  recycle0 = FALSE) {
  answer <- .Call(wrap__paste, list(...), sep, collapse, recycle0)
  if (is.character(answer)) answer else fallback("paste", answer)
})

stand_in("paste0", "base", along = "...", function(..., collapse = NULL, recycle0 = FALSE) {
  answer <- .Call(wrap__paste0, list(...), collapse, recycle0)
  if (is.character(answer)) answer else fallback("paste0", answer)
})

# Rust calls this to hand over a call whose parts it has already turned into text.
paste_texts <- function(texts, sep, collapse, recycle0, rule) {
  rust_count_hand_over(rule)
  join <- function(...) paste(..., sep = sep, collapse = collapse, recycle0 = recycle0)
  do.call(join, texts)
}
