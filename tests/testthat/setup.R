# The tests assume UTF-8. Those about other locales switch to them themselves.
for (locale in c("C.UTF-8", "en_US.UTF-8")) {
  if (!l10n_info()[["UTF-8"]]) {
    suppressWarnings(withr::local_locale(LC_CTYPE = locale, .local_envir = teardown_env()))
  }
}
