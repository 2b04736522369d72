//! What a batch gives, and how it ends, never depends on the number of threads.

use crate::common::random::Random;
use crate::common::{compile, run, Threads};
use oxgrep_core::base::{Dialect, Failure, HandOver, Options, Stop};
use oxgrep_core::batch::{self, Host};
use oxgrep_core::pattern::Pattern;
use oxgrep_core::scan::{Count, Detect, Job, Locate, Records, Report, Scan, Slice};
use oxgrep_core::text::element::{Element, Mark, Reading};
use std::cell::{Cell, RefCell};
use std::panic::{catch_unwind, AssertUnwindSafe};
use std::sync::{Condvar, Mutex};
use std::thread::{self, ThreadId};
use std::time::Duration;

const THREAD_COUNTS: [usize; 3] = [1, 2, 5];
/// Enough for threads to start, and for each to get several chunks.
const MANY: usize = 100_000;
const PLAIN: Element = Element::new(b"banana", Mark::Native);
const INVALID: Element = Element::new(b"a\xff", Mark::Utf8);
const NA: Element = Element::new(b"NA", Mark::Na);
const STRICT: Reading = Reading::Strict { native_is_utf8: true };

fn pattern(text: &str) -> Pattern {
    compile(text, Options { dialect: Dialect::Perl, unicode: true, ..Options::default() }).unwrap()
}

/// Returns how the batch ended, and how many elements were taken before that.
fn detect(elements: &[Element], host: &dyn Host) -> (Result<(), Failure>, usize) {
    let (job, mut taken) = (Scan { pattern: &pattern("a"), rule: Detect }, 0);
    let outcome = batch::run(&job, elements.iter().copied(), STRICT, host, &mut |chunk| {
        assert_eq!(chunk.first, taken);
        taken += chunk.elements.len();
        Ok(())
    });
    (outcome, taken)
}

#[test]
fn records_are_the_same_with_any_number_of_threads() {
    let mut random = Random::new();
    let subjects = Vec::from_iter((0..MANY / 2).map(|_| random.text("a a b é -", 8)));
    let wanted = Vec::from_iter(subjects.iter().map(|subject| {
        let places = (1..).zip(subject.chars()).filter(|place| "bé".contains(place.1));
        Vec::from_iter(places.flat_map(|(start, _)| [start, 1]))
    }));
    for threads in THREAD_COUNTS {
        let rule = Locate { all: true, report: Report::Match };
        let job = Scan { pattern: &pattern("b|é"), rule };
        let found = run(&job, &subjects, &Threads(threads), |reader| reader.list().to_vec());
        assert!(found.unwrap() == wanted, "with {threads} threads");
    }
}

#[test]
fn na_has_no_record_and_invalid_text_is_listed() {
    let elements = [PLAIN, NA, INVALID].repeat(MANY / 3);
    let job = Scan { pattern: &pattern("a"), rule: Count };
    for threads in THREAD_COUNTS {
        let (mut counts, mut invalid) = (Vec::new(), Vec::<usize>::new());
        let (source, host) = (elements.iter().copied(), Threads(threads));
        let outcome = batch::run(&job, source, Reading::Lenient, &host, &mut |chunk| {
            let mut reader = chunk.records.reader();
            let present = chunk.elements.iter().filter(|element| !element.is_na());
            counts.extend(present.map(|_| reader.number()));
            invalid.extend(&chunk.records.invalid);
            Ok(())
        });
        assert_eq!(outcome, Ok(()));
        assert!(counts == [3, 1].repeat(MANY / 3), "with {threads} threads");
        assert!(invalid.into_iter().eq((2..elements.len()).step_by(3)), "with {threads} threads");
    }
}

#[test]
fn the_first_failure_in_order_is_reported() {
    let mut random = Random::new();
    for first in [0, MANY - 1].into_iter().chain((0..6).map(|_| random.below(MANY))) {
        // Each later chunk fails at once, and so tends to finish sooner than the one that counts.
        let mut elements = vec![PLAIN; MANY];
        elements[first..].fill(INVALID);
        for threads in THREAD_COUNTS {
            let (outcome, taken) = detect(&elements, &Threads(threads));
            let wanted = Failure { stop: HandOver::InvalidText.into(), index: Some(first) };
            assert_eq!(outcome, Err(wanted), "with {threads} threads");
            assert!(taken <= first);
        }
    }
}

