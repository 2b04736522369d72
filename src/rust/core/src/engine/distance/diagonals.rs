//! Ukkonen's algorithm: how far each diagonal of the table gets with so many edits. It needs no
//! preparation, and its time grows with the square of the distance rather than of the length.

use crate::base::memory::Fallible;
use crate::base::{Cancellation, Stop};

/// Lower than any row, and still so after one more edit.
const UNREACHED: isize = -2;

/// Working memory: the furthest row on each diagonal.
#[derive(Default)]
pub(super) struct Diagonals(Vec<isize>);

impl Diagonals {
    /// The number of edits between two texts, unless it is above `most`.
    #[inline]
    pub fn distance(
        &mut self,
        [one, other]: [&[u32]; 2],
        most: usize,
        cancellation: &Cancellation,
    ) -> Result<Option<usize>, Stop> {
        if one.len().abs_diff(other.len()) > most {
            return Ok(None);
        }
        let (rows, columns, most) = (one.len() as isize, other.len() as isize, most as isize);
        let (goal, place) = (columns - rows, |diagonal: isize| (diagonal + most + 1) as usize);
        let furthest = &mut self.0;
        furthest.clear();
        furthest.make_room(place(most + 2))?;
        furthest.resize(place(most + 2), UNREACHED);
        furthest[place(0)] = -1;
        for edits in 0..=most {
            // From any other diagonal, the edits that are left cannot lead to the goal.
            let first = (-edits).max(goal - (most - edits)).max(-rows);
            let last = edits.min(goal + (most - edits)).min(columns);
            let (mut below, mut compared) = (furthest[place(first - 1)], 0);
            for diagonal in first..=last {
                let (own, above) = (furthest[place(diagonal)], furthest[place(diagonal + 1)]);
                let row = (own.max(above) + 1).max(below).min(rows).min(columns - diagonal);
                let rests = one[row as usize..].iter().zip(&other[(row + diagonal) as usize..]);
                let equal = rests.take_while(|(one, other)| one == other).count();
                (below, furthest[place(diagonal)]) = (own, row + equal as isize);
                compared += equal + 1;
            }
            if furthest[place(goal)] == rows {
                return Ok(Some(edits as usize));
            }
            cancellation.spend(compared)?;
        }
        Ok(None)
    }
}
