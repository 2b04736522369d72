//! Positions and characters, against the standard library's plain counts.

use crate::common::random::Random;
use oxgrep_core::base::bytes::{count_chars, is_ascii};
use oxgrep_core::text::{Alphabet, Cursor};

const EVERY_WIDTH: &str = "a a \x7f \u{80} é \u{7ff} \u{800} € \u{ffff} 😀 \u{10ffff}";

#[test]
fn a_cursor_counts_from_anywhere_in_either_direction() {
    let mut random = Random::new();
    for _ in 0..300 {
        let text = random.text(EVERY_WIDTH, 100);
        let offsets = Vec::from_iter(text.char_indices().map(|(at, _)| at).chain([text.len()]));
        let last = offsets.len() - 1;
        assert_eq!(count_chars(text.as_bytes()), last);
        let mut cursor = Cursor::new(text.as_bytes(), Alphabet::Unicode);
        for _ in 0..30 {
            let chars = random.below(last + 3);
            let offset = offsets[chars.min(last)];
            match random.below(2) {
                0 => assert_eq!(cursor.offset_after(chars), offset, "{text}"),
                _ => assert_eq!(cursor.chars_before(offset), chars.min(last), "{text}"),
            }
        }
    }
}

#[test]
fn a_cursor_over_bytes_counts_bytes() {
    let mut cursor = Cursor::new("é€".as_bytes(), Alphabet::Bytes);
    assert_eq!([cursor.chars_before(3), cursor.offset_after(1), cursor.offset_after(9)], [3, 1, 5]);
}

fn assert_decodes(alphabet: Alphabet, text: &[u8], characters: impl Iterator<Item = char>) {
    let mut encoded = Vec::new();
    for character in characters {
        let start = encoded.len();
        alphabet.encode(character, &mut encoded);
        let end = encoded.len();
        assert_eq!(alphabet.char_at(text, start), Some((character, end)));
        assert_eq!(alphabet.char_before(text, end), Some((character, start)));
        assert_eq!(alphabet.step(text, start), end);
    }
    assert_eq!(encoded, text);
    assert_eq!((alphabet.char_before(text, 0), alphabet.char_at(text, text.len())), (None, None));
    assert_eq!(alphabet.step(text, text.len()), text.len() + 1);
}

#[test]
fn characters_are_read_forwards_and_backwards() {
    let mut random = Random::new();
    for _ in 0..300 {
        let text = random.text(EVERY_WIDTH, 10);
        assert_decodes(Alphabet::Unicode, text.as_bytes(), text.chars());
        assert_decodes(Alphabet::Bytes, text.as_bytes(), text.bytes().map(char::from));
    }
}

#[test]
fn one_high_byte_anywhere_is_not_ascii() {
    for length in 0..80 {
        assert!(is_ascii(&vec![0x7f; length]));
        for place in 0..length {
            let mut bytes = vec![b'a'; length];
            bytes[place] = 0x80;
            assert!(!is_ascii(&bytes), "{place} of {length}");
        }
    }
}
