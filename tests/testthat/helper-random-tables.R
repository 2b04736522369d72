# Random calls of tidyr's and readr's layers, and how they are judged. A case is a list of a `call`
# and the value that it knows as `data`.

CELL_WORDS <- c(
  "a", "Bc", "NA", "12", "3.5", "T", "x1", "", "caf\u00e9", "\u00c9t\u00e9", "\u00df", "\u6771",
  "\U0001f600", "e\u0301", "\u00b2"
)
CELL_GAPS <- c("-", "-", "-", ", ", " ", "_", "--", ";", ".", "\r\n", "\u00a0", "\u2013")
PERL_SEPARATORS <- c(
  "-", "-", "-", ", ", ",\\s*", "\\s+", "[-_;]", "\\W+", "\\.", "(?<=\\d)(?=\\D)", "\\s(?=\\d)", "",
  "-*", "$", "^", "\\b", "\u00e9", "[\u2013-]", "-|, ", "a\\K-", "(-)", "("
)
PERL_GROUPS <- c(
  "(\\w+)-(\\w+)", "^(.*?)-(.*)$", "(\\d+)(\\D)?", "(a)|(\\d)", "(\\d)?(.)", "(.)(?=(..))",
  "()(.*)", "(?<one>[^-]*)-(?<two>\u00e9|.)", "(\\w+)", "(.)(.)(.)"
)

UNITED_NAMES <- alist(key, "x", "\u00e9", group)
UNITED_COLUMNS <- list(
  list(), alist(x, y), alist(y, id, group), alist(x:share), alist(x), alist(-x, -id)
)

any_item <- function(items) items[[sample.int(length(items), 1L)]]

either <- function(...) any_item(list(...))

# With `parts`, each cell has that many. Half of the columns repeat a few values.
random_cells <- function(rows, parts = NULL) {
  count <- either(rows, rows, 12L, rows %/% 3L)
  words <- CELL_WORDS[seq_len(either(8L, 11L, length(CELL_WORDS)))]
  gaps <- if (is.null(parts)) CELL_GAPS[seq_len(either(10L, length(CELL_GAPS)))] else "-"
  sizes <- if (is.null(parts)) pick(count, 1:4) else rep(parts, count)
  cells <- paste0(pick(count, words), ifelse(chance(count, 0.8), seq_len(count), ""))
  for (part in 2:4) {
    cells <- paste0(cells, ifelse(sizes >= part, paste0(pick(count, gaps), pick(count, words)), ""))
  }
  cells[chance(count, either(0, 0.05))] <- NA
  with_odd_strings(if (count == rows) cells else pick(rows, cells))
}

with_odd_strings <- function(x) {
  mark <- pick(1L, c("UTF-8", "mixed", "latin1", "unknown", "bytes"), c(20, 15, 5, 5, 1))
  if (mark != "UTF-8") x <- remark(x, mark)
  if (chance(1L, 0.03)) x[[pick(1L, seq_along(x))]] <- "\ufeffa-b"
  if (chance(1L, 0.03)) spoil(x) else x
}

random_table <- function(rows, parts = NULL) {
  x <- random_cells(rows, parts)
  x <- switch(pick(1L, 1:5, c(20, 2, 1, 1, 4)),
    x,
    if (all(validEnc(x)) && !"bytes" %in% Encoding(x)) factor(x, unique(x)) else x,
    structure(x, label = "A column"),
    stats::setNames(x, seq_len(rows)),
    # A lazy result.
    suppressWarnings(tryCatch(oxgrep::sub("1", "7", x), error = function(condition) x))
  )
  data <- tibble::tibble(
    id = seq_len(rows), x = x, group = factor(pick(rows, c("p", "q")), c("p", "q", "r")),
    y = random_cells(rows, either(1L, parts)), day = .Date(pick(rows, c(1:3, NA))),
    share = pick(rows, c(0.5, 1e5, NA))
  )
  if (chance(1L, 0.1)) data$nested <- either(as.list(data$id), data[1L], matrix(0, rows, 2L))
  switch(pick(1L, 1:9, c(6, 3, 2, 2, 1, 1, 1, 1, 0.5)),
    data,
    as.data.frame(data),
    `row.names<-`(as.data.frame(data), either(paste0("r", seq_len(rows)), rev(seq_len(rows)))),
    dplyr::grouped_df(data, "group", drop = chance(1L, 0.5)),
    dplyr::grouped_df(structure(data, note = "kept"), either("share", c("day", "group"))),
    dplyr::rowwise(data),
    structure(data, spec = "read", class = c("spec_tbl_df", class(data))),
    structure(as.data.frame(data), note = "kept"),
    structure(data, class = c("mine", class(data)))
  )
}

# Each argument is left out half of the time, and else takes one of the values listed for it.
some_arguments <- function(...) {
  choices <- list(...)
  lapply(choices[chance(length(choices), 0.5)], any_item)
}

