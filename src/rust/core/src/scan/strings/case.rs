//! Lower and upper case.

use super::rewrite;
use crate::base::bytes::word;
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
        let (bytes, alphabet, start) = (subject.bytes(), subject.alphabet(), out.len());
        out.make_room(bytes.len())?;
        out.extend(bytes.iter().map(convert));
        if alphabet == Alphabet::Ascii {
            return Ok(());
        }
        // Nearly every other character keeps its size, and so can be changed where it lies.
        let mut at = ascii_run(bytes);
        while let Some((character, next)) = alphabet.char_at(bytes, at) {
            let spelling = self.table.get(character)?;
            if usize::from(spelling.length) != next - at {
                out.truncate(start + at);
                return self.append(alphabet, &bytes[at..], convert, out);
            }
            out[start + at..start + next]
                .iter_mut()
                .zip(spelling.bytes)
                .for_each(|(to, from)| *to = from);
            at = next + ascii_run(&bytes[next..]);
        }
        Ok(())
    }

    /// A character at a time.
    fn append(
        &self,
        alphabet: Alphabet,
        bytes: &[u8],
        convert: impl Fn(&u8) -> u8,
        out: &mut Vec<u8>,
    ) -> Result<(), Stop> {
        let mut at = 0;
        while let Some((character, next)) = alphabet.char_at(bytes, at) {
            match character.is_ascii() {
                true => out.try_push(convert(&bytes[at]))?,
                false => self.table.get(character)?.write(out)?,
            }
            at = next;
        }
        Ok(())
    }
}

/// The number of ASCII bytes at the start.
#[inline(always)]
fn ascii_run(bytes: &[u8]) -> usize {
    const HIGH_BITS: u64 = 0x8080_8080_8080_8080;
    let mut at = 0;
    while at < bytes.len() {
        match word(&bytes[at..]) & HIGH_BITS {
            0 => at += 8,
            high => return at + high.trailing_zeros() as usize / 8,
        }
    }
    bytes.len()
}

impl Job for ChangeCase<'_> {
    fn run(&self, slice: &Slice, records: &mut Records) -> Result<(), Failure> {
        slice.visit(records, |_, text, records| {
            rewrite(text, records, |out| self.write(&text.subject, out))
        })
    }
}
