//! Finds for each subject the closest entry of a table.

use super::{Job, Records, Slice, ABSENT};
use crate::base::memory::Fallible;
use crate::base::{Failure, Stop};
use crate::engine::distance::{Symbols, Table, Texts};
use crate::text::element::Text;
use crate::text::fold::Folding;
use crate::text::Alphabet;

/// Record: the entry's place in the table from 1, its distance, and the number of other entries that are
/// as close; or [`ABSENT`] three times.
pub struct Nearest {
    table: Table,
    symbols: Symbols,
    folding: Option<Folding>,
}

impl Nearest {
    /// Indexes the strings of `table` that are not NA, and notes the invalid ones in `records`.
    /// `subjects` is how many will be looked up.
    pub fn new(
        table: &Slice,
        max_distance: usize,
        subjects: usize,
        folding: Option<Folding>,
        records: &mut Records,
    ) -> Result<Self, Failure> {
        let (mut symbols, mut texts, mut rows, mut buffer) = <(Symbols, _, Vec<_>, _)>::default();
        table.visit(records, |row, text, _| {
            spell(text, folding, &mut buffer, &mut texts, |character| symbols.add(character))?;
            table.cancellation.spend(text.source().len() + 1)?;
            rows.try_push(row)
        })?;
        let table = Table::new(texts, &rows, max_distance, subjects, table.cancellation)?;
        Ok(Self { table, symbols, folding })
    }
}

impl Job for Nearest {
    fn effort(&self) -> usize {
        if self.table.is_indexed() {
            8
        } else {
            32
        }
    }

    fn run(&self, slice: &Slice, records: &mut Records) -> Result<(), Failure> {
        let (mut queries, mut buffer) = (Texts::default(), Vec::new());
        slice.visit(records, |_, text, _| {
            spell(text, self.folding, &mut buffer, &mut queries, |one| Ok(self.symbols.get(one)))
        })?;
        for closest in self.table.closest(&queries, slice.cancellation)? {
            records.numbers.try_extend(&match closest.count {
                0 => [ABSENT; 3],
                count => [closest.row + 1, closest.distance, count - 1].map(|number| number as i32),
            })?;
        }
        Ok(())
    }
}

/// Adds the symbols of a text's fold to `texts`.
#[inline]
fn spell(
    text: &Text,
    folding: Option<Folding>,
    buffer: &mut Vec<u8>,
    texts: &mut Texts,
    mut symbol: impl FnMut(char) -> Result<u32, Stop>,
) -> Result<(), Stop> {
    let mut bytes = text.source();
    if let Some(folding) = folding {
        buffer.clear();
        folding.append(bytes, buffer)?;
        bytes = buffer;
    }
    if text.subject.alphabet() == Alphabet::Ascii {
        bytes.iter().try_for_each(|&byte| texts.push(symbol(byte.into())?))?;
        return texts.end_text();
    }
    for chunk in bytes.utf8_chunks() {
        let invalid = chunk.invalid().iter().map(|&byte| stand_in_for(byte));
        chunk.valid().chars().chain(invalid).try_for_each(|one| texts.push(symbol(one)?))?;
    }
    texts.end_text()
}

/// An invalid byte equals only itself, so it takes a code at the end of the last private-use plane.
fn stand_in_for(byte: u8) -> char {
    char::from_u32(0x10_ff00 + u32::from(byte)).unwrap_or(char::MAX)
}
