//! Writes a tree in the form that `regex-automata` compiles.

use crate::text::charset::{self, CharSet};
use crate::text::Alphabet;
use crate::tree::look_around::LookAround;
use crate::tree::{Look, Node, Tree};
use regex_syntax::hir::{self, Class, ClassBytes, ClassBytesRange, Hir};

/// The last bytes of the texts on which the automata misplace an anchor of this tree.
pub(crate) fn misread_endings(root: &Node) -> &'static [u8] {
    if root.has_look(|look| matches!(look, Look::EndOrFinalBreak | Look::LineStartCrlf)) {
        b"\n\r"
    } else if root.has_look(|look| matches!(look, Look::EndOrFinalNewline | Look::LineStart)) {
        b"\n"
    } else {
        b""
    }
}

pub(crate) struct Writer {
    alphabet: Alphabet,
    /// A DFA can test for no other word characters.
    has_ascii_words: bool,
    /// It matches wherever the pattern does, and perhaps elsewhere.
    is_loose: bool,
}

impl Writer {
    pub fn new(tree: &Tree, is_loose: bool) -> Self {
        Self {
            alphabet: tree.alphabet,
            has_ascii_words: tree.word == charset::ascii_word(),
            is_loose,
        }
    }

    /// What the automata lack is left out or widened, which is right only for a loose writer.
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
            Node::Group(_, body) if self.is_loose => self.write(body),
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
            Node::Empty => Hir::empty(),
            Node::PcreGroup(opener, body) if matches!(&**opener, "(?>" | "(?|") => self.write(body),
            Node::PcreGroup(..) if LookAround::of(node).is_some() => Hir::empty(),
            Node::PcreAtom(text) if matches!(&**text, r"\K" | r"\G") => Hir::empty(),
            Node::PcreAtom(_) | Node::PcreGroup(..) => Hir::repetition(hir::Repetition {
                min: 0,
                max: None,
                greedy: false,
                sub: Box::new(Hir::dot(if self.alphabet.is_utf8() {
                    hir::Dot::AnyChar
                } else {
                    hir::Dot::AnyByte
                })),
            }),
        }
    }

    fn class(&self, set: &CharSet) -> Hir {
        if self.alphabet.is_utf8() {
            return Hir::class(Class::Unicode(set.clone()));
        }
        let range = |(first, last): (char, char)| ClassBytesRange::new(first as u8, last as u8);
        Hir::class(Class::Bytes(ClassBytes::new(charset::ranges_of(set).map(range))))
    }

    pub fn look(&self, look: Look) -> Option<Hir> {
        use hir::Look::*;
        if look.tests_words() && !self.has_ascii_words {
            return None;
        }
        let any_of =
            |ways: &[_]| Some(Hir::alternation(ways.iter().copied().map(Hir::look).collect()));
        Some(Hir::look(match look {
            Look::Start => Start,
            Look::EndOrFinalNewline if self.is_loose => EndLF,
            Look::EndOrFinalBreak if self.is_loose => EndCRLF,
            Look::End | Look::EndOrFinalNewline | Look::EndOrFinalBreak => End,
            Look::LineStartCrlf => StartCRLF,
            Look::LineEndCrlf => EndCRLF,
            Look::LineStart => StartLF,
            Look::LineEnd => EndLF,
            Look::Edge => WordAscii,
            Look::NotEdge => WordAsciiNegate,
            Look::WordStart => WordStartAscii,
            Look::WordEnd => WordEndAscii,
            Look::NotAfterWord => WordStartHalfAscii,
            Look::NotBeforeWord => WordEndHalfAscii,
            Look::EdgeOrEnds => return any_of(&[Start, End, WordAscii]),
            Look::NotEdgeOrEnds | Look::NotAfter(_) | Look::NotBefore(_) => return None,
            Look::NotBeforeAccent => return None,
            Look::WordSides(_) | Look::GraphemeEdge | Look::NotGraphemeEdge => return None,
        }))
    }
}
