//! Makes new strings in the order of R's hash table, which halves the time of a large result.
//!
//! R looks each string up in one table, and waits for memory at every step. Strings with nearly
//! the same hash are in the same part of it. Were R to change its hash, only the gain would go.

use crate::r::{Heap, Sexp};
use oxgrep_core::base::memory::Fallible;
use oxgrep_core::text::element::Mark;
use std::ffi::c_char;

const LONGEST: usize = 128;
/// A call that has made fewer strings than this makes the next at once.
const FEW_STRINGS: usize = 32 << 10;
const BINS: usize = 256;
/// These two keep all the bins within 40 MB.
const STRINGS_PER_BIN: usize = 4 << 10;
const TEXT_PER_BIN: usize = 64 << 10;
const PREFETCH_DISTANCE: usize = 6;

/// The cell of a protected character vector.
pub type Cell = (Sexp, usize);

struct Pending {
    cell: Cell,
    length: u8,
    mark: Mark,
}

#[derive(Default)]
struct Bin {
    pending: Vec<Pending>,
    text: Vec<u8>,
}

#[derive(Default)]
pub struct HashOrder {
    bins: Vec<Bin>,
    offered: usize,
}

impl HashOrder {
    /// Whether it has taken on the string, to fill the cell with by the end of [`Self::clear`].
    #[inline]
    pub fn takes(&mut self, heap: &Heap, cell: Cell, text: &[u8], mark: Mark) -> bool {
        self.offered += 1;
        if self.offered < FEW_STRINGS || text.len() > LONGEST {
            return false;
        }
        if self.bins.is_empty() {
            self.bins.resize_with(BINS, Bin::default);
        }
        let bin = &mut self.bins[usize::from(hash(text) >> 8)];
        if bin.pending.len() == STRINGS_PER_BIN || bin.text.len() + text.len() > TEXT_PER_BIN {
            bin.clear(heap);
        }
        if bin.pending.make_room(1).and(bin.text.make_room(text.len())).is_err() {
            return false;
        }
        bin.pending.push(Pending { cell, length: text.len() as u8, mark });
        bin.text.extend_from_slice(text);
        true
    }

    pub fn is_empty(&self) -> bool {
        self.bins.is_empty()
    }

    pub fn clear(&mut self, heap: &Heap, is_interruptible: bool) {
        for bin in &mut self.bins {
            if is_interruptible {
                heap.heed_interrupts();
            }
            bin.clear(heap);
        }
    }
}

impl Bin {
    #[inline(never)]
    fn clear(&mut self, heap: &Heap) {
        let mut rest = self.text.as_slice();
        for (place, &Pending { cell, length, mark }) in self.pending.iter().enumerate() {
            if let Some(ahead) = self.pending.get(place + PREFETCH_DISTANCE) {
                ahead.cell.0.prefetch_item(ahead.cell.1);
            }
            let text;
            (text, rest) = rest.split_at(length.into());
            heap.set_string(cell.0, cell.1, heap.string(text, mark));
        }
        self.pending.clear();
        self.text.clear();
    }
}

/// The low bits of Bernstein's hash. As a sum of products, it takes many bytes at a time.
#[inline]
fn hash(text: &[u8]) -> u16 {
    /// The powers of 33, descending to 1.
    const POWERS: [u16; LONGEST + 1] = {
        let (mut powers, mut at) = ([1u16; LONGEST + 1], LONGEST);
        while at > 0 {
            powers[at - 1] = powers[at].wrapping_mul(33);
            at -= 1;
        }
        powers
    };
    let powers = &POWERS[LONGEST - text.len()..];
    let terms = text
        .iter()
        .zip(&powers[1..])
        .map(|(&byte, power)| power.wrapping_mul(byte as c_char as u16));
    terms.fold(powers[0].wrapping_mul(5381), u16::wrapping_add)
}
