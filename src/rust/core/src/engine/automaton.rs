//! The finite automata of `regex-automata`. The `regex` crate above it takes no ready-made tree,
//! and cannot search for the longest match.

use super::hir::Writer;
use super::lazy_dfa::LazyDfa;
use super::{Engine, Search};
use crate::base::limits::with_stack_for;
use crate::base::Stop;
use crate::pattern::program::Program;
use crate::text::{Alphabet, Span};
use crate::tree::{Look, Tree};
use once_cell::sync::OnceCell;
use regex_automata::meta::{Cache, Config, Regex};
use regex_automata::util::primitives::NonMaxUsize;
use regex_automata::{hybrid, Anchored, Input, MatchKind};
use regex_syntax::hir::Hir;
use std::sync::{Mutex, MutexGuard, PoisonError};

const LARGEST_NFA: usize = 200 << 20;
/// Bytes of text times the size of the pattern: at worst, about half a second's work.
const LONGEST_UNWATCHED: usize = 50_000_000;
/// Large patterns are lists of words, which come nowhere near that worst case.
const SHORT_TEXT: usize = 4096;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    First,
    /// The end of the longest match from a known start.
    Longest,
}

/// What the automata can do for a tree, known without building them.
#[derive(Clone, Copy)]
pub(crate) struct Fitness {
    /// They have every test of a place that the pattern uses.
    pub has_all_looks: bool,
    /// They leave a repeat of empty text differently from Perl.
    pub has_empty_loop: bool,
    /// They disagree with Perl about anchors beside a final newline.
    pub minds_final_newline: bool,
}

impl Fitness {
    /// With `restarts`, later searches see a text whose start is not `^`, as in TRE.
    pub fn of(tree: &Tree, restarts: bool) -> Option<Self> {
        let root = &tree.root;
        if root.needs_pcre() || root.check_size().is_err() {
            return None;
        }
        let writer = Writer::new(tree);
        let is_missing = |look| writer.look(look).is_none() || restarts && look == Look::Start;
        Some(Self {
            has_all_looks: !root.has_look(is_missing),
            has_empty_loop: root
                .has_repeat(|repeat| repeat.can_loop() && repeat.body.is_nullable()),
            minds_final_newline: root
                .has_look(|look| matches!(look, Look::EndOrFinalNewline | Look::LineStart)),
        })
    }
}

/// Boxed, because it is large and moves for every slice of subjects.
type Memory = Box<Caches>;

struct Caches {
    cache: Cache,
    lazy_cache: Option<hybrid::regex::Cache>,
}

pub(crate) struct Automaton {
    regex: Regex,
    /// Longer text than this goes to the lazy DFA.
    longest_text: usize,
    /// Having stopped at an empty match inside a character, a search would go on from a later
    /// start, and lose a match that was under way.
    may_stop_early: bool,
    lazy_dfa: OnceCell<Option<LazyDfa>>,
    spare_memory: Mutex<Vec<Memory>>,
}

fn build_from_hir<T: Send>(
    program: &Program,
    build: impl FnOnce(&Hir) -> Option<T> + Send,
) -> Option<T> {
    let tree = program.fitness().and(program.tree())?;
    let root = program.factored(tree);
    with_stack_for(tree.nesting, || build(&Writer::new(tree).write(root))).ok()?
}

impl Automaton {
    pub fn new(program: &Program, purpose: Purpose) -> Option<Self> {
        let root = &program.tree()?.root;
        let (is_longest, size) = (purpose == Purpose::Longest, root.size());
        let config = Config::new()
            .match_kind(if is_longest { MatchKind::All } else { MatchKind::LeftmostFirst })
            .auto_prefilter(!is_longest)
            .utf8_empty(program.alphabet.is_utf8())
            .nfa_size_limit(Some(LARGEST_NFA))
            .hybrid_cache_capacity(size.saturating_mul(256).clamp(2 << 20, 32 << 20));
        let build = |hir: &Hir| Regex::builder().configure(config).build_from_hir(hir).ok();
        Some(Self {
            regex: build_from_hir(program, build)?,
            longest_text: SHORT_TEXT.max(LONGEST_UNWATCHED / size),
            may_stop_early: !(program.alphabet.is_utf8() && root.is_nullable()),
            lazy_dfa: OnceCell::new(),
            spare_memory: Mutex::default(),
        })
    }

    fn spare_memory(&self) -> MutexGuard<'_, Vec<Memory>> {
        self.spare_memory.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn heap_bytes(&self) -> usize {
        let bytes_of = |memory: &Memory| {
            let lazy = memory.lazy_cache.as_ref().map_or(0, |cache| cache.memory_usage());
            memory.cache.memory_usage() + lazy
        };
        let caches: usize = self.spare_memory().iter().map(bytes_of).sum();
        let lazy_dfa = self.lazy_dfa.get().into_iter().flatten().map(LazyDfa::heap_bytes);
        self.regex.memory_usage() + caches + lazy_dfa.sum::<usize>()
    }
}

