# Folders and archives.

files_read <- function(top, ...) substring(names(ox_file_count(top, "", ...)), nchar(top) + 2L)

TREE <- list(
  b.log = "ERROR b", "a/z.log" = c("ok", "ERROR z"), "a/deep/y.txt" = "ERROR y", a.log = "ok",
  .hidden = "ERROR", ".git/config" = "ERROR", data.rds = serialize("ERROR", NULL)
)

test_that("a folder stands for its visible text files, sorted by path", {
  folder <- local_folder(TREE)
  paths <- file.path(folder, c("a.log", "a/deep/y.txt", "a/z.log", "b.log"))
  for (threads in 1:2) {
    local_blocks(2^18, threads)
    expect_identical(ox_file_count(folder, "ERROR"), structure(c(0L, 1L, 1L, 1L), names = paths))
  }
  expect_identical(
    ox_file_search(c(paste0(folder, "/a/"), paths[[4L]]), "ERROR"),
    data.frame(file = paths[-1L], line = c(1L, 2L, 1L), text = paste("ERROR", c("y", "z", "b")))
  )
  expect_identical(files_read(file.path(folder, ".git")), "config")
  expect_identical(ox_file_count(file.path(folder, ".hidden"), "ERROR", glob = "*.log"), 1L)
  expect_identical(nrow(ox_file_search(local_folder(list()), "")), 0L)
})

test_that("a glob chooses by name, or with a slash by path", {
  folder <- local_folder(TREE)
  expect_identical(files_read(folder, glob = "*.log"), c("a.log", "a/z.log", "b.log"))
  expect_identical(files_read(folder, glob = "a/*"), "a/z.log")
  several <- c("a/**/*.txt", "[b-c].{log,csv}")
  expect_identical(files_read(folder, glob = several), c("a/deep/y.txt", "b.log"))
})

test_that(".gitignore counts only when asked", {
  folder <- local_folder(list(
    .gitignore = c("*.csv", "out/"), a.csv = "", "out/b" = "", "src/.gitignore" = "!keep.csv",
    "src/keep.csv" = "", "src/drop.csv" = "", "src/c" = ""
  ))
  expect_length(files_read(folder), 5L)
  expect_identical(files_read(folder, gitignore = TRUE), c("src/c", "src/keep.csv"))
  dir.create(file.path(folder, ".git"))
  expect_identical(files_read(file.path(folder, "src"), gitignore = TRUE), c("c", "keep.csv"))
})

test_that("small, large and compressed files keep their order among the threads", {
  sizes <- rep(c(1, 400, 3, 0, 40), 12)
  files <- lapply(seq_along(sizes), function(index) {
    bytes <- as_bytes(paste("row", seq_len(sizes[[index]]), recycle0 = TRUE))
    if (index %% 3L) bytes else compressed(bytes, gzfile)
  })
  folder <- local_folder(structure(files, names = sprintf("%02d", seq_along(sizes))))
  local_blocks(64, threads = 3L)
  expect_identical(ox_file_search(folder, "row")$line, sequence(sizes))
  expect_identical(ox_file_search(folder, "row", max = 402)$line, sequence(c(1, 400, 1)))
})

test_that("what cannot be read in a folder is a warning, and loses no other result", {
  skip_if(.Platform$OS.type == "windows", "links need special rights")
  cut <- utils::head(compressed(as_bytes("ERROR"), gzfile), -6L)
  folder <- local_folder(list(a = "ERROR", cut.gz = cut, "sub/b" = "ERROR"))
  file.symlink(c("nothing", "sub", "a"), file.path(folder, c("dead", "loop", "z")))
  warning <- expect_file_warning(found <- files_read(folder), "link to nothing")
  expect_identical(found, c("a", "sub/b", "z"))
  expect_identical(basename(warning$file), c("dead", "cut.gz"))
  expect_silent(files_read(folder, glob = "a"))
  unlink(file.path(folder, c("dead", "cut.gz")))
  Sys.chmod(file.path(folder, "sub"), "000")
  withr::defer(Sys.chmod(file.path(folder, "sub"), "700"))
  skip_if(file.access(file.path(folder, "sub"), 4L) == 0L, "this user can read any file")
  expect_warning(expect_identical(files_read(folder), c("a", "z")), "sub\": .*denied")
})

