//! The columns of a table with a row for each match.

use super::pieces::Filler;
use super::Built;
use crate::column::{Column, Encoding};
use crate::r::{building, Sexp, Type};
use oxgrep_core::batch::Failure;
use oxgrep_core::scan::{Extract, Scan};
use oxgrep_core::{Pattern, Stop};

/// The strings of the rows so far, row after row, in a vector that grows.
struct Cells {
    /// A list of one, which protects the vector of the moment.
    holder: Sexp,
    vector: Sexp,
    used: usize,
}

impl Cells {
    fn reserve(&mut self, filler: &mut Filler, more: usize) -> Result<(), Stop> {
        if self.used + more > self.vector.len() {
            filler.catch_up();
            let heap = filler.heap;
            let larger = heap.vector(Type::Character, (self.used + more).max(2 * self.used));
            for (index, &string) in
                self.vector.strings()?.unwrap_or_default()[..self.used].iter().enumerate()
            {
                heap.set_string(larger, index, string);
            }
            self.vector = heap.set_item(self.holder, 0, larger);
        }
        Ok(())
    }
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
    let holder = building(|heap| heap.list(&[Sexp::null()]))?;
    let mut cells = Cells { holder, vector: Sexp::null(), used: 0 };
    let mut positions: Vec<[i32; 2]> = Vec::new();
    // For each value that has rows: its place, and the end of its rows.
    let mut owners: Vec<(u32, u32)> = Vec::new();
    let invalid = column.run_for_strings(&job, encoding, |filler, row, reader| {
        let (source, records) = row.pieces(reader);
        let records = records.chunks_exact(2 + 2 * width);
        if records.len() == 0 || cells.reserve(filler, records.len() * width).is_err() {
            return;
        }
        for record in records {
            positions.push([record[0], record[0] + (record[1] - 1)]);
            for piece in record[2..].chunks_exact(2) {
                filler.put((cells.vector, cells.used), source, [piece[0], piece[1]], row.mark);
                cells.used += 1;
            }
        }
        owners.push((row.index as u32, positions.len() as u32));
    })?;
    let runs = runs_by_element(column, &owners);
    let cells = cells.vector.strings()?.unwrap_or_default();
    let total: usize = runs.iter().map(|run| run.rows().len()).sum();
    let value = building(|heap| {
        let list = heap.keep(heap.vector(Type::List, 3 + width));
        let [elements, starts, ends] = [0, 1, 2].map(|index| {
            let (vector, items) = heap.numbers(Type::Integer, total);
            heap.set_item(list, index, vector);
            items
        });
        let rows =
            || runs.iter().flat_map(|run| run.rows().map(|row| (run.element, row))).enumerate();
        rows().for_each(|(index, (element, row))| {
            elements[index] = element as i32 + 1;
            [starts[index], ends[index]] = positions[row];
        });
        for group in 0..width {
            let vector = heap.set_item(list, 3 + group, heap.vector(Type::Character, total));
            rows().for_each(|(index, (_, row))| {
                heap.set_string(vector, index, cells[row * width + group])
            });
        }
        list
    })?;
    Ok(Built { value, invalid })
}

/// The rows that one element contributes.
#[derive(Clone, Copy, Default)]
struct Run {
    element: u32,
    first: u32,
    end: u32,
}

impl Run {
    fn rows(self) -> std::ops::Range<usize> {
        self.first as usize..self.end as usize
    }
}

fn runs_by_element(column: &Column, owners: &[(u32, u32)]) -> Vec<Run> {
    let by_value = owners.iter().scan(0, |first, &(element, end)| {
        Some(Run { element, first: std::mem::replace(first, end), end })
    });
    let Some(codes) = &column.codes else { return by_value.collect() };
    let mut runs = vec![Run::default(); column.values.len()];
    by_value.for_each(|run| runs[run.element as usize] = run);
    let by_element =
        (0..).zip(codes).map(|(element, &code)| Run { element, ..runs[code as usize] });
    by_element.filter(|run| run.first < run.end).collect()
}
