# The call through which the user's code entered the package, for a condition to name.
#
# It follows each frame to its caller, and not to the frame below it on the stack. So in
# `ox_trim(ox_extract(x, "("))`, where the inner call is a promise, the inner call is named.
user_call <- function() {
  package <- topenv()
  parents <- sys.parents()
  frame <- sys.nframe()
  call <- NULL
  while (frame > 0L && is_passed_through(sys.function(frame), package)) {
    if (identical(environment(sys.function(frame)), package)) call <- sys.call(frame)
    # Rust calls back from the namespace, which is no frame. The function that called Rust is next.
    is_from_rust <- identical(do.call(parent.frame, list(), envir = sys.frame(frame)), package)
    caller <- if (is_from_rust) frame - 1L else parents[[frame]]
    frame <- if (caller < frame) caller else 0L
  }
  call
}

# The package also calls its functions through base R's, such as lapply().
is_passed_through <- function(f, package) {
  home <- if (is.primitive(f)) .BaseNamespaceEnv else topenv(environment(f), NULL)
  identical(home, package) || identical(home, .BaseNamespaceEnv)
}