test_that("zstd and lzma are read", {
  lines <- c("ok", rep(c("ERROR one", "ERROR two"), 3))
  packed <- lapply(FUN = from_hex, list(
    zstd = "28b52ffd243fc50000786f6b0a4552524f52206f6e6574776f02006ec2d1ac240199a56f78",
    lzma = "5d00008000ffffffffffffffff00379abd4403147b24484afd26e70d7a617d08a92965aa9ffffffa7d8000"
  ))
  for (format in names(packed)) {
    expect_identical(ox_file_search(local_bytes(packed[[format]]), "")$text, lines)
    cut <- local_bytes(packed[[format]][1:25])
    expect_file_error(ox_file_count(cut, "a"), cut, paste(format, "data is cut short"))
  }
  expect_identical(ox_file_count(local_bytes(rep(packed$zstd, 2)), "ERROR"), 12L)
})

ARCHIVERS <- list(
  zip = zip_bytes, tar = tar_bytes, tar.gz = function(files) tar_bytes(files, "gzip"),
  tar.xz = function(files) tar_bytes(files, "xz")
)

test_that("an archive is like a folder, and a member has a path", {
  members <- c(TREE, list(old.log.gz = compressed(as_bytes("ERROR old"), gzfile)))
  local_blocks(4)
  for (ending in names(ARCHIVERS)) {
    name <- paste0("logs.", ending)
    folder <- local_folder(structure(list(ARCHIVERS[[ending]](members)), names = name))
    path <- file.path(folder, name)
    expected <- data.frame(
      file = file.path(path, c("b.log", "a/z.log", "a/deep/y.txt", "old.log.gz")),
      line = c(1L, 2L, 1L, 1L), text = paste("ERROR", c("b", "z", "y", "old"))
    )
    expect_identical(expect_silent(ox_file_search(path, "ERROR")), expected)
    expect_identical(ox_file_search(folder, "ERROR", glob = "logs.*"), expected)
    expect_identical(ox_file_search(folder, "ERROR", glob = "*.log"), expected[1:2, ])
    expect_identical(ox_file_search(expected$file, "ERROR"), expected)
    expect_identical(files_read(file.path(path, "a")), c("z.log", "deep/y.txt"))
    expect_identical(files_read(path, glob = "a/*"), "a/z.log")
    missing <- file.path(path, "b")
    expect_file_error(ox_file_count(missing, "a"), missing, "does not exist")
  }
  expect_identical(files_read(local_folder(list(a = "", sheet.xlsx = zip_bytes(TREE)))), "a")
})

test_that("a cut archive is an error, or in a folder a warning", {
  members <- list(a.log = paste("row", 1:300), b.log = "row")
  for (ending in names(ARCHIVERS)) {
    bytes <- ARCHIVERS[[ending]](members)
    ends <- if (ending == "tar") c(300, 512, 1000, 3072) else length(bytes) * c(0.1, 0.5, 0.99)
    for (end in ends) {
      name <- paste0("cut.", ending)
      folder <- local_folder(structure(list(bytes[seq_len(end)], "row"), names = c(name, "z")))
      path <- file.path(folder, name)
      expect_error(ox_file_count(path, "row"), "cut short", class = "oxgrep_file_error")
      expect_file_warning(counts <- ox_file_count(folder, "row"), "cut short")
      expect_identical(counts[[file.path(folder, "z")]], 1L)
    }
  }
})

test_that("an encrypted, damaged or nested member gets a clear condition", {
  members <- list(a.log = paste("row", 1:300))
  bytes <- zip_bytes(members)
  faults <- list(
    encrypted = zip_bytes(members, flags = 1L), method = zip_bytes(members, method = 98L),
    corrupt = replace(bytes, 200, !bytes[[200]])
  )
  for (cause in names(faults)) {
    path <- local_bytes(faults[[cause]])
    expect_file_error(ox_file_count(path, "row"), file.path(path, "a.log"), cause)
  }
  inner <- list(in.zip = bytes, in.tgz = tar_bytes(members, "gzip"), b = "row")
  nested <- local_bytes(tar_bytes(inner))
  warning <- expect_file_warning(counts <- ox_file_count(nested, "row"), "nested")
  expect_identical(list(basename(warning$file), unname(counts)), list(c("in.zip", "in.tgz"), 1L))
  connection <- withr::local_connection(rawConnection(bytes))
  expect_error(ox_file_count(connection, "row"), "Give its path", class = "oxgrep_file_error")
})
