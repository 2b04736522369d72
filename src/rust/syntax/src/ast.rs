//! The tree.

use crate::{Dialect, Mistake};

/// In bytes of the pattern.
pub type Span = std::ops::Range<usize>;

#[derive(Debug)]
pub struct Ast<'a> {
    pub text: &'a str,
    pub dialect: Dialect,
    /// A group of the kind [`GroupKind::Root`].
    pub root: Node<'a>,
    /// Text with no meaning: comments, free spacing and a lone `\E`.
    pub comments: Vec<Span>,
    /// In the order in which they came to light.
    pub mistakes: Vec<Mistake>,
    /// The highest number of a capturing group.
    pub groups: usize,
    /// The deepest level of groups and, in TRE's dialect, of repeats.
    pub nesting: usize,
}

#[derive(Debug)]
pub struct Node<'a> {
    pub kind: Kind<'a>,
    pub span: Span,
    /// Those in force where it ends, or for a group where it starts.
    pub flags: Flags,
    /// It stands between `\Q` and `\E`.
    pub is_quoted: bool,
    pub children: Vec<Node<'a>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind<'a> {
    /// Characters that stand for themselves.
    Text(&'a str),
    /// An escaped character, or a member of a set. NUL if the escape names no character.
    Char(char),
    Range(char, char),
    Dot,
    /// `^`, `$`, or the sign after the backslash in `\A \z \Z \G \b \B \< \>`.
    Anchor(char),
    /// The letter of `\d \h \s \v \w`, of their opposites, or of `\N`.
    Shorthand(char),
    /// `[:name:]`.
    Class {
        name: &'a str,
        negated: bool,
    },
    /// `\p{name}`.
    Property {
        name: &'a str,
        negated: bool,
    },
    /// Square brackets. The children are the members, which may be sets.
    Set {
        negated: bool,
    },
    /// The sign of `&&` or `--` among the members of a set. For the verbs they apply from left to
    /// right. ICU ranks them, and has single signs that act as operators too.
    SetOperator(char),
    /// The children are branches.
    Group(Group<'a>),
    /// One alternative. The children match in turn.
    Branch,
    /// It has one child, or none if nothing before it can be repeated.
    Repeat(Repeat),
    /// A back-reference or a call, to a number, a signed number or a name.
    Reference {
        target: &'a str,
        is_call: bool,
    },
    /// The letters of `(?i-s)`.
    Flags(&'a str),
    /// The letter of `\C \K \R \X`.
    Special(char),
    /// What stands between `(*` and `)`.
    Directive(&'a str),
    /// PCRE2's `(?C1)`.
    Callout,
    /// TRE's `{~1}`.
    Approximate,
    /// Text that could not be read. A mistake says why.
    Invalid,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Group<'a> {
    pub kind: GroupKind<'a>,
    pub is_closed: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GroupKind<'a> {
    Root,
    /// The name may be empty.
    Capture {
        number: usize,
        name: &'a str,
    },
    /// With the letters of `(?i-s:`.
    Plain(&'a str),
    /// With what it tests; empty if that is the look-around that comes first in it.
    Condition(&'a str),
    Ahead,
    NotAhead,
    Behind,
    NotBehind,
    NonAtomicAhead,
    NonAtomicBehind,
    Atomic,
    BranchReset,
    /// One more of PCRE2's, such as `(*script_run:`.
    Other,
    Unknown,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Repeat {
    pub min: u32,
    pub max: Option<u32>,
    pub lazy: bool,
    pub possessive: bool,
    pub quantifier_start: usize,
}

/// A set of inline flags, known by their letters. `X` stands for `xx`, and `A` for the
/// verbs' `(*ignore_accents:`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Flags(u16);

impl Flags {
    const LETTERS: &'static [u8] = b"ixXmsnrJUA";

    #[inline]
    fn bit(letter: char) -> u16 {
        Self::LETTERS.iter().position(|&known| char::from(known) == letter).map_or(0, |at| 1 << at)
    }

    #[inline]
    pub fn has(self, letter: char) -> bool {
        self.0 & Self::bit(letter) != 0
    }

    pub fn with(self, letter: char, on: bool) -> Self {
        Self(if on { self.0 | Self::bit(letter) } else { self.0 & !Self::bit(letter) })
    }

    /// The flags after `(?letters)`.
    pub fn changed_by(mut self, letters: &str) -> Self {
        let mut on = true;
        for (at, letter) in letters.char_indices() {
            match letter {
                '-' => on = false,
                '^' => self.0 &= Self::bit('U') | Self::bit('J') | Self::bit('A'),
                'x' => self = self.with('x', on).with('X', on && letters[..at].ends_with('x')),
                _ => self = self.with(letter, on),
            }
        }
        self
    }

    pub fn letters(self) -> impl Iterator<Item = char> {
        Self::LETTERS.iter().map(|&letter| char::from(letter)).filter(move |&flag| self.has(flag))
    }
}
