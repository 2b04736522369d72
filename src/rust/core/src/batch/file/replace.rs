//! The sink that writes a file again with its matches replaced.

use super::block::Block;
use super::matcher::Matcher;
use super::splice::{splice, Edit};
use super::target::{Destination, Part, Target};
use super::{Cause, Cells, Fault, Files, Outcome};
use crate::base::memory::Fallible;
use crate::base::{Cancellation, Stop};
use crate::batch::Flow;
use crate::pattern::Pattern;
use crate::scan::{Edits, Template};
use crate::text::Span;
use std::sync::{Mutex, PoisonError};

pub enum NewText<'a> {
    Template(&'a Template),
    /// It is given the matches of a block, on the calling thread, and returns a text for each.
    Function(&'a dyn Fn(&Cells) -> Result<Cells, Stop>),
}

#[derive(Default)]
struct Rewritten {
    edits: Vec<Edit>,
    texts: Vec<u8>,
    part: Part,
    changed: u64,
}

impl Rewritten {
    #[inline]
    fn add_text(&mut self, text: &[u8]) -> Result<Span, Stop> {
        let start = self.texts.len();
        self.texts.try_extend(text).map(|()| Span::new(start, self.texts.len()))
    }

    fn find(
        &mut self,
        block: &Block,
        matcher: &Matcher,
        cancellation: &Cancellation,
    ) -> Result<(), Fault> {
        self.edits.clear();
        self.texts.clear();
        matcher.run(block, cancellation, &mut |lines, mut reader| {
            for line in lines {
                for record in reader.list().chunks_exact(3) {
                    let old =
                        Span::new(0, record[1] as usize).shifted(line.start + record[0] as usize);
                    let new = self.add_text(reader.text(record[2] as usize))?;
                    self.edits.try_push(Edit { line_end: line.end, old, new })?;
                }
            }
            Ok(())
        })
    }

    fn ask(
        &mut self,
        block: &Block,
        function: &dyn Fn(&Cells) -> Result<Cells, Stop>,
    ) -> Result<(), Fault> {
        if self.edits.is_empty() {
            return Ok(());
        }
        let (lines, mut matches) = (block.lines(), Cells::default());
        self.edits.iter().try_for_each(|edit| matches.push_from(block, edit.old.of(lines.text)))?;
        let answers = function(&matches)?;
        assert_eq!(answers.iter().len(), self.edits.len(), "a text for each match");
        for (index, (given, answer)) in matches.iter().zip(answers.iter()).enumerate() {
            let old = self.edits[index].old;
            let new = match answer {
                None => return Err(Cause::MissingReplacement.at(lines.count(0..old.start))),
                // What the function saw as U+FFFD, and left alone, stays what it was.
                _ if answer == given => old.of(lines.text),
                Some(text) => text,
            };
            self.edits[index].new = self.add_text(new)?;
        }
        Ok(())
    }

    fn make_part(&mut self, block: &Block, is_gzip: bool) -> Result<(), Fault> {
        let bytes = &mut self.part.bytes;
        bytes.clear();
        bytes.try_extend(if block.is_first { block.mark } else { &[] })?;
        self.changed = splice(block, &self.edits, &self.texts, bytes)?;
        Ok(if is_gzip { self.part.compress() } else { Ok(()) }?)
    }
}

/// Rewrites the one input of `files`, and returns the number of lines that changed.
pub fn replace(
    files: Files,
    pattern: &Pattern,
    (new_text, all): (NewText, bool),
    destination: Destination,
) -> Result<Outcome<u64>, Fault> {
    let nothing = Template::default();
    let (replacement, function) = match new_text {
        NewText::Template(template) => (template, None),
        NewText::Function(function) => (&nothing, Some(function)),
    };
    let matcher = Matcher::new(pattern, Edits { all, replacement });
    let (mut target, mut changed) = (Target::create(destination, &files.inputs[0])?, 0);
    let (is_gzip, has_texts, host) = (target.is_gzip(), function.is_none(), files.host);
    // Dense edits are many times larger than their block, so blocks that wait do not keep theirs.
    let spare_edits = Mutex::new(Vec::new());
    let spare = || spare_edits.lock().unwrap_or_else(PoisonError::into_inner);
    let search = |block: &Block, rewritten: &mut Rewritten, cancellation: &Cancellation| {
        if !has_texts {
            return rewritten.find(block, &matcher, cancellation);
        }
        rewritten.edits = spare().pop().unwrap_or_default();
        rewritten.find(block, &matcher, cancellation)?;
        rewritten.make_part(block, is_gzip)?;
        spare().push(std::mem::take(&mut rewritten.edits));
        Ok(())
    };
    let odd_lines = files.drain(&search, &mut |block, rewritten, _| {
        if let Some(function) = function {
            rewritten.ask(block, function)?;
            rewritten.make_part(block, is_gzip)?;
        }
        changed += rewritten.changed;
        target.write(&rewritten.part)?;
        Ok(Flow::Go)
    })?;
    target.finish(host)?;
    Ok(Outcome { value: changed, odd_lines })
}
