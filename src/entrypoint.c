// R finds the routines through this name; calling into the static library also keeps it linked.

void R_init_oxgrep_extendr(void *dll);

void R_init_oxgrep(void *dll) {
  R_init_oxgrep_extendr(dll);
}
