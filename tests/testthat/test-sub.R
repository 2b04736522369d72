test_against_base("sub", replacement = "<\\1|\\2>")
test_against_base("gsub", replacement = "<\\1|\\2>")

test_that("replacement text is read as base R reads it", {
  replacements <- c(
    "", "\\0", "\\2\\1", "\\3", "\\9", "\\10", "\\\\1", "\\", "a\\", "\\n", "&", "$1", "%s", NA,
    "\\U\\1\\L\\2", "\\U\\1\\E\\2", "\\Ux\\1", "\\u\\1", "\u00e9\\1", "\\\u00e9",
    as_latin1("\u00e9")
  )
  expect_as_base(cross_calls(
    c("sub", "gsub"), c("(\\w)(\\S+)", "(a)|(t)", "a"), replacements, SUBJECTS[c(1, 2, 6)],
    flags = MODES
  ), engines = "auto")
})

test_that("case conversion maps one character to one", {
  x <- c("stra\u00dfe \u00ff", "\u039f\u0394\u039f\u03a3", "\u0130stanbul \u01c5", "\u0436\u0416")
  expect_as_base(cross_calls(
    "gsub", "(.)", c("\\U\\1", "\\L\\1"), list(x, as_latin1(x[1])),
    perl = TRUE, useBytes = c(FALSE, TRUE)
  ))
})

test_that("a tenth group affects the others as in this version of R", {
  patterns <- c(strrep("(.)", 10), paste0(strrep("(.)", 9), "(z)?"))
  expect_as_base(cross_calls("sub", patterns, "\\9\\1", "abcdefghijk", flags = DIALECTS))
})

test_that("a character vector keeps its attributes, and others lose them", {
  subjects <- list(
    c(one = "a", two = "b"), matrix(c("a", "b", NA, "aa"), 2, dimnames = list(1:2, NULL)),
    structure("a", class = "label", unit = "kg"), noquote("a"), I(c("a", "b")), c(one = 1),
    factor(c(one = "a", two = "a")), structure(character(), extra = 1), list(one = "a")
  )
  expect_as_base(cross_calls(c("sub", "gsub"), c("a", "z", NA), "b", subjects, flags = MODES))
})

test_that("a match replaced by itself is a new string, with a new mark", {
  expect_as_base(cross_calls(c("sub", "gsub"), "a", "a", SUBJECTS, flags = MODES))
})

test_that("an odd replacement is coerced or refused as in base R", {
  replacements <- list(1.5, TRUE, NA, NULL, character(), c("x", "y"), factor("f"), list("l"), sum)
  expect_as_base(cross_calls(c("sub", "gsub"), "a", replacements, list(c("a", "b")), flags = MODES))
  expect_as_base(cross_calls("gsub", "a", INVALID_SUBJECTS[2:4], "a", flags = MODES))
})

test_that("a result that spells NA is not missing", {
  expect_identical(gsub("x", "", c("NxA", "NA", NA)), c("NA", "NA", NA))
})

test_that("the input is never changed in place", {
  x <- c(one = "a", two = "b")
  changed <- gsub("a", "z", x)
  unchanged <- gsub("q", "z", x)
  unchanged[2] <- "y"
  expect_identical(changed, c(one = "z", two = "b"))
  expect_identical(x, c(one = "a", two = "b"))
})
