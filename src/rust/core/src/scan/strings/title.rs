//! Title case as ICU has it: in each word, the first letter, digit or symbol takes its title form,
//! and all that follows is lower case. Words are those of Unicode's annex 29.

use super::{rewrite, Spelling};
use crate::base::{Failure, Stop};
use crate::scan::{Job, Records, Slice};
use crate::text::learnt::{Fact, Table};
use crate::text::Subject;

/// A character's forms within a word or a sentence.
pub(super) struct Forms {
    first: Spelling,
    later: Spelling,
    /// Whether it can be the character that takes the title form.
    pub can_lead: bool,
    pub has_case: bool,
}

impl Forms {
    /// From the answers for `#`, `a#` and `#a`, and one in which it stands between two `a`s.
    pub fn read(character: char, answers: &[String]) -> Option<Self> {
        let [alone, last, leading, between, ..] = answers else { return None };
        let (first, later) = (Spelling::of(alone)?, Spelling::of(last.get(1..)?)?);
        let has_case = !first.is(character) || !later.is(character);
        let forms = Self { first, later, can_lead: leading.ends_with('a'), has_case };
        (between.starts_with(last.as_str()) && (forms.can_lead || !has_case)).then_some(forms)
    }

    /// `has_lead` says whether the word or sentence has had its first character.
    #[inline(always)]
    pub fn write(&self, has_lead: &mut bool, out: &mut Vec<u8>) -> Result<(), Stop> {
        let form = if *has_lead { &self.later } else { &self.first };
        *has_lead |= self.can_lead;
        form.write(out)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Letter,
    /// A digit or `_`: part of a word, but no side of an apostrophe.
    Joiner,
    /// Part of a word only between two letters, as an apostrophe is.
    Middle,
    /// An accent, which goes with the character before it.
    Accent,
    Other,
}

pub struct InWord {
    forms: Forms,
    role: Role,
}

impl Fact for InWord {
    const PROBES: &'static [&'static str] =
        &["#", "a#", "#a", "a#a", "a##a", "a#.a", "1#.a", "a.#a", "#_a"];

    fn read(character: char, answers: &[String]) -> Option<Self> {
        let forms = Forms::read(character, answers)?;
        let is_one_word: [bool; 6] = std::array::from_fn(|at| answers[3 + at].ends_with('a'));
        // Later scripts have rules of their own, or dictionaries.
        let is_simple = character < '\u{590}';
        let role = match (is_one_word, forms.can_lead) {
            ([true, true, true, true, true, _], _) if is_simple || forms.has_case => Role::Letter,
            _ if forms.has_case => return None,
            ([true, true, false, false, true, true], true) if is_simple => Role::Joiner,
            ([true, true, false, false, false, false], false) => Role::Joiner,
            ([true, false, false, false, false, false], false) => Role::Middle,
            ([true, true, true, false, true, false], false) if is_simple => Role::Accent,
            ([false, false, false, false, false, false], _) => Role::Other,
            _ => return None,
        };
        Some(Self { forms, role })
    }
}

pub struct TitleCase<'a>(pub &'a Table<InWord>);

impl TitleCase<'_> {
    fn write(&self, subject: &Subject, out: &mut Vec<u8>) -> Result<(), Stop> {
        let (mut before, mut has_lead) = (Role::Other, false);
        for character in subject.characters() {
            let InWord { forms, role } = self.0.get(character)?;
            let is_same_word;
            (is_same_word, before) = match (before, *role) {
                (_, Role::Accent) => (true, before),
                (Role::Letter, Role::Middle)
                | (Role::Middle, Role::Letter)
                | (Role::Letter | Role::Joiner, Role::Letter | Role::Joiner) => (true, *role),
                (_, Role::Middle) => (false, Role::Other),
                _ => (false, *role),
            };
            has_lead &= is_same_word;
            forms.write(&mut has_lead, out)?;
        }
        Ok(())
    }
}

impl Job for TitleCase<'_> {
    fn run(&self, slice: &Slice, records: &mut Records) -> Result<(), Failure> {
        slice.visit(records, |_, text, records| {
            rewrite(text, records, |out| self.write(&text.subject, out))
        })
    }
}
