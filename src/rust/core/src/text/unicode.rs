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

fn is_word(character: char) -> bool {
    match character.is_ascii() {
        true => character.is_ascii_alphanumeric() || character == '_',
        false => contains(unicode_word(), character),
    }
}

/// A combining mark, a variation selector or a format character. For the edges of words it has
/// the class of the character before it, as in ICU.
fn is_mark(character: char) -> bool {
    static MARKS: Lazy<CharSet> =
        Lazy::new(|| unicode_set(r"[\p{Grapheme_Extend}\p{Cf}]").unwrap_or_else(CharSet::empty));
    !character.is_ascii() && contains(&MARKS, character)
}

/// Whether a mark can start with these bytes. Most accented letters, Greek and Cyrillic fail.
#[inline(always)]
fn may_start_mark(lead: u8, next: u8) -> bool {
    (lead >= 0xd6) | (lead | 1 == 0xcd) | (lead == 0xd2) | (lead == 0xc2) & (next == 0xad)
}

/// Whether a mark in this UTF-8 text is a word character where the character before it is none, or
/// the reverse. In any other text, the two neighbours of a place tell whether it is a word's edge.
pub(crate) fn has_stray_mark(text: &[u8]) -> bool {
    const BLOCK: usize = 32;
    let is_stray = |at: usize| {
        let mark = Alphabet::Unicode.char_at(text, at).filter(|found| is_mark(found.0));
        let before = || Alphabet::Unicode.char_before(text, at);
        mark.is_some_and(|mark| is_word(mark.0) != before().is_some_and(|base| is_word(base.0)))
    };
    let pairs = text.len().saturating_sub(1);
    let may_start = |at: usize| may_start_mark(text[at], text[at + 1]);
    (0..pairs).step_by(BLOCK).any(|start| {
        // A block of fixed size with no early exit is tested with SIMD. The last one overlaps.
        let first = start.min(pairs.saturating_sub(BLOCK));
        let is_clear = text[first..].first_chunk::<{ BLOCK + 1 }>().is_some_and(|block| {
            !(0..BLOCK).fold(false, |any, at| any | may_start_mark(block[at], block[at + 1]))
        });
        !is_clear && (start..pairs.min(start + BLOCK)).any(|at| may_start(at) && is_stray(at))
    })
}

pub(crate) fn is_before_mark(text: &[u8], at: usize) -> bool {
    Alphabet::Unicode.char_at(text, at).is_some_and(|next| is_mark(next.0))
}

/// Whether the last character before `at` that is no mark is a word character.
pub(crate) fn is_after_word(text: &[u8], at: usize) -> bool {
    let before = |at| Alphabet::Unicode.char_before(text, at);
    let mut earlier = std::iter::successors(before(at), |found| before(found.1));
    earlier.find(|found| !is_mark(found.0)).is_some_and(|base| is_word(base.0))
}

pub(crate) fn is_word_at(text: &[u8], at: usize) -> bool {
    Alphabet::Unicode.char_at(text, at).is_some_and(|next| is_word(next.0))
}

/// Whether `at` lies between two extended grapheme clusters, or at an end.
pub(crate) fn is_grapheme_edge(text: &str, at: usize) -> bool {
    // No character below U+0300 joins another, but for the line feed in CRLF.
    let bytes = text.as_bytes();
    let is_plain = |lead: u8| lead < 0xcc && lead != b'\n';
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
