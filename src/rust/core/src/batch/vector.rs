//! A vector of texts as a source.

use super::trial::Trial;
use super::{Flow, Host, Source};
use crate::base::memory::Fallible;
use crate::base::{Cancellation, Failure, Stop};
use crate::scan::{Job, Records, Slice};
use crate::text::element::{Element, Mark, Reading};

/// Work is counted in bytes searched; starting on a subject costs about this many.
const WORK_PER_SUBJECT: usize = 16;
/// The first chunk is small, so that other threads can start on the next.
const FIRST_CHUNK_WORK: usize = 32 << 10;
const CHUNK_WORK: usize = 128 << 10;
/// Starting a thread costs about as much as this many units of work.
const WORTH_THREADS: usize = 256 << 10;

#[derive(Default)]
pub struct Chunk<'a> {
    /// The index of its first element in the whole vector.
    pub first: usize,
    pub elements: Vec<Element<'a>>,
    pub records: Records,
    /// An estimate, for this chunk and all that follow.
    work_left: usize,
}

struct Vector<I> {
    elements: I,
    total: usize,
    effort: usize,
    trial: Option<Trial>,
}

impl<'a, I: ExactSizeIterator<Item = Element<'a>>> Source for Vector<I> {
    type Chunk = Chunk<'a>;

    #[inline]
    fn fill(&mut self, chunk: &mut Chunk<'a>) -> Result<bool, Stop> {
        let left = self.elements.len();
        if left == 0 {
            return Ok(false);
        }
        let (is_first, trial) = (left == self.total, self.trial.filter(Trial::goes_on));
        let usual = if is_first { FIRST_CHUNK_WORK } else { CHUNK_WORK };
        let enough = trial.map_or(usual, |trial| trial.work);
        let mut work = 0;
        chunk.elements.clear();
        chunk.elements.make_room(left.min(enough / WORK_PER_SUBJECT))?;
        chunk.records.clear();
        for element in &mut self.elements {
            work += (element.bytes.len() + WORK_PER_SUBJECT) * self.effort;
            chunk.elements.push(element);
            if work >= enough {
                break;
            }
        }
        self.trial = match is_first && self.elements.len() > 0 && self.effort == 1 {
            true => Trial::begin(work, chunk.elements.len()),
            false => trial.and_then(|trial| trial.after(work)),
        };
        chunk.first = self.total - left;
        chunk.work_left = (work / chunk.elements.len()).saturating_mul(left);
        Ok(true)
    }

    fn is_worth_threads(&self, latest: &Chunk) -> bool {
        self.elements.len() > 0 && latest.work_left >= WORTH_THREADS && self.trial.is_none()
    }

    fn share_done(&self, next: &Chunk) -> f64 {
        next.first as f64 / self.total as f64
    }
}

/// Gives `sink` the chunks of `elements` in order, each with its records. A subject that the job
/// declines has become NA there.
pub fn run<'a>(
    job: &dyn Job,
    elements: impl ExactSizeIterator<Item = Element<'a>>,
    reading: Reading,
    host: &dyn Host,
    sink: &mut dyn FnMut(&Chunk<'a>) -> Result<(), Stop>,
) -> Result<(), Failure> {
    let search = |chunk: &mut Chunk, cancellation: &Cancellation| {
        let Chunk { first, elements, records, work_left } = chunk;
        job.run(
            &Slice { first: *first, elements, reading, work: *work_left, cancellation },
            records,
        )?;
        for index in records.declined.iter().map(|(index, _)| index).chain(&records.missing) {
            elements[index - *first] = Element::new(&[], Mark::Na);
        }
        Ok(())
    };
    let mut source = Vector { trial: None, total: elements.len(), effort: job.effort(), elements };
    super::drain(&mut source, &search, host, &mut |chunk| Ok(sink(chunk).map(|()| Flow::Go)?))
}
