//! The attributes of the matrix that `adist` returns.

use super::pieces::Pieces;
use crate::r::{building, constants, Call, Heap, Sexp, Type, NA_INTEGER};
use oxgrep_core::base::limits::Limit;
use oxgrep_core::base::Stop;
use oxgrep_core::batch::pairs::Tile;
use oxgrep_core::text::element::Mark;

/// Makes a protected vector a matrix, or with `layers` an array of that many matrices.
pub fn shape(heap: &Heap, vector: Sexp, size: [usize; 2], names: [Sexp; 2], layers: &[&str]) {
    let rank = if layers.is_empty() { 2 } else { 3 };
    let extents = [size[0], size[1], layers.len()].map(|extent| extent as i32);
    heap.set_attribute(vector, constants().dim, heap.integers(extents.into_iter().take(rank)));
    if rank == 3 || !names.iter().all(|names| names.is_null()) {
        // Copies, since data.table changes vectors in place.
        let [rows, columns] = names.map(|names| heap.keep(heap.deep_copy(names)));
        let labels = [rows, columns, heap.strings(layers.iter(), Mark::Native)];
        heap.set_attribute(vector, constants().dimnames, heap.list(&labels[..rank]));
    }
}

/// What `counts = TRUE` adds: each pair's edits, and how many there are of each kind.
pub struct EditTables<'r> {
    size: [usize; 2],
    counts: (Sexp<'r>, &'r mut [i32]),
    spellings: Sexp<'r>,
    pieces: Pieces<'r>,
}

impl<'r> EditTables<'r> {
    pub fn new(call: Call<'r>, size: [usize; 2]) -> Result<Self, Stop> {
        let (counts, spellings) = call.building(|heap| {
            let spellings = heap.keep(heap.vector(Type::Character, size[0] * size[1]));
            let (counts, items) = heap.numbers(Type::Integer, 3 * size[0] * size[1]);
            items.fill(NA_INTEGER);
            ((heap.keep(counts), items), spellings)
        })?;
        Ok(Self { size, counts, spellings, pieces: Pieces::default() })
    }

    /// The tile's patterns are rows. A pair with NA has no edits.
    pub fn take(&mut self, tile: &Tile) -> Result<(), Stop> {
        let Self { size: [rows, columns], counts: (_, counts), spellings, pieces } = self;
        let texts = (tile.first[1]..).zip(&tile.texts).filter(|(_, text)| !text.is_na());
        let cells = texts.flat_map(|(column, _)| {
            let patterns = (column * *rows + tile.first[0]..).zip(&tile.patterns);
            patterns.filter(|(_, pattern)| !pattern.is_na()).map(|(cell, _)| cell)
        });
        spellings.building(|heap| {
            pieces.filling(heap, |filler| {
                for (cell, edits) in cells.zip(tile.edits.split(|&edit| edit == 0)) {
                    let mut tally = [0; 3];
                    for &edit in edits {
                        tally[0] += i32::from(edit == b'I');
                        tally[1] += i32::from(edit == b'D');
                        tally[2] += i32::from(edit == b'S');
                    }
                    (0..3).for_each(|layer| counts[cell + layer * *rows * *columns] = tally[layer]);
                    let length = i32::try_from(edits.len()).map_err(|_| Limit::Memory)?;
                    filler.put((*spellings, cell), edits, [0, length], Mark::Native);
                }
                Ok(())
            })
        })?
    }

    pub fn attach(self, matrix: Sexp, names: [Sexp; 2]) -> Result<(), Stop> {
        building(|heap| {
            shape(heap, self.counts.0, self.size, names, &["ins", "del", "sub"]);
            shape(heap, self.spellings, self.size, names, &[]);
            heap.set_attribute(matrix, constants().counts, self.counts.0);
            heap.set_attribute(matrix, constants().trafos, self.spellings);
        })
    }
}
