//! All use of R's C API.
//!
//! A [`Sexp`] is not `Send`, so it stays on R's thread. It, and what is read from it, is valid
//! while R protects it: an argument and its parts until the entry point returns, and a new object
//! once it is kept or stored in one that is. Nothing here outlives an entry point.

mod altrep;
mod api;
mod buffers;
mod bulk;
mod constants;
mod heap;
mod unwind;

pub use altrep::has_made_lazy_vector;
pub use bulk::Bulk;
pub use constants::{constants, FLAG_NAMES};
pub use heap::Heap;
pub use unwind::{building, enter, is_outermost, releasing};

use oxgrep_core::base::bytes::prefetch;
use oxgrep_core::base::Stop;
use oxgrep_core::text::element::{Element, Mark};
use std::ffi::{c_void, CStr, CString};

pub const NA_INTEGER: i32 = i32::MIN;

#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(transparent)]
pub struct Sexp(*mut c_void);

/// One string of a character vector.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(transparent)]
pub struct Str(Sexp);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Type {
    Logical = 10,
    Integer = 13,
    Double = 14,
    Character = 16,
    List = 19,
    Raw = 24,
}

impl Sexp {
    #[inline]
    pub fn null() -> Self {
        // SAFETY: R sets it before any package loads, and never changes it.
        unsafe { api::R_NilValue }
    }

    #[inline]
    pub fn is_null(self) -> bool {
        self == Self::null()
    }

    pub fn address(self) -> usize {
        self.0 as usize
    }

    #[inline]
    pub fn prefetch(self) {
        prefetch(self.0);
    }

    /// The header of a vector of pointers, and about where one of them lies.
    #[inline]
    pub fn prefetch_item(self, index: usize) {
        const HEADER: usize = 6;
        self.prefetch();
        prefetch(self.0.cast::<usize>().wrapping_add(HEADER + index));
    }

    #[inline]
    pub fn is(self, kind: Type) -> bool {
        // SAFETY: any live object has a type.
        unsafe { api::TYPEOF(self) == kind as i32 }
    }

    #[inline]
    pub fn len(self) -> usize {
        // SAFETY: any live object has a length.
        unsafe { api::Rf_xlength(self) as usize }
    }

    /// Whether it has a class, and so may have methods.
    pub fn is_object(self) -> bool {
        // SAFETY: it reads a flag of a live object.
        unsafe { api::Rf_isObject(self) != 0 }
    }

    pub fn is_altrep(self) -> bool {
        // SAFETY: it reads a flag of a live object.
        unsafe { api::ALTREP(self) != 0 }
    }

    pub fn is_s4(self) -> bool {
        // SAFETY: it reads a flag of a live object.
        unsafe { api::Rf_isS4(self) != 0 }
    }

    /// An attribute of a vector, or NULL.
    #[inline]
    pub fn attribute(self, name: Self) -> Self {
        // SAFETY: for a vector, and any name but `row.names`, R neither allocates nor jumps.
        unsafe { api::Rf_getAttrib(self, name) }
    }

    /// The option that this symbol names, or NULL.
    pub fn option(self) -> Self {
        // SAFETY: it only walks the list of options.
        unsafe { api::Rf_GetOption1(self) }
    }

