//! A lazy DFA on its own, for very long text. When its states are too many it gives up, where the
//! full `Regex` would go on for minutes with a simulation that nothing can interrupt.

use crate::base::Stop;
use crate::text::Span;
use once_cell::sync::OnceCell;
use regex_automata::dfa::dense;
use regex_automata::hybrid::dfa::DFA;
use regex_automata::hybrid::regex::{Cache, Regex};
use regex_automata::meta::Config;
use regex_automata::nfa::thompson::{self, WhichCaptures};
use regex_automata::util::prefilter::Prefilter;
use regex_automata::{Input, MatchKind};
use regex_syntax::hir::Hir;

/// Making a state costs about as much as reading this many bytes.
const FEWEST_BYTES_PER_STATE: usize = 100;
/// Half of the smallest cache that a lazy DFA is given.
const FEW_STATES_BYTES: usize = 1 << 20;
const VERY_LONG_TEXT: usize = 16 << 20;

pub(super) struct LazyDfa {
    regex: Regex,
    has_few_states: OnceCell<bool>,
}

fn has_few_states(dfa: &DFA) -> bool {
    let config = dense::Config::new()
        .match_kind(dfa.get_config().get_match_kind())
        .accelerate(false)
        .dfa_size_limit(Some(FEW_STATES_BYTES))
        .determinize_size_limit(Some(FEW_STATES_BYTES));
    dense::Builder::new().configure(config).build_from_nfa(dfa.get_nfa()).is_ok()
}

impl LazyDfa {
    pub fn new(hir: &Hir, config: &Config) -> Option<Self> {
        let build = |is_reverse: bool| {
            let nfa = thompson::Config::new()
                .reverse(is_reverse)
                .utf8(config.get_utf8_empty())
                .which_captures(WhichCaptures::None)
                .nfa_size_limit(config.get_nfa_size_limit());
            let nfa = thompson::Compiler::new().configure(nfa).build_from_hir(hir).ok()?;
            let kind = if is_reverse { MatchKind::All } else { config.get_match_kind() };
            let prefilter = (kind != MatchKind::All).then(|| Prefilter::from_hir_prefix(kind, hir));
            let dfa = DFA::config()
                .match_kind(kind)
                .prefilter(prefilter.flatten().filter(Prefilter::is_fast))
                .cache_capacity(config.get_hybrid_cache_capacity())
                .minimum_cache_clear_count(Some(2))
                .minimum_bytes_per_state(Some(FEWEST_BYTES_PER_STATE));
            DFA::builder().configure(dfa).build_from_nfa(nfa).ok()
        };
        let (forward, reverse) = (build(false)?, build(true)?);
        let has_few_states = OnceCell::new();
        Some(Self { regex: Regex::builder().build_from_dfas(forward, reverse), has_few_states })
    }

    /// Whether all the states fit the cache, so that the full `Regex` is safe too. That has more
    /// short cuts, but only a very long text pays for finding out.
    pub fn may_leave(&self, input: &Input) -> bool {
        let dfas = [self.regex.forward(), self.regex.reverse()];
        input.haystack().len() >= VERY_LONG_TEXT
            && *self.has_few_states.get_or_init(|| dfas.into_iter().all(has_few_states))
    }

    pub fn heap_bytes(&self) -> usize {
        self.regex.forward().get_nfa().memory_usage()
            + self.regex.reverse().get_nfa().memory_usage()
    }

    pub fn find(&self, cache: &mut Option<Cache>, input: &Input) -> Result<Option<Span>, Stop> {
        let cache = cache.get_or_insert_with(|| self.regex.create_cache());
        let found = self.regex.try_search(cache, input).map_err(|_| Stop::Backtracking)?;
        Ok(found.map(|found| Span::new(found.start(), found.end())))
    }
}
