//! Myers' algorithm for short patterns, one in each lane of an array. The loops over the lanes
//! have no branches, so that they compile to vector instructions on any processor.

use super::{Letter, Reach};
use crate::base::{memory, Cancellation, Stop};
use std::ops::{BitAnd, BitOr, BitXor, Not, Shl};

/// How many characters to take between two looks at the cancellation.
const STRETCH: usize = 4096;

pub(super) trait Word:
    Copy
    + Ord
    + From<bool>
    + Into<u64>
    + Not<Output = Self>
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
    + BitXor<Output = Self>
    + Shl<usize, Output = Self>
{
    fn plus(self, other: Self) -> Self;
    fn minus(self, other: Self) -> Self;
    fn ones(self) -> Self;
}

macro_rules! words {
    ($($word:ty)*) => {$(
        impl Word for $word {
            #[inline(always)]
            fn plus(self, other: Self) -> Self {
                self.wrapping_add(other)
            }

            #[inline(always)]
            fn minus(self, other: Self) -> Self {
                self.wrapping_sub(other)
            }

            #[inline(always)]
            fn ones(self) -> Self {
                self.count_ones() as Self
            }
        }
    )*};
}

words!(u8 u16 u32 u64);

/// Where the table's values go up by one, and where down: along a column, or from one to the next.
#[derive(Clone, Copy)]
pub(super) struct Steps<W> {
    pub up: W,
    pub down: W,
}

/// The next column, and the steps that lead to it. `top` is the step in the row above the first.
#[inline(always)]
pub(super) fn advance<W: Word>(column: Steps<W>, equal: W, top: Steps<W>) -> [Steps<W>; 2] {
    let (vertical, equal) = (equal | column.down, equal | top.down);
    let horizontal = ((equal & column.up).plus(column.up) ^ column.up) | equal;
    let across =
        Steps { up: column.down | !(horizontal | column.up), down: column.up & horizontal };
    let (up, down) = (across.up.plus(across.up) | top.up, across.down.plus(across.down) | top.down);
    [Steps { up: down | !(vertical | up), down: up & vertical }, across]
}

/// Up to `N` patterns, none longer than a `W` has bits.
pub(super) struct Lanes<W, const N: usize> {
    /// For each symbol, the places that accept it.
    equal: Vec<[W; N]>,
    /// The bits of each pattern, the last of them, and their number.
    used: [W; N],
    last: [W; N],
    lengths: [W; N],
}

impl<W: Word, const N: usize> Lanes<W, N> {
    pub fn new(patterns: &[&[Letter]], symbols: usize) -> Result<Self, Stop> {
        let [mut used, mut last] = [[W::from(false); N]; 2];
        let mut equal = memory::filled(used, symbols)?;
        for (lane, pattern) in patterns.iter().enumerate() {
            for (place, letter) in pattern.iter().enumerate() {
                let bit = W::from(true) << place;
                (used[lane], last[lane]) = (used[lane] | bit, bit);
                for &symbol in letter {
                    let places = &mut equal[symbol as usize][lane];
                    *places = *places | bit;
                }
            }
        }
        Ok(Self { equal, used, last, lengths: used.map(W::ones) })
    }

    /// Writes the number of edits for each pattern.
    #[inline(always)]
    pub fn distances(
        &self,
        text: &[u32],
        reach: Reach,
        cancellation: &Cancellation,
        out: &mut [f64; N],
    ) -> Result<(), Stop> {
        let zero = W::from(false);
        let (mut columns, mut scores) = ([[!zero; N], [zero; N]], [self.lengths; 2]);
        for stretch in text.chunks(STRETCH) {
            match reach {
                Reach::Whole => self.scan(stretch, &mut columns),
                Reach::Part => self.scan_parts(stretch, &mut columns, &mut scores),
            }
            cancellation.spend(stretch.len())?;
        }
        match reach {
            // The last column starts at the text's length, which R keeps below 2^31.
            Reach::Whole => self.sum(text.len() as i32, &columns, out),
            Reach::Part => out
                .iter_mut()
                .zip(scores[1])
                .for_each(|(out, least)| *out = f64::from(least.into() as u8)),
        }
        Ok(())
    }

    #[inline(never)]
    fn sum(&self, start: i32, [ups, downs]: &[[W; N]; 2], out: &mut [f64; N]) {
        let mut rises = self.used;
        for lane in 0..N {
            rises[lane] =
                (ups[lane] & self.used[lane]).ones().minus((downs[lane] & self.used[lane]).ones());
        }
        for (out, rise) in out.iter_mut().zip(rises) {
            *out = f64::from(start + i32::from(rise.into() as i8));
        }
    }

    #[inline(never)]
    fn scan(&self, text: &[u32], columns: &mut [[W; N]; 2]) {
        let top = Steps { up: W::from(true), down: W::from(false) };
        let [mut ups, mut downs] = *columns;
        for &symbol in text {
            let equal = &self.equal[symbol as usize];
            for lane in 0..N {
                let [next, _] =
                    advance(Steps { up: ups[lane], down: downs[lane] }, equal[lane], top);
                (ups[lane], downs[lane]) = (next.up, next.down);
            }
        }
        *columns = [ups, downs];
    }

    /// `scores` are the latest value in each pattern's last row, and the least.
    #[inline(never)]
    fn scan_parts(&self, text: &[u32], columns: &mut [[W; N]; 2], scores: &mut [[W; N]; 2]) {
        let top = Steps { up: W::from(false), down: W::from(false) };
        let ([mut ups, mut downs], [mut latest, mut least]) = (*columns, *scores);
        for &symbol in text {
            let equal = &self.equal[symbol as usize];
            for lane in 0..N {
                let column = Steps { up: ups[lane], down: downs[lane] };
                let [next, across] = advance(column, equal[lane], top);
                let in_last = |steps: W| W::from(steps & self.last[lane] != top.up);
                (ups[lane], downs[lane]) = (next.up, next.down);
                latest[lane] = latest[lane].plus(in_last(across.up)).minus(in_last(across.down));
                least[lane] = least[lane].min(latest[lane]);
            }
        }
        (*columns, *scores) = ([ups, downs], [latest, least]);
    }
}
