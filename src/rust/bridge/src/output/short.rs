//! Results for so few strings that to set up a batch would take longer than base R's whole call.

use crate::input::column::Column;
use crate::r::{Heap, Sexp};
use oxgrep_core::base::{Cancellation, Failure};
use oxgrep_core::scan::{Job, Reader, Records, Slice};
use oxgrep_core::text::element::{Element, Mark, Reading};
use std::cell::Cell;

pub const MOST_STRINGS: usize = 16;
/// Several strings with more are worth a batch, and a larger buffer does not stay for the next call.
const MOST_BYTES: usize = 16 << 10;

thread_local! {
    static RECORDS: Cell<Option<Box<Records>>> = const { Cell::new(None) };
}

/// Runs a job that takes linear time on a short column, and builds the result from its records in
/// one step. None if the column is not short.
#[inline(always)]
pub fn run<'r>(
    column: &Column<'r>,
    job: &dyn Job,
    reading: Reading,
    build: impl for<'a> FnOnce(&Heap<'r>, &'a [Element<'a>], Reader<'a>) -> Sexp<'r>,
) -> Result<Option<Sexp<'r>>, Failure> {
    if column.len() > MOST_STRINGS {
        return Ok(None);
    }
    let (one, mut several);
    let elements = if column.len() == 1 {
        one = [column.value(column.place(0))];
        &one[..]
    } else {
        several = [Element::new(&[], Mark::Na); MOST_STRINGS];
        (0..column.len()).for_each(|index| several[index] = column.value(column.place(index)));
        &several[..column.len()]
    };
    let work = elements.iter().map(|element| element.bytes.len()).sum();
    if work > MOST_BYTES && elements.len() > 1 {
        return Ok(None);
    }
    let mut records = RECORDS.take().unwrap_or_default();
    let cancellation = &Cancellation::new(&|| Ok(()));
    job.run(&Slice { first: 0, elements, reading, work, cancellation }, &mut records)?;
    let value = column.call.building(|heap| build(heap, elements, records.reader()))?;
    if records.text_bytes() <= 2 * MOST_BYTES {
        records.clear();
        RECORDS.set(Some(records));
    }
    Ok(Some(value))
}
