# Times a script without and with oxgrep, and then cleans a small messy table.
# Run by tools/demo.sh.

options(width = 100)

# An ordinary script, with nothing of oxgrep in it.
script <- quote({
  name <- gsub("\\s+", " ", trimws(tolower(names)))
  name <- sub("^(.+), (.+)$", "\\2 \\1", gsub("[^[:alpha:], ]", "", name))
  table(paste0(toupper(substr(name, 1, 1)), nchar(name) %/% 5))
})
set.seed(1)
pick <- function(...) sample(c(...), 200000, replace = TRUE)
names <- paste0(
  pick(" ", ""), pick("M\u00fcller", "SILVA", "o'Neil", state.name), pick(", ", ",  "),
  pick("J\u00f6rg", "ana", "WEI", month.name), " #", pick(1:999)
)
timed <- function() {
  seconds <- system.time(value <- eval(script))[["elapsed"]]
  list(seconds = seconds, value = value)
}

cat("\n## A script on 200,000 names, before and after one added line\n\n")
print(script)
before <- timed()
oxgrep::ox_use()
after <- timed()
stopifnot(identical(before$value, after$value))
cat(sprintf(
  "Before: %.2f s. After oxgrep::ox_use(): %.2f s. The results are identical.\n",
  before$seconds, after$seconds
))

show <- function(title, value) {
  cat("\n## ", title, "\n\n", sep = "")
  print(value)
}

orders <- data.frame(
  customer = c("  ANA   silva ", "M\u00fcller, J\u00f6rg", "chen wei", "Okafor,  Ada", NA),
  phone = c("(202) 555-0143", "202.555.0178", "tel 202 555 0111", "n/a", "2025550199"),
  order = c("3 x tea @ 4.50", "12x coffee @7", "1 X cocoa @ 3.25", "cancelled", "2 x tea @ 4.50"),
  note = c("#gift #rush", "call b4 delivery pls", "refund pls #damaged", "", "late again #rush")
)
show("The table as it came", orders)

customer <- gsub("^ | $", "", gsub("\\s+", " ", orders$customer))
customer <- sub("^(.+), (.+)$", "\\2 \\1", customer)
customer <- gsub("(\\S)(\\S*)", "\\U\\1\\L\\2", customer, perl = TRUE)
digits <- gsub("[^0-9]", "", orders$phone)
phone <- ifelse(grepl("^[0-9]{10}$", digits), sub("(...)(...)(....)", "\\1-\\2-\\3", digits), NA)
show("Names and numbers, by gsub(), sub() and grepl()", data.frame(customer, phone))

show("A row for every tag, by easyGregexpr()", easyGregexpr("#\\w+", orders$note))

items <- ox_capture(
  orders$order, "(?<quantity>\\d+) ?[xX] (?<item>\\w+) @ ?(?<price>[\\d.]+)",
  types = list(quantity = as.integer, price = as.numeric)
)
show("Typed columns, by ox_capture()", items)

note <- ox_replace_many(orders$note, c(b4 = "before", pls = "please"))
topics <- c(complaint = "refund|late|damaged", delivery = "deliver|rush")
topic <- names(topics)[ox_which(note, topics)]
show(
  "The clean table, after ox_replace_many() and ox_which()",
  data.frame(customer, phone, items, topic, note)
)
