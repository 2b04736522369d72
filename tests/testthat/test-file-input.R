every_line <- function(files, ...) ox_file_search(files, "", ...)$text

test_that("files saved in the usual ways give the clean file's result", {
  results <- function(path, ...) {
    list(
      every_line(path, ...), ox_file_search(path, "^2026.*\\w$", after = 1, ...)[-1L],
      ox_file_count(path, "\u00e5rhus|^$", ignore_case = TRUE, ...),
      ox_file_capture(path, "(\\d+) (\\S+)$", ...)[-1L]
    )
  }
  clean <- results(local_lines(SAMPLE_LINES))
  expect_identical(clean[[1L]], SAMPLE_LINES)
  for (block in c(3, 2^18)) {
    local_blocks(block)
    for (form in names(SAVED_AS)) {
      for (open in c(file, COMPRESSORS)) {
        path <- local_bytes(SAVED_AS[[form]](SAMPLE_LINES), open, ".txt")
        expect_identical(results(path), clean, label = form)
      }
    }
    for (encoding in c("windows-1252", "CP1252", "UTF-16LE", "UTF-16BE", "GB18030")) {
      path <- local_bytes(as_bytes(SAMPLE_LINES, "\r\n", encoding))
      expect_identical(results(path, encoding = encoding), clean, label = encoding)
    }
  }
})

test_that("each encoding reads its own script, and a byte order mark overrules it", {
  samples <- c(
    latin1 = "gr\u00fc\u00df", "ISO-8859-2" = "\u0141\u00f3d\u017a", "ISO-8859-15" = "5 \u20ac",
    CP1251 = "\u043c\u0438\u0440", "KOI8-R" = "\u043c\u0438\u0440", CP932 = "\u8868\u793a",
    "EUC-JP" = "\u65e5\u672c", GBK = "\u4e2d\u6587", BIG5 = "\u529f\u80fd",
    "EUC-KR" = "\ud55c\uad6d"
  )
  for (name in names(samples)) {
    lines <- c("plain", samples[[name]])
    expect_identical(every_line(local_bytes(as_bytes(lines, "\n", name)), encoding = name), lines)
    expect_identical(every_line(local_bytes(SAVED_AS$bom(lines)), encoding = name), lines)
  }
})

test_that("all the members of an archive are read, and its name plays no part", {
  bytes <- as_bytes(SAMPLE_LINES)
  for (open in COMPRESSORS) {
    members <- lapply(list(bytes[1:20], raw(), bytes[-(1:20)]), compressed, open)
    expect_identical(every_line(local_bytes(unlist(members))), SAMPLE_LINES)
    expect_identical(every_line(local_bytes(raw(), open)), character())
  }
  expect_identical(every_line(local_lines("BZh9 is text", fileext = ".gz")), "BZh9 is text")
})

test_that("an archive that is cut or corrupt is an error, wherever the fault lies", {
  text <- as_bytes(paste("line", 1:300))
  for (format in names(COMPRESSORS)) {
    bytes <- compressed(text, COMPRESSORS[[format]])
    ends <- unique(c(4:12, seq(13, length(bytes), by = 37), length(bytes) - 12:1))
    damaged <- c(
      lapply(setdiff(ends, length(bytes)), function(end) bytes[1:end]),
      lapply(c(40, 200, length(bytes) - 5), function(at) replace(bytes, at, !bytes[[at]])),
      list(c(bytes, bytes[1:30]), c(bytes, bytes[1]))
    )
    for (damage in damaged) {
      path <- local_bytes(damage)
      expect_file_error(ox_file_count(path, "line"), path, paste(format, "data is cut short"))
    }
  }
})

test_that("junk after gzip or bzip2 data is a warning, and is not lost by a replacement", {
  for (open in c(gzfile, bzfile)) {
    for (junk in list(as.raw(10L), raw(512), charToRaw("Bye\n"))) {
      path <- local_bytes(c(compressed(as_bytes(SAMPLE_LINES), open), junk))
      expect_file_warning(lines <- every_line(path), "after the end")
      expect_identical(lines, SAMPLE_LINES)
    }
  }
  bytes <- c(compressed(as_bytes("a"), gzfile), charToRaw("appended\n"))
  path <- local_bytes(bytes)
  expect_file_error(ox_file_replace(path, "a", "b", path, TRUE), path, "would be lost")
  expect_identical(read_bytes(path), bytes)
})

