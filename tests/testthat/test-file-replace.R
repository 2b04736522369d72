# A folder with one file in it, so that any litter shows.
local_original <- function(bytes = as_bytes(paste("row", 1:2000)), env = parent.frame()) {
  path <- file.path(withr::local_tempdir(.local_envir = env), "old.log")
  writeBin(bytes, path)
  path
}

files_beside <- function(path) list.files(dirname(path), all.files = TRUE, no.. = TRUE)

rewritten <- function(bytes, ...) {
  to <- withr::local_tempfile()
  ox_file_replace(local_bytes(bytes), ..., to = to)
  read_bytes(to)
}

test_that("it writes the changed file, and counts the lines that differ", {
  path <- local_lines(c("a-a", "b", "A", "x"))
  to <- withr::local_tempfile()
  expect_identical(expect_invisible(ox_file_replace(path, "[ax]", "x", to)), 1L)
  expect_identical(readLines(to), c("x-x", "b", "A", "x"))
  expect_identical(readLines(path), c("a-a", "b", "A", "x"))
  changed <- ox_file_replace(path, "(a)", "<\\U\\1>", to, TRUE, all = FALSE, ignore_case = TRUE)
  expect_identical(list(changed, readLines(to)), list(2L, c("<A>-a", "b", "<A>", "x")))
  expect_identical(rewritten(as_bytes("DIR"), "DIR", I("C:\\new\\1")), as_bytes("C:\\new\\1"))
  expect_identical(rewritten(raw(), "^", "#"), raw())
})

test_that("line ends, the byte order mark and the encoding are kept", {
  pattern <- "(\\d+) (\\S+)"
  template <- "\\2 \u00e0 \\1"
  expected <- ox_replace(SAMPLE_LINES, pattern, template)
  for (block in c(5, 2^18)) {
    local_blocks(block)
    for (save in SAVED_AS) {
      expect_identical(rewritten(save(SAMPLE_LINES), pattern, template), save(expected))
    }
    for (encoding in c("windows-1252", "UTF-16BE", "GB18030")) {
      save <- function(lines) as_bytes(lines, "\r\n", encoding)
      actual <- rewritten(save(SAMPLE_LINES), pattern, template, encoding = encoding)
      expect_identical(actual, save(expected))
    }
  }
})

test_that("odd bytes are kept, beside a match and inside a group", {
  odd <- list(
    "UTF-8" = list(0xe9, 0x00, c(0xf0, 0x9f)), "windows-1253" = list(0xd2, 0xaa, 0xff),
    "UTF-16LE" = list(c(0x00, 0xd8), c(0x01, 0xd8), c(0, 0)),
    # The last is a second spelling of a character, which an encoder would not choose.
    CP932 = list(0xff, 0xfd, c(0xed, 0x40))
  )
  for (encoding in names(odd)) {
    text <- function(text) as_bytes(text, "", if (encoding == "UTF-16LE") encoding else "UTF-8")
    bytes <- lapply(odd[[encoding]], as.raw)
    line <- function(first, second) c(bytes[[3L]], text("<"), first, text("|"), second, text(">\n"))
    old <- rep(line(bytes[[1L]], bytes[[2L]]), 50)
    rewrite <- function(...) suppressWarnings(rewritten(old, ..., encoding = encoding))
    expect_identical(
      rewrite("<(.*)\\|(.*)>", "<\\2|\\1>"), rep(line(bytes[[2L]], bytes[[1L]]), 50),
      label = encoding
    )
    expect_identical(rewrite("\\|", "a|"), rep(line(c(bytes[[1L]], text("a")), bytes[[2L]]), 50))
    expect_identical(rewrite(".+", identity), old)
  }
})

test_that("a group brings its own invalid bytes, however many the line has", {
  swap <- function(...) {
    suppressWarnings(rewritten(as.raw(c(...)), "^([^,]*),(.*)$", "\\2,\\1", encoding = "CP1253"))
  }
  for (count in c(1, 63, 64, 65, 300)) {
    expect_identical(swap(rep(0xaa, count), 0x2c, 0xff), as.raw(c(0xff, 0x2c, rep(0xaa, count))))
  }
})

