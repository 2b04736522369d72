#' The cache of compiled patterns
#'
#' Every function shares one cache, so a pattern is compiled once. The cache is bounded in patterns
#' and in bytes, and drops the least recently used. It holds no text and no results.
#' `ox_cache_info()` describes it, and counts the calls that went, whole or in part, to base R
#' or to a package behind a layer of [ox_use()].
#' `ox_cache_clear()` empties it and resets the counts.
#'
#' @return `ox_cache_info()` returns a list that prints well:
#'   * `patterns`, `bytes`: what the cache holds;
#'   * `max_patterns`, `max_bytes`: its bounds, the first from the option `oxgrep.cache_size`;
#'   * `hits`, `misses`: how often a pattern was found there, and not;
#'   * `handed_over`: a data frame with a row for each rule that hands calls over, and the
#'     columns `rule`, `calls` and `reason`.
#'
#'   `ox_cache_clear()` returns `NULL`, invisibly.
#' @seealso [oxgrep-options]; [ox_explain()] says who will run one pattern.
#' @examples
#' ox_cache_clear()
#' for (word in c("one", "two")) grepl("^t", word)
#' grepl("(colour){~1}", "color")
#' ox_cache_info()
#' @export
ox_cache_info <- function() {
  info <- c(rust_cache_usage(), list(handed_over = new_table(rust_hand_over_rules())))
  structure(info, class = "ox_cache_info")
}

#' @rdname ox_cache_info
#' @export
ox_cache_clear <- function() {
  rust_cache_clear()
  invisible()
}

#' @export
print.ox_cache_info <- function(x, ...) {
  count <- function(n) format(n, big.mark = ",", scientific = FALSE, trim = TRUE)
  used <- x$handed_over[x$handed_over$calls > 0, ]
  originals <- c("base R", setdiff(in_use$layers, "base"))
  writeLines(c(
    sprintf(
      "Patterns: %s of %s (%.1f of %.0f MB)",
      count(x$patterns), count(x$max_patterns), x$bytes / 2^20, x$max_bytes / 2^20
    ),
    sprintf("Hits: %s, misses: %s", count(x$hits), count(x$misses)),
    sprintf("Calls handed to %s: %s", in_words(originals), count(sum(used$calls))),
    strwrap(
      sprintf("%s (%s): %s", used$rule, count(used$calls), used$reason), indent = 2L, exdent = 4L
    )
  ))
  invisible(x)
}

# The reasons, named by rule.
hand_over_rules <- function() {
  rules <- rust_hand_over_rules()
  structure(rules$reason, names = rules$rule)
}

handed_over_calls <- function() sum(rust_hand_over_rules()$calls)
