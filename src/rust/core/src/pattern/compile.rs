//! Decides whether a pattern can be run here at all.

use super::program::{Program, Source};
use super::validity::syntax_error;
use crate::base::limits::SHALLOW;
use crate::base::{HandOver, Kind, Stop};
use crate::engine::pcre::releases::{is_misoptimised, is_portable};
use crate::engine::pcre::{settled_members, unicode_members};
use crate::engine::simulation::Steps;
use crate::text::Alphabet;
use crate::tre;
use crate::tree::lower::{icu, perl};
use crate::tree::{verbs, with_stack_for_syntax, Repeat, Tree};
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
        tree.is_some_and(|tree| is_asked_for(tree) || self.code().is_err())
    }

    fn require_tree(&self) -> Result<&Tree, Stop> {
        let tree = self.tree.get_or_try_init(|| self.parse().map(Some))?;
        Ok(tree.as_ref().ok_or(HandOver::Malformed)?)
    }

    fn check_perl(&self) -> Result<(), Stop> {
        let Source { text, options, .. } = &*self.source;
        let holds = |mark: &[u8]| text.windows(mark.len()).any(|window| window == mark);
        let is_foreign = || options.foreign_pcre && !self.tree().is_some_and(is_portable);
        match self.code() {
            Ok(code) if code.is_utf() && self.alphabet == Alphabet::Bytes => {
                Err(HandOver::InvalidText.into())
            }
            Ok(_) if self.alphabet.is_utf8() && holds(b"\\C") => {
                Err(HandOver::SplitCharacter.into())
            }
            Ok(_) if self.has_control_verb && holds(b"(*LIMIT_") => Err(HandOver::PcreLimit.into()),
            Ok(_) if is_foreign() => Err(HandOver::PcreVersion.into()),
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
            Some(Syntax::Perl) if !self.source.needs_locale_tables(self.alphabet) => {
                let members = if options.foreign_pcre { settled_members } else { unicode_members };
                let tree = perl::lower(&text, options, self.alphabet, members)?;
                (!is_misoptimised(bytes, &tree)).then_some(tree).ok_or(HandOver::PcreVersion.into())
            }
            Some(Syntax::Perl) | None => Err(HandOver::Locale.into()),
        };
        with_stack_for_syntax(bytes, parse)?
    }
}
