#' A key that ignores case and accents
#'
#' Gives names that are spelt in different ways one spelling, to join, group or count them by. It is
#' what the verbs and [ox_nearest()] compare under `ignore_case` and `ignore_accents` together.
#'
#' @details
#' * Letters become lower case, by Unicode's rules and in any locale. The German sharp s is `ss`,
#'   both Turkish forms of I are `i`, and the Greek final sigma is a plain one.
#' * Accents go, whether they are part of their letter or follow it. So do strokes and hooks, as in
#'   the Polish l and the Danish o.
#' * Ligatures are spelt out: `ae`, `oe`, `ij`, `fi`. The Icelandic thorn is `th`.
#' * Full-width letters and digits become plain ones.
#'
#' Nothing is transliterated, and spaces and punctuation stay; [ox_squish()] tidies the spaces.
#' Marks that spell another letter or a vowel stay too, as in kana, Devanagari and the Cyrillic
#' short i. They come out in Unicode's composed form, however they were stored.
#'
#' @inheritParams ox_detect
#' @return A character vector as long as `x`, with its names. `NA` gives `NA`. Invalid bytes pass
#'   through, with a warning.
#' @seealso [ox_nearest()] for names that are also misspelt.
#' @examples
#' ox_fold("\u00c6r\u00f8 Stra\u00dfe \uff11\uff12")
#'
#' towns <- c("\u0141\u00f3d\u017a", "S\u00e3o Paulo")
#' towns[match(ox_fold(c("SAO PAULO", "Lodz")), ox_fold(towns))]
#' @export
ox_fold <- function(x) settle(.Call(wrap__fold, as_text(x)))
