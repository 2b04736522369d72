//! What a caller asks of a pattern.

use super::dialect::{Dialect, Rules};

/// Everything besides its text that decides what a pattern means.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Options {
    pub dialect: Dialect,
    /// The pattern and the subjects are UTF-8; otherwise each byte is a character.
    pub unicode: bool,
    pub ignore_case: bool,
    /// Base R's dialects have none of the flags from here to `marks_alternatives`.
    pub literal: bool,
    pub whole_word: bool,
    pub multiline: bool,
    pub dot_all: bool,
    pub ignore_accents: bool,
    /// Each alternative ends in an empty group, which tells which one matched.
    pub marks_alternatives: bool,
    /// R's PCRE2 is out of reach, and is not the bundled release. A `perl = TRUE` pattern is then
    /// run only if all releases agree on it.
    pub foreign_pcre: bool,
    /// An engine to use wherever it can run the pattern, so that tests can reach each one.
    pub engine: Option<Kind>,
}

impl Options {
    #[inline(always)]
    pub fn rules(&self) -> &'static Rules {
        self.dialect.rules()
    }

    /// A number that differs wherever the options do, for a quick hash.
    pub(crate) fn bits(&self) -> u64 {
        let flags = [
            self.unicode,
            self.ignore_case,
            self.literal,
            self.whole_word,
            self.multiline,
            self.dot_all,
            self.ignore_accents,
            self.marks_alternatives,
            self.foreign_pcre,
        ];
        let kinds = 8 * self.engine.map_or(0, |kind| 1 + kind as u64) + self.dialect as u64;
        flags.into_iter().fold(kinds, |bits, flag| 2 * bits + u64::from(flag))
    }
}

/// How much a job must know about a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Need {
    Detect,
    Span,
    Groups,
}

/// The ways to run a pattern. A pattern that one of them cannot run goes to PCRE2.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    /// PCRE2 without JIT: the quickest to start.
    Interpreter,
    Jit,
    Automaton,
    /// A direct loop, for a literal, a list of them, or a run of one class.
    Direct,
    /// A slow simulation, for when the others give up.
    LastResort,
    /// For the default dialect: an automaton that ranks matches as TRE does.
    Tagged,
}

impl Kind {
    pub const ALL: [Self; 6] = [
        Self::Interpreter,
        Self::Jit,
        Self::Automaton,
        Self::Direct,
        Self::LastResort,
        Self::Tagged,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Interpreter => "interpreter",
            Self::Jit => "jit",
            Self::Automaton => "automaton",
            Self::Direct => "direct",
            Self::LastResort => "last_resort",
            Self::Tagged => "tagged",
        }
    }
}
