//! Unicode's classes, and the edges of words and graphemes, as the verbs know them.

use super::charset::{self, contains, CharSet};
use super::{is_continuation, Alphabet};
use once_cell::sync::Lazy;
use regex_syntax::hir::{Class, HirKind};
use unicode_segmentation::GraphemeCursor;

/// The members of a class, written in the `regex` crate's syntax.
pub(crate) fn unicode_set(class: &str) -> Option<CharSet> {
    match regex_syntax::parse(class).ok()?.into_kind() {
        HirKind::Class(Class::Unicode(set)) => Some(set),
        HirKind::Literal(text) => {
            let members = std::str::from_utf8(&text.0).ok()?.chars();
            Some(charset::set_of_ranges(charset::runs(members)))
        }
        _ => None,
    }
}

/// The word characters of the verbs.
pub(crate) fn unicode_word() -> &'static CharSet {
    static WORD: Lazy<CharSet> =
        Lazy::new(|| unicode_set(r"\w").unwrap_or_else(charset::ascii_word));
    &WORD
}

/// The characters for which [`is_mark`] holds.
pub(crate) fn unicode_marks() -> &'static CharSet {
    static MARKS: Lazy<CharSet> =
        Lazy::new(|| unicode_set(r"[\p{Grapheme_Extend}\p{Cf}]").unwrap_or_else(CharSet::empty));
    &MARKS
}

/// A class with a bit for each character up to U+FFFF, so that most tests take no search.
struct Table {
    bits: Vec<u64>,
    members: CharSet,
}

impl Table {
    fn new(members: CharSet) -> Self {
        let mut bits = vec![0; 0x10000 / 64];
        for (first, last) in charset::ranges_of(&members) {
            for code in first as usize..=(last as usize).min(0xffff) {
                bits[code / 64] |= 1 << (code % 64);
            }
        }
        Self { bits, members }
    }

    #[inline]
    fn has(&self, character: char) -> bool {
        match self.bits.get(character as usize / 64) {
            Some(bits) => bits >> (character as usize % 64) & 1 == 1,
            None => contains(&self.members, character),
        }
    }
}

#[inline]
fn is_word(character: char) -> bool {
    static WORD: Lazy<Table> = Lazy::new(|| Table::new(unicode_word().clone()));
    WORD.has(character)
}

/// A combining mark, a variation selector or a format character. For the edges of words it has
/// the class of the character before it, as in ICU.
#[inline]
fn is_mark(character: char) -> bool {
    static MARKS: Lazy<Table> = Lazy::new(|| Table::new(unicode_marks().clone()));
    MARKS.has(character)
}

/// Whether a mark can start with these bytes. Accented letters, Greek, Cyrillic, CJK, emoji and the
/// usual punctuation cannot.
#[inline(always)]
fn may_start_mark(lead: u8, second: u8, third: u8) -> bool {
    let within = |byte: u8, first: u8, last: u8| byte.wrapping_sub(first) <= last - first;
    let is_format = within(third, 0x8b, 0x8f) | within(third, 0xaa, 0xaf);
    within(lead, 0xd6, 0xe1)
        | within(lead, 0xcc, 0xcd)
        | (lead == 0xd2)
        | (lead == 0xc2) & (second == 0xad)
        | within(lead, 0xe2, 0xe3) & (second == 0x80) & is_format
        | (lead == 0xe2) & (within(second, 0x81, 0x83) | (second >= 0xb3))
        | (lead == 0xe3) & (second == 0x82) & within(third, 0x99, 0x9a)
        | (lead == 0xea) & (second < 0xb0)
        | (lead >= 0xef) & (second != 0x9f)
}

/// Whether a mark in this UTF-8 text is a word character where the character before it is none, or
/// the reverse. In any other text, the two neighbours of a place tell whether it is a word's edge.
pub(crate) fn has_stray_mark(text: &[u8]) -> bool {
    const BLOCK: usize = 32;
    // A block of fixed size with no early exit is tested with SIMD.
    let may_hold_mark = |block: &[u8; BLOCK + 2]| {
        let test = |at| u8::from(may_start_mark(block[at], block[at + 1], block[at + 2]));
        (0..BLOCK).fold(0, |any, at| any | test(at)) != 0
    };
    let is_suspect = |&start: &usize| match text[start..].first_chunk() {
        Some(block) => may_hold_mark(block),
        None => {
            let mut block = [0; BLOCK + 2];
            block[..text.len() - start].copy_from_slice(&text[start..]);
            may_hold_mark(&block)
        }
    };
    (0..text.len()).step_by(BLOCK).filter(is_suspect).any(|start| {
        let mut at = start;
        while is_continuation(text[at]) {
            at -= 1;
        }
        // Up to the first stray mark, each has the class of the character before it.
        let mut was_word =
            Alphabet::Unicode.char_before(text, at).is_some_and(|one| is_word(one.0));
        while let Some((character, next)) = Alphabet::Unicode.char_at(text, at) {
            let is_edge = std::mem::replace(&mut was_word, is_word(character)) != was_word;
            if is_edge & is_mark(character) {
                return true;
            }
            at = if next < start + BLOCK { next } else { text.len() };
        }
        false
    })
}

pub(crate) fn is_before_mark(text: &[u8], at: usize) -> bool {
    Alphabet::Unicode.char_at(text, at).is_some_and(|next| is_mark(next.0))
}

/// Whether the last character before `at` that is no mark is a word character. It looks no further
/// back than `reach` characters.
pub(crate) fn is_after_word(text: &[u8], at: usize, reach: usize) -> bool {
    let before = |at| Alphabet::Unicode.char_before(text, at);
    let mut earlier = std::iter::successors(before(at), |found| before(found.1)).take(reach);
    earlier.find(|found| !is_mark(found.0)).is_some_and(|base| is_word(base.0))
}

pub(crate) fn is_word_at(text: &[u8], at: usize) -> bool {
    Alphabet::Unicode.char_at(text, at).is_some_and(|next| is_word(next.0))
}

/// Whether `at` lies between two extended grapheme clusters, or at an end.
pub(crate) fn is_grapheme_edge(text: &str, at: usize) -> bool {
    // Latin, Greek, Cyrillic and Han letters join no other, nor does ASCII but for CRLF.
    let bytes = text.as_bytes();
    let is_plain = |lead: u8| matches!(lead, ..0xcc | 0xce..=0xd1 | 0xe4..=0xe9) && lead != b'\n';
    let lead_before = bytes[..at].iter().rfind(|&&byte| !is_continuation(byte));
    lead_before
        .zip(bytes.get(at))
        .is_none_or(|(&before, &after)| is_plain(before) && is_plain(after))
        || GraphemeCursor::new(at, text.len(), true).is_boundary(text, 0).unwrap_or(true)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_mark_is_found_at_every_offset() {
        for (index, mark) in ('\0'..=char::MAX).filter(|&one| is_mark(one)).enumerate() {
            let base = if is_word(mark) { '-' } else { 'a' };
            let text = format!("{}{base}{mark}{}", " ".repeat(index % 70), " ".repeat(index % 41));
            assert!(has_stray_mark(text.as_bytes()), "{text:?}");
        }
        assert!(!has_stray_mark("e\u{301}\u{323} \u{200b}\u{201c}".as_bytes()));
    }
}
