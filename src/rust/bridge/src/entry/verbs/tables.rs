//! The verbs that give the columns of a table from one pattern.

use super::answer::named;
use super::arguments::{self, is_unchecked, present, require};
use super::input::{self, ENCODING};
use crate::entry::{Answer, Refusal};
use crate::output::{spread, table, vectors, Built};
use crate::r::{Sexp, Str, Type, NA_INTEGER};
use oxgrep_core::base::memory;
use oxgrep_core::pattern::Pattern;
use oxgrep_core::scan::{Extract, LocateGroup, Scan, SplitFields, ABSENT};
use oxgrep_core::text::element::Mark;
use std::borrow::Cow;

fn are_distinct<T: Ord>(items: impl Iterator<Item = T>) -> Result<bool, Refusal> {
    let mut sorted = memory::collect(items)?;
    sorted.sort_unstable();
    Ok(sorted.windows(2).all(|pair| pair[0] != pair[1]))
}

/// The names of some columns and of one for each group. The R code settles any clash among them,
/// and then names the columns itself.
fn column_names<'r>(
    leading: &[&str],
    pattern: &Pattern,
    flags: Sexp<'r>,
) -> Result<Sexp<'r>, Refusal> {
    if !is_unchecked(flags) {
        return Ok(flags.call().null());
    }
    let groups = pattern.names().iter().zip(1..).map(|(name, number)| match name.is_empty() {
        true => Cow::Owned(format!("group{number}").into_bytes()),
        false => Cow::Borrowed(&name[..]),
    });
    let names = memory::collect(leading.iter().map(|name| name.as_bytes().into()).chain(groups))?;
    require(are_distinct(names.iter())?)?;
    Ok(flags.building(|heap| heap.strings(names.iter(), Mark::Utf8))?)
}

/// A character vector for each group, in the first match.
pub fn capture<'r>(x: Sexp<'r>, pattern: Sexp<'r>, flags: Sexp<'r>) -> Answer<'r> {
    let (pattern, column) = (arguments::pattern(pattern, flags)?, input::column(x)?.distinct());
    let (names, width) = (column_names(&[], &pattern, flags)?, pattern.names().len());
    let rule = Extract { all: false, with_position: false, groups: 1..width + 1 };
    let built = vectors::piece_columns(&column, &Scan { pattern: &pattern, rule }, ENCODING, width);
    named(&column, built?, names)
}

pub fn matches<'r>(x: Sexp<'r>, pattern: Sexp<'r>, flags: Sexp<'r>) -> Answer<'r> {
    let (pattern, column) = (arguments::pattern(pattern, flags)?, input::column(x)?.distinct());
    let names = column_names(&["element", "start", "end", "match"], &pattern, flags)?;
    named(&column, table::matches(&column, &pattern, ENCODING, 1 + pattern.names().len())?, names)
}

pub fn separate<'r>(x: Sexp<'r>, pattern: Sexp<'r>, flags: Sexp<'r>, into: Sexp<'r>) -> Answer<'r> {
    let names = present(into)?;
    require(!names.is_empty() && !names.contains(&Str::blank()))?;
    require(are_distinct(input::texts(into)?.into_iter())?)?;
    let (pattern, column) = (arguments::pattern(pattern, flags)?, input::column(x)?.distinct());
    let job = Scan { pattern: &pattern, rule: SplitFields { most: names.len() } };
    let built = vectors::piece_columns(&column, &job, ENCODING, names.len())?;
    named(&column, built, x.building(|heap| heap.character(names.len(), names.iter().copied()))?)
}

pub fn locate<'r>(x: Sexp<'r>, pattern: Sexp<'r>, flags: Sexp<'r>, group: Sexp<'r>) -> Answer<'r> {
    let (pattern, column) = (arguments::pattern(pattern, flags)?, input::column(x)?.distinct());
    let rule = LocateGroup(arguments::group(group, &pattern, flags)?);
    let mut ends = x.building(|heap| {
        [(); 2].map(|()| {
            let (vector, items) = heap.numbers(Type::Integer, column.count());
            (heap.keep(vector), items)
        })
    })?;
    let invalid =
        column.run_chunks(&Scan { pattern: &pattern, rule }, ENCODING.reading, |chunk| {
            let mut reader = chunk.records.reader();
            for (row, element) in (chunk.first..).zip(&chunk.elements) {
                for (_, items) in &mut ends {
                    let number = if element.is_na() { ABSENT } else { reader.number() };
                    items[row] = if number == ABSENT { NA_INTEGER } else { number };
                }
            }
            Ok(())
        })?;
    let vectors = [spread(&column, ends[0].0)?, spread(&column, ends[1].0)?];
    let (value, names) = x.building(|heap| {
        (heap.list(&vectors), heap.strings(["start", "end"].into_iter(), Mark::Utf8))
    })?;
    named(&column, Built { value, invalid }, names)
}
