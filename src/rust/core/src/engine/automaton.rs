//! The finite automata of `regex-automata`. The `regex` crate above it takes no ready-made tree,
//! and cannot search for the longest match.

use super::hir::{words_of, Words, Writer, FINAL_NEWLINE};
use super::{Engine, Search};
use crate::dialect::tree::{Look, Node, Tree};
use crate::limits::with_stack_for;
use crate::text::{Alphabet, Span};
use crate::Stop;
use regex_automata::meta::{Cache, Config, Regex};
use regex_automata::util::primitives::NonMaxUsize;
use regex_automata::{Anchored, Input, MatchKind};
use std::sync::{Mutex, MutexGuard, PoisonError};

const LARGEST_NFA: usize = 200 << 20;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    First,
    /// The end of the longest match from a known start.
    Longest,
    /// The first match in a text whose final newline has been marked.
    FinalNewline,
}

/// What the automata can do for a tree, known without building them.
#[derive(Clone, Copy)]
pub(crate) struct Fitness {
    /// They have every test of a place that the pattern uses.
    pub has_all_looks: bool,
    /// No Unicode word edge forces them off the DFA.
    pub is_fast: bool,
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
        let writer = writer(tree, Purpose::First);
        let is_missing = |look| writer.look(look).is_none() || restarts && look == Look::Start;
        Some(Self {
            has_all_looks: !root.has_look(is_missing),
            is_fast: writer.words != Some(Words::Unicode),
            has_empty_loop: root
                .has_repeat(|repeat| repeat.can_loop() && repeat.body.is_nullable()),
            minds_final_newline: root
                .has_look(|look| matches!(look, Look::EndOrFinalNewline | Look::LineStart)),
        })
    }
}

fn writer(tree: &Tree, purpose: Purpose) -> Writer {
    let marks_final_newline = purpose == Purpose::FinalNewline;
    Writer { alphabet: tree.alphabet, words: words_of(tree), marks_final_newline }
}

/// Boxed, because it is large and moves for every slice of subjects.
type Memory = Box<Cache>;

pub(crate) struct Automaton {
    regex: Regex,
    spare_caches: Mutex<Vec<Memory>>,
}

impl Automaton {
    /// `root` is the tree's own, or one that matches alike.
    pub fn new(tree: &Tree, root: &Node, purpose: Purpose) -> Option<Self> {
        let is_longest = purpose == Purpose::Longest;
        let config = Config::new()
            .match_kind(if is_longest { MatchKind::All } else { MatchKind::LeftmostFirst })
            .auto_prefilter(!is_longest)
            .utf8_empty(tree.alphabet.is_utf8())
            .line_terminator(if purpose == Purpose::FinalNewline { FINAL_NEWLINE } else { b'\n' })
            .nfa_size_limit(Some(LARGEST_NFA))
            .hybrid_cache_capacity((root.size() * 256).clamp(2 << 20, 32 << 20));
        let build = || {
            let hir = writer(tree, purpose).write(root);
            Regex::builder().configure(config).build_from_hir(&hir).ok()
        };
        let regex = with_stack_for(tree.nesting, build).ok()??;
        Some(Self { regex, spare_caches: Mutex::default() })
    }

    fn spare_caches(&self) -> MutexGuard<'_, Vec<Memory>> {
        self.spare_caches.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn runner(&self) -> Runner<'_> {
        let cache = self.spare_caches().pop().unwrap_or_else(|| self.regex.create_cache().into());
        Runner { automaton: self, cache: Some(cache), slots: Vec::new() }
    }

    pub fn heap_bytes(&self) -> usize {
        let caches: usize = self.spare_caches().iter().map(|cache| cache.memory_usage()).sum();
        self.regex.memory_usage() + caches
    }
}

/// An automaton with the working memory of one thread.
pub(crate) struct Runner<'a> {
    automaton: &'a Automaton,
    /// Absent only while it is being given back.
    cache: Option<Memory>,
    slots: Vec<Option<NonMaxUsize>>,
}

impl Drop for Runner<'_> {
    fn drop(&mut self) {
        self.automaton.spare_caches().extend(self.cache.take());
    }
}

#[inline]
fn input<'t>(search: &Search<'t>) -> Input<'t> {
    Input::new(search.text).span(search.from..search.text.len())
}

impl Runner<'_> {
    /// For [`Purpose::Longest`]: the end of the longest match that starts at `search.from`.
    pub fn longest_end(&mut self, search: &Search) -> Option<usize> {
        let input = input(search).anchored(Anchored::Yes);
        Some(self.automaton.regex.search_half_with(self.cache.as_mut()?, &input)?.offset())
    }
}

impl Engine for Runner<'_> {
    fn find(&mut self, search: &Search) -> Result<Option<Span>, Stop> {
        let regex = &self.automaton.regex;
        let found = self.cache.as_mut().and_then(|cache| regex.search_with(cache, &input(search)));
        Ok(found.map(|found| Span::new(found.start(), found.end())))
    }

    fn capture(
        &mut self,
        search: &Search,
        groups: &mut [Option<Span>],
    ) -> Result<Option<Span>, Stop> {
        let (regex, slots) = (&self.automaton.regex, &mut self.slots);
        slots.clear();
        slots.resize(2 * groups.len(), None);
        let cache = self.cache.as_mut();
        if cache.and_then(|cache| regex.search_slots_with(cache, &input(search), slots)).is_none() {
            return Ok(None);
        }
        for (group, pair) in groups.iter_mut().zip(slots.chunks_exact(2)) {
            *group = pair[0].zip(pair[1]).map(|(start, end)| Span::new(start.get(), end.get()));
        }
        Ok(groups[0])
    }

    fn is_match(&mut self, search: &Search) -> Result<bool, Stop> {
        let (regex, input) = (&self.automaton.regex, input(search).earliest(true));
        Ok(self.cache.as_mut().and_then(|cache| regex.search_half_with(cache, &input)).is_some())
    }
}

/// The pattern in the syntax of the `regex` crate, if a set of them could run it exactly and fast.
pub(crate) fn set_source(program: &crate::program::Program) -> Option<String> {
    let is_fit = program.options().engine.is_none_or(|kind| kind == super::Kind::Automaton)
        && program.can_use(super::Kind::Automaton, crate::Need::Detect);
    let tree = program.tree().filter(|tree| is_fit && tree.nesting < crate::limits::SHALLOW / 4)?;
    // In bytes, an empty match could be found inside a character.
    (tree.alphabet == Alphabet::Ascii || !tree.root.is_nullable())
        .then(|| writer(tree, Purpose::First).write(program.factored(tree)).to_string())
}
