//! R's own ways of turning a value into text.

use super::{api, Heap, Sexp, Type};

#[cfg_attr(windows, link(name = "R"))]
extern "C" {
    static R_BaseNamespace: Sexp<'static>;
    fn Rf_coerceVector<'r>(x: Sexp, kind: std::ffi::c_uint) -> Sexp<'r>;
}

impl<'r> Heap<'r> {
    /// What `as.character()` gives when it is called from base R, which for an object can be
    /// anything. It may keep the attributes of `value`. The result is kept.
    pub fn text_of(&self, value: Sexp) -> Sexp<'r> {
        // SAFETY: the value is protected, and so is each new object before the next is made.
        unsafe {
            if !value.is_object() {
                return self.keep(Rf_coerceVector(value, Type::Character as u32));
            }
            let function = api::Rf_install(c"as.character".as_ptr());
            let call = self.keep(api::Rf_lcons(function, self.pairlist(&[value])));
            self.keep(api::Rf_eval(call, R_BaseNamespace))
        }
    }
}
