//! Turns each subject into its key for comparisons that ignore case and accents.

use super::{Job, Records, Slice, UNCHANGED};
use crate::base::memory::Fallible;
use crate::base::Failure;
use crate::text::fold::Folding;

/// Record: as for [`super::Replace`].
pub struct Fold;

impl Job for Fold {
    fn run(&self, slice: &Slice, records: &mut Records) -> Result<(), Failure> {
        slice.visit(records, |_, text, records| {
            let head = records.text.len();
            Folding::CaseAndAccents.append(text.source(), &mut records.text)?;
            if records.text[head..] == *text.source() {
                records.text.truncate(head);
                return records.numbers.try_push(UNCHANGED);
            }
            records.push(records.text.len() - head)
        })
    }
}
