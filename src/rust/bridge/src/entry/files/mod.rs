//! The entry points behind the `ox_file_` verbs.
//!
//! `reading` is a list of the paths or a function that reads a connection, the encoding, and the
//! sizes of a block and of the longest line. [`answer`] says what comes back.

mod answer;
mod input;

use crate::entry::verbs::{compile, templates, texts};
use crate::entry::{Answer, Refusal};
use crate::r::{releasing, Call, Sexp};
use crate::session::console::Console;
use answer::{answer, columns, numbers, table};
use oxgrep_core::base::Stop;
use oxgrep_core::batch::file::{self, Cells, Destination, NewText, Selection};
use oxgrep_core::scan::Columns;

entry_points! {
    get_files_metadata:
    file_count(reading, pattern, flags, negate);
    file_search(reading, pattern, flags, negate, most, before, after);
    file_capture(reading, pattern, flags);
    file_replace(reading, pattern, flags, replacement, all, to, overwrite);
}

fn file_count<'r>(
    reading: Sexp<'r>,
    pattern: Sexp<'r>,
    flags: Sexp<'r>,
    negate: Sexp<'r>,
) -> Answer<'r> {
    let (pattern, console) = (compile(pattern, flags)?, Console::default());
    let outcome = file::count(input::files(reading, &console)?, &pattern, negate.is_true()?);
    answer(reading.call(), outcome, |counts| {
        reading.building(|heap| numbers(heap, counts.iter().copied()))
    })
}

fn file_search<'r>(
    reading: Sexp<'r>,
    pattern: Sexp<'r>,
    flags: Sexp<'r>,
    negate: Sexp<'r>,
    most: Sexp<'r>,
    before: Sexp<'r>,
    after: Sexp<'r>,
) -> Answer<'r> {
    let (pattern, console) = (compile(pattern, flags)?, Console::default());
    let (most, before, after) = (input::size(most)?, input::size(before)?, input::size(after)?);
    let selection = Selection { negate: negate.is_true()?, most, before, after };
    let outcome = file::search(input::files(reading, &console)?, &pattern, selection);
    answer(reading.call(), outcome, |rows| table(reading.call(), rows, 1))
}

fn file_capture<'r>(reading: Sexp<'r>, pattern: Sexp<'r>, flags: Sexp<'r>) -> Answer<'r> {
    let (pattern, console) = (compile(pattern, flags)?, Console::default());
    let outcome = file::capture(input::files(reading, &console)?, &pattern);
    answer(reading.call(), outcome, |rows| {
        table(reading.call(), rows, Columns::of(pattern.names()).names.len())
    })
}

/// `replacement` is a template, or a function that gives a string for each of its strings.
fn file_replace<'r>(
    reading: Sexp<'r>,
    pattern: Sexp<'r>,
    flags: Sexp<'r>,
    replacement: Sexp<'r>,
    all: Sexp<'r>,
    to: Sexp<'r>,
    overwrite: Sexp<'r>,
) -> Answer<'r> {
    let (pattern, console) = (compile(pattern, flags)?, Console::default());
    let template = match replacement.strings()? {
        Some(_) => templates(replacement, &pattern)?.pop().flatten(),
        None => None,
    };
    let function = |matches: &Cells| releasing(|call| call_back(call, replacement, matches));
    let new_text = template.as_ref().map_or(NewText::Function(&function), NewText::Template);
    let path = input::paths(to)?.pop().ok_or(Refusal::NeedsR)?;
    let destination = Destination { path, overwrite: overwrite.is_true()? };
    let files = input::files(reading, &console)?;
    let outcome = file::replace(files, &pattern, (new_text, all.is_true()?), destination);
    answer(reading.call(), outcome, |&changed| {
        reading.building(|heap| numbers(heap, [changed].into_iter()))
    })
}

fn call_back(call: Call, function: Sexp, matches: &Cells) -> Result<Cells, Stop> {
    let matches = columns(call, matches, matches.iter().len(), 1)?.list()?.unwrap_or_default()[0];
    let answers = call.building(|heap| heap.call(c"call_back", &[function, matches]))?;
    let answers = texts(answers)?;
    let mut cells = Cells::default();
    answers.iter().try_for_each(|text| cells.push(text.as_deref()))?;
    Ok(cells)
}
