# Questions about the tree of a parsed pattern.

child_nodes <- function(node) {
  switch(node$type,
    group = unlist(node$branches, recursive = FALSE),
    "repeat" = list(node$body)
  )
}

# A node and all that it holds.
all_nodes <- function(node) {
  c(list(node), unlist(lapply(child_nodes(node), all_nodes), recursive = FALSE))
}

of_type <- function(nodes, type) {
  nodes[vapply(nodes, `[[`, "", "type") %in% type]
}

holds_node <- function(node, test) {
  any(vapply(all_nodes(node), test, NA))
}

is_look_around <- function(node) {
  node$type == "group" && node$kind %in% c("ahead", "not_ahead", "behind", "not_behind")
}

is_plain_group <- function(node) {
  node$type == "group" && node$kind %in% c("root", "capture", "plain", "branch_reset")
}

is_place_test <- function(node) {
  node$type == "anchor" || is_look_around(node)
}

is_one_character <- function(node) {
  node$type %in% c("char", "set")
}

is_capture <- function(node) {
  node$type == "group" && node$kind == "capture"
}

is_wildcard_run <- function(node) {
  node$type == "repeat" && is.infinite(node$max) && identical(node$body$kind, "dot")
}

# Whether a node can match empty text when only the anchors of these kinds hold.
matches_empty <- function(node, anchors = character()) {
  if (is_plain_group(node)) {
    is_empty <- function(items) all(vapply(items, matches_empty, NA, anchors))
    return(any(vapply(node$branches, is_empty, NA)))
  }
  switch(node$type,
    "repeat" = node$min == 0 || matches_empty(node$body, anchors),
    anchor = node$kind %in% anchors,
    FALSE
  )
}

ALL_ANCHORS <- c("start", "end", "edge", "not_edge", "word_start", "word_end")

# The characters and sets in a node once its counted repeats are written out.
written_out_size <- function(node) {
  size <- max(sum(vapply(child_nodes(node), written_out_size, 0)), 1)
  if (node$type != "repeat") size else size * max(node$min + 1, node$max[is.finite(node$max)])
}

source_of <- function(parsed, node) {
  substr(parsed$text, node$start, node$end)
}

# A piece of the pattern as it is typed in R, short enough for a message.
typed_source <- function(parsed, node) {
  text <- source_of(parsed, node)
  if (nchar(text) <= 60L) as_typed(text) else paste0(as_typed(substr(text, 1L, 57L)), "...")
}
