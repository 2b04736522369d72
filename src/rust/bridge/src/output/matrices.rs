//! Results that are matrices, or lists of them, in stringi's forms.

use super::pieces::run_for_strings;
use super::strings::{Content, Strings};
use crate::input::column::{rows, Column, Encoding};
use crate::r::{constants, Heap, Sexp, Type, NA_INTEGER};
use oxgrep_core::base::limits::Limit;
use oxgrep_core::base::memory::{self, Fallible};
use oxgrep_core::base::Failure;
use oxgrep_core::scan::{Job, ABSENT};
use oxgrep_core::text::element::Mark;

fn set_dimensions(heap: &Heap, matrix: Sexp, dimensions: [usize; 2]) {
    let dimensions = heap.integers(dimensions.into_iter().map(|count| count as i32));
    heap.set_attribute(matrix, constants().dim, dimensions);
}

/// Does nothing if `names` is NULL.
pub fn name_columns(heap: &Heap, matrix: Sexp, names: Sexp) {
    heap.set_attribute(matrix, constants().dimnames, dimnames(heap, names));
}

fn dimnames<'r>(heap: &Heap<'r>, columns: Sexp) -> Sexp<'r> {
    if columns.is_null() {
        heap.null()
    } else {
        heap.list(&[heap.null(), columns])
    }
}

fn names_of_ends<'r>(heap: &Heap<'r>) -> Sexp<'r> {
    heap.strings(["start", "end"].into_iter(), Mark::Utf8)
}

/// The first and the last character, from a start and a length.
fn ends_of(position: &[i32]) -> [i32; 2] {
    match *position {
        [start, length, ..] => [start, start - 1 + length],
        _ => [NA_INTEGER; 2],
    }
}

/// The ends of each element's first match, from records of positions.
pub fn ends<'r>(
    column: &Column<'r>,
    job: &dyn Job,
    encoding: Encoding,
) -> Result<Sexp<'r>, Failure> {
    let (by_value, items) = column.call.building(|heap| {
        let (vector, items) = heap.numbers(Type::Integer, 2 * column.count());
        (heap.keep(vector), items)
    })?;
    column.run(job, encoding, |_, row, reader| {
        let positions = if row.element.is_na() { &[] } else { reader.list() };
        [items[row.index], items[column.count() + row.index]] = ends_of(positions);
    })?;
    let matrix = super::spread(column, by_value)?;
    column.call.building(|heap| {
        set_dimensions(heap, matrix, [column.len(), 2]);
        name_columns(heap, matrix, names_of_ends(heap));
    })?;
    Ok(matrix)
}

/// For each element a matrix with the ends of its matches. NA has a row of NA.
pub fn lists_of_ends<'r>(
    column: &Column<'r>,
    job: &dyn Job,
    encoding: Encoding,
) -> Result<Sexp<'r>, Failure> {
    let list = super::by_value(column, Type::List)?;
    let names = column.call.building(|heap| dimnames(heap, names_of_ends(heap)))?;
    let mut shapes = Shapes::default();
    column.run(job, encoding, |heap, row, reader| {
        let positions = if row.element.is_na() { &[] } else { reader.list() };
        let count = if row.element.is_na() { 1 } else { positions.len() / 2 };
        let (matrix, items) = heap.numbers(Type::Integer, 2 * count);
        heap.set_item(list, row.index, matrix);
        for at in 0..count {
            [items[at], items[count + at]] = ends_of(&positions[2 * at..]);
        }
        shapes.give(heap, matrix, [count, 2], names);
    })?;
    Ok(super::spread(column, list)?)
}

