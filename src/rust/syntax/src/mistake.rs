//! What can be wrong with a pattern. The R code has the words for each problem.

use crate::Span;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mistake {
    pub problem: Problem,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Problem {
    UnclosedGroup,
    UnopenedGroup,
    UnknownGroup,
    UnclosedComment,
    BadName,
    DuplicateName,
    BadCondition,
    UnknownDirective,
    VariableLookBehind,
    /// `\K` in a look-around.
    MisplacedKeep,
    BadReference,
    MissingGroup,
    /// The text from here on was not read.
    TooDeep,

    UnclosedSet,
    RangeOrder,
    /// A hyphen beside a class, or directly after a range.
    BadRange,
    UnknownClass,
    ClassOutsideSet,
    CollatingElement,
    EscapeInSet,

    TrailingBackslash,
    UnknownEscape,
    UnknownProperty,
    BadControl,
    BadCode,
    /// `\u` or `\U` in the verbs' dialect, without the digits of a character.
    BadUnicodeEscape,
    /// So many digits in `\x{...}` that they overrun TRE's buffer.
    LongCode,
    /// `\x` with no digits, which is NUL or an error, depending on the engine.
    MissingCode,

    NothingToRepeat,
    DoubleRepeat,
    BadCount,
    CountOrder,
    CountTooLarge,
    /// `{,2}`, where it does not mean `{0,2}`.
    MissingMinimum,
    SpaceInCount,

    /// Perl's syntax in TRE's dialect. The tree has Perl's reading.
    NeedsPerl,
}

impl Problem {
    /// Whether it makes the pattern invalid. The others only make it mean something unexpected.
    pub fn is_error(self) -> bool {
        !matches!(self, Self::MissingCode | Self::MissingMinimum | Self::SpaceInCount)
    }
}
