//! `chartr()`: one character for another.

use super::rewrite;
use crate::base::memory::Fallible;
use crate::base::{Failure, HandOver, Stop};
use crate::scan::{Job, Records, Slice};
use crate::text::locale::Locale;
use crate::text::{Alphabet, Subject};
use std::collections::BTreeMap;

/// In place of an ASCII character's replacement, if that is not ASCII.
const BEYOND_ASCII: u8 = 0x80;

pub struct Translate<'a> {
    ascii: [u8; 0x80],
    others: BTreeMap<char, char>,
    locale: &'a Locale,
}

/// The characters of a list such as `a-cx`. Base R rejects a range that decreases.
fn members(list: &Subject, locale: &Locale) -> Result<Vec<char>, Stop> {
    list.require_whole(locale)?;
    let (bytes, alphabet, mut at) = (list.bytes(), list.alphabet(), 0);
    let mut members = Vec::new();
    while let Some((first, next)) = alphabet.char_at(bytes, at) {
        let end = (bytes.get(next) == Some(&b'-')).then(|| alphabet.char_at(bytes, next + 1));
        let last;
        (last, at) = end.flatten().unwrap_or((first, next));
        // R counts the surrogates as members, and rejects U+FFFE and U+FFFF.
        let passes = |gap: char| first <= gap && gap < last;
        if last < first || passes('\u{d7ff}') || passes('\u{fffd}') || is_rejected(first) {
            return Err(HandOver::Arguments.into());
        }
        (first..=last).try_for_each(|member| members.try_push(member))?;
    }
    Ok(members)
}

fn is_rejected(character: char) -> bool {
    matches!(character, '\u{fffe}' | '\u{ffff}')
}

impl<'a> Translate<'a> {
    pub fn new(old: &Subject, new: &Subject, locale: &'a Locale) -> Result<Self, Stop> {
        let (old, new) = (members(old, locale)?, members(new, locale)?);
        if old.len() > new.len() {
            return Err(HandOver::Arguments.into());
        }
        let (mut ascii, mut others) = (std::array::from_fn(|byte| byte as u8), BTreeMap::new());
        for (old, new) in old.into_iter().zip(new) {
            if old.is_ascii() {
                ascii[old as usize] = if new.is_ascii() { new as u8 } else { BEYOND_ASCII };
            }
            if !old.is_ascii() || !new.is_ascii() {
                others.insert(old, new);
            }
        }
        Ok(Self { ascii, others, locale })
    }

    #[inline(always)]
    fn write(&self, subject: &Subject, out: &mut Vec<u8>) -> Result<(), Stop> {
        if subject.alphabet() == Alphabet::Ascii && self.others.range(..='\x7f').next().is_none() {
            out.make_room(subject.bytes().len())?;
            out.extend(subject.bytes().iter().map(|&byte| self.ascii[usize::from(byte & 0x7f)]));
            return Ok(());
        }
        subject.require_whole(self.locale)?;
        subject.characters().try_for_each(|old| match self.ascii.get(old as usize) {
            Some(&new) if new != BEYOND_ASCII => out.try_push(new),
            _ if is_rejected(old) => Err(HandOver::InvalidText.into()),
            _ => {
                let new = self.others.get(&old).unwrap_or(&old);
                out.try_extend(new.encode_utf8(&mut [0; 4]).as_bytes())
            }
        })
    }
}

impl Job for Translate<'_> {
    fn run(&self, slice: &Slice, records: &mut Records) -> Result<(), Failure> {
        slice.visit(records, |_, text, records| {
            rewrite(text, records, |out| self.write(&text.subject, out))
        })
    }
}
