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
    answer <- if (inherits(pattern, "ox_pattern")) {
      rust_verb_engines(pattern, list(), text == "ascii", need)
    } else {
      rust_drop_in_engines(pattern, texts[[text]], ignore.case, perl, fixed, useBytes, need)
    }
    if (is.pairlist(answer)) rule_and_reason(answer) else answer
  }, report$text, report$need))
  report$engines <- lapply(answers, function(answer) as.character(answer$engines))
  part <- function(name, none) vapply(answers, function(answer) c(answer[[name]], none)[[1L]], none)
  for (name in c("rule", "reason", "chosen", "why")) report[[name]] <- part(name, NA_character_)
  new_table(c(report, list(can_run_away = part("can_run_away", NA))))
}

rule_and_reason <- function(refusal) {
  rule <- hand_over_rule(refusal)
  if (is.na(rule)) return(list(rule = refusal$kind, reason = refusal$message))
  list(rule = rule, reason = hand_over_rules()[[rule]])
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
