//! The rows of several columns, each joined into one string.

use super::short;
use super::strings::{Content, Strings};
use crate::input::column::Column;
use crate::input::columns::{cell, Columns};
use crate::r::{Call, Sexp, Type};
use oxgrep_core::base::memory::Fallible;
use oxgrep_core::base::{Failure, HandOver, Stop};
use oxgrep_core::scan::strings::Join;

/// Room for most single strings, so that their buffer need not grow.
const FIRST_BYTES: usize = 256;

pub struct Joined<'r> {
    pub value: Sexp<'r>,
    /// The rows that must be handed over, which are NA meanwhile.
    pub handed_over: Option<(HandOver, Vec<usize>)>,
}

/// A character vector of `rows` strings. There is a column, unless there is no row.
#[inline(always)]
pub fn rows<'r>(
    call: Call<'r>,
    columns: &[Column<'r>],
    rows: usize,
    join: &Join<'r>,
) -> Result<Joined<'r>, Failure> {
    if rows > short::MOST_STRINGS {
        return in_batch(call, &Columns::new(columns, rows), join);
    }
    let mut text = Vec::new();
    text.make_room(FIRST_BYTES)?;
    let value = call.building(|heap| {
        let value = heap.keep(heap.vector(Type::Character, rows));
        for row in 0..rows {
            text.clear();
            let mark = join.write(columns.iter().map(|column| cell(column, row)), &mut text)?;
            heap.set_string(value, row, heap.string(&text, mark));
        }
        Ok::<_, Stop>(value)
    })??;
    Ok(Joined { value, handed_over: None })
}

#[inline(never)]
fn in_batch<'r>(
    call: Call<'r>,
    columns: &Columns<'_, 'r>,
    join: &Join<'r>,
) -> Result<Joined<'r>, Failure> {
    let mut sink = Strings::with_codes(call, columns.count(), columns.codes())?;
    let handed_over = columns.join(join, |chunk| {
        sink.extend(chunk.joined().map(|row| Content::Text(row.bytes, row.mark)))
    })?;
    Ok(Joined { value: sink.finish()?, handed_over })
}

/// A character vector of one string: all the elements of a column.
pub fn collapsed<'r>(column: &Column<'r>, join: &Join<'r>) -> Result<Sexp<'r>, Stop> {
    let mut text = Vec::new();
    text.make_room(FIRST_BYTES)?;
    let mark = match column.codes {
        Some(_) => join.write((0..column.len()).map(|row| cell(column, row)), &mut text),
        None => join.write(column.values(), &mut text),
    }?;
    column.call.building(|heap| heap.strings([&text].into_iter(), mark))
}
