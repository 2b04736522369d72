# The call through which the user's code entered the package, for a condition to name.
#
# It follows each frame to its caller, and not to the frame below it on the stack. So in
# `ox_trim(ox_extract(x, "("))`, where the inner call is a promise, the inner call is named.
user_call <- function() {
  package <- topenv()
  parents <- sys.parents()
  frame <- sys.nframe()
  call <- NULL
  while (frame > 0L) {
    home <- environment(sys.function(frame))
    if (identical(home, package)) {
      call <- sys.call(frame)
    } else if (!is.null(home) && !list(topenv(home, NULL)) %in% list(package, .BaseNamespaceEnv)) {
      break
    }
    # Rust calls back from the namespace, which is no frame. The function that called Rust is next.
    caller <- do.call(parent.frame, list(), envir = sys.frame(frame))
    is_from_rust <- identical(caller, package)
    frame <- if (is_from_rust) frame - 1L else if (parents[[frame]] < frame) parents[[frame]] else 0L
  }
  call
}
