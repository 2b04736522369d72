# An encoding's name means what it does to iconv(). So R lists its characters, once in a session,
# and Rust's threads work from that list.

encodings_seen <- new.env()

check_encoding <- function(encoding, count, name) {
  if (!is_names(encoding) || !length(encoding) %in% c(1L, count)) {
    abort("argument", paste0(
      "`encoding` must be a name such as \"UTF-8\" or \"windows-1252\", or one for each of `",
      name, "`."
    ))
  }
}

# With just its name, Rust looks it up itself. That is for the forms of Unicode, which are too large
# to list, and for latin1, which R reads as windows-1252 with no invalid bytes.
describe_encoding <- function(name) {
  if (name %in% c("UTF-8", "latin1")) return(list(name = name))
  if (is.null(encodings_seen[[name]])) {
    is_listed <- isTRUE(tryCatch(can_be_listed(name), error = give_up))
    encodings_seen[[name]] <- c(list(name = name), if (is_listed) list_characters(name))
  }
  encodings_seen[[name]]
}

# Whether its line ends are ASCII's, and each other letter has up to three bytes that start above
# 127. An encoding that shifts between scripts has no such letters.
can_be_listed <- function(name) {
  samples <- c("\u00e9", "\u0436", "\u65e5", "\ud55c", "\U0001f600")
  fits <- function(sample) {
    bytes <- iconv(sample, "UTF-8", name, toRaw = TRUE)
    # Some systems write a look-alike for a letter that the encoding lacks.
    is_lacking <- is.null(bytes[[1L]]) || !identical(iconv(bytes, name, "UTF-8"), sample)
    is_lacking || length(bytes[[1L]]) <= 3L && bytes[[1L]][[1L]] > as.raw(127L)
  }
  identical(iconv("\r\n", "UTF-8", name, toRaw = TRUE), list(as.raw(c(13L, 10L)))) &&
    all(vapply(samples, fits, NA))
}

# The `bytes` and `characters` to `read`, and those to `write`.
list_characters <- function(name) {
  byte <- function(values) rawToChar(as.raw(values), multiple = TRUE)
  join <- function(starts, ends) paste0(rep(starts, each = length(ends)), ends, recycle0 = TRUE)
  decode <- function(bytes) {
    # The line end makes iconv() give up a letter that it holds back in case an accent follows.
    text <- iconv(paste0(bytes, "\n", recycle0 = TRUE), name, "UTF-8")
    is_one <- !is.na(text) & nchar(text, allowNA = TRUE) %in% 2L & endsWith(text, "\n")
    list(bytes = bytes[is_one], characters = substr(text[is_one], 1L, 1L))
  }
  singles <- decode(byte(1:255))
  leads <- setdiff(byte(128:255), singles$bytes)
  is_accent <- vapply(singles$characters, utf8ToInt, 0L) %in% c(0x300:0x36f, 0x5b0:0x5c7)
  pairs <- decode(c(join(leads, byte(32:255)), join(singles$bytes, singles$bytes[is_accent])))
  # Only EUC-JP and its kin have three bytes.
  has_triples <- length(pairs$bytes) > 0L && byte(0x8f) %in% leads
  triples <- decode(join(join(byte(0x8f)[has_triples], byte(0xa1:0xfe)), byte(0xa1:0xfe)))
  read <- Map(c, singles, pairs, triples)
  characters <- unique(c(byte(1:127), read$characters))
  bytes <- iconv(characters, "UTF-8", name)
  is_written <- !is.na(bytes)
  list(read = read, write = list(bytes = bytes[is_written], characters = characters[is_written]))
}

abort_encoding <- function(name) {
  abort("argument", paste0(
    "`encoding` is \"", visible(name), "\", which is unknown or cannot be read a block at a time. ",
    "If iconvlist() has it, search file(path, encoding = \"", visible(name), "\")."
  ))
}