test_that("a binary file or an archive is refused before anything is written", {
  mails <- c("a@example.org", "b@example.org")
  saved <- function(save, ...) {
    path <- withr::local_tempfile()
    save(mails, file = path, ...)
    read_bytes(path)
  }
  kinds <- list(
    saved(saveRDS), saved(saveRDS, compress = FALSE), saved(saveRDS, ascii = TRUE), saved(save),
    zip_bytes(list(a = mails)), tar_bytes(list(a = mails)), tar_bytes(list(a = mails), "gzip"),
    c(as_bytes(mails), as.raw(0:255)), c(writeBin(c(1, 2, 3, 4, 5, 6), raw()), as_bytes("a@b")),
    as_bytes(c("%PDF-1.4", mails))
  )
  for (bytes in kinds) {
    path <- local_original(bytes)
    for (to in c(path, file.path(dirname(path), "new"))) {
      expect_file_error(ox_file_replace(path, "\\w+@[\\w.]+", "X", to, TRUE), path, "binary")
    }
    expect_identical(snapshot(dirname(path)), list(old.log = bytes))
  }
})

test_that("text with control characters or a lost write is still text", {
  texts <- list(
    c(as_bytes("a"), raw(4096), as_bytes("a")), as_bytes("a\001b\002c\033[0m\b\a\f"),
    c(charToRaw("a"), raw(1), as_bytes("b"))
  )
  for (bytes in texts) {
    new <- suppressWarnings(rewritten(bytes, "a", "z"))
    expect_identical(new, replace(bytes, bytes == charToRaw("a"), charToRaw("z")))
  }
})

test_that("`to` is not given a name that promises another packing", {
  path <- local_original(as_bytes("a"))
  for (name in c("o.zip", "o.ZIP", "o.tar", "o.tar.gz", "o.tgz", "o.zst", "o.lzma", "o.xz")) {
    to <- file.path(dirname(path), name)
    expect_file_error(ox_file_replace(path, "a", "b", to), to, "can be read but not written")
  }
  expect_identical(files_beside(path), "old.log")
})

test_that("a file without a change is not touched", {
  for (block in c(512, 2^18)) {
    local_blocks(block)
    path <- local_original()
    Sys.setFileTime(path, "2020-01-01")
    before <- file.mtime(path)
    expect_identical(ox_file_replace(path, "row|absent", "row", path, TRUE), 0L)
    expect_identical(list(file.mtime(path), files_beside(path)), list(before, "old.log"))
  }
})

test_that("a folder or several files are replaced in place, or shown in a preview", {
  rds <- serialize("id1", NULL)
  folder <- local_folder(list(
    a.log = c("id1 id2", "none", "id3"), "sub/b.log" = compressed(as_bytes("id4"), gzfile),
    c.log = "none", d.txt = "id5", .hidden.log = "id6", data.log = rds
  ))
  old <- snapshot(folder)
  paths <- file.path(folder, c("a.log", "c.log", "sub/b.log"))
  expect_identical(
    expect_visible(ox_file_replace(folder, "id(\\d)", "#\\1", glob = "*.log", preview = TRUE)),
    data.frame(
      file = paths[c(1, 1, 3)], line = c(1L, 3L, 1L), before = c("id1 id2", "id3", "id4"),
      after = c("#1 #2", "#3", "#4")
    )
  )
  expect_file_error(ox_file_replace(folder, "id", "#", folder), folder, "overwrite = TRUE")
  elsewhere <- file.path(folder, "copy")
  expect_file_error(ox_file_replace(folder, "id", "#", elsewhere), elsewhere, "in place")
  expect_error(ox_file_replace(paths, "id", "#", elsewhere), class = "oxgrep_argument_error")
  expect_error(ox_file_replace(paths, "id", "#", rep(elsewhere, 3)), "more than one file")
  expect_identical(snapshot(folder), old)
  counts <- ox_file_replace(folder, "id(\\d)", "#\\1", folder, TRUE, glob = "*.log")
  expect_identical(counts, structure(c(2L, 0L, 1L), names = paths))
  expect_identical(lapply(paths, readLines), list(c("#1 #2", "none", "#3"), "none", "#4"))
  others <- setdiff(names(old), c("a.log", "sub/b.log"))
  expect_named(snapshot(folder), names(old))
  expect_identical(snapshot(folder)[others], old[others])
  expect_identical(ox_file_replace(paths, "#", toupper, paths, TRUE), integer(3))
  expect_identical(ox_file_replace(paths, "none", "", paths, TRUE), c(1L, 1L, 0L))
})

