//! The dialects, and the one table of what sets them apart.

use oxgrep_syntax::Dialect as Syntax;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Dialect {
    /// Base R's default, which it gives to the TRE library.
    #[default]
    Posix,
    /// Base R's `perl = TRUE`.
    Perl,
    /// Base R's `fixed = TRUE`.
    Fixed,
    /// That of the `ox_` verbs.
    Verbs,
    /// stringr's.
    Icu,
}

/// What the code outside a dialect's lowering may know of it.
#[derive(Clone, Copy, Debug)]
pub struct Rules {
    /// How a pattern is read, and so which lowering it gets. None for plain text.
    pub syntax: Option<Syntax>,
    /// PCRE2 compiles the pattern as it is written, and a tree only serves to go faster.
    pub pcre_reads_source: bool,
    /// It has `\G` and control verbs such as `(*SKIP)`.
    pub has_search_controls: bool,
    /// A look-behind may vary in length, up to a bound.
    pub has_variable_look_behind: bool,
    /// Of the matches at one place TRE's rules pick one, which need not be Perl's.
    pub ranks_as_tre: bool,
    /// Classes are learnt from R, and hold only for the parts of Unicode that text has come from.
    pub learns_classes: bool,
    /// Classes and case are learnt from stringi, and a tree says which subjects it is right for.
    pub has_cautions: bool,
    /// The edge of a word never lies before a combining mark.
    pub words_include_marks: bool,
    /// An empty match counts directly after another match, and at the end of the subject.
    pub finds_every_empty_match: bool,
    /// After an empty match the search moves on by one byte, even into a character.
    pub steps_by_byte: bool,
    /// A search for all matches finds none in an empty subject.
    pub skips_empty_subject: bool,
    /// Positions count R's wide characters, which on some platforms have 16 bits.
    pub counts_wide_chars: bool,
    /// `\U`, `\L` and `\E` in a replacement change the case of groups.
    pub case_changes: Option<CaseTables>,
}

/// Where a replacement's changes of case come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CaseTables {
    /// One character for one.
    Locale,
    /// In full, so that "ß" becomes "SS".
    Unicode,
}

const FIXED: Rules = Rules {
    syntax: None,
    pcre_reads_source: false,
    has_search_controls: false,
    has_variable_look_behind: false,
    ranks_as_tre: false,
    learns_classes: false,
    has_cautions: false,
    words_include_marks: false,
    finds_every_empty_match: false,
    steps_by_byte: false,
    skips_empty_subject: false,
    counts_wide_chars: true,
    case_changes: None,
};

const POSIX: Rules = Rules {
    syntax: Some(Syntax::Tre),
    ranks_as_tre: true,
    learns_classes: true,
    skips_empty_subject: true,
    ..FIXED
};

const PERL: Rules = Rules {
    syntax: Some(Syntax::Perl),
    pcre_reads_source: true,
    has_search_controls: true,
    steps_by_byte: true,
    case_changes: Some(CaseTables::Locale),
    ..FIXED
};

const VERBS: Rules = Rules {
    syntax: Some(Syntax::Verbs),
    has_search_controls: true,
    has_variable_look_behind: true,
    words_include_marks: true,
    finds_every_empty_match: true,
    counts_wide_chars: false,
    case_changes: Some(CaseTables::Unicode),
    ..FIXED
};

const ICU: Rules = Rules {
    syntax: Some(Syntax::Icu),
    has_variable_look_behind: true,
    has_cautions: true,
    finds_every_empty_match: true,
    counts_wide_chars: false,
    ..FIXED
};

impl Dialect {
    #[inline(always)]
    pub const fn rules(self) -> &'static Rules {
        match self {
            Self::Posix => &POSIX,
            Self::Perl => &PERL,
            Self::Fixed => &FIXED,
            Self::Verbs => &VERBS,
            Self::Icu => &ICU,
        }
    }
}

impl Rules {
    /// Whether nothing in a pattern or a replacement has a special meaning.
    #[inline]
    pub fn is_plain_text(&self) -> bool {
        self.syntax.is_none()
    }
}
