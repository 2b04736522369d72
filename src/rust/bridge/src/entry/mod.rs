//! Declares entry points, and runs one.

mod refusal;

pub use refusal::{partial, partial_rows, with_invalid_text, Refusal};

use crate::r::{self, Call, Sexp};
use crate::session::oracle::BaseR;
use crate::session::Setting;
use oxgrep_core::base::{Failure, Stop};
use std::panic::{catch_unwind, AssertUnwindSafe};

pub type Answer<'r> = Result<Sexp<'r>, Refusal>;

/// Runs `body` until it has all the locale's tables that it needs.
fn with_tables<'r>(body: impl Fn() -> Answer<'r>) -> Answer<'r> {
    loop {
        match body() {
            Err(Refusal::Stopped(Failure { stop: Stop::MissingTable, .. })) => {
                Setting::current()?.locale.learn(&BaseR)?
            }
            answer => return answer,
        }
    }
}

/// # Safety
/// As for [`r::enter`].
#[inline(never)]
pub unsafe fn answer<'r>(body: &dyn Fn(Call<'r>) -> Answer<'r>) -> Sexp<'r> {
    let run = |call: Call<'r>| {
        let answer = catch_unwind(AssertUnwindSafe(|| with_tables(|| body(call))));
        let answer = answer.unwrap_or_else(|panic| {
            let text = panic.downcast_ref::<String>().map(String::as_str);
            let text = text.or(panic.downcast_ref::<&str>().copied());
            Err(Refusal::Panic(text.unwrap_or("no message").to_owned()))
        });
        // Without an answer R is in the middle of a jump, and never sees the value.
        answer.or_else(|refusal| call.building(|heap| refusal.to_r(heap))).unwrap_or(call.null())
    };
    // SAFETY: the caller vouches for it.
    unsafe { r::enter(run) }
}

/// Makes R's `rust_name` call the function `name`, and writes the metadata from which extendr
/// registers it and generates its wrapper. `#[extendr]` itself would put each argument in an
/// `Robj`, which takes longer than a short search, and would raise errors by a long jump.
///
/// After `=>` stands a function to call instead, which takes the arguments as one array. A
/// function without arguments takes the [`Call`].
macro_rules! entry_points {
    (@call $call:ident $name:ident()) => { $name($call) };
    (@call $call:ident $name:ident($($argument:ident),*)) => { $name($($argument),*) };
    (@call $call:ident $name:ident($($argument:ident),*) $body:expr) => { ($body)([$($argument),*]) };
    ($metadata:ident: $($name:ident($($argument:ident),*) $(=> $body:expr)?;)*) => {
        pub fn $metadata() -> extendr_api::Metadata {
            let functions = vec![$({
                extern "C" fn wrapper<'r>($($argument: $crate::r::Sexp<'r>),*) -> $crate::r::Sexp<'r> {
                    let body = |_call| entry_points!(@call _call $name($($argument),*) $($body)?);
                    // SAFETY: only R calls this, and its caller chooses `'r`.
                    unsafe { $crate::entry::answer(&body) }
                }
                extendr_api::metadata::Func {
                    doc: "",
                    rust_name: stringify!($name),
                    mod_name: stringify!($name),
                    r_name: concat!("rust_", stringify!($name)),
                    c_name: concat!("wrap__", stringify!($name)),
                    args: vec![$(extendr_api::metadata::Arg {
                        name: stringify!($argument),
                        arg_type: "SEXP",
                        default: None,
                    }),*],
                    return_type: "SEXP",
                    func_ptr: wrapper as *const u8,
                    hidden: false,
                    invisible: None,
                }
            }),*];
            extendr_api::Metadata { name: module_path!(), functions, impls: Vec::new() }
        }
    };
}

// After the macro, which they use.
pub mod drop_ins;
pub mod explain;
pub mod files;
pub mod inspect;
pub mod readr;
pub mod stringr;
pub mod strings;
pub mod tidyr;
pub mod verbs;
