//! The threads of one batch. They end with it, so a later `fork()` finds no pool and no lock held.

use super::{Flow, Host, Search, Sink, Source};
use crate::base::{Cancellation, Failure, Stop};
use std::collections::VecDeque;
use std::panic::{catch_unwind, resume_unwind, AssertUnwindSafe};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

/// Bounds the memory in chunks that wait for the sink.
const CHUNKS_PER_THREAD: usize = 4;
/// Enough for the recursive passes over the most deeply nested pattern.
const STACK_BYTES: usize = 8 << 20;
const POLL_EVERY: Duration = Duration::from_millis(20);
/// A chunk takes less time than it does to fall asleep and be woken.
const AWAKE_FOR: Duration = Duration::from_micros(100);

type Searched<C> = std::thread::Result<Result<C, Failure>>;

/// Each chunk stands with its number.
#[derive(Default)]
struct Queue<C> {
    waiting: VecDeque<(usize, C)>,
    searched: Vec<(usize, Searched<C>)>,
    /// The threads that are asleep. To wake one is a system call, even if there is none.
    sleepers: usize,
}

#[derive(Default)]
struct Shared<C> {
    queue: Mutex<Queue<C>>,
    has_changed: Condvar,
    changes: AtomicUsize,
    is_over: AtomicBool,
}

impl<C> Shared<C> {
    fn lock(&self) -> MutexGuard<'_, Queue<C>> {
        self.queue.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn change(&self, change: impl FnOnce(&mut Queue<C>)) {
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
    fn await_change(&self, seen: MutexGuard<'_, Queue<C>>) {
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

    fn work(&self, search: Search<C>) {
        let check = || if self.is_over.load(Relaxed) { Err(Stop::Cancelled) } else { Ok(()) };
        let cancellation = Cancellation::new(&check);
        loop {
            let mut queue = self.lock();
            if check().is_err() {
                return;
            }
            let Some((number, mut chunk)) = queue.waiting.pop_front() else {
                self.await_change(queue);
                continue;
            };
            drop(queue);
            let searched = catch_unwind(AssertUnwindSafe(|| {
                search(&mut chunk, &cancellation).map(|()| chunk)
            }));
            self.change(|queue| queue.searched.push((number, searched)));
        }
    }
}

/// Ends the workers however the batch ends, a panic included.
struct EndOnDrop<'s, C>(&'s Shared<C>);

impl<C> Drop for EndOnDrop<'_, C> {
    fn drop(&mut self) {
        self.0.change(|_| self.0.is_over.store(true, Relaxed));
    }
}

/// The calling thread does what only it can do first, and searches when there is none of that.
pub(super) fn drain<S: Source>(
    source: &mut S,
    first: S::Chunk,
    search: Search<S::Chunk>,
    workers: usize,
    host: &dyn Host,
    sink: Sink<S::Chunk>,
) -> Result<(), Failure> {
    let shared = Shared::default();
    let mut done = source.share_done(&first);
    shared.lock().waiting.push_back((0, first));
    std::thread::scope(|scope| {
        let _end = EndOnDrop(&shared);
        let mut spare =
            Vec::from_iter((0..CHUNKS_PER_THREAD * (workers + 1)).map(|_| S::Chunk::default()));
        let (mut filled, mut taken, mut more) = (1, 0, Ok(true));
        while taken < filled || more == Ok(true) {
            host.poll(done)?;
            while let Some(mut chunk) = spare.pop().filter(|_| more == Ok(true)) {
                more = source.fill(&mut chunk);
                if more != Ok(true) {
                    break;
                }
                if filled <= workers {
                    // If the system has no thread to give, this one does the work.
                    let builder = std::thread::Builder::new().stack_size(STACK_BYTES);
                    drop(builder.spawn_scoped(scope, || shared.work(search)));
                }
                shared.change(|queue| queue.waiting.push_back((filled, chunk)));
                filled += 1;
            }
            if more == Err(Stop::Cancelled) {
                break;
            }
            let mut queue = shared.lock();
            if let Some(place) = queue.searched.iter().position(|searched| searched.0 == taken) {
                let (_, searched) = queue.searched.swap_remove(place);
                drop(queue);
                let mut chunk = searched.unwrap_or_else(|panic| resume_unwind(panic))?;
                done = source.share_done(&chunk);
                if sink(&mut chunk)? == Flow::Enough {
                    return Ok(());
                }
                taken += 1;
                spare.push(chunk);
            } else if let Some((number, mut chunk)) = queue.waiting.pop_front() {
                drop(queue);
                match search(&mut chunk, &Cancellation::new(&|| host.poll(done))) {
                    Err(failure) if failure.stop == Stop::Cancelled => return Err(failure),
                    outcome => shared.lock().searched.push((number, Ok(outcome.map(|()| chunk)))),
                }
            } else if taken < filled {
                shared.await_change(queue);
            }
        }
        Ok(more.map(drop)?)
    })
}
