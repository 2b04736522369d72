//! Has the R code word and raise a condition about a verb's arguments.

use crate::entry::Refusal;
use crate::r::{Heap, Sexp};
use oxgrep_core::base::Stop;
use std::ffi::CStr;

impl<'r> Sexp<'r> {
    /// Calls a function of `R/verb-conditions.R` about this argument.
    #[cold]
    pub(in crate::entry) fn signal<const N: usize>(
        self,
        function: &CStr,
        details: impl FnOnce(&Heap<'r>) -> [Sexp<'r>; N],
    ) -> Result<(), Stop> {
        self.building(|heap| _ = heap.call(function, &details(heap)))
    }

    /// The same for a function that raises an error, which R resumes once Rust has cleaned up.
    #[cold]
    pub(in crate::entry) fn reject<const N: usize>(
        self,
        function: &CStr,
        details: impl FnOnce(&Heap<'r>) -> [Sexp<'r>; N],
    ) -> Refusal {
        self.signal(function, details).err().unwrap_or(Stop::Cancelled).into()
    }
}

/// An argument that is recycled along `x`.
pub fn check_length<'r>(value: Sexp<'r>, name: &str, x: Sexp<'r>) -> Result<(), Refusal> {
    match value.len() == 1 || value.len() == x.len() {
        true => Ok(()),
        false => Err(value.reject(c"abort_length", |heap| [heap.text(name), value, x])),
    }
}
