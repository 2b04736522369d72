//! Unicode in blocks, so that only the part that a user's text comes from has to be learnt.

use crate::text::charset::{set_of_ranges, CharSet};

pub(super) const SIZE: usize = 0x1000;
const COUNT: usize = number(char::MAX) + 1;

pub(super) const fn number(character: char) -> usize {
    character as usize / SIZE
}

/// The first and last character of a block.
pub(super) fn bounds(block: usize) -> (char, char) {
    let character = |code: usize| char::from_u32(code as u32).unwrap_or('\u{d7ff}');
    (character((block * SIZE).max(1)), character((block + 1) * SIZE - 1))
}

/// A set of blocks. It always has the first three, which hold all narrow text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Blocks([u64; COUNT.div_ceil(64)]);

impl Default for Blocks {
    fn default() -> Self {
        Self([0b111, 0, 0, 0, 0])
    }
}

/// The block of each character from U+3000 on, which its first two bytes tell.
#[inline]
fn blocks_in(utf8: &[u8]) -> impl Iterator<Item = usize> + '_ {
    utf8.windows(2).filter_map(|pair| match (usize::from(pair[0]), usize::from(pair[1])) {
        (..0xe3, _) => None,
        (lead @ ..0xf0, _) => Some(lead & 0xf),
        (lead, next) => Some((lead & 0x7) << 6 | next & 0x3f),
    })
}

impl Blocks {
    pub(super) fn of(utf8: &[u8]) -> Self {
        let mut blocks = Self::default();
        blocks_in(utf8).for_each(|block| blocks.add(block));
        blocks
    }

    #[inline]
    fn has(&self, block: usize) -> bool {
        self.0.get(block / 64).is_some_and(|word| word >> (block % 64) & 1 == 1)
    }

    fn add(&mut self, block: usize) {
        self.0[block / 64] |= 1 << (block % 64);
    }

    #[inline]
    pub(super) fn cover(&self, utf8: &[u8]) -> bool {
        blocks_in(utf8).all(|block| self.has(block))
    }

    /// Adds each block of `others` with its neighbours, `width` in all, but none beyond `last`.
    pub(super) fn add_around(&mut self, others: &Self, width: usize, last: char) {
        for first in (0..COUNT).step_by(width) {
            let run = first..(first + width).min(number(last) + 1);
            if run.clone().any(|block| others.has(block) && !self.has(block)) {
                run.for_each(|block| self.add(block));
            }
        }
    }

    pub(super) fn characters(&self) -> CharSet {
        set_of_ranges((0..COUNT).filter(|&block| self.has(block)).map(bounds))
    }
}
