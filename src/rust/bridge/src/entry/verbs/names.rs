//! The verbs that link names which are spelt in different ways.

use super::input::{self, ENCODING};
use super::search::{aligned, answer};
use crate::entry::{Answer, Refusal};
use crate::output::{vectors, Built};
use crate::r::Sexp;
use crate::session::console::Console;
use oxgrep_core::base::{memory, Cancellation};
use oxgrep_core::batch::Host;
use oxgrep_core::scan::{Fold, Nearest, Records, Slice};
use oxgrep_core::text::fold::Folding;

pub fn fold([x]: [Sexp; 1]) -> Answer {
    aligned(x, &input::column(x)?.distinct(), &Fold, vectors::replaced)
}

pub fn nearest([x, table, max_distance, ignore_case, ignore_accents]: [Sexp; 5]) -> Answer {
    let folding = Folding::new(ignore_case.is_true()?, ignore_accents.is_true()?);
    let column = input::column(x)?.distinct();
    let job = index(table, input::number(max_distance)? as usize, column.count(), folding)?;
    let (numbers, invalid) = vectors::number_columns(&column, &job, ENCODING.reading)?;
    let [index, distance, ties] = numbers;
    let parts = [("index", index), ("distance", distance), ("ties", ties)];
    answer(&column, Built { value: x.building(|heap| heap.record(&parts))?, invalid })
}

fn index(
    table: Sexp,
    max_distance: usize,
    subjects: usize,
    folding: Option<Folding>,
) -> Result<Nearest, Refusal> {
    let (elements, console) =
        (&memory::collect(input::column(table)?.values())?, Console::default());
    let poll = || console.poll(0.0);
    let cancellation = &Cancellation::new(&poll);
    let slice = Slice { first: 0, elements, reading: ENCODING.reading, work: 0, cancellation };
    let mut records = Records::default();
    let job = Nearest::new(&slice, max_distance, subjects, folding, &mut records)?;
    if !records.invalid.is_empty() {
        let invalid = records.invalid.iter().copied();
        table.signal(c"warn_invalid_text", |heap| [heap.indices(invalid), heap.text("table")])?;
    }
    Ok(job)
}
