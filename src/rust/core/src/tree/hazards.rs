//! Looks at a pattern's text alone, before it is parsed or handed to base R.

use crate::text::charset::ascii_class;
use crate::text::locale::{convert, is_class, Case};

/// An upper bound on how deep the parsers will recurse, found without recursing.
pub(crate) fn nesting_bound(pattern: &[u8]) -> usize {
    let opens = |byte: &&u8| matches!(byte, b'(' | b'{' | b'?' | b'*' | b'+');
    pattern.iter().filter(opens).count().min(crate::base::limits::MAX_NESTING + 1)
}

/// What in a pattern of the default dialect may crash base R, if anything.
pub fn crash_in_tre(pattern: &[u8]) -> Option<&'static str> {
    let after = |marker: &'static [u8]| {
        memchr::memmem::find_iter(pattern, marker).map(move |at| &pattern[at + marker.len()..])
    };
    let is_long_number =
        |rest: &[u8]| rest.iter().take(32).filter(|byte| byte.is_ascii_hexdigit()).count() == 32;
    if after(b"\\x{").any(is_long_number) {
        return Some("a \\x{...} escape with 32 or more digits");
    }
    after(b"[:").any(names_platform_class).then_some("a class that POSIX does not define")
}

/// Whether changing the case of `text` takes more bytes, for which base R leaves no room.
pub fn grows_in_another_case(text: &[u8]) -> bool {
    let grows = |character: char, case| {
        convert(character, case).is_ok_and(|other| other.len_utf8() > character.len_utf8())
    };
    let mut characters = text.utf8_chunks().flat_map(|chunk| chunk.valid().chars());
    characters.any(|character| grows(character, Case::Upper) || grows(character, Case::Lower))
}

/// TRE crashes on a class with no member below 256, which only the platform's extras can be.
fn names_platform_class(rest: &[u8]) -> bool {
    let name = rest.iter().take(64).take_while(|&&byte| byte != b':');
    let name: String = name.map(|&byte| char::from(byte)).collect();
    is_class(&name) && ascii_class(&name).is_none()
}
