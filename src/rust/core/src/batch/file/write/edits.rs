//! The edits of a block: each match, with its new text.

use super::{Function, NewText, Rewrite};
use crate::base::memory::Fallible;
use crate::base::{Cancellation, Stop};
use crate::batch::file::find::{Cells, Matcher};
use crate::batch::file::text::{Block, Cutter, LineCursor, Unit};
use crate::batch::file::{Cause, Fault};
use crate::scan::{self, Template};
use crate::text::Span;
use std::ops::Range;

#[derive(Clone)]
pub struct Edit {
    /// In the block's text.
    pub old: Span,
    /// In [`Edits::texts`].
    pub new: Span,
    /// In [`Edits::origins`].
    pub origins: Range<u32>,
}

/// A line or a record that has edits. Across lines, a run of lines that matches join.
#[derive(Clone)]
pub struct Hunk {
    /// It has the end of its last line only if a match does.
    pub text: Span,
    /// In [`Edits::edits`].
    pub edits: Range<usize>,
}

#[derive(Default)]
pub struct Edits {
    pub hunks: Vec<Hunk>,
    pub edits: Vec<Edit>,
    pub texts: Vec<u8>,
    /// Where in the block's text the invalid bytes of the new texts were copied from, in order.
    /// Decoded text has the same stand-in for all of them, so only this tells what to write.
    pub origins: Vec<usize>,
}

/// Finds edits, on any thread.
pub struct Editor<'a> {
    matcher: Matcher<'a>,
    is_across_lines: bool,
}

impl<'a> Editor<'a> {
    pub fn new(rewrite: &Rewrite<'a>, cutter: &'a Cutter<'a>, nothing: &'a Template) -> Self {
        let template = match rewrite.new_text {
            NewText::Template(template) => template,
            NewText::Function(_) => nothing,
        };
        let rule = scan::Edits { all: rewrite.all, template };
        let matcher = Matcher::new(rewrite.query.pattern, cutter, rule);
        Self { matcher, is_across_lines: matches!(cutter.unit, Unit::File) }
    }

    pub fn find(
        &self,
        block: &Block,
        edits: &mut Edits,
        cancellation: &Cancellation,
    ) -> Result<(), Fault> {
        edits.clear();
        let mut cursor = LineCursor::new(block.lines());
        self.matcher.run(block, cancellation, &mut |units, mut reader| {
            for &unit in units {
                let mut record = reader.list();
                let span = |pair: &[i32]| {
                    Span::new(0, pair[1] as usize).shifted(unit.start + pair[0] as usize)
                };
                while let [_, _, length, copies, rest @ ..] = record {
                    let (old, first) = (span(record), edits.origins.len() as u32);
                    let copied;
                    (copied, record) = rest.split_at(2 * *copies as usize);
                    for part in copied.chunks_exact(2).filter(|_| block.is_decoded()) {
                        edits.add_origins(block, span(part))?;
                    }
                    let new = edits.add_text(reader.text(*length as usize))?;
                    let edit = Edit { old, new, origins: first..edits.origins.len() as u32 };
                    match self.is_across_lines {
                        true => edits.add_across(edit, cursor.touched_by(old), block)?,
                        false => edits.add(edit, unit)?,
                    }
                }
            }
            Ok(())
        })
    }
}

impl Edits {
    fn clear(&mut self) {
        self.hunks.clear();
        self.edits.clear();
        self.texts.clear();
        self.origins.clear();
    }

    #[inline]
    fn add_text(&mut self, text: &[u8]) -> Result<Span, Stop> {
        let start = self.texts.len();
        self.texts.try_extend(text).map(|()| Span::new(start, self.texts.len()))
    }

    fn add_origins(&mut self, block: &Block, copied: Span) -> Result<(), Stop> {
        let mut at = copied.start;
        for chunk in copied.of(block.lines().text).utf8_chunks() {
            at += chunk.valid().len();
            (at..at + chunk.invalid().len()).try_for_each(|at| self.origins.try_push(at))?;
            at += chunk.invalid().len();
        }
        Ok(())
    }

