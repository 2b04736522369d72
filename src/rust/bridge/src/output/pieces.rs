//! Makes R strings of pieces of text. Short pieces repeat a great deal, and finding one here is
//! several times quicker than finding it in R's own table.

use crate::input::column::{rows, Column, Encoding, Row};
use crate::r::{constants, Heap, Sexp, Str, Type};
use oxgrep_core::base::bytes::{prefetch, word, word_at};
use oxgrep_core::base::{memory, Failure, Stop};
use oxgrep_core::scan::{Job, Reader};
use oxgrep_core::text::element::Mark;

/// The cell of a protected character vector.
type Cell<'r> = (Sexp<'r>, usize);
/// The bytes of a piece, and one more for its length and mark. Never all zeros.
type Key = [u64; 3];

const LONGEST_KEYED: usize = size_of::<Key>() - 1;
/// A call with fewer pieces makes no table.
const FEW_PIECES: usize = 128;
const FIRST_SLOTS: usize = 1 << 10;
const MOST_SLOTS: usize = 1 << 16;
/// The pieces whose memory is fetched at one time.
const ROUND: usize = 32;

#[derive(Clone, Copy)]
#[repr(align(32))]
struct Slot<'r> {
    key: Key,
    string: Str<'r>,
}

/// The strings that one call has made. Each stays in the protected vector that it was made for.
#[derive(Default)]
pub struct Pieces<'r> {
    slots: Vec<Slot<'r>>,
    looked_up: usize,
    misses: usize,
    made: usize,
    is_uninterrupted: bool,
}

/// A piece, and the cell of a protected character vector that it is for.
#[derive(Clone, Copy)]
struct Waiting<'r, 'a> {
    cell: Cell<'r>,
    text: &'a [u8],
    mark: Mark,
    key: Key,
    slot: usize,
}

/// Fills cells a round at a time, so that the waits for memory overlap.
pub struct Filler<'f, 'r, 'a> {
    pub heap: &'f Heap<'r>,
    pieces: &'f mut Pieces<'r>,
    round: [Option<Waiting<'r, 'a>>; ROUND],
    waiting: usize,
}

/// Like [`Column::run`], for a result that holds new strings.
pub fn run_for_strings<'r>(
    column: &Column<'r>,
    job: &dyn Job,
    encoding: Encoding,
    mut build: impl for<'a> FnMut(&mut Filler<'_, 'r, 'a>, Row<'a>, &mut Reader<'a>) -> Result<(), Stop>,
) -> Result<Vec<usize>, Failure> {
    let mut pieces = Pieces::default();
    column.run_chunks(job, encoding.reading, |chunk| {
        let mut reader = chunk.records.reader();
        column.call.building(|heap| {
            pieces.filling(heap, |filler| {
                rows(chunk, encoding).try_for_each(|row| build(filler, row, &mut reader))
            })
        })?
    })
}

impl<'r> Pieces<'r> {
    /// R does not expect an ALTREP method to run the handlers of an interrupt.
    pub fn for_lazy_vector() -> Self {
        Self { is_uninterrupted: true, ..Self::default() }
    }

    /// The cells that `work` names are filled when this returns.
    #[inline(always)]
    pub fn filling<'a, T>(
        &mut self,
        heap: &Heap<'r>,
        work: impl FnOnce(&mut Filler<'_, 'r, 'a>) -> T,
    ) -> T {
        let mut filler = Filler { heap, pieces: self, round: [None; ROUND], waiting: 0 };
        let outcome = work(&mut filler);
        filler.end_round();
        outcome
    }

