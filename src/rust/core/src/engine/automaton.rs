//! The finite automata of `regex-automata`. The `regex` crate above it takes no ready-made tree.

use super::hir::{misread_endings, Writer};
use super::lazy_dfa::LazyDfa;
use super::{Engine, Search};
use crate::base::limits::with_stack_for;
use crate::base::{memory, Stop};
use crate::text::Span;
use crate::tree::{Look, Node, Repeat, Tree};
use once_cell::sync::OnceCell;
use regex_automata::meta::{Cache, Config, Regex};
use regex_automata::util::primitives::NonMaxUsize;
use regex_automata::{hybrid, Anchored, Input};
use regex_syntax::hir::Hir;
use std::sync::{Mutex, MutexGuard, PoisonError};

const LARGEST_NFA: usize = 200 << 20;
/// About what building takes, for each character or class.
const MEMORY_PER_LEAF: usize = 256;
/// Bytes of text times the size of the pattern: at worst, about half a second's work.
const LONGEST_UNINTERRUPTED: usize = 50_000_000;
/// Text up to this length counts as short for any pattern. Large patterns are lists of words,
/// which come nowhere near that worst case.
const SHORT_TEXT: usize = 4096;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    First,
    /// Whether a looser pattern matches, in which there is nothing that the automata lack.
    RuleOut,
}

/// What the automata can do for a tree, known without building them.
#[derive(Clone, Copy)]
pub(crate) struct Support {
    /// The automata have every anchor and word edge that the pattern uses.
    pub has_all_looks: bool,
    /// A repeat's body can match empty text. The automata end such a loop differently from Perl.
    pub has_empty_loop: bool,
}

impl Support {
    /// With `restarts`, later searches see a text whose start is not `^`, as in TRE.
    pub fn of(tree: &Tree, restarts: bool) -> Option<Self> {
        let root = &tree.root;
        if root.needs_pcre() || root.check_size().is_err() {
            return None;
        }
        let writer = Writer::new(tree, false);
        let is_missing = |look| writer.look(look).is_none() || restarts && look == Look::Start;
        Some(Self {
            has_all_looks: !root.has_look(is_missing),
            has_empty_loop: root.has_repeat(Repeat::loops_empty),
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
    is_loose: bool,
    /// The line breaks at the end of a text beside which the automaton misplaces an anchor.
    misread_endings: &'static [u8],
    lazy_dfa: OnceCell<Option<LazyDfa>>,
    spare_memory: Mutex<Vec<Memory>>,
}

fn build_from_hir<T: Send>(
    (tree, root): (&Tree, &Node),
    is_loose: bool,
    build: impl FnOnce(&Hir) -> Option<T> + Send,
) -> Option<T> {
    memory::require(root.size().saturating_mul(MEMORY_PER_LEAF)).ok()?;
    with_stack_for(tree.nesting, || build(&Writer::new(tree, is_loose).write(root))).ok()?
}

impl Automaton {
    /// `root` is the tree's own, or one that matches alike.
    pub fn new(tree: &Tree, root: &Node, purpose: Purpose) -> Option<Self> {
        let is_loose = purpose == Purpose::RuleOut;
        let size = root.size();
        let config = Config::new()
            .utf8_empty(tree.alphabet.is_utf8())
            .nfa_size_limit(Some(LARGEST_NFA))
            .hybrid_cache_capacity(size.saturating_mul(256).clamp(2 << 20, 32 << 20));
        let build = |hir: &Hir| Regex::builder().configure(config).build_from_hir(hir).ok();
        Some(Self {
            regex: build_from_hir((tree, root), is_loose, build)?,
            is_loose,
            misread_endings: if is_loose { b"" } else { misread_endings(root) },
            longest_text: SHORT_TEXT.max(LONGEST_UNINTERRUPTED / size),
            may_stop_early: !(tree.alphabet.is_utf8() && root.is_nullable()),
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

/// An automaton with the working memory of one thread. It gives up on text that does not suit it.
pub(crate) struct Runner<'a> {
    tree: (&'a Tree, &'a Node),
    automaton: &'a Automaton,
    /// An `Option` only so that `drop` can return it to the pool.
    memory: Option<Memory>,
    slots: Vec<Option<NonMaxUsize>>,
}

impl Drop for Runner<'_> {
    fn drop(&mut self) {
        self.automaton.spare_memory().extend(self.memory.take());
    }
}

impl<'a> Runner<'a> {
    pub fn new(automaton: &'a Automaton, tree: &'a Tree, root: &'a Node) -> Self {
        let new = || Box::new(Caches { cache: automaton.regex.create_cache(), lazy_cache: None });
        let memory = automaton.spare_memory().pop().unwrap_or_else(new);
        Self { tree: (tree, root), automaton, memory: Some(memory), slots: Vec::new() }
    }

    #[inline(always)]
    fn input<'t>(&self, search: &Search<'t>) -> Result<Input<'t>, Stop> {
        let endings = self.automaton.misread_endings;
        match search.text.last().is_some_and(|last| endings.iter().any(|ending| ending == last)) {
            true => Err(Stop::Backtracking),
            false => Ok(Input::new(search.text).span(search.from..search.text.len())),
        }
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
        let build =
            || build_from_hir(self.tree, self.automaton.is_loose, |hir| LazyDfa::new(hir, config));
        let dfa = self.automaton.lazy_dfa.get_or_init(build).as_ref();
        let (dfa, memory) = dfa.zip(self.memory.as_mut()).ok_or(Stop::Backtracking)?;
        if !dfa.may_leave(input) {
            return dfa.find(&mut memory.lazy_cache, input);
        }
        let found = self.automaton.regex.search_with(&mut memory.cache, input);
        Ok(found.map(|found| Span::new(found.start(), found.end())))
    }
}

impl Engine for Runner<'_> {
    fn find(&mut self, search: &Search) -> Result<Option<Span>, Stop> {
        let input = self.input(search)?;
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
        let (regex, mut input) = (&self.automaton.regex, self.input(search)?);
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
        Ok(self.end(&self.input(search)?.earliest(self.automaton.may_stop_early))?.is_some())
    }
}