test_that("a byte order mark at the start of an inner line is left out, and kept", {
  for (block in c(4, 2^18)) {
    local_blocks(block)
    for (save in SAVED_AS[c("bom", "utf16le", "utf16be")]) {
      joined <- function(...) unlist(lapply(list(...), save))
      path <- local_bytes(joined(c("2024 a", "x"), "2025 b\ufeff", "2026 c"))
      expect_identical(every_line(path), c("2024 a", "x", "2025 b\ufeff", "2026 c"))
      expect_identical(ox_file_search(path, "c$", record = "^\\d{4}")$line, 4L)
      ox_file_replace(path, "^\\d{4}", "year", path, TRUE)
      expect_identical(read_bytes(path), joined(c("year a", "x"), "year b\ufeff", "year c"))
      ox_file_replace(path, "x\\R", "", path, TRUE, across_lines = TRUE)
      expect_identical(read_bytes(path), joined("year a", "year b\ufeff", "year c"))
    }
  }
})

test_that("UTF-16 without a byte order mark is read, and named in a warning", {
  for (lines in list(SAMPLE_LINES, c("\u043c\u0438\u0440", "\u65e5\u672c\u8a9e\u4e00"))) {
    for (encoding in c("UTF-16LE", "UTF-16BE")) {
      path <- local_bytes(as_bytes(lines, "\n", encoding))
      expect_warning(found <- every_line(path), encoding, class = "oxgrep_encoding_warning")
      expect_identical(found, lines)
      expect_file_error(ox_file_replace(path, "a", "b", path, TRUE), path, encoding)
    }
  }
})

test_that("an encoding has the characters that iconv() gives it", {
  encodings <- c(
    "ASCII", "ISO-8859-1", "ISO-8859-9", "CP850", "CP1252", "CP1258", "Shift_JIS", "CP932",
    "EUC-JP", "GB2312", "BIG5", "EUC-KR"
  )
  codes <- c(0x21:0x7e, 0x80, 0xa0:0x17f, 0x1ebf, 0x20ac, 0x301c, 0xff5e, 0x4e00:0x4eff)
  letters <- intToUtf8(codes, multiple = TRUE)
  for (encoding in intersect(toupper(encodings), toupper(iconvlist()))) {
    spellings <- iconv(paste0(letters, "\n"), "UTF-8", encoding)
    spellings <- spellings[!is.na(spellings)]
    path <- local_bytes(unlist(lapply(spellings, charToRaw)))
    expected <- base::sub("\n", "", iconv(spellings, encoding, "UTF-8"), fixed = TRUE)
    expect_identical(every_line(path, encoding = encoding), expected, label = encoding)
    ox_file_replace(path, ".+", "\\0 \\0", path, TRUE, encoding = encoding)
    doubled <- as_bytes(paste(expected, expected), "\n", encoding)
    expect_identical(read_bytes(path), doubled, label = encoding)
  }
  path <- local_lines("e")
  expect_file_error(
    ox_file_replace(path, "e", "\u00e9", path, TRUE, encoding = "ASCII"), path, "ASCII does not"
  )
})

test_that("each file can have its own encoding", {
  encodings <- c("CP1252", "UTF-8", "UTF-16BE", "CP1252")
  paths <- vapply(encodings, function(name) tempfile(), "", USE.NAMES = FALSE)
  withr::defer(unlink(paths))
  Map(function(path, name) writeBin(as_bytes("caf\u00e9", "\n", name), path), paths, encodings)
  expect_identical(every_line(paths, encoding = encodings), rep("caf\u00e9", 4L))
  expect_error(every_line(paths, encoding = encodings[1:2]), class = "oxgrep_argument_error")
})

