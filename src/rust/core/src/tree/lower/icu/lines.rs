//! ICU's dot and anchors. It ends a line at LF, VT, FF, CR, U+0085, U+2028, U+2029 and CRLF.

use super::sets::RARE;
use crate::base::{HandOver, Stop};
use crate::text::charset::{self, CharSet};
use crate::text::Alphabet;
use crate::tree::lower::perl_sets::VERTICAL_SPACE;
use crate::tree::lower::verb_items::return_or;
use crate::tree::{Cautions, Look, Node, Repeat};
use oxgrep_syntax::{self as syntax, Flags, Kind};

pub(super) struct Lines {
    alphabet: Alphabet,
    /// The place in the pattern of a `^` that comes before all else, in every alternative.
    first_caret: Option<usize>,
    pub cautions: Cautions,
}

impl Lines {
    pub fn new(alphabet: Alphabet) -> Self {
        Self { alphabet, first_caret: None, cautions: Cautions::default() }
    }

    pub fn note_start(&mut self, root: &syntax::Node) {
        let [branch] = &root.children[..] else { return };
        let mut items = branch.children.iter().filter(|item| !matches!(item.kind, Kind::Flags(_)));
        let caret = items.next().filter(|first| first.kind == Kind::Anchor('^'));
        // ICU would rather search for a literal start than for the start of a line.
        self.first_caret = caret.filter(|_| !has_line_feed(root)).map(|caret| caret.span.start);
    }

    fn is_exact(&self) -> bool {
        self.alphabet == Alphabet::Marked
    }

    pub fn dot(&mut self, flags: Flags) -> Node {
        let mut set = charset::everything(self.alphabet);
        self.cautions.crlf |= flags.has('s');
        match flags.has('s') {
            true if self.is_exact() => return return_or(set),
            true => {}
            false => set.difference(&line_ends()),
        }
        Node::Set(set)
    }

    /// A repeat of a dot. A long run of exact dots is quicker as one class.
    pub fn dots(&self, repeat: Repeat) -> Node {
        let Repeat { min, max, lazy, .. } = repeat;
        if repeat.body.is_one_char() || max.is_some() || min > 1 {
            return Node::Repeat(Box::new(repeat));
        }
        let run = repeated(Node::Set(charset::everything(self.alphabet)), 1, None, lazy);
        repeated(Node::Concat(vec![run, outside_crlf()]), min, Some(1), lazy)
    }

    pub fn anchor(&mut self, item: &syntax::Node) -> Result<Node, Stop> {
        let (end, line_end) = (Node::Look(Look::End), Node::Set(line_ends()));
        let (simple, exact) = match (item.kind, item.flags.has('m')) {
            (Kind::Anchor('A'), _) | (Kind::Anchor('^'), false) => {
                return Ok(Node::Look(Look::Start))
            }
            (Kind::Anchor('z'), _) => return Ok(end),
            (Kind::Anchor('Z'), _) | (Kind::Anchor('$'), false) => {
                self.cautions.final_line_end = true;
                let last = repeated(return_or(line_ends()), 0, Some(1), false);
                (Look::End, around("(?=", Node::Concat(vec![last, end])))
            }
            (Kind::Anchor('$'), true) => {
                self.cautions.other_line_ends = true;
                (Look::LineEnd, around("(?=", Node::Choice(vec![line_end, end])))
            }
            (Kind::Anchor('^'), true) => {
                self.cautions.other_line_ends = true;
                // Whether any other `^` holds inside CRLF depends on ICU's short cuts.
                if self.is_exact() && self.first_caret != Some(item.span.start) {
                    return Err(HandOver::IcuCharacter.into());
                }
                let inner = Node::Concat(vec![around("(?<=", line_end), around("(?!", end)]);
                (Look::LineStart, around("(?=", Node::Choice(vec![Node::Look(Look::Start), inner])))
            }
            _ => return Err(RARE),
        };
        Ok(match self.is_exact() {
            true => Node::Concat(vec![exact, outside_crlf()]),
            false => Node::Look(simple),
        })
    }
}

/// Whether the pattern names LF as a literal, or as all of a set.
fn has_line_feed(item: &syntax::Node) -> bool {
    match item.kind {
        Kind::Text(text) => text.contains('\n'),
        Kind::Char(character) => character == '\n',
        Kind::Set { negated: true } => false,
        _ => item.children.iter().any(has_line_feed),
    }
}

fn line_ends() -> CharSet {
    charset::set_of_ranges(VERTICAL_SPACE)
}

fn outside_crlf() -> Node {
    around("(?!", Node::Concat(vec![around("(?<=", Node::Char('\r')), Node::Char('\n')]))
}

fn around(opener: &str, body: Node) -> Node {
    Node::PcreGroup(opener.to_owned(), Box::new(body))
}

fn repeated(body: Node, min: u32, max: Option<u32>, lazy: bool) -> Node {
    Node::Repeat(Box::new(Repeat { body, min, max, lazy }))
}
