# The verbs and easyGregexpr(), which base R does not have, beside stringi.

stringi_table <- function(x, pattern) {
  places <- stringi::stri_locate_all_regex(x, pattern, omit_no_match = TRUE)
  matches <- stringi::stri_extract_all_regex(x, pattern, omit_no_match = TRUE)
  bounds <- do.call(rbind, places)
  data.frame(
    element = rep(seq_along(x), lengths(matches)), start = bounds[, 1L], end = bounds[, 2L],
    match = unlist(matches)
  )
}

stringi_which <- function(x, patterns) {
  first <- rep(NA_integer_, length(x))
  for (place in rev(seq_along(patterns))) {
    first[stringi::stri_detect_regex(x, patterns[[place]])] <- place
  }
  first
}

topics <- c("marri(age|ed)", "\\bletters?\\b", "danc(e|ing)", "[0-9]+", "\\bwalk", "money|fortune")
terms %<-% unique(vocabulary)[1:1000]
few_notes %<-% notes[1:20000]

list(
  easyGregexpr = workload(easyGregexpr(tag, html), stringi = stringi_table(html, tag)),
  ox_detect = workload(ox_detect(notes, email), stringi = stringi::stri_detect_regex(notes, email)),
  ox_count = workload(
    ox_count(russian, "\\w+"), stringi = stringi::stri_count_regex(russian, "\\w+")
  ),
  ox_extract = workload(
    ox_extract(german, "\\b\\p{Lu}\\w+"),
    stringi = stringi::stri_extract_first_regex(german, "\\b\\p{Lu}\\w+")
  ),
  ox_extract_all = workload(
    ox_extract_all(novels, "\\w+"), stringi = stringi::stri_extract_all_regex(novels, "\\w+")
  ),
  ox_capture = workload(
    ox_capture(few_logs, request), stringi = stringi::stri_match_first_regex(few_logs, request)
  ),
  ox_matches = workload(
    ox_matches(html, "<(/?)(\\w+)>"), stringi = stringi::stri_match_all_regex(html, "<(/?)(\\w+)>")
  ),
  ox_replace = workload(
    ox_replace(people, "(\\w+), +(\\w+)", "\\2 \\1"),
    stringi = stringi::stri_replace_all_regex(people, "(\\w+), +(\\w+)", "$2 $1")
  ),
  ox_split = workload(
    ox_split(novels, "\\W+"), stringi = stringi::stri_split_regex(novels, "\\W+")
  ),
  ox_which = workload(ox_which(novels, topics), stringi = stringi_which(novels, topics)),
  ox_replace_many = workload(
    ox_replace_many(few_notes, structure(toupper(terms), names = terms)),
    stringi = stringi::stri_replace_all_fixed(
      few_notes, terms, toupper(terms), vectorize_all = FALSE
    )
  )
)
