//! The verbs that find, count and extract matches.

use super::answer::{aligned, named};
use super::arguments::{self, flag};
use super::input::{self, ENCODING};
use crate::entry::Answer;
use crate::input::column::Column;
use crate::output::{vectors, Built};
use crate::r::{constants, Sexp, Type, NA_INTEGER};
use oxgrep_core::base::Failure;
use oxgrep_core::pattern::Pattern;
use oxgrep_core::scan::{Count, Detect, ExtractGroup, Job, Locate, Report, Rule, Scan};
use oxgrep_core::text::element::Mark;

pub fn group_names<'r>(pattern: Sexp<'r>, flags: Sexp<'r>) -> Answer<'r> {
    let pattern = input::compile(pattern, flags)?;
    Ok(flags.building(|heap| heap.strings(pattern.names().iter(), Mark::Utf8))?)
}

/// For a result that lines up with `x`.
#[inline]
pub fn scan<'r>(
    x: Sexp<'r>,
    pattern: &Pattern,
    rule: impl Rule,
    build: impl FnOnce(&Column<'r>, &dyn Job) -> Result<Built<'r>, Failure>,
) -> Answer<'r> {
    let column = input::column(x)?.distinct();
    aligned(&column, build(&column, &Scan { pattern, rule })?, x)
}

pub fn numbers<'r>(kind: Type) -> impl FnOnce(&Column<'r>, &dyn Job) -> Result<Built<'r>, Failure> {
    move |column, job| vectors::numbers(column, job, ENCODING.reading, kind, NA_INTEGER)
}

pub fn pieces<'r>(column: &Column<'r>, job: &dyn Job) -> Result<Built<'r>, Failure> {
    vectors::pieces(column, job, ENCODING)
}

pub fn piece_lists<'r>(column: &Column<'r>, job: &dyn Job) -> Result<Built<'r>, Failure> {
    vectors::piece_lists(column, job, ENCODING)
}

pub fn detect<'r>(x: Sexp<'r>, pattern: Sexp<'r>, flags: Sexp<'r>, negate: Sexp<'r>) -> Answer<'r> {
    let (negate, pattern) = (flag(negate)?, arguments::pattern(pattern, flags)?);
    scan(x, &pattern, Detect, |column, job| {
        let built = numbers(Type::Logical)(column, job)?;
        let Some(found) = built.value.logicals()?.filter(|_| negate) else { return Ok(built) };
        let value = x.building(|heap| {
            let (vector, items) = heap.numbers(Type::Logical, found.len());
            for (item, &found) in items.iter_mut().zip(found) {
                *item = if found == NA_INTEGER { found } else { 1 - found };
            }
            heap.keep(vector)
        })?;
        Ok(Built { value, ..built })
    })
}

pub fn subset<'r>(x: Sexp<'r>, pattern: Sexp<'r>, flags: Sexp<'r>, negate: Sexp<'r>) -> Answer<'r> {
    let (wanted, pattern) = (i32::from(!flag(negate)?), arguments::pattern(pattern, flags)?);
    let column = input::column(x)?.distinct();
    let built = numbers(Type::Logical)(&column, &Scan { pattern: &pattern, rule: Detect })?;
    let found = built.value.logicals()?.unwrap_or_default();
    let kept = || (0..found.len()).filter(|&element| found[element] == wanted);
    let (count, names) = (kept().count(), x.attribute(constants().names).strings()?);
    let (value, names) = x.building(|heap| {
        let names = names.map(|names| heap.character(count, kept().map(|element| names[element])));
        (column.pick(heap, count, kept()), names.unwrap_or(heap.null()))
    })?;
    named(&column, Built { value, ..built }, names)
}

pub fn count<'r>(x: Sexp<'r>, pattern: Sexp<'r>, flags: Sexp<'r>) -> Answer<'r> {
    scan(x, &*arguments::pattern(pattern, flags)?, Count, numbers(Type::Integer))
}

pub fn extract(all: bool, [x, pattern, flags, group]: [Sexp; 4]) -> Answer {
    let pattern = arguments::pattern(pattern, flags)?;
    let rule = ExtractGroup { group: arguments::group(group, &pattern, flags)?, all };
    scan(x, &pattern, rule, if all { piece_lists } else { pieces })
}

/// For each element, the numbers of [`Locate`].
pub fn positions<'r>(x: Sexp<'r>, pattern: Sexp<'r>, flags: Sexp<'r>) -> Answer<'r> {
    let rule = Locate { all: true, report: Report::Groups };
    scan(x, &*input::compile(pattern, flags)?, rule, |column, job| {
        let list = crate::output::by_value(column, Type::List)?;
        let invalid = column.run(job, ENCODING, |heap, row, reader| {
            let record = if row.element.is_na() { &[] } else { reader.list() };
            heap.set_item(list, row.index, heap.integers(record.iter().copied()));
        })?;
        Ok(Built { value: crate::output::spread(column, list)?, invalid })
    })
}
