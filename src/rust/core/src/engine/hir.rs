//! Writes a tree in the form that `regex-automata` compiles.

use crate::dialect::tree::{self, CharSet, Look, Node, Tree};
use crate::text::Alphabet;
use regex_syntax::hir::{self, Class, ClassBytes, ClassBytesRange, Hir};

/// Which word characters the automata can test for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Words {
    Ascii,
    Unicode,
}

fn words_of(tree: &Tree) -> Option<Words> {
    if tree.word.ranges().is_empty() || tree.word == tree::ascii_word() {
        Some(Words::Ascii)
    } else {
        let unicode = tree::within(crate::dialect::perl::unicode_word(), tree.alphabet);
        (tree.alphabet.is_utf8() && tree.word == unicode).then_some(Words::Unicode)
    }
}

pub(super) struct Writer {
    alphabet: Alphabet,
    pub words: Option<Words>,
}

impl Writer {
    pub fn new(tree: &Tree) -> Self {
        Self { alphabet: tree.alphabet, words: words_of(tree) }
    }

    /// A test that the automata lack is left out, so the result may match more than `node` does.
    pub fn write(&self, node: &Node) -> Hir {
        let all = |nodes: &[Node]| nodes.iter().map(|node| self.write(node)).collect::<Vec<_>>();
        match node {
            Node::Char(character) => {
                let mut bytes = Vec::new();
                self.alphabet.encode(*character, &mut bytes);
                Hir::literal(bytes)
            }
            Node::Set(set) => self.class(set),
            Node::Look(look) => self.look(*look).unwrap_or_else(Hir::empty),
            Node::Group(number, body) => Hir::capture(hir::Capture {
                index: *number as u32,
                name: None,
                sub: Box::new(self.write(body)),
            }),
            Node::Concat(items) => Hir::concat(all(items)),
            Node::Choice(branches) => {
                let mut written = all(branches);
                // A branch that is no sequence keeps `Hir` from lifting out a common prefix,
                // which changes the order of the matches if the prefix varies in length.
                if branches.iter().all(|branch| branch.fixed_length().is_none()) {
                    written.push(Hir::fail());
                }
                Hir::alternation(written)
            }
            Node::Repeat(repeat) => Hir::repetition(hir::Repetition {
                min: repeat.min,
                max: repeat.max,
                greedy: !repeat.lazy,
                sub: Box::new(self.write(&repeat.body)),
            }),
            Node::Empty | Node::PcreAtom(_) | Node::PcreGroup(..) => Hir::empty(),
        }
    }

    fn class(&self, set: &CharSet) -> Hir {
        if self.alphabet.is_utf8() {
            return Hir::class(Class::Unicode(set.clone()));
        }
        let range = |(first, last): (char, char)| ClassBytesRange::new(first as u8, last as u8);
        Hir::class(Class::Bytes(ClassBytes::new(tree::ranges_of(set).map(range))))
    }

    pub fn look(&self, look: Look) -> Option<Hir> {
        use hir::Look::*;
        let word = |ascii, unicode| {
            self.words.map(|words| if words == Words::Ascii { ascii } else { unicode })
        };
        Some(Hir::look(match look {
            Look::Start => Start,
            Look::End | Look::EndOrFinalNewline => End,
            Look::LineStart => StartLF,
            Look::LineEnd => EndLF,
            Look::Edge => word(WordAscii, WordUnicode)?,
            Look::NotEdge => word(WordAsciiNegate, WordUnicodeNegate)?,
            Look::WordStart => word(WordStartAscii, WordStartUnicode)?,
            Look::WordEnd => word(WordEndAscii, WordEndUnicode)?,
            Look::NotAfterWord => word(WordStartHalfAscii, WordStartHalfUnicode)?,
            Look::NotBeforeWord => word(WordEndHalfAscii, WordEndHalfUnicode)?,
            Look::EdgeOrEnds => {
                let ways = [Start, End, word(WordAscii, WordUnicode)?];
                return Some(Hir::alternation(ways.map(Hir::look).into()));
            }
            Look::NotEdgeOrEnds | Look::NotAfter(_) | Look::NotBefore(_) => return None,
        }))
    }
}
