//! The parts of R's public C API that are used. They are declared here over [`Sexp`], so that a
//! character vector can be read as a slice; extendr makes an object for each element, which costs
//! more than most searches.

use super::{Sexp, Symbol};
use std::ffi::{c_char, c_int, c_uint, c_void};

pub const CE_NATIVE: c_int = 0;
pub const CE_UTF8: c_int = 1;
pub const CE_LATIN1: c_int = 2;
pub const CE_BYTES: c_int = 3;

/// R does not say how long an object lives: the safe function around each call ties it to `'r`.
type Unbound = Sexp<'static>;

#[derive(Clone, Copy)]
#[repr(C)]
pub struct AltrepClass(Unbound);

pub type Work = extern "C" fn(*mut c_void) -> Unbound;

#[cfg_attr(windows, link(name = "R"))]
extern "C" {
    pub static R_NilValue: Unbound;
    pub static R_NaString: Unbound;
    pub static R_BaseEnv: Unbound;
    pub static R_BlankString: Unbound;

    pub fn TYPEOF(x: Sexp) -> c_int;
    pub fn ALTREP(x: Sexp) -> c_int;
    pub fn LENGTH(x: Sexp) -> c_int;
    pub fn Rf_xlength(x: Sexp) -> isize;
    pub fn Rf_isObject(x: Sexp) -> c_int;
    pub fn Rf_isS4(x: Sexp) -> c_int;
    pub fn R_CHAR(x: Sexp) -> *const c_char;
    pub fn Rf_getCharCE(x: Sexp) -> c_int;
    pub fn DATAPTR_RO(x: Sexp) -> *const c_void;
    pub fn DATAPTR_OR_NULL(x: Sexp) -> *const c_void;
    pub fn STRING_ELT(x: Sexp, index: isize) -> Unbound;
    pub fn VECTOR_ELT(x: Sexp, index: isize) -> Unbound;
    pub fn LOGICAL_ELT(x: Sexp, index: isize) -> c_int;
    pub fn INTEGER_ELT(x: Sexp, index: isize) -> c_int;
    pub fn REAL_ELT(x: Sexp, index: isize) -> f64;
    pub fn RAW_ELT(x: Sexp, index: isize) -> u8;
    pub fn Rf_getAttrib(x: Sexp, name: Symbol) -> Unbound;
    pub fn Rf_GetOption1(name: Symbol) -> Unbound;

    pub fn Rf_allocVector(kind: c_uint, length: isize) -> Unbound;
    pub fn Rf_mkCharLenCE(text: *const c_char, length: c_int, encoding: c_int) -> Unbound;
    pub fn Rf_ScalarLogical(value: c_int) -> Unbound;
    pub fn Rf_cons(head: Sexp, tail: Sexp) -> Unbound;
    pub fn Rf_lcons(head: Sexp, tail: Sexp) -> Unbound;
    pub fn SET_TAG(link: Sexp, name: Sexp);
    pub fn Rf_installChar(name: Sexp) -> Unbound;
    pub fn Rf_install(name: *const c_char) -> Unbound;
    pub fn REAL(x: Sexp) -> *mut f64;
    pub fn R_strtod(text: *const c_char, end: *mut *mut c_char) -> f64;
    pub fn RAW(x: Sexp) -> *mut u8;
    pub fn INTEGER(x: Sexp) -> *mut c_int;
    pub fn SET_STRING_ELT(x: Sexp, index: isize, value: Sexp);
    pub fn SET_VECTOR_ELT(x: Sexp, index: isize, value: Sexp) -> Unbound;
    pub fn Rf_setAttrib(x: Sexp, name: Symbol, value: Sexp) -> Unbound;
    pub fn SHALLOW_DUPLICATE_ATTRIB(to: Sexp, from: Sexp);
    pub fn Rf_duplicate(x: Sexp) -> Unbound;
    pub fn Rf_shallow_duplicate(x: Sexp) -> Unbound;
    pub fn Rf_protect(x: Sexp) -> Unbound;
    pub fn Rf_unprotect(count: c_int);
    pub fn R_PreserveObject(x: Sexp);
    pub fn R_FindNamespace(name: Sexp) -> Unbound;
    pub fn Rf_eval(call: Sexp, environment: Sexp) -> Unbound;
    pub fn R_CheckUserInterrupt();
    pub fn REprintf(format: *const c_char, ...);

    pub fn Rf_error(format: *const c_char, ...) -> !;

    pub fn R_make_altstring_class(
        name: *const c_char,
        package: *const c_char,
        library: *mut c_void,
    ) -> AltrepClass;
    pub fn R_set_altrep_Length_method(
        class: AltrepClass,
        method: unsafe extern "C" fn(Sexp) -> isize,
    );
    pub fn R_set_altstring_Elt_method(
        class: AltrepClass,
        method: unsafe extern "C" fn(Sexp, isize) -> Sexp,
    );
    pub fn R_set_altstring_Set_elt_method(
        class: AltrepClass,
        method: unsafe extern "C" fn(Sexp, isize, Sexp),
    );
    pub fn R_set_altvec_Dataptr_method(
        class: AltrepClass,
        method: unsafe extern "C" fn(Sexp, c_int) -> *const c_void,
    );
    pub fn R_set_altvec_Dataptr_or_null_method(
        class: AltrepClass,
        method: unsafe extern "C" fn(Sexp) -> *const c_void,
    );
    pub fn R_set_altvec_Extract_subset_method(
        class: AltrepClass,
        method: for<'r> unsafe extern "C" fn(Sexp<'r>, Sexp<'r>, Sexp) -> *mut c_void,
    );
    pub fn R_new_altrep(class: AltrepClass, data1: Sexp, data2: Sexp) -> Unbound;
    pub fn R_altrep_inherits(x: Sexp, class: AltrepClass) -> c_int;
    pub fn R_altrep_data1(x: Sexp) -> Unbound;
    pub fn R_altrep_data2(x: Sexp) -> Unbound;
    pub fn R_set_altrep_data1(x: Sexp, data: Sexp);
    pub fn R_set_altrep_data2(x: Sexp, data: Sexp);

    pub fn R_MakeUnwindCont() -> Unbound;
    pub fn R_ContinueUnwind(token: Sexp) -> !;
}

extern "C" {
    /// In `strings.c`.
    pub fn oxgrep_is_ascii(string: Sexp) -> c_int;
    /// In `unwind.c`.
    pub fn oxgrep_catch_jump(work: Work, data: *mut c_void, token: Sexp) -> c_int;
}
