//! Makes R strings of pieces of text. Short pieces repeat a great deal, and finding one here is
//! several times quicker than finding it in R's own table.

use crate::r::{Heap, Sexp, Str, Type};
use oxgrep_core::element::Mark;

/// A key is the bytes of a piece, and one more for its length and mark.
const LONGEST_KEYED: usize = 15;
const FIRST_SLOTS: usize = 256;
const MOST_SLOTS: usize = 1 << 16;
const PIECES_BETWEEN_POLLS: usize = 1 << 16;

/// Every string that it returns must be stored in a protected vector at once, and stay there.
#[derive(Default)]
pub struct Pieces {
    slots: Vec<([u64; 2], Str)>,
    misses: usize,
    made: usize,
}

impl Pieces {
    /// A negative start stands for NA.
    #[inline(always)]
    pub fn string(
        &mut self,
        heap: &Heap,
        source: &[u8],
        [start, length]: [i32; 2],
        mark: Mark,
    ) -> Str {
        let Ok(start) = usize::try_from(start) else { return Str::na() };
        let (rest, length) = (&source[start..], length as usize);
        self.made += 1;
        if self.made % PIECES_BETWEEN_POLLS == 0 {
            heap.heed_interrupts();
        }
        if length > LONGEST_KEYED {
            return heap.string(&rest[..length], mark);
        }
        let key = key(rest, length, mark);
        match self.slots.get(self.place(key)) {
            Some(&(known, string)) if known == key => string,
            _ => self.add(key, heap.string(&rest[..length], mark)),
        }
    }

    #[inline]
    fn place(&self, [low, high]: [u64; 2]) -> usize {
        let mixed = (low ^ high.rotate_left(29)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        ((u128::from(mixed) * self.slots.len() as u128) >> 64) as usize
    }

    fn add(&mut self, key: [u64; 2], string: Str) -> Str {
        self.misses += 1;
        if self.misses > self.slots.len().max(FIRST_SLOTS) / 2 && self.slots.len() < MOST_SLOTS {
            self.slots = vec![([0; 2], Str::na()); FIRST_SLOTS.max(4 * self.slots.len())];
        }
        let place = self.place(key);
        if let Some(slot) = self.slots.get_mut(place) {
            *slot = (key, string);
        }
        string
    }

    /// Makes item `index` of `list` the character vector of these starts and lengths.
    #[inline]
    pub fn fill(
        &mut self,
        heap: &Heap,
        (list, index): (Sexp, usize),
        source: &[u8],
        pieces: &[i32],
        mark: Mark,
    ) {
        let vector = heap.set_item(list, index, heap.vector(Type::Character, pieces.len() / 2));
        for (place, piece) in pieces.chunks_exact(2).enumerate() {
            heap.set_string(vector, place, self.string(heap, source, [piece[0], piece[1]], mark));
        }
    }
}

/// Never all zeros, which is an empty slot.
#[inline(always)]
fn key(rest: &[u8], length: usize, mark: Mark) -> [u64; 2] {
    let bytes = match rest.first_chunk::<16>() {
        Some(&window) => u128::from_le_bytes(window) & ((1 << (8 * length)) - 1),
        None => rest[..length].iter().rev().fold(0, |bytes, &byte| bytes << 8 | u128::from(byte)),
    };
    let tag = 0x80 | (mark as u64) << 4 | length as u64;
    [bytes as u64, (bytes >> 64) as u64 | tag << 56]
}
