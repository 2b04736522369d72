//! A job turns a run of texts into records. It knows nothing of their source, nor of threads.

use super::Records;
use crate::base::memory::Fallible;
use crate::base::{Cancellation, Failure, Stop};
use crate::text::element::{Element, Mark, Origin, Reading, Text};

/// How many subjects ahead to fetch from memory.
const PREFETCH_DISTANCE: usize = 8;

pub trait Job: Sync {
    /// Appends a record for each subject that is not NA.
    fn run(&self, slice: &Slice, records: &mut Records) -> Result<(), Failure>;

    /// How many times as long as a search it takes over a byte. Chunks are that much smaller.
    fn effort(&self) -> usize {
        1
    }
}

/// A run of subjects.
#[derive(Clone, Copy)]
pub struct Slice<'a> {
    /// The index of the first in its source.
    pub first: usize,
    pub elements: &'a [Element<'a>],
    pub reading: Reading,
    /// About how many bytes there are to search, here and in the rest of the source.
    pub work: usize,
    pub cancellation: &'a Cancellation<'a>,
}

impl Slice<'_> {
    /// Visits each subject that is not NA, with its index in the source.
    #[inline(always)]
    pub fn visit(
        &self,
        records: &mut Records,
        mut visit: impl FnMut(usize, &Text, &mut Records) -> Result<(), Stop>,
    ) -> Result<(), Failure> {
        for (index, element) in (self.first..).zip(self.elements) {
            if let Some(ahead) = self.elements.get(index - self.first + PREFETCH_DISTANCE) {
                ahead.prefetch();
            }
            if element.is_na() {
                continue;
            }
            let fail = |stop| Failure { stop, index: Some(index) };
            let text = element.read(self.reading).map_err(fail)?;
            if text.origin == Origin::Invalid {
                records.invalid.try_push(index)?;
            }
            let lengths = (records.numbers.len(), records.text.len());
            visit(index, &text, records).map_err(|stop| {
                records.numbers.truncate(lengths.0);
                records.text.truncate(lengths.1);
                fail(stop)
            })?;
        }
        Ok(())
    }
}

/// Goes on past each subject that must be handed over, and lists it in [`Records::declined`].
pub struct Declining<'a>(pub &'a dyn Job);

impl Job for Declining<'_> {
    fn run(&self, slice: &Slice, records: &mut Records) -> Result<(), Failure> {
        let mut rest = *slice;
        loop {
            match self.0.run(&rest, records) {
                // A string in R's "bytes" encoding changes how all the others are read, so it
                // hands the whole call over.
                Err(Failure { stop: Stop::HandOver(rule), index: Some(index) })
                    if rest.elements[index - rest.first].mark != Mark::Bytes =>
                {
                    records.declined.try_push((index, rule))?;
                    let elements = &rest.elements[index + 1 - rest.first..];
                    rest = Slice { first: index + 1, elements, work: 0, ..rest };
                }
                outcome => return outcome,
            }
        }
    }
}
