//! The two copies of PCRE2 in an R session.
//!
//! The bundled one is the same everywhere, and only its JIT is ever run: a system's may be missing,
//! or have faults that later releases mended. The one that R has loaded defines what `perl = TRUE`
//! means, so its interpreter runs such a pattern wherever the releases might differ.

use once_cell::sync::OnceCell;
use pcre2_sys::*;
use std::ffi::{c_int, c_void, CStr};

/// The major and minor number of a release.
pub type Release = (u32, u32);

/// The bundled release. On an upgrade, read PCRE2's ChangeLog, and revise `faults.rs` and
/// `releases.rs`.
const TRUSTED: Release = (10, 46);

/// The table of functions. The compiler checks each type against the bindings of the bundled copy.
macro_rules! library {
    ($($field:ident = $symbol:ident: $signature:ty;)*) => {
        pub(crate) struct Library {
            $(pub(super) $field: $signature,)*
        }

        pub(crate) static BUNDLED: Library = Library { $($field: $symbol,)* };

        /// The copy that the process has loaded, if its functions can be found by name.
        fn loaded() -> Option<Library> {
            Some(Library {
                $($field: {
                    let name = concat!(stringify!($symbol), "\0").as_bytes();
                    let address = find_symbol(CStr::from_bytes_with_nul(name).ok()?)?;
                    // SAFETY: a function of this name has this type in every release.
                    unsafe { std::mem::transmute::<*mut c_void, $signature>(address) }
                },)*
            })
        }
    };
}

type Code = pcre2_code_8;
type CompileContext = pcre2_compile_context_8;
type GeneralContext = pcre2_general_context_8;
type MatchContext = pcre2_match_context_8;
type MatchData = pcre2_match_data_8;
pub(super) type Match = unsafe extern "C" fn(
    *const Code,
    *const u8,
    usize,
    usize,
    u32,
    *mut MatchData,
    *mut MatchContext,
) -> c_int;

library! {
    config = pcre2_config_8: unsafe extern "C" fn(u32, *mut c_void) -> c_int;
    new_compile_context = pcre2_compile_context_create_8:
        unsafe extern "C" fn(*mut GeneralContext) -> *mut CompileContext;
    free_compile_context = pcre2_compile_context_free_8: unsafe extern "C" fn(*mut CompileContext);
    make_tables = pcre2_maketables_8: unsafe extern "C" fn(*mut GeneralContext) -> *const u8;
    set_tables = pcre2_set_character_tables_8:
        unsafe extern "C" fn(*mut CompileContext, *const u8) -> c_int;
    set_nest_limit = pcre2_set_parens_nest_limit_8:
        unsafe extern "C" fn(*mut CompileContext, u32) -> c_int;
    compile = pcre2_compile_8: unsafe extern "C" fn(
        *const u8, usize, u32, *mut c_int, *mut usize, *mut CompileContext
    ) -> *mut Code;
    pattern_info = pcre2_pattern_info_8:
        unsafe extern "C" fn(*const Code, u32, *mut c_void) -> c_int;
    free_code = pcre2_code_free_8: unsafe extern "C" fn(*mut Code);
    new_match_data = pcre2_match_data_create_8:
        unsafe extern "C" fn(u32, *mut GeneralContext) -> *mut MatchData;
    offsets = pcre2_get_ovector_pointer_8: unsafe extern "C" fn(*mut MatchData) -> *mut usize;
    free_match_data = pcre2_match_data_free_8: unsafe extern "C" fn(*mut MatchData);
    new_match_context = pcre2_match_context_create_8:
        unsafe extern "C" fn(*mut GeneralContext) -> *mut MatchContext;
    set_match_limit = pcre2_set_match_limit_8:
        unsafe extern "C" fn(*mut MatchContext, u32) -> c_int;
    set_offset_limit = pcre2_set_offset_limit_8:
        unsafe extern "C" fn(*mut MatchContext, usize) -> c_int;
    free_match_context = pcre2_match_context_free_8: unsafe extern "C" fn(*mut MatchContext);
    interpret = pcre2_match_8: Match;
}

#[cfg(unix)]
fn find_symbol(name: &CStr) -> Option<*mut c_void> {
    // SAFETY: the name is a C string. The search follows the order in which R's own calls were
    // bound, and R never unloads its PCRE2.
    let address = unsafe { libc::dlsym(libc::RTLD_DEFAULT, name.as_ptr()) };
    (!address.is_null()).then_some(address)
}

/// R for Windows links PCRE2 statically.
#[cfg(not(unix))]
fn find_symbol(_: &CStr) -> Option<*mut c_void> {
    None
}

static LOADED_BY_R: OnceCell<Library> = OnceCell::new();

/// Looks for R's PCRE2, which is of this release. Returns false if it cannot be reached and the
/// bundled release is another: see [`crate::base::Options::foreign_pcre`].
pub fn find_release_of_r(release: Release) -> bool {
    let find = || loaded().filter(|library| library.release() == Some(release)).ok_or(());
    LOADED_BY_R.get_or_try_init(find).ok();
    Library::of_r().release() == Some(release)
}

impl Library {
    /// R's own copy if it was found, and else the bundled one.
    pub fn of_r() -> &'static Self {
        LOADED_BY_R.get().unwrap_or(&BUNDLED)
    }

    pub(super) fn is_bundled(&self) -> bool {
        std::ptr::eq(self, &BUNDLED)
    }

    /// A build that linked a system's PCRE2 in place of the bundled one gets no JIT.
    pub(super) fn has_trusted_jit(&self) -> bool {
        static IS_TRUSTED: OnceCell<bool> = OnceCell::new();
        let is_trusted = || pcre2::is_jit_available() && self.release() == Some(TRUSTED);
        self.is_bundled() && *IS_TRUSTED.get_or_init(is_trusted)
    }

    fn release(&self) -> Option<Release> {
        let mut text = [0u8; 64];
        // SAFETY: PCRE2 documents 24 bytes as enough for its version.
        unsafe { (self.config)(PCRE2_CONFIG_VERSION, text.as_mut_ptr().cast()) };
        let text = CStr::from_bytes_until_nul(&text).ok()?.to_str().ok()?;
        let mut numbers = text.split(|next: char| !next.is_ascii_digit()).map(str::parse);
        Some((numbers.next()?.ok()?, numbers.next()?.ok()?))
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_bundled_release_is_the_one_whose_faults_are_known() {
        assert_eq!(super::BUNDLED.release(), Some(super::TRUSTED));
    }
}
