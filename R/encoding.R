# Rust calls this when the locale has changed.
locale_facts <- function() unlist(l10n_info()[c("UTF-8", "MBCS")])

# Rust learns the locale's classes and case from these answers. NULL if base R objects.
ask_about_locale <- function(pattern, replacement, text, ignore.case, perl) {
  tryCatch(
    base::gsub(pattern, replacement, text, ignore.case, perl),
    warning = give_up, error = give_up
  )
}

# Gives unmarked text the meaning that the locale gives it. Text that has none there is left to be
# read as UTF-8. Rust calls this for the verbs, in any locale but C and the UTF-8 ones.
mark_native_text <- function(x) {
  unmarked <- which(Encoding(x) == "unknown")
  converted <- iconv(x[unmarked], "", "UTF-8")
  x[unmarked[!is.na(converted)]] <- converted[!is.na(converted)]
  x
}

# Valid text as the verbs read it, marked so that it means the same in any locale.
as_utf8 <- function(x) {
  if (!l10n_info()[["UTF-8"]]) x <- mark_native_text(x)
  is_latin1 <- Encoding(x) == "latin1"
  x[is_latin1] <- enc2utf8(x[is_latin1])
  if (length(x)) Encoding(x) <- "UTF-8"
  x
}
