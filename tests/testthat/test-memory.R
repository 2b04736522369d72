skip_on_cran()

test_that("running out of memory is an error, after which the next call works", {
  skip_unless_linux()
  outcomes <- in_fresh_r(memory_gb = 0.375, {
    many <- quote(rep(c("a", "b"), 1.2e7))
    long <- quote(strrep("ab", 3e7))
    accented <- quote(iconv(strrep("\u00e9", 1e3), "UTF-8", "latin1") |> strrep(9e4))
    codes <- quote(structure(rep(1:2, 2e7), levels = c("a", "b"), class = "factor"))
    calls <- list(
      bquote(grepl("a", .(many))), bquote(grep("a", .(many), value = TRUE)),
      bquote(gsub("a", "c", .(many))), bquote(regexpr("a", .(codes))),
      bquote(strsplit(.(many), c("a", "b"))), bquote(strsplit(.(long), "")),
      bquote(gregexpr("a", .(long))), bquote(gsub("a", "123456789", .(long))),
      bquote(regexec("([ab]*)(b|ab)?.", .(long))), bquote(gsub("a", "b", .(accented))),
      bquote(ox_count(.(many), "a")), bquote(ox_matches(.(long), "(a)")),
      bquote(ox_split(.(long), "a")), bquote(ox_replace(.(many), "a", .(many))),
      bquote(ox_escape(strrep(".", 1e8))), bquote(easyGregexpr("a", .(long)))
    )
    vapply(calls, function(call) {
      said <- tryCatch(class(eval(call))[1], error = conditionMessage)
      gc()
      paste(said, gsub("a+", "b", "caa"))
    }, "")
  })
  # How much R itself takes differs between builds, so a few of the calls may fit.
  expect_match(outcomes, "(cannot allocate|memory|^logical|^integer|^character|^list).* cb$")
  expect_gte(sum(base::grepl("cannot allocate|memory", outcomes)), 12L)
})

test_that("no two elements of a list are one object", {
  columns <- list(rep("a b", 300), paste("a b", 1:300), factor(rep(c("a b", "c", NA), 100)))
  for (x in columns) {
    text <- as.character(x)
    lists <- list(
      strsplit(text, " "), gregexpr("a", x), regexec("(a) (b)", x), gregexec("(a)", x, perl = TRUE),
      regmatches(text, gregexpr("a", text)), regmatches(text, regexpr("a", text), invert = TRUE),
      ox_split(x, " "), ox_extract_all(x, "a"), lapply(gregexpr("a", x), attr, "match.length")
    )
    for (answer in lists) expect_false(shares_elements(answer))
  }
})

test_that("an ALTREP vector that gives only one element at a time can be searched", {
  folder <- withr::local_tempdir()
  file.copy(test_path("fixtures", "one_at_a_time.c"), folder)
  withr::local_dir(folder)
  command <- c("CMD", "SHLIB", "one_at_a_time.c")
  status <- system2(file.path(R.home("bin"), "R"), command, stdout = FALSE, stderr = FALSE)
  skip_if(status != 0L, "there is no C compiler")
  library <- dyn.load(paste0("./one_at_a_time", .Platform$dynlib.ext))
  plain <- paste("caf\u00e9", 1:2000)
  x <- .Call(getNativeSymbolInfo("one_at_a_time", library), plain)
  pattern <- .Call(getNativeSymbolInfo("one_at_a_time", library), "1+")
  calls <- alist(
    grepl(pattern, x), grep(pattern, x, value = TRUE), gsub(pattern, pattern, x),
    strsplit(x, pattern), regmatches(x, regexpr(pattern, x)), regexec("(1)", x),
    `regmatches<-`(x, gregexpr("1", x), value = lapply(1:2000, as.character))
  )
  expect_as_base(calls, native = TRUE, engines = "auto")
  expect_identical(ox_count(x, pattern), ox_count(plain, "1+"))
})

test_that("garbage does not crowd out a result under a limit on R's memory", {
  skip_on_cran()
  result <- in_fresh_r(env = c(R_MAX_VSIZE = "100Mb"), {
    x <- paste("one two", seq_len(100000))
    live <- raw(50e6)
    calls <- alist(
      strsplit(x, " "), gregexpr("o", x), regmatches(x, gregexpr("[a-z]+", x)),
      nchar(gsub("one", strrep("long", 25), x))
    )
    vapply(rep(calls, 3), function(call) {
      gc()
      garbage <- raw(30e6)
      rm(garbage)
      length(eval(call))
    }, 0L)
  })
  expect_identical(result, rep(100000L, 12))
})
