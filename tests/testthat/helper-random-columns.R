# What real columns are, beyond a plain character vector. A column is a value, or else the call that
# makes it: that keeps a long one short to print, and an ALTREP one unexpanded for each side.

COLUMN_STYLES <- c(
  plain = 500, named = 60, matrix = 20, array = 40, classed = 40, factor = 140, other_type = 20,
  deferred = 15, wrapped = 15, repetitive = 4, long_factor = 1.5, distinct = 1.5
)

INVALID_STRINGS <- c("a\xff", "\xe9b a", "ab\xc3", "a \xed\xa0\x80")

# Gives some of the strings the mark `mark`. Those that latin1 cannot hold stay as they are.
remark <- function(x, mark, share = 0.7) {
  if (mark == "mixed") return(remark(remark(x, "latin1", 0.4), "unknown", 0.4))
  other <- if (mark == "latin1") iconv(x, "UTF-8", "latin1") else `Encoding<-`(x, mark)
  chosen <- !is.na(other) & chance(length(x), share) & Encoding(x) == "UTF-8"
  replace(x, chosen, other[chosen])
}

# Makes one of the strings invalid.
spoil <- function(x) {
  if (!length(x)) return(x)
  bad <- `Encoding<-`(pick(1, INVALID_STRINGS), pick(1, c("unknown", "UTF-8")))
  replace(x, pick(1, seq_along(x)), bad)
}

random_names <- function(n) pick(n, c("p", "q", "r", "s", "", NA, "\u00e9"))

# With unused, named or NA levels, and with more levels than elements or fewer.
random_factor <- function(x, size = pick(1, 0:9)) {
  levels <- x[!duplicated(`Encoding<-`(x, "bytes"))]
  if (chance(1, 0.7)) levels <- levels[!is.na(levels)]
  codes <- pick(size, c(seq_along(levels), if (!length(levels) || chance(1, 0.3)) NA))
  if (chance(1, 0.3)) names(levels) <- random_names(length(levels))
  if (chance(1, 0.03)) levels <- as.array(levels)
  if (chance(1, 0.25)) names(codes) <- random_names(size)
  if (chance(1, 0.08)) codes <- as.array(codes)
  storage.mode(codes) <- "integer"
  structure(codes, levels = levels, class = c(if (chance(1, 0.2)) "ordered", "factor"))
}

random_array <- function(x) {
  labels <- list(random_names(length(x)))
  switch(pick(1, 1:5),
    array(x, length(x)),
    array(x, length(x), labels),
    array(x, c(size = length(x)), stats::setNames(labels, "group")),
    array(x, c(length(x), 1), c(labels, "column")),
    array(x, c(1, length(x), 1))
  )
}

random_classed <- function(x) {
  if (chance(1, 0.3)) names(x) <- random_names(length(x))
  switch(pick(1, 1:4),
    I(x),
    noquote(x),
    structure(x, class = c("label", "character")),
    structure(x, label = "A column")
  )
}

random_other_type <- function(x) {
  numbers <- pick(length(x), c(1, 12, 1.5, -21, 1e5, NA))
  if (chance(1, 0.3)) names(numbers) <- random_names(length(x))
  switch(pick(1, 1:5), numbers, numbers > 1, .Date(numbers), as.array(numbers), as.list(x))
}

random_column <- function(x, style) {
  # On either side of the lengths at which repeats are looked for, and the survey is skipped.
  size <- pick(1, c(70, 130, 300, 600, 1100))
  switch(style,
    plain = x,
    named = stats::setNames(x, random_names(length(x))),
    matrix = matrix(x, nrow = 1),
    array = random_array(x),
    classed = random_classed(x),
    factor = random_factor(x),
    other_type = random_other_type(x),
    deferred = call("as.character", pick(length(x), c(1L, 12L, 121L, -2L, NA))),
    wrapped = bquote(.Internal(wrap_meta(.(x), NA_integer_, 0L))),
    repetitive = call("rep", x, length.out = size),
    long_factor = call("rep", random_factor(x), length.out = size),
    distinct = call("c", call("paste0", x[validEnc(x)], call("seq_len", size)), x)
  )
}

# Makes each argument warn of its place, and perhaps some fail or have no text, so that the outcome
# shows which were evaluated and in what order.
with_side_effects <- function(call) {
  # An assignment evaluates its value before the call.
  places <- setdiff(seq_along(call)[-1], which(names(call) == "value" & call[[1]] != "grep"))
  for (place in places) {
    effect <- call(pick(1, c("warning", "stop"), c(9, 1)), paste("argument", place))
    call[[place]] <- call("{", effect, if (chance(1, 0.04)) quote(sum) else call[[place]])
  }
  call
}
