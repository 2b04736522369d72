//! Finds the first of several patterns that matches each subject.

use super::{Job, Records, Slice, ABSENT};
use crate::base::memory::Fallible;
use crate::base::{Failure, Need};
use crate::pattern::{Pattern, Searchers, Set};
use crate::text::Alphabet;
use once_cell::sync::OnceCell;
use std::sync::Arc;

/// Work after which a set has paid for its compilation.
const WORTH_A_SET: usize = 64 << 10;
/// Nothing can interrupt the search of a set.
const LONGEST_TEXT: usize = 16 << 10;

/// Record: the pattern's place, from 1, or [`ABSENT`].
pub struct Classify<'a> {
    patterns: &'a [Arc<Pattern>],
    sets: [OnceCell<Option<Set>>; Alphabet::COUNT],
}

impl<'a> Classify<'a> {
    pub fn new(patterns: &'a [Arc<Pattern>]) -> Self {
        Self { patterns, sets: Default::default() }
    }
}

impl Job for Classify<'_> {
    fn run(&self, slice: &Slice, records: &mut Records) -> Result<(), Failure> {
        let everyone: Vec<usize> = (0..self.patterns.len()).collect();
        let mut searchers: Vec<Option<Box<Searchers>>> = everyone.iter().map(|_| None).collect();
        slice.visit(records, |_, text, records| {
            let (subject, text) = (&text.subject, text.subject.bytes());
            let (cell, alphabet) = (&self.sets[subject.alphabet() as usize], subject.alphabet());
            // The automata read anchors beside a final newline differently from Perl.
            let suits_a_set = (slice.work >= WORTH_A_SET || cell.get().is_some())
                && text.len() <= LONGEST_TEXT
                && !text.ends_with(b"\n");
            let set = suits_a_set
                .then(|| cell.get_or_init(|| Set::new(self.patterns, alphabet)).as_ref())
                .flatten();
            let mut first = set.and_then(|set| set.first(text));
            slice.cancellation.tick()?;
            for &place in set.map_or(&everyone, |set| &set.others) {
                if first.is_some_and(|first| first < place) {
                    break;
                }
                let searchers = searchers[place].get_or_insert_with(|| {
                    let pattern = &*self.patterns[place];
                    Box::new(Searchers::new(pattern, Need::Detect, slice.work, slice.cancellation))
                });
                if searchers.get(subject)?.is_match(text)? {
                    first = Some(place);
                }
            }
            records.numbers.try_push(first.map_or(ABSENT, |first| first as i32 + 1))
        })
    }
}
