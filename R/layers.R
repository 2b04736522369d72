# A layer is an environment on the search path, directly above the package that it stands in for.

# The major and minor version, or NA if the package is not installed. This does not load it.
installed_version <- function(package) {
  version <- tryCatch(utils::packageVersion(package), error = give_up)
  if (is.null(version)) NA_character_ else as.character(version[, 1:2])
}

is_compared <- function(package) installed_version(package) %in% compared_versions[[package]]

# What the layers' functions read. Each is found at first use, since a function can be sent to a
# process in which ox_use() never runs.
versions_in_use <- new.env()

forget_version <- function(package) {
  delayedAssign(package, installed_version(package), assign.env = versions_in_use)
}

# Those for the installed version. A development version may have new arguments under an old number.
layer_functions <- function(package) {
  abouts <- Filter(function(about) about$package == package, as.list(descriptions))
  functions <- lapply(abouts, function(about) about[["fun"]][[versions_in_use[[package]]]])
  fits <- function(name) {
    !is.null(functions[[name]]) && identical(formals(functions[[name]]), formals(original_of(name)))
  }
  functions[Filter(fits, names(functions))]
}

layer_name <- function(package) paste0("oxgrep:", package)

# `bind(name, fun, layer)` puts each function in.
add_layer <- function(package, bind = assign) {
  remove_layer(package)
  forget_version(package)
  place <- match(paste0("package:", package), search())
  if (is.na(place) || !is_compared(package)) return()
  # library() can be told to attach only some of a package's names.
  attached <- names(as.environment(place))
  functions <- layer_functions(package)
  layer <- base::attach(NULL, place, layer_name(package))
  for (name in intersect(names(functions), attached)) bind(name, functions[[name]], layer)
}

remove_layer <- function(package) {
  place <- match(layer_name(package), search())
  if (!is.na(place)) detach(pos = place)
}

# library() goes on to list what masks the package, or fails on it under a strict
# `conflicts.policy`. So this layer shows it the originals, and gives way to the plain one at its
# first use after that.
after_attach <- function(package, ...) {
  if (!is_compared(package)) packageStartupMessage(describe_layers(package))
  add_layer(package, function(name, fun, layer) {
    force(name)
    force(fun)
    makeActiveBinding(name, env = layer, function(...) {
      if (is_in_library()) return(original_of(name))
      if (is_on_search_path(layer)) add_layer(package)
      fun
    })
  })
}

is_in_library <- function() {
  for (frame in seq_len(sys.nframe())) if (identical(sys.function(frame), library)) return(TRUE)
  FALSE
}

is_on_search_path <- function(env) {
  any(vapply(seq_along(search()), function(place) identical(as.environment(place), env), NA))
}

# detach() has already counted the package's position, so the layer must stay there, empty.
before_detach <- function(package, ...) {
  if (!layer_name(package) %in% search()) return()
  layer <- as.environment(layer_name(package))
  rm(list = names(layer), envir = layer)
}
