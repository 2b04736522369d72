# Calls that base R answers.

hand_over <- function(name, args, rule, call) {
  rust_count_hand_over(rule)
  unshared(as_called(call, ask_base(name, args)))
}

# Leaves it to base R to evaluate the arguments, which are still promises in the drop-in's `frame`.
hand_over_unevaluated <- function(name, frame, call) {
  rust_count_hand_over("arguments")
  inner <- as.call(c(quote(drop_in), argument_symbols[[name]]))
  answer <- as_called(call, eval(inner, list(drop_in = base_function(name)), frame))
  # With both `perl` and `fixed`, only now has the pattern been evaluated.
  if (name == "regexec" && has_ox_pattern(name, frame)) check_agreement(frame$pattern, frame)
  unshared(answer)
}

# Base R's own lists can hold one vector many times, which data.table would change all at once.
unshared <- function(answer) if (is.list(answer)) rust_deep_copy(answer) else answer

# Makes the conditions that `answer` raises name the user's call, and gives a class to those with
# which base R gives up.
as_called <- function(call, answer, limits = base_limit_reasons()) {
  has_given_up <- FALSE
  seen <- 0L
  amend <- function(condition) {
    type <- if (inherits(condition, "error")) "error" else "warning"
    seen <<- seen + 1L
    is_renamed <- is_shown(type, seen) && is_from_drop_in(condition)
    # A pattern too large to compile gives a warning with the reason, and an error without.
    is_limit <- gives_reason(condition, limits) || has_given_up && type == "error"
    has_given_up <<- has_given_up || is_limit
    if (!is_renamed && !is_limit) return()
    if (is_renamed) condition$call <- call
    if (is_limit) class(condition) <- c(paste0(base_limit_classes, type), class(condition))
    if (type == "error") stop(condition)
    warning(condition)
    invokeRestart("muffleWarning")
  }
  withCallingHandlers(answer, warning = amend, error = amend)
}

base_limit_classes <- c("oxgrep_base_limit_", "oxgrep_")

# To raise a warning again takes longer than base R's search, and R shows only the first 50.
is_shown <- function(type, place) type == "error" || place <= 50L

is_from_drop_in <- function(condition) {
  inner <- conditionCall(condition)
  is.call(inner) && identical(inner[[1L]], quote(drop_in))
}

# Base R quotes its engines' reasons, and translates only TRE's.
base_limit_reasons <- function() {
  out_of_memory <- gettext("Out of memory", domain = "R")
  paste0(c("limit exceeded", "expression is too large", out_of_memory), "'")
}

gives_reason <- function(condition, reasons) {
  text <- conditionMessage(condition)[[1L]]
  for (reason in reasons) {
    if (base::grepl(reason, text, fixed = TRUE, useBytes = TRUE)) return(TRUE)
  }
  FALSE
}

ask_base <- function(name, args, once_per_value = TRUE) {
  refuse_crash(name, args)
  if (name == "grep" && inverts_invalid_text(args)) return(grep_through(args, base_grepl(args)))
  answer <- if (once_per_value) ask_base_once_per_value(name, args)
  if (is.null(answer)) invoke(base_function(name), args) else answer
}

is_set <- function(flag) is.atomic(flag) && any(as.logical(flag[1L]), na.rm = TRUE)

# Base R will coerce it again, and give any warning then.
as_strings <- function(x) {
  if (is.character(x) && !is.object(x)) return(x)
  if (is.object(x)) x <- if (is.atomic(x) || is.list(x)) suppressWarnings(as.character(x))
  if (is.atomic(x) || is.list(x)) as.character(x)
}

refuse_crash <- function(name, args) {
  if (startsWith(name, "regmatches") || name == "trimws" || is_set(args$fixed)) return()
  danger <- if (!is_set(args$perl)) {
    rust_crash_in_tre(as_strings(switch(name, strsplit = args$split, adist = args$x, args$pattern)))
  } else if (changes_case(args$replacement) && rust_grows_in_another_case(as_strings(args$x))) {
    "a change of case that makes the text longer"
  }
  if (length(danger)) {
    abort("limit", paste0(
      "Only base R could answer this call, and it has ", danger[[1L]], ", which can crash base R."
    ))
  }
}

changes_case <- function(replacement) {
  bytes <- charToRaw(c(as_strings(replacement), "")[[1L]])
  any(bytes[which(bytes == charToRaw("\\")) + 1L] %in% charToRaw("UL"))
}

# Base R allocates too short a result for this, and writes past its end.
inverts_invalid_text <- function(args) {
  is_set(args$invert) && !all(validEnc(c(as_strings(args$x), ""))) && !anyNA(args$pattern[1L])
}

base_grepl <- function(args) invoke(base::grepl, args[setdiff(names(args), c("value", "invert"))])

grep_through <- function(args, matches) {
  selected <- which(matches != is_set(args$invert))
  if (!is_set(args$value)) return(selected)
  structure(as.character(args$x)[selected], names = names(args$x)[selected])
}

# NULL unless the strings repeat and base R has nothing to say: its messages count elements.
ask_base_once_per_value <- function(name, args) {
  subject <- args[[subject_name(args)]]
  if (length(subject) < 128L || !is.character(subject) || is.object(subject)) return()
  distinct <- rust_distinct(subject)
  if (!length(distinct) || !treats_elements_alike(name, args)) return()
  fewer <- args
  fewer[[subject_name(args)]] <- distinct[[1L]]
  answer <- tryCatch(
    if (name == "grep") base_grepl(fewer) else invoke(base_function(name), fewer),
    warning = function(condition) NULL,
    error = function(condition) NULL
  )
  if (!is.null(answer)) spread(name, args, answer, codes = distinct[[2L]])
}

treats_elements_alike <- function(name, args) {
  is_flag <- function(flag) isTRUE(flag) || isFALSE(flag)
  switch(name,
    adist = ,
    agrep = ,
    grepRaw = ,
    strcapture = ,
    regmatches = ,
    "regmatches<-" = FALSE,
    strsplit = length(args$split) == 1L,
    grep = is_flag(args$value) && is_flag(args$invert) && !anyNA(args$pattern),
    TRUE
  )
}

# From an answer for each distinct value to one for each element.
spread <- function(name, args, answer, codes) {
  by_element <- answer[codes]
  if (name == "grep") return(grep_through(args, by_element))
  attributes(by_element) <- switch(name,
    trimws = ,
    sub = ,
    gsub = attributes(args$x),
    strsplit = list(names = names(args$x)),
    regexpr = spread_positions(attributes(answer), codes)
  )
  by_element
}

spread_positions <- function(attributes, codes) {
  attributes$match.length <- attributes$match.length[codes]
  for (matrix in intersect(c("capture.start", "capture.length"), names(attributes))) {
    attributes[[matrix]] <- attributes[[matrix]][codes, , drop = FALSE]
  }
  attributes
}
