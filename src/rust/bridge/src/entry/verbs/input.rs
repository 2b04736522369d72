//! Reads text as the verbs do.

use crate::input::column::{elements, Column, Encoding};
use crate::r::{Sexp, Str};
use crate::session::{Charset, Setting};
use oxgrep_core::base::{memory, HandOver, Stop};
use oxgrep_core::text::element::{Mark, Reading};
use std::borrow::Cow;

pub const ENCODING: Encoding = Encoding { reading: Reading::Lenient, mark: Mark::Utf8 };

/// Each string in UTF-8, or None for NA.
pub type Texts<'r> = Vec<Option<Cow<'r, [u8]>>>;

/// An argument is not as the R code leaves it, which R reports as a fault in the package.
pub const UNEXPECTED: Stop = Stop::HandOver(HandOver::Arguments);

/// Unmarked text is read as UTF-8, unless the locale gives it another meaning.
fn readable(x: Sexp) -> Result<Sexp, Stop> {
    match Setting::current()?.charset {
        Charset::Utf8 | Charset::Ascii => Ok(x),
        _ => x.building(|heap| heap.call(c"mark_native_text", &[x])),
    }
}

pub fn strings<'r>(x: Sexp<'r>) -> Result<&'r [Str<'r>], Stop> {
    readable(x)?.strings()?.ok_or(UNEXPECTED)
}

/// For the text to search, which may be lazy.
pub fn column(x: Sexp) -> Result<Column, Stop> {
    Column::in_place(readable(x)?)?.ok_or(UNEXPECTED)
}

pub fn texts(x: Sexp) -> Result<Texts, Stop> {
    let read = elements(strings(x)?)
        .map(|text| (!text.is_na()).then(|| text.translate(Reading::Lenient)).transpose());
    memory::collect_results(read)
}

pub fn number(value: Sexp) -> Result<f64, Stop> {
    value.number()?.ok_or(UNEXPECTED)
}
