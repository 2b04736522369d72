//! Loops for the simplest patterns. Their matches are never empty, and do not depend on where the
//! last one ended, so many can be found in one go.

mod class_run;
mod literal;
mod required;
mod whole_word;
mod word_list;

pub(crate) use required::Required;

use super::{Engine, Search};
use crate::base::Stop;
use crate::text::Span;
use crate::tree::{Node, Tree};
use class_run::ClassRun;
use literal::Literal;
use whole_word::WholeWord;
use word_list::WordList;

/// One call of [`Direct::find_many`] ends when it has found this many matches.
const ENOUGH: usize = 256;
/// As many bytes as a mask has bits.
const WINDOW: usize = 64;

pub(crate) enum Direct {
    Literal(Literal),
    ClassRun(ClassRun),
    WholeWord(WholeWord),
    WordList(WordList),
    /// No text of this alphabet can match, as when an accented pattern meets ASCII strings.
    Never,
}

impl Direct {
    pub fn literal(text: &[u8]) -> Self {
        Self::Literal(Literal::new(text))
    }

    pub fn from_tree(tree: &Tree) -> Option<Self> {
        let literal = literal::spell(&tree.root, tree.alphabet).map(|text| Self::literal(&text));
        literal
            .or_else(|| ClassRun::from_tree(tree).map(Self::ClassRun))
            .or_else(|| WholeWord::from_tree(tree).map(Self::WholeWord))
            .or_else(|| WordList::from_tree(tree).map(Self::WordList))
            .or_else(|| {
                (never_matches(&tree.root) && !tree.root.needs_pcre()).then_some(Self::Never)
            })
    }

    pub fn heap_bytes(&self) -> usize {
        size_of::<Self>()
            + match self {
                Self::Literal(literal) => literal.heap_bytes(),
                Self::ClassRun(class) => class.heap_bytes(),
                Self::WholeWord(word) => word.heap_bytes(),
                Self::WordList(words) => words.heap_bytes(),
                Self::Never => 0,
            }
    }

    /// Puts the matches from `from` on in `found`. If there may be more, says where to go on.
    pub fn find_many(&self, text: &[u8], from: usize, found: &mut Vec<Span>) -> Option<usize> {
        found.clear();
        match self {
            Self::Literal(literal) => literal.find_many(text, from, found),
            Self::ClassRun(class) => class.find_many(text, from, found),
            Self::WholeWord(word) => one_by_one(from, found, |from| word.find(text, from)),
            Self::WordList(words) => one_by_one(from, found, |from| words.find(text, from)),
            Self::Never => {}
        }
        found.last().filter(|_| found.len() >= ENOUGH).map(|last| last.end)
    }
}

fn never_matches(node: &Node) -> bool {
    match node {
        Node::Set(set) => set.ranges().is_empty(),
        Node::Choice(branches) => branches.iter().all(never_matches),
        Node::Repeat(repeat) if repeat.min == 0 => false,
        _ => node.children().iter().any(never_matches),
    }
}

#[inline(always)]
fn one_by_one(mut from: usize, found: &mut Vec<Span>, find: impl Fn(usize) -> Option<Span>) {
    while let Some(span) = (found.len() < ENOUGH).then(|| find(from)).flatten() {
        found.push(span);
        from = span.end;
    }
}

impl Engine for &Direct {
    fn find(&mut self, &Search { text, from, .. }: &Search) -> Result<Option<Span>, Stop> {
        Ok(match self {
            Direct::Literal(literal) => literal.find(text, from),
            Direct::ClassRun(class) => class.find(text, from),
            Direct::WholeWord(word) => word.find(text, from),
            Direct::WordList(words) => words.find(text, from),
            Direct::Never => None,
        })
    }
}
