# Tables in which base R answers for a few strings, and Rust for all the others.

# Base R's captures as text, since each column is converted as a whole.
ask_for_captures <- function(about, args) {
  args$proto <- lapply(args$proto, function(column) "")
  ask_base(about, args)
}

merge_captures <- function(table, elements, found, args) {
  columns <- Map(unclass(table), found, args$proto, f = function(ours, theirs, prototype) {
    text <- rust_set_strings(ours$text, elements, theirs)
    column <- convert_captures(text, class(prototype))
    is_read <- !is.na(ours$numbers)
    if (any(is_read)) column[is_read] <- ours$numbers[is_read]
    column
  })
  `attributes<-`(columns, attributes(table))
}

# Rust measures all but the rows and columns of invalid strings. NULL if it cannot, or if base R has
# something to say about those.
adist_around_invalid <- function(args) {
  if (is_set(args$counts)) return()
  sides <- list(x = args$x, y = if (is.null(args$y)) args$x else args$y)
  invalid <- lapply(sides, function(strings) which(!validEnc(strings)))
  if (sum(lengths(invalid) / pmax(lengths(sides), 1L)) > 1 / 4) return()
  with_sides <- function(new) replace(args, names(new), new)
  ask <- function(side) {
    few <- replace(sides, side, list(sides[[side]][invalid[[side]]]))
    if (length(few[[side]])) outcome(ask_base(descriptions$adist, with_sides(few)))
  }
  rows <- ask("x")
  columns <- ask("y")
  if (length(c(raised_in(rows), raised_in(columns)))) return()
  distances <- ask_rust(descriptions$adist, with_sides(Map(replace, sides, invalid, "?")))
  if (is.pairlist(distances)) return()
  rust_count_hand_over("invalid_text")
  distances[invalid$x, ] <- rows$value
  distances[, invalid$y] <- columns$value
  distances
}