test_that("an error in one file changes none", {
  folder <- local_folder(list(a = "x", b = "x", c = c("y", "x"), d = "x"))
  old <- snapshot(folder)
  paths <- file.path(folder, names(old))
  encodings <- c("UTF-8", "UTF-8", "latin1", "UTF-8")
  replace <- function(...) {
    ox_file_replace(paths, "x", "\u0142", paths, TRUE, encoding = encodings, ...)
  }
  expect_file_error(replace(), paths[[3L]], "line 2 .*U\\+0142")
  expect_file_error(replace(preview = TRUE), paths[[3L]], "line 2 .*U\\+0142")
  lookup <- function(matches) c(x = "z")[matches]
  expect_file_error(ox_file_replace(folder, "[xy]", lookup, folder, TRUE), paths[[3L]], "gave NA")
  expect_identical(snapshot(folder), old)
})

test_that("what a folder holds and cannot be written is left out with a warning", {
  folder <- local_folder(list(
    a.log = "x", b.xz = compressed(as_bytes("x"), xzfile), c.zip = zip_bytes(list(a = "x"))
  ))
  old <- snapshot(folder)
  for (preview in c(TRUE, FALSE)) {
    warning <- expect_file_warning(
      ox_file_replace(folder, "x", "y", folder, TRUE, preview = preview), "left out"
    )
    expect_identical(basename(warning$file), c("b.xz", "c.zip"))
  }
  expect_identical(snapshot(folder), c(list(a.log = as_bytes("y")), old[-1L]))
})

test_that("NULs and invalid bytes can be removed", {
  dirty <- c(charToRaw("a"), as.raw(0L), charToRaw("b\ncaf\xe9 \xc3\xa9\n"))
  clean <- suppressWarnings(rewritten(dirty, "[^\\x01-\\x{10ffff}]", ""))
  expect_identical(clean, as_bytes(c("ab", "caf \u00e9")))
})

test_that("a function is called a block at a time, and only with matches", {
  local_blocks(1024)
  calls <- list()
  double <- function(matches) {
    calls[[length(calls) + 1L]] <<- matches
    2L * as.integer(matches)
  }
  lines <- c(rep("none", 1000), paste("row", 1:2000))
  expected <- as_bytes(c(lines[1:1000], paste("row", 2L * 1:2000)))
  expect_identical(rewritten(as_bytes(lines), "\\d+", double), expected)
  expect_identical(unlist(calls), as.character(1:2000))
  expect_gt(length(calls), 10L)
  expect_gt(min(lengths(calls)), 0L)
})

test_that("`to` is compressed by its name, and a file that is changed in place stays so", {
  local_blocks(1024)
  lines <- paste("row", 1:5000)
  to <- withr::local_tempfile(fileext = ".gz")
  ox_file_replace(local_lines(lines, xzfile), "row", "line", to)
  # gzcon() reads only one member, and checks its sum.
  unpacked <- withr::local_connection(gzcon(rawConnection(read_bytes(to))))
  expect_identical(expect_silent(readLines(unpacked)), paste("line", 1:5000))
  expect_identical(ox_file_count(to, "^line"), 5000L)
  ox_file_replace(local_bytes(raw()), "a", "b", to, overwrite = TRUE)
  expect_identical(ox_file_count(to, ""), 0L)
  expect_identical(rewritten(compressed(as_bytes("a"), gzfile), "a", "b"), as_bytes("b"))
  unnamed <- local_lines("a", gzfile)
  ox_file_replace(unnamed, "a", toupper, unnamed, overwrite = TRUE)
  expect_identical(read_bytes(unnamed)[1:2], as.raw(c(0x1f, 0x8b)))
  expect_identical(readLines(unnamed), "A")
  other <- local_lines("a", bzfile)
  expect_file_error(ox_file_replace(other, "a", "b", other, TRUE), other, "bzip2 can be read but")
})

