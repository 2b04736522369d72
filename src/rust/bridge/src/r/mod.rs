//! All use of R's C API.
//!
//! The lifetime `'r` is that of one call from R, so no object, and no view of one, outlives its
//! entry point. Within the call, an argument and its parts are protected from R's collector. A new
//! object is protected once it is *kept* ([`Heap::keep`]), or stored in one that is protected.
//! A [`Sexp`] is not `Send`, so it stays on R's thread.

mod altrep;
mod api;
mod buffers;
mod coerce;
mod constants;
mod heap;
mod system;
mod unwind;

pub use altrep::LazyMethods;
pub use buffers::parse_decimal;
pub use constants::{constants, Symbol, FLAG_NAMES};
pub use heap::Heap;
pub use system::{discard, with_locale_name};
pub use unwind::{building, enter, is_outermost, releasing, Call};

use oxgrep_core::base::bytes::prefetch;
use oxgrep_core::base::Stop;
use oxgrep_core::text::element::{Element, Mark};
use std::ffi::{c_void, CString};
use std::marker::PhantomData;

pub const NA_INTEGER: i32 = i32::MIN;

#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(transparent)]
pub struct Sexp<'r>(*mut c_void, PhantomData<Call<'r>>);

/// One string of a character vector.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(transparent)]
pub struct Str<'r>(Sexp<'r>);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Type {
    Logical = 10,
    Integer = 13,
    Double = 14,
    Character = 16,
    List = 19,
    Raw = 24,
}

impl<'r> Sexp<'r> {
    #[inline]
    pub fn is_null(self) -> bool {
        self == self.call().null()
    }

    pub fn address(self) -> usize {
        self.0 as usize
    }

    #[inline]
    pub fn prefetch(self) {
        prefetch(self.0);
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
    pub fn attribute(self, name: Symbol) -> Self {
        // SAFETY: for a vector, and any name but `row.names`, R neither allocates nor jumps.
        unsafe { api::Rf_getAttrib(self, name) }
    }

    /// An item of a plain list that has it.
    pub fn item(self, index: usize) -> Self {
        assert!(self.is(Type::List) && !self.is_altrep() && index < self.len());
        // SAFETY: R only reads the item.
        unsafe { api::VECTOR_ELT(self, index as isize) }
    }

    /// # Safety
    /// `T` must have the layout of the elements of a vector of type `kind`.
    #[inline(always)]
    unsafe fn items<T>(self, kind: Type) -> Result<Option<&'r [T]>, Stop> {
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
    pub fn raw(self) -> Result<Option<&'r [u8]>, Stop> {
        // SAFETY: a raw vector holds bytes.
        unsafe { self.items(Type::Raw) }
    }

    #[inline(always)]
    pub fn strings(self) -> Result<Option<&'r [Str<'r>]>, Stop> {
        // SAFETY: a character vector holds pointers to strings.
        unsafe { self.items(Type::Character) }
    }

    #[inline(always)]
    pub fn list(self) -> Result<Option<&'r [Self]>, Stop> {
        // SAFETY: a list holds pointers to objects.
        unsafe { self.items(Type::List) }
    }

    #[inline(always)]
    pub fn integers(self) -> Result<Option<&'r [i32]>, Stop> {
        // SAFETY: an integer vector holds C ints.
        unsafe { self.items(Type::Integer) }
    }

    #[inline(always)]
    pub fn logicals(self) -> Result<Option<&'r [i32]>, Stop> {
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

impl<'r> Str<'r> {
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
    pub fn element(self) -> Element<'r> {
        /// Up to this many bytes, to scan a string is as quick as to ask R whether it is ASCII.
        const QUICKLY_SCANNED: usize = 128;
        if self == Self::na() {
            return Element::new(&[], Mark::Na);
        }
        // SAFETY: it is a string. R never moves or changes one, so any thread may read its bytes.
        // It flags a string as ASCII only if it is.
        unsafe {
            let bytes = std::slice::from_raw_parts(
                api::R_CHAR(self.0).cast(),
                api::LENGTH(self.0) as usize,
            );
            if bytes.len() > QUICKLY_SCANNED && api::oxgrep_is_ascii(self.0) != 0 {
                return Element::of_ascii(bytes);
            }
            let mark = match api::Rf_getCharCE(self.0) {
                api::CE_UTF8 => Mark::Utf8,
                api::CE_LATIN1 => Mark::Latin1,
                api::CE_BYTES => Mark::Bytes,
                _ => Mark::Native,
            };
            Element::new(bytes, mark)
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

/// Writes to R's message stream.
pub fn write_status(text: &str) -> Result<(), Stop> {
    let text = CString::new(text).unwrap_or_default();
    // SAFETY: the format takes one C string.
    building(|_| unsafe { api::REprintf(c"%s".as_ptr(), text.as_ptr()) })
}
