//! Finds which of many patterns match each subject.

use super::{Job, Records, Slice, ABSENT};
use crate::base::memory::{self, Fallible};
use crate::base::{Failure, Need, Stop};
use crate::pattern::index::{Index, Scratch};
use crate::pattern::{Pattern, Searchers};
use crate::text::element::Text;
use crate::text::Alphabet;
use once_cell::sync::OnceCell;
use std::sync::Arc;

/// With this many bytes to search, an index of the patterns' literals pays for itself.
const WORTH_AN_INDEX: usize = 4 << 10;
/// The same for the sets of the patterns that have no rare literal.
const WORTH_SETS: usize = 128 << 10;
/// Fewer patterns are quicker one after the other.
const FEWEST_INDEXED: usize = 4;
/// Bounds the memory for the searches that are planned and not yet made.
const MOST_PLANNED: usize = 1 << 21;

/// Record: with `all`, a list of the places of the patterns that match, from 1. Otherwise the
/// place of the first, or [`ABSENT`].
pub struct Classify<'a> {
    patterns: &'a [Arc<Pattern>],
    all: bool,
    indexes: [OnceCell<Index>; Alphabet::COUNT],
}

/// The searches to make in some subjects. They are made pattern by pattern, so that each pattern
/// is set up once, and gets an engine that suits its own share of the work.
struct Plan<'t> {
    /// Each with its index in the source.
    texts: Vec<(usize, Text<'t>)>,
    /// For each pattern, the places in `texts` of the subjects that it may match.
    subjects: Vec<Vec<u32>>,
    searches: usize,
}

impl<'a> Classify<'a> {
    pub fn new(patterns: &'a [Arc<Pattern>], all: bool) -> Self {
        Self { patterns, all, indexes: Default::default() }
    }

    fn is_indexed(&self, slice: &Slice) -> bool {
        (slice.work >= WORTH_AN_INDEX || slice.first > 0) && self.patterns.len() >= FEWEST_INDEXED
    }

    fn index(&self, alphabet: Alphabet, slice: &Slice) -> Result<&Index, Stop> {
        let wants_sets = slice.work >= WORTH_SETS;
        self.indexes[alphabet as usize]
            .get_or_try_init(|| Index::new(self.patterns, alphabet, wants_sets, slice.cancellation))
    }

    fn consult_sets(&self, plan: &mut Plan, slice: &Slice) -> Result<(), Stop> {
        for (alphabet, index) in self.indexes.iter().enumerate() {
            let Some(index) = index.get() else { continue };
            let texts = (0..).zip(&plan.texts).filter_map(|(subject, (_, text))| {
                (text.subject.alphabet() as usize == alphabet)
                    .then_some((subject, text.subject.bytes()))
            });
            let add = |subject, place: usize| plan.subjects[place].try_push(subject);
            index.sets.candidates(texts, slice.cancellation, add)?;
        }
        Ok(())
    }

    /// Writes the records of the plan's subjects, and leaves it empty.
    fn search(&self, plan: &mut Plan, slice: &Slice, records: &mut Records) -> Result<(), Failure> {
        if self.is_indexed(slice) {
            self.consult_sets(plan, slice)?;
        }
        let mut counts = memory::filled(0, plan.texts.len())?;
        let mut pairs = Vec::new();
        for (place, subjects) in plan.subjects.iter_mut().enumerate() {
            subjects.retain(|&subject| self.all || counts[subject as usize] == 0);
            if subjects.is_empty() {
                continue;
            }
            let bytes = |&subject: &u32| plan.texts[subject as usize].1.subject.bytes().len();
            let work = subjects.iter().map(bytes).sum::<usize>() + 16 * subjects.len();
            let mut searchers =
                Searchers::new(&self.patterns[place], Need::Detect, work, slice.cancellation);
            for subject in std::mem::take(subjects) {
                let (index, text) = &plan.texts[subject as usize];
                let searcher = searchers.get(&text.subject);
                let is_match =
                    searcher.and_then(|searcher| searcher.is_match(text.subject.bytes()));
                if is_match.map_err(|stop| Failure { stop, index: Some(*index) })? {
                    counts[subject as usize] += 1;
                    pairs.try_push((subject, place as i32 + 1))?;
                }
            }
        }
        plan.texts.clear();
        plan.searches = 0;
        Ok(self.write(counts, &pairs, records)?)
    }

    /// `counts` has for each subject the number of its `pairs`.
    fn write(
        &self,
        mut counts: Vec<usize>,
        pairs: &[(u32, i32)],
        records: &mut Records,
    ) -> Result<(), Stop> {
        let numbers = &mut records.numbers;
        numbers.make_room(counts.len() + pairs.len())?;
        // Each count becomes the place for the subject's next number.
        for count in &mut counts {
            numbers.extend(self.all.then_some(*count as i32));
            let (next, room) = (numbers.len(), if self.all { *count } else { 1 });
            numbers.resize(next + room, ABSENT);
            *count = next;
        }
        for &(subject, pattern) in pairs {
            numbers[counts[subject as usize]] = pattern;
            counts[subject as usize] += 1;
        }
        Ok(())
    }
}

impl Plan<'_> {
    /// Plans a search for this pattern in the subject that will be added to `texts` next.
    #[inline]
    fn add(&mut self, pattern: usize) -> Result<(), Stop> {
        let (subject, subjects) = (self.texts.len() as u32, &mut self.subjects[pattern]);
        if subjects.last() == Some(&subject) {
            return Ok(());
        }
        self.searches += 1;
        subjects.try_push(subject)
    }
}

impl Job for Classify<'_> {
    fn run(&self, slice: &Slice, records: &mut Records) -> Result<(), Failure> {
        let subjects = memory::filled(Vec::new(), self.patterns.len())?;
        let mut plan = Plan { texts: Vec::new(), subjects, searches: 0 };
        let mut scratches: [Scratch; Alphabet::COUNT] = Default::default();
        let mut candidates = Vec::new();
        // This pass only lists the subjects with invalid bytes. Its texts do not outlive the visit,
        // so the plan reads them again.
        slice.visit(records, |_, _, _| Ok(()))?;
        let present = (slice.first..).zip(slice.elements).filter(|(_, element)| !element.is_na());
        for (position, element) in present {
            let text = element.read(slice.reading)?;
            let alphabet = text.subject.alphabet();
            if self.is_indexed(slice) {
                let index = self.index(alphabet, slice)?;
                let scratch = &mut scratches[alphabet as usize];
                candidates.clear();
                index.candidates(&text.subject, scratch, &mut candidates, slice.cancellation)?;
                candidates
                    .iter()
                    .chain(&index.sets.left_out)
                    .try_for_each(|&place| plan.add(place))?;
                plan.searches += index.sets.members();
            } else {
                (0..self.patterns.len()).try_for_each(|place| plan.add(place))?;
            }
            plan.texts.try_push((position, text))?;
            if plan.searches >= MOST_PLANNED {
                self.search(&mut plan, slice, records)?;
            }
        }
        self.search(&mut plan, slice, records)
    }
}
