//! Decides whether a pattern can be run here at all.

use super::program::{Program, Source};
use super::syntax_error;
use crate::base::limits::SHALLOW;
use crate::base::{HandOver, Kind, Stop};
use crate::engine::pcre::unicode_members;
use crate::engine::simulation::Steps;
use crate::text::Alphabet;
use crate::tre;
use crate::tree::lower::{icu, perl};
use crate::tree::{verbs, with_stack_for_syntax, Node, Repeat, Tree};
use oxgrep_syntax::Dialect as Syntax;
use std::borrow::Cow;

impl Program {
    pub(super) fn check(&self) -> Result<(), Stop> {
        let Source { text, options, .. } = &*self.source;
        match options.rules().syntax {
            None => Ok(()),
            Some(Syntax::Perl) => self.check_perl(),
            Some(Syntax::Tre | Syntax::Icu) => self.require_tree().map(drop),
            Some(Syntax::Verbs) => {
                let tree = self.require_tree().map(drop);
                let is_checked = options.literal || self.alphabet != Alphabet::Ascii;
                match tree {
                    Err(Stop::Limit(_)) => tree,
                    _ if is_checked || syntax_error(text).is_none() => tree,
                    _ => Err(HandOver::Malformed.into()),
                }
            }
        }
    }

    /// Whether it is a verb's pattern that tests the edges of words.
    #[inline]
    pub(super) fn minds_marks(&self) -> bool {
        self.options().rules().words_include_marks
            && self.tree().is_some_and(|tree| !tree.word.ranges().is_empty())
    }

    /// The simulation is far slower than PCRE2, so it gets a verb's look-around only if that does
    /// not fit PCRE2. It recurses for each level.
    pub(super) fn simulates_look_around(&self) -> bool {
        let options = self.options();
        let is_fit = |tree: &Tree| {
            tree.nesting <= SHALLOW && tree.root.needs_pcre() && Steps::can_follow(&tree.root)
        };
        let is_asked_for = |tree: &Tree| {
            options.engine == Some(Kind::LastResort) && !tree.root.has_repeat(Repeat::loops_empty)
        };
        let tree =
            self.tree().filter(|tree| options.rules().has_variable_look_behind && is_fit(tree));
        tree.is_some_and(|tree| is_asked_for(tree) || self.code(false).is_err())
    }

    fn require_tree(&self) -> Result<&Tree, Stop> {
        let tree = self.tree.get_or_try_init(|| self.parse().map(Some))?;
        Ok(tree.as_ref().ok_or(HandOver::Malformed)?)
    }

    fn check_perl(&self) -> Result<(), Stop> {
        let Source { text, options, .. } = &*self.source;
        let holds = |mark: &[u8]| text.windows(mark.len()).any(|window| window == mark);
        match self.code(false) {
            Ok(code) if code.is_utf() && self.alphabet == Alphabet::Bytes => {
                Err(HandOver::InvalidText.into())
            }
            Ok(_) if self.alphabet.is_utf8() && holds(b"\\C") => {
                Err(HandOver::SplitCharacter.into())
            }
            Ok(_) if self.has_control_verb && holds(b"(*LIMIT_") => Err(HandOver::PcreLimit.into()),
            Ok(_) if options.foreign_pcre && !self.tree().is_some_and(is_portable) => {
                Err(HandOver::PcreVersion.into())
            }
            Ok(_) => Ok(()),
            Err(error) if error.is_too_large() => {
                self.require_tree()?.root.check_size()?;
                self.support().map(drop).ok_or(HandOver::PcreLimit.into())
            }
            Err(error) => match error.is_too_deep().then(|| self.parse()) {
                Some(Err(limit @ Stop::Limit(_))) => Err(limit),
                _ => Err(HandOver::Malformed.into()),
            },
        }
    }

    /// Whether base R gives PCRE2 tables of the locale's that make a difference here.
    pub(super) fn needs_locale_tables(&self) -> bool {
        let Source { text, options, locale, .. } = &*self.source;
        let is_ascii = || self.alphabet == Alphabet::Ascii && text.is_ascii();
        !(options.unicode || locale.has_plain_bytes || locale.has_plain_ascii && is_ascii())
    }

    pub(super) fn parse(&self) -> Result<Tree, Stop> {
        let Source { text: bytes, options, locale, .. } = &*self.source;
        let text: Cow<str> = match options.unicode || bytes.is_ascii() {
            true => std::str::from_utf8(bytes).map_err(|_| HandOver::InvalidText)?.into(),
            false => bytes.iter().map(|&byte| char::from(byte)).collect(),
        };
        let parse = || match options.rules().syntax {
            Some(Syntax::Tre) => tre::lower(&text, options, self.alphabet, locale),
            Some(Syntax::Icu) => icu::lower(&text, options, self.alphabet, &locale.icu),
            Some(Syntax::Verbs) => verbs::lower(&text, options, self.alphabet),
            Some(Syntax::Perl) if !self.needs_locale_tables() => {
                perl::lower(&text, options, self.alphabet, unicode_members)
            }
            Some(Syntax::Perl) | None => Err(HandOver::Locale.into()),
        };
        with_stack_for_syntax(bytes, parse)?
    }
}

/// Whether every release of PCRE2 reads the pattern alike.
fn is_portable(tree: &Tree) -> bool {
    !tree.root.any(&|node| match node {
        Node::PcreGroup(opener, body) if opener.starts_with("(?<") => {
            let branches = match &**body {
                Node::Choice(branches) => branches.as_slice(),
                single => std::slice::from_ref(single),
            };
            branches.iter().any(|branch| branch.fixed_length().is_none())
        }
        // Calls and control verbs have changed in their details.
        Node::PcreAtom(text) => text.starts_with("\\g<") || text.starts_with("(*"),
        _ => false,
    })
}
