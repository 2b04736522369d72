skip_if_not(is_compared("tidyr"))
skip_if_not_installed("dplyr")

CELLS <- c(
  "a-b-c", "a", "", NA, "-", "NA", "caf\u00e9-na\u00efve", "x--y", "1-2.5",
  iconv("\u00e9-\u00e8", "UTF-8", "latin1"), sprintf("k%d-v%d", 1:1500, 1500:1)
)
TABLE <- tibble::tibble(id = seq_along(CELLS), x = CELLS, y = "p-q", group = id %% 3L)

# Each call does what it does in tidyr, and `rule` is the only one that hands it over.
expect_as_tidyr <- function(calls, data = TABLE, rule = character()) {
  for (call in calls) {
    ox_cache_clear()
    expect_true(judge_case(list(call = call, data = data), "tidyr")[["is_same"]], deparse1(call))
    counts <- ox_cache_info()$handed_over
    expect_identical(counts$rule[counts$calls > 0], rule, label = deparse1(call))
  }
}

ONE_OF_EACH <- alist(
  separate(data, x, c("a", "b")),
  extract(data, x, c("a", NA), "(\\w+)-(\\d)?", remove = FALSE),
  separate_rows(data, x, sep = "-"),
  unite(data, key, id, y),
  separate_wider_delim(data, x, "-", names = c("a", NA), too_few = "align_end", too_many = "drop"),
  separate_wider_regex(data, y, c(a = "\\w", "-", b = ".*")),
  separate_longer_delim(data, x, "-")
)

test_that("Rust answers for the usual kinds of table, with tidyr's classes, groups and row names", {
  expect_as_tidyr(ONE_OF_EACH)
  expect_as_tidyr(ONE_OF_EACH, data.frame(TABLE, row.names = paste0("r", TABLE$id)))
  expect_as_tidyr(ONE_OF_EACH, dplyr::group_by(TABLE, group, y))
  expect_as_tidyr(ONE_OF_EACH, TABLE[rep(1:12, 100), ])
})

test_that("columns are chosen by tidy selection and with {{ }}", {
  expect_as_tidyr(alist(
    separate(data, -2, c("a", "b")), separate(data, !!as.name("y"), c("a", "b")),
    (function(column) separate(data, {{ column }}, c("a", "b")))(y),
    (function(new, ...) unite(data, {{ new }}, ...))(key, id, tidyselect::starts_with("g")),
    separate_rows(data, tidyselect::all_of("y")),
    separate_wider_delim(data, y:y, "-", names_sep = "_")
  ))
})

test_that("a cell of one piece is repeated beside a cell of several", {
  data <- data.frame(x = rep(c("a-b", "c", NA), 400), y = rep(c("1", "2-3-4", "5-6"), 400))
  expect_as_tidyr(alist(separate_rows(data, x, y), separate_longer_delim(data, x:y, "-")), data)
})

test_that("small tables, other classes, rare options and errors go to tidyr", {
  expect_as_tidyr(ONE_OF_EACH, TABLE[1:20, ], "small_table")
  expect_as_tidyr(ONE_OF_EACH, structure(TABLE, class = c("mine", class(TABLE))), "table_class")
  expect_as_tidyr(rule = "arguments", alist(
    separate(data, x, c("a", "b"), 2), separate(data, nothing, "a"), separate(data, x),
    separate(data, x, "a", unused = 1), extract(data, x, c("a", "a"), "(.)(.)"),
    separate_rows(data, x, y), unite(data, key, new = x),
    separate_wider_delim(data, x, "-", names = c("a", "b")),
    separate_wider_delim(data, y, "-", names = c("id", "b"), names_repair = "unique")
  ))
})

test_that("a small table reaches tidyr through pipes, lapply() and `...`", {
  expect_as_tidyr(data = TABLE[1:12, ], rule = "small_table", alist(
    dplyr::`%>%`(data, separate(y, c("a", "b"))), data[1:2, ] |> unite(key, id, y),
    lapply(list(data), separate, y, c("a", "b")), do.call(separate_rows, list(data, "y")),
    (function(...) separate(...))(into = c("a", "b"), data[1:2, ], col = y)
  ))
})

test_that("only the rows that the patterns do not match go to tidyr", {
  patterns <- c(a = "\\w+", "-", b = "v.*")
  call <- bquote(separate_wider_regex(data, x, .(patterns), too_few = "align_start"))
  expect_as_tidyr(list(call), rule = "unmatched_rows")
})

test_that("a method is called with the user's code, and the table is evaluated once", {
  skip_on_cran()
  expect_identical(in_fresh_r({
    library(tidyr)
    ox_use()
    method <- function(data, col, into, ...) list(nrow(data), substitute(col), substitute(into))
    assign("separate.tbl_df", method, globalenv())
    tables <- 0
    found <- separate(tibble(x = rep("a-b", 600 + (tables <<- tables + 1))), x, c("a", "b"))
    c(found, tables)
  }), list(601L, quote(x), quote(c("a", "b")), 1))
})

test_that("new columns are lazy, and old ones stay so", {
  separate <- layer_functions("tidyr")$separate
  table <- separate(separate(TABLE[-(1:10), ], x, c("a", "b")), a, c("c", "d"), "k", remove = FALSE)
  expect_true(all(vapply(table[c("a", "b", "d")], rust_is_pending, NA)))
})

test_that("random calls on mixed encodings give tidyr's outcome", {
  skip_on_cran()
  for (name in names(layer_functions("tidyr"))) {
    judged <- judge_random_cases(name, seeds = 1:10, rows = 1100L)
    expect_identical(rownames(judged)[!judged[, "same"]], character())
    expect_gt(sum(judged[, "native"]), 0)
  }
})
