//! The matrix of edit distances that `adist` returns.

use super::pairs::Tile;
use crate::base::memory::{self, Fallible};
use crate::base::{Cancellation, Stop};
use crate::engine::distance::{Costs, Edits, Letter, Patterns, Reach, Symbols};
use crate::text::characters::both_cases;
use crate::text::element::{Element, Reading};
use crate::text::locale::Locale;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// The bits of R's `NA_real_`.
pub const NA_REAL: u64 = 0x7ff0_0000_0000_07a2;

/// How case is ignored.
pub enum Folding {
    None,
    /// Both sides are put in lower case: ASCII plainly, and the rest by these ascending pairs.
    Lower(Vec<(char, char)>),
    /// A letter of the pattern matches what it does for TRE.
    Either,
}

impl Folding {
    #[inline(always)]
    fn apply(&self, character: char) -> char {
        match self {
            Self::Lower(_) if character.is_ascii() => character.to_ascii_lowercase(),
            Self::Lower(pairs) => (pairs.binary_search_by_key(&character, |pair| pair.0))
                .map_or(character, |place| pairs[place].1),
            _ => character,
        }
    }
}

pub struct Distances<'a> {
    pub costs: Costs,
    pub reach: Reach,
    pub folding: Folding,
    pub reading: Reading,
    pub locale: &'a Locale,
    /// Only for [`Reach::Whole`].
    pub wants_edits: bool,
    /// The bits of the doubles. No two tiles share a cell, so each thread writes its own.
    pub cells: &'a [AtomicU64],
    /// How far apart the cells of successive patterns lie, and those of successive texts.
    pub strides: [usize; 2],
}

impl Distances<'_> {
    pub fn fill(&self, tile: &mut Tile, cancellation: &Cancellation) -> Result<(), Stop> {
        let (mut symbols, mut letters) = (Symbols::default(), Vec::new());
        let (mut spans, mut missing) = (Vec::new(), Vec::new());
        for (index, &pattern) in (tile.first[0]..).zip(&tile.patterns) {
            let (offset, start) = (index * self.strides[0], letters.len());
            self.read_pattern(pattern, &mut symbols, &mut letters)?;
            match pattern.is_na() {
                true => missing.push(offset),
                false => spans.push((offset, start..letters.len())),
            }
        }
        let patterns = memory::collect(spans.into_iter().map(|(at, span)| (at, &letters[span])))?;
        let longest = tile.texts.iter().map(|text| text.bytes.len()).max().unwrap_or(0);
        let grouped = if self.wants_edits { Vec::new() } else { patterns.clone() };
        let mut groups =
            Patterns::new(grouped, symbols.count(), (self.costs, self.reach), longest)?;
        let (mut text, mut edits) = (Vec::new(), Edits::default());
        for (index, &element) in (tile.first[1]..).zip(&tile.texts) {
            let cells = &self.cells[index * self.strides[1]..];
            let write = |offset: usize, value: f64| cells[offset].store(value.to_bits(), Relaxed);
            missing.iter().for_each(|&offset| cells[offset].store(NA_REAL, Relaxed));
            if element.is_na() {
                patterns.iter().for_each(|&(offset, _)| cells[offset].store(NA_REAL, Relaxed));
                continue;
            }
            self.read_text(element, &symbols, &mut text)?;
            groups.measure(&text, cancellation, write)?;
            for &(offset, pattern) in if self.wants_edits { &patterns[..] } else { &[] } {
                write(
                    offset,
                    edits.spell(pattern, &text, self.costs, cancellation, &mut tile.edits)?,
                );
                tile.edits.try_push(0)?;
            }
        }
        Ok(())
    }

    fn read_pattern(
        &self,
        pattern: Element,
        symbols: &mut Symbols,
        letters: &mut Vec<Letter>,
    ) -> Result<(), Stop> {
        let subject = pattern.read(self.reading)?.subject;
        if self.reach == Reach::Part {
            subject.require_whole(self.locale)?;
        }
        for character in subject.characters() {
            letters.try_push(match self.folding {
                Folding::Either => symbols.letter(both_cases(character, self.locale)?)?,
                _ => [symbols.add(self.folding.apply(character))?; 2],
            })?;
        }
        Ok(())
    }

    #[inline(always)]
    fn read_text(&self, text: Element, symbols: &Symbols, out: &mut Vec<u32>) -> Result<(), Stop> {
        let subject = text.read(self.reading)?.subject;
        if self.reach == Reach::Part {
            subject.require_whole(self.locale)?;
        }
        out.clear();
        out.make_room(subject.bytes().len())?;
        out.extend(
            subject.characters().map(|character| symbols.get(self.folding.apply(character))),
        );
        Ok(())
    }
}
