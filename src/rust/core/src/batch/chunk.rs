//! The unit of work that passes between threads.

use super::{Failure, Job};
use crate::base::bytes::prefetch;
use crate::base::{Cancellation, Stop};
use crate::pattern::Load;
use crate::scan::Records;
use crate::text::element::{Element, Origin, Reading, Text};

/// Work is counted in bytes searched; starting on a subject costs about this many.
const WORK_PER_SUBJECT: usize = 16;
/// The first chunk is small, so that other threads can start on the next.
const FIRST_CHUNK_WORK: usize = 32 << 10;
const CHUNK_WORK: usize = 192 << 10;
/// An engine is picked, and timed, for this much at a time.
const SLICE_WORK: usize = 32 << 10;
/// How many subjects ahead to fetch from memory.
const PREFETCH_DISTANCE: usize = 8;

#[derive(Default)]
pub struct Chunk<'a> {
    /// The index of its first element in the whole vector.
    pub first: usize,
    pub elements: Vec<Element<'a>>,
    pub records: Records,
    pub(super) work: usize,
    failure: Option<Failure>,
}

impl<'a> Chunk<'a> {
    #[inline]
    pub(super) fn refill(&mut self, first: usize, source: &mut impl Iterator<Item = Element<'a>>) {
        let enough = if first == 0 { FIRST_CHUNK_WORK } else { CHUNK_WORK };
        let mut work = 0;
        self.elements.clear();
        self.records.clear();
        for element in source {
            work += element.bytes.len() + WORK_PER_SUBJECT;
            self.elements.push(element);
            if work >= enough {
                break;
            }
        }
        (self.first, self.work) = (first, work);
    }

    pub(super) fn search(&mut self, job: &dyn Job, reading: Reading, cancellation: &Cancellation) {
        let (mut first, mut rest) = (self.first, self.elements.as_slice());
        while !rest.is_empty() && self.failure.is_none() {
            let mut load = Load::default();
            let is_full = |element: &Element| {
                load.work += element.bytes.len() + WORK_PER_SUBJECT;
                load.longest = load.longest.max(element.bytes.len());
                load.work >= SLICE_WORK
            };
            let count = rest.iter().position(is_full).map_or(rest.len(), |last| last + 1);
            let elements;
            (elements, rest) = rest.split_at(count);
            let slice = Slice { first, elements, reading, load, cancellation };
            self.failure = job.run(&slice, &mut self.records).err();
            first += count;
        }
    }

    pub(super) fn outcome(&self) -> Result<(), Failure> {
        self.failure.map_or(Ok(()), Err)
    }
}

/// A run of subjects for one engine.
pub struct Slice<'a> {
    first: usize,
    pub(crate) elements: &'a [Element<'a>],
    pub(crate) reading: Reading,
    pub(crate) load: Load,
    pub(crate) cancellation: &'a Cancellation<'a>,
}

impl Slice<'_> {
    /// Visits each subject that is not NA, with its index in the whole vector.
    #[inline(always)]
    pub(crate) fn visit(
        &self,
        records: &mut Records,
        mut visit: impl FnMut(usize, &Text, &mut Records) -> Result<(), Stop>,
    ) -> Result<(), Failure> {
        for (index, element) in (self.first..).zip(self.elements) {
            if let Some(ahead) = self.elements.get(index - self.first + PREFETCH_DISTANCE) {
                let ends = ahead.bytes.as_ptr_range();
                prefetch(ends.start);
                prefetch(ends.end);
            }
            if element.is_na() {
                continue;
            }
            let fail = |stop| Failure { stop, index: Some(index) };
            let text = element.read(self.reading).map_err(|rule| fail(rule.into()))?;
            if text.origin == Origin::Invalid {
                records.invalid.push(index);
            }
            visit(index, &text, records).map_err(fail)?;
        }
        Ok(())
    }
}
