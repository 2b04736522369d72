//! The threads of one batch. They end with it, so a later `fork()` finds no pool and no lock held.

use super::{Chunk, Failure, Host, Job};
use crate::base::{Cancellation, Stop};
use crate::text::element::Reading;
use std::collections::VecDeque;
use std::panic::{catch_unwind, resume_unwind, AssertUnwindSafe};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

/// Bounds the memory in records that wait to be taken.
const CHUNKS_PER_THREAD: usize = 4;
/// Enough for the recursive passes over the most deeply nested pattern.
const STACK_BYTES: usize = 8 << 20;
const POLL_EVERY: Duration = Duration::from_millis(20);
/// A chunk takes less time than it does to fall asleep and be woken.
const AWAKE_FOR: Duration = Duration::from_micros(100);

type Searched<'a> = std::thread::Result<Chunk<'a>>;

pub(super) struct Plan<'p> {
    pub job: &'p dyn Job,
    pub reading: Reading,
    pub host: &'p dyn Host,
    pub total: usize,
    pub helpers: usize,
}

#[derive(Default)]
struct Queue<'a> {
    waiting: VecDeque<Chunk<'a>>,
    searched: Vec<Searched<'a>>,
    /// The threads that are asleep. To wake one is a system call, even if there is none.
    sleepers: usize,
}

#[derive(Default)]
struct Board<'a> {
    queue: Mutex<Queue<'a>>,
    has_changed: Condvar,
    changes: AtomicUsize,
    is_over: AtomicBool,
}

impl<'a> Board<'a> {
    fn lock(&self) -> MutexGuard<'_, Queue<'a>> {
        self.queue.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn change(&self, change: impl FnOnce(&mut Queue<'a>)) {
        let mut queue = self.lock();
        change(&mut queue);
        self.changes.fetch_add(1, Relaxed);
        let has_sleepers = queue.sleepers > 0;
        drop(queue);
        if has_sleepers {
            self.has_changed.notify_all();
        }
    }

    /// Returns when the queue is no longer as the caller saw it, or when it is time to poll.
    fn await_change(&self, seen: MutexGuard<'_, Queue<'a>>) {
        let (changes, start) = (self.changes.load(Relaxed), Instant::now());
        let is_unchanged = || self.changes.load(Relaxed) == changes;
        drop(seen);
        while is_unchanged() && start.elapsed() < AWAKE_FOR {
            std::thread::yield_now();
        }
        let mut queue = self.lock();
        if is_unchanged() {
            queue.sleepers += 1;
            let woken = self.has_changed.wait_timeout(queue, POLL_EVERY);
            woken.unwrap_or_else(PoisonError::into_inner).0.sleepers -= 1;
        }
    }

    fn help(&self, job: &dyn Job, reading: Reading) {
        let check = || if self.is_over.load(Relaxed) { Err(Stop::Cancelled) } else { Ok(()) };
        let cancellation = Cancellation::new(&check);
        loop {
            let mut queue = self.lock();
            if check().is_err() {
                return;
            }
            let Some(mut chunk) = queue.waiting.pop_front() else {
                self.await_change(queue);
                continue;
            };
            drop(queue);
            let searched =
                catch_unwind(AssertUnwindSafe(|| chunk.search(job, reading, &cancellation)));
            self.change(|queue| queue.searched.push(searched.map(|()| chunk)));
        }
    }
}

/// Sends the helpers home however the batch ends, a panic included.
struct Dismissal<'b, 'a>(&'b Board<'a>);

impl Drop for Dismissal<'_, '_> {
    fn drop(&mut self) {
        self.0.change(|_| self.0.is_over.store(true, Relaxed));
    }
}

type Gather<'g, 'a> = &'g mut dyn FnMut(&mut Chunk<'a>) -> bool;
type Take<'t, 'a> = &'t mut dyn FnMut(&Chunk<'a>) -> Result<(), Stop>;

impl Plan<'_> {
    pub fn run<'a>(
        &self,
        first: Chunk<'a>,
        gather: Gather<'_, 'a>,
        take: Take<'_, 'a>,
    ) -> Result<(), Failure> {
        let (board, next) = (Board::default(), first.first);
        let (job, reading) = (self.job, self.reading);
        let helpers = self.helpers.min(self.total.div_ceil(first.elements.len()));
        board.lock().waiting.push_back(first);
        std::thread::scope(|scope| {
            let _dismissal = Dismissal(&board);
            for _ in 0..helpers {
                // If the system has no thread to give, this one does the work.
                let builder = std::thread::Builder::new().stack_size(STACK_BYTES);
                drop(builder.spawn_scoped(scope, || board.help(job, reading)));
            }
            self.lead(&board, next, gather, take)
        })
    }

    /// Does what only this thread can do first, and searches when there is none of that.
    fn lead<'a>(
        &self,
        board: &Board<'a>,
        mut next: usize,
        gather: Gather<'_, 'a>,
        take: Take<'_, 'a>,
    ) -> Result<(), Failure> {
        let mut spare: Vec<Chunk> = Vec::new();
        spare.resize_with(CHUNKS_PER_THREAD * (self.helpers + 1), Chunk::default);
        while next < self.total {
            let done = next as f64 / self.total as f64;
            self.host.poll(done)?;
            while let Some(mut chunk) = spare.pop() {
                if gather(&mut chunk) {
                    board.change(|queue| queue.waiting.push_back(chunk));
                }
            }
            let mut queue = board.lock();
            let is_due = |found: &Searched| found.as_ref().map_or(true, |due| due.first == next);
            if let Some(place) = queue.searched.iter().position(is_due) {
                let searched = queue.searched.swap_remove(place);
                drop(queue);
                let chunk = searched.unwrap_or_else(|panic| resume_unwind(panic));
                chunk.outcome()?;
                take(&chunk)?;
                next += chunk.elements.len();
                spare.push(chunk);
            } else if let Some(mut chunk) = queue.waiting.pop_front() {
                drop(queue);
                chunk.search(self.job, self.reading, &Cancellation::new(&|| self.host.poll(done)));
                if chunk.outcome().is_err_and(|failure| failure.stop == Stop::Cancelled) {
                    return chunk.outcome();
                }
                board.lock().searched.push(Ok(chunk));
            } else {
                board.await_change(queue);
            }
        }
        Ok(())
    }
}
