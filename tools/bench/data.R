# The text that the workloads search: real text from Debian's packages, and made-up messy columns.

fortunes <- function(language, files) {
  paths <- Sys.glob(file.path("/usr/share/games/fortunes", language, files))
  lines <- unlist(lapply(paths, readLines, encoding = "UTF-8", warn = FALSE))
  lines[validUTF8(lines) & lines != "%"]
}

novels %<-% janeaustenr::austen_books()$text
novel %<-% paste(janeaustenr::emma, collapse = " ")
german %<-% fortunes("de", "zitate")
russian %<-% fortunes("ru", "*.u8")
words %<-% readLines("/usr/share/dict/american-english", encoding = "UTF-8")
records %<-% readLines("/usr/share/unicode/UnicodeData.txt")

rows <- 200000L
pick <- function(from, size = rows) sample(from, size, replace = TRUE)
digits <- function(width) sprintf("%0*d", width, pick(10^width) - 1L)
made_up_word <- function(size, extra = character()) {
  syllables <- c(outer(
    c("b", "d", "k", "l", "m", "n", "r", "s", "t", "v"), c("a", "e", "i", "o", "un", "er"), paste0
  ), extra)
  paste0(pick(syllables, size), pick(syllables, size), pick(c(syllables, "", "", ""), size))
}
made_up_name <- function() {
  name <- made_up_word(rows, c("m\u00fc", "r\u00e9", "\u0142a", "\u00f1o", "s\u00f8", "\u010de"))
  paste0(toupper(substr(name, 1L, 1L)), substring(name, 2L))
}
set.seed(1L)
vocabulary <- made_up_word(5000L)

logs %<-% sprintf(
  '10.%d.%d.%d - - [%02d/%s/2026:%02d:%02d:%02d +0000] "%s /%s/%s?id=%s HTTP/1.1" %s %d',
  pick(255), pick(255), pick(255), pick(28), pick(month.abb), pick(23), pick(59), pick(59),
  pick(c("GET", "GET", "GET", "POST")), pick(vocabulary), pick(vocabulary), digits(6),
  pick(c(rep("200", 16), "301", "404", "500", "503")), pick(50000)
)
phones %<-% paste0(
  pick(c("", "", "+1-", "+1 ")), digits(3), pick(c("-", " ", "")), digits(3), pick(c("-", " ")),
  digits(4)
)
people %<-% paste0(
  pick(c("", "", " ")), made_up_name(), ",", pick(c(" ", " ", "  ")), made_up_name(),
  pick(c("", "", "  "))
)
notes %<-% do.call(paste, c(
  lapply(1:6, function(place) pick(vocabulary)),
  list(paste0(pick(vocabulary), pick(c("@example.org", rep("", 9))))),
  lapply(1:5, function(place) pick(vocabulary))
))
html %<-% sprintf("<p>%s <b>%s</b> %s</p>", pick(vocabulary), pick(vocabulary), digits(5))
products %<-% pick(
  sprintf("SKU-%s %s (%d ml)", digits(5), pick(vocabulary), pick(999))[1:2000], 5L * rows
)
few_logs %<-% logs[1:50000]
few_phones %<-% phones[1:20000]

phone <- "^\\s*(\\+\\s*1(-?|\\s+))*[0-9]{3}\\s*-?\\s*[0-9]{3}\\s*-?\\s*[0-9]{4}$"
email <- "[[:alnum:]._-]+@[[:alnum:].-]+\\.[a-z]{2,}"
request <- '^([0-9.]+) [^"]*"([A-Z]+) ([^ ]+) [^"]*" ([0-9]{3})'
tag <- "<\\s*/*\\s*\\w+\\s*>"
