//! Sentence case as ICU has it: title case, with a sentence in place of a word. Only the plain ends
//! of a sentence are followed here; a string with any other is handed over.

use super::rewrite;
use super::title::Forms;
use crate::base::{Failure, HandOver, Stop};
use crate::scan::{Job, Records, Slice};
use crate::text::learnt::{Fact, Table};
use crate::text::Subject;

pub struct InSentence {
    forms: Forms,
    can_end: bool,
}

impl Fact for InSentence {
    const PROBES: &'static [&'static str] = &["#", "a#", "#a", "a#a", "a# A"];

    fn read(character: char, answers: &[String]) -> Option<Self> {
        Some(Self { forms: Forms::read(character, answers)?, can_end: answers[4].ends_with('A') })
    }
}

/// What lies just before a character.
#[derive(Clone, Copy, PartialEq, Eq)]
enum After {
    Letter,
    OtherText,
    /// A full stop that follows a letter, as in "U.S".
    Abbreviation,
    /// A full stop and spaces.
    FullStop,
    /// `!` or `?`, and any spaces.
    Exclamation,
    /// Something that may end a sentence, by rules that are left to ICU.
    Doubt,
}

pub struct SentenceCase<'a>(pub &'a Table<InSentence>);

impl SentenceCase<'_> {
    fn write(&self, subject: &Subject, out: &mut Vec<u8>) -> Result<(), Stop> {
        use After::*;
        let (mut after, mut has_lead) = (OtherText, false);
        for character in subject.characters() {
            let InSentence { forms, can_end } = self.0.get(character)?;
            let is_letter = forms.has_case && character < '\u{590}';
            let is_letter = is_letter && (character.is_lowercase() || character.is_uppercase());
            let starts_sentence = match after {
                _ if !forms.has_case => character == '\n',
                Letter | OtherText => false,
                Abbreviation if is_letter => false,
                FullStop if is_letter => character.is_uppercase(),
                Exclamation if is_letter => true,
                _ => return Err(HandOver::CharacterRule.into()),
            };
            after = match (after, character) {
                _ if is_letter => Letter,
                // A digit leads its sentence, wherever that began.
                (_, '\n' | '0'..='9') => OtherText,
                (Letter, '.') => Abbreviation,
                (Letter | OtherText, '!' | '?') => Exclamation,
                (Abbreviation | FullStop, ' ') => FullStop,
                (Exclamation, ' ') => Exclamation,
                (Letter | OtherText, _) if !can_end => OtherText,
                _ => Doubt,
            };
            has_lead &= !starts_sentence;
            forms.write(&mut has_lead, out)?;
        }
        Ok(())
    }
}

impl Job for SentenceCase<'_> {
    fn run(&self, slice: &Slice, records: &mut Records) -> Result<(), Failure> {
        slice.visit(records, |_, text, records| {
            rewrite(text, records, |out| self.write(&text.subject, out))
        })
    }
}
