//! Rules that keep some of the fields of [`SplitFields`], with records of the same form.

use super::{Records, Rule, SplitFields};
use crate::base::{Need, Stop};
use crate::pattern::Searcher;
use crate::text::element::Text;

#[derive(Clone, Copy)]
pub enum Fields {
    /// The one after this many others, if there is one.
    After(usize),
    /// The one before this many others.
    Before(usize),
    /// At most this many, of which the first holds all that the others leave.
    FromRight(usize),
    /// All but an empty last one, as `strsplit` gives.
    WithoutEmptyEnd,
}

impl Rule for Fields {
    fn need(&self) -> Need {
        Need::Span
    }

    #[inline]
    fn record(
        &self,
        searcher: &mut Searcher,
        index: usize,
        text: &Text,
        records: &mut Records,
    ) -> Result<(), Stop> {
        let most = match *self {
            Self::After(others) => others.saturating_add(2),
            _ => usize::MAX,
        };
        // The source and the length of the list come first.
        let first = records.numbers.len() + 2;
        SplitFields { most }.record(searcher, index, text, records)?;
        let numbers = &mut records.numbers;
        let count = (numbers.len() - first) / 2;
        let wanted = match *self {
            Self::After(others) if others < count => others..others + 1,
            Self::Before(others) if others < count => count - others - 1..count - others,
            Self::FromRight(most) => {
                let joined = count.saturating_sub(most);
                let piece = &mut numbers[first + 2 * joined..];
                (piece[0], piece[1]) = (0, piece[0] + piece[1]);
                joined..count
            }
            Self::WithoutEmptyEnd => 0..count - usize::from(numbers.last() == Some(&0)),
            _ => 0..0,
        };
        numbers.copy_within(first + 2 * wanted.start..first + 2 * wanted.end, first);
        numbers.truncate(first + 2 * wanted.len());
        numbers[first - 1] = (2 * wanted.len()) as u32 as i32;
        Ok(())
    }
}
