//! A character vector that puts off making some of its strings.
//!
//! It has two parts: a plain vector with "" for each string that is pending, and a list of the
//! blocks that hold their text. The first access from outside fills the plain vector in, and drops
//! the list. With no method for it, R copies and serialises it as a plain vector.

use super::{api, enter, Heap, Sexp, Str};
use oxgrep_core::base::Stop;
use std::cell::Cell;
use std::ffi::{c_int, c_void};

/// Makes all the pending strings of a plain vector and its list of blocks.
pub type Finish = fn(Sexp, Sexp) -> Result<(), Stop>;

thread_local! {
    /// How to finish a lazy vector, once one has been made.
    static FINISH: Cell<Option<Finish>> = const { Cell::new(None) };
    static CLASS: Cell<Option<api::AltrepClass>> = const { Cell::new(None) };
}

/// How many strings ahead of its reader to fetch from memory.
const PREFETCH_DISTANCE: usize = 12;

/// The finished vector that R read last, since R asks for its strings one call at a time. Only a
/// new lazy vector can take the place of a dead one, and making one forgets this.
struct Latest(Cell<(usize, &'static [Str])>);

// SAFETY: only R's thread calls an ALTREP method.
unsafe impl Sync for Latest {}

static LATEST: Latest = Latest(Cell::new((0, &[])));

/// While one may exist, the library with its methods must stay loaded.
pub fn has_made_lazy_vector() -> bool {
    FINISH.get().is_some()
}

impl Heap {
    /// Both parts are protected. The vector is kept.
    pub fn lazy_vector(&self, strings: Sexp, blocks: Sexp, finish: Finish) -> Sexp {
        FINISH.set(Some(finish));
        let class = CLASS.get().expect("R registers the class as it loads the library");
        // SAFETY: the class is registered.
        let vector = self.keep(unsafe { api::R_new_altrep(class, blocks, strings) });
        LATEST.0.set((0, &[]));
        vector
    }
}

impl Sexp {
    /// The plain vector and the list of blocks, which is NULL once all the strings are made.
    #[inline]
    pub fn lazy_parts(self) -> Option<(Sexp, Sexp)> {
        // SAFETY: these read a live object, and its parts only if it is of the class.
        unsafe {
            let is_lazy = api::ALTREP(self) != 0 && api::R_altrep_inherits(self, CLASS.get()?) != 0;
            is_lazy.then(|| (api::R_altrep_data2(self), api::R_altrep_data1(self)))
        }
    }
}

/// # Safety
/// R calls it through a method of the class, and so expects a jump.
#[inline(always)]
unsafe fn finished(vector: Sexp) -> Sexp {
    // SAFETY: the vector is of the class.
    unsafe {
        if !api::R_altrep_data1(vector).is_null() {
            finish(vector);
        }
        api::R_altrep_data2(vector)
    }
}

/// # Safety
/// As for [`finished`].
#[cold]
unsafe fn finish(vector: Sexp) {
    // SAFETY: the vector is of the class, and no frame here has a destructor for a jump to skip.
    unsafe {
        api::Rf_protect(vector);
        let (strings, blocks) = (api::R_altrep_data2(vector), api::R_altrep_data1(vector));
        let run = || FINISH.get().is_some_and(|finish| finish(strings, blocks).is_ok());
        if !enter(|| std::panic::catch_unwind(run).unwrap_or(false)) {
            api::Rf_error(c"there is not enough memory for the strings of a result".as_ptr());
        }
        api::R_set_altrep_data1(vector, Sexp::null());
        api::Rf_unprotect(1);
    }
}

unsafe extern "C" fn length(vector: Sexp) -> isize {
    // SAFETY: R passes a vector of the class, here and below.
    unsafe { api::Rf_xlength(api::R_altrep_data2(vector)) }
}

unsafe extern "C" fn element(vector: Sexp, index: isize) -> Sexp {
    let (address, strings) = LATEST.0.get();
    match strings.get(index as usize).filter(|_| address == vector.address()) {
        Some(string) => {
            // The strings were not made in their order, and so lie scattered.
            strings.get(index as usize + PREFETCH_DISTANCE).inspect(|ahead| ahead.prefetch());
            string.0
        }
        // SAFETY: as above.
        None => unsafe { first_element(vector, index) },
    }
}

/// # Safety
/// As for [`finished`].
#[inline(never)]
unsafe fn first_element(vector: Sexp, index: isize) -> Sexp {
    // SAFETY: the plain vector lives as long as this one, and R never moves it.
    unsafe {
        let strings = finished(vector);
        let all = std::slice::from_raw_parts(api::DATAPTR_RO(strings).cast(), strings.len());
        LATEST.0.set((vector.address(), all));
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
        Some((strings, blocks)) if blocks.is_null() => unsafe { api::DATAPTR_RO(strings) },
        _ => std::ptr::null(),
    }
}

/// # Safety
/// `library` is R's record of this library, as `entrypoint.c` receives it.
#[no_mangle]
pub unsafe extern "C" fn oxgrep_register_classes(library: *mut c_void) {
    // SAFETY: the names end in NUL, and each method has the type that R declares.
    unsafe {
        let class =
            api::R_make_altstring_class(c"lazy_strings".as_ptr(), c"oxgrep".as_ptr(), library);
        api::R_set_altrep_Length_method(class, length);
        api::R_set_altstring_Elt_method(class, element);
        api::R_set_altstring_Set_elt_method(class, set_element);
        api::R_set_altvec_Dataptr_method(class, data);
        api::R_set_altvec_Dataptr_or_null_method(class, data_or_null);
        CLASS.set(Some(class));
        super::bulk::register(library);
    }
}
