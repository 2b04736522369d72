//! From a source, through threads, to a sink.
//!
//! The calling thread fills chunks from the source, and gives the searched ones to the sink in
//! order. Other threads only search, so the result never depends on how many there are.

pub mod distances;
pub mod distinct;
pub mod file;
pub mod pairs;
pub mod rows;
mod trial;
mod vector;
mod workers;

pub use vector::{run, Chunk};

use crate::base::{Cancellation, Failure, Stop};

/// Texts that come a chunk at a time. Only the calling thread uses it.
pub trait Source {
    /// Some of the texts, with room for what is found in them. Chunks are used again.
    type Chunk: Default + Send;

    /// False when nothing is left.
    fn fill(&mut self, chunk: &mut Self::Chunk) -> Result<bool, Stop>;
    fn is_worth_threads(&self, latest: &Self::Chunk) -> bool;
    /// From 0 to 1: the share of the source that lies before a chunk.
    fn share_done(&self, next: &Self::Chunk) -> f64;
}

/// What any thread may do with a chunk.
pub type Search<'s, C> = &'s (dyn Fn(&mut C, &Cancellation) -> Result<(), Failure> + Sync);
pub type Sink<'s, C> = &'s mut dyn FnMut(&mut C) -> Result<Flow, Failure>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Flow {
    Go,
    /// The sink has all that it wants.
    Enough,
}

/// What a batch asks of its caller, always on the caller's thread.
pub trait Host {
    /// The most threads to use. Asked only for large input.
    fn threads(&self) -> Result<usize, Stop>;
    /// Called often, with the share of the source that is done. An error ends the batch.
    fn poll(&self, done: f64) -> Result<(), Stop>;
}

/// Searches each chunk of a source. Of several failures, the first in order is returned.
pub fn drain<S: Source>(
    source: &mut S,
    search: Search<S::Chunk>,
    host: &dyn Host,
    sink: Sink<S::Chunk>,
) -> Result<(), Failure> {
    let (mut chunk, mut is_first) = (S::Chunk::default(), true);
    while source.fill(&mut chunk)? {
        let threads = if source.is_worth_threads(&chunk) { host.threads()? } else { 1 };
        if threads > 1 {
            return workers::drain(source, chunk, search, threads - 1, host, sink);
        }
        let done = source.share_done(&chunk);
        if !std::mem::take(&mut is_first) {
            host.poll(done)?;
        }
        search(&mut chunk, &Cancellation::new(&|| host.poll(done)))?;
        if sink(&mut chunk)? == Flow::Enough {
            break;
        }
    }
    Ok(())
}
