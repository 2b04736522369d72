# A row for each match and each group that took part in it; group 0 is the match.
match_positions <- function(x, pattern) {
  records <- by_element(unname(as_text(x)), pattern, list(), function(task) {
    answer <- perform(task, rust_positions)
    width <- 1L + length(group_names(task))
    list(lapply(answer[[1L]], function(numbers) {
      place <- seq_len(length(numbers) %/% 2L) - 1L
      rbind(place %/% width + 1L, place %% width, matrix(numbers, nrow = 2L))
    }), answer[[2L]])
  })
  cells <- matrix(as.integer(unlist(records)), nrow = 4L)
  columns <- list(
    element = rep(seq_along(records), lengths(records) %/% 4L), match = cells[1L, ],
    group = cells[2L, ], start = cells[3L, ], end = cells[3L, ] + cells[4L, ] - 1L
  )
  new_table(lapply(columns, `[`, columns$start > 0L))
}
