//! The questions that the running R answers about classes and case.

use crate::base::Stop;
use crate::text::charset::{self, ranges_of, set_of_ranges, CharSet};

/// All text is marked as UTF-8.
pub trait Oracle {
    /// Base R's `gsub()`. `flags` are `ignore.case` and `perl`. None if R raises an error.
    fn gsub(
        &self,
        pattern: &str,
        replacement: &str,
        text: &str,
        flags: [bool; 2],
    ) -> Result<Option<String>, Stop>;

    /// None if stringi raises an error, or is not there.
    fn stringi(&self, _: IcuTask, _pattern: &str, _text: &str) -> Result<Option<String>, Stop> {
        Ok(None)
    }
}

/// What stringi is to do with a text.
#[derive(Clone, Copy)]
pub enum IcuTask {
    /// Remove the characters that a regular expression matches.
    RemoveMatches,
    /// Remove those that fixed text of one character matches when case is ignored.
    RemoveLetter,
    FoldCase,
}

pub(super) fn characters(set: &CharSet) -> impl Iterator<Item = char> + '_ {
    ranges_of(set).flat_map(|(first, last)| first..=last)
}

/// The members that are not in the text.
pub(super) fn without(set: &CharSet, text: &str) -> CharSet {
    let mut rest = set.clone();
    rest.difference(&set_of_ranges(charset::runs(text.chars())));
    rest
}
