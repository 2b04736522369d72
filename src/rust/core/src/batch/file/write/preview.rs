//! The sink that shows what a replacement would change, and writes nothing.

use super::edits::{Editor, Edits, Hunk, InOrder};
use super::splice::splice;
use super::Rewrite;
use crate::base::memory::Fallible;
use crate::base::{Cancellation, Stop};
use crate::batch::file::read::{Files, Format, Next, Outcome, Sink, Source, Task};
use crate::batch::file::text::{Block, Cutter, LineCursor, Unit};
use crate::batch::file::{Cause, Fault, Table};
use crate::scan::Template;

/// A row for each line or record that would change, with its text before and after.
pub fn preview(files: Files, rewrite: Rewrite) -> Result<Outcome<Table>, Fault> {
    let (unit, nothing) = (rewrite.query.unit, Template::default());
    let cutter = Cutter::new(unit, rewrite.query.pattern);
    let editor = Editor::new(&rewrite, &cutter, &nothing);
    let search = |block: &Block, edits: &mut Edits, cancellation: &Cancellation| {
        editor.find(block, edits, cancellation)
    };
    let (table, in_order) = (Table::with_columns(2), InOrder::new(&rewrite));
    let mut changes = Changes { table, unit, in_order };
    let report =
        files.drain(Task { cutter: &cutter, search: &search, rewrites: true }, &mut changes)?;
    Ok(Outcome { value: changes.table, report })
}

struct Changes<'a> {
    table: Table,
    unit: Unit<'a>,
    in_order: InOrder<'a>,
}

impl Sink<Edits> for Changes<'_> {
    fn start(&mut self, source: &Source) -> Result<(), Fault> {
        // What a folder holds can only be replaced in place, and so in its own format.
        if let Some(format) =
            source.format.filter(|&own| own != Format::Gzip && !source.name.is_given)
        {
            return Err(Cause::Unwritable(format.name()).into());
        }
        self.in_order.start_file();
        Ok(self.table.rows_by_file.try_push(0)?)
    }

    fn take(&mut self, block: &Block, edits: &mut Edits, first: u64) -> Result<Next, Fault> {
        self.in_order.complete(block, edits)?;
        if edits.hunks.is_empty() {
            return Ok(Next::Block);
        }
        let (text, mut cursor) = (block.lines().text, LineCursor::new(block.lines()));
        // The bytes are made as for writing, so that the same hunks count and the same faults show.
        splice(block, self.unit, edits, &mut Vec::new(), |hunk| {
            self.table.start_row(first + cursor.move_to_line(hunk.text.start) as u64, true)?;
            self.table.columns[0].push_from(block, hunk.text.of(text))?;
            Ok(self.table.columns[1].push_from(block, &edited(text, hunk, edits)?)?)
        })?;
        Ok(Next::Block)
    }
}

fn edited(text: &[u8], hunk: &Hunk, edits: &Edits) -> Result<Vec<u8>, Stop> {
    let (mut new, mut copied) = (Vec::new(), hunk.text.start);
    for edit in &edits.edits[hunk.edits.clone()] {
        new.try_extend(&text[copied..edit.old.start])?;
        new.try_extend(edit.new.of(&edits.texts))?;
        copied = edit.old.end;
    }
    new.try_extend(&text[copied..hunk.text.end]).map(|()| new)
}
