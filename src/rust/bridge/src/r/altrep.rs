//! The ALTREP class of a lazy vector: a character vector that puts off making its strings.
//!
//! It starts with a state, a list whose first item has the vector's length. The first access from
//! outside makes a plain vector of the state, and drops the state. The class has no method to copy
//! or serialise, so R does those as for a plain vector.

use super::{api, enter, Call, Heap, Sexp, Str};
use oxgrep_core::base::Stop;
use std::cell::Cell;
use std::ffi::{c_int, c_void};
use std::panic::{catch_unwind, AssertUnwindSafe};

/// What the layer that knows the state's layout does with one.
#[derive(Clone, Copy)]
pub struct LazyMethods {
    /// The plain vector.
    pub finish: fn(Sexp) -> Result<Sexp, Stop>,
    /// The elements at some of R's indices, or None if R is to take them from the plain vector.
    pub subset: for<'r> fn(Sexp<'r>, Sexp<'r>) -> Result<Option<Sexp<'r>>, Stop>,
}

thread_local! {
    /// Set when the first lazy vector is made.
    static CLASS: Cell<Option<(api::AltrepClass, LazyMethods)>> = const { Cell::new(None) };
}

/// How many strings ahead of its reader to fetch from memory.
const PREFETCH_DISTANCE: usize = 12;

/// The address, strings and length of the finished vector that R read last. R asks for strings one
/// call at a time, and this spares each call the way through the vector's parts.
struct Latest(Cell<(usize, *const Str<'static>, usize)>);

// SAFETY: only R's thread calls an ALTREP method.
unsafe impl Sync for Latest {}

static LATEST: Latest = Latest(Cell::new((0, std::ptr::null(), 0)));

impl<'r> Heap<'r> {
    /// A lazy vector of a protected state. It is kept.
    pub fn lazy_vector(&self, state: Sexp, methods: LazyMethods) -> Sexp<'r> {
        let class = CLASS.get().map_or_else(register, |known| known.0);
        CLASS.set(Some((class, methods)));
        // SAFETY: the class is registered.
        let vector = self.keep(unsafe { api::R_new_altrep(class, state, self.null()) });
        // The new vector may lie where the latest one did before it died.
        LATEST.0.set((0, std::ptr::null(), 0));
        vector
    }
}

impl Sexp<'_> {
    /// For a lazy vector, its state and its plain vector. One of the two is NULL.
    #[inline]
    pub fn lazy_parts(self) -> Option<(Self, Self)> {
        // SAFETY: these read a live object, and its parts only if it is of the class.
        unsafe {
            let is_lazy = self.is_altrep() && api::R_altrep_inherits(self, CLASS.get()?.0) != 0;
            is_lazy.then(|| (api::R_altrep_data1(self), api::R_altrep_data2(self)))
        }
    }
}

