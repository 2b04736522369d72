//! What each function does with the matches in one subject, written once for every engine.
//!
//! A *subject* is one string to search. A [`Job`] writes a *record* for each: a few numbers and
//! perhaps some text, whose layout the job's own comment gives. A *piece* in a record is the start
//! and length of a part of its *source*, which is the subject or its translation to UTF-8.

mod approximate;
mod by_row;
mod classify;
mod columns;
mod dictionary;
mod edits;
mod fields;
mod fold;
mod group;
mod job;
mod locate;
mod matches;
mod nearest;
mod number;
mod raw;
mod records;
mod replace;
mod split;
mod squish;
mod stringr;
mod stringr_template;
pub mod strings;
mod template;
mod tidyr;
mod trim;

pub use approximate::{Approximate, Bounds};
pub use by_row::{Patterns, ScanByRow};
pub use classify::Classify;
pub use columns::{Columns, Layout};
pub use dictionary::Dictionary;
pub use edits::Edits;
pub use fields::Fields;
pub use fold::Fold;
pub use group::{ExtractGroups, Group, LocateGroup};
pub use job::{Declining, Job, Slice};
pub use locate::{Count, CountOverlapping, Detect, Extract, Locate, Report};
pub use matches::Which;
pub use nearest::Nearest;
pub use number::ParseNumber;
pub use raw::{fixed_matches, raw_matches};
pub use records::{Reader, Records, ABSENT};
pub use replace::{Replace, Replacement, Supplied, MISSING, UNCHANGED};
pub use split::{Characters, Split, SplitByRow, SplitFields};
pub use squish::{white_space, Squish};
pub use stringr::{AsUtf8, FieldRange, InTurn, Negated, Remarking, SplitAll};
pub use template::{Template, TemplateError};
pub use tidyr::{AsSubstrings, BetweenMatches};
pub use trim::Trim;

use crate::base::{Failure, Need, Stop};
use crate::pattern::{Pattern, Searcher, Searchers};
use crate::text::element::Text;
use crate::text::Alphabet;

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

impl<R: Rule> Rule for &R {
    fn need(&self) -> Need {
        R::need(self)
    }

    #[inline(always)]
    fn record(
        &self,
        searcher: &mut Searcher,
        index: usize,
        text: &Text,
        records: &mut Records,
    ) -> Result<(), Stop> {
        R::record(self, searcher, index, text, records)
    }
}

/// The job of applying a rule to the matches of one pattern.
pub struct Scan<'a, R> {
    pub pattern: &'a Pattern,
    pub rule: R,
}

impl<R: Rule> Job for Scan<'_, R> {
    fn run(&self, slice: &Slice, records: &mut Records) -> Result<(), Failure> {
        let mut searchers =
            Searchers::new(self.pattern, self.rule.need(), slice.work, slice.cancellation);
        let outcome = slice.visit(records, |index, text, records| {
            self.rule.record(searchers.get(&text.subject)?, index, text, records)
        });
        // If the pattern would be handed over whatever the subject, the failure names no subject.
        outcome.map_err(|failure| match failure.stop {
            Stop::HandOver(_) => self
                .pattern
                .engines(self.rule.need(), Alphabet::Ascii)
                .map_or_else(Failure::from, |_| failure),
            _ => failure,
        })
    }
}
