//! Turns what was found in files into R objects.

use crate::entry::Answer;
use crate::output::strings::{Content, Strings};
use crate::r::{Call, Heap, Sexp, Type};
use oxgrep_core::base::{memory, Stop};
use oxgrep_core::batch::file::{Cause, Cells, Fault, Outcome, Table};
use oxgrep_core::text::element::Mark;
use std::io::{self, ErrorKind};

/// A list of the value, and the files and lines that hold a NUL or an invalid byte. For a fault,
/// a list of NULL, its file, its line if it has one, its kind and a detail.
pub fn answer<'r, T>(
    call: Call<'r>,
    outcome: Result<Outcome<T>, Fault>,
    build: impl FnOnce(&T) -> Result<Sexp<'r>, Stop>,
) -> Answer<'r> {
    let Outcome { value, odd_lines } = match outcome {
        Ok(outcome) => outcome,
        Err(fault) => return report(call, fault),
    };
    let value = build(&value)?;
    Ok(call.building(|heap| {
        let files = numbers(heap, odd_lines.iter().map(|place| place.file as u64 + 1));
        heap.list(&[value, files, numbers(heap, odd_lines.iter().map(|place| place.line + 1))])
    })?)
}

#[cold]
fn report(call: Call, Fault { cause, file, line }: Fault) -> Answer {
    let (kind, detail) = match cause {
        Cause::Stopped(Stop::Backtracking) => ("backtracking", String::new()),
        Cause::Stopped(stop) => return Err(stop.into()),
        Cause::Read(error) if error.kind() == ErrorKind::NotFound => ("missing", String::new()),
        Cause::Read(error) => ("read", words(&error)),
        Cause::Write(error) => ("write", words(&error)),
        Cause::Folder => ("folder", String::new()),
        Cause::Archive(format, error) => match error.kind() {
            ErrorKind::UnexpectedEof => ("cut", format.to_owned()),
            ErrorKind::OutOfMemory => ("read", format!("its {format} data needs too much memory")),
            _ => ("corrupt", format!("{format} data is cut short or corrupt ({})", words(&error))),
        },
        Cause::Utf32 => ("utf32", String::new()),
        Cause::LongLine => ("long_line", String::new()),
        Cause::Shrank => ("shrank", String::new()),
        Cause::Exists => ("exists", String::new()),
        Cause::NotAFile => ("not_a_file", String::new()),
        Cause::Changed => ("changed", String::new()),
        Cause::Unwritable(format) => ("unwritable", format.to_owned()),
        Cause::Unencodable(encoding, lacking) => {
            let what = |one: char| format!("\"{one}\" (U+{:04X})", u32::from(one));
            let what = lacking.map_or("an invalid byte".to_owned(), what);
            ("unencodable", format!("{what}, which {encoding} does not have"))
        }
        Cause::MissingReplacement => ("missing_replacement", String::new()),
    };
    Ok(call.building(|heap| {
        let file = numbers(heap, [file as u64 + 1].into_iter());
        let line = numbers(heap, line.iter().map(|line| line + 1));
        heap.list(&[heap.null(), file, line, heap.text(kind), heap.text(&detail)])
    })?)
}

/// Without the system's number for it.
fn words(error: &io::Error) -> String {
    let text = error.to_string().replace('\0', " ");
    text.split(" (os error").next().unwrap_or_default().trim_end_matches('.').to_owned()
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

/// A list of the number of rows from each file, their lines, whether they matched, and [`columns`].
pub fn table<'r>(call: Call<'r>, table: &Table, width: usize) -> Result<Sexp<'r>, Stop> {
    let columns = columns(call, &table.cells, table.lines.len(), width)?;
    call.building(|heap| {
        let counts = numbers(heap, table.rows_by_file.iter().copied());
        let lines = numbers(heap, table.lines.iter().map(|line| line + 1));
        let (matched, flags) = heap.numbers(Type::Logical, table.matched.len());
        flags.iter_mut().zip(&table.matched).for_each(|(flag, &matched)| *flag = matched.into());
        heap.list(&[counts, lines, heap.keep(matched), columns])
    })
}

/// A list of `width` character vectors. Text that is not valid is left unmarked.
pub fn columns<'r>(
    call: Call<'r>,
    cells: &Cells,
    rows: usize,
    width: usize,
) -> Result<Sexp<'r>, Stop> {
    let is_valid = |text| !cells.may_be_invalid() || std::str::from_utf8(text).is_ok();
    let content =
        |text| Content::Text(text, if is_valid(text) { Mark::Utf8 } else { Mark::Native });
    let columns = memory::collect_results((0..width).map(|index| {
        let mut sink = Strings::new(call, rows)?;
        let column = cells.iter().skip(index).step_by(width);
        sink.extend(column.map(|text| text.map_or(Content::Missing, content)))?;
        sink.finish()
    }))?;
    call.building(|heap| heap.list(&columns))
}