random_tidyr_case <- function(name, rows) {
  column <- either(quote(x), quote(x), quote(x), "x", 2, quote(day), quote(!!as.name("y")))
  columns <- either(quote(x), quote(x), "x", quote(c(x, y)), quote(tidyselect::starts_with("y")))
  into <- either(
    c("a", "b"), c("a", "b"), c("a", "b"), c(NA, "b"), c("x", "group"), c("\u00e9", "b"), "a",
    c("a", NA, "c"), c("a", "a")
  )
  delim <- either("-", "-", "-", ", ", "\u00e9", ".", quote(stringr::regex("[-,] ?")))
  flag <- c(TRUE, FALSE)
  parts <- either(NULL, 2L)
  arguments <- switch(name,
    separate = c(column, list(into), some_arguments(
      sep = PERL_SEPARATORS, remove = flag, convert = flag, extra = c("warn", "drop", "merge"),
      fill = c("warn", "left", "right")
    )),
    extract = c(column, list(into), pick(1L, PERL_GROUPS), some_arguments(
      remove = flag, convert = flag
    )),
    separate_rows = c(columns, some_arguments(sep = PERL_SEPARATORS, convert = flag)),
    unite = c(
      any_item(UNITED_NAMES), any_item(UNITED_COLUMNS),
      some_arguments(sep = c("", ": ", "\u00b7"), remove = flag, na.rm = flag)
    ),
    separate_wider_delim = c(
      columns, delim, if (chance(1L, 0.8)) list(names = into), some_arguments(
        names_sep = "_", too_few = c("align_start", "align_end"), too_many = c("drop", "merge"),
        cols_remove = flag, names_repair = c("check_unique", "unique", "minimal")
      )
    ),
    separate_wider_regex = c(columns, either(
      list(c(a = "[^-]*", "-", b = "(?s:.*)")), list(c(a = "\\w+", "\\W+", b = "\\w+")),
      list(c("\\D*", x = "\\d*", b = ".*")), list(c(a = "(.)", b = ".*"))
    ), some_arguments(names_sep = "", too_few = "align_start", cols_remove = flag)),
    separate_longer_delim = c(columns, delim)
  )
  list(call = as.call(c(as.name(name), quote(data), arguments)), data = random_table(rows, parts))
}

random_readr_case <- function(name, rows) {
  digits <- function(most) substr(sprintf("%.0f", stats::runif(rows) * 1e22), 1, pick(rows, most))
  x <- if (chance(1L, 0.3)) {
    signs <- c(0:9, 0:9, ".", ",", "-", "+", "e", "E", " ", "\t", "'", "$", "\u20ac")
    do.call(paste0, replicate(6L, pick(rows, c(signs, "", "")), simplify = FALSE))
  } else {
    paste0(
      pick(rows, c("", "", "$", "-", " ", "caf\u00e9 ", "(")), digits(either(1:4, 1:9, 0:18)),
      pick(rows, c("", ",", ",", ".", ".", " ")), digits(either(0:3, 0:20)),
      pick(rows, c("", "", "%", " kg", "e", ".5", "\t", either("", "e-7")))
    )
  }
  x[chance(rows, 0.02)] <- either(NA, "", "NA", " -99", "\u20131", "none")
  if (chance(1L, 0.4)) x <- pick(rows, x[1:40])
  if (chance(1L, 0.1)) names(x) <- seq_len(rows)
  arguments <- some_arguments(
    na = list(character(), c("", "-99"), c("none", "\u20131"), NA_character_),
    trim_ws = c(TRUE, FALSE),
    locale = alist(
      readr::locale(decimal_mark = ","), readr::locale(grouping_mark = " "),
      readr::locale(grouping_mark = "'"), readr::default_locale()
    )
  )
  list(call = as.call(c(as.name(name), quote(data), arguments)), data = with_odd_strings(x))
}

# The value, its marks, and each condition's text, classes and call.
outcome_in_full <- function(call, env) {
  said <- list()
  note <- function(condition) {
    parts <- list(conditionMessage(condition), class(condition), conditionCall(condition))
    said[[length(said) + 1L]] <<- parts
    tryInvokeRestart(if (inherits(condition, "message")) "muffleMessage" else "muffleWarning")
  }
  value <- tryCatch(
    withCallingHandlers(eval(call, env), warning = note, message = note, error = note),
    error = function(condition) NULL
  )
  list(value = value, marks = marks_of(unclass(value)), said = said)
}

# Whether the layer of `package` `is_same` as the original, and `is_native`: no rule handed the call
# or any row over. `has_failed` says whether the original did.
judge_case <- function(case, package) {
  among <- function(functions) list2env(c(functions, list(data = case$data)), parent = globalenv())
  ours <- oxgrep:::layer_functions(package)
  # Ours goes first, while a lazy column still is.
  handed_over <- count_hand_overs(found <- outcome_in_full(case$call, among(ours)))
  expected <- outcome_in_full(case$call, among(mget(names(ours), asNamespace(package))))
  is_same <- identical(found, expected, num.eq = FALSE)
  c(is_same = is_same, is_native = !handed_over, has_failed = is.null(expected$value))
}

# A matrix with judge_case()'s columns, whose rows are named by call.
judge_random_cases <- function(name, seeds, rows) {
  package <- if (name == "parse_number") "readr" else "tidyr"
  make <- if (package == "readr") random_readr_case else random_tidyr_case
  do.call(rbind, lapply(seeds, function(seed) {
    case <- withr::with_seed(seed, make(name, pick(1L, rows)))
    label <- sprintf("seed %d: %s", seed, deparse1(case$call))
    matrix(judge_case(case, package), 1L, dimnames = list(label, c("same", "native", "failed")))
  }))
}
