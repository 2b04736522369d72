//! A pattern with its flags, ready for subjects of any alphabet.

pub mod cache;
mod candidates;
mod cautions;
mod codes;
mod compile;
pub(crate) mod index;
mod prefilter;
mod program;
mod searcher;
mod sets;
mod shape;
mod strategy;
mod validity;

pub(crate) use candidates::Finder;
pub use searcher::{Searcher, Searchers};
pub use strategy::Choice;
pub use validity::{pcre_error, syntax_error};

use crate::base::limits::{Limit, MAX_LENGTH};
use crate::base::memory::{self, OUT_OF_MEMORY};
use crate::base::{Kind, Need, Options, Stop};
use crate::text::locale::Locale;
use crate::text::Alphabet;
use crate::tree::verbs::TERMINATOR;
use crate::tree::Node;
use once_cell::sync::OnceCell;
use program::{Program, Source};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::Arc;
use strategy::{HOT, WARM};

/// The most that reading a pattern takes, for each of its bytes.
const MEMORY_PER_BYTE: usize = 128;

pub struct Pattern {
    source: Arc<Source>,
    names: Vec<Vec<u8>>,
    ascii: Program,
    /// For bytes or narrow text, for all of Unicode, and for [`Alphabet::Marked`].
    beyond_ascii: [OnceCell<Result<Box<Program>, Stop>>; 3],
    work: AtomicUsize,
}

impl Pattern {
    pub fn new(text: &[u8], options: Options, locale: &Arc<Locale>) -> Result<Self, Stop> {
        let is_fixed = options.rules().is_plain_text();
        if text.len() > MAX_LENGTH && !is_fixed {
            return Err(Limit::Length.into());
        }
        memory::require(text.len().saturating_mul(if is_fixed { 3 } else { MEMORY_PER_BYTE }))?;
        let (locale_id, blocks) = (locale.id(options.dialect), locale.blocks());
        let source = Arc::new(Source {
            text: text.into(),
            options,
            locale: locale.clone(),
            locale_id,
            blocks,
        });
        let ascii = Program::new(source.clone(), Alphabet::Ascii)?;
        let names = ascii.group_names();
        Ok(Self { names, source, ascii, beyond_ascii: Default::default(), work: 0.into() })
    }

    pub fn options(&self) -> &Options {
        &self.source.options
    }

    /// The name of each capturing group; empty where it has none.
    pub fn names(&self) -> &[Vec<u8>] {
        &self.names
    }

    /// The patterns or literals that a verb's pattern is made of.
    pub(crate) fn alternatives(&self) -> impl Iterator<Item = &[u8]> {
        self.source.text.split(|&byte| char::from(byte) == TERMINATOR)
    }

    /// The need, lowered to the span if the pattern has no groups to look for.
    fn least(&self, need: Need) -> Need {
        if need == Need::Groups && self.names.is_empty() {
            Need::Span
        } else {
            need
        }
    }

    fn program(&self, alphabet: Alphabet) -> Result<&Program, Stop> {
        if alphabet == Alphabet::Ascii {
            return Ok(&self.ascii);
        }
        // PCRE2 does not check its input, so this is what keeps bytes away from a UTF code.
        assert_eq!(alphabet.is_utf8(), self.options().unicode);
        let build = || match Program::new(self.source.clone(), alphabet) {
            Err(passing @ (Stop::MissingTable | OUT_OF_MEMORY)) => Err(passing),
            lasting => Ok(lasting.map(Box::new)),
        };
        let cell =
            &self.beyond_ascii[(alphabet as usize).saturating_sub(Alphabet::Narrow as usize)];
        cell.get_or_try_init(build)?.as_deref().map_err(|stop| *stop)
    }

    fn programs(&self) -> impl Iterator<Item = &Program> {
        let others = self.beyond_ascii.iter().filter_map(|cell| cell.get()?.as_deref().ok());
        std::iter::once(&self.ascii).chain(others)
    }

    /// The class, if the pattern is that and `+`.
    pub fn repeated_class(&self) -> Option<&Node> {
        let alphabet = if self.options().unicode { Alphabet::Unicode } else { Alphabet::Ascii };
        let Node::Repeat(repeat) = &self.program(alphabet).ok()?.tree()?.root else { return None };
        let is_plus = (repeat.min, repeat.max, repeat.lazy) == (1, None, false);
        (is_plus && repeat.body.is_one_char()).then_some(&repeat.body)
    }

    /// The same as [`Self::root`], if a recursive pass over it is safe on any thread's stack.
    pub(crate) fn shallow_root(&self, alphabet: Alphabet) -> Option<&Node> {
        let tree = self.program(alphabet).ok()?.tree()?;
        (tree.nesting <= crate::base::limits::SHALLOW).then_some(&tree.root)
    }

    /// Its tree for an alphabet, if it has one.
    pub(crate) fn root(&self, alphabet: Alphabet) -> Result<Option<&Node>, Stop> {
        Ok(self.program(alphabet)?.tree().map(|tree| &tree.root))
    }

    /// The engines that can run it on text of this alphabet, or why none can: the direct loops, the
    /// automata, and the quickest of the rest.
    pub fn engines(&self, need: Need, alphabet: Alphabet) -> Result<Vec<Kind>, Stop> {
        let (program, need) = (self.program(alphabet)?, self.least(need));
        program.agrees_with_perl(need)?;
        let can_run = |kind: &Kind| strategy::can_run(program, *kind, need);
        let others = [Kind::Jit, Kind::Interpreter, Kind::Tagged, Kind::LastResort];
        let other = others.into_iter().find(can_run);
        Ok([Kind::Direct, Kind::Automaton].into_iter().filter(can_run).chain(other).collect())
    }

    /// The engine that runs it on a long column, and why.
    pub fn choice(&self, need: Need, alphabet: Alphabet) -> Result<Choice, Stop> {
        Ok(strategy::choose(self.program(alphabet)?, self.least(need), HOT)?)
    }

    /// Whether backtracking can reach PCRE2's limits, because no other engine could take over.
    pub fn can_run_away(&self, need: Need, alphabet: Alphabet) -> Result<bool, Stop> {
        Ok(strategy::can_run_away(self.program(alphabet)?, self.least(need)))
    }

    /// Adds to the bytes that the pattern has searched, which decide its engine, and returns the
    /// sum. An update that another thread overwrites does no harm.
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

    /// Whether it may have taken more memory since the last call, so that the cache must weigh it.
    pub fn take_growth(&self) -> bool {
        self.programs().fold(false, |has_grown, program| has_grown | program.take_growth())
    }

    fn heap_bytes(&self) -> usize {
        let programs = self.programs().map(|program| size_of::<Program>() + program.heap_bytes());
        self.source.text.len() + programs.sum::<usize>()
    }
}
