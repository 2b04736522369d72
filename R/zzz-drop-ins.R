# The description of each drop-in. R reads this file last, since it names functions of the others.

# Beyond the parts that every description has:
# * `first`: the arguments that base R evaluates first. The rest follow as in the formals;
# * `texts`: those on which base R fails at once if they are functions or environments;
# * `rejects`: for other arguments that it checks at once, a function of fallback-checks.R;
# * `coerce(args)`, which turns the arguments into text as base R would;
# * `entry`: Rust's entry point, which takes the arguments in that order if `first` has several;
# * `pattern`: the argument that may be given an `ox_pattern`, and `as_verb`, which then answers;
# * `compiles`: the argument that base R compiles, which can crash it;
# * `selects_by`: for a function that selects elements, the one that answers for each;
# * `avoid_overrun(about, args)`: base R's answer by a detour, or NULL if the call is safe as it is;
# * `ask_each(about, args)`: base R's answer for each element of a few strings;
# * `is_elementwise(args)`: whether equal strings get equal answers. If so,
#   `attributes(answer, codes, args)` gives those of an answer that is spread over the repeats;
# * `around_invalid(args)`: an answer in spite of invalid strings, or NULL;
# * `probes(dialect, mode)`: see version-guard.R.
drop_in <- function(name, package = "base", along = "x", first = along[[1L]],
                    texts = c("pattern", "replacement", "x", "y", "text"), rejects = list(),
                    coerce = coerce_texts, entry = paste0("rust_", name), pattern = "pattern",
                    as_verb = NULL, compiles = pattern, selects_by = NULL, avoid_overrun = NULL,
                    ask_each = ask_base, merge = merge_elements,
                    is_elementwise = function(args) TRUE, attributes = function(...) NULL,
                    around_invalid = NULL, probes = search_probes) {
  symbols <- sapply(names(formals(getExportedValue(package, name))), as.name)
  in_order <- symbols[union(first, names(symbols))]
  parts <- mget(setdiff(names(formals()), c("first", "entry")))
  # These calls are made here, because a loop can come to fallback() for every row.
  do.call(add_description, quote = TRUE, c(parts, list(
    is_layered = FALSE, symbols = symbols, in_order = in_order,
    list_call = as.call(c(quote(list), symbols)),
    rust_call = as.call(c(as.name(entry), unname(if (length(first) > 1L) in_order else symbols)))
  )))
}

never <- function(...) FALSE

drop_in("grepl", as_verb = detect_as_verb)
drop_in("grep",
  first = c("pattern", "x", "ignore.case", "value"), rejects = list(x = rejects_grep_subject),
  coerce = coerce_for_grep, as_verb = grep_as_verb, selects_by = "grepl",
  avoid_overrun = grep_without_overrun,
  is_elementwise = function(args) {
    is_flag <- function(flag) isTRUE(flag) || isFALSE(flag)
    is_flag(args$value) && is_flag(args$invert) && !anyNA(args$pattern)
  }
)

subject_attributes <- function(answer, codes, args) attributes(args$x)
drop_in("sub", as_verb = sub_as_verb, attributes = subject_attributes)
drop_in("gsub", as_verb = sub_as_verb, attributes = subject_attributes)
drop_in("trimws",
  first = "which", pattern = "whitespace", compiles = NULL, attributes = subject_attributes,
  probes = trimws_probes
)

drop_in("regexpr",
  along = "text", as_verb = locate_as_verb, merge = merge_positions, attributes = spread_positions
)
drop_in("gregexpr", along = "text", as_verb = locate_as_verb)
drop_in("regexec", along = "text", rejects = list(text = rejects_dialect), as_verb = locate_as_verb)
drop_in("gregexec", along = "text", coerce = coerce_for_gregexec, as_verb = locate_as_verb)

drop_in("strsplit",
  texts = "split", coerce = coerce_patterns, pattern = "split", as_verb = strsplit_as_verb,
  is_elementwise = function(args) length(args$split) == 1L,
  attributes = function(answer, codes, args) list(names = names(args$x))
)
drop_in("strcapture", "utils",
  first = c("x", "perl", "pattern", "useBytes"), rejects = strcapture_checks,
  coerce = coerce_for_cutting, ask_each = ask_for_captures, merge = merge_captures,
  is_elementwise = never, probes = strcapture_probes
)
drop_in("grepRaw",
  first = c("pattern", "x", "offset", "ignore.case", "fixed"), rejects = raw_checks,
  coerce = identity, entry = "rust_grep_raw", is_elementwise = never, probes = raw_probes
)

drop_in("agrepl",
  first = c("pattern", "x", "costs", "max.distance", "ignore.case", "useBytes"),
  rejects = amount_checks, probes = approximate_probes
)
drop_in("agrep",
  first = c("pattern", "x", "costs", "max.distance", "ignore.case", "value", "useBytes"),
  rejects = amount_checks, selects_by = "agrepl", is_elementwise = never,
  probes = approximate_probes
)
drop_in("adist", "utils",
  first = c("costs", "x", "y", "fixed", "partial"), rejects = adist_checks,
  coerce = coerce_for_adist, pattern = NULL, compiles = "x", is_elementwise = never,
  around_invalid = adist_around_invalid,
  avoid_overrun = adist_without_overrun, probes = approximate_probes
)

drop_in("regmatches",
  along = c("x", "m"), texts = NULL, rejects = list(m = rejects_match_data),
  coerce = coerce_for_regmatches, pattern = NULL, is_elementwise = never,
  probes = function(...) match_data_probes(list(invert = FALSE), list(invert = NA))
)
drop_in("regmatches<-",
  along = c("x", "m"), texts = NULL, rejects = list(m = function(m, frame) !has_s4_data(m, frame)),
  coerce = coerce_new_matches, entry = "rust_regmatches_assign", pattern = NULL,
  is_elementwise = never, probes = function(...) match_data_probes(list(value = "-"))
)
