//! A pattern with its flags, ready for subjects of any alphabet.

pub mod cache;
mod compile;
pub(crate) mod program;
mod searcher;

pub use compile::syntax_error;
pub use searcher::Searcher;

use crate::base::limits::{Limit, MAX_LENGTH};
use crate::base::memory::OUT_OF_MEMORY;
use crate::base::{Dialect, Kind, Need, Options, Stop};
use crate::engine::race::Race;
use crate::pattern::program::{Program, Source};
use crate::text::locale::Locale;
use crate::text::{Alphabet, Subject};
use crate::tree::verbs::TERMINATOR;
use once_cell::sync::OnceCell;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::Arc;
use std::time::Duration;

/// Work, in bytes searched, after which JIT compilation has paid for itself.
const WARM: usize = 8 << 10;
/// The same for building automata.
const HOT: usize = 512 << 10;
/// Less work than this is over too soon to time.
const WORTH_TIMING: usize = 2 << 10;
/// A subject this long is too much to give to an engine that may be slow.
pub(crate) const LONGEST_RACED: usize = 256 << 10;

pub struct Pattern {
    source: Arc<Source>,
    names: Vec<Vec<u8>>,
    ascii: Program,
    /// For bytes or narrow text, and for all of Unicode.
    beyond_ascii: [OnceCell<Result<Box<Program>, Stop>>; 2],
    work: AtomicUsize,
    races: [Race; 3],
}

/// A run of subjects that one engine will search.
#[derive(Clone, Copy, Default)]
pub(crate) struct Load {
    pub work: usize,
    pub longest: usize,
}

impl Pattern {
    pub fn new(text: &[u8], options: Options, locale: &Arc<Locale>) -> Result<Self, Stop> {
        if text.len() > MAX_LENGTH && options.dialect != Dialect::Fixed {
            return Err(Limit::Length.into());
        }
        let source = Arc::new(Source {
            text: text.into(),
            options,
            locale: locale.clone(),
            locale_id: locale.id(),
            blocks: locale.blocks(),
        });
        let ascii = Program::new(source.clone(), Alphabet::Ascii)?;
        Ok(Self {
            names: ascii.group_names(),
            source,
            ascii,
            beyond_ascii: Default::default(),
            work: AtomicUsize::new(0),
            races: Default::default(),
        })
    }

    pub fn options(&self) -> &Options {
        &self.source.options
    }

    pub(crate) fn text_and_locale(&self) -> (&[u8], u32) {
        (&self.source.text, self.source.locale_id)
    }

    /// The name of each capturing group; empty where it has none.
    pub fn names(&self) -> &[Vec<u8>] {
        &self.names
    }

    /// The patterns or literals that a verb's pattern is made of.
    pub(crate) fn alternatives(&self) -> impl Iterator<Item = &[u8]> {
        self.source.text.split(|&byte| char::from(byte) == TERMINATOR)
    }

    /// A pattern without groups need not look for them.
    pub(crate) fn least(&self, need: Need) -> Need {
        if need == Need::Groups && self.names.is_empty() {
            Need::Span
        } else {
            need
        }
    }

    pub(crate) fn program(&self, alphabet: Alphabet) -> Result<&Program, Stop> {
        if alphabet == Alphabet::Ascii {
            return Ok(&self.ascii);
        }
        // PCRE2 does not check its input, so this is what keeps bytes away from a UTF code.
        assert_eq!(alphabet.is_utf8(), self.options().unicode);
        let build = || Program::new(self.source.clone(), alphabet).map(Box::new);
        let cell = &self.beyond_ascii[usize::from(alphabet == Alphabet::Unicode)];
        let lasting = || match build() {
            Err(stop @ (Stop::MissingTable | OUT_OF_MEMORY)) => Err(stop),
            outcome => Ok(outcome),
        };
        cell.get_or_try_init(lasting)?.as_deref().map_err(|stop| *stop)
    }

    /// Whether its classes have been learnt for all the characters of a subject.
    #[inline(always)]
    pub(crate) fn require_tables(&self, subject: &Subject) -> Result<(), Stop> {
        match subject.alphabet() == Alphabet::Unicode && self.options().dialect == Dialect::Posix {
            true => self.source.locale.require_blocks(subject.bytes(), &self.source.blocks),
            false => Ok(()),
        }
    }

    fn programs(&self) -> impl Iterator<Item = &Program> {
        let others = self.beyond_ascii.iter().filter_map(|cell| cell.get()?.as_deref().ok());
        std::iter::once(&self.ascii).chain(others)
    }

    /// The engines that can run it on text of this alphabet, or why none can.
    pub fn engines(&self, need: Need, alphabet: Alphabet) -> Result<Vec<Kind>, Stop> {
        let (program, need) = (self.program(alphabet)?, self.least(need));
        crate::pattern::Searcher::check(program, need)?;
        let engines = [Kind::Direct, Kind::Automaton, Kind::Jit].into_iter();
        Ok(engines.filter(|&kind| program.can_use(kind, need)).collect())
    }

    /// Picks the engine for a load: a cheap one at first, and faster ones as the work adds up.
    /// The flag asks for the time that it takes.
    pub(crate) fn pick_engine(&self, need: Need, load: Load) -> (Kind, bool) {
        let work = self.add_work(load.work);
        if let Some(kind) = self.options().engine {
            return (kind, false);
        }
        let can_use = |kind| self.ascii.can_use(kind, need);
        if self.ascii.is_literal(work >= WARM) {
            (Kind::Direct, false)
        } else if work < WARM {
            (Kind::Interpreter, false)
        } else if work < HOT {
            (if can_use(Kind::Direct) { Kind::Direct } else { Kind::Jit }, false)
        } else if load.work < WORTH_TIMING || load.longest >= LONGEST_RACED {
            (self.races[need as usize].leader(can_use), false)
        } else {
            (self.races[need as usize].next(can_use), true)
        }
    }

    /// Returns the sum so far. An update that another thread overwrites does no harm.
    fn add_work(&self, work: usize) -> usize {
        // A long pattern is mostly a list of words, which costs PCRE2 more for each byte.
        let weighted = work.saturating_mul(1 + self.source.text.len() / 128).min(HOT);
        let before = self.work.load(Relaxed);
        let sum = before + weighted;
        self.work.store(if sum < 2 * HOT { sum } else { sum - HOT }, Relaxed);
        if before / WARM != sum / WARM {
            self.ascii.expect_growth();
        }
        sum
    }

    /// The engines that could run it, and have not had their turn.
    pub(crate) fn untimed_engines(&self, need: Need) -> Vec<Kind> {
        let has_choice = self.options().engine.is_none() && !self.ascii.is_literal(true);
        let untimed = self.races[need as usize].untimed();
        untimed.filter(|&kind| has_choice && self.ascii.can_use(kind, need)).collect()
    }

    pub(crate) fn record_time(&self, need: Need, kind: Kind, load: Load, time: Duration) {
        self.races[need as usize].record(kind, time, load.work);
    }

    /// Whether it may have grown since it was last weighed.
    pub fn take_growth(&self) -> bool {
        self.programs().fold(false, |has_grown, program| has_grown | program.take_growth())
    }

    pub(crate) fn heap_bytes(&self) -> usize {
        let programs = self.programs().map(|program| size_of::<Program>() + program.heap_bytes());
        self.source.text.len() + programs.sum::<usize>()
    }
}