    #[inline]
    fn add(&mut self, edit: Edit, unit: Span) -> Result<(), Stop> {
        self.edits.try_push(edit)?;
        let count = self.edits.len();
        match self.hunks.last_mut().filter(|last| last.text.start == unit.start) {
            Some(last) => *last = Hunk { text: unit, edits: last.edits.start..count },
            None => self.hunks.try_push(Hunk { text: unit, edits: count - 1..count })?,
        }
        Ok(())
    }

    /// `lines` are those that the edit touches.
    fn add_across(&mut self, edit: Edit, lines: Span, block: &Block) -> Result<(), Stop> {
        let shares_line = |last: &&Hunk| {
            let ends_line = matches!(last.text.of(block.lines().text), [.., b'\n' | b'\r']);
            lines.start < last.text.end || lines.start == last.text.end && !ends_line
        };
        let start =
            self.hunks.last().filter(shares_line).map_or(lines.start, |last| last.text.start);
        let end = lines.end.max(edit.old.end);
        self.add(edit, Span::new(start, end))
    }

    /// Keeps no more hunks than are `left`, and counts that down.
    pub fn limit(&mut self, left: &mut usize) {
        self.hunks.truncate(*left);
        self.edits.truncate(self.hunks.last().map_or(0, |last| last.edits.end));
        *left -= self.hunks.len();
    }

    /// Takes the new texts from a function.
    pub fn ask(&mut self, block: &Block, function: Function) -> Result<(), Fault> {
        if self.edits.is_empty() {
            return Ok(());
        }
        let (lines, mut matches) = (block.lines(), Cells::default());
        self.edits.iter().try_for_each(|edit| matches.push_from(block, edit.old.of(lines.text)))?;
        let answers = function(&matches)?;
        assert_eq!(answers.iter().len(), self.edits.len(), "a text for each match");
        for (index, (given, answer)) in matches.iter().zip(answers.iter()).enumerate() {
            let (old, first) = (self.edits[index].old, self.origins.len() as u32);
            let line = || LineCursor::new(lines).move_to(old.start);
            let mut new = answer.ok_or_else(|| Cause::MissingReplacement.at(line()))?;
            // What the function saw as U+FFFD, and left alone, stays what it was.
            if answer == given {
                new = old.of(lines.text);
                block.is_decoded().then(|| self.add_origins(block, old)).transpose()?;
            }
            let (new, origins) = (self.add_text(new)?, first..self.origins.len() as u32);
            self.edits[index] = Edit { old, new, origins };
        }
        Ok(())
    }
}

/// The part of the work that must be done in the files' order, on the calling thread.
pub struct InOrder<'a> {
    function: Option<Function<'a>>,
    most: usize,
    /// How many more hunks this file may have.
    left: usize,
}

impl<'a> InOrder<'a> {
    pub fn new(rewrite: &Rewrite<'a>) -> Self {
        let function = match rewrite.new_text {
            NewText::Template(_) => None,
            NewText::Function(function) => Some(function),
        };
        // Across lines, each piece of the file has a first match, but only one of them is the file's.
        let takes_one = !rewrite.all && matches!(rewrite.query.unit, Unit::File);
        let most = rewrite.query.most_each.min(if takes_one { 1 } else { usize::MAX });
        Self { function, most, left: most }
    }

    pub fn is_needed(&self) -> bool {
        self.function.is_some() || self.most < usize::MAX
    }

    pub fn start_file(&mut self) {
        self.left = self.most;
    }

    pub fn complete(&mut self, block: &Block, edits: &mut Edits) -> Result<(), Fault> {
        edits.limit(&mut self.left);
        self.function.map_or(Ok(()), |function| edits.ask(block, function))
    }
}
