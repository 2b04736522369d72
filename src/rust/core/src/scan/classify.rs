//! Finds the first of several patterns that matches each subject.

use super::{Records, Searchers, ABSENT};
use crate::base::Need;
use crate::batch::{Failure, Job, Slice};
use crate::engine::automaton::set_source;
use crate::pattern::Pattern;
use crate::text::Alphabet;
use once_cell::sync::OnceCell;
use regex::bytes::{RegexSet, RegexSetBuilder};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::Arc;

/// Fewer patterns are quicker one after the other.
const FEWEST_IN_SET: usize = 4;
/// Work after which a set has paid for its compilation.
const WORTH_A_SET: usize = 64 << 10;
const LARGEST_SET: usize = 64 << 20;
/// Nothing can interrupt the search of a set.
const LONGEST_TEXT: usize = 16 << 10;

/// The patterns that one automaton can try all at once.
struct Set {
    regexes: RegexSet,
    /// The place among all the patterns of each one in the set, and of each one left out.
    members: Vec<usize>,
    others: Vec<usize>,
}

/// Record: the pattern's place, from 1, or [`ABSENT`].
pub struct Classify<'a> {
    patterns: &'a [Arc<Pattern>],
    work: AtomicUsize,
    sets: [OnceCell<Option<Set>>; Alphabet::COUNT],
}

impl<'a> Classify<'a> {
    pub fn new(patterns: &'a [Arc<Pattern>]) -> Self {
        Self { patterns, work: AtomicUsize::new(0), sets: Default::default() }
    }

    fn set(&self, alphabet: Alphabet) -> Option<&Set> {
        let build = || {
            let (mut sources, mut members, mut others) = (Vec::new(), Vec::new(), Vec::new());
            for (place, pattern) in self.patterns.iter().enumerate() {
                let source = pattern.program(alphabet).ok().and_then(set_source);
                if source.is_some() { &mut members } else { &mut others }.push(place);
                sources.extend(source);
            }
            let mut builder = RegexSetBuilder::new(sources);
            builder.size_limit(LARGEST_SET).dfa_size_limit(LARGEST_SET / 4);
            let regexes = (members.len() >= FEWEST_IN_SET).then(|| builder.build().ok())??;
            Some(Set { regexes, members, others })
        };
        self.sets[alphabet as usize].get_or_init(build).as_ref()
    }
}

impl Job for Classify<'_> {
    fn run(&self, slice: &Slice, records: &mut Records) -> Result<(), Failure> {
        let may_use_sets = self.work.fetch_add(slice.load.work, Relaxed) >= WORTH_A_SET;
        let everyone: Vec<usize> = (0..self.patterns.len()).collect();
        let mut searchers: Vec<Option<Box<Searchers>>> = everyone.iter().map(|_| None).collect();
        slice.visit(records, |_, text, records| {
            let (text, alphabet) = (text.subject.bytes(), text.subject.alphabet());
            // The automata read anchors beside a final newline differently from Perl.
            let suits_a_set = may_use_sets && text.len() <= LONGEST_TEXT && !text.ends_with(b"\n");
            let set = suits_a_set.then(|| self.set(alphabet)).flatten();
            let mut first =
                set.and_then(|set| Some(set.members[set.regexes.matches(text).iter().next()?]));
            slice.cancellation.tick()?;
            for &place in set.map_or(&everyone, |set| &set.others) {
                if first.is_some_and(|first| first < place) {
                    break;
                }
                let searchers = searchers[place].get_or_insert_with(|| {
                    let pattern = &*self.patterns[place];
                    let (kind, _) = pattern.pick_engine(Need::Detect, slice.load);
                    Box::new(Searchers::new(pattern, Need::Detect, kind, slice.cancellation))
                });
                if searchers.get(alphabet)?.is_match(text)? {
                    first = Some(place);
                }
            }
            records.numbers.push(first.map_or(ABSENT, |first| first as i32 + 1));
            Ok(())
        })
    }
}
