//! A list of fixed texts. Aho-Corasick knows where a match starts without searching backwards.

use super::literal::spell;
use crate::text::Span;
use crate::tree::{Node, Tree};
use aho_corasick::{AhoCorasick, AhoCorasickKind, Input, MatchKind};
use once_cell::sync::OnceCell;

/// The automata search a shorter list with SIMD.
const FEWEST_WORDS: usize = 32;
/// Bytes of text up to which a full table of states is built.
const MOST_FOR_A_TABLE: usize = 64 << 10;

pub(crate) struct WordList {
    words: Vec<Vec<u8>>,
    automaton: OnceCell<AhoCorasick>,
}

impl WordList {
    pub(super) fn from_tree(tree: &Tree) -> Option<Self> {
        let Node::Choice(branches) = &tree.root else { return None };
        // A word with a character from beyond the alphabet is in no subject.
        let possible = branches.iter().filter(|branch| !branch.row().contains(&Node::never()));
        let words = possible.map(|branch| spell(branch, tree.alphabet));
        let words = (branches.len() >= FEWEST_WORDS).then(|| words.collect::<Option<_>>())??;
        Some(Self { words, automaton: OnceCell::new() })
    }

    fn text_bytes(&self) -> usize {
        self.words.iter().map(Vec::len).sum()
    }

    pub(super) fn heap_bytes(&self) -> usize {
        let automaton = self.automaton.get().map_or(0, AhoCorasick::memory_usage);
        self.text_bytes() + size_of_val(&*self.words) + automaton
    }

    #[cold]
    fn build(&self) -> AhoCorasick {
        let kind = (self.text_bytes() <= MOST_FOR_A_TABLE).then_some(AhoCorasickKind::DFA);
        let mut builder = AhoCorasick::builder();
        let built = builder.match_kind(MatchKind::LeftmostFirst).kind(kind).build(&self.words);
        built.expect("the limit on a pattern's size is far below that on states")
    }

    #[inline]
    pub(super) fn find(&self, text: &[u8], from: usize) -> Option<Span> {
        let automaton = self.automaton.get_or_init(|| self.build());
        let found = automaton.find(Input::new(text).range(from..))?;
        Some(Span::new(found.start(), found.end()))
    }
}