    #[inline(always)]
    fn slot_of(&self, [low, middle, high]: Key) -> usize {
        let mixed = low ^ middle.rotate_left(29) ^ high.rotate_left(11);
        let spread = (mixed ^ mixed >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        ((u128::from(spread) * self.slots.len() as u128) >> 64) as usize
    }

    /// While hardly any piece repeats, a larger table would only cost more.
    fn should_grow(&self) -> bool {
        let has_repeats = self.looked_up - self.misses > self.misses / 8;
        let most_misses = if has_repeats { self.slots.len() / 4 } else { self.slots.len() * 16 };
        self.misses > most_misses && self.slots.len() < MOST_SLOTS
    }

    #[cold]
    fn grow(&mut self) {
        let empty = Slot { key: [0; 3], string: Str::na() };
        let larger = match self.slots.len() {
            0 => vec![empty; FIRST_SLOTS],
            count => memory::filled(empty, 4 * count).unwrap_or_else(|_| vec![empty; FIRST_SLOTS]),
        };
        for slot in std::mem::replace(&mut self.slots, larger) {
            let place = self.slot_of(slot.key);
            self.slots[place] = slot;
        }
    }
}

impl<'r, 'a> Filler<'_, 'r, 'a> {
    /// A negative start stands for NA. The cell still holds "", as in a new vector.
    #[inline(always)]
    pub fn put(&mut self, cell: Cell<'r>, source: &'a [u8], piece: [i32; 2], mark: Mark) {
        let Ok(start) = usize::try_from(piece[0]) else {
            return self.heap.set_string(cell.0, cell.1, Str::na());
        };
        let text = &source[start..start + piece[1] as usize];
        if text.is_empty() && mark != Mark::Na {
            return;
        }
        self.pieces.made += 1;
        if !self.pieces.is_uninterrupted {
            self.heap.heed_interrupts_at(self.pieces.made);
        }
        if let &[byte @ 0..0x80] = text {
            return self.heap.set_string(cell.0, cell.1, constants().letters[usize::from(byte)]);
        }
        if text.len() > LONGEST_KEYED || self.pieces.made < FEW_PIECES {
            return self.heap.set_string(cell.0, cell.1, self.heap.string(text, mark));
        }
        if self.pieces.slots.is_empty() {
            self.pieces.grow();
        }
        let key = key(source, start, text.len(), mark);
        let slot = self.pieces.slot_of(key);
        prefetch(&self.pieces.slots[slot]);
        self.round[self.waiting] = Some(Waiting { cell, text, mark, key, slot });
        self.waiting += 1;
        if self.waiting == ROUND {
            self.end_round();
        }
    }

    #[inline(always)]
    pub fn put_whole(&mut self, cell: Cell<'r>, text: &'a [u8], mark: Mark) {
        self.put(cell, text, [0, text.len() as i32], mark);
    }

    /// Makes an item of a list the character vector of these starts and lengths.
    #[inline]
    pub fn put_vector(
        &mut self,
        item: (Sexp, usize),
        source: &'a [u8],
        pieces: &[i32],
        mark: Mark,
    ) {
        let vector = self.heap.vector(Type::Character, pieces.len() / 2);
        self.heap.set_item(item.0, item.1, vector);
        for (place, piece) in pieces.chunks_exact(2).enumerate() {
            self.put((vector, place), source, [piece[0], piece[1]], mark);
        }
    }

    #[inline(never)]
    fn end_round(&mut self) {
        let Self { heap, pieces, round, waiting } = self;
        pieces.looked_up += *waiting;
        let round = round[..std::mem::take(waiting)].iter().flatten();
        // Storing a string counts a reference in its header.
        round.clone().for_each(|piece| pieces.slots[piece.slot].string.prefetch_header());
        for piece in round {
            let slot = &mut pieces.slots[piece.slot];
            if (0..3).fold(0, |all, at| all | slot.key[at] ^ piece.key[at]) != 0 {
                *slot = Slot { key: piece.key, string: heap.string(piece.text, piece.mark) };
                pieces.misses += 1;
            }
            heap.set_string(piece.cell.0, piece.cell.1, slot.string);
        }
        if pieces.should_grow() {
            pieces.grow();
        }
    }
}

#[inline(always)]
fn key(source: &[u8], start: usize, length: usize, mark: Mark) -> Key {
    let tag = (0x20 * (1 + mark as u64) + length as u64) << 56;
    if source.len() < 8 {
        return [word(&source[start..start + length]), 0, tag];
    }
    let part = |skipped| word_at(source, start + skipped, length.saturating_sub(skipped));
    [part(0), part(8), part(16) | tag]
}
