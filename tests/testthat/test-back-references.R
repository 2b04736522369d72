# Every string of up to `size` of the `characters`.
all_strings <- function(characters, size) {
  unlist(lapply(seq_len(size), function(n) do.call(paste0, expand.grid(rep(list(characters), n)))))
}

test_that("a doubled word in the default dialect is found in Rust", {
  patterns <- c(
    "\\b(\\w+) \\1\\b", "\\b(\\w+)\\s+\\1\\b", "(\\b\\w+\\b) \\1", "(\\w+) \\1",
    "\\<([[:alpha:]]+)\\W+\\1\\>", "^(\\w+) \\1$"
  )
  short <- all_strings(c("a", "b", " "), 6)
  subjects <- list(short, chartr("b", "\u00e9", short))
  calls <- c(
    cross_calls(c("grepl", "regexpr"), patterns, subjects),
    cross_calls("gsub", patterns, "<\\1>", subjects)
  )
  expect_as_base(calls, native = TRUE)
})

test_that("back-references that TRE gets wrong keep its answers", {
  patterns <- c("(.+)\\1", "(.).*\\1", "(\\w+)\\s+\\1", "(\\w+?) \\1", "(a)?b\\1", "(\\S+) \\1\\b")
  subjects <- list(all_strings(c("a", "b", " ", "-"), 5))
  expect_as_base(cross_calls("gsub", patterns, "<\\1>", subjects), engines = "auto")
})
