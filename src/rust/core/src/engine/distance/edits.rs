//! A cheapest series of edits, spelled as `adist(counts = TRUE)` spells it.

use super::weighted::least;
use super::{Costs, Letter};
use crate::base::memory::Fallible;
use crate::base::{Cancellation, Stop};

/// Room that one pair after another can use.
#[derive(Default)]
pub struct Edits {
    column: Vec<f64>,
    /// The last edit on the way to each cell, column by column.
    last_edits: Vec<u8>,
}

impl Edits {
    /// Appends `M`, `I`, `D` or `S` for each step, and returns the distance. Where edits cost the
    /// same, the later step is an insertion if it can be, and else a deletion.
    pub fn spell(
        &mut self,
        pattern: &[Letter],
        text: &[u32],
        costs: Costs,
        cancellation: &Cancellation,
        out: &mut Vec<u8>,
    ) -> Result<f64, Stop> {
        let Self { column, last_edits } = self;
        column.clear();
        column.make_room(pattern.len())?;
        column.extend((1..pattern.len() + 1).map(|row| row as f64 * costs.deletion));
        last_edits.clear();
        last_edits.make_room(pattern.len().saturating_mul(text.len()))?;
        let mut top = 0.0;
        for (taken, &symbol) in (1_u32..).zip(text) {
            let mut diagonal = std::mem::replace(&mut top, f64::from(taken) * costs.insertion);
            let mut above = top;
            last_edits.extend(column.iter_mut().zip(pattern).map(|(cell, letter)| {
                let (inserted, deleted) = (*cell + costs.insertion, above + costs.deletion);
                let (gap, substituted) = (least(inserted, deleted), diagonal + costs.substitution);
                let is_equal = letter[0] == symbol;
                let value = [least(gap, substituted), diagonal][usize::from(is_equal)];
                // Branches on these would be mispredicted.
                let [equal, substitutes, deletes] = [
                    usize::from(is_equal),
                    usize::from(substituted < gap),
                    usize::from(deleted < inserted),
                ];
                let edit = b"IDSSMMMM"[4 * equal + 2 * substitutes + deletes];
                (diagonal, above) = (std::mem::replace(cell, value), value);
                edit
            }));
            cancellation.spend(pattern.len() + 1)?;
        }
        out.make_room(pattern.len() + text.len())?;
        let (start, mut row, mut taken) = (out.len(), pattern.len(), text.len());
        while row > 0 || taken > 0 {
            let edit = match (row, taken) {
                (0, _) => b'I',
                (_, 0) => b'D',
                _ => last_edits[(taken - 1) * pattern.len() + row - 1],
            };
            out.push(edit);
            row -= usize::from(edit != b'I');
            taken -= usize::from(edit != b'D');
        }
        out[start..].reverse();
        Ok(column.last().copied().unwrap_or(top))
    }
}
