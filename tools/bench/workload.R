# What a file of workloads is written with. A workload has `call`, as a user writes it, and `peers`,
# the other ways to get the same answer.

workload <- function(call, ...) list(call = substitute(call), peers = eval(substitute(alist(...))))

# Made on first use, so that a workload runs with only its own strings in memory.
`%<-%` <- function(name, value) {
  name <- as.character(substitute(name))
  delayedAssign(name, {
    set.seed(sum(utf8ToInt(name)))
    value
  }, assign.env = parent.frame())
}

# Each of these has base R's call with `perl = TRUE`, and stringi's, as its peers.
detect <- function(pattern, x) {
  eval(substitute(workload(
    grepl(pattern, x),
    pcre = grepl(pattern, x, perl = TRUE), stringi = stringi::stri_detect_regex(x, pattern)
  )))
}

replace_all <- function(pattern, by, x) {
  eval(substitute(workload(
    gsub(pattern, by, x),
    pcre = gsub(pattern, by, x, perl = TRUE),
    stringi = stringi::stri_replace_all_regex(x, pattern, chartr("\\", "$", by))
  )))
}

locate_all <- function(pattern, x) {
  eval(substitute(workload(
    gregexpr(pattern, x),
    pcre = gregexpr(pattern, x, perl = TRUE), stringi = stringi::stri_locate_all_regex(x, pattern)
  )))
}

extract_all <- function(pattern, x) {
  eval(substitute(workload(
    regmatches(x, gregexpr(pattern, x)),
    pcre = regmatches(x, gregexpr(pattern, x, perl = TRUE)),
    stringi = stringi::stri_extract_all_regex(x, pattern)
  )))
}

capture <- function(pattern, x) {
  eval(substitute(workload(
    regmatches(x, regexec(pattern, x)),
    pcre = regmatches(x, regexec(pattern, x, perl = TRUE)),
    stringi = stringi::stri_match_first_regex(x, pattern)
  )))
}

split_at <- function(pattern, x) {
  eval(substitute(workload(
    strsplit(x, pattern),
    pcre = strsplit(x, pattern, perl = TRUE), stringi = stringi::stri_split_regex(x, pattern)
  )))
}
