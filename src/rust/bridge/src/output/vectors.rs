//! Results that are plain vectors, or lists of them.

use super::pieces::run_for_strings;
use super::strings::{strings, Outcome};
use super::Built;
use crate::input::column::{Column, Encoding};
use crate::r::{building, Sexp, Type, NA_INTEGER};
use oxgrep_core::base::Failure;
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
pub fn numbers(
    column: &Column,
    job: &dyn Job,
    reading: Reading,
    kind: Type,
    for_na: i32,
) -> Result<Built, Failure> {
    let (vector, items) = building(|heap| {
        let (vector, items) = heap.numbers(kind, column.count());
        (heap.keep(vector), items)
    })?;
    let invalid = fill_numbers(column, job, reading, for_na, items)?;
    Ok(Built { value: super::spread(column, vector)?, invalid })
}

/// A character vector, from the records of a replacement.
pub fn replaced(column: &Column, job: &dyn Job, encoding: Encoding) -> Result<Built, Failure> {
    strings(column, job, encoding, |_, reader| match reader.number() {
        MISSING => Outcome::Missing,
        UNCHANGED => Outcome::Unchanged,
        length => Outcome::New(reader.text(length as usize)),
    })
}

/// A character vector, from records of one piece or none.
pub fn pieces(column: &Column, job: &dyn Job, encoding: Encoding) -> Result<Built, Failure> {
    strings(column, job, encoding, |row, reader| match row.pieces(reader) {
        (source, &[start @ 0..=i32::MAX, length, ..]) => {
            Outcome::New(&source[start as usize..][..length as usize])
        }
        _ => Outcome::Missing,
    })
}

/// A list of character vectors, from records of pieces.
pub fn piece_lists(column: &Column, job: &dyn Job, encoding: Encoding) -> Result<Built, Failure> {
    let list = super::by_value(column, Type::List)?;
    let invalid = fill_piece_lists(column, job, encoding, list, |index| index)?;
    Ok(Built { value: super::spread(column, list)?, invalid })
}

/// `place` says where in `list` the pieces of each value go.
pub fn fill_piece_lists(
    column: &Column,
    job: &dyn Job,
    encoding: Encoding,
    list: Sexp,
    place: impl Fn(usize) -> usize,
) -> Result<Vec<usize>, Failure> {
    let mut nothing = None;
    run_for_strings(column, job, encoding, |filler, row, reader| {
        let (source, pieces) = row.pieces(reader);
        let pieces = if row.element.is_na() { &[ABSENT; 2] } else { pieces };
        if pieces.is_empty() {
            let empty = *nothing.get_or_insert_with(|| filler.heap.vector(Type::Character, 0));
            filler.heap.set_item(list, place(row.index), empty);
        } else {
            filler.put_vector((list, place(row.index)), source, pieces, row.mark);
        }
        Ok(())
    })
}

/// A list of `width` character vectors, from records of that many pieces or none.
pub fn piece_columns(
    column: &Column,
    job: &dyn Job,
    encoding: Encoding,
    width: usize,
) -> Result<Built, Failure> {
    if width == 1 {
        let Built { value, invalid } = pieces(column, job, encoding)?;
        return Ok(Built { value: building(|heap| heap.list(&[value]))?, invalid });
    }
    let list = building(|heap| {
        let list = heap.keep(heap.vector(Type::List, width));
        for index in 0..width {
            heap.set_item(list, index, heap.vector(Type::Character, column.count()));
        }
        list
    })?;
    let vectors = list.list()?.unwrap_or_default();
    let invalid = run_for_strings(column, job, encoding, |filler, row, reader| {
        let (source, pieces) = row.pieces(reader);
        let mut pieces = pieces.chunks_exact(2);
        for &vector in vectors {
            let piece = pieces.next().map_or([ABSENT; 2], |piece| [piece[0], piece[1]]);
            filler.put((vector, row.index), source, piece, row.mark);
        }
        Ok(())
    })?;
    if column.codes.is_none() {
        return Ok(Built { value: list, invalid });
    }
    let spread = vectors
        .iter()
        .map(|&vector| super::spread(column, vector))
        .collect::<Result<Vec<_>, _>>()?;
    Ok(Built { value: building(|heap| heap.list(&spread))?, invalid })
}
