// R reports errors and interrupts by long jumps, which would skip Rust's destructors.
// Rust cannot call setjmp() itself, so this stops such a jump on its behalf.

#include <setjmp.h>
#include <Rinternals.h>

static void come_back(void *place, Rboolean jumping) {
  if (jumping) longjmp(*(jmp_buf *)place, 1);
}

// Returns 1 if R tried to jump out of `work`. R_ContinueUnwind(token) then completes the jump.
int oxgrep_catch_jump(SEXP (*work)(void *), void *data, SEXP token) {
  jmp_buf place;
  if (setjmp(place)) return 1;
  R_UnwindProtect(work, data, come_back, &place, token);
  return 0;
}
