//! The tests of eight bytes at a time must agree with a loop over the bytes.

use crate::common::random::Random;
use oxgrep_core::base::ascii_set::AsciiSet;
use oxgrep_core::base::bytes::{
    count_chars, is_ascii, is_narrow_utf8, places_of, set_bits, word, word_at,
};

#[test]
fn narrow_utf8_is_told_from_wide_and_invalid_text() {
    let edges =
        [b'a', 0x7f, 0x80, 0x9f, 0xbf, 0xc0, 0xc1, 0xc2, 0xdf, 0xe0, 0xe1, 0xe2, 0xe3, 0xf1];
    let is_narrow = |character| matches!(character, '\0'..'\u{800}' | '\u{1000}'..'\u{3000}');
    let mut narrow = 0;
    for number in 0..edges.len().pow(4) {
        let four = [0, 1, 2, 3].map(|place| edges[number / edges.len().pow(place) % edges.len()]);
        for (before, after) in (0..10).flat_map(|before| [(before, 0), (before, 5)]) {
            let text = [&b"0123456789"[..before], &four, &b"01234"[..after]].concat();
            let wanted = std::str::from_utf8(&text).is_ok_and(|text| text.chars().all(is_narrow));
            assert_eq!(is_narrow_utf8(&text), wanted, "{text:x?}");
            narrow += usize::from(wanted);
        }
    }
    assert!(narrow > 1000);
}

#[test]
fn a_byte_beyond_ascii_is_seen_at_any_place() {
    for length in 0..200 {
        assert!(is_ascii(&vec![0x7f; length]));
        for place in 0..length {
            let mut text = vec![0x7f; length];
            text[place] = 0x80;
            assert!(!is_ascii(&text), "{place} of {length}");
            assert_eq!(count_chars(&text), length - 1);
        }
    }
}

#[test]
fn a_word_holds_the_bytes_that_were_asked_for() {
    let text: Vec<u8> = (201..=220).collect();
    for start in 0..=text.len() {
        for length in 0..=text.len() - start {
            let bytes = &text[start..start + length];
            let wanted = bytes.iter().take(8).rfold(0, |word, &byte| word << 8 | u64::from(byte));
            assert_eq!([word(bytes), word_at(&text, start, length)], [wanted; 2]);
        }
    }
}

#[test]
fn the_places_of_a_byte_are_found_in_any_window() {
    let mut random = Random::new();
    for _ in 0..2000 {
        let bytes = [b';', b':', b';' | 0x80, 1, 0xff];
        let window: Vec<u8> = (0..random.below(65)).map(|_| bytes[random.below(5)]).collect();
        let byte = bytes[random.below(5)];
        let wanted = (0..window.len()).filter(|&at| window[at] == byte);
        assert!(set_bits(places_of(byte, &window)).eq(wanted), "{byte} in {window:?}");
    }
}

#[test]
fn the_members_of_an_ascii_set_are_found_in_any_window() {
    let mut random = Random::new();
    for _ in 0..5000 {
        let members: Vec<u8> = (0..0x80).filter(|_| random.below(3) == 0).collect();
        let window: Vec<u8> = (0..random.below(65)).map(|_| random.below(256) as u8).collect();
        let set = AsciiSet::new(members.iter().copied());
        let places = set.places(&window);
        assert_eq!(places, set.places_by_loop(&window));
        let all = || 0..window.len();
        assert!(set_bits(places.members).eq(all().filter(|&at| members.contains(&window[at]))));
        assert!(set_bits(places.beyond_ascii).eq(all().filter(|&at| window[at] >= 0x80)));
        assert!(set_bits(places.leads).eq(all().filter(|&at| window[at] >= 0xc0)));
    }
}
