//! The sink that writes the new files.

use super::commit::{commit, Finished};
use super::edits::{Editor, Edits, InOrder};
use super::gzip::Part;
use super::splice::splice;
use super::target::{Destinations, Plan, Plans, Target};
use super::Rewrite;
use crate::base::memory::Fallible;
use crate::base::Cancellation;
use crate::batch::file::read::{Files, Junk, Next, Outcome, Sink, Source, Task};
use crate::batch::file::text::{Block, Cutter, Unit};
use crate::batch::file::{Cause, Fault};
use crate::scan::Template;
use std::sync::{Mutex, PoisonError};

/// Returns for each file how many lines or records changed. After a fault, none has.
pub fn replace(
    files: Files,
    rewrite: Rewrite,
    destinations: Destinations,
) -> Result<Outcome<Vec<u64>>, Fault> {
    let (unit, nothing, host) = (rewrite.query.unit, Template::default(), files.host);
    let cutter = Cutter::new(unit, rewrite.query.pattern);
    let (editor, in_order) = (Editor::new(&rewrite, &cutter, &nothing), InOrder::new(&rewrite));
    let (plans, is_in_order) = (Plans::new(&files.inputs, destinations)?, in_order.is_needed());
    // Dense edits are many times larger than their block, so blocks that wait do not keep theirs.
    let spare_edits = Mutex::new(Vec::new());
    let spare = || spare_edits.lock().unwrap_or_else(PoisonError::into_inner);
    let search = |block: &Block, rewritten: &mut Rewritten, cancellation: &Cancellation| {
        if is_in_order {
            return editor.find(block, &mut rewritten.edits, cancellation);
        }
        rewritten.edits = spare().pop().unwrap_or_default();
        editor.find(block, &mut rewritten.edits, cancellation)?;
        rewritten.make_part(block, unit, &plans)?;
        spare().push(std::mem::take(&mut rewritten.edits));
        Ok(())
    };
    let (counts, finished) = Default::default();
    let mut writer = Writer { plans: &plans, unit, in_order, current: None, counts, finished };
    let report =
        files.drain(Task { cutter: &cutter, search: &search, rewrites: true }, &mut writer)?;
    commit(writer.finished, host)?;
    Ok(Outcome { value: writer.counts, report })
}

#[derive(Default)]
struct Rewritten {
    edits: Edits,
    part: Part,
    changed: u64,
}

impl Rewritten {
    /// Whether the block is a whole file that stays as it is.
    fn is_needless(&self, block: &Block, plans: &Plans) -> bool {
        self.changed == 0 && block.is_first && block.is_last && plans.is_in_place(block.input)
    }

    fn make_part(&mut self, block: &Block, unit: Unit, plans: &Plans) -> Result<(), Fault> {
        let bytes = &mut self.part.bytes;
        bytes.clear();
        bytes.try_extend(if block.is_first { block.mark } else { &[] })?;
        self.changed = 0;
        splice(block, unit, &self.edits, bytes, |_| {
            self.changed += 1;
            Ok(())
        })?;
        if plans.is_gzip(block.input, block.is_gzip) && !self.is_needless(block, plans) {
            self.part.compress()?;
        }
        Ok(())
    }
}

struct Writer<'a> {
    plans: &'a Plans,
    unit: Unit<'a>,
    in_order: InOrder<'a>,
    current: Option<Current>,
    counts: Vec<u64>,
    finished: Vec<Finished>,
}

struct Current {
    plan: Plan,
    /// Made when there is first something to write.
    target: Option<Target>,
    changed: u64,
}

impl Sink<Rewritten> for Writer<'_> {
    fn start(&mut self, source: &Source) -> Result<(), Fault> {
        self.current =
            Some(Current { plan: self.plans.for_file(source)?, target: None, changed: 0 });
        self.in_order.start_file();
        Ok(self.counts.try_push(0)?)
    }

    fn take(&mut self, block: &Block, rewritten: &mut Rewritten, _: u64) -> Result<Next, Fault> {
        if self.in_order.is_needed() {
            self.in_order.complete(block, &mut rewritten.edits)?;
            rewritten.make_part(block, self.unit, self.plans)?;
        }
        if !rewritten.is_needless(block, self.plans) {
            let current = self.current.as_mut().expect("a file has been started");
            let target = match &mut current.target {
                Some(target) => target,
                none => none.insert(Target::create(&current.plan)?),
            };
            target.write(&rewritten.part)?;
            current.changed += rewritten.changed;
        }
        Ok(Next::Block)
    }

    fn finish(&mut self, junk: Option<Junk>) -> Result<(), Fault> {
        let Some(Current { plan, target: Some(target), changed }) = self.current.take() else {
            return Ok(());
        };
        if plan.is_in_place && changed == 0 {
            // A folder may well have a log that grows, and needs no change.
            return if plan.is_outdated_input() { Err(Cause::Changed.into()) } else { Ok(()) };
        }
        if plan.is_in_place && junk == Some(Junk::Other) {
            return Err(Cause::JunkInPlace.into());
        }
        self.finished.try_push(target.finish(plan)?)?;
        *self.counts.last_mut().expect("a file has been started") = changed;
        Ok(())
    }
}