/// Cancels once the share that is done passes `patience`.
struct Impatient {
    threads: usize,
    patience: f64,
    shares: RefCell<Vec<f64>>,
    was_asked_for_threads: Cell<bool>,
}

impl Impatient {
    fn new(threads: usize, patience: f64) -> Self {
        Self { threads, patience, shares: RefCell::default(), was_asked_for_threads: false.into() }
    }
}

impl Host for Impatient {
    fn threads(&self) -> Result<usize, Stop> {
        self.was_asked_for_threads.set(true);
        Ok(self.threads)
    }

    fn poll(&self, done: f64) -> Result<(), Stop> {
        self.shares.borrow_mut().push(done);
        (done <= self.patience).then_some(()).ok_or(Stop::Cancelled)
    }
}

#[test]
fn the_host_sees_progress_and_can_cancel() {
    for threads in THREAD_COUNTS {
        let host = Impatient::new(threads, 0.3);
        let (outcome, taken) = detect(&vec![PLAIN; MANY], &host);
        assert_eq!(outcome.map_err(|failure| failure.stop), Err(Stop::Cancelled));
        assert!((MANY * 3 / 10..MANY * 6 / 10).contains(&taken), "{taken} with {threads} threads");
        assert!(host.shares.borrow().is_sorted());
    }
}

#[test]
fn only_large_input_asks_for_threads() {
    for count in [0, 100, MANY] {
        let host = Impatient::new(2, 1.0);
        assert_eq!(detect(&vec![PLAIN; count], &host), (Ok(()), count));
        assert_eq!(host.was_asked_for_threads.get(), count == MANY);
    }
}

#[test]
fn an_error_in_taking_a_chunk_ends_the_batch() {
    let job = Scan { pattern: &pattern("a"), rule: Detect };
    for threads in THREAD_COUNTS {
        let (elements, mut calls) = (std::iter::repeat_n(PLAIN, MANY), 0);
        let outcome = batch::run(&job, elements, STRICT, &Threads(threads), &mut |_| {
            calls += 1;
            Err(Stop::Cancelled)
        });
        assert_eq!((outcome, calls), (Err(Stop::Cancelled.into()), 1));
    }
}

struct PanicOnWorker {
    caller: ThreadId,
    worker_has_come: Mutex<bool>,
    arrival: Condvar,
}

impl Job for PanicOnWorker {
    fn run(&self, _: &Slice, _: &mut Records) -> Result<(), Failure> {
        // Only a batch that starts no worker waits this long; it then fails instead of hanging.
        const FOR_EVER: Duration = Duration::from_secs(120);
        if thread::current().id() != self.caller {
            *self.worker_has_come.lock().unwrap() = true;
            self.arrival.notify_all();
            panic!("on a worker");
        }
        // The caller searches too, and might otherwise finish alone.
        let has_come = self.worker_has_come.lock().unwrap();
        let waited = self.arrival.wait_timeout_while(has_come, FOR_EVER, |has_come| !*has_come);
        (*waited.unwrap().0).then_some(()).ok_or(Stop::Cancelled.into())
    }
}

#[test]
fn a_panic_on_a_worker_reaches_the_caller() {
    for threads in [2, 5] {
        let caller = thread::current().id();
        let job = PanicOnWorker { caller, worker_has_come: false.into(), arrival: Condvar::new() };
        let elements = std::iter::repeat_n(PLAIN, MANY);
        let batch = || batch::run(&job, elements, STRICT, &Threads(threads), &mut |_| Ok(()));
        let panic = catch_unwind(AssertUnwindSafe(batch)).unwrap_err();
        assert_eq!(panic.downcast_ref(), Some(&"on a worker"));
    }
}