test_that("a connection can be rewritten", {
  to <- withr::local_tempfile()
  connection <- withr::local_connection(rawConnection(SAVED_AS$bom(c("a", "b"))))
  ox_file_replace(connection, "a", "c", to)
  expect_identical(read_bytes(to), SAVED_AS$bom(c("c", "b")))
})

test_that("after any failure the old file is whole, and alone", {
  local_blocks(512)
  path <- local_original()
  old <- read_bytes(path)
  in_place <- function(...) ox_file_replace(path, ..., to = path, overwrite = TRUE)
  late <- function(then) function(matches) if ("1900" %in% matches) then(matches) else matches
  expect_file_error(ox_file_replace(path, "row", "x", path), path, "overwrite = TRUE")
  expect_error(in_place("\\d+", late(function(matches) stop("my own"))), "my own")
  expect_error(in_place("\\d+", late(function(matches) "one")), class = "oxgrep_argument_error")
  as_missing <- function(matches) replace(matches, matches == "1900", NA)
  expect_file_error(in_place("\\d+", as_missing), path, "NA for a match in line 1900")
  expect_file_error(in_place("1900", "\u0142", encoding = "latin1"), path, "line 1900 .*U\\+0142")
  expect_error(in_place("row", NA), "NA", class = "oxgrep_argument_error")
  expect_error(in_place("row", "\\1"), "group", class = "oxgrep_argument_error")
  expect_error(ox_file_replace(path, "row", "x"), "`to`", class = "oxgrep_argument_error")
  cut <- local_bytes(utils::head(compressed(old, gzfile), -30L))
  expect_file_error(ox_file_replace(cut, "row", "x", path, TRUE), cut, "cut short")
  expect_file_error(ox_file_replace(path, "a", "b", dirname(path), TRUE), dirname(path), "folder")
  lost <- file.path(dirname(path), "no folder", "new.log")
  expect_file_error(ox_file_replace(path, "a", "b", lost), lost, "Cannot write")
  expect_identical(read_bytes(path), old)
  expect_identical(files_beside(path), "old.log")
})

test_that("a file that grows or shrinks meanwhile is an error, and is left as it became", {
  local_blocks(512)
  changes <- list(
    "changed it meanwhile" = function(path) cat("more\n", file = path, append = TRUE),
    "became shorter" = function(path) cat("more\n", file = path)
  )
  for (cause in names(changes)) {
    path <- local_original()
    meddle <- function(matches) {
      if ("1" %in% matches) changes[[cause]](path)
      matches
    }
    expect_file_error(ox_file_replace(path, "\\d+", meddle, path, TRUE), path, cause)
    expect_identical(utils::tail(readLines(path), 1L), "more")
    expect_identical(files_beside(path), "old.log")
  }
})