test_that("a connection's own encoding is honoured, or the replacement refused", {
  to <- withr::local_tempfile()
  words <- c(
    latin1 = "\u00c3\u00a9", CP850 = "\u00e9", "UTF-16LE" = "\u00e9", "ISO-2022-JP" = "\u65e5"
  )
  for (encoding in intersect(names(words), c("latin1", iconvlist()))) {
    path <- local_bytes(as_bytes(c(rep("u", 2000), words[[encoding]]), "\n", encoding))
    expect_identical(ox_file_search(file(path, encoding = encoding), words[[encoding]])$line, 2001L)
    for (mode in c("", "rt")[c(TRUE, encoding %in% c("CP850", "UTF-16LE"))]) {
      connection <- withr::local_connection(file(path, mode, encoding = encoding))
      expect_file_error(ox_file_replace(connection, "u", "\u00fc", to), path, "`encoding`")
    }
  }
  plain <- local_lines("u")
  connection <- withr::local_connection(file(plain, encoding = "latin1"))
  expect_file_error(ox_file_replace(connection, "u", "\u00fc", plain, TRUE), plain, "`encoding`")
  ox_file_replace(connection, "u", "uu", plain, TRUE)
  ox_file_replace(connection, "uu", "\u00fc", plain, TRUE, encoding = "latin1")
  expect_identical(read_bytes(plain), as.raw(c(0xfc, 10)))
  utf8 <- local_lines("u\u00e9")
  ox_file_replace(withr::local_connection(file(utf8)), "u", "\u00fc", utf8, TRUE)
  expect_identical(read_bytes(utf8), as_bytes("\u00fc\u00e9"))
  opened <- withr::local_connection(file(utf8, "rt"))
  expect_file_error(ox_file_replace(opened, "a", "b", utf8, TRUE), utf8, "open connection")
})

test_that("NULs and invalid bytes stop nothing, and one warning names their lines", {
  dirty <- local_bytes(c(charToRaw("a 1\ncaf\xe9 2\nb"), as.raw(0L), charToRaw("c 3\n\xc3\xa9 4")))
  worse <- local_lines(rep("\xff 5", 30))
  found <- with_warnings_kept(ox_file_search(c(dirty, local_lines("0"), worse), "\\d$"))
  expect_identical(found$value$line, c(1:4, 1L, 1:30))
  expect_identical(charToRaw(found$value$text[[2L]]), charToRaw("caf\xe9 2"))
  expect_identical(found$value$text[3:4], c("b\ufffdc 3", "\u00e9 4"))
  expect_identical(Encoding(found$value$text[c(2L, 4L)]), c("unknown", "UTF-8"))
  expect_length(found$warnings, 1L)
  warning <- found$warnings[[1L]]
  expect_s3_class(warning, "oxgrep_encoding_warning")
  expect_match(conditionMessage(warning), paste0(basename(dirty), "\", lines 2, 3\n"), fixed = TRUE)
  expect_match(conditionMessage(warning), "9, 10 and more", fixed = TRUE)
  expect_identical(warning$line[warning$file == dirty], 2:3)
  expect_warning(ox_file_count(dirty, "no such line"), class = "oxgrep_encoding_warning")
  expect_silent(ox_file_search(dirty, "a", max = 1))
  expect_identical(suppressWarnings(ox_file_count(dirty, "^b.c")), 1L)
})

test_that("an invalid byte of another encoding comes back as U+FFFD", {
  path <- local_bytes(c(SAVED_AS$utf16le("a"), as.raw(c(0x00, 0xd8, 0x62, 0, 10, 0, 0x63))))
  expect_warning(lines <- every_line(path), "lines 2, 3", class = "oxgrep_encoding_warning")
  expect_identical(lines, c("a", "\ufffdb", "\ufffd"))
})

test_that("a file that cannot be read is named, with the cause", {
  good <- local_lines("a")
  missing <- file.path(tempdir(), "100%s missing.log")
  expect_file_error(ox_file_search(c(good, missing), "a", max = 1), missing, "does not exist")
  starred <- file.path(tempdir(), "*.log")
  expect_file_error(ox_file_count(starred, "a"), starred, "give the folder and a `glob`")
  wide <- local_bytes(as_bytes("a", "\n", "UTF-32LE", bom = TRUE))
  expect_file_error(ox_file_count(wide, "a"), wide, "UTF-32")
  Sys.chmod(good, "000")
  skip_if(file.access(good, 4L) == 0L, "this user can read any file")
  expect_file_error(ox_file_capture(good, "a"), good, "denied")
})

