//! The calls in which R may allocate, collect garbage or jump.

use super::unwind::{KEPT, MOST_ON_THE_STACK};
use super::{api, constants, Call, Sexp, Str, Symbol, Type};
use oxgrep_core::text::element::Mark;
use std::ffi::CStr;

/// Proof of being inside [`super::building`]. A new object must be kept, or stored in one that is
/// protected, before the next call here.
pub struct Heap<'r>(Call<'r>);

impl<'r> Heap<'r> {
    pub(super) fn new(call: Call<'r>) -> Self {
        Self(call)
    }

    #[inline]
    pub fn null(&self) -> Sexp<'r> {
        self.0.null()
    }

    /// Protects an object until the entry point returns.
    #[inline]
    pub fn keep<'a>(&self, object: Sexp<'a>) -> Sexp<'a> {
        // SAFETY: the object is alive, `enter` balances the stack, and `Rf_cons` protects its arguments.
        unsafe {
            if KEPT.get() < MOST_ON_THE_STACK {
                KEPT.set(KEPT.get() + 1);
                return api::Rf_protect(object);
            }
            let overflow = constants().overflow;
            self.set_item(overflow, 0, api::Rf_cons(object, api::VECTOR_ELT(overflow, 0)));
        }
        object
    }

    /// Numbers start undefined, strings as "", and the items of a list as NULL.
    #[inline]
    pub fn vector(&self, kind: Type, length: usize) -> Sexp<'r> {
        // SAFETY: the type is one of R's; too great a length is an R error.
        unsafe { api::Rf_allocVector(kind as u32, length as isize) }
    }

    /// A logical or integer vector, with its items to fill in.
    #[inline]
    pub fn numbers(&self, kind: Type, length: usize) -> (Sexp<'r>, &'r mut [i32]) {
        assert!(matches!(kind, Type::Logical | Type::Integer));
        let vector = self.vector(kind, length);
        if length == 0 {
            return (vector, &mut []);
        }
        // SAFETY: the vector is new, so this is the only view of its `length` ints.
        (vector, unsafe { std::slice::from_raw_parts_mut(api::INTEGER(vector), length) })
    }

    /// A raw vector that is not empty, with its bytes to fill in.
    pub fn bytes(&self, length: usize) -> (Sexp<'r>, &'r mut [u8]) {
        let vector = self.vector(Type::Raw, length);
        // SAFETY: the vector is new, so this is the only view of its `length` bytes.
        (vector, unsafe { std::slice::from_raw_parts_mut(api::RAW(vector), length) })
    }

    #[inline]
    pub fn integers(&self, values: impl ExactSizeIterator<Item = i32>) -> Sexp<'r> {
        let (vector, items) = self.numbers(Type::Integer, values.len());
        items.iter_mut().zip(values).for_each(|(item, value)| *item = value);
        vector
    }

    pub fn doubles(&self, values: impl ExactSizeIterator<Item = f64>) -> Sexp<'r> {
        // SAFETY: a double vector holds doubles.
        unsafe { self.keep_filled(Type::Double, values) }
    }

    pub fn flag(&self, value: bool) -> Sexp<'r> {
        // SAFETY: it takes any int.
        unsafe { api::Rf_ScalarLogical(value.into()) }
    }

    /// `bytes` holds no NUL, and is no longer than R allows.
    #[inline]
    pub fn string(&self, bytes: &[u8], mark: Mark) -> Str<'r> {
        let encoding = match mark {
            Mark::Na => return Str::na(),
            Mark::Native => api::CE_NATIVE,
            Mark::Utf8 => api::CE_UTF8,
            Mark::Latin1 => api::CE_LATIN1,
            Mark::Bytes => api::CE_BYTES,
        };
        let length = i32::try_from(bytes.len()).expect("the length was checked against R's limit");
        let start = if bytes.is_empty() { c"".as_ptr() } else { bytes.as_ptr().cast() };
        // SAFETY: R copies `length` bytes.
        Str(unsafe { api::Rf_mkCharLenCE(start, length, encoding) })
    }

    /// A character vector of strings that exist already, which is kept.
    #[inline]
    pub fn character<'a>(&self, length: usize, strings: impl Iterator<Item = Str<'a>>) -> Sexp<'r> {
        let vector = self.keep(self.vector(Type::Character, length));
        strings.enumerate().for_each(|(index, string)| self.set_string(vector, index, string));
        vector
    }

    /// A character vector, which is kept.
    pub fn strings<T: AsRef<[u8]>>(
        &self,
        texts: impl ExactSizeIterator<Item = T>,
        mark: Mark,
    ) -> Sexp<'r> {
        self.character(texts.len(), texts.map(|text| self.string(text.as_ref(), mark)))
    }

    /// A character vector of one UTF-8 string, which is kept.
    pub fn text(&self, text: &str) -> Sexp<'r> {
        self.strings([text].into_iter(), Mark::Utf8)
    }

    /// A list of protected objects, which is kept.
    pub fn list(&self, items: &[Sexp]) -> Sexp<'r> {
        let list = self.keep(self.vector(Type::List, items.len()));
        for (index, &item) in items.iter().enumerate() {
            self.set_item(list, index, item);
        }
        list
    }

    /// A list of protected objects with these names, which is kept.
    pub fn record(&self, parts: &[(&str, Sexp)]) -> Sexp<'r> {
        let list = self.keep(self.vector(Type::List, parts.len()));
        for (index, part) in parts.iter().enumerate() {
            self.set_item(list, index, part.1);
        }
        let names = self.strings(parts.iter().map(|part| part.0), Mark::Utf8);
        self.set_attribute(list, constants().names, names);
        list
    }

    /// R's indices, which count from 1, for Rust's. The vector is kept.
    pub fn indices(&self, indices: impl ExactSizeIterator<Item = usize>) -> Sexp<'r> {
        self.keep(self.integers(indices.map(|index| index as i32 + 1)))
    }

    /// A pairlist of a named object and then the `rest`, which is kept.
    pub fn prepend(&self, name: &str, value: Sexp, rest: Sexp) -> Sexp<'r> {
        // SAFETY: `Rf_cons` protects both its arguments, and the others are kept.
        unsafe {
            let link = self.keep(api::Rf_cons(value, rest));
            let name = self.keep(self.string(name.as_bytes(), Mark::Utf8).0);
            api::SET_TAG(link, api::Rf_installChar(name));
            link
        }
    }

    /// A pairlist of protected objects, which is kept.
    pub(super) fn pairlist(&self, items: &[Sexp]) -> Sexp<'r> {
        // SAFETY: `Rf_cons` protects both its arguments.
        let link = |tail, &item| unsafe { api::Rf_cons(item, tail) };
        self.keep(items.iter().rev().fold(self.null(), link))
    }

    #[inline]
    pub fn set_string(&self, vector: Sexp, index: usize, string: Str) {
        // SAFETY: R checks the types and the index.
        unsafe { api::SET_STRING_ELT(vector, index as isize, string.0) }
    }

    /// Returns the item, which the list now protects.
    #[inline]
    pub fn set_item<'a>(&self, list: Sexp, index: usize, item: Sexp<'a>) -> Sexp<'a> {
        // SAFETY: R checks the type and the index.
        unsafe { api::SET_VECTOR_ELT(list, index as isize, item) };
        item
    }

    /// Does nothing if `value` is NULL.
    #[inline]
    pub fn set_attribute(&self, object: Sexp, name: Symbol, value: Sexp) {
        if !value.is_null() {
            // SAFETY: R protects the arguments while it works, and checks the value.
            unsafe { api::Rf_setAttrib(object, name, value) };
        }
    }

    pub fn remove_attribute(&self, object: Sexp, name: Symbol) {
        // SAFETY: R removes an attribute that is set to NULL.
        unsafe { api::Rf_setAttrib(object, name, self.null()) };
    }

    pub fn copy_attributes(&self, to: Sexp, from: Sexp) {
        // SAFETY: both are protected vectors.
        unsafe { api::SHALLOW_DUPLICATE_ATTRIB(to, from) }
    }

    /// A copy that shares no vector with the original, nor one of its parts with another.
    pub fn deep_copy(&self, object: Sexp) -> Sexp<'r> {
        // SAFETY: R copies any protected object.
        unsafe { api::Rf_duplicate(object) }
    }

    /// A kept copy of a plain character vector, without attributes. R makes it without visiting the
    /// strings, as to store each one would.
    pub fn bare_copy(&self, strings: Sexp) -> Sexp<'r> {
        // SAFETY: R copies any protected object.
        let copy = self.keep(unsafe { api::Rf_shallow_duplicate(strings) });
        self.copy_attributes(copy, constants().no);
        copy
    }

    /// `as.character()` of a protected vector with no class, or of NULL. The value is kept.
    pub fn as_character(&self, vector: Sexp) -> Sexp<'r> {
        // SAFETY: such an argument evaluates to itself, and the call is kept.
        unsafe {
            let function = api::Rf_install(c"as.character".as_ptr());
            let call = self.keep(api::Rf_lcons(function, self.pairlist(&[vector])));
            self.keep(api::Rf_eval(call, api::R_BaseEnv))
        }
    }

    /// Calls an R function as the package's code would, on protected vectors. The value is kept.
    pub fn call(&self, function: &CStr, arguments: &[Sexp]) -> Sexp<'r> {
        // SAFETY: each new object is kept before the next is made.
        unsafe {
            let namespace = self.keep(api::R_FindNamespace(self.text("oxgrep")));
            let function = api::Rf_install(function.as_ptr());
            let call = self.keep(api::Rf_lcons(function, self.pairlist(arguments)));
            self.keep(api::Rf_eval(call, namespace))
        }
    }

    /// A plain copy of an ALTREP vector, which is kept. Not every class can give all its data at once.
    pub(super) fn plain_copy(&self, vector: Sexp, kind: Type) -> Sexp<'r> {
        let places = 0..vector.len() as isize;
        // SAFETY: the vector is of this type, and each index is within it.
        unsafe {
            match kind {
                Type::Character => {
                    self.character(places.len(), places.map(|at| Str(api::STRING_ELT(vector, at))))
                }
                Type::Logical => {
                    self.keep_filled(kind, places.map(|at| api::LOGICAL_ELT(vector, at)))
                }
                Type::Integer => {
                    self.keep_filled(kind, places.map(|at| api::INTEGER_ELT(vector, at)))
                }
                Type::Double => self.keep_filled(kind, places.map(|at| api::REAL_ELT(vector, at))),
                Type::Raw => self.keep_filled(kind, places.map(|at| api::RAW_ELT(vector, at))),
                Type::List => {
                    let list = self.keep(self.vector(kind, places.len()));
                    places.for_each(|at| {
                        _ = self.set_item(list, at as usize, api::VECTOR_ELT(vector, at))
                    });
                    list
                }
            }
        }
    }

    /// # Safety
    /// `T` must be the type of the items of a vector of this kind, and no pointer.
    unsafe fn keep_filled<T>(
        &self,
        kind: Type,
        values: impl ExactSizeIterator<Item = T>,
    ) -> Sexp<'r> {
        let (length, vector) = (values.len(), self.keep(self.vector(kind, values.len())));
        for (index, value) in values.take(length).enumerate() {
            // SAFETY: the vector is new and plain, and holds `length` items.
            unsafe { api::DATAPTR_RO(vector).cast::<T>().cast_mut().add(index).write(value) };
        }
        vector
    }

    /// For each step of a long loop.
    #[inline(always)]
    pub fn heed_interrupts_at(&self, step: usize) {
        const STEPS_BETWEEN_POLLS: usize = 1 << 14;
        if (step + 1) % STEPS_BETWEEN_POLLS == 0 {
            self.heed_interrupts();
        }
    }

    /// Jumps if the user has interrupted. R may run any code here.
    pub fn heed_interrupts(&self) {
        // SAFETY: a jump is caught by `building`.
        unsafe { api::R_CheckUserInterrupt() }
    }
}
