//! Puts new text into a block's own bytes, so that all others stay as they are in any encoding.

use super::edits::{Edit, Edits, Hunk};
use crate::base::memory::Fallible;
use crate::batch::file::text::{Block, LineCursor, Offsets, Unit};
use crate::batch::file::{Cause, Fault};

/// Appends the block with its edits made, and shows `changed` each hunk that they leave different.
pub fn splice(
    block: &Block,
    unit: Unit,
    edits: &Edits,
    out: &mut Vec<u8>,
    mut changed: impl FnMut(&Hunk) -> Result<(), Fault>,
) -> Result<(), Fault> {
    let (raw, mut offsets, mut copied) = (block.raw(), Offsets::new(block), 0);
    let writer = Writer { block, edits, restores_line_ends: matches!(unit, Unit::Record(_)) };
    out.make_room(raw.len() + edits.texts.len())?;
    for hunk in &edits.hunks {
        let mut first = None;
        for edit in edits.edits[hunk.edits.clone()].iter().filter(|edit| !writer.is_same(edit)) {
            let start = offsets.after_marks(edit.old.start);
            out.try_extend(&raw[copied..start])?;
            first.get_or_insert((start, out.len()));
            let line = || LineCursor::new(block.lines()).move_to(edit.old.start);
            writer.write(edit, out).map_err(|cause| cause.at(line()))?;
            copied = offsets.before_marks(edit.old.end).max(start);
        }
        // Edits can undo each other.
        if first.is_some_and(|(old, new)| raw[old..copied] != out[new..]) {
            changed(hunk)?;
        }
    }
    Ok(out.try_extend(&raw[copied..])?)
}

struct Writer<'a> {
    block: &'a Block,
    edits: &'a Edits,
    /// A record was searched with LF between its lines.
    restores_line_ends: bool,
}

impl Writer<'_> {
    fn origins(&self, edit: &Edit) -> &[usize] {
        &self.edits.origins[edit.origins.start as usize..edit.origins.end as usize]
    }

    /// Such an edit is not made, so that even a rare spelling of a character stays.
    #[inline]
    fn is_same(&self, edit: &Edit) -> bool {
        let is_inside = |at: &usize| (edit.old.start..edit.old.end).contains(at);
        edit.old.of(self.block.lines().text) == edit.new.of(&self.edits.texts)
            && self.origins(edit).iter().all(is_inside)
            && self.origins(edit).is_sorted_by(|one, next| one < next)
    }

    #[inline]
    fn write(&self, edit: &Edit, out: &mut Vec<u8>) -> Result<(), Cause> {
        let (new, mut origins) = (edit.new.of(&self.edits.texts), self.origins(edit).iter());
        if !self.restores_line_ends || !new.contains(&b'\n') {
            return self.encode(new, &mut origins, out);
        }
        let end = self.block.line_end_near(edit.old.start).as_bytes();
        for line in new.split_inclusive(|&byte| byte == b'\n') {
            match line {
                [text @ .., b'\n'] if !text.ends_with(b"\r") => {
                    self.encode(text, &mut origins, out)?;
                    self.encode(end, &mut origins, out)?;
                }
                _ => self.encode(line, &mut origins, out)?,
            }
        }
        Ok(())
    }

    #[inline]
    fn encode(
        &self,
        text: &[u8],
        origins: &mut std::slice::Iter<usize>,
        out: &mut Vec<u8>,
    ) -> Result<(), Cause> {
        let encoding = &self.block.encoding;
        if encoding.is_utf8() {
            return Ok(out.try_extend(text)?);
        }
        for chunk in text.utf8_chunks() {
            encoding.encode(chunk.valid(), out)?;
            for _ in chunk.invalid() {
                // One that no group brought is from the replacement itself.
                let bytes = origins.next().and_then(|&at| self.block.unknown_at(at));
                out.try_extend(
                    bytes.ok_or_else(|| Cause::Unencodable(encoding.name().into(), None))?,
                )?;
            }
        }
        Ok(())
    }
}
