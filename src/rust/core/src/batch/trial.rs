//! A search often ends early in a long subject, so that lengths say little of a batch's work. Such
//! a batch stays on the calling thread, in growing chunks, until it has shown that it takes time.
//! The clock decides only how the work is shared, and never a result.

use std::time::{Duration, Instant};

/// Subjects with this much work, on average, are long.
const LONG_SUBJECT: usize = 1 << 10;
/// About what it takes to start a thread.
const LONGEST: Duration = Duration::from_micros(30);
/// A slow batch loses the time of its first chunk, which no other thread overlaps.
const MOST_FIRST_WORK: usize = 256 << 10;
const GROWTH: usize = 4;
/// Should the subjects turn slow, one thread has at most about this much to search alone.
const MOST_WORK: usize = 2 << 20;

#[derive(Clone, Copy)]
pub(super) struct Trial {
    start: Instant,
    /// The work that the next chunk is to hold.
    pub work: usize,
}

impl Trial {
    /// For a batch whose first chunk holds this work, in so many subjects.
    #[inline]
    pub fn begin(work: usize, subjects: usize) -> Option<Self> {
        let is_fit = (LONG_SUBJECT * subjects..=MOST_FIRST_WORK).contains(&work);
        is_fit.then(|| Self { start: Instant::now(), work: GROWTH * work })
    }

    #[inline]
    pub fn goes_on(&self) -> bool {
        self.start.elapsed() < LONGEST
    }

    /// Takes note of a chunk that has been filled. None if one of its subjects is too long.
    #[inline]
    pub fn after(self, work: usize) -> Option<Self> {
        (work <= 2 * MOST_WORK).then(|| Self { work: (GROWTH * work).min(MOST_WORK), ..self })
    }
}