test_that("a line past the limit is an error, and one at the limit is not", {
  withr::local_options(oxgrep.test_line_bytes = 100)
  for (block in c(1, 7, 64, 4096)) {
    local_blocks(block)
    for (open in c(file, gzfile)) {
      lines <- function(length) as_bytes(c("a", "b", strrep("x", length), "c"), "\r\n")
      expect_identical(ox_file_count(local_bytes(lines(100), open), "x"), 1L)
      for (length in c(101, 500)) {
        path <- local_bytes(lines(length), open)
        expect_file_error(ox_file_count(path, "a"), path, "line 3 of", "oxgrep_limit_error")
      }
    }
  }
})

test_that("a line of many blocks is one line", {
  long <- paste0("{", strrep("\"k\u00e9y\": 1, ", 3e5), "\"last\": 2}")
  for (open in c(file, gzfile)) {
    path <- local_lines(c("a", long, "b"), open)
    expect_identical(every_line(path), c("a", long, "b"))
    expect_identical(ox_file_capture(path, "^\\{.*(\\d)\\}$")$group1, "2")
  }
})

test_that("a search that backtracks too much names its line", {
  path <- local_lines(c("ok", paste0(strrep("a", 60), "!b")))
  slow <- "^(a+)+\\1(?<!c)b"
  expect_file_error(ox_file_count(path, slow), path, "line 2 of", "oxgrep_backtracking_error")
})

test_that("paths may have spaces, accents and a tilde", {
  skip_if_not(l10n_info()[["UTF-8"]], "needs a UTF-8 locale")
  folder <- withr::local_tempdir()
  path <- file.path(folder, "relev\u00e9 de mars.log")
  writeLines("a", path)
  expect_identical(ox_file_search(path, "a")$file, path)
  expect_identical(ox_file_count(iconv(path, "UTF-8", "latin1"), "a"), 1L)
  skip_unless_linux()
  withr::local_envvar(HOME = folder)
  ox_file_replace("~/relev\u00e9 de mars.log", "a", "b", to = "~/\u00e9t\u00e9 2.log")
  expect_identical(ox_file_search("~/\u00e9t\u00e9 2.log", "b")$file, "~/\u00e9t\u00e9 2.log")
  withr::local_locale(LC_CTYPE = "C")
  expect_identical(ox_file_count(path, "a"), 1L)
})

test_that("a connection is a source, open or not", {
  path <- local_bytes(SAVED_AS$crlf(SAMPLE_LINES))
  archive <- compressed(SAVED_AS$utf16le(SAMPLE_LINES), gzfile)
  zipped <- local_bytes(archive)
  latin <- local_bytes(as_bytes(SAMPLE_LINES, "\n", "CP1252"))
  connections <- alist(
    file(path), file(path, "rb"), file(path, "rt"), gzfile(zipped),
    rawConnection(archive), textConnection(SAMPLE_LINES), file(latin, "rt", encoding = "CP1252")
  )
  for (call in connections) {
    connection <- eval(call)
    was_open <- isOpen(connection)
    expect_identical(every_line(connection), SAMPLE_LINES, label = deparse(call))
    expect_identical(isOpen(connection), was_open)
    close(connection)
  }
  expect_error(every_line(connection), "closed", class = "oxgrep_argument_error")
  expect_identical(every_line(file(latin, encoding = "CP1252")), SAMPLE_LINES)
  connection <- withr::local_connection(file(latin, "rt"))
  readLines(connection, 2L)
  expect_identical(
    ox_file_search(connection, "\u20ac", encoding = "latin1"),
    data.frame(file = latin, line = 1L, text = SAMPLE_LINES[[3L]])
  )
  output <- withr::local_connection(file(path, "wb"))
  expect_file_error(every_line(output), path, "Cannot read")
  skip_unless_linux()
  expect_identical(ox_file_count(pipe("seq 100000"), "7$"), 10000L)
})
