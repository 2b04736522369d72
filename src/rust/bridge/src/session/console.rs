//! R's side of a running batch: the number of threads, interrupts, and progress.

use crate::r::{building, constants, write_status};
use oxgrep_core::base::Stop;
use oxgrep_core::batch::Host;
use std::cell::Cell;
use std::sync::OnceLock;
use std::time::{Duration, Instant};

const POLL_EVERY: Duration = Duration::from_millis(20);
const PROGRESS_AFTER: Duration = Duration::from_secs(2);
const PROGRESS_EVERY: Duration = Duration::from_millis(250);
/// R builds results on one thread, so more than this seldom help.
const MOST_THREADS_BY_DEFAULT: usize = 8;
const MOST_THREADS: usize = 256;

#[derive(Default)]
pub struct Console {
    start: Cell<Option<Instant>>,
    next_poll: Cell<Duration>,
    next_report: Cell<Duration>,
    wants_progress: Cell<Option<bool>>,
}

impl Console {
    fn report(&self, done: f64, elapsed: Duration) -> Result<(), Stop> {
        if self.wants_progress.get().is_none() {
            let answer = building(|heap| heap.call(c"wants_progress", &[]).is_true())?;
            self.wants_progress.set(Some(answer?));
        }
        if self.wants_progress.get() == Some(true) {
            self.next_report.set(elapsed + PROGRESS_EVERY);
            write_status(&format!(
                "\roxgrep: {:.0}% after {} s",
                (100.0 * done).floor(),
                elapsed.as_secs()
            ))?;
        }
        Ok(())
    }
}

impl Drop for Console {
    fn drop(&mut self) {
        if self.wants_progress.get() == Some(true) {
            // After an interrupt this writes nothing, and the line shows how far the call got.
            write_status(&format!("\r{:30}\r", "")).ok();
        }
    }
}

impl Host for Console {
    fn threads(&self) -> Result<usize, Stop> {
        static CORES: OnceLock<usize> = OnceLock::new();
        let cores = || std::thread::available_parallelism().map_or(1, usize::from);
        let wanted = constants().threads_option.option(|option| match option.number()? {
            Some(count) if count >= 1.0 => Ok(MOST_THREADS.min(count as usize)),
            _ if option.is_null() => Ok(MOST_THREADS_BY_DEFAULT.min(*CORES.get_or_init(cores))),
            _ => building(|heap| _ = heap.call(c"reject_threads", &[])).map(|()| 1),
        })?;
        let is_set = |name| {
            std::env::var(name).is_ok_and(|value| !matches!(&*value.to_lowercase(), "" | "false"))
        };
        let is_checked =
            wanted > 2 && (is_set("_R_CHECK_LIMIT_CORES_") || is_set("_R_CHECK_PACKAGE_NAME_"));
        Ok(if is_checked { 2 } else { wanted })
    }

    fn poll(&self, done: f64) -> Result<(), Stop> {
        let now = Instant::now();
        let elapsed = now - self.start.get().unwrap_or(now);
        self.start.set(self.start.get().or(Some(now)));
        if elapsed < self.next_poll.get().max(POLL_EVERY) {
            return Ok(());
        }
        self.next_poll.set(elapsed + POLL_EVERY);
        building(|heap| heap.heed_interrupts())?;
        if elapsed >= self.next_report.get().max(PROGRESS_AFTER) {
            self.report(done, elapsed)?;
        }
        Ok(())
    }
}
