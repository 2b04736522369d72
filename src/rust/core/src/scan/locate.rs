//! Rules that say whether a pattern matches, where, and what.

use super::matches::each_match;
use super::{Records, Rule, Which};
use crate::base::memory::Fallible;
use crate::base::{HandOver, Need, Stop};
use crate::pattern::Searcher;
use crate::text::element::Text;
use crate::text::{Alphabet, Cursor, Span};
use std::ops::Range;

/// Record: 1 or 0.
pub struct Detect;

impl Rule for Detect {
    fn need(&self) -> Need {
        Need::Detect
    }

    #[inline]
    fn record(
        &self,
        searcher: &mut Searcher,
        _: usize,
        text: &Text,
        records: &mut Records,
    ) -> Result<(), Stop> {
        records.push(searcher.is_match(text.subject.bytes())?.into())
    }
}

/// Record: the number of matches.
pub struct Count;

impl Rule for Count {
    fn need(&self) -> Need {
        Need::Span
    }

    #[inline]
    fn record(
        &self,
        searcher: &mut Searcher,
        _: usize,
        text: &Text,
        records: &mut Records,
    ) -> Result<(), Stop> {
        let mut count = 0;
        each_match(searcher, text.subject.bytes(), true, |_, _| {
            count += 1;
            Ok(true)
        })?;
        records.push(count)
    }
}

/// Record: the number of places where a match starts.
pub struct CountOverlapping;

impl Rule for CountOverlapping {
    fn need(&self) -> Need {
        Need::Span
    }

    fn record(
        &self,
        searcher: &mut Searcher,
        _: usize,
        text: &Text,
        records: &mut Records,
    ) -> Result<(), Stop> {
        let mut count = 0;
        Which::Overlapping.each(searcher, text.subject.bytes(), |_, _| {
            count += 1;
            Ok(())
        })?;
        records.push(count)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Report {
    Match,
    Groups,
    /// The groups of a second search in the match alone, as `gregexec` gives without PCRE.
    GroupsOfFragment,
}

/// Record: a list with a start, from 1, and a length for each match and then each of its groups.
/// Both count characters, and are 0 for a group that took no part.
pub struct Locate {
    pub all: bool,
    pub report: Report,
}

/// `gregexpr` never asks TRE about an empty string.
fn is_skipped(searcher: &Searcher, all: bool, text: &[u8]) -> bool {
    text.is_empty() && all && searcher.rules().skips_empty_subject
}

#[inline(always)]
fn cursor<'t>(searcher: &Searcher, text: &'t [u8]) -> Result<Cursor<'t>, Stop> {
    if searcher.alphabet() == Alphabet::Unicode && searcher.rules().counts_wide_chars {
        searcher.locale().require_whole_characters(text)?;
    }
    Ok(Cursor::new(text, searcher.alphabet()))
}

#[inline(always)]
pub(super) fn position(cursor: &mut Cursor, span: Span) -> [i32; 2] {
    let start = cursor.chars_before(span.start);
    [start as i32 + 1, (cursor.chars_before(span.end) - start) as i32]
}

impl Rule for Locate {
    fn need(&self) -> Need {
        if self.report == Report::Match {
            Need::Span
        } else {
            Need::Groups
        }
    }

    #[inline]
    fn record(
        &self,
        searcher: &mut Searcher,
        _: usize,
        text: &Text,
        records: &mut Records,
    ) -> Result<(), Stop> {
        let text = text.subject.bytes();
        let mut cursor = cursor(searcher, text)?;
        records.push_list(|Records { numbers, .. }| {
            if is_skipped(searcher, self.all, text) {
                return Ok(());
            }
            each_match(
                searcher,
                text,
                self.all,
                #[inline(always)]
                |searcher, span| {
                    let (found, shift) = match self.report {
                        Report::GroupsOfFragment => (searcher.find(span.of(text), 0)?, span.start),
                        _ => (Some(span), 0),
                    };
                    let unset = if shift == 0 { 0 } else { cursor.chars_before(shift) as i32 };
                    let found = found.ok_or(HandOver::LostContext)?;
                    numbers.try_extend(&position(&mut cursor, found.shifted(shift)))?;
                    for group in searcher.groups() {
                        let place = group.map(|group| position(&mut cursor, group.shifted(shift)));
                        numbers.try_extend(&place.unwrap_or([unset, 0]))?;
                    }
                    Ok(true)
                },
            )
        })
    }
}

/// Record: the source, then a list that has for each match its position as [`Locate`] gives it,
/// if that is wanted, and a piece for each of `groups`. Group 0 is the match.
pub struct Extract {
    pub all: bool,
    pub with_position: bool,
    pub groups: Range<usize>,
}

impl Rule for Extract {
    fn need(&self) -> Need {
        if self.groups.end > 1 {
            Need::Groups
        } else {
            Need::Span
        }
    }

    #[inline]
    fn record(
        &self,
        searcher: &mut Searcher,
        _: usize,
        text: &Text,
        records: &mut Records,
    ) -> Result<(), Stop> {
        records.push_source(text)?;
        let text = text.subject.bytes();
        let mut cursor = cursor(searcher, text)?;
        records.push_list(|records| {
            if is_skipped(searcher, self.all, text) {
                return Ok(());
            }
            each_match(
                searcher,
                text,
                self.all,
                #[inline(always)]
                |searcher, span| {
                    if self.with_position {
                        records.numbers.try_extend(&position(&mut cursor, span))?;
                    }
                    for number in self.groups.clone() {
                        records.push_piece(searcher.group(number, span))?;
                    }
                    Ok(true)
                },
            )
        })
    }
}
