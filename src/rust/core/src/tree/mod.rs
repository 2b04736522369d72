//! The tree that every dialect is lowered to, and the facts that follow from its shape.

mod accents;
pub mod approximate;
mod cautions;
pub(crate) mod factor;
pub mod hazards;
mod line_ends;
pub(crate) mod literals;
pub(crate) mod look_around;
pub(crate) mod lower;
pub mod one_pattern;
pub mod verbs;
pub(crate) mod word_boundaries;

pub use cautions::Cautions;
pub use lower::with_stack_for_syntax;

use crate::base::limits::{Limit, MAX_SIZE};
use crate::text::charset::{contains, CharSet};
use crate::text::Alphabet;
use regex_syntax::hir::ClassUnicodeRange;

/// A pattern, for subjects of one alphabet. Classes and case are already resolved into sets.
#[derive(Clone, Debug)]
pub struct Tree {
    pub root: Node,
    pub alphabet: Alphabet,
    /// The name of each capturing group; "" where it has none.
    pub names: Vec<String>,
    /// What the word edges count as word characters; empty if the pattern has no edges.
    pub word: CharSet,
    pub nesting: usize,
    pub cautions: Cautions,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Node {
    Empty,
    Char(char),
    Set(CharSet),
    Look(Look),
    /// A capturing group, numbered from 1.
    Group(usize, Box<Node>),
    Concat(Vec<Node>),
    Choice(Vec<Node>),
    Repeat(Box<Repeat>),
    /// An item that only PCRE2 can run, in its syntax: a back-reference, `\K`.
    PcreAtom(String),
    /// A group that only PCRE2 can run, with the text that opens it: `(?=`, `(?>`.
    PcreGroup(String, Box<Node>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Repeat {
    pub body: Node,
    pub min: u32,
    pub max: Option<u32>,
    pub lazy: bool,
}

/// A test of the place between two characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Look {
    Start,
    End,
    /// Perl's `$`.
    EndOrFinalNewline,
    LineStart,
    LineEnd,
    /// The verbs' `$`: at the end, or before a final CR, LF or CRLF. Never inside CRLF.
    EndOrFinalBreak,
    /// At the start, or after a CR, LF or CRLF that is not final.
    LineStartCrlf,
    /// At the end, or before a CR, LF or CRLF. Never inside CRLF.
    LineEndCrlf,
    Edge,
    NotEdge,
    /// TRE's `\b`, which also holds at both ends of the text.
    EdgeOrEnds,
    NotEdgeOrEnds,
    WordStart,
    WordEnd,
    NotAfterWord,
    NotBeforeWord,
    NotAfter(char),
    NotBefore(char),
    /// For UTF-8: no combining accent comes next.
    NotBeforeAccent,
    /// For [`Alphabet::Marked`]. Bit `2 * before + after` tells whether it holds with a word on
    /// each of those sides.
    WordSides(u8),
    /// For UTF-8.
    GraphemeEdge,
    NotGraphemeEdge,
}

impl Look {
    /// The test that gives a mark the class of the character before it.
    pub(crate) fn past_marks(self) -> Self {
        Self::WordSides(match self {
            Self::Edge => 0b0110,
            Self::NotEdge => 0b1001,
            Self::WordStart => 0b0010,
            Self::WordEnd => 0b0100,
            Self::NotAfterWord => 0b0011,
            Self::NotBeforeWord => 0b0101,
            other => return other,
        })
    }

    pub fn tests_words(self) -> bool {
        use Look::*;
        matches!(
            self,
            Edge | NotEdge
                | EdgeOrEnds
                | NotEdgeOrEnds
                | WordStart
                | WordEnd
                | NotAfterWord
                | NotBeforeWord
        )
    }
}

impl Repeat {
    pub fn is_variable(&self) -> bool {
        self.max != Some(self.min)
    }

    pub fn can_loop(&self) -> bool {
        self.max.is_none_or(|max| max > 1)
    }

    pub fn loops_empty(&self) -> bool {
        self.can_loop() && self.body.is_nullable()
    }

    /// Whether it takes more than `?`, `*` or `+` to write.
    pub fn is_counted(&self) -> bool {
        self.min > 1 || self.max.is_some_and(|max| max > 1)
    }
}

impl Node {
    pub fn concat(mut items: Vec<Node>) -> Self {
        match items.len() {
            0 | 1 => items.pop().unwrap_or(Self::Empty),
            _ => Self::Concat(items),
        }
    }

    pub fn choice(mut branches: Vec<Node>) -> Self {
        match branches.len() {
            0 | 1 => branches.pop().unwrap_or_else(Self::never),
            _ => Self::Choice(branches),
        }
    }

    pub fn never() -> Self {
        Self::Set(CharSet::empty())
    }

    pub fn children(&self) -> &[Node] {
        match self {
            Self::Group(_, body) | Self::PcreGroup(_, body) => std::slice::from_ref(body),
            Self::Repeat(repeat) => std::slice::from_ref(&repeat.body),
            Self::Concat(nodes) | Self::Choice(nodes) => nodes,
            _ => &[],
        }
    }

    /// The items of a sequence; any other node is a sequence of one.
    pub fn row(&self) -> &[Node] {
        match self {
            Self::Concat(items) => items,
            single => std::slice::from_ref(single),
        }
    }

    pub fn children_mut(&mut self) -> &mut [Node] {
        match self {
            Self::Group(_, body) | Self::PcreGroup(_, body) => std::slice::from_mut(body),
            Self::Repeat(repeat) => std::slice::from_mut(&mut repeat.body),
            Self::Concat(nodes) | Self::Choice(nodes) => nodes,
            _ => &mut [],
        }
    }

    /// Whether `test` holds for this node or one inside it.
    pub fn any(&self, test: &impl Fn(&Node) -> bool) -> bool {
        test(self) || self.children().iter().any(|child| child.any(test))
    }

    pub fn has_look(&self, test: impl Fn(Look) -> bool) -> bool {
        self.any(&|node| matches!(node, Self::Look(look) if test(*look)))
    }

    pub fn has_repeat(&self, test: impl Fn(&Repeat) -> bool) -> bool {
        self.any(&|node| matches!(node, Self::Repeat(repeat) if test(repeat)))
    }

    pub fn has_group(&self) -> bool {
        self.any(&|node| matches!(node, Self::Group(..)))
    }

    /// Whether it has a group that can never hold text.
    pub fn has_empty_group(&self) -> bool {
        self.any(&|node| matches!(node, Self::Group(..)) && !node.any(&Self::is_one_char))
    }

    pub fn needs_pcre(&self) -> bool {
        self.any(&|node| matches!(node, Self::PcreAtom(_) | Self::PcreGroup(..)))
    }

    pub fn is_one_char(&self) -> bool {
        matches!(self, Self::Char(_) | Self::Set(_))
    }

    /// Whether a node of one character matches this one.
    #[inline]
    pub fn accepts(&self, character: char) -> bool {
        match self {
            Self::Char(own) => *own == character,
            Self::Set(set) => contains(set, character),
            _ => false,
        }
    }

    /// Whether it might match empty text, if every test of a place held.
    pub fn is_nullable(&self) -> bool {
        match self {
            Self::Char(_) | Self::Set(_) => false,
            Self::Group(_, body) => body.is_nullable(),
            Self::Concat(items) => items.iter().all(Self::is_nullable),
            Self::Choice(branches) => branches.iter().any(Self::is_nullable),
            Self::Repeat(repeat) => repeat.min == 0 || repeat.body.is_nullable(),
            Self::Empty | Self::Look(_) | Self::PcreAtom(_) | Self::PcreGroup(..) => true,
        }
    }

    /// The number of characters in a match, if that is always the same.
    pub fn fixed_length(&self) -> Option<usize> {
        match self {
            Self::Empty | Self::Look(_) => Some(0),
            Self::Char(_) | Self::Set(_) => Some(1),
            Self::Group(_, body) => body.fixed_length(),
            Self::Concat(items) => items.iter().map(Self::fixed_length).sum(),
            Self::Choice(branches) => {
                let mut lengths = branches.iter().map(Self::fixed_length);
                let first = lengths.next()??;
                lengths.all(|length| length == Some(first)).then_some(first)
            }
            Self::Repeat(repeat) if !repeat.is_variable() => {
                repeat.body.fixed_length()?.checked_mul(repeat.min as usize)
            }
            _ => None,
        }
    }

    /// The characters that can be at one end of a match. Says nothing of PCRE2's own items.
    pub fn outermost(&self, side: Side) -> CharSet {
        let mut ranges = Vec::new();
        self.collect_outermost(side, &mut ranges);
        CharSet::new(ranges)
    }

    fn collect_outermost(&self, side: Side, ranges: &mut Vec<ClassUnicodeRange>) {
        match self {
            Self::Char(own) => ranges.push(ClassUnicodeRange::new(*own, *own)),
            Self::Set(set) => ranges.extend_from_slice(set.ranges()),
            Self::Concat(items) => {
                for index in 0..items.len() {
                    let item = &items[match side {
                        Side::First => index,
                        Side::Last => items.len() - 1 - index,
                    }];
                    item.collect_outermost(side, ranges);
                    if !item.is_nullable() {
                        break;
                    }
                }
            }
            _ => self.children().iter().for_each(|child| child.collect_outermost(side, ranges)),
        }
    }

    /// The number of leaves once every counted repeat is written out.
    pub fn size(&self) -> usize {
        let inside = self.children().iter().map(Self::size).fold(0, usize::saturating_add);
        match self {
            Self::Repeat(repeat) => {
                inside.saturating_mul(repeat.max.unwrap_or(repeat.min).max(1) as usize)
            }
            _ => inside.max(1),
        }
    }

    pub fn check_size(&self) -> Result<(), Limit> {
        match self.size() <= MAX_SIZE {
            true => Ok(()),
            false => Err(Limit::Size),
        }
    }

    pub fn heap_bytes(&self) -> usize {
        let own = match self {
            Self::Set(set) => size_of_val(set.ranges()),
            _ => 0,
        };
        let inside: usize = self.children().iter().map(Self::heap_bytes).sum();
        2 * size_of::<Self>() + own + inside
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    First,
    Last,
}

/// A name that is valid in PCRE2 whatever the alphabet, and the same for equal names.
pub(crate) fn group_label(name: &str) -> String {
    use std::hash::{DefaultHasher, Hash, Hasher};
    let mut hasher = DefaultHasher::new();
    name.hash(&mut hasher);
    format!("n{:x}", hasher.finish())
}
