//! The results of the jobs that take no pattern, for a column of any length.

use super::short;
use super::strings::{strings, Outcome};
use crate::input::column::{Column, Encoding};
use crate::r::{Call, Sexp, Str, Type, NA_INTEGER};
use oxgrep_core::base::{Failure, Stop};
use oxgrep_core::scan::{Job, Reader, MISSING, UNCHANGED};
use oxgrep_core::text::element::{Element, Mark, Reading};

/// A character vector, in which `mark_of` a string is the mark of what is made from it. It has
/// the attributes of the vector that it is `like`.
#[inline(always)]
pub fn texts<'r>(
    column: &Column<'r>,
    job: &dyn Job,
    reading: Reading,
    mark_of: impl Fn(Element) -> Mark,
    like: Option<Sexp>,
) -> Result<Sexp<'r>, Failure> {
    let at_once = short::run(column, job, reading, |heap, elements, mut reader| {
        let string = |(index, &element): (usize, &Element)| match element.is_na() {
            true => Str::na(),
            false => match outcome(&mut reader, || mark_of(element)) {
                Outcome::Marked(text, mark) => heap.string(text, mark),
                Outcome::Unchanged => column.string(heap, column.place(index)),
                _ => Str::na(),
            },
        };
        let value = heap.character(elements.len(), elements.iter().enumerate().map(string));
        like.inspect(|&like| heap.copy_attributes(value, like));
        value
    })?;
    if let Some(value) = at_once {
        return Ok(value);
    }
    let value = in_batch(column, job, reading, mark_of)?;
    value.building(|heap| like.inspect(|&like| heap.copy_attributes(value, like)))?;
    Ok(value)
}

#[inline(never)]
fn in_batch<'r>(
    column: &Column<'r>,
    job: &dyn Job,
    reading: Reading,
    mark_of: impl Fn(Element) -> Mark,
) -> Result<Sexp<'r>, Failure> {
    let encoding = Encoding { reading, mark: Mark::Native };
    Ok(strings(column, job, encoding, |row, reader| outcome(reader, || mark_of(row.element)))?
        .value)
}

#[inline(always)]
fn outcome<'a>(reader: &mut Reader<'a>, mark: impl FnOnce() -> Mark) -> Outcome<'a> {
    match reader.number() {
        MISSING => Outcome::Missing,
        UNCHANGED => Outcome::Unchanged,
        length => Outcome::Marked(reader.text(length as usize), mark()),
    }
}

/// An integer vector.
#[inline(always)]
pub fn lengths<'r>(
    column: &Column<'r>,
    job: &dyn Job,
    reading: Reading,
) -> Result<Sexp<'r>, Failure> {
    let at_once = short::run(column, job, reading, |heap, elements, mut reader| {
        let length = |element: &Element| if element.is_na() { NA_INTEGER } else { reader.number() };
        heap.keep(heap.integers(elements.iter().map(length)))
    })?;
    let in_batch = || super::vectors::numbers(column, job, reading, Type::Integer, NA_INTEGER);
    at_once.map_or_else(|| Ok(in_batch()?.value), Ok)
}

/// A logical vector, for tests that are quicker than passing a string to another thread. None is NA.
#[inline(always)]
pub fn logicals<'r>(
    call: Call<'r>,
    mut tests: impl ExactSizeIterator<Item = Result<Option<bool>, Stop>>,
) -> Result<Sexp<'r>, Stop> {
    if tests.len() == 1 {
        return Ok(call.logical(tests.next().transpose()?.flatten()));
    }
    let (vector, items) = call.building(|heap| {
        let (vector, items) = heap.numbers(Type::Logical, tests.len());
        (heap.keep(vector), items)
    })?;
    for (item, test) in items.iter_mut().zip(tests) {
        *item = test?.map_or(NA_INTEGER, i32::from);
    }
    Ok(vector)
}
