# Rust calls this to learn what a function does with each character: see text/learnt.rs. NULL if the
# function has something to say.
ask_about_characters <- function(name, probes) {
  in_title <- function(type) {
    rules <- stringi::stri_opts_brkiter(type = type, locale = "en")
    stringi::stri_trans_totitle(probes, opts_brkiter = rules)
  }
  if_silent(switch(name,
    tolower = tolower(probes),
    toupper = toupper(probes),
    stri_trans_tolower = stringi::stri_trans_tolower(probes, "en"),
    stri_trans_toupper = stringi::stri_trans_toupper(probes, "en"),
    stri_width = as.character(stringi::stri_width(probes)),
    title = in_title("word"),
    sentence = in_title("sentence")
  ))
}
