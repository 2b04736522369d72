//! Looks at a pattern's text alone, before it is handed to base R.

use crate::base::Stop;
use crate::text::charset::ascii_class;
use crate::text::locale::Locale;
use crate::text::Alphabet;

/// What in a pattern of the default dialect may crash base R, if anything.
pub fn crash_in_tre(pattern: &[u8], locale: &Locale) -> Result<Option<&'static str>, Stop> {
    let after = |marker: &'static [u8]| {
        memchr::memmem::find_iter(pattern, marker).map(move |at| &pattern[at + marker.len()..])
    };
    let is_long_number =
        |rest: &[u8]| rest.iter().take(32).filter(|byte| byte.is_ascii_hexdigit()).count() == 32;
    if after(b"\\x{").any(is_long_number) {
        return Ok(Some("a \\x{...} escape with 32 or more digits"));
    }
    // TRE crashes on a class with no member below 256, which only the platform's extras can be.
    for rest in after(b"[:") {
        let name = rest.iter().take(64).take_while(|&&byte| byte != b':');
        let name: String = name.map(|&byte| char::from(byte)).collect();
        match ascii_class(&name).is_none().then(|| locale.class(&name, Alphabet::Ascii, false)) {
            Some(Ok(_)) => return Ok(Some("a class that POSIX does not define")),
            None | Some(Err(Stop::HandOver(_))) => {}
            Some(Err(stop)) => return Err(stop),
        }
    }
    Ok(None)
}

/// Whether changing the case of `text` may take more bytes, for which base R leaves no room.
pub fn grows_in_another_case(text: &[u8]) -> bool {
    let mut characters = text.utf8_chunks().flat_map(|chunk| chunk.valid().chars());
    characters.any(|one| {
        let cases = [one.to_uppercase().next(), one.to_lowercase().next()];
        cases.into_iter().flatten().any(|other| other.len_utf8() > one.len_utf8())
    })
}
