//! Runs a job over a vector of subjects.
//!
//! The calling thread gathers the subjects into chunks and takes the finished chunks in order.
//! Other threads only search, so the result never depends on how many there are.

mod chunk;
pub mod distinct;
mod workers;

pub use chunk::{Chunk, Slice};

use crate::base::{Cancellation, Stop};
use crate::scan::Records;
use crate::text::element::{Element, Reading};

/// Starting a thread costs about as much as this many units of work.
const WORTH_THREADS: usize = 256 << 10;

pub trait Job: Sync {
    /// Appends a record for each subject that is not NA.
    fn run(&self, slice: &Slice, records: &mut Records) -> Result<(), Failure>;
}

/// Why a batch stopped, and at which subject.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Failure {
    pub stop: Stop,
    pub index: Option<usize>,
}

impl<T: Into<Stop>> From<T> for Failure {
    fn from(stop: T) -> Self {
        Self { stop: stop.into(), index: None }
    }
}

/// What a batch asks of its caller, always on the caller's thread.
pub trait Host {
    /// The most threads to use. Asked only for large input.
    fn threads(&self) -> Result<usize, Stop>;
    /// Called often, with the share of the subjects that is done. An error ends the batch.
    fn poll(&self, done: f64) -> Result<(), Stop>;
}

/// Gives `take` the chunks of `elements` in order, each with its records.
pub fn run<'a>(
    job: &dyn Job,
    mut elements: impl ExactSizeIterator<Item = Element<'a>>,
    reading: Reading,
    host: &dyn Host,
    take: &mut dyn FnMut(&Chunk<'a>) -> Result<(), Stop>,
) -> Result<(), Failure> {
    let total = elements.len();
    let mut gather = |chunk: &mut Chunk<'a>| {
        chunk.refill(total - elements.len(), &mut elements);
        !chunk.elements.is_empty()
    };
    let mut chunk = Chunk::default();
    while gather(&mut chunk) {
        let left = total - chunk.first;
        let is_last = left == chunk.elements.len();
        if !is_last && (chunk.work / chunk.elements.len()).saturating_mul(left) >= WORTH_THREADS {
            let helpers = host.threads()?.saturating_sub(1);
            if helpers > 0 {
                let plan = workers::Plan { job, reading, host, total, helpers };
                return plan.run(chunk, &mut gather, take);
            }
        }
        let done = chunk.first as f64 / total as f64;
        chunk.search(job, reading, &Cancellation::new(&|| host.poll(done)));
        chunk.outcome()?;
        take(&chunk)?;
        if is_last {
            break;
        }
        host.poll(done)?;
    }
    Ok(())
}
