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

/// Moves a column on by one symbol of the text. It has no branches, which would be mispredicted.
#[inline(always)]
fn advance(
    column: &mut [f64],
    edits: &mut [u8],
    (pattern, symbol): (&[Letter], u32),
    costs: Costs,
    [mut diagonal, mut above]: [f64; 2],
) {
    for row in 0..pattern.len() {
        let (inserted, deleted) = (column[row] + costs.insertion, above + costs.deletion);
        let (gap, substituted) = (least(inserted, deleted), diagonal + costs.substitution);
        let is_equal = usize::from(pattern[row][0] == symbol);
        let choice =
            4 * is_equal + 2 * usize::from(substituted < gap) + usize::from(deleted < inserted);
        edits[row] = b"IDSSMMMM"[choice];
        let if_equal = (is_equal as u64).wrapping_neg();
        above = f64::from_bits(
            diagonal.to_bits() & if_equal | least(gap, substituted).to_bits() & !if_equal,
        );
        diagonal = std::mem::replace(&mut column[row], above);
    }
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
            let (start, next) = (last_edits.len(), f64::from(taken) * costs.insertion);
            last_edits.resize(start + pattern.len(), 0);
            advance(column, &mut last_edits[start..], (pattern, symbol), costs, [top, next]);
            top = next;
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
