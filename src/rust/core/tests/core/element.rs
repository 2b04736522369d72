//! How strings in each encoding are read.

use crate::common::random::Random;
use oxgrep_core::base::{HandOver, Stop};
use oxgrep_core::text::element::{Element, Mark, Origin, Reading};
use oxgrep_core::text::Alphabet;

const STRICT: Reading = Reading::Strict { native_is_utf8: true };
const STRICT_ELSEWHERE: Reading = Reading::Strict { native_is_utf8: false };
const MARKS: [Mark; 4] = [Mark::Native, Mark::Utf8, Mark::Latin1, Mark::Bytes];

/// The text that is searched, and its alphabet.
fn read(bytes: &[u8], mark: Mark, reading: Reading) -> Result<(Vec<u8>, Alphabet), Stop> {
    let subject = Element::new(bytes, mark).read(reading)?.subject;
    Ok((subject.bytes().to_vec(), subject.alphabet()))
}

fn unicode(text: &str) -> Result<(Vec<u8>, Alphabet), Stop> {
    Ok((text.into(), Alphabet::Narrow))
}

#[test]
fn ascii_is_the_same_in_every_reading() {
    for reading in [Reading::Bytes, STRICT, STRICT_ELSEWHERE, Reading::Lenient] {
        assert_eq!(read(b"a\x7f", Mark::Native, reading), Ok((b"a\x7f".into(), Alphabet::Ascii)));
    }
}

#[test]
fn bytes_are_read_as_stored_whatever_their_mark() {
    for mark in MARKS {
        assert_eq!(read(b"a\xe9", mark, Reading::Bytes), Ok((b"a\xe9".into(), Alphabet::Bytes)));
    }
}

#[test]
fn latin1_is_read_as_windows_1252() {
    for reading in [STRICT, STRICT_ELSEWHERE, Reading::Lenient] {
        for byte in 0xa0..=0xff {
            assert_eq!(
                read(&[byte], Mark::Latin1, reading),
                unicode(&char::from(byte).to_string())
            );
        }
        let bytes = b"\x80\x85\x8a\x93a\x94\x99\x9f";
        assert_eq!(read(bytes, Mark::Latin1, reading), unicode("€…Š“a”™Ÿ"));
        let translated = Element::new(bytes, Mark::Latin1).translate(reading).unwrap();
        assert_eq!(*translated, *"€…Š“a”™Ÿ".as_bytes());
    }
}

#[test]
fn only_the_verbs_take_the_undefined_bytes_of_windows_1252() {
    let is_refused =
        |byte: &u8| read(&[*byte], Mark::Latin1, STRICT) == Err(HandOver::InvalidText.into());
    assert_eq!(Vec::from_iter((1..=0xff).filter(is_refused)), [0x81, 0x8d, 0x8f, 0x90, 0x9d]);
    assert_eq!(read(b"\x81", Mark::Latin1, Reading::Lenient), unicode("\u{81}"));
}

#[test]
fn a_strict_reading_trusts_only_a_known_encoding() {
    let bytes = "é".as_bytes();
    assert_eq!(read(bytes, Mark::Native, STRICT), unicode("é"));
    assert_eq!(read(bytes, Mark::Utf8, STRICT_ELSEWHERE), unicode("é"));
    assert_eq!(read(bytes, Mark::Native, STRICT_ELSEWHERE), Err(HandOver::Locale.into()));
    assert_eq!(read(bytes, Mark::Bytes, STRICT), Err(HandOver::InvalidText.into()));
}

#[test]
fn invalid_bytes_are_refused_or_masked_in_place() {
    const VALID: [&str; 4] = ["a", "é", "€", "😀"];
    // Cut short, overlong, a surrogate, and past Unicode. None completes the one before it.
    const INVALID: [&[u8]; 6] =
        [b"\xff", b"\xc3", b"\xe2\x82", b"\xc0\xaf", b"\xed\xa0\x80", b"\xf4\x90\x80\x80"];
    let mut random = Random::new();
    for _ in 0..1000 {
        let (mut bytes, mut masked) = (Vec::new(), String::new());
        for _ in 0..random.below(40) {
            if random.below(12) == 0 {
                let piece = INVALID[random.below(INVALID.len())];
                bytes.extend(piece);
                masked += &"\0".repeat(piece.len());
            } else {
                let piece = VALID[random.below(VALID.len())];
                bytes.extend(piece.bytes());
                masked += piece;
            }
        }
        let (element, is_invalid) = (Element::new(&bytes, Mark::Utf8), masked.contains('\0'));
        assert_eq!(element.read(STRICT).err(), is_invalid.then_some(HandOver::InvalidText.into()));
        let text = element.read(Reading::Lenient).unwrap();
        assert_eq!((text.subject.bytes(), text.source()), (masked.as_bytes(), &bytes[..]));
        assert_eq!(text.origin == Origin::Invalid, is_invalid);
    }
}