test_that("permissions and links are kept", {
  skip_if(.Platform$OS.type == "windows", "Windows has no such permissions")
  path <- local_original(as_bytes("a"))
  Sys.chmod(path, "750", use_umask = FALSE)
  link <- file.path(dirname(path), "link")
  copy <- file.path(dirname(path), "copy")
  file.symlink(path, link)
  ox_file_replace(link, "a", "b", link, overwrite = TRUE)
  ox_file_replace(path, "b", "c", copy)
  expect_identical(c(Sys.readlink(link), readLines(path), readLines(copy)), c(path, "b", "c"))
  expect_identical(format(file.mode(c(path, copy))), c("750", "750"))
  Sys.chmod(copy, "664", use_umask = FALSE)
  ox_file_replace(path, "b", "d", copy, overwrite = TRUE)
  expect_identical(format(file.mode(copy)), "664")
  dangling <- file.path(dirname(path), "dangling")
  file.symlink("new", dangling)
  ox_file_replace(path, "b", "e", dangling, overwrite = TRUE)
  expect_identical(c(Sys.readlink(dangling), readLines(dangling)), c("new", "e"))
  other_name <- file.path(dirname(path), "hard")
  file.link(path, other_name)
  ox_file_replace(path, "b", "f", path, overwrite = TRUE)
  expect_identical(c(readLines(path), readLines(other_name)), c("f", "b"))
})

test_that("the ACL and the extended attributes are kept", {
  skip_unless_linux()
  skip_if_not(all(nzchar(Sys.which(c("setfacl", "setfattr")))), "needs the acl and attr tools")
  run <- function(command, ...) system2(command, shQuote(c(...)), stdout = TRUE, stderr = FALSE)
  facts <- function(path) {
    c(run("getfacl", "-cpn", path), run("getfattr", "--only-values", "-d", path))
  }
  folder <- local_folder(list(shared = "a", plain = "a"))
  paths <- file.path(folder, c("shared", "plain"))
  suppressWarnings({
    run("setfacl", "-m", "u:12345:rw,g::-", paths[[1L]])
    run("setfattr", "-n", "user.origin", "-v", "survey\n", paths[[1L]])
    run("setfacl", "-dm", "u:54321:rw", folder)
  })
  before <- lapply(paths, facts)
  skip_if_not(all(c("user:12345:rw-", "survey") %in% before[[1L]]), "the file system has none")
  expect_identical(ox_file_replace(paths, "a", "b", paths, TRUE), c(1L, 1L))
  expect_identical(lapply(paths, facts), before)
  copy <- file.path(folder, "copy")
  ox_file_replace(paths[[1L]], "b", "c", copy)
  expect_identical(facts(copy), setdiff(before[[1L]], "survey"))
})

test_that("a write that fails, as on a full disk, loses nothing", {
  skip_if(nzchar(Sys.getenv("OXGREP_EMULATED")), "the emulator does not ignore SIGXFSZ")
  skip_on_cran()
  skip_unless_linux()
  path <- local_original(as_bytes(paste("row", 1:1e5)))
  old <- read_bytes(path)
  code <- sprintf(
    "tryCatch(oxgrep::ox_file_replace('%1$s', 'row', 'line', '%1$s', TRUE), error = print)", path
  )
  script <- local_lines(code)
  withr::local_envvar(R_LIBS = paste(.libPaths(), collapse = ":"), R_TESTS = "")
  limited <- "trap '' XFSZ; ulimit -f 200; exec \"$0\" \"$1\""
  rscript <- file.path(R.home("bin"), "Rscript")
  said <- system2("sh", shQuote(c("-c", limited, rscript, script)), stdout = TRUE)
  expect_match(said, "oxgrep_file_error.*: Cannot write .*old.log")
  expect_identical(read_bytes(path), old)
  expect_identical(files_beside(path), "old.log")
})

test_that("long work shows progress, and Ctrl-C stops it and loses nothing", {
  skip_on_cran()
  skip_unless_linux()
  path <- local_original(as_bytes(slow_rows(2000, 8000)))
  old <- read_bytes(path)
  session <- in_fresh_r(interactive = TRUE, data = list(path = path), {
    options(oxgrep.threads = 2)
    replace <- quote(ox_file_replace(path, paste0("^1|", SLOW_PATTERN), "", path, TRUE))
    count <- quote(ox_file_count(path, SLOW_PATTERN))
    c(seconds_to_interrupt(replace, after = 3), seconds_to_interrupt(count))
  })
  expect_lt(max(session$value), 3)
  expect_match(session$output, "[0-9]%", all = FALSE)
  expect_identical(read_bytes(path), old)
  expect_identical(files_beside(path), "old.log")
})
