//! Rules about the groups of a pattern. Groups that share a name count as one: the first of them
//! that took part. Group 0 is the match.

use super::locate::position;
use super::{Records, Rule, Which, ABSENT};
use crate::base::memory::Fallible;
use crate::base::{Need, Stop};
use crate::pattern::Searcher;
use crate::text::element::Text;
use crate::text::{Cursor, Span};

/// The numbers of the groups.
#[derive(Clone, Default)]
pub struct Group(pub Vec<usize>);

impl Group {
    pub fn whole_match() -> Self {
        Self(vec![0])
    }

    pub(crate) fn need(&self) -> Need {
        match self.0[..] {
            [] | [0] => Need::Span,
            _ => Need::Groups,
        }
    }

    #[inline(always)]
    pub(crate) fn within(&self, searcher: &Searcher, whole: Span) -> Option<Span> {
        self.0.iter().find_map(|&number| searcher.group(number, whole))
    }
}

/// Record: as for [`super::Extract`], with a piece for each of `groups`.
pub struct ExtractGroups {
    pub which: Which,
    pub with_position: bool,
    pub groups: Vec<Group>,
}

impl Rule for ExtractGroups {
    fn need(&self) -> Need {
        match self.groups.iter().any(|group| group.need() == Need::Groups) {
            true => Need::Groups,
            false => Need::Span,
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
        let mut cursor = Cursor::new(text, searcher.alphabet());
        records.push_list(|records| {
            self.which.each(searcher, text, |searcher, span| {
                if self.with_position {
                    records.numbers.try_extend(&position(&mut cursor, span))?;
                }
                self.groups
                    .iter()
                    .try_for_each(|group| records.push_piece(group.within(searcher, span)))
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
