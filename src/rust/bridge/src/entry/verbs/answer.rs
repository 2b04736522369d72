//! What a verb gives back.

use crate::entry::Answer;
use crate::input::column::Column;
use crate::output::Built;
use crate::r::{building, constants, Sexp};
use oxgrep_core::base::memory;

/// The value, or `pairlist("invalid_text", value, elements)` if some elements hold invalid bytes.
#[inline]
pub fn answer(column: &Column, Built { value, invalid }: Built) -> Answer {
    if invalid.is_empty() {
        return Ok(value);
    }
    let elements = memory::collect(column.elements_at(&invalid).map(|index| index as i32 + 1))?;
    Ok(building(|heap| {
        let elements = heap.keep(heap.integers(elements.iter().copied()));
        heap.pairlist(&[heap.text("invalid_text"), value, elements])
    })?)
}

/// The same, once the value has these names, which may be NULL.
#[inline]
pub fn named(column: &Column, built: Built, names: Sexp) -> Answer {
    if !names.is_null() {
        building(|heap| heap.set_attribute(built.value, constants().names, names))?;
    }
    answer(column, built)
}

/// For a value that lines up with `x`.
#[inline]
pub fn aligned(column: &Column, built: Built, x: Sexp) -> Answer {
    named(column, built, x.attribute(constants().names))
}
