//! The syntaxes, and the one table of what sets them apart.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Dialect {
    /// Base R's default.
    #[default]
    Tre,
    Perl,
    /// Perl's, as the `ox_` verbs read it with any release of PCRE2.
    Verbs,
    /// stringr's. A few rare forms that ICU accepts count as mistakes here.
    Icu,
}

/// How a dialect departs from Perl's syntax.
#[derive(Clone, Copy, Default)]
pub(crate) struct Grammar {
    /// Perl's additions to POSIX are mistakes.
    pub is_tre: bool,
    /// Escapes, sets, braces and the openers of groups follow ICU.
    pub is_icu: bool,
    /// A set may have `&&` and `--`, where Perl's reading would be pointless.
    pub has_set_operators: bool,
    pub has_unicode_escapes: bool,
    /// `{,2}` means `{0,2}`.
    pub has_open_counts: bool,
    /// A look-behind may vary in length, up to a bound.
    pub has_variable_look_behind: bool,
}

impl Dialect {
    pub(crate) fn grammar(self) -> Grammar {
        let perl = Grammar::default();
        let extended =
            Grammar { has_unicode_escapes: true, has_variable_look_behind: true, ..perl };
        match self {
            Self::Tre => Grammar { is_tre: true, ..perl },
            Self::Perl => perl,
            Self::Verbs => Grammar { has_set_operators: true, has_open_counts: true, ..extended },
            Self::Icu => Grammar { is_icu: true, ..extended },
        }
    }
}
