# The verbs and easyGregexpr(), which base R does not have, beside stringi and tidyr.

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

stringi_pairs <- function(x, patterns) {
  hits <- lapply(patterns, function(pattern) which(stringi::stri_detect_regex(x, pattern)))
  pairs <- data.frame(element = unlist(hits), pattern = rep(seq_along(hits), lengths(hits)))
  pairs[order(pairs$element), ]
}

# Of several shapes, as in a table of rules.
rules %<-% {
  known <- base::strsplit(tolower(paste(janeaustenr::emma, collapse = " ")), "[^a-z]+")[[1L]]
  shapes <- c("\\b%s\\b", "(?i)\\b%s", "%s(ed|ing|s)?\\W", "\\w+ %s", "^.*%s[,.;]", "(?<!not )%s")
  sprintf(pick(shapes, 2000L), sample(unique(known[nchar(known) > 3L]), 2000L))
}
lines %<-% novels[nzchar(novels)][1:50000]
columns <- c("address", "identity", "user", "time", "rest")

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
  ox_subset = workload(ox_subset(notes, email), stringi = stringi::stri_subset_regex(notes, email)),
  ox_remove = workload(
    ox_remove(phones, "\\D"), stringi = stringi::stri_replace_all_regex(phones, "\\D", "")
  ),
  ox_locate = workload(
    ox_locate(german, "\\b\\p{Ll}{8,}"),
    stringi = stringi::stri_locate_first_regex(german, "\\b\\p{Ll}{8,}")
  ),
  ox_trim = workload(ox_trim(people), stringi = stringi::stri_trim_both(people)),
  ox_squish = workload(
    ox_squish(people),
    stringi = stringi::stri_trim_both(
      stringi::stri_replace_all_charclass(people, "\\p{Wspace}", " ", merge = TRUE)
    )
  ),
  ox_separate = workload(
    ox_separate(logs, " +", columns),
    stringi = stringi::stri_split_regex(logs, " +", n = 5L, simplify = NA),
    tidyr = tidyr::separate_wider_delim(
      data.frame(logs), "logs", " ", names = columns, too_many = "merge"
    )
  ),
  ox_field = workload(
    ox_field(records, ";", 2),
    stringi = stringi::stri_split_fixed(records, ";", n = 3L, simplify = NA)[, 2L]
  ),
  ox_pairs = workload(ox_pairs(lines, rules), stringi = stringi_pairs(lines, rules)),
  one_string = workload(
    for (note in few_notes) ox_detect(note, email),
    stringi = for (note in few_notes) stringi::stri_detect_regex(note, email)
  ),
  ox_replace_many = workload(
    ox_replace_many(few_notes, structure(toupper(terms), names = terms)),
    stringi = stringi::stri_replace_all_fixed(
      few_notes, terms, toupper(terms), vectorize_all = FALSE
    )
  )
)
