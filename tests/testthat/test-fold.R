test_that("case, accents, ligatures and full-width forms are folded", {
  keys <- c(
    "aero strasse 12" = "\u00c6r\u00f8 Stra\u00dfe \uff11\uff12", jose = "JOSE\u0301",
    lodz = "\u0141\u00d3D\u0179", "istanbul yildiz" = "\u0130stanbul Y\u0131ld\u0131z",
    "oeuf fin" = "\u0152uf \ufb01n", "nguyen dang" = "Nguy\u1ec5n \u0110\u1eb7ng",
    thordur = "\u00de\u00f3r\u00f0ur", ab = "\uff21\uff42", "o'neil-2 " = "O'Neil-2 "
  )
  expect_identical(ox_fold(unname(keys)), names(keys))
  expect_identical(ox_fold("\u039f\u0394\u039f\u03a3"), ox_fold("\u03bf\u03b4\u03cc\u03c2"))
})

test_that("marks that spell something stay, however they are stored", {
  kept <- c("\u304c", "\u0939\u093f\u0902\u0926\u0940", "\u0439", "\ud55c", "\u2260", "\u4e2d")
  expect_identical(ox_fold(kept), kept)
  expect_identical(ox_fold(c("\u304b\u3099", "\u0418\u0306")), kept[c(1, 3)])
})

test_that("the letters of European languages fold as ICU folds them", {
  skip_if_not_installed("stringi")
  letters <- intToUtf8(setdiff(c(0xc0:0x17f, 0x1ea0:0x1ef9), c(0xd7, 0xf7, 0x149)), TRUE)
  keys <- stringi::stri_trans_general(letters, "Latin-ASCII; Lower")
  expect_identical(ox_fold(letters), keys)
  expect_identical(ox_fold(stringi::stri_trans_nfd(letters)), keys)
})

test_that("any text is taken, as by the other verbs", {
  expect_identical(ox_fold(c(a = "B", b = NA, c = "")), c(a = "b", b = NA, c = ""))
  expect_identical(ox_fold(factor(c("B", "B"))), c("b", "b"))
  expect_identical(ox_fold(NULL), character())
  expect_identical(ox_fold(iconv("\u00c9t\u00e9", "UTF-8", "latin1")), "ete")
  expect_warning(key <- ox_fold(marked_utf8(0x41, 0xe9)), class = "oxgrep_encoding_warning")
  expect_identical(charToRaw(key), as.raw(c(0x61, 0xe9)))
  expect_error(ox_fold(1), "`x`", class = "oxgrep_argument_error")
  expect_identical(ox_fold(paste0("\u00c9", 1:30000)), paste0("e", 1:30000))
})
