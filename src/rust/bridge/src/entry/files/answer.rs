//! Turns what was found in files into R objects.

use super::fault::fault;
use crate::entry::Answer;
use crate::output::strings::{Content, Strings};
use crate::r::{Call, Heap, Sexp, Type};
use oxgrep_core::base::{memory, Stop};
use oxgrep_core::batch::file::{Cells, Fault, Name, Outcome, Report, Table};
use oxgrep_core::text::element::Mark;

/// A list with just a `fault`, or with these parts:
///
/// | Part | Meaning |
/// |---|---|
/// | `value` | What `build` makes |
/// | `files` | Those that were read, as [`names`] gives them |
/// | `odd_files`, `odd_lines` | The first lines with a NUL or an invalid byte, and their files' indices |
/// | `warnings` | A list of the faults that cost no other result |
pub fn answer<'r, T>(
    call: Call<'r>,
    outcome: Result<Outcome<T>, Fault>,
    build: impl FnOnce(Call<'r>, T) -> Result<Sexp<'r>, Stop>,
) -> Answer<'r> {
    let Outcome { value, report } = match outcome {
        Ok(outcome) => outcome,
        Err(failed) => {
            let failed = fault(call, &failed)?;
            return Ok(call.building(|heap| heap.record(&[("fault", failed)]))?);
        }
    };
    let Report { names: files, odd_lines, warnings } = &report;
    let (value, files) = (build(call, value)?, names(call, files)?);
    let warnings = memory::collect_results(warnings.iter().map(|warning| fault(call, warning)))?;
    Ok(call.building(|heap| {
        heap.record(&[
            ("value", value),
            ("files", files),
            ("odd_files", heap.indices(odd_lines.iter().map(|odd| odd.0))),
            ("odd_lines", numbers(heap, odd_lines.iter().map(|odd| odd.1 + 1))),
            ("warnings", heap.list(&warnings)),
        ])
    })?)
}

/// Text that is not valid UTF-8 is left unmarked.
fn content(text: &[u8], may_be_invalid: bool) -> Content<'_> {
    let is_valid = !may_be_invalid || std::str::from_utf8(text).is_ok();
    Content::Text(text, if is_valid { Mark::Utf8 } else { Mark::Native })
}

/// The `name` of each file, the `input` that led to it, and whether it `is_given` as that input.
pub fn names<'r>(call: Call<'r>, names: &[Name]) -> Result<Sexp<'r>, Stop> {
    let mut texts = Strings::new(call, names.len())?;
    texts.extend(names.iter().map(|name| content(&name.text, true)))?;
    let texts = texts.finish()?;
    call.building(|heap| {
        heap.record(&[
            ("name", texts),
            ("input", heap.indices(names.iter().map(|name| name.input))),
            ("is_given", flags(heap, names.iter().map(|name| name.is_given))),
        ])
    })
}

/// Integers if all of them fit, as from `which()`, and else doubles. The vector is kept.
pub fn numbers<'r>(
    heap: &Heap<'r>,
    values: impl ExactSizeIterator<Item = u64> + Clone,
) -> Sexp<'r> {
    match values.clone().all(|value| i32::try_from(value).is_ok()) {
        true => heap.keep(heap.integers(values.map(|value| value as i32))),
        false => heap.doubles(values.map(|value| value as f64)),
    }
}

fn flags<'r>(heap: &Heap<'r>, values: impl ExactSizeIterator<Item = bool>) -> Sexp<'r> {
    let (vector, items) = heap.numbers(Type::Logical, values.len());
    items.iter_mut().zip(values).for_each(|(item, value)| *item = value.into());
    heap.keep(vector)
}

pub fn counts(call: Call, counts: Vec<u64>) -> Result<Sexp, Stop> {
    call.building(|heap| numbers(heap, counts.iter().copied()))
}

/// The number of `rows_by_file`; for each row its `line`, whether it `matched`, and for a match its
/// `start` and `end`; the `columns` of text; and the names of those that are for `groups`.
pub fn table<'r>(call: Call<'r>, table: Table, groups: &[Vec<u8>]) -> Result<Sexp<'r>, Stop> {
    let Table { rows_by_file, lines, matched, positions, columns } = table;
    let columns = memory::collect_results(columns.into_iter().map(|cells| column(call, &cells)))?;
    call.building(|heap| {
        let position = |side: usize| numbers(heap, positions.iter().map(|ends| ends[side].into()));
        heap.record(&[
            ("rows_by_file", numbers(heap, rows_by_file.iter().copied())),
            ("line", numbers(heap, lines.iter().map(|line| line + 1))),
            ("matched", flags(heap, matched.iter().copied())),
            ("start", position(0)),
            ("end", position(1)),
            ("columns", heap.list(&columns)),
            ("groups", heap.strings(groups.iter(), Mark::Utf8)),
        ])
    })
}

pub fn column<'r>(call: Call<'r>, cells: &Cells) -> Result<Sexp<'r>, Stop> {
    let mut strings = Strings::new(call, cells.iter().len())?;
    let content = |text| content(text, cells.may_be_invalid());
    strings.extend(cells.iter().map(|cell| cell.map_or(Content::Missing, content)))?;
    strings.finish()
}
