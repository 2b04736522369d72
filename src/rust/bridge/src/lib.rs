//! R's way into `oxgrep-core`: R strings in, R objects out.
//!
//! Only [`r`] calls R's C API. An entry point returns its answer or a [`entry::Refusal`], and the
//! R code raises any condition.

#[macro_use]
mod entry;

mod build;
mod column;
mod drop_ins;
mod host;
mod inspect;
mod oracle;
mod r;
mod runtime;
mod verbs;

extendr_api::extendr_module! {
    mod oxgrep;
    use drop_ins;
    use inspect;
    use verbs;
}
