//! The entry points behind the `ox_file_` verbs.
//!
//! `reading` and `query` are named lists that the R code has checked, and [`input`] and [`query`]
//! read. [`answer`] says what comes back.

mod answer;
mod fault;
mod input;
mod query;

use crate::entry::verbs::{templates, texts};
use crate::entry::Answer;
use crate::r::{releasing, Call, Sexp};
use crate::session::console::Console;
use answer::{answer, column, counts, table};
use input::{files, paths, size};
use oxgrep_core::base::Stop;
use oxgrep_core::batch::file::{self, Cells, Destinations, NewText, Rewrite, Selection};
use oxgrep_core::scan::Columns;
use query::with_query;

entry_points! {
    get_files_metadata:
    file_count(reading, query, negate) => count;
    file_search(reading, query, negate, most, before, after) => search;
    file_groups(reading, query, is_by_match) => groups;
    file_replace(reading, query, replacement, all, to, overwrite) => replace;
}

fn count([reading, query, negate]: [Sexp; 3]) -> Answer {
    with_query(query, |query| {
        let console = Console::default();
        let outcome = file::count(files(reading, &console)?, query, negate.is_true()?);
        answer(reading.call(), outcome, counts)
    })
}

fn search([reading, query, negate, most, before, after]: [Sexp; 6]) -> Answer {
    let (most, before, after) = (size(most)?, size(before)?, size(after)?);
    let selection = Selection { negate: negate.is_true()?, most, before, after };
    with_query(query, |query| {
        let console = Console::default();
        let outcome = file::search(files(reading, &console)?, query, selection);
        answer(reading.call(), outcome, |call, rows| table(call, rows, &[]))
    })
}

fn groups([reading, query, is_by_match]: [Sexp; 3]) -> Answer {
    let rows = if is_by_match.is_true()? { file::matches } else { file::capture };
    with_query(query, |query| {
        let (console, columns) = (Console::default(), Columns::of(query.pattern.names()));
        let outcome = rows(files(reading, &console)?, query, &columns.groups);
        answer(reading.call(), outcome, |call, rows| table(call, rows, &columns.names))
    })
}

/// `replacement` is a template, or a function that gives a string for each of its strings. Without
/// `to`, the answer is a preview.
fn replace([reading, query, replacement, all, to, overwrite]: [Sexp; 6]) -> Answer {
    with_query(query, |query| {
        let template = match replacement.strings()? {
            Some(_) => templates(replacement, query.pattern)?.pop().flatten(),
            None => None,
        };
        let function = |matches: &Cells| releasing(|call| call_back(call, replacement, matches));
        let new_text = template.as_ref().map_or(NewText::Function(&function), NewText::Template);
        let (rewrite, console) =
            (Rewrite { query, new_text, all: all.is_true()? }, Console::default());
        let files = files(reading, &console)?;
        if to.is_null() {
            let outcome = file::preview(files, rewrite);
            return answer(reading.call(), outcome, |call, rows| table(call, rows, &[]));
        }
        let destinations = Destinations { paths: paths(to)?, overwrite: overwrite.is_true()? };
        answer(reading.call(), file::replace(files, rewrite, destinations), counts)
    })
}

fn call_back(call: Call, function: Sexp, matches: &Cells) -> Result<Cells, Stop> {
    let matches = column(call, matches)?;
    let answers = texts(call.building(|heap| heap.call(c"call_back", &[function, matches]))?)?;
    let mut cells = Cells::default();
    answers.iter().try_for_each(|text| cells.push(text.as_deref()))?;
    Ok(cells)
}
