//! Makes new strings in the order of R's hash table, which halves the time of a large result.
//!
//! R looks each string up in one table, and waits for memory at every step. Strings with nearly
//! the same hash are in the same part of it. Were R to change its hash, only the gain would go.

use crate::r::{Heap, Sexp, Str};
use oxgrep_core::base::bytes::prefetch;
use oxgrep_core::base::memory::{self, Fallible};
use oxgrep_core::base::Stop;
use oxgrep_core::text::element::Mark;
use std::ffi::c_char;

const LONGEST: usize = 128;
/// A call that has made fewer strings than this makes the next at once.
const FEW_STRINGS: usize = 32 << 10;
/// These two keep all that waits within 40 MB.
const MOST_STRINGS: usize = 640 << 10;
const MOST_TEXT: usize = 16 << 20;
const PREFETCH_DISTANCE: usize = 8;

/// The cell of a protected character vector.
pub type Cell<'r> = (Sexp<'r>, usize);

struct Waiting<'r> {
    cell: Cell<'r>,
    start: u32,
    length: u8,
    mark: Mark,
    hash: u16,
}

#[derive(Default)]
pub struct HashOrder<'r> {
    waiting: Vec<Waiting<'r>>,
    text: Vec<u8>,
    /// The places in `waiting`, sorted by hash, and where each hash starts among them.
    order: Vec<u32>,
    starts: Vec<u32>,
    offered: usize,
    is_uninterrupted: bool,
}

impl<'r> HashOrder<'r> {
    /// Whether it has taken on the string, to fill the cell with by the end of [`Self::clear`].
    #[inline]
    pub fn takes(&mut self, heap: &Heap, cell: Cell<'r>, text: &[u8], mark: Mark) -> bool {
        self.offered += 1;
        if self.offered < FEW_STRINGS || text.len() > LONGEST {
            return false;
        }
        if self.waiting.len() == MOST_STRINGS || self.text.len() + text.len() > MOST_TEXT {
            self.clear(heap);
        }
        let (start, length) = (self.text.len() as u32, text.len() as u8);
        self.text.try_extend(text).is_ok()
            && self
                .waiting
                .try_push(Waiting { cell, start, length, mark, hash: hash(text) })
                .is_ok()
    }

    /// R does not expect an ALTREP method to run the handlers of an interrupt.
    pub fn for_lazy_vector(length: usize) -> Self {
        let offered = if length >= FEW_STRINGS { FEW_STRINGS } else { 0 };
        Self { offered, is_uninterrupted: true, ..Self::default() }
    }

    #[inline(always)]
    pub fn heed_interrupts_at(&self, heap: &Heap, step: usize) {
        if !self.is_uninterrupted {
            heap.heed_interrupts_at(step);
        }
    }

    pub fn is_empty(&self) -> bool {
        self.waiting.is_empty()
    }

    /// Without the memory for it, `order` stays empty.
    fn sort(&mut self) -> Result<(), Stop> {
        self.order.clear();
        self.starts = memory::filled(0, 1 << u16::BITS)?;
        self.order.make_room(self.waiting.len())?;
        self.order.resize(self.waiting.len(), 0);
        self.waiting.iter().for_each(|one| self.starts[usize::from(one.hash)] += 1);
        self.starts.iter_mut().fold(0, |sum, count| sum + std::mem::replace(count, sum));
        for (place, one) in (0..).zip(&self.waiting) {
            let next = &mut self.starts[usize::from(one.hash)];
            self.order[*next as usize] = place;
            *next += 1;
        }
        Ok(())
    }

    #[inline(never)]
    pub fn clear(&mut self, heap: &Heap) {
        if self.is_empty() {
            return;
        }
        self.sort().ok();
        let at = |step: usize| {
            self.waiting.get(self.order.get(step).map_or(step, |&place| place as usize))
        };
        let mut latest = (&[][..], Mark::Na, Str::na());
        for (step, one) in (0..self.waiting.len()).filter_map(at).enumerate() {
            at(step + 2 * PREFETCH_DISTANCE).inspect(|&ahead| prefetch(ahead));
            if let Some(ahead) = at(step + PREFETCH_DISTANCE) {
                prefetch(self.text.as_ptr().wrapping_add(ahead.start as usize));
                prefetch(
                    self.text
                        .as_ptr()
                        .wrapping_add(ahead.start as usize + usize::from(ahead.length)),
                );
                ahead.cell.0.prefetch_item(ahead.cell.1);
            }
            let text = &self.text[one.start as usize..][..one.length.into()];
            if (text, one.mark) != (latest.0, latest.1) {
                latest = (text, one.mark, heap.string(text, one.mark));
            }
            heap.set_string(one.cell.0, one.cell.1, latest.2);
            self.heed_interrupts_at(heap, step);
        }
        self.waiting.clear();
        self.text.clear();
    }
}

/// Bernstein's hash, less the lowest bits, which choose among slots that lie together anyway. As a
/// sum of products, it takes many bytes at a time.
#[inline]
fn hash(text: &[u8]) -> u16 {
    /// The powers of 33, descending to 1.
    const POWERS: [u32; LONGEST + 1] = {
        let (mut powers, mut at) = ([1u32; LONGEST + 1], LONGEST);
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
        .map(|(&byte, power)| power.wrapping_mul(byte as c_char as u32));
    (terms.fold(powers[0].wrapping_mul(5381), u32::wrapping_add) >> 4) as u16
}
