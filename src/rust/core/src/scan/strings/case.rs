//! Lower and upper case.

use super::rewrite;
use crate::base::memory::Fallible;
use crate::base::{Failure, HandOver, Stop};
use crate::scan::{Job, Records, Slice};
use crate::text::learnt::{Fact, Table};
use crate::text::locale::Case;
use crate::text::{Alphabet, Subject};

/// What a character becomes, which can be several: "ß" is "SS" in upper case.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Spelling {
    bytes: [u8; 7],
    length: u8,
}

impl Spelling {
    pub(super) fn of(text: &str) -> Option<Self> {
        let mut bytes = [0; 7];
        bytes.get_mut(..text.len())?.copy_from_slice(text.as_bytes());
        Some(Self { bytes, length: text.len() as u8 }).filter(|_| !text.is_empty())
    }

    pub(super) fn is(&self, character: char) -> bool {
        self.bytes[..self.length.into()] == *character.encode_utf8(&mut [0; 4]).as_bytes()
    }

    /// A copy of a fixed size needs no call to `memcpy`.
    #[inline(always)]
    pub(super) fn write(&self, out: &mut Vec<u8>) -> Result<(), Stop> {
        let end = out.len() + usize::from(self.length);
        out.try_extend(&self.bytes)?;
        out.truncate(end);
        Ok(())
    }
}

impl Fact for Spelling {
    /// ICU has a sigma of its own for the end of a word.
    const PROBES: &'static [&'static str] = &["#", "a#"];

    fn read(_: char, answers: &[String]) -> Option<Self> {
        Self::of(&answers[0]).filter(|_| answers[1].get(1..) == Some(&answers[0]))
    }
}

pub struct ChangeCase<'a> {
    case: Case,
    table: &'a Table<Spelling>,
}

impl<'a> ChangeCase<'a> {
    /// For a function that treats ASCII as English does.
    pub fn english(case: Case, table: &'a Table<Spelling>) -> Self {
        Self { case, table }
    }

    /// Refuses the Turkic locales, where "I" is not the capital of "i".
    #[inline]
    pub fn of_locale(case: Case, table: &'a Table<Spelling>) -> Result<Self, Stop> {
        let [from, to] = if case == Case::Lower { ['I', 'i'] } else { ['i', 'I'] };
        match table.get(from)?.is(to) {
            true => Ok(Self { case, table }),
            false => Err(HandOver::Locale.into()),
        }
    }

    #[inline(always)]
    fn write(&self, subject: &Subject, out: &mut Vec<u8>) -> Result<(), Stop> {
        let first = if self.case == Case::Lower { b'A' } else { b'a' };
        let convert = |&byte: &u8| byte ^ u8::from(byte.wrapping_sub(first) < 26) << 5;
        let (bytes, alphabet, mut at) = (subject.bytes(), subject.alphabet(), 0);
        loop {
            let rest = &bytes[at..];
            let ascii = match alphabet {
                Alphabet::Ascii => rest.len(),
                _ => rest.iter().take_while(|byte| byte.is_ascii()).count(),
            };
            out.make_room(ascii)?;
            out.extend(rest[..ascii].iter().map(convert));
            let Some((character, next)) = alphabet.char_at(bytes, at + ascii) else {
                return Ok(());
            };
            self.table.get(character)?.write(out)?;
            at = next;
        }
    }
}

impl Job for ChangeCase<'_> {
    fn run(&self, slice: &Slice, records: &mut Records) -> Result<(), Failure> {
        slice.visit(records, |_, text, records| {
            rewrite(text, records, |out| self.write(&text.subject, out))
        })
    }
}