    /// # Safety
    /// `T` must have the layout of the elements of a vector of type `kind`.
    #[inline(always)]
    unsafe fn items<T>(self, kind: Type) -> Result<Option<&'static [T]>, Stop> {
        if !self.is(kind) {
            return Ok(None);
        }
        let length = self.len();
        if length == 0 {
            return Ok(Some(&[]));
        }
        // SAFETY: it is a vector. Only an ALTREP one can allocate or jump to give its data, which
        // then lives until the entry point returns.
        unsafe {
            let data = match api::ALTREP(self) {
                0 => api::DATAPTR_RO(self),
                _ => self.expand(kind)?,
            };
            Ok(Some(std::slice::from_raw_parts(data.cast(), length)))
        }
    }

    /// # Safety
    /// It must be a vector of this kind.
    #[cold]
    unsafe fn expand(self, kind: Type) -> Result<*const c_void, Stop> {
        // SAFETY: the caller vouches for the type, and a jump is caught.
        building(|heap| unsafe {
            let is_lazy = self.lazy_parts().is_some();
            let data = if is_lazy { api::DATAPTR_RO(self) } else { api::DATAPTR_OR_NULL(self) };
            if data.is_null() {
                api::DATAPTR_RO(heap.plain_copy(self, kind))
            } else {
                data
            }
        })
    }

    #[inline(always)]
    pub fn raw(self) -> Result<Option<&'static [u8]>, Stop> {
        // SAFETY: a raw vector holds bytes.
        unsafe { self.items(Type::Raw) }
    }

    #[inline(always)]
    pub fn strings(self) -> Result<Option<&'static [Str]>, Stop> {
        // SAFETY: a character vector holds pointers to strings.
        unsafe { self.items(Type::Character) }
    }

    #[inline(always)]
    pub fn list(self) -> Result<Option<&'static [Sexp]>, Stop> {
        // SAFETY: a list holds pointers to objects.
        unsafe { self.items(Type::List) }
    }

    #[inline(always)]
    pub fn integers(self) -> Result<Option<&'static [i32]>, Stop> {
        // SAFETY: an integer vector holds C ints.
        unsafe { self.items(Type::Integer) }
    }

    #[inline(always)]
    pub fn logicals(self) -> Result<Option<&'static [i32]>, Stop> {
        // SAFETY: a logical vector holds C ints.
        unsafe { self.items(Type::Logical) }
    }

    /// The value of a single logical or number that is not NA.
    #[inline]
    pub fn number(self) -> Result<Option<f64>, Stop> {
        if let Some(whole) =
            self.logicals()?.map_or_else(|| self.integers(), |all| Ok(Some(all)))?
        {
            return Ok(matches!(whole, &[only] if only != NA_INTEGER).then(|| whole[0].into()));
        }
        // SAFETY: a double vector holds doubles.
        let doubles = unsafe { self.items::<f64>(Type::Double) }?;
        Ok(doubles.filter(|all| all.len() == 1 && !all[0].is_nan()).map(|all| all[0]))
    }

    pub fn is_true(self) -> Result<bool, Stop> {
        Ok(self.number()?.is_some_and(|value| value != 0.0))
    }
}

impl Str {
    #[inline]
    pub fn na() -> Self {
        // SAFETY: R sets it before any package loads, and never changes it.
        Self(unsafe { api::R_NaString })
    }

    /// The empty string, which a new character vector is full of.
    #[inline]
    pub fn blank() -> Self {
        // SAFETY: as above.
        Self(unsafe { api::R_BlankString })
    }

    pub fn address(self) -> usize {
        self.0.address()
    }

    #[inline]
    pub fn element(self) -> Element<'static> {
        if self == Self::na() {
            return Element { bytes: &[], mark: Mark::Na };
        }
        // SAFETY: it is a string. R never moves or changes one, so any thread may read its bytes.
        unsafe {
            let bytes = std::slice::from_raw_parts(
                api::R_CHAR(self.0).cast(),
                api::LENGTH(self.0) as usize,
            );
            let mark = match api::Rf_getCharCE(self.0) {
                api::CE_UTF8 => Mark::Utf8,
                api::CE_LATIN1 => Mark::Latin1,
                api::CE_BYTES => Mark::Bytes,
                _ => Mark::Native,
            };
            Element { bytes, mark }
        }
    }

    #[inline]
    pub fn prefetch_header(self) {
        self.0.prefetch();
    }

    /// The header, and the start of the text.
    #[inline]
    pub fn prefetch(self) {
        self.prefetch_header();
        prefetch(self.0 .0.wrapping_byte_add(64));
    }
}

/// Gives `read` the name of the `LC_CTYPE` that is in force.
pub fn with_locale_name<T>(read: impl FnOnce(&[u8]) -> T) -> T {
    // SAFETY: a null name only asks. The answer lasts until the locale is next set.
    let name = unsafe { libc::setlocale(libc::LC_CTYPE, std::ptr::null()) };
    // SAFETY: as above; it ends in NUL.
    read(if name.is_null() { b"" } else { unsafe { CStr::from_ptr(name) }.to_bytes() })
}

/// Writes to R's message stream.
pub fn write_status(text: &str) -> Result<(), Stop> {
    let text = CString::new(text).unwrap_or_default();
    // SAFETY: the format takes one C string.
    building(|_| unsafe { api::REprintf(c"%s".as_ptr(), text.as_ptr()) })
}

/// Gives the whole pages within dead data back to the system, where that can be done.
///
/// # Safety
/// Nothing may read the data again.
pub unsafe fn discard(data: &[u8]) {
    #[cfg(unix)]
    // SAFETY: the pages lie within the data, and stay mapped for the allocator to use again.
    unsafe {
        let page = libc::sysconf(libc::_SC_PAGESIZE).max(1) as usize;
        let inner = data.get(data.as_ptr().align_offset(page)..).unwrap_or_default();
        libc::madvise(
            inner.as_ptr().cast_mut().cast(),
            inner.len() / page * page,
            libc::MADV_DONTNEED,
        );
    }
    #[cfg(not(unix))]
    let _ = data;
}