/// An automaton with the working memory of one thread. It can give up on very long text.
pub(crate) struct Runner<'a> {
    program: &'a Program,
    automaton: &'a Automaton,
    /// Absent only while it is being given back.
    memory: Option<Memory>,
    slots: Vec<Option<NonMaxUsize>>,
}

impl Drop for Runner<'_> {
    fn drop(&mut self) {
        self.automaton.spare_memory().extend(self.memory.take());
    }
}

#[inline(always)]
fn input<'t>(search: &Search<'t>) -> Input<'t> {
    Input::new(search.text).span(search.from..search.text.len())
}

impl<'a> Runner<'a> {
    pub fn new(program: &'a Program, purpose: Purpose) -> Option<Self> {
        let automaton = program.automaton(purpose)?;
        let new = || Box::new(Caches { cache: automaton.regex.create_cache(), lazy_cache: None });
        let memory = automaton.spare_memory().pop().unwrap_or_else(new);
        Some(Self { program, automaton, memory: Some(memory), slots: Vec::new() })
    }

    /// For [`Purpose::Longest`]: the end of the longest match that starts at `search.from`.
    pub fn longest_end(&mut self, search: &Search) -> Result<Option<usize>, Stop> {
        self.end(&input(search).anchored(Anchored::Yes))
    }

    #[inline(always)]
    fn end(&mut self, input: &Input) -> Result<Option<usize>, Stop> {
        Ok(match &mut self.memory {
            Some(memory) if input.get_span().len() <= self.automaton.longest_text => {
                let found = self.automaton.regex.search_half_with(&mut memory.cache, input);
                found.map(|found| found.offset())
            }
            _ => self.find_in_long_text(input)?.map(|span| span.end),
        })
    }

    #[inline(never)]
    fn find_in_long_text(&mut self, input: &Input) -> Result<Option<Span>, Stop> {
        let config = self.automaton.regex.get_config();
        let build = || build_from_hir(self.program, |hir| LazyDfa::new(hir, config));
        let dfa = self.automaton.lazy_dfa.get_or_init(build).as_ref();
        let (dfa, memory) = dfa.zip(self.memory.as_mut()).ok_or(Stop::Backtracking)?;
        if !dfa.has_few_states {
            return dfa.find(&mut memory.lazy_cache, input);
        }
        let found = self.automaton.regex.search_with(&mut memory.cache, input);
        Ok(found.map(|found| Span::new(found.start(), found.end())))
    }
}

impl Engine for Runner<'_> {
    fn find(&mut self, search: &Search) -> Result<Option<Span>, Stop> {
        let input = input(search);
        match &mut self.memory {
            Some(memory) if input.get_span().len() <= self.automaton.longest_text => {
                let found = self.automaton.regex.search_with(&mut memory.cache, &input);
                Ok(found.map(|found| Span::new(found.start(), found.end())))
            }
            _ => self.find_in_long_text(&input),
        }
    }

    fn capture(
        &mut self,
        search: &Search,
        groups: &mut [Option<Span>],
    ) -> Result<Option<Span>, Stop> {
        let (regex, mut input) = (&self.automaton.regex, input(search));
        if input.get_span().len() > self.automaton.longest_text {
            let Some(span) = self.find_in_long_text(&input)? else { return Ok(None) };
            input = input.span(span.start..span.end).anchored(Anchored::Yes);
        }
        let is_short = input.get_span().len() <= self.automaton.longest_text;
        let memory = self.memory.as_mut().filter(|_| is_short).ok_or(Stop::Backtracking)?;
        self.slots.clear();
        self.slots.resize(2 * groups.len(), None);
        if regex.search_slots_with(&mut memory.cache, &input, &mut self.slots).is_none() {
            return Ok(None);
        }
        for (group, pair) in groups.iter_mut().zip(self.slots.chunks_exact(2)) {
            *group = pair[0].zip(pair[1]).map(|(start, end)| Span::new(start.get(), end.get()));
        }
        Ok(groups[0])
    }

    fn is_match(&mut self, search: &Search) -> Result<bool, Stop> {
        Ok(self.end(&input(search).earliest(self.automaton.may_stop_early))?.is_some())
    }
}

/// The pattern in the syntax of the `regex` crate, if a set of them could run it exactly and fast.
pub(crate) fn set_source(program: &Program) -> Option<String> {
    let is_fit = program.options().engine.is_none_or(|kind| kind == crate::base::Kind::Automaton)
        && program.can_use(crate::base::Kind::Automaton, crate::base::Need::Detect);
    let tree =
        program.tree().filter(|tree| is_fit && tree.nesting < crate::base::limits::SHALLOW / 4)?;
    // In bytes, an empty match could be found inside a character.
    (tree.alphabet == Alphabet::Ascii || !tree.root.is_nullable())
        .then(|| Writer::new(tree).write(program.factored(tree)).to_string())
}
