//! Keeps R's long jumps out of Rust's frames, and Rust's panics out of R's.

use super::{api, constants, Heap, Sexp};
use oxgrep_core::base::Stop;
use std::cell::Cell;
use std::ffi::c_void;
use std::marker::PhantomData;
use std::panic::{catch_unwind, resume_unwind, AssertUnwindSafe};

/// R's protection stack is small, and shared with all the frames above.
pub(super) const MOST_ON_THE_STACK: i32 = 1000;

thread_local! {
    /// How many objects the running entry points have on the protection stack.
    pub(super) static KEPT: Cell<i32> = const { Cell::new(0) };
    static IS_JUMPING: Cell<bool> = const { Cell::new(false) };
}

/// Proof of being on R's thread, within the call from R that lasts for `'r`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Call<'r>(PhantomData<(&'r (), *const ())>);

impl<'r> Call<'r> {
    #[inline]
    pub fn null(self) -> Sexp<'r> {
        // SAFETY: R sets it before any package loads, and never changes it.
        unsafe { api::R_NilValue }
    }

    /// TRUE, FALSE, or for None NA. R keeps one object for each.
    #[inline]
    pub fn logical(self, value: Option<bool>) -> Sexp<'r> {
        // SAFETY: it takes any int, and neither allocates nor jumps.
        unsafe { api::Rf_ScalarLogical(value.map_or(super::NA_INTEGER, i32::from)) }
    }

    /// FALSE, to stand for an argument.
    pub fn no(self) -> Sexp<'r> {
        constants().no
    }

    /// Like [`building`], for objects that are to last the whole call.
    #[inline]
    pub fn building<T>(self, work: impl FnOnce(&Heap<'r>) -> T) -> Result<T, Stop> {
        catching(|| work(&Heap::new(self)))
    }
}

impl<'r> Sexp<'r> {
    /// The call that this object belongs to.
    #[inline]
    pub fn call(self) -> Call<'r> {
        Call(PhantomData)
    }

    /// As [`Call::building`].
    #[inline]
    pub fn building<T>(self, work: impl FnOnce(&Heap<'r>) -> T) -> Result<T, Stop> {
        self.call().building(work)
    }
}

/// Runs the body of an entry point. If R began a jump meanwhile, it goes on after `body` has
/// returned and dropped all that it held.
///
/// # Safety
/// R has called the function that calls this, and `'r` ends when that function returns.
pub unsafe fn enter<'r, T: Copy>(body: impl FnOnce(Call<'r>) -> T) -> T {
    let jump = constants().jump;
    let answer = releasing(|_| body(Call(PhantomData)));
    if IS_JUMPING.replace(false) {
        // SAFETY: the token holds the jump that was stopped, and no frame left has a destructor.
        unsafe { api::R_ContinueUnwind(jump) };
    }
    answer
}

/// Whether no call that is under way has kept an object, as one that reads a lazy vector does.
pub fn is_outermost() -> bool {
    KEPT.get() == 0
}

/// Runs `work`, and stops protecting the objects that it kept. A finalizer or a handler can call
/// oxgrep from within oxgrep, so these calls nest.
#[inline(always)]
pub fn releasing<T>(work: impl FnOnce(Call) -> T) -> T {
    let before = KEPT.get();
    let call = Call(PhantomData);
    let outcome = work(call);
    let after = KEPT.replace(before);
    if after == MOST_ON_THE_STACK && before < after {
        Heap::new(call).set_item(constants().overflow, 0, call.null());
    }
    if !IS_JUMPING.get() {
        // SAFETY: without a jump, the top of the protection stack is what `work` put there.
        unsafe { api::Rf_unprotect(after - before) };
    }
    outcome
}

/// Runs code in which R may allocate, and so jump. A jump abandons `work` without dropping
/// anything, so `work` may borrow memory but must own none. It ends in [`Stop::Cancelled`].
#[inline]
pub fn building<T>(work: impl FnOnce(&Heap) -> T) -> Result<T, Stop> {
    Call(PhantomData).building(work)
}

#[inline]
fn catching<T, F: FnOnce() -> T>(work: F) -> Result<T, Stop> {
    struct Task<T, F> {
        work: Option<F>,
        outcome: Option<std::thread::Result<T>>,
    }

    extern "C" fn perform<T, F: FnOnce() -> T>(task: *mut c_void) -> Sexp<'static> {
        // SAFETY: `catching` passes a task of this type, which outlives the call.
        let task = unsafe { &mut *task.cast::<Task<T, F>>() };
        let run = |work: F| catch_unwind(AssertUnwindSafe(work));
        task.outcome = task.work.take().map(run);
        Call(PhantomData).null()
    }

    if IS_JUMPING.get() {
        return Err(Stop::Cancelled);
    }
    let mut task = Task { work: Some(work), outcome: None };
    // SAFETY: the function and its data agree in type, and the token is preserved.
    let jumped = unsafe {
        api::oxgrep_catch_jump(perform::<T, F>, (&raw mut task).cast(), constants().jump)
    };
    IS_JUMPING.set(jumped != 0);
    Ok(task.outcome.ok_or(Stop::Cancelled)?.unwrap_or_else(|panic| resume_unwind(panic)))
}
