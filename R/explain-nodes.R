# Gets the syntax tree of a pattern from Rust, in the form that the checks use.
#
# A node is a list with `type`, `text`, `start`, `end`, `depth` and the letters of its `flags`. A
# "group" has `branches`, each a list of nodes, and a "repeat" has a `body`. Whatever matches one
# character is a "char" or a "set", with `members`: the code points that it accepts, out of a small
# alphabet that stands in for all of Unicode. The tokens are the leaves, and the "open", "or",
# "close", "quantifier" and "comment" between them.

# The checks take a character at a time.
EXPLAIN_CHARACTERS <- 10000L

# `name` is "default", "perl", "fixed" or "verbs". `flags` holds the letters of inline flags.
new_dialect <- function(name, flags = character(), use_bytes = FALSE, whole_word = FALSE) {
  list(
    name = name, is_tre = name == "default", flags = flags, use_bytes = use_bytes,
    whole_word = whole_word
  )
}

verbs_dialect <- function(pattern) {
  options <- pattern_flags(pattern)
  flags <- c("i", "m", "s")[options[c("ignore_case", "multiline", "dot_all")]]
  new_dialect("verbs", flags, whole_word = options[["whole_word"]])
}

# A list of nodes and mistakes, each with the index of its `parent`, which comes before it.
syntax_records <- function(text, dialect) {
  open_counts <- base::grepl("^a{,2}$", "a", perl = TRUE)
  flags <- paste(dialect$flags, collapse = "")
  fields <- rust_read_syntax(c(text, dialect$name, flags), open_counts)
  if (is.pairlist(fields)) abort_refusal(fields)
  records <- split(structure(fields[[2]], names = fields[[1]]), cumsum(fields[[1]] == "type"))
  lapply(unname(records), function(record) {
    record$flags <- base::strsplit(c(record$flags, "")[1], "")[[1]]
    c(record, text = substr(text, record$start, record$end))
  })
}

field_of <- function(nodes, name, default) {
  vapply(nodes, function(node) c(node[[name]], default)[1], default)
}

read_pattern <- function(source, dialect, groups_before = 0L) {
  codes <- code_points(source)
  # An invalid byte is read as the character of that value, as TRE does with useBytes.
  text <- intToUtf8(abs(codes))
  records <- syntax_records(substr(text, 1L, EXPLAIN_CHARACTERS), dialect)
  parsed <- list(
    text = text, source = source, dialect = dialect, groups_before = groups_before,
    is_whole = length(codes) <= EXPLAIN_CHARACTERS, is_valid_text = all(codes > 0L),
    is_unicode = dialect$name == "verbs" || "(*UCP)" %in% field_of(records, "text", ""),
    mistakes = of_type(records, "mistake"), alphabet = probe_alphabet(records),
    known_members = new.env()
  )
  nodes <- link_nodes(records, parsed)
  tokens <- Filter(function(node) nzchar(node$text), of_type(nodes, TOKEN_TYPES))
  c(parsed, list(
    needs_perl_at = field_of(with_problem(parsed$mistakes, "needs_perl"), "start", 0L),
    stray_at = field_of(of_type(nodes, "stray"), "start", 0L),
    root = nodes[[1]], tokens = tokens[order(field_of(tokens, "start", 0L))],
    groups = Filter(is_capture, nodes), word = class_members("\\w", dialect$flags, parsed)
  ))
}

TOKEN_TYPES <- c(
  "char", "set", "anchor", "backref", "special", "flags", "invalid",
  "open", "or", "close", "quantifier", "comment"
)

# Children first, and in a loop, since R cannot recurse as deep as a pattern can nest.
link_nodes <- function(nodes, parsed) {
  parents <- field_of(nodes, "parent", 0L)
  types <- field_of(nodes, "type", "")
  children <- split(seq_along(nodes), factor(parents, seq_along(nodes)))
  depths <- integer(length(nodes))
  for (i in which(parents > 1L)) {
    is_inside <- types[parents[i]] == "group" && !types[i] %in% c("open", "close")
    depths[i] <- depths[parents[i]] + is_inside
  }
  is_member <- parents %in% which(types == "set")
  for (i in rev(which(!is_member | types == "set"))) {
    nodes[[i]] <- complete_node(c(nodes[[i]], depth = depths[i]), nodes[children[[i]]], parsed)
  }
  nodes[!is_member]
}

complete_node <- function(node, children, parsed) {
  if (!is.null(node$number)) node$number <- node$number + parsed$groups_before
  fields <- switch(node$type,
    group = group_fields(children),
    "repeat" = repeat_fields(children),
    char = if (node$code == 0L) list(type = "set", kind = "none") else char_fields(node),
    set = bracket_fields(node, children, parsed),
    dot = list(type = "set", kind = "dot", members = dot_members(node, parsed)),
    shorthand = ,
    property = list(
      type = "set", kind = node$type, members = class_members(node$text, node$flags, parsed)
    ),
    anchor = list(kind = ANCHOR_KINDS[[node$name]]),
    reference = list(type = if (node$is_call) "special" else "backref", kind = "reference"),
    special = ,
    directive = ,
    callout = ,
    approximate = list(type = "special", kind = node$type)
  )
  node[names(fields)] <- fields
  node
}

ANCHOR_KINDS <- c(
  "^" = "start", A = "start", G = "start", "$" = "end", z = "end", Z = "end",
  b = "edge", B = "not_edge", "<" = "word_start", ">" = "word_end"
)

group_fields <- function(children) {
  types <- field_of(children, "type", "")
  is_item <- !types %in% c("open", "or", "close", "flags", "stray")
  branch <- factor(cumsum(types == "or"))
  list(
    branches = unname(split(children[is_item], branch[is_item])),
    bars = field_of(children[types == "or"], "start", 0L)
  )
}

repeat_fields <- function(children) {
  if (length(children) == 1L || children[[1]]$type == "stray") {
    return(list(type = "stray"))
  }
  list(body = children[[1]], quantifier_start = children[[2]]$start)
}
