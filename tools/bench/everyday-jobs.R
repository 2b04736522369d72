# Cleaning steps for everyday.R, as people write them: patterns among other string functions, and
# among steps that are not about text. The first eight have real text, and the rest made-up columns.

step <- function(style, input, script) {
  list(style = style, input = substitute(input), script = substitute(script))
}

list(
  word_counts = step("base", novels, {
    text <- gsub("[^a-z' ]", " ", tolower(novels[nchar(novels) > 0]))
    found <- unlist(strsplit(trimws(text), " +"))
    head(sort(table(found[nchar(found) > 3]), decreasing = TRUE), 100)
  }),
  word_keys = step("base", words, {
    stem <- sub("'s$", "", words)
    key <- paste0(toupper(substr(stem, 1, 1)), "-", chartr("aeiou", "_____", tolower(stem)))
    data.frame(key, size = nchar(stem), is_plural = endsWith(stem, "s"))
  }),
  quote_sources = step("base", german, {
    lines <- trimws(german)
    source <- substring(lines[startsWith(lines, "--")], 4)
    table(toupper(trimws(sub("[,(].*", "", source))))
  }),
  russian_lines = step("base", russian, {
    text <- gsub("\\s+", " ", gsub("[[:punct:]]", "", tolower(russian)))
    data.frame(start = substr(trimws(text), 1, 12), letters = nchar(gsub(" ", "", text)))
  }),
  dialogue = step(
    "tidyverse", lines <- tibble(text = novels),
    lines |>
      filter(str_detect(text, "\\S")) |>
      mutate(
        speaker = str_extract(text, "(?<=said )(Mrs?\\. |Miss )?[A-Z]\\w+"),
        text = str_squish(str_remove_all(str_to_lower(text), "[[:punct:]]")),
        words = str_count(text, "\\w+")
      )
  ),
  characters = step(
    "tidyverse", table <- tibble(record = records),
    table |>
      separate(record, c("code", "name", "kind"), ";", extra = "drop") |>
      mutate(code = str_pad(code, 6, pad = "0"), script = str_to_title(word(name, 1))) |>
      count(script, kind)
  ),
  authors = step(
    "tidyverse", quotes <- tibble(line = german),
    quotes |>
      mutate(line = str_trim(line)) |>
      filter(str_starts(line, "--")) |>
      extract(line, c("author", "work"), "^-- ([^,(]+)[,(]? ?(.*)$") |>
      mutate(author = str_squish(author), year = str_extract(work, "\\d{4}")) |>
      distinct(author, year)
  ),
  long_words = step(
    "tidyverse", lines <- tibble(line = seq_along(russian), text = russian),
    lines |>
      mutate(text = str_replace_all(text, "[^\\p{L} ]", "")) |>
      separate_rows(text, sep = " +") |>
      filter(str_length(text) > 6) |>
      count(text = str_to_lower(text))
  ),
  product_sizes = step("base", stock <- data.frame(label = products[1:200000], sold = pick(50)), {
    stock$name <- toupper(sub("^SKU-[0-9]+ (\\w+).*", "\\1", stock$label))
    stock$ml <- as.integer(gsub(".*\\(| ml\\)", "", stock$label))
    tapply(stock$sold * stock$ml, substr(stock$name, 1, 2), sum)
  }),
  mailing_list = step("base", list(people, phones), {
    name <- sub("^(.+), *(.+)$", "\\2 \\1", trimws(people))
    phone <- gsub("\\D", "", phones)
    phone <- substring(phone, nchar(phone) - 9)
    data.frame(name, login = tolower(gsub(" ", ".", name)), phone)[!duplicated(phone), ]
  }),
  requests = step(
    "tidyverse", visits <- tibble(line = logs[1:100000]),
    visits |>
      separate_wider_delim(line, '"', names = c("client", "request", "reply")) |>
      separate(request, c("method", "path", NA), " ") |>
      mutate(section = str_split_i(path, "/", 2), bytes = parse_number(str_sub(reply, 6))) |>
      group_by(method, section) |>
      summarise(bytes = sum(bytes), .groups = "drop")
  ),
  contacts = step(
    "tidyverse", contacts <- tibble(name = people[1:100000], phone = phones[1:100000]),
    contacts |>
      separate(name, c("last", "first"), ", +") |>
      mutate(across(c(last, first), str_trim), phone = str_remove_all(phone, "\\D")) |>
      unite(name, first, last, sep = " ") |>
      mutate(label = str_c(str_to_upper(name), " <", str_sub(phone, -10), ">"))
  )
)
