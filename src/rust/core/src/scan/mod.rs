//! What each function does with the matches in one subject, written once for every engine.

mod classify;
mod dictionary;
mod locate;
mod matches;
mod records;
mod replace;
mod split;
mod template;
mod trial;

pub use classify::Classify;
pub use dictionary::Dictionary;
pub use locate::{Count, Detect, Extract, Locate, Report};
pub use records::{Reader, Records, ABSENT};
pub use replace::{Replace, Replacement, Supplied, MISSING, UNCHANGED};
pub use split::{Characters, Split, SplitFields};
pub use template::{Template, TemplateError};

use crate::base::{Cancellation, Kind, Need, Stop};
use crate::batch::{Failure, Job, Slice};
use crate::pattern::LONGEST_RACED;
use crate::pattern::{Pattern, Searcher};
use crate::text::element::Text;
use crate::text::Alphabet;
use std::time::Instant;

/// Turns the matches in one subject into a record.
pub trait Rule: Sync {
    fn need(&self) -> Need;

    /// `index` is the subject's place in its vector.
    fn record(
        &self,
        searcher: &mut Searcher,
        index: usize,
        text: &Text,
        records: &mut Records,
    ) -> Result<(), Stop>;
}

/// The job of applying a rule to the matches of one pattern.
pub struct Scan<'a, R> {
    pub pattern: &'a Pattern,
    pub rule: R,
}

impl<R: Rule> Job for Scan<'_, R> {
    fn run(&self, slice: &Slice, records: &mut Records) -> Result<(), Failure> {
        let need = self.pattern.least(self.rule.need());
        if slice.load.longest >= LONGEST_RACED {
            trial::hold(self.pattern, need, slice);
        }
        let (kind, is_timed) = self.pattern.pick_engine(need, slice.load);
        let start = is_timed.then(Instant::now);
        let mut searchers = Searchers::new(self.pattern, need, kind, slice.cancellation);
        slice.visit(records, |index, text, records| {
            self.pattern.require_tables(&text.subject)?;
            self.rule.record(searchers.get(text.subject.alphabet())?, index, text, records)
        })?;
        if let Some(start) = start {
            self.pattern.record_time(need, kind, slice.load, start.elapsed());
        }
        Ok(())
    }
}

/// A pattern's searchers for each alphabet, each made when it is first needed.
struct Searchers<'a> {
    pattern: &'a Pattern,
    need: Need,
    kind: Kind,
    cancellation: &'a Cancellation<'a>,
    made: [Option<Searcher<'a>>; Alphabet::COUNT],
}

impl<'a> Searchers<'a> {
    fn new(
        pattern: &'a Pattern,
        need: Need,
        kind: Kind,
        cancellation: &'a Cancellation<'a>,
    ) -> Self {
        Self { pattern, need, kind, cancellation, made: Default::default() }
    }

    #[inline(always)]
    fn get(&mut self, alphabet: Alphabet) -> Result<&mut Searcher<'a>, Stop> {
        match &mut self.made[alphabet as usize] {
            Some(searcher) => Ok(searcher),
            empty => {
                let (program, groups) = (self.pattern.program(alphabet)?, self.pattern.names());
                let made =
                    Searcher::new(program, groups.len(), self.need, self.kind, self.cancellation);
                Ok(empty.insert(made?))
            }
        }
    }
}
