bracketed <- function(x, pattern, ...) {
  lines <- format(ox_view(x, pattern, ...), style = "brackets")
  base::sub("^ *[0-9]+ [|] ", "", lines[-length(lines)])
}

test_that("matches, NA, unmatched elements and names are shown", {
  view <- ox_view(c(one = "a1b22", two = NA, three = "NA", four = ""), "\\d+")
  expect_identical(format(view, style = "brackets"), c(
    "1 one   | \"a[1]b[22]\"",
    "2 two   | NA",
    "3 three | \"NA\" (no match)",
    "4 four  | \"\" (no match)",
    "2 matches in 1 of 4 elements (1 NA)."
  ))
  expect_identical(view$spans$start, c(2L, 4L))
  expect_output(expect_invisible(print(view)), "2 matches")
})

test_that("groups nest, and carry their names", {
  expect_identical(bracketed("xab1", "((a)(?<bee>b))(c)?(\\d)"), "\"x[{1:{2:a}{bee:b}}{5:1}]\"")
  expect_identical(bracketed("ab", "(x?)a(y?)"), "\"[{1:}a{2:}]b\"")
})

test_that("groups in look-arounds lie outside their match", {
  expect_identical(bracketed("abc", "(?<=(a))b(?=(c))"), "\"{1:a}[b]{2:c}\"")
  expect_identical(bracketed("aaa", "a(?=(a))"), "\"[a]{1:[a]}{1:a}\"")
})

test_that("empty matches are shown", {
  expect_identical(bracketed(c("ab", ""), "^|$"), c("\"[]ab[]\"", "\"[]\""))
  expect_match(format(ox_view("ab", "^"), style = "colour")[1], "\033[30;103m|\033", fixed = TRUE)
})

test_that("factors, empty input, NA patterns and a pattern for each element work", {
  expect_identical(bracketed(factor(c("ab", "ab")), c("a", "b")), c("\"[a]b\"", "\"a[b]\""))
  expect_identical(format(ox_view(character(), "a"), "brackets"), "0 matches in 0 of 0 elements.")
  expect_identical(ox_view(c("a", "b"), c("a", NA))$counts[["missing"]], 1L)
  expect_identical(bracketed("a.b", ox_pattern(".", fixed = TRUE)), "\"a[.]b\"")
})

test_that("`n` and `show` choose the elements, and the counts cover them all", {
  x <- c(rep("a", 30), NA, "b1")
  expect_identical(ox_view(x, "\\d")$element, 1:20)
  expect_identical(ox_view(x, "\\d", n = Inf)$element, 1:32)
  expect_identical(ox_view(x, "\\d", show = "matched")$element, 32L)
  expect_identical(ox_view(x, "a", show = "unmatched")$element, 32L)
  expect_identical(bracketed(c("a", "ab"), c("x", "b"), show = "matched"), "\"a[b]\"")
  expect_identical(
    format(ox_view(x, "a", n = 0), style = "brackets"),
    "30 matches in 30 of 32 elements (1 NA); raise `n` to see 32 more."
  )
})

test_that("a long string is cut down to its matches", {
  line <- bracketed(paste0(strrep("x", 5000), "42", strrep("y", 5000)), "\\d+")
  expect_match(line, "^\"x+<[.]+[0-9]+ more[.]+>x+\\[42\\]y+<[.]+[0-9]+ more[.]+>y+\"$")
  expect_lt(nchar(line), 200)
  expect_match(bracketed(strrep("a", 1000), "a"), "(and 600 more matches)", fixed = TRUE)
})

test_that("invisible characters and invalid bytes do not shift the highlights", {
  expect_identical(bracketed("\t\u00a0\u00e9x", "x"), "\"<\\t><U+00A0>\u00e9[x]\"")
  dirty <- "a\xff\xe2\x82b"
  Encoding(dirty) <- "UTF-8"
  expect_warning(line <- bracketed(dirty, "b"))
  expect_identical(line, "\"a<0xFF><0xE2><0x82>[b]\"")
})

test_that("colours tell neighbouring matches and groups apart", {
  lines <- format(ox_view("aab", "a(b)?"), style = "colour")
  expect_match(lines[1], "103ma\033[39;49m\033[30;43ma\033[39;49m\033[30;106mb", fixed = TRUE)
  expect_match(lines[2], "106mgroup 1", fixed = TRUE)
})

test_that("text and names never act as terminal escapes, HTML or Markdown", {
  text <- "\033[2J</pre><script>&amp;`*_$\n\n# x"
  view <- ox_view(structure(text, names = text), "scr")
  expect_no_match(format(view, style = "colour"), "\033[2J", fixed = TRUE)
  html <- paste(format(view, style = "html"), collapse = "\n")
  expect_match(html, "&lt;/pre&gt;&lt;<span role=.mark[^>]*>scr</span>ipt&gt;&amp;amp;")
  expect_no_match(base::gsub("</?(pre|span|u)[^>]*>", "", html), "[<>`*_$\033]|\n\n")
})

test_that("options and NO_COLOR decide on colour", {
  skip_if_not_installed("withr")
  has_colour <- function(...) {
    withr::local_options(utils::modifyList(
      list(cli.num_colors = NULL, crayon.enabled = NULL), list(...)
    ))
    any(base::grepl("\033", format(ox_view("a", "a")), fixed = TRUE))
  }
  expect_true(has_colour(cli.num_colors = 256))
  expect_false(has_colour(cli.num_colors = 1, crayon.enabled = TRUE))
  expect_true(has_colour(crayon.enabled = TRUE))
  expect_false(has_colour(crayon.enabled = FALSE))
  expect_no_match(utils::capture.output(print(has_colour())), "TRUE")
  withr::local_envvar(NO_COLOR = "1")
  expect_false(has_colour())
})

test_that("knitr gets HTML only for HTML output", {
  skip_if_not_installed("knitr")
  knit_for <- function(target) {
    knitr::opts_knit$set(rmarkdown.pandoc.to = target)
    on.exit(knitr::opts_knit$set(rmarkdown.pandoc.to = NULL))
    knitr::knit(text = c("```{r, echo = FALSE}", "ox_view('a<b', '<')", "```"), quiet = TRUE)
  }
  expect_match(knit_for("html"), "\n<pre class=\"ox-view\".*a<span[^>]*>&lt;</span>b")
  for (target in c("latex", "docx", "gfm")) {
    expect_match(knit_for(target), "## 1 | \"a[<]b\"", fixed = TRUE)
  }
})

test_that("a string is drawn alike among others and alone", {
  x <- c("ab", "", NA, paste0("a", strrep("-", 900), "ab"), "b\ta", strrep("a", 500), "b")
  for (pattern in c("(a)(b*)", "(?=(.b))|$")) {
    for (style in c("brackets", "colour")) {
      drawn <- function(x) substring(format(ox_view(x, pattern), style = style)[seq_along(x)], 6L)
      expect_identical(drawn(x), unlist(lapply(x, drawn)))
    }
  }
})

test_that("bad arguments are named", {
  for (n in list(-1, NA, 1.5, "3", 1:2)) {
    expect_error(ox_view("a", "a", n = n), "`n`", class = "oxgrep_argument_error")
  }
  expect_error(ox_view("a", "a", show = "some"), "`show`", class = "oxgrep_argument_error")
  expect_error(format(ox_view("a", "a"), style = NA), "`style`", class = "oxgrep_argument_error")
  expect_error(ox_view("a", "("), class = "oxgrep_pattern_error")
})
