//! Myers' algorithm for one pattern of any length, in blocks of 64 places, with a cut-off.

use super::lanes::{advance, Steps};
use super::{Letter, Reach};
use crate::base::{memory, Cancellation, Stop};
use std::ops::RangeInclusive;

const FRESH: Steps<u64> = Steps { up: !0, down: 0 };

pub(crate) struct Blocks {
    /// For each symbol and then each block, the places that accept it.
    equal: Vec<u64>,
    length: usize,
    count: usize,
}

impl Blocks {
    /// The pattern is not empty.
    pub fn new(pattern: &[Letter], symbols: usize) -> Result<Self, Stop> {
        let count = pattern.len().div_ceil(64);
        let mut equal = memory::filled(0, symbols.saturating_mul(count))?;
        for (place, letter) in pattern.iter().enumerate() {
            for &symbol in letter {
                equal[symbol as usize * count + place / 64] |= 1 << (place % 64);
            }
        }
        Ok(Self { equal, length: pattern.len(), count })
    }

    /// The number of edits if it lies in `wanted`. Otherwise the answer tells only whether that
    /// number is below the range or above it, which is all that an empty range asks.
    #[inline(always)]
    pub fn distance(
        &self,
        text: impl Iterator<Item = u32>,
        reach: Reach,
        wanted: RangeInclusive<usize>,
        cancellation: &Cancellation,
    ) -> Result<usize, Stop> {
        if self.count > 1 || reach == Reach::Whole {
            return self.distance_by_blocks(text, reach, wanted, cancellation);
        }
        let (top, last) = (Steps { up: 0, down: 0 }, self.length - 1);
        let (mut column, mut latest, mut least) = (FRESH, self.length, self.length);
        for (taken, symbol) in (1_u32..).zip(text) {
            let across;
            [column, across] = advance(column, self.equal[symbol as usize], top);
            latest = latest + (across.up >> last & 1) as usize - (across.down >> last & 1) as usize;
            least = least.min(latest);
            if least < *wanted.start() {
                break;
            }
            if taken % (1 << 16) == 0 {
                cancellation.check()?;
            }
        }
        Ok(least)
    }

    /// The number of edits to the whole of `text` if it is at most `most`, and otherwise a higher
    /// number. Works only on the band of diagonals that so few edits can reach and come back from.
    pub fn distance_in_band(
        &self,
        text: &[u32],
        most: usize,
        cancellation: &Cancellation,
    ) -> Result<usize, Stop> {
        let gap = self.length.abs_diff(text.len());
        let slack = most.min(self.length.max(text.len())).saturating_sub(gap) / 2;
        let above = slack + text.len().saturating_sub(self.length);
        let below = slack + self.length.saturating_sub(text.len());
        let mut columns = memory::filled(FRESH, self.count)?;
        // How many rows have been reached, and the value in the last of them.
        let (mut rows, mut distance) = (0, 0);
        for (at, &symbol) in text.iter().enumerate() {
            let band = at.saturating_sub(above) / 64..self.count.min((at + below) / 64 + 1);
            let reached = self.length.min(64 * band.end);
            distance += reached - std::mem::replace(&mut rows, reached);
            let equal = &self.equal[symbol as usize * self.count..][band.clone()];
            let [mut top, mut across] = [Steps { up: 1, down: 0 }; 2];
            for (column, &equal) in columns[band].iter_mut().zip(equal) {
                [*column, across] = advance(*column, equal, top);
                top = Steps { up: across.up >> 63, down: across.down >> 63 };
            }
            let last = (rows - 1) % 64;
            distance =
                distance + (across.up >> last & 1) as usize - (across.down >> last & 1) as usize;
            cancellation.spend(equal.len())?;
        }
        Ok(distance + self.length - rows)
    }

    /// Works only on the blocks down to the last that has a value within the cut-off.
    #[inline(never)]
    fn distance_by_blocks(
        &self,
        text: impl Iterator<Item = u32>,
        reach: Reach,
        wanted: RangeInclusive<usize>,
        cancellation: &Cancellation,
    ) -> Result<usize, Stop> {
        let (most, height) = (*wanted.end(), |block: usize| (self.length - 64 * block).min(64));
        // Each block's column, and the value in its last row.
        let mut blocks =
            memory::collect((0..self.count).map(|block| (FRESH, 64 * block + height(block))))?;
        let (mut active, mut distance) = (self.count.min(most / 64 + 1), self.length);
        for symbol in text {
            if active < self.count && blocks[active - 1].1 <= most {
                blocks[active] = (FRESH, blocks[active - 1].1 + height(active));
                active += 1;
            }
            let equal = &self.equal[symbol as usize * self.count..][..active];
            let mut top = Steps { up: u64::from(reach == Reach::Whole), down: 0 };
            for (block, ((column, value), &equal)) in blocks.iter_mut().zip(equal).enumerate() {
                let (across, last);
                ([*column, across], last) = (advance(*column, equal, top), height(block) - 1);
                top = Steps { up: across.up >> last & 1, down: across.down >> last & 1 };
                *value = *value + top.up as usize - top.down as usize;
            }
            let latest = if active == self.count { blocks[active - 1].1 } else { usize::MAX };
            distance = if reach == Reach::Whole { latest } else { distance.min(latest) };
            if reach == Reach::Part && distance < *wanted.start() {
                break;
            }
            while active > 1 && blocks[active - 1].1.saturating_sub(64) > most {
                active -= 1;
            }
            cancellation.spend(active)?;
        }
        Ok(distance)
    }
}
