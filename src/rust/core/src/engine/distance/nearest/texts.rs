//! Texts as rows of symbols, and the entries of a table.

use crate::base::memory::{self, Fallible, OUT_OF_MEMORY};
use crate::base::{Cancellation, QuickHasher, Stop};
use std::collections::HashMap;
use std::hash::BuildHasherDefault;

#[derive(Default)]
pub struct Texts {
    symbols: Vec<u32>,
    ends: Vec<usize>,
}

impl Texts {
    /// Adds a symbol to the text that is being written.
    #[inline]
    pub fn push(&mut self, symbol: u32) -> Result<(), Stop> {
        self.symbols.try_push(symbol)
    }

    #[inline]
    pub fn end_text(&mut self) -> Result<(), Stop> {
        self.ends.try_push(self.symbols.len())
    }

    pub(super) fn count(&self) -> usize {
        self.ends.len()
    }

    #[inline]
    pub(super) fn get(&self, number: usize) -> &[u32] {
        let start = number.checked_sub(1).map_or(0, |previous| self.ends[previous]);
        &self.symbols[start..self.ends[number]]
    }
}

/// The rows of the table that hold one text.
#[derive(Clone, Copy)]
pub(super) struct Rows {
    pub first: usize,
    pub count: usize,
}

/// The texts of a table, shortest first.
pub(super) struct Entries {
    texts: Texts,
    rows: Vec<Rows>,
    /// One more than the highest symbol.
    pub symbols: usize,
}

impl Entries {
    pub fn new(
        all: Texts,
        rows: &[usize],
        merges_copies: bool,
        cancellation: &Cancellation,
    ) -> Result<Self, Stop> {
        let mut places = HashMap::<&[u32], usize, BuildHasherDefault<QuickHasher>>::default();
        places
            .try_reserve(if merges_copies { all.count() } else { 0 })
            .map_err(|_| OUT_OF_MEMORY)?;
        let mut distinct: Vec<(&[u32], Rows)> = Vec::new();
        for (number, &first) in rows.iter().enumerate() {
            let (text, next) = (all.get(number), distinct.len());
            let place = if merges_copies { *places.entry(text).or_insert(next) } else { next };
            if place == next {
                distinct.try_push((text, Rows { first, count: 0 }))?;
            }
            distinct[place].1.count += 1;
            cancellation.tick()?;
        }
        drop(places);
        distinct.sort_unstable_by_key(|entry| entry.0.len());
        let mut texts = Texts::default();
        texts.symbols.make_room(distinct.iter().map(|entry| entry.0.len()).sum())?;
        for (text, _) in &distinct {
            texts.symbols.try_extend(text)?;
            texts.end_text()?;
        }
        let symbols = texts.symbols.iter().max().map_or(1, |&highest| highest as usize + 1);
        Ok(Self { texts, rows: memory::collect(distinct.iter().map(|entry| entry.1))?, symbols })
    }

    pub fn count(&self) -> usize {
        self.rows.len()
    }

    #[inline]
    pub fn text(&self, entry: usize) -> &[u32] {
        self.texts.get(entry)
    }

    #[inline]
    pub fn rows(&self, entry: usize) -> Rows {
        self.rows[entry]
    }

    /// The number of entries that have fewer symbols than `length`.
    pub fn shorter_than(&self, length: usize) -> usize {
        let (mut low, mut high) = (0, self.count());
        while low < high {
            let middle = (low + high) / 2;
            (low, high) =
                if self.text(middle).len() < length { (middle + 1, high) } else { (low, middle) };
        }
        low
    }
}
