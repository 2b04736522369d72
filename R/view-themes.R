# The three styles of ox_view(), and whether the output has colours.

# A theme is a list of functions from text to styled text. `faint` escapes its text itself.
view_theme <- function(style) {
  plain <- list(
    uses_brackets = style == "brackets",
    escape = identity, faint = identity, invisible = identity, frame = identity
  )
  styled <- switch(style,
    brackets = list(),
    colour = terminal_theme(),
    html = html_theme()
  )
  plain[names(styled)] <- styled
  plain
}

# Two shades for matches in turn, then four colours for groups in turn.
shade_of <- function(group, match) {
  ifelse(group == 0L, 2L - match %% 2L, 3L + (group - 1L) %% 4L)
}

terminal_theme <- function() {
  backgrounds <- c(103L, 43L, 106L, 102L, 105L, 47L)
  list(
    faint = function(text) sprintf("\033[2m%s\033[22m", text),
    invisible = function(text) sprintf("\033[4m%s\033[24m", text),
    paint = function(text, group, match) {
      sprintf("\033[30;%dm%s\033[39;49m", backgrounds[shade_of(group, match)], text)
    }
  )
}

html_theme <- function() {
  backgrounds <- c("#ffe873", "#f5c142", "#9fdcf5", "#a8e6a1", "#f3b6ec", "#d0cdf7")
  list(
    escape = escape_html,
    faint = function(text) sprintf("<span style=\"opacity:0.6\">%s</span>", escape_html(text)),
    invisible = function(text) sprintf("<u>%s</u>", text),
    paint = function(text, group, match) {
      # libxml2, and so pkgdown, drops the spaces in and between <mark> elements.
      sprintf(
        "<span role=\"mark\" style=\"background:%s;color:#000\" title=\"%s\">%s</span>",
        backgrounds[shade_of(group, match)], ifelse(group == 0L, "match", paste("group", group)),
        text
      )
    },
    frame = function(lines) {
      lines[1] <- paste0("<pre class=\"ox-view\" style=\"white-space:pre-wrap\">", lines[1])
      lines[length(lines)] <- paste0(lines[length(lines)], "</pre>")
      lines
    }
  )
}

# The HTML passes through Markdown, MathJax and templates, so their symbols are escaped too.
escape_html <- function(text) {
  entities <- c("&" = "&amp;", "<" = "&lt;", ">" = "&gt;", "\"" = "&quot;")
  symbols <- utf8ToInt("'`*_[]{}\\$@~^|!")
  entities[intToUtf8(symbols, multiple = TRUE)] <- sprintf("&#%d;", symbols)
  for (symbol in names(entities)) {
    text <- base::gsub(symbol, entities[[symbol]], text, fixed = TRUE)
  }
  text
}

output_has_colour <- function() {
  colours <- getOption("cli.num_colors")
  if (is.numeric(colours)) {
    return(isTRUE(colours > 1))
  }
  enabled <- getOption("crayon.enabled")
  if (is.logical(enabled)) {
    return(isTRUE(enabled))
  }
  is_captured <- sink.number() > 0L || isTRUE(getOption("knitr.in.progress"))
  !nzchar(Sys.getenv("NO_COLOR")) && !is_captured && console_has_colour()
}

console_has_colour <- function() {
  # A process that RStudio starts inherits its variables, but not its console.
  if (.Platform$GUI == "RStudio") {
    return(nzchar(Sys.getenv("RSTUDIO_CONSOLE_COLOR")))
  }
  is_capable <- !Sys.getenv("TERM") %in% c("", "dumb") || nzchar(Sys.getenv("WT_SESSION"))
  .Platform$GUI == "Positron" || (isatty(stdout()) && is_capable)
}
