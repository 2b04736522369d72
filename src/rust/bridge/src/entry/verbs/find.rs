//! The verbs that leave the text as it is.

use super::input::{self, answer, compile, ENCODING};
use crate::entry::{Answer, Refusal};
use crate::input::column::Column;
use crate::output::{table, vectors, Built};
use crate::r::{building, Sexp, Type, NA_INTEGER};
use oxgrep_core::base::Failure;
use oxgrep_core::scan::{
    Classify, Count, Detect, Extract, Job, Locate, Report, Rule, Scan, SplitFields,
};
use oxgrep_core::text::element::Mark;

pub fn group_names(pattern: Sexp, flags: Sexp) -> Answer {
    let pattern = compile(pattern, flags)?;
    Ok(building(|heap| heap.strings(pattern.names().iter(), Mark::Utf8))?)
}

fn scan(
    [x, pattern, flags]: [Sexp; 3],
    rule: impl Rule,
    build: impl FnOnce(&Column, &dyn Job) -> Result<Built, Failure>,
) -> Answer {
    let (pattern, column) = (compile(pattern, flags)?, input::column(x)?.distinct());
    answer(&column, build(&column, &Scan { pattern: &pattern, rule })?)
}

fn numbers(kind: Type) -> impl FnOnce(&Column, &dyn Job) -> Result<Built, Failure> {
    move |column, job| vectors::numbers(column, job, ENCODING.reading, kind, NA_INTEGER)
}

fn piece_lists(column: &Column, job: &dyn Job) -> Result<Built, Failure> {
    vectors::piece_lists(column, job, ENCODING)
}

pub fn detect(x: Sexp, pattern: Sexp, flags: Sexp) -> Answer {
    scan([x, pattern, flags], Detect, numbers(Type::Logical))
}

pub fn count(x: Sexp, pattern: Sexp, flags: Sexp) -> Answer {
    scan([x, pattern, flags], Count, numbers(Type::Integer))
}

fn extract(first: Sexp, last: Sexp, all: bool) -> Result<Extract, Refusal> {
    Ok(Extract { all, with_position: false, groups: input::count(first)?..input::count(last)? + 1 })
}

/// A character vector for each of the groups from `first` to `last`, in the first match.
pub fn capture(x: Sexp, pattern: Sexp, flags: Sexp, first: Sexp, last: Sexp) -> Answer {
    let rule = extract(first, last, false)?;
    let width = rule.groups.len();
    scan([x, pattern, flags], rule, |column, job| {
        vectors::piece_columns(column, job, ENCODING, width)
    })
}

/// For each element, those groups of each match in turn.
pub fn extract_all(x: Sexp, pattern: Sexp, flags: Sexp, first: Sexp, last: Sexp) -> Answer {
    scan([x, pattern, flags], extract(first, last, true)?, piece_lists)
}

pub fn split(x: Sexp, pattern: Sexp, flags: Sexp, most: Sexp) -> Answer {
    scan([x, pattern, flags], SplitFields { most: input::count(most)? }, piece_lists)
}

pub fn matches(x: Sexp, pattern: Sexp, flags: Sexp) -> Answer {
    let (pattern, column) = (compile(pattern, flags)?, input::column(x)?.distinct());
    answer(&column, table::matches(&column, &pattern, ENCODING, 1 + pattern.names().len())?)
}

/// For each element, the numbers of [`Locate`].
pub fn positions(x: Sexp, pattern: Sexp, flags: Sexp) -> Answer {
    scan([x, pattern, flags], Locate { all: true, report: Report::Groups }, |column, job| {
        let list = crate::output::by_value(column, Type::List)?;
        let invalid = column.run(job, ENCODING, |heap, row, reader| {
            let record = if row.element.is_na() { &[] } else { reader.list() };
            heap.set_item(list, row.index, heap.integers(record.iter().copied()));
        })?;
        Ok(Built { value: crate::output::spread(column, list)?, invalid })
    })
}

/// `patterns` is a list of alternatives, and `flags` has the bits of each.
pub fn classify(x: Sexp, patterns: Sexp, flags: Sexp) -> Answer {
    let (patterns, flags) = patterns.list()?.zip(flags.integers()?).ok_or(Refusal::Unready)?;
    let compile = |(&pattern, &flags)| input::compile_with(pattern, input::options(flags as usize));
    let in_use = patterns.iter().zip(flags).map(compile).collect::<Result<Vec<_>, _>>()?;
    let patterns: Vec<_> = in_use.iter().map(|pattern| pattern.0.clone()).collect();
    let column = input::column(x)?.distinct();
    answer(&column, numbers(Type::Integer)(&column, &Classify::new(&patterns))?)
}
