//! A direct loop for a word that is all of one class, such as `\b\w{1,3}\b` or `\b[A-Z]+\b`.

use super::class_run::ClassRun;
use crate::base::bytes::count_chars;
use crate::text::charset::{self, CharSet};
use crate::text::{Alphabet, Span};
use crate::tree::{Look, Node, Side, Tree};

pub(crate) struct WholeWord {
    /// The runs that are long enough, each to its end.
    runs: ClassRun,
    most: usize,
    /// The word characters outside the class. A run beside one is no whole word.
    others: CharSet,
    alphabet: Alphabet,
}

impl WholeWord {
    pub(super) fn from_tree(tree: &Tree) -> Option<Self> {
        let [Node::Look(Look::NotAfterWord), Node::Repeat(repeat), Node::Look(Look::NotBeforeWord)] =
            tree.root.row()
        else {
            return None;
        };
        let members = repeat.body.is_one_char().then(|| repeat.body.outermost(Side::First))?;
        let mut others = tree.word.clone();
        others.difference(&members);
        (repeat.min > 0 && charset::is_subset(&members, &tree.word)).then(|| Self {
            runs: ClassRun::new(members, repeat.min, None, tree.alphabet),
            most: repeat.max.map_or(usize::MAX, |max| max as usize),
            others,
            alphabet: tree.alphabet,
        })
    }

    #[inline]
    pub(super) fn find(&self, text: &[u8], mut from: usize) -> Option<Span> {
        loop {
            let run = self.runs.find(text, from)?;
            if self.is_short_enough(run.of(text)) && self.stands_alone(text, run) {
                return Some(run);
            }
            from = run.end;
        }
    }

    fn is_short_enough(&self, run: &[u8]) -> bool {
        run.len() <= self.most || self.alphabet.is_utf8() && count_chars(run) <= self.most
    }

    fn stands_alone(&self, text: &[u8], run: Span) -> bool {
        let is_other = |neighbour: Option<(char, usize)>| {
            neighbour.is_some_and(|(character, _)| charset::contains(&self.others, character))
        };
        self.others.ranges().is_empty()
            || !is_other(self.alphabet.char_before(text, run.start))
                && !is_other(self.alphabet.char_at(text, run.end))
    }

    pub(super) fn heap_bytes(&self) -> usize {
        self.runs.heap_bytes() + size_of_val(self.others.ranges())
    }
}
