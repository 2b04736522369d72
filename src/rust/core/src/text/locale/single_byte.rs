//! The C library's view of single bytes. R gives the same to PCRE2, on every platform.

use super::Case;
use std::ffi::c_int;

type Test = unsafe extern "C" fn(c_int) -> c_int;

/// Whether a byte is classified and cased as in the C locale.
pub(super) fn is_plain(byte: u8) -> bool {
    let tests: [(Test, bool); 9] = [
        (libc::isalpha, byte.is_ascii_alphabetic()),
        (libc::iscntrl, byte.is_ascii_control()),
        (libc::isdigit, byte.is_ascii_digit()),
        (libc::isgraph, byte.is_ascii_graphic()),
        (libc::islower, byte.is_ascii_lowercase()),
        (libc::isprint, matches!(byte, b' '..=b'~')),
        (libc::ispunct, byte.is_ascii_punctuation()),
        (libc::isspace, matches!(byte, b' ' | b'\t'..=b'\r')),
        (libc::isupper, byte.is_ascii_uppercase()),
    ];
    // SAFETY: each function takes any value of an unsigned char.
    tests.into_iter().all(|(test, expected)| (unsafe { test(byte.into()) } != 0) == expected)
        && convert_byte(byte, Case::Upper) == byte.to_ascii_uppercase()
        && convert_byte(byte, Case::Lower) == byte.to_ascii_lowercase()
}

pub fn convert_byte(byte: u8, case: Case) -> u8 {
    let convert = match case {
        Case::Lower => libc::tolower,
        Case::Upper => libc::toupper,
    };
    // SAFETY: both functions take any value of an unsigned char.
    u8::try_from(unsafe { convert(byte.into()) }).unwrap_or(byte)
}
