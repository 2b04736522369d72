//! Sets of characters.

use super::Alphabet;
use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

pub type CharSet = ClassUnicode;

/// What the verbs read in place of an invalid byte. No R string holds it.
pub const UNKNOWN: char = '\0';

pub fn set_of_ranges(ranges: impl IntoIterator<Item = (char, char)>) -> CharSet {
    CharSet::new(ranges.into_iter().map(|(first, last)| ClassUnicodeRange::new(first, last)))
}

pub fn ranges_of(set: &CharSet) -> impl Iterator<Item = (char, char)> + '_ {
    set.iter().map(|range| (range.start(), range.end()))
}

/// Joins consecutive characters into ranges.
pub fn runs(characters: impl Iterator<Item = char>) -> Vec<(char, char)> {
    let mut runs: Vec<(char, char)> = Vec::new();
    for character in characters {
        match runs.last_mut() {
            Some(run) if u32::from(run.1) + 1 == u32::from(character) => run.1 = character,
            _ => runs.push((character, character)),
        }
    }
    runs
}

#[inline]
pub fn contains(set: &CharSet, character: char) -> bool {
    let ranges = set.ranges();
    let index = ranges.partition_point(|range| range.end() < character);
    ranges.get(index).is_some_and(|range| range.start() <= character)
}

pub fn is_subset(part: &CharSet, whole: &CharSet) -> bool {
    let mut rest = part.clone();
    rest.difference(whole);
    rest.ranges().is_empty()
}

pub fn overlap(one: &CharSet, other: &CharSet) -> bool {
    let others = other.ranges();
    one.iter().any(|range| {
        let index = others.partition_point(|other| other.end() < range.start());
        others.get(index).is_some_and(|other| other.start() <= range.end())
    })
}

/// The members that a subject of this alphabet can hold, without [`UNKNOWN`].
pub fn within(set: &CharSet, alphabet: Alphabet) -> CharSet {
    let clipped =
        ranges_of(set).map(|(first, last)| (first.max('\x01'), last.min(alphabet.last())));
    set_of_ranges(clipped.filter(|(first, last)| first <= last))
}

pub fn everything(alphabet: Alphabet) -> CharSet {
    set_of_ranges([('\x01', alphabet.last())])
}

/// A POSIX class in the C locale.
pub fn ascii_class(name: &str) -> Option<CharSet> {
    let is_member: fn(&char) -> bool = match name {
        "alnum" => char::is_ascii_alphanumeric,
        "alpha" => char::is_ascii_alphabetic,
        "blank" => |c| matches!(c, ' ' | '\t'),
        "cntrl" => char::is_ascii_control,
        "digit" => char::is_ascii_digit,
        "graph" => char::is_ascii_graphic,
        "lower" => char::is_ascii_lowercase,
        "print" => |c| matches!(c, ' '..='~'),
        "punct" => char::is_ascii_punctuation,
        "space" => |c| matches!(c, ' ' | '\t'..='\r'),
        "upper" => char::is_ascii_uppercase,
        "xdigit" => char::is_ascii_hexdigit,
        _ => return None,
    };
    Some(set_of_ranges(runs(('\0'..='\x7f').filter(is_member))))
}

pub fn ascii_word() -> CharSet {
    set_of_ranges([('0', '9'), ('A', 'Z'), ('_', '_'), ('a', 'z')])
}
