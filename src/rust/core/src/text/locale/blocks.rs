//! Unicode in blocks, so that only the part that a user's text comes from has to be learnt.

use crate::text::charset::{set_of_ranges, CharSet};
use crate::text::Alphabet;
use std::collections::BTreeSet;
use std::sync::Arc;

pub(super) const SIZE: usize = 0x100;
const COUNT: usize = number(char::MAX) + 1;

pub(super) const fn number(character: char) -> usize {
    character as usize / SIZE
}

/// The characters of a block. Those of the surrogates have none.
pub(super) fn characters_of(block: usize) -> impl DoubleEndedIterator<Item = char> + Clone {
    ((block * SIZE).max(1)..(block + 1) * SIZE).filter_map(|code| char::from_u32(code as u32))
}

/// A set of blocks.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Blocks {
    bits: [u64; COUNT / 64],
    pub(super) characters: CharSet,
}

impl Default for Blocks {
    fn default() -> Self {
        Self { bits: [0; COUNT / 64], characters: CharSet::empty() }.with([0])
    }
}

/// The block of each character beyond ASCII.
#[inline]
pub(super) fn blocks_in(utf8: &[u8]) -> impl Iterator<Item = usize> + '_ {
    let starts = (0..utf8.len()).filter(|&at| utf8[at] >= 0xc0);
    starts.filter_map(|at| Some(number(Alphabet::Unicode.char_at(utf8, at)?.0)))
}

pub(super) const NARROW: std::ops::Range<usize> = 0..number(Alphabet::Narrow.last()) + 1;

impl Blocks {
    pub fn characters(&self) -> &CharSet {
        &self.characters
    }

    #[inline]
    pub(super) fn has(&self, block: usize) -> bool {
        self.bits[block / 64] >> (block % 64) & 1 == 1
    }

    #[inline]
    pub(super) fn has_all_narrow(&self) -> bool {
        self.bits[0].trailing_ones() as usize >= NARROW.end
    }

    pub(super) fn with(mut self, blocks: impl IntoIterator<Item = usize>) -> Self {
        let mut ranges = Vec::new();
        for block in blocks {
            self.bits[block / 64] |= 1 << (block % 64);
            let mut characters = characters_of(block);
            ranges.extend(characters.next().zip(characters.next_back()));
        }
        self.characters.union(&set_of_ranges(ranges));
        self
    }
}

/// The part of Unicode that the text so far has come from.
#[derive(Default)]
pub(super) struct Coverage {
    pub blocks: Arc<Blocks>,
    steps: u32,
    wide_steps: u32,
}

impl Coverage {
    /// Adds blocks up to that of `last`, and their neighbours if the step `is_wide`. The steps grow,
    /// so that text from all over Unicode takes only a few.
    pub fn widen(&mut self, wanted: &BTreeSet<usize>, is_wide: bool, last: char) {
        const MOST_SMALL_STEPS: u32 = 32;
        let is_wide = is_wide || self.steps >= MOST_SMALL_STEPS;
        let width = if is_wide { 16 << (self.wide_steps & !1).min(8) } else { 1 };
        let firsts = BTreeSet::from_iter(wanted.iter().map(|block| block / width * width));
        let around =
            firsts.into_iter().flat_map(|first| first..(number(last) + 1).min(first + width));
        self.blocks = (*self.blocks).clone().with(around.chain(NARROW.filter(|_| is_wide))).into();
        self.steps += 1;
        self.wide_steps += u32::from(is_wide);
    }
}
