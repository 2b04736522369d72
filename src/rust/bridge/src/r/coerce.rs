//! R's own ways of turning a value into text.

use super::{api, Heap, Sexp, Type};
use std::ffi::{c_int, c_uint};

#[cfg_attr(windows, link(name = "R"))]
extern "C" {
    static R_BaseNamespace: Sexp<'static>;
    fn Rf_isVector(x: Sexp) -> c_int;
    /// NULL is one too.
    fn Rf_isLanguage(x: Sexp) -> c_int;
    fn Rf_isSymbol(x: Sexp) -> c_int;
    fn Rf_coerceVector<'r>(x: Sexp, kind: c_uint) -> Sexp<'r>;
}

impl Sexp<'_> {
    /// Whether it is text, numbers or logicals, with no class.
    #[inline]
    pub fn is_plain_data(self) -> bool {
        let kinds = [Type::Character, Type::Integer, Type::Double, Type::Logical];
        kinds.into_iter().any(|kind| self.is(kind)) && !self.is_object()
    }

    /// Whether it is an object, or of a type that R turns into text without fail.
    pub fn has_text(self) -> bool {
        // SAFETY: these read the type of a live object.
        self.is_object()
            || unsafe { Rf_isVector(self) | Rf_isLanguage(self) | Rf_isSymbol(self) != 0 }
    }
}

impl<'r> Heap<'r> {
    /// What `as.character()` gives when it is called from base R, which for an object can be
    /// anything. It may keep the attributes of `value`. The result is kept.
    pub fn text_of(&self, value: Sexp) -> Sexp<'r> {
        // SAFETY: the value is protected, and so is each new object before the next is made.
        unsafe {
            if !value.is_object() {
                let text = self.keep(Rf_coerceVector(value, Type::Character as u32));
                return if text.is_altrep() {
                    self.plain_copy(text, Type::Character)
                } else {
                    text
                };
            }
            let function = api::Rf_install(c"as.character".as_ptr());
            let call = self.keep(api::Rf_lcons(function, self.pairlist(&[value])));
            self.keep(api::Rf_eval(call, R_BaseNamespace))
        }
    }
}
