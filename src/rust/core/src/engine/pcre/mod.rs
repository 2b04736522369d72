//! PCRE2, with and without JIT.
//!
//! The `pcre2` crate can set no limits, locale tables or match options, so [`code`] and
//! [`scratch`] wrap `pcre2-sys` instead.

mod callouts;
mod classes;
pub(crate) mod code;
pub(crate) mod faults;
mod library;
pub(crate) mod releases;
mod scratch;
mod waste;
pub(crate) mod writer;

pub(crate) use classes::{settled_members, unicode_members};
pub use code::CompileError;
pub use library::find_release_of_r;
pub(crate) use library::{Library, BUNDLED};
pub(crate) use scratch::Effort;
pub(crate) use waste::{Replaceable, Runs};

use super::{Engine, Search};
use crate::base::{Cancellation, HandOver, Stop};
use crate::text::{is_continuation, Alphabet, Span};
use code::Code;
use scratch::{Outcome, Scratch, QUICK_STEPS};
use std::time::{Duration, Instant};
use waste::WasteDetector;

/// More text than this is searched a window of starts at a time, so that a user can interrupt.
const SHORT_TEXT: usize = 1024;
const LARGEST_WINDOW: usize = 4096;
const QUICK_WINDOW: Duration = Duration::from_millis(2);
/// The steps of a quick attempt for each byte that it might read, and in all.
const STEPS_PER_BYTE: u32 = 4;
const MOST_STEPS: u32 = 1 << 20;
/// With [`Limits::has_few_steps`], the interpreter gives up after this many searches, because each
/// may read to the end of a text to find a match of one character.
const MOST_INTERPRETED: usize = 512;

/// When a search is cut up or given up.
#[derive(Clone, Copy)]
pub(crate) struct Limits<'a> {
    pub effort: Effort,
    /// A search in long text may be cut up by where its attempts start.
    pub has_windows: bool,
    /// Present if another engine may take over. This one then gives up once failed attempts have
    /// read the same text many times.
    pub pattern: Option<&'a dyn Replaceable>,
    /// An attempt must take about linear time.
    pub has_few_steps: bool,
}

pub(crate) struct Pcre<'a> {
    code: &'a Code,
    alphabet: Alphabet,
    limits: Limits<'a>,
    waste_detector: Option<WasteDetector<'a>>,
    has_wasted: bool,
    searches: usize,
    window: usize,
    scratch: Scratch,
    cancellation: &'a Cancellation<'a>,
}

impl<'a> Pcre<'a> {
    pub fn new(
        code: &'a Code,
        alphabet: Alphabet,
        limits: Limits<'a>,
        cancellation: &'a Cancellation<'a>,
    ) -> Option<Self> {
        let scratch = Scratch::for_code(code)?;
        let window = if limits.effort == Effort::Quick { 64 } else { 1 };
        let waste_detector =
            limits.pattern.filter(|_| code.tries_every_start()).map(WasteDetector::new);
        Some(Self {
            code,
            alphabet,
            limits,
            waste_detector,
            has_wasted: false,
            searches: 0,
            window,
            scratch,
            cancellation,
        })
    }

    #[inline(always)]
    fn run(&mut self, search: &Search) -> Result<Option<Span>, Stop> {
        let length = search.text.len() - search.from;
        let (fewest, most) =
            if self.limits.has_few_steps { (0, QUICK_STEPS) } else { (QUICK_STEPS, MOST_STEPS) };
        let steps = STEPS_PER_BYTE * (length.min(MOST_STEPS as usize) as u32 | 63);
        self.scratch.set_quick_steps(steps.clamp(fewest, most));
        if self.limits.has_few_steps && !self.code.is_jitted() {
            self.searches += 1;
            self.has_wasted |= self.searches > MOST_INTERPRETED;
        }
        let outcome = match length <= SHORT_TEXT && self.limits.effort == Effort::Quick {
            true => self.attempt(search, None),
            false => self.run_in_windows(*search)?,
        };
        match (outcome, self.scratch.group(0)) {
            (Outcome::NoMatch, _) => self.cancellation.spend(length).map(|()| None),
            (Outcome::GaveUp, _) => Err(Stop::Backtracking),
            (_, Some(span)) if search.from <= span.start && span.start <= span.end => {
                self.cancellation.spend(span.end - search.from)?;
                Ok(Some(span))
            }
            // `\K` in a look-around moved the start out of the match.
            _ => Err(HandOver::PcreVersion.into()),
        }
    }

    /// Tries the starts up to `last_start`, or all.
    #[inline(always)]
    fn attempt(&mut self, search: &Search, last_start: Option<usize>) -> Outcome {
        if self.has_wasted {
            return Outcome::GaveUp;
        }
        let outcome = self.scratch.run(self.code, search, self.limits.effort, last_start);
        if let Some(waste_detector) = &mut self.waste_detector {
            let found = self.scratch.group(0).map(|found| found.start.max(search.from));
            let failed = Span::new(search.from, found.or(last_start).unwrap_or(search.text.len()));
            self.has_wasted = waste_detector.sees_waste(search.text, failed);
        }
        outcome
    }

    /// Tries a few starts at a time, and lets the user interrupt between. The clock sets only the
    /// size of these windows, and never the result.
    #[inline(never)]
    fn run_in_windows(&mut self, mut search: Search) -> Result<Outcome, Stop> {
        let is_windowed = self.limits.has_windows && self.code.tries_every_start();
        let is_utf8 = self.alphabet.is_utf8();
        let is_inside =
            |at| is_utf8 && search.text.get(at).is_some_and(|&byte| is_continuation(byte));
        let mut clock = None;
        loop {
            let mut next = search.from + self.window;
            while is_inside(next) {
                next += 1;
            }
            let last_start = (is_windowed && next < search.text.len()).then(|| next - 1);
            let outcome = self.attempt(&search, last_start);
            if outcome != Outcome::NoMatch || last_start.is_none() {
                return Ok(outcome);
            }
            self.cancellation.check()?;
            let now = Instant::now();
            self.window = match clock.replace(now).map(|then| now - then) {
                Some(time) if time < QUICK_WINDOW => (self.window * 2).min(LARGEST_WINDOW),
                Some(_) => self.window.div_ceil(4),
                None => self.window,
            };
            search.from = next;
        }
    }
}

impl Engine for Pcre<'_> {
    fn find(&mut self, search: &Search) -> Result<Option<Span>, Stop> {
        self.run(search)
    }

    fn capture(
        &mut self,
        search: &Search,
        groups: &mut [Option<Span>],
    ) -> Result<Option<Span>, Stop> {
        let Some(found) = self.run(search)? else { return Ok(None) };
        for (number, group) in groups.iter_mut().enumerate() {
            *group = self.scratch.group(number);
            if group.is_some_and(|span| span.start > span.end) {
                return Err(HandOver::PcreVersion.into());
            }
        }
        Ok(Some(found))
    }
}
