//! Rules about one group of a pattern. Groups that share a name count as one: the first of them
//! that took part. Group 0 is the match.

use super::matches::each_match;
use super::{Records, Rule, ABSENT};
use crate::base::memory::Fallible;
use crate::base::{Need, Stop};
use crate::pattern::Searcher;
use crate::text::element::Text;
use crate::text::{Cursor, Span};

/// The numbers of the groups.
pub struct Group(pub Vec<usize>);

impl Group {
    fn need(&self) -> Need {
        match self.0[..] {
            [0] => Need::Span,
            _ => Need::Groups,
        }
    }

    #[inline(always)]
    fn within(&self, searcher: &Searcher, whole: Span) -> Option<Span> {
        self.0.iter().find_map(|&number| searcher.group(number, whole))
    }
}

/// Record: the source, then a list with a piece for each match.
pub struct ExtractGroup {
    pub group: Group,
    pub all: bool,
}

impl Rule for ExtractGroup {
    fn need(&self) -> Need {
        self.group.need()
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
        records.push_list(|records| {
            each_match(searcher, text.subject.bytes(), self.all, |searcher, span| {
                records.push_piece(self.group.within(searcher, span)).map(|()| true)
            })
        })
    }
}

/// Record: the first and the last character in the first match, from 1, or [`ABSENT`] twice.
pub struct LocateGroup(pub Group);

impl Rule for LocateGroup {
    fn need(&self) -> Need {
        self.0.need()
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
        let found = searcher.find(text, 0)?.and_then(|span| self.0.within(searcher, span));
        let mut cursor = Cursor::new(text, searcher.alphabet());
        let mut before = |offset| cursor.chars_before(offset) as i32;
        let ends = found.map(|span| [before(span.start).saturating_add(1), before(span.end)]);
        records.numbers.try_extend(&ends.unwrap_or([ABSENT; 2]))
    }
}
