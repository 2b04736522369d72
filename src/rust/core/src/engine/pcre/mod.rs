//! PCRE2, with and without JIT.
//!
//! The `pcre2` crate can set no limits, locale tables or match options, so [`code`] and
//! [`scratch`] wrap `pcre2-sys` instead.

pub(crate) mod code;
pub(crate) mod jit_faults;
mod scratch;
pub(crate) mod writer;

pub use code::CompileError;

use super::{Engine, Search};
use crate::base::{Cancellation, HandOver, Kind, Need, Stop};
use crate::pattern::program::Program;
use crate::text::{is_continuation, Span};
use code::{Code, Form};
use scratch::{Effort, Outcome, Scratch};
use std::time::{Duration, Instant};

/// More text than this is searched a window of starts at a time, so that a user can interrupt.
const SHORT_TEXT: usize = 2048;
const LARGEST_WINDOW: usize = 4096;
const QUICK_WINDOW: Duration = Duration::from_millis(2);
const SLOW_START: Duration = Duration::from_nanos(20);

/// The major and minor version of the linked library.
pub fn version() -> (u32, u32) {
    code::linked_version().unwrap_or_else(pcre2::version)
}

pub(crate) struct Pcre<'a> {
    program: &'a Program,
    code: &'a Code,
    jit: bool,
    /// Nothing can take over, so a hard search is run to PCRE2's own limits.
    pub persists: bool,
    window: usize,
    scratch: Scratch,
    cancellation: &'a Cancellation<'a>,
}

impl<'a> Pcre<'a> {
    pub fn new(
        program: &'a Program,
        jit: bool,
        cancellation: &'a Cancellation<'a>,
    ) -> Option<Self> {
        let jit = jit && program.allows_jit();
        let code = program.code(Form { jit, windowed: false }).ok()?;
        let scratch = Scratch::with_room_for(code.groups())?;
        Some(Self { program, code, jit, persists: false, window: 64, scratch, cancellation })
    }

    #[inline(always)]
    fn run(&mut self, search: &Search) -> Result<Option<Span>, Stop> {
        let mut outcome = match search.text.len() - search.from <= SHORT_TEXT {
            true => self.scratch.run(self.code, search, Effort::Quick, None),
            false => self.run_in_windows(search, self.jit, Effort::Quick)?,
        };
        if outcome == Outcome::GaveUp {
            outcome = self.persist(search)?;
        }
        match (outcome, self.scratch.group(0)) {
            (Outcome::NoMatch, _) => {
                self.cancellation.spend(search.text.len() - search.from).map(|()| None)
            }
            (Outcome::GaveUp, _) => Err(Stop::Backtracking),
            (_, Some(span)) if search.from <= span.start && span.start <= span.end => {
                self.cancellation.spend(span.end - search.from)?;
                Ok(Some(span))
            }
            // `\K` in a look-around moved the start out of the match.
            _ => Err(HandOver::PcreVersion.into()),
        }
    }

    /// The JIT and the interpreter run out of different things, so each gets its try.
    #[cold]
    fn persist(&mut self, search: &Search) -> Result<Outcome, Stop> {
        let mut outcome = Outcome::GaveUp;
        for jit in [true, false] {
            if self.persists && outcome == Outcome::GaveUp && (!jit || self.program.allows_jit()) {
                self.cancellation.check()?;
                self.window = 1;
                outcome = self.run_in_windows(search, jit, Effort::Full)?;
            }
        }
        Ok(outcome)
    }

    /// Whether an automaton would have taken far less than `time` over a window. In a long text,
    /// PCRE2's attempts from one start after another can take quadratic time.
    fn is_outrun(&self, time: Duration) -> bool {
        let program = self.program;
        time > SLOW_START * (self.window + LARGEST_WINDOW) as u32
            && !self.persists
            && program.options().engine.is_none()
            && program.can_use(Kind::Automaton, Need::Groups)
            && program.fitness().is_some_and(|fitness| !fitness.minds_final_newline)
    }

    #[inline(never)]
    fn run_in_windows(
        &mut self,
        search: &Search,
        jit: bool,
        effort: Effort,
    ) -> Result<Outcome, Stop> {
        let windowed = self.program.allows_windows() && self.code.tries_every_start();
        let Ok(code) = self.program.code(Form { jit, windowed }) else {
            return Ok(Outcome::GaveUp);
        };
        let is_utf8 = self.program.alphabet.is_utf8();
        let mut search = *search;
        let mut clock = None;
        loop {
            let mut next = search.from + self.window;
            while is_utf8 && search.text.get(next).is_some_and(|&byte| is_continuation(byte)) {
                next += 1;
            }
            let last_start = (windowed && next < search.text.len()).then(|| next - 1);
            let outcome = self.scratch.run(code, &search, effort, last_start);
            if outcome != Outcome::NoMatch || last_start.is_none() {
                return Ok(outcome);
            }
            self.cancellation.check()?;
            let now = Instant::now();
            match clock.replace(now).map(|then| now - then) {
                Some(time) if self.is_outrun(time) => return Ok(Outcome::GaveUp),
                Some(time) if time < QUICK_WINDOW => {
                    self.window = (self.window * 2).min(LARGEST_WINDOW)
                }
                Some(_) => self.window = self.window.div_ceil(4),
                None => {}
            }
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