/// Runs one of the [`LazyMethods`] on a vector's state.
///
/// # Safety
/// R calls it through a method of the class, and so expects a jump.
#[cold]
unsafe fn on_state<'r, T: Copy>(
    vector: Sexp<'r>,
    work: impl Fn(LazyMethods, Sexp<'r>) -> Result<T, Stop>,
) -> T {
    // SAFETY: the vector is of the class, and no frame here has a destructor for a jump to skip.
    unsafe {
        api::Rf_protect(vector);
        let state = api::Rf_protect(api::R_altrep_data1(vector));
        let run = || work(CLASS.get()?.1, state).ok();
        let outcome = enter(|_: Call<'r>| catch_unwind(AssertUnwindSafe(run)).ok().flatten());
        api::Rf_unprotect(2);
        outcome.unwrap_or_else(|| {
            api::Rf_error(c"there is not enough memory for the strings of a result".as_ptr())
        })
    }
}

/// # Safety
/// As for [`on_state`].
#[inline(always)]
unsafe fn finished(vector: Sexp) -> Sexp {
    // SAFETY: the vector is of the class. Nothing is allocated before the new one is stored.
    unsafe {
        if api::R_altrep_data2(vector).is_null() {
            let plain = on_state(vector, |methods, state| (methods.finish)(state));
            api::R_set_altrep_data2(vector, plain);
            api::R_set_altrep_data1(vector, vector.call().null());
        }
        api::R_altrep_data2(vector)
    }
}

unsafe extern "C" fn length(vector: Sexp) -> isize {
    // SAFETY: R passes a vector of the class, here and below.
    unsafe {
        api::Rf_xlength(match api::R_altrep_data2(vector) {
            plain if plain.is_null() => api::VECTOR_ELT(api::R_altrep_data1(vector), 0),
            plain => plain,
        })
    }
}

unsafe extern "C" fn element(vector: Sexp, index: isize) -> Sexp {
    let ((address, strings, length), place) = (LATEST.0.get(), index as usize);
    // SAFETY: as above. The plain vector lives as long as this one, and R never moves it.
    unsafe {
        if address != vector.address() || place >= length {
            return first_element(vector, index);
        }
        // A string that R had already may lie anywhere.
        (*strings.add((place + PREFETCH_DISTANCE).min(length - 1))).prefetch();
        (*strings.add(place)).0
    }
}

/// # Safety
/// As for [`on_state`].
#[inline(never)]
unsafe fn first_element(vector: Sexp, index: isize) -> Sexp {
    // SAFETY: the part is a plain character vector.
    unsafe {
        let strings = finished(vector);
        LATEST.0.set((vector.address(), api::DATAPTR_RO(strings).cast(), strings.len()));
        api::STRING_ELT(strings, index)
    }
}

unsafe extern "C" fn set_element(vector: Sexp, index: isize, string: Sexp) {
    // SAFETY: as above.
    unsafe {
        api::Rf_protect(string);
        api::SET_STRING_ELT(finished(vector), index, string);
        api::Rf_unprotect(1);
    }
}

unsafe extern "C" fn data(vector: Sexp, _is_writable: c_int) -> *const c_void {
    // SAFETY: as above. The plain vector belongs to this one alone, so R may write to it.
    unsafe { api::DATAPTR_RO(finished(vector)) }
}

unsafe extern "C" fn data_or_null(vector: Sexp) -> *const c_void {
    match vector.lazy_parts() {
        // SAFETY: the part is a plain vector.
        Some((_, plain)) if !plain.is_null() => unsafe { api::DATAPTR_RO(plain) },
        _ => std::ptr::null(),
    }
}

/// A null pointer tells R to take the elements itself.
unsafe extern "C" fn subset<'r>(vector: Sexp<'r>, indices: Sexp<'r>, _: Sexp) -> *mut c_void {
    // SAFETY: as above. R protects the indices.
    let subset = unsafe {
        let is_unfinished = api::R_altrep_data2(vector).is_null();
        is_unfinished.then(|| on_state(vector, |methods, state| (methods.subset)(state, indices)))
    };
    subset.flatten().map_or(std::ptr::null_mut(), |subset| subset.0)
}

/// A lazy vector outlives the package. R disables the classes of a library that it unloads, so this
/// one names no library, and the code of its methods is made to stay.
#[cold]
fn register() -> api::AltrepClass {
    super::system::stay_loaded();
    // SAFETY: the names end in NUL, and each method has the type that R declares.
    unsafe {
        let (name, package) = (c"lazy_strings".as_ptr(), c"oxgrep".as_ptr());
        let class = api::R_make_altstring_class(name, package, std::ptr::null_mut());
        api::R_set_altrep_Length_method(class, length);
        api::R_set_altstring_Elt_method(class, element);
        api::R_set_altstring_Set_elt_method(class, set_element);
        api::R_set_altvec_Dataptr_method(class, data);
        api::R_set_altvec_Dataptr_or_null_method(class, data_or_null);
        api::R_set_altvec_Extract_subset_method(class, subset);
        class
    }
}
