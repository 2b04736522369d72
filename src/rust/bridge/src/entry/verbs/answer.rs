//! What a verb gives back.

use crate::entry::{with_invalid_text, Answer};
use crate::input::column::Column;
use crate::output::Built;
use crate::r::{building, constants, Sexp};
use oxgrep_core::base::memory;

/// The value, with the elements that hold invalid bytes if there are any.
#[inline]
pub fn answer<'r>(column: &Column<'r>, Built { value, invalid }: Built<'r>) -> Answer<'r> {
    if invalid.is_empty() {
        return Ok(value);
    }
    with_invalid_text(value, &memory::collect(column.elements_at(&invalid))?)
}

/// The same, once the value has these names, which may be NULL.
#[inline]
pub fn named<'r>(column: &Column<'r>, built: Built<'r>, names: Sexp<'r>) -> Answer<'r> {
    if !names.is_null() {
        building(|heap| heap.set_attribute(built.value, constants().names, names))?;
    }
    answer(column, built)
}

/// For a value that lines up with `x`.
#[inline]
pub fn aligned<'r>(column: &Column<'r>, built: Built<'r>, x: Sexp<'r>) -> Answer<'r> {
    named(column, built, x.attribute(constants().names))
}
