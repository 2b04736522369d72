//! Results that are plain vectors, or lists of them.

use super::pieces::run_for_strings;
use super::strings::{strings, Content, Outcome, Strings};
use super::{short, Built};
use crate::input::column::{rows, Column, Encoding, Row};
use crate::r::{constants, Sexp, Str, Type, NA_INTEGER};
use oxgrep_core::base::{memory, Failure};
use oxgrep_core::scan::{Job, ABSENT, MISSING, UNCHANGED};
use oxgrep_core::text::element::Reading;

/// Fills in a number for each value, from records that are one number.
fn fill_numbers(
    column: &Column,
    job: &dyn Job,
    reading: Reading,
    for_na: i32,
    items: &mut [i32],
) -> Result<Vec<usize>, Failure> {
    column.run_chunks(job, reading, |chunk| {
        let mut reader = chunk.records.reader();
        for (item, element) in items[chunk.first..].iter_mut().zip(&chunk.elements) {
            let number = if element.is_na() { for_na } else { reader.number() };
            *item = if number == ABSENT { NA_INTEGER } else { number };
        }
        Ok(())
    })
}

/// A logical or integer vector.
pub fn numbers<'r>(
    column: &Column<'r>,
    job: &dyn Job,
    reading: Reading,
    kind: Type,
    for_na: i32,
) -> Result<Built<'r>, Failure> {
    let (vector, items) = column.call.building(|heap| {
        let (vector, items) = heap.numbers(kind, column.count());
        (heap.keep(vector), items)
    })?;
    let invalid = fill_numbers(column, job, reading, for_na, items)?;
    Ok(Built { value: super::spread(column, vector)?, invalid })
}

/// `N` integer vectors, from records of that many numbers; and the places of the invalid values.
pub fn number_columns<'r, const N: usize>(
    column: &Column<'r>,
    job: &dyn Job,
    reading: Reading,
) -> Result<([Sexp<'r>; N], Vec<usize>), Failure> {
    let mut columns = column.call.building(|heap| {
        [(); N].map(|()| {
            let (vector, items) = heap.numbers(Type::Integer, column.count());
            (heap.keep(vector), items)
        })
    })?;
    let invalid = column.run_chunks(job, reading, |chunk| {
        let mut reader = chunk.records.reader();
        for (place, element) in (chunk.first..).zip(&chunk.elements) {
            for (_, items) in &mut columns {
                let number = if element.is_na() { ABSENT } else { reader.number() };
                items[place] = if number == ABSENT { NA_INTEGER } else { number };
            }
        }
        Ok(())
    })?;
    let mut vectors = columns.map(|(vector, _)| vector);
    for vector in &mut vectors {
        *vector = super::spread(column, *vector)?;
    }
    Ok((vectors, invalid))
}

/// A character vector, from the records of a replacement.
pub fn replaced<'r>(
    column: &Column<'r>,
    job: &dyn Job,
    encoding: Encoding,
) -> Result<Built<'r>, Failure> {
    strings(column, job, encoding, |_, reader| match reader.number() {
        MISSING => Outcome::Missing,
        UNCHANGED => Outcome::Unchanged,
        length => Outcome::New(reader.text(length as usize)),
    })
}

/// A character vector, from records of one piece or none.
pub fn pieces<'r>(
    column: &Column<'r>,
    job: &dyn Job,
    encoding: Encoding,
) -> Result<Built<'r>, Failure> {
    let Built { value, invalid } = piece_columns(column, job, encoding, 1)?;
    Ok(Built { value: value.item(0), invalid })
}

/// A list of character vectors, from records of pieces.
pub fn piece_lists<'r>(
    column: &Column<'r>,
    job: &dyn Job,
    encoding: Encoding,
) -> Result<Built<'r>, Failure> {
    let list = super::by_value(column, Type::List)?;
    let mut nothing = None;
    let invalid = run_for_strings(column, job, encoding, |filler, row, reader| {
        let (source, pieces) = row.pieces(reader);
        let pieces = if row.element.is_na() { &[ABSENT; 2] } else { pieces };
        if pieces.is_empty() {
            let empty = *nothing.get_or_insert_with(|| filler.heap.vector(Type::Character, 0));
            filler.heap.set_item(list, row.index, empty);
        } else if let Some(whole) = uncut(column, row, source, pieces) {
            let vector =
                filler.heap.set_item(list, row.index, filler.heap.vector(Type::Character, 1));
            filler.heap.set_string(vector, 0, whole);
        } else {
            filler.put_vector((list, row.index), source, pieces, row.mark);
        }
        Ok(())
    })?;
    Ok(Built { value: super::spread(column, list)?, invalid })
}

/// Like [`piece_lists`], for a job that takes linear time and gives many small pieces.
pub fn letter_lists<'r>(
    column: &Column<'r>,
    job: &dyn Job,
    encoding: Encoding,
) -> Result<Built<'r>, Failure> {
    const SHORT_TEXT: usize = 256;
    let is_short = column.len() <= short::MOST_STRINGS
        && column.values().all(|value| !value.is_na() && value.bytes.len() <= SHORT_TEXT);
    let run = || {
        short::run(column, job, encoding.reading, |heap, elements, mut reader| {
            let list = heap.keep(heap.vector(Type::List, elements.len()));
            for (index, &element) in elements.iter().enumerate() {
                let (source, pieces) = (reader.source(element), reader.list());
                let vector =
                    heap.set_item(list, index, heap.vector(Type::Character, pieces.len() / 2));
                for (place, piece) in pieces.chunks_exact(2).enumerate() {
                    let string = match source[piece[0] as usize..][..piece[1] as usize] {
                        [byte @ 0..0x80] => constants().letters[usize::from(byte)],
                        ref text => heap.string(text, encoding.mark),
                    };
                    heap.set_string(vector, place, string);
                }
            }
            list
        })
    };
    match is_short.then(run).transpose()?.flatten() {
        Some(value) => Ok(Built { value, invalid: Vec::new() }),
        None => piece_lists(column, job, encoding),
    }
}

/// R's string for a value whose one piece is all of it, which then need not be looked up again.
#[inline(always)]
fn uncut<'r>(column: &Column<'r>, row: Row, source: &[u8], pieces: &[i32]) -> Option<Str<'r>> {
    let is_same = *pieces == [0, source.len() as i32]
        && std::ptr::eq(source, row.element.bytes)
        && (row.element.mark == row.mark || row.element.is_ascii());
    (is_same && column.pending(row.index).is_none()).then(|| column.stored(row.index))
}

/// A list of `width` character vectors, from records of that many pieces or none.
pub fn piece_columns<'r>(
    column: &Column<'r>,
    job: &dyn Job,
    encoding: Encoding,
    width: usize,
) -> Result<Built<'r>, Failure> {
    let mut sinks = memory::collect_results((0..width).map(|_| Strings::for_column(column)))?;
    let invalid = column.run_chunks(job, encoding.reading, |chunk| {
        sinks.iter_mut().enumerate().try_for_each(|(index, sink)| {
            let mut reader = chunk.records.reader();
            sink.extend(rows(chunk, encoding).map(|row| {
                let (source, pieces) = row.pieces(&mut reader);
                Content::piece(source, pieces.get(2 * index..).unwrap_or_default(), row.mark)
            }))
        })
    })?;
    let vectors = memory::collect_results(sinks.into_iter().map(Strings::finish))?;
    Ok(Built { value: column.call.building(|heap| heap.list(&vectors))?, invalid })
}
