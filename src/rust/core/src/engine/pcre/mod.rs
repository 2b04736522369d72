//! PCRE2, with and without JIT.
//!
//! The `pcre2` crate can set no limits, locale tables or match options, so [`code`] and
//! [`scratch`] wrap `pcre2-sys` instead.

mod callouts;
pub(crate) mod code;
pub(crate) mod jit_faults;
mod scratch;
pub(crate) mod writer;

pub use code::CompileError;
pub(crate) use scratch::Effort;

use super::{Engine, Search};
use crate::base::{Cancellation, HandOver, Stop};
use crate::text::{is_continuation, Alphabet, Span};
use code::Code;
use scratch::{Outcome, Scratch};
use std::time::{Duration, Instant};

/// More text than this is searched a window of starts at a time, so that a user can interrupt.
const SHORT_TEXT: usize = 2048;
const LARGEST_WINDOW: usize = 4096;
const QUICK_WINDOW: Duration = Duration::from_millis(2);
/// With [`Windows::Few`], the most that the failed starts times the bytes after them may come to.
const QUADRATIC_BUDGET: usize = 16 << 20;

/// The major and minor version of the linked library.
pub fn version() -> (u32, u32) {
    static VERSION: once_cell::sync::OnceCell<(u32, u32)> = once_cell::sync::OnceCell::new();
    *VERSION.get_or_init(|| code::linked_version().unwrap_or_else(pcre2::version))
}

/// Whether a search in long text may be cut up by where its attempts start.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Windows {
    Never,
    Any,
    /// It gives up where matches are far apart, as the attempts between can take quadratic time.
    Few,
}

pub(crate) struct Pcre<'a> {
    code: &'a Code,
    alphabet: Alphabet,
    effort: Effort,
    windows: Windows,
    window: usize,
    scratch: Scratch,
    cancellation: &'a Cancellation<'a>,
}

impl<'a> Pcre<'a> {
    pub fn new(
        code: &'a Code,
        alphabet: Alphabet,
        effort: Effort,
        windows: Windows,
        cancellation: &'a Cancellation<'a>,
    ) -> Option<Self> {
        let scratch = Scratch::with_room_for(code.groups())?;
        let window = if effort == Effort::Quick { 64 } else { 1 };
        Some(Self { code, alphabet, effort, windows, window, scratch, cancellation })
    }

    #[inline(always)]
    fn run(&mut self, search: &Search) -> Result<Option<Span>, Stop> {
        let length = search.text.len() - search.from;
        let outcome = match length <= SHORT_TEXT && self.effort == Effort::Quick {
            true => self.scratch.run(self.code, search, Effort::Quick, None),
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

    /// The clock sets only how often a user can interrupt.
    #[inline(never)]
    fn run_in_windows(&mut self, mut search: Search) -> Result<Outcome, Stop> {
        let is_windowed = self.windows != Windows::Never && self.code.tries_every_start();
        let is_inside = |at| {
            self.alphabet.is_utf8()
                && search.text.get(at).is_some_and(|&byte| is_continuation(byte))
        };
        let last_allowed = match self.windows {
            Windows::Few => {
                search.from + QUADRATIC_BUDGET / (search.text.len() - search.from + 1) + 16
            }
            _ => usize::MAX,
        };
        let mut clock = None;
        loop {
            let mut next = last_allowed.min(search.from + self.window);
            while is_inside(next) {
                next += 1;
            }
            let last_start = (is_windowed && next < search.text.len()).then(|| next - 1);
            let outcome = self.scratch.run(self.code, &search, self.effort, last_start);
            if outcome != Outcome::NoMatch || last_start.is_none() {
                return Ok(outcome);
            }
            if next >= last_allowed {
                return Ok(Outcome::GaveUp);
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