/// For each element a matrix with a row of `width` pieces for each match. NA has a row of NA.
pub fn lists_of_pieces<'r>(
    column: &Column<'r>,
    job: &dyn Job,
    encoding: Encoding,
    width: impl Fn(usize) -> usize,
    names: Sexp<'r>,
) -> Result<Sexp<'r>, Failure> {
    let list = super::by_value(column, Type::List)?;
    let names = column.call.building(|heap| dimnames(heap, names))?;
    let mut shapes = Shapes::default();
    run_for_strings(column, job, encoding, |filler, row, reader| {
        let ((source, pieces), width) = (row.pieces(reader), width(row.index));
        let count = if row.element.is_na() { 1 } else { pieces.len() / 2 / width };
        let matrix = filler.heap.vector(Type::Character, count * width);
        filler.heap.set_item(list, row.index, matrix);
        for at in 0..count * width {
            let piece = pieces.get(2 * at..).and_then(<[i32]>::first_chunk).unwrap_or(&[ABSENT; 2]);
            filler.put((matrix, at % width * count + at / width), source, *piece, row.mark);
        }
        shapes.give(filler.heap, matrix, [count, width], names);
        Ok(())
    })?;
    Ok(super::spread(column, list)?)
}

/// Earlier matrices of a list, by their rows. To copy their attributes is quicker than to set them.
#[derive(Default)]
struct Shapes<'r>([Option<(usize, Sexp<'r>)>; 16]);

impl<'r> Shapes<'r> {
    /// `matrix` stays protected until the call ends.
    #[inline]
    fn give(
        &mut self,
        heap: &Heap<'r>,
        matrix: Sexp<'r>,
        shape @ [rows, width]: [usize; 2],
        dimnames: Sexp,
    ) {
        match self.0.get_mut(rows) {
            Some(&mut Some((known, model))) if known == width => {
                heap.copy_attributes(matrix, model)
            }
            slot => {
                set_dimensions(heap, matrix, shape);
                heap.set_attribute(matrix, constants().dimnames, dimnames);
                slot.into_iter().for_each(|slot| *slot = Some((width, matrix)));
            }
        }
    }
}

/// What fills a short row.
#[derive(Clone, Copy)]
pub enum Padding {
    Blank,
    Missing,
}

/// A row of pieces for each element, in a matrix of at least `width` columns. NA is one piece.
pub fn padded<'r>(
    column: &Column<'r>,
    job: &dyn Job,
    encoding: Encoding,
    mut width: usize,
    padding: Padding,
) -> Result<Sexp<'r>, Failure> {
    // The width is known only at the end, so the pieces wait here. Each has where its text ends.
    let (mut text, mut pieces, mut firsts) = (Vec::new(), vec![(0, false)], vec![0]);
    column.run_chunks(job, encoding.reading, |chunk| {
        let mut reader = chunk.records.reader();
        for row in rows(chunk, encoding) {
            let (source, found) = row.pieces(&mut reader);
            let found = if row.element.is_na() { &[ABSENT; 2] } else { found };
            for piece in found.chunks_exact(2) {
                if let Content::Text(bytes, _) = Content::piece(source, piece, row.mark) {
                    text.try_extend(bytes)?;
                }
                pieces.try_push((text.len(), piece[0] != ABSENT))?;
            }
            firsts.try_push(pieces.len() - 1)?;
            width = width.max(found.len() / 2);
        }
        Ok(())
    })?;
    let values = column.count();
    u32::try_from(column.len().saturating_mul(width)).map_err(|_| Limit::Memory)?;
    let cell = |value: usize, place: usize| match (firsts[value] + place, padding) {
        (at, Padding::Blank) if at >= firsts[value + 1] => Content::Text(&[], encoding.mark),
        (at, _) if at >= firsts[value + 1] || !pieces[at + 1].1 => Content::Missing,
        (at, _) => Content::Text(&text[pieces[at].0..pieces[at + 1].0], encoding.mark),
    };
    let of_cells = |codes: &Vec<u32>| {
        let code = |at: usize| (at / codes.len() * values) as u32 + codes[at % codes.len()];
        memory::collect((0..codes.len() * width).map(code))
    };
    let codes = column.codes.as_ref().map(of_cells).transpose()?;
    let mut sink = Strings::with_codes(column.call, values * width, codes.as_deref())?;
    for place in 0..width {
        sink.extend((0..values).map(|value| cell(value, place)))?;
    }
    let matrix = sink.finish()?;
    column.call.building(|heap| set_dimensions(heap, matrix, [column.len(), width]))?;
    Ok(matrix)
}
