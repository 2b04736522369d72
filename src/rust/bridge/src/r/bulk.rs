//! Builds large results with R's collector at rest.
//!
//! A list of many small vectors outgrows R's heap again and again, and each time R collects in
//! vain: all that is new is part of the result. That takes up to half the time. R documents that it
//! suspends collection during an ALTREP class's `Elt` method, so the work is done inside one.

use super::{api, building, Heap, Sexp};
use oxgrep_core::base::Stop;
use std::cell::Cell;
use std::ffi::c_void;
use std::panic::{catch_unwind, resume_unwind, AssertUnwindSafe};

/// Elements in a result.
const FEWEST: usize = 8 << 10;
/// Before a result with this many, R collects once, so that garbage cannot crowd it out.
const HUGE: usize = 4 << 20;

thread_local! {
    static TRIGGER: Cell<Option<Sexp>> = const { Cell::new(None) };
    /// Points to the `&mut dyn FnMut()` that the method is to run.
    static WORK: Cell<*mut c_void> = const { Cell::new(std::ptr::null_mut()) };
}

/// For all the steps that build one result.
#[derive(Clone, Copy, Default)]
pub struct Bulk(bool);

impl Bulk {
    #[inline]
    pub fn of(elements: usize) -> Result<Self, Stop> {
        if elements >= HUGE {
            // SAFETY: a jump from a finalizer is caught.
            building(|_| unsafe { api::R_gc() })?;
        }
        Ok(Self(elements >= FEWEST))
    }

    /// As [`building`].
    #[inline]
    pub fn building<T>(self, work: impl FnOnce(&Heap) -> T) -> Result<T, Stop> {
        let (mut work, mut outcome) = (Some(work), None);
        let trigger = if self.0 { TRIGGER.get() } else { None };
        building(|heap| {
            let mut run =
                || outcome = work.take().map(|work| catch_unwind(AssertUnwindSafe(|| work(heap))));
            let Some(trigger) = trigger else { return run() };
            let mut run: &mut dyn FnMut() = &mut run;
            WORK.set((&raw mut run).cast());
            // SAFETY: the trigger is preserved, and has one element.
            unsafe { api::STRING_ELT(trigger, 0) };
        })?;
        Ok(outcome.ok_or(Stop::Cancelled)?.unwrap_or_else(|panic| resume_unwind(panic)))
    }
}

unsafe extern "C" fn length(_: Sexp) -> isize {
    1
}

unsafe extern "C" fn element(_: Sexp, _: isize) -> Sexp {
    // SAFETY: the pointer is null, or was set by the caller just above, to this type.
    unsafe {
        if let Some(work) = WORK.replace(std::ptr::null_mut()).cast::<&mut dyn FnMut()>().as_mut() {
            work();
        }
        api::R_BlankString
    }
}

/// # Safety
/// `library` is R's record of this library.
pub(super) unsafe fn register(library: *mut c_void) {
    // SAFETY: the names end in NUL, each method has the type that R declares, and the trigger is
    // protected from the moment it is made.
    unsafe {
        let class = api::R_make_altstring_class(c"bulk".as_ptr(), c"oxgrep".as_ptr(), library);
        api::R_set_altrep_Length_method(class, length);
        api::R_set_altstring_Elt_method(class, element);
        let trigger = api::Rf_protect(api::R_new_altrep(class, Sexp::null(), Sexp::null()));
        api::R_PreserveObject(trigger);
        api::Rf_unprotect(1);
        TRIGGER.set(Some(trigger));
    }
}
