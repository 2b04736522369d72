# Whole jobs as base R users write them, each beside a rewrite with stringi. Each ends in a summary
# that reads its strings, so nothing that a lazy result puts off goes unpaid.

job <- function(script, ...) {
  list(call = call("local", substitute(script)), peers = eval(substitute(alist(...))))
}

swap <- function(x, pattern, by) stringi::stri_replace_all_regex(x, pattern, by)
some_words %<-% unique(tolower(words))[seq(1, 1e5, by = 5)]
heroines <- c("Anne", "Catherine", "Elinor", "Elizabeth", "Emma", "Fanny", "Jane", "Marianne")
titles <- c(Mr = "Mister", Mrs = "Mistress", Dr = "Doctor", St = "Saint", Col = "Colonel")
entry <- "^([0-9A-F]+);([^;]*);(..);([0-9]+);"

list(
  tidy_prose = job({
    x <- gsub("_", "", novels, fixed = TRUE)
    x <- gsub("--+", " ", x)
    x <- gsub("[[:punct:]]", "", x)
    sum(nchar(trimws(gsub("\\s+", " ", x))))
  }, stringi = {
    bare <- swap(swap(stringi::stri_replace_all_fixed(novels, "_", ""), "--+", " "), "\\p{P}", "")
    sum(nchar(stringi::stri_trim_both(swap(bare, "\\s+", " "))))
  }),
  list_authors = job({
    x <- grep("^\\s*-- ", german, value = TRUE)
    length(unique(trimws(sub("[,(].*", "", sub("^\\s*-- ", "", x)))))
  }, stringi = length(unique(stringi::stri_trim_both(
    stringi::stri_match_first_regex(german, "^\\s*-- ([^,(]*)")[, 2L]
  )))),
  russian_vocabulary = job(
    length(unique(unlist(strsplit(gsub("[^[:alpha:] ]", "", russian), " +")))),
    stringi = length(unique(unlist(
      stringi::stri_split_regex(swap(russian, "[^\\p{L} ]", ""), " +")
    )))
  ),
  stem_words = job(
    length(unique(sub("(ing|ed|ly|s)$", "", sub("^(un|re)", "", sub("'s$", "", words))))),
    stringi = length(unique(
      swap(swap(swap(words, "'s$", ""), "^(un|re)", ""), "(ing|ed|ly|s)$", "")
    ))
  ),
  count_names = job(
    vapply(heroines, function(name) sum(grepl(paste0("\\b", name, "\\b"), novels)), 0L),
    stringi = vapply(heroines, function(name) {
      sum(stringi::stri_detect_regex(novels, paste0("\\b", name, "\\b")))
    }, 0L)
  ),
  expand_titles = job({
    x <- novels
    for (short in names(titles)) x <- gsub(paste0("\\b", short, "\\."), titles[[short]], x)
    sum(nchar(x))
  }, stringi = sum(nchar(stringi::stri_replace_all_regex(
    novels, paste0("\\b", names(titles), "\\."), titles, vectorize_all = FALSE
  )))),
  parse_records = job(
    table(strcapture(entry, records, data.frame(code = "", name = "", kind = "", rank = 0L))$kind),
    stringi = table(stringi::stri_match_first_regex(records, entry)[, 4L])
  ),
  pick_field = job(
    table(vapply(strsplit(records, ";"), `[`, "", 5L)),
    stringi = table(stringi::stri_match_first_regex(records, "^(?:[^;]*;){4}([^;]*)")[, 2L])
  ),
  clean_phones = job({
    x <- sub("^1", "", gsub("\\D", "", phones))
    sum(grepl("^[2-9][0-9]{9}$", x))
  }, stringi = sum(
    stringi::stri_detect_regex(swap(swap(phones, "\\D", ""), "^1", ""), "^[2-9]\\d{9}$")
  )),
  line_by_line = job({
    capitals <- 0L
    for (line in records[1:10000]) {
      if (grepl(";Lu;", line)) capitals <- capitals + nchar(sub(";.*", "", trimws(line)))
    }
    capitals
  }, stringi = for (line in records[1:10000]) {
    if (stringi::stri_detect_fixed(line, ";Lu;")) {
      nchar(swap(stringi::stri_trim_both(line), ";.*", ""))
    }
  }),
  correct_spelling = job(
    some_words[apply(adist(c("recieve", "seperate", "untill", "wierd"), some_words), 1L, which.min)]
  )
)
