//! The characters of a subject, one by one.

use super::locale::Locale;
use super::{Alphabet, Subject};
use crate::base::{HandOver, Stop};

impl Subject<'_> {
    #[inline(always)]
    pub fn characters(&self) -> impl Iterator<Item = char> + '_ {
        let (bytes, alphabet, mut at) = (self.bytes(), self.alphabet(), 0);
        std::iter::from_fn(move || {
            let character;
            (character, at) = alphabet.char_at(bytes, at)?;
            Some(character)
        })
    }

    /// Refuses a subject in which TRE would count one character as two.
    #[inline(always)]
    pub fn require_whole(&self, locale: &Locale) -> Result<(), Stop> {
        match self.alphabet() {
            Alphabet::Unicode => locale.require_whole_characters(self.bytes()),
            _ => Ok(()),
        }
    }
}

/// What a literal matches in the default dialect when case is ignored: one character or two.
pub fn both_cases(character: char, locale: &Locale) -> Result<[char; 2], Stop> {
    let Some(cases) = locale.cases_of(character)? else { return Ok([character; 2]) };
    let mut members = super::charset::ranges_of(&cases).flat_map(|(first, last)| first..=last);
    match [members.next(), members.next(), members.next()] {
        [Some(one), other, None] => Ok([one, other.unwrap_or(one)]),
        _ => Err(HandOver::Locale.into()),
    }
}
