//! Symbols and objects that are made once.

use super::{api, Sexp, Str};
use std::ffi::CStr;
use std::sync::OnceLock;

/// The flags of an `ox_pattern`.
pub const FLAG_NAMES: [&CStr; 6] =
    [c"fixed", c"ignore_case", c"whole_word", c"multiline", c"dot_all", c"ignore_accents"];

/// The name of an attribute or an option. R never collects one.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Symbol(Sexp<'static>);

impl Symbol {
    /// Gives `read` the option of this name, or NULL. R code may replace it at any later time.
    #[inline]
    pub fn option<T>(self, read: impl FnOnce(Sexp) -> T) -> T {
        // SAFETY: it only walks the list of options.
        read(unsafe { api::Rf_GetOption1(self) })
    }
}

pub struct Constants {
    pub names: Symbol,
    pub dim: Symbol,
    pub dimnames: Symbol,
    pub options: Symbol,
    pub levels: Symbol,
    pub class: Symbol,
    pub row_names: Symbol,
    pub counts: Symbol,
    pub trafos: Symbol,
    pub match_length: Symbol,
    pub index_type: Symbol,
    pub use_bytes: Symbol,
    pub capture_start: Symbol,
    pub capture_length: Symbol,
    pub capture_names: Symbol,
    pub flags: [Symbol; FLAG_NAMES.len()],
    pub format: Symbol,
    pub verify_option: Symbol,
    pub threads_option: Symbol,
    pub scipen_option: Symbol,
    pub cache_size_option: Symbol,
    /// The string of each ASCII character, by its code. That for NUL is "".
    pub letters: [Str<'static>; 0x80],
    /// FALSE. It is never part of a result.
    pub(super) no: Sexp<'static>,
    /// Holds a long jump of R's while Rust cleans up.
    pub(super) jump: Sexp<'static>,
    /// Its one item is a pairlist of the kept objects that do not fit the protection stack.
    pub(super) overflow: Sexp<'static>,
}

struct OnRsThread(Constants);

// SAFETY: only entry points ask for the constants, and R calls those on its own thread.
unsafe impl Sync for OnRsThread {}
// SAFETY: as above.
unsafe impl Send for OnRsThread {}

/// The first call, which [`super::enter`] makes, comes before there is anything for a jump to skip.
#[inline]
pub fn constants() -> &'static Constants {
    static MADE: OnceLock<OnRsThread> = OnceLock::new();
    let made = MADE.get().unwrap_or_else(|| {
        let constants = OnRsThread(make());
        MADE.get_or_init(|| constants)
    });
    &made.0
}

#[cold]
fn make() -> Constants {
    // SAFETY: R never collects a symbol.
    let symbol = |name: &CStr| Symbol(unsafe { api::Rf_install(name.as_ptr()) });
    // SAFETY: each object is protected from the moment it is made.
    let (letters, no, jump, overflow) = unsafe {
        let preserved = |object| {
            api::R_PreserveObject(api::Rf_protect(object));
            api::Rf_unprotect(1);
            object
        };
        let holder = preserved(api::Rf_allocVector(super::Type::Character as u32, 0x80));
        let letter = |code: usize| {
            let string = api::Rf_mkCharLenCE(&(code as _), (code > 0).into(), api::CE_NATIVE);
            api::SET_STRING_ELT(holder, code as isize, string);
            Str(string)
        };
        (
            std::array::from_fn(letter),
            preserved(api::Rf_ScalarLogical(0)),
            preserved(api::R_MakeUnwindCont()),
            preserved(api::Rf_allocVector(super::Type::List as u32, 1)),
        )
    };
    Constants {
        names: symbol(c"names"),
        dim: symbol(c"dim"),
        dimnames: symbol(c"dimnames"),
        options: symbol(c"options"),
        levels: symbol(c"levels"),
        class: symbol(c"class"),
        row_names: symbol(c"row.names"),
        counts: symbol(c"counts"),
        trafos: symbol(c"trafos"),
        match_length: symbol(c"match.length"),
        index_type: symbol(c"index.type"),
        use_bytes: symbol(c"useBytes"),
        capture_start: symbol(c"capture.start"),
        capture_length: symbol(c"capture.length"),
        capture_names: symbol(c"capture.names"),
        flags: FLAG_NAMES.map(symbol),
        format: symbol(c"format"),
        verify_option: symbol(c"oxgrep.verify"),
        scipen_option: symbol(c"scipen"),
        threads_option: symbol(c"oxgrep.threads"),
        cache_size_option: symbol(c"oxgrep.cache_size"),
        letters,
        no,
        jump,
        overflow,
    }
}
