//! Spells out a user's text. Strings are read as UTF-8, whatever their marks say.

use super::{answer, texts};
use crate::entry::Answer;
use crate::output::value::Value;
use crate::r::Sexp;
use oxgrep_core::base::{memory, Stop};
use oxgrep_explain::quote::{self, Cell};
use unicode_normalization::UnicodeNormalization;

/// The strings of `x`, if there is memory for each of their bytes to become so many.
fn growing<'r>(x: Sexp<'r>, factor: usize) -> Result<impl Iterator<Item = &'r [u8]>, Stop> {
    memory::require(texts(x)?.map(|text| factor * text.len() + size_of::<Value>()).sum())?;
    texts(x)
}

/// A list with the characters of each string. An invalid byte is given as minus its value.
pub fn code_points(x: Sexp) -> Answer {
    let code = |cell: Cell| cell.map_or_else(|byte| -i32::from(byte), |one| one as i32);
    let codes = growing(x, 8)?.map(|text| Value::Integers(quote::cells(text).map(code).collect()));
    answer(x, Value::List(codes.collect()))
}

pub fn visible_cells(codes: Sexp) -> Answer {
    let cell = |&code: &i32| char::from_u32(code as u32).ok_or(code.unsigned_abs() as u8);
    let cells = codes.integers()?.unwrap_or_default().iter().map(cell);
    memory::require(64 * cells.len())?;
    answer(codes, Value::texts(cells.map(quote::visible_cell)))
}

pub fn visible<'r>(x: Sexp<'r>, as_typed: Sexp<'r>) -> Answer<'r> {
    let spell = if as_typed.is_true()? { quote::typed } else { quote::visible };
    answer(x, Value::texts(growing(x, 16)?.map(spell)))
}

/// Unicode's normal form C.
pub fn compose_accents(x: Sexp) -> Answer {
    let compose = |text| String::from_iter(String::from_utf8_lossy(text).nfc());
    answer(x, Value::texts(growing(x, 6)?.map(compose)))
}
