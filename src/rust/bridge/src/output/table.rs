//! The columns of a table with a row for each match.

use super::hash_order::Cell;
use super::pieces::run_for_strings;
use super::Built;
use crate::input::column::{Column, Encoding};
use crate::r::{building, Heap, Sexp, Type};
use oxgrep_core::base::memory::{self, Fallible};
use oxgrep_core::base::{Failure, Stop};
use oxgrep_core::pattern::Pattern;
use oxgrep_core::scan::{Extract, Scan};

/// The strings of the rows so far, row after row, in character vectors of one size.
struct Cells {
    blocks: Vec<Sexp>,
    /// A block has `2^size_bits` cells.
    size_bits: u32,
    used: usize,
}

impl Cells {
    fn new(expected: usize) -> Self {
        Self { blocks: Vec::new(), size_bits: expected.clamp(64, 1 << 16).ilog2(), used: 0 }
    }

    /// The block of a cell, and its place there.
    #[inline]
    fn locate(&self, cell: usize) -> (usize, usize) {
        (cell >> self.size_bits, cell & ((1 << self.size_bits) - 1))
    }

    #[inline]
    fn add(&mut self, heap: &Heap) -> Cell {
        let (block, place) = self.locate(self.used);
        if place == 0 {
            self.blocks.push(heap.keep(heap.vector(Type::Character, 1 << self.size_bits)));
        }
        self.used += 1;
        (self.blocks[block], place)
    }
}

/// One match in one of the column's values.
struct Found {
    value: u32,
    start: i32,
    end: i32,
}

/// A list of the element, the start, the end, and `width` character vectors: the match, and then
/// its first groups.
pub fn matches(
    column: &Column,
    pattern: &Pattern,
    encoding: Encoding,
    width: usize,
) -> Result<Built, Failure> {
    let job = Scan { pattern, rule: Extract { all: true, with_position: true, groups: 0..width } };
    let mut cells = Cells::new(column.count() * width);
    let mut found = Vec::new();
    let invalid = run_for_strings(column, &job, encoding, |filler, row, reader| {
        let (source, records) = row.pieces(reader);
        for record in records.chunks_exact(2 + 2 * width) {
            let (start, length) = (record[0], record[1]);
            found.try_push(Found { value: row.index as u32, start, end: start + (length - 1) })?;
            for piece in record[2..].chunks_exact(2) {
                filler.put(cells.add(filler.heap), source, [piece[0], piece[1]], row.mark);
            }
        }
        Ok(())
    })?;
    let value = match &column.codes {
        None => {
            let rows = found.iter().enumerate().map(|(row, found)| (found.value as usize, row));
            columns(rows, &found, &cells, width)
        }
        Some(codes) => {
            let first_row = |value| found.partition_point(|found| (found.value as usize) < value);
            let firsts = memory::collect((0..=column.count()).map(first_row))?;
            let rows = codes.iter().enumerate().flat_map(|(element, &code)| {
                (firsts[code as usize]..firsts[code as usize + 1]).map(move |row| (element, row))
            });
            columns(rows, &found, &cells, width)
        }
    }?;
    Ok(Built { value, invalid })
}

/// `rows` has, for each row of the table, its element and its place in `found`.
fn columns(
    rows: impl Iterator<Item = (usize, usize)> + Clone,
    found: &[Found],
    cells: &Cells,
    width: usize,
) -> Result<Sexp, Stop> {
    let blocks = cells.blocks.iter().map(|block| Ok(block.strings()?.unwrap_or_default()));
    let blocks = blocks.collect::<Result<Vec<_>, Stop>>()?;
    let total = rows.clone().count();
    building(|heap| {
        let list = heap.keep(heap.vector(Type::List, 3 + width));
        let [elements, starts, ends] = [0, 1, 2].map(|index| {
            let (vector, items) = heap.numbers(Type::Integer, total);
            heap.set_item(list, index, vector);
            items
        });
        rows.clone().enumerate().for_each(|(index, (element, row))| {
            elements[index] = element as i32 + 1;
            (starts[index], ends[index]) = (found[row].start, found[row].end);
        });
        for group in 0..width {
            let vector = heap.set_item(list, 3 + group, heap.vector(Type::Character, total));
            rows.clone().enumerate().for_each(|(index, (_, row))| {
                let (block, place) = cells.locate(row * width + group);
                heap.set_string(vector, index, blocks[block][place]);
            });
        }
        list
    })
}
