# agrep(), adist(), strcapture() and grepRaw().

surnames %<-% unique(sub(",.*", "", trimws(people)))[1:20000]
typed %<-% sample(words, 100L)
dictionary %<-% sample(words, 10000L)
sentences %<-% sample(german[nchar(german) > 30L], 300L)
novel_bytes %<-% charToRaw(paste(novels, collapse = "\n"))
request_columns <- data.frame(ip = "", verb = "", url = "", status = 0L)
record_columns <- data.frame(code = "", name = "", category = factor(""), combining = 0L)

list(
  distances_words = workload(adist(typed, dictionary)),
  distances_names = workload(adist(surnames[1:1000], ignore.case = TRUE)),
  distances_sentences = workload(adist(sentences)),
  distances_one_word = workload(adist(words, "recieve")),
  distances_weighted = workload(adist(typed, dictionary, costs = c(substitutions = 2))),
  distances_partial = workload(adist(typed, sentences, partial = TRUE)),
  distances_counts = workload(adist(typed, dictionary[1:1000], counts = TRUE)),
  near_names = workload(lapply(surnames[1:20], agrep, surnames, max.distance = 1)),
  near_in_novels = workload(agrepl("Elisabeth", novels)),
  near_any_case = workload(agrep("gluck", german, ignore.case = TRUE, value = TRUE)),
  near_with_bounds = workload(agrep("seperate", words, list(all = 2, substitutions = 1))),
  near_by_row = workload(vapply(dictionary, agrepl, NA, pattern = "recieve")),
  table_of_logs = workload(
    strcapture(request, few_logs, request_columns),
    pcre = strcapture(request, few_logs, request_columns, perl = TRUE),
    stringi = stringi::stri_match_first_regex(few_logs, request)
  ),
  table_of_records = workload(
    strcapture("^([^;]*);([^;]*);(..);([0-9]+)", records, record_columns)
  ),
  raw_lines = workload(grepRaw("\n", novel_bytes, fixed = TRUE, all = TRUE)),
  raw_titles = workload(grepRaw("Mrs?\\. [A-Z][a-z]+", novel_bytes, value = TRUE, all = TRUE))
)
