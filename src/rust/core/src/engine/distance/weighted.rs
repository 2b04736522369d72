//! The table of distances for any costs, a column at a time, with a pattern in each lane.

use super::{Costs, Letter, Reach};
use crate::base::memory::{self, Fallible};
use crate::base::{Cancellation, Stop};
use std::ops::Add;

/// Holds distances, and symbols too, so that a comparison gives a mask of the same width.
pub(crate) trait Number: Copy + PartialOrd + Add<Output = Self> + Into<f64> {
    fn of(value: f64) -> Self;
}

impl Number for i16 {
    #[inline(always)]
    fn of(value: f64) -> Self {
        value as Self
    }
}

impl Number for f64 {
    #[inline(always)]
    fn of(value: f64) -> Self {
        value
    }
}

#[inline(always)]
pub(super) fn least<T: Number>(one: T, other: T) -> T {
    if one < other {
        one
    } else {
        other
    }
}

/// Up to `N` patterns. Every value in their tables must fit a `T`.
pub(crate) struct Weighted<T, const N: usize> {
    letters: Vec<[[T; N]; 2]>,
    lengths: [usize; N],
    costs: Costs,
    /// For each row but the first, the value in the latest column, and the least so far.
    rows: Vec<[[T; N]; 2]>,
}

impl<T: Number, const N: usize> Weighted<T, N> {
    pub fn new(patterns: &[&[Letter]], costs: Costs) -> Result<Self, Stop> {
        let lengths: [usize; N] =
            std::array::from_fn(|lane| patterns.get(lane).map_or(0, |pattern| pattern.len()));
        let longest = lengths.into_iter().max().unwrap_or(0);
        let mut letters = memory::filled([[T::of(0.0); N]; 2], longest)?;
        for (lane, pattern) in patterns.iter().enumerate() {
            for (cases, letter) in letters.iter_mut().zip(*pattern) {
                [cases[0][lane], cases[1][lane]] = letter.map(|symbol| T::of(symbol.into()));
            }
        }
        let mut rows = Vec::new();
        rows.make_room(longest)?;
        Ok(Self { letters, lengths, costs, rows })
    }

    /// Fractions are added as base R adds them: the borders are products, and equal characters
    /// take the diagonal without a look at the other ways.
    #[inline(never)]
    pub fn distances(
        &mut self,
        text: impl Iterator<Item = u32>,
        reach: Reach,
        cancellation: &Cancellation,
    ) -> Result<[f64; N], Stop> {
        let Self { letters, lengths, costs, rows } = self;
        let [insertion, deletion, substitution] =
            [T::of(costs.insertion), T::of(costs.deletion), T::of(costs.substitution)];
        let border = |steps: u32, cost: f64| [T::of(f64::from(steps) * cost); N];
        rows.clear();
        rows.extend((1..letters.len() as u32 + 1).map(|row| [border(row, costs.deletion); 2]));
        let mut top = border(0, 0.0);
        for (column, symbol) in (1..).zip(text) {
            let (symbol, mut diagonal) = (T::of(symbol.into()), top);
            if reach == Reach::Whole {
                top = border(column, costs.insertion);
            }
            let mut above = top;
            for ([latest, lowest], [one, other]) in rows.iter_mut().zip(&*letters) {
                let (left, mut low) = (*latest, *lowest);
                for lane in 0..N {
                    let edited = least(left[lane] + insertion, diagonal[lane] + substitution);
                    let edited = least(edited, above[lane] + deletion);
                    let is_equal = (one[lane] == symbol) | (other[lane] == symbol);
                    above[lane] = if is_equal { diagonal[lane] } else { edited };
                    low[lane] = least(low[lane], above[lane]);
                }
                (*latest, *lowest, diagonal) = (above, low, left);
            }
            cancellation.spend(rows.len() + 1)?;
        }
        Ok(std::array::from_fn(|lane| match lengths[lane].checked_sub(1) {
            Some(row) => rows[row][usize::from(reach == Reach::Part)][lane].into(),
            None => top[lane].into(),
        }))
    }
}
