// R notes whether a string is ASCII when it makes it, which spares a long one a scan.

#include <Rinternals.h>
#include <Rversion.h>

int oxgrep_is_ascii(SEXP string) {
#if R_VERSION >= R_Version(4, 5, 0)
  return Rf_charIsASCII(string);
#else
  // Earlier versions have no accessor. The R Internals manual gives this bit.
  return (LEVELS(string) & (1 << 6)) != 0;
#endif
}
