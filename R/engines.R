# Which engine runs a pattern, and the hooks through which the tests reach each one.

# A row for each kind of text and each need: the engines that can run the pattern, or why none can.
engine_report <- function(pattern, ignore.case = FALSE, perl = FALSE, fixed = FALSE,
                          useBytes = FALSE) {
  old <- options(oxgrep.verify = FALSE)
  on.exit(options(old))
  texts <- c(ascii = "a", non_ascii = "\u00e9")
  needs <- c("detect", "span", "groups")
  report <- list(text = rep(names(texts), each = 3L), need = rep(needs, 2L))
  answers <- unname(Map(function(text, need) {
    if (inherits(pattern, "ox_pattern")) {
      return(rust_verb_engines(pattern, list(), text == "ascii", need))
    }
    rust_drop_in_engines(pattern, texts[[text]], ignore.case, perl, fixed, useBytes, need)
  }, report$text, match(report$need, needs)))
  report$engines <- lapply(answers, function(answer) {
    if (is.pairlist(answer)) character() else answer[-(1:2)]
  })
  field <- function(place) {
    pick <- function(answer) if (is.pairlist(answer)) NA_character_ else answer[[place]]
    vapply(answers, pick, "")
  }
  refusals <- vapply(answers, rule_and_reason, character(2L))
  new_table(c(report, list(
    rule = refusals[1L, ], reason = refusals[2L, ], chosen = field(1L), why = field(2L)
  )))
}

rule_and_reason <- function(answer) {
  if (!is.pairlist(answer)) return(rep(NA_character_, 2L))
  rule <- hand_over_rule(answer)
  if (is.na(rule)) c(answer$kind, answer$message) else c(rule, hand_over_rules()[[rule]])
}

engine_names <- function() rust_engine_names()

force_engine <- function(name) {
  invisible(rust_force_engine(match.arg(name, c("auto", engine_names()))))
}

force_panic <- function(thread = c("main", "worker")) {
  old <- options(oxgrep.threads = 2L)
  on.exit(options(old))
  answer <- rust_force_panic(rep("text", 1e5), match.arg(thread) == "worker")
  if (is.pairlist(answer)) abort_refusal(answer)
}
