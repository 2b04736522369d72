//! The headings that the rows of a table lie under.

use super::groups::{piece, pieces_of};
use super::{Cells, Matcher};
use crate::base::memory::Fallible;
use crate::base::{Cancellation, Stop};
use crate::batch::file::text::{Block, Cutter, LineCursor};
use crate::batch::file::Fault;
use crate::pattern::Pattern;
use crate::scan::Extract;
use crate::text::Span;

pub struct Heading {
    /// In its block.
    line: usize,
    level: usize,
    text: Span,
}

/// A matcher for each level.
pub struct HeadingFinder<'a>(Vec<Matcher<'a>>);

impl<'a> HeadingFinder<'a> {
    pub fn new(patterns: &[&'a Pattern]) -> Self {
        let matcher = |&pattern: &&'a Pattern| {
            let groups = 0..pattern.names().len() + 1;
            Matcher::new(
                pattern,
                &Cutter::LINES,
                Extract { all: false, with_position: false, groups },
            )
        };
        Self(patterns.iter().map(matcher).collect())
    }

    /// Lists those of a block, in order.
    pub fn run(
        &self,
        block: &Block,
        headings: &mut Vec<Heading>,
        cancellation: &Cancellation,
    ) -> Result<(), Fault> {
        headings.clear();
        for (level, matcher) in self.0.iter().enumerate() {
            let mut cursor = LineCursor::new(block.lines());
            matcher.run(block, cancellation, &mut |lines, mut reader| {
                for &line in lines {
                    let pieces = pieces_of(&mut reader);
                    let mut groups_then_match = (1..pieces.len() / 2).chain(0..1.min(pieces.len()));
                    if let Some(text) = groups_then_match.find_map(|at| piece(pieces, at, line)) {
                        let line = cursor.move_to_line(line.start);
                        headings.try_push(Heading { line, level, text })?;
                    }
                }
                Ok(())
            })?;
        }
        headings.sort_unstable_by_key(|heading| (heading.line, heading.level));
        Ok(())
    }
}

/// The latest heading of each level, as a cell.
pub struct Outline(pub Vec<Cells>);

impl Outline {
    pub fn new(levels: usize) -> Self {
        Self(Vec::from_iter((0..levels).map(|_| Cells::default())))
    }

    /// Makes NA of all from this level down.
    pub fn clear_from(&mut self, level: usize) -> Result<(), Stop> {
        self.0[level..].iter_mut().try_for_each(|cell| {
            cell.clear();
            cell.push(None)
        })
    }

    /// Takes in the headings above a line of their block, and leaves the others in `ahead`.
    #[inline]
    pub fn move_to(
        &mut self,
        line: usize,
        ahead: &mut &[Heading],
        block: &Block,
    ) -> Result<(), Stop> {
        while let Some((heading, rest)) = ahead.split_first().filter(|next| next.0.line < line) {
            self.clear_from(heading.level + 1)?;
            self.0[heading.level].clear();
            self.0[heading.level].push_from(block, heading.text.of(block.lines().text))?;
            *ahead = rest;
        }
        Ok(())
    }
}
