# The drop-ins on real text.

cyrillic_name <- "[\u0410-\u042f][\u0430-\u044f]+ [\u0410-\u042f][\u0430-\u044f]+"

list(
  novels_names = detect("Elizabeth|Darcy|Emma|Knightley|Anne", novels),
  novels_adverbs = detect("\\b\\w+ly\\b", novels),
  novels_any_case = workload(
    grepl("^chapter [0-9ivxlc]+", novels, ignore.case = TRUE),
    pcre = grepl("^chapter [0-9ivxlc]+", novels, ignore.case = TRUE, perl = TRUE),
    stringi = stringi::stri_detect_regex(novels, "(?i)^chapter [0-9ivxlc]+")
  ),
  novels_doubled = detect("\\b(\\w+) \\1\\b", novels),
  novels_punctuation = replace_all("[[:punct:]]", "", novels),
  novels_squish = replace_all("\\s+", " ", novels),
  novels_titles = replace_all("(Mr|Mrs|Miss)\\.? ([A-Z][a-z]+)", "\\2 (\\1)", novels),
  novels_fixed = workload(
    gsub("the", "THE", novels, fixed = TRUE),
    stringi = stringi::stri_replace_all_fixed(novels, "the", "THE")
  ),
  novels_quotes = extract_all("\".*?\"", novels),
  novels_words = extract_all("[A-Za-z']+", novels),
  novels_split = split_at("[^[:alpha:]]+", novels),
  novel_sentences = split_at("[.!?] +", novel),
  novel_capitals = extract_all("\\b[A-Z][a-z]+\\b", novel),
  german_suffix = detect("\\w+(ung|heit|keit)\\b", german),
  german_umlauts = replace_all("[\u00e4\u00f6\u00fc]", "_", german),
  german_nouns = extract_all("[[:upper:]][[:lower:]]+", german),
  german_authors = capture("^\\s*-- ([^,(]+)", german),
  german_split = split_at("\\s+", german),
  russian_any_case = workload(
    grepl("\u043b\u044e\u0431\u043e\u0432", russian, ignore.case = TRUE),
    pcre = grepl("\u043b\u044e\u0431\u043e\u0432", russian, ignore.case = TRUE, perl = TRUE),
    stringi = stringi::stri_detect_regex(russian, "(?i)\u043b\u044e\u0431\u043e\u0432")
  ),
  russian_long_words = detect("\\b\\w{12,}\\b", russian),
  russian_names = locate_all(cyrillic_name, russian),
  russian_letters = replace_all("[^[:alpha:] ]", "", russian),
  russian_words = workload(
    regmatches(russian, gregexpr("\\p{L}+", russian, perl = TRUE)),
    stringi = stringi::stri_extract_all_regex(russian, "\\p{L}+")
  ),
  words_shape = detect("^[^aeiou]*([aeiou][^aeiou]*){3}$", words),
  words_ending = detect("(ing|ed)$", words),
  words_stem = replace_all("(ing|ed|'s|s)$", "", words),
  words_vowels = locate_all("[aeiou]+", words),
  words_letters = workload(
    strsplit(words, ""), stringi = stringi::stri_split_boundaries(words, type = "character")
  ),
  records_filter = detect("^[^;]*;[^;]*LATIN[^;]*;Lu;", records),
  records_field = replace_all("^[^;]*;([^;]*);.*$", "\\1", records),
  records_capture = capture("^([0-9A-F]+);([^;]*);(..);", records),
  records_split = workload(
    strsplit(records, ";", fixed = TRUE), stringi = stringi::stri_split_fixed(records, ";")
  )
)
