# A little of everything, for tools/valgrind.sh. Answers are the tests' business, not this file's.

library(oxgrep, warn.conflicts = FALSE)
for (helper in Sys.glob("tests/testthat/helper-*.R")) source(helper)

run <- function(calls) invisible(lapply(calls, outcome_of, globalenv()))

set.seed(1)
dirty <- c(SUBJECTS$utf8, SUBJECTS$latin1, "a\xff b", "\xe2\x82")
for (engine in all_engines()) {
  with_engine(engine, {
    run(calls_of_all(c("(\\w+) (\\w+)", "[,;]", "\u00e9"), SUBJECTS[c("ascii", "utf8", "bytes")]))
    run(random_calls(150))
    for (pattern in c("(?<word>\\w+)\\b", "(?<=a)(.)\\1?", "at", "x*")) {
      suppressWarnings(answers_of_verbs(dirty, pattern))
    }
  })
}

options(oxgrep.threads = 2)
rows <- paste(SUBJECTS$utf8, 1:25000)
run(alist(
  grepl("[0-9]9$", rows), gsub("([a-z]+) ", "\\U\\1", rows, perl = TRUE), strsplit(rows, " +"),
  easyGregexpr("\\d+", rep(SUBJECTS$utf8, 400)), ox_which(rows, c("cat", "\\d{5}")),
  ox_replace_many(rows, c(cat = "dog", a = "b")), ox_escape(dirty),
  ox_count(dirty, ox_any(paste0("w", 1:500), fixed = TRUE, whole_word = TRUE)),
  format(ox_view(dirty, "(a)t")), format(ox_explain("^a|[A-z]+$"))
))

# Lazy results: read in place, made at once, and left unread.
run(alist(
  unique(trimws(sub("1", " ", gsub("a", "", rows)))), grep("9", gsub("a", "", rows), value = TRUE),
  regmatches(lazy <- gsub("a", "", rows), regexpr("[0-9]+", lazy)),
  length(ox_replace(rows, "a", "")), serialize(sub("a", "", c(rows, "\xff")), NULL)
))

# The layers, files, and the verbs for names.
suppressMessages(ox_use())
file <- tempfile(fileext = ".gz")
local({
  connection <- gzfile(file, "w")
  writeLines(c(rows[1:3000], dirty), connection)
  close(connection)
})
run(alist(
  unique(toupper(substr(paste(rep(gsub("a", "", rows[1:2000]), 3), 1:2), 2, 9))),
  head(chartr("a", "b", rows)), strsplit(rows[1:500], c("a", "", " +")),
  adist(c(rows[1:50], NA), "cat", counts = TRUE), ox_fold(rows), ox_nearest(dirty, rows[1:2000]),
  ox_detect(dirty, "cafe", ignore_accents = TRUE), ox_file_matches(file, "\\d+", record = "1$"),
  ox_file_replace(file, "a", toupper, tempfile())
))
if (suppressMessages(require(stringr) && require(tidyr) && require(readr))) {
  few <- rows[1:3000]
  run(alist(
    str_to_title(str_squish(str_replace_all(c(few, dirty), "\\d", " "))), str_match(few, "(a)(t)?"),
    separate(data.frame(few), few, c("a", "b"), extra = "merge", fill = "right"), parse_number(few)
  ))
}

# Ways of leaving a call early, which must free what it holds.
run(alist(
  ox_detect("a", "("), ox_replace(rows, "a", function(matches) stop("no")),
  ox_replace("a", "a", "\\9"), grepl("((a{255}){255}){255}", "a"), grepl("a", c(rows, "\xff")),
  ox_detect(paste0(strrep("a", 40), "!"), "^(a+)+\\1$"),
  oxgrep:::force_panic("main"), oxgrep:::force_panic("worker")
))
slow <- slow_rows(5000, 200)
invisible(seconds_to_interrupt(quote(gsub(SLOW_PATTERN, "", slow, perl = TRUE)), after = 2))

options(oxgrep.cache_size = 4)
run(cross_calls("grepl", paste0("a+", 1:50), "a1"))
ox_cache_clear()
