# Patterns that TRE, base R's default engine, gets wrong. The structure says which defects a
# pattern can reach. Most such patterns are right all the same, so a defect is reported only with
# a string on which the running R shows it.

defect_mistakes <- function(parsed) {
  if (!parsed$dialect$is_tre || !parsed$is_valid_text || !is_safe_for_tre(parsed)) {
    return(list())
  }
  plain <- c(
    findings_of(parsed$nodes, overlap_defect, parsed),
    findings_of(of_type(parsed$nodes, "repeat"), counted_class_defect, parsed),
    quoted_repeat_defects(parsed), inline_case_defects(parsed)
  )
  if (length(plain) > 0L) {
    return(plain)
  }
  checks <- list(
    lazy_defect, backreference_defect, bare_flag_defect, empty_route_defect, repeated_group_defect,
    lost_context_defect
  )
  for (check in checks) {
    found <- check(parsed)
    if (!is.null(found)) {
      return(list(found))
    }
  }
  list()
}

defect <- function(cause, evidence = NULL, fix = "Add perl = TRUE, or use the ox_ verbs.") {
  message <- paste(c("Base R's default engine", cause, evidence), collapse = " ")
  mistake("engine_defect", message, fix)
}

overlap_defect <- function(set, parsed) {
  if (!isTRUE(set$is_negated) || NROW(set$items) < 2L) {
    return(NULL)
  }
  probes <- parsed$alphabet[parsed$alphabet < 128L]
  accepted <- or_null(base::grepl(set$text, intToUtf8(probes, TRUE), "i" %in% set$flags))
  wrong <- setdiff(probes[accepted], set$members)
  if (length(wrong) > 0L) {
    defect(
      "loses members of a negated set whose items overlap.",
      sprintf("%s matches %s.", typed_source(parsed, set), as_typed(intToUtf8(max(wrong)))),
      "Remove the item that another one already covers, or add perl = TRUE."
    )
  }
}

counted_class_defect <- function(node, parsed) {
  count <- max(node$min, node$max[is.finite(node$max)])
  set <- if (count > 1) Find(is_negated_class, all_nodes(node))
  if (is.null(set)) {
    return(NULL)
  }
  outsiders <- intToUtf8(setdiff(utf8ToInt(" 1aA.\t"), set$members), multiple = TRUE)
  accepted <- or_null(base::grepl(
    paste0(set$text, "{2}"), c("\u00e9", strrep(outsiders, 2L)),
    useBytes = parsed$dialect$use_bytes
  ))
  wrong <- outsiders[accepted[-1L]]
  shown_defect(
    "forgets a negated class under a count, as soon as any string in the call is not ASCII.",
    if (length(wrong) > 0L) {
      sprintf(
        "In %s, %s then matches %s.",
        typed_source(parsed, node), typed_source(parsed, set), as_typed(wrong[1])
      )
    }
  )
}

is_negated_class <- function(node) {
  is_shorthand <- node$type == "set" && node$text %in% c("\\D", "\\S", "\\W")
  is_shorthand || (isTRUE(node$is_negated) && any(node$items$kind == "class"))
}

quoted_repeat_defects <- function(parsed) {
  if (any(vapply(parsed$nodes, function(node) isTRUE(node$body$is_quoted), NA))) {
    list(defect(r"-(ignores a repeat that directly follows "\\E".)-"))
  }
}

inline_case_defects <- function(parsed) {
  is_affected <- function(token) {
    ("i" %in% token$flags) != ("i" %in% parsed$dialect$flags) &&
      sum(c("[:upper:]", "[:lower:]") %in% token$items$text) == 1L
  }
  if (any(vapply(parsed$tokens, is_affected, NA))) {
    list(defect(
      r"-(applies "(?i)" to "[:upper:]" and "[:lower:]" only while all text is ASCII.)-",
      fix = r"-(Write "[:alpha:]" for letters of either case, or add perl = TRUE.)-"
    ))
  }
}

# `evidence` is NULL where the engines agreed.
shown_defect <- function(cause, evidence, ...) {
  if (!is.null(evidence)) defect(cause, evidence, ...)
}

# A defect that shows only in a corner case is a note.
lazy_defect <- function(parsed) {
  if (!any(vapply(parsed$nodes, function(node) isTRUE(node$is_lazy), NA))) {
    return(NULL)
  }
  cause <- "lets a lazy repeat change how the parts around it match."
  cases <- compare_engines(parsed)
  evidence <- evidence_of(cases, answers_differ_widely)
  corner <- evidence_of(cases, answers_differ)
  if (is.null(evidence) && !is.null(corner)) {
    return(paste(
      "Base R's default engine gets this lazy repeat wrong in a corner case.", corner,
      "perl = TRUE avoids that."
    ))
  }
  shown_defect(cause, evidence)
}

backreference_defect <- function(parsed) {
  if (length(of_type(parsed$nodes, "backref")) > 0L) {
    shown_defect(
      "gets some back-references wrong.", evidence_of(compare_engines(parsed), starts_differ)
    )
  }
}

bare_flag_defect <- function(parsed) {
  is_bare <- function(token) token$type == "flags" || startsWith(token$text, "(?#")
  if (any(vapply(parsed$tokens, function(token) is_bare(token) && token$start > 1L, NA))) {
    shown_defect(
      r"-(wraps all that follows a flag such as "(?i)" in a group, past any "|" or ")".)-",
      evidence_of(compare_engines(parsed), answers_differ),
      r"-(Give the flag its own group, as in "(?i:...)", or add perl = TRUE.)-"
    )
  }
}

empty_route_defect <- function(parsed) {
  if (is.null(Find(has_anchor_on_empty_route, parsed$nodes))) {
    return(NULL)
  }
  takes_text <- any(vapply(parsed$nodes, is_one_character, NA))
  evidence <- c(
    evidence_of(compare_engines(parsed), starts_differ),
    if (!takes_text) replacement_evidence(parsed, "ab")
  )
  shown_defect("tries only the first way in which a part can match empty text.", evidence[1])
}

has_anchor_on_empty_route <- function(node) {
  is_empty <- function(items) all(vapply(items, matches_empty, NA, ALL_ANCHORS))
  has_choice <- isTRUE(node[["min"]] == 0) || sum(vapply(node$branches, is_empty, NA)) > 1L
  has_choice && holds_node(node, function(inner) inner$type == "anchor")
}

repeated_group_defect <- function(parsed) {
  loops <- Filter(function(node) node$max > 1, of_type(parsed$nodes, "repeat"))
  groups <- Filter(is_capture, unlist(lapply(loops, all_nodes), recursive = FALSE))
  if (length(groups) > 0L) {
    shown_defect(
      "misplaces some groups inside a repeat.",
      evidence_of(compare_engines(parsed), captures_differ, groups, parsed)
    )
  }
}

# After each match, gsub() and gregexpr() take the rest for a new string, whose start is an edge.
lost_context_defect <- function(parsed) {
  starts_at_edge <- function(items) {
    length(items) > 0L && items[[1]]$type == "anchor" && !items[[1]]$kind %in% c("start", "end")
  }
  if (any(vapply(parsed$root$branches, starts_at_edge, NA))) {
    shown_defect(
      "forgets what came before a match when it looks for the next one.",
      replacement_evidence(parsed, c("the cat", "THE CAT", "12 34"))
    )
  }
}
