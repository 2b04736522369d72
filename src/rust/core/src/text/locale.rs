//! Character classes and case, as the C library gives them to R under one `LC_CTYPE`.

use crate::base::HandOver;
use crate::text::charset::{self, CharSet};
use crate::text::Alphabet;
use std::ffi::CString;
use std::sync::{Mutex, PoisonError};

/// The tables of one locale, read on first use. Use it only while that locale is in force.
#[derive(Debug)]
pub struct Locale {
    /// Tells this locale from the others in cache keys.
    pub id: u32,
    pub is_utf8: bool,
    /// Bytes are classified and cased as in the C locale, as PCRE2's own tables assume.
    pub has_plain_bytes: bool,
    classes: Mutex<Vec<(ClassKey, CharSet)>>,
}

type ClassKey = (String, Alphabet, bool);

impl Locale {
    pub fn current(id: u32, is_utf8: bool) -> Self {
        let has_plain_bytes = (0..=u8::MAX).all(|byte| {
            let code = libc::c_int::from(byte);
            // SAFETY: both functions take any value of an unsigned char.
            let (letter, space) = unsafe { (libc::isalpha(code), libc::isspace(code)) };
            (letter != 0) == byte.is_ascii_alphabetic()
                && (space == 0 || byte.is_ascii())
                && convert_byte(byte, Case::Upper) == byte.to_ascii_uppercase()
        });
        Self { id, is_utf8, has_plain_bytes, classes: Mutex::default() }
    }

    /// The members of `[[:name:]]`; with `ignore_case`, the characters with a case that is one.
    pub fn class(
        &self,
        name: &str,
        alphabet: Alphabet,
        ignore_case: bool,
    ) -> Result<CharSet, HandOver> {
        let mut classes = self.classes.lock().unwrap_or_else(PoisonError::into_inner);
        let wanted = |key: &ClassKey| key.0 == name && (key.1, key.2) == (alphabet, ignore_case);
        if let Some((_, members)) = classes.iter().find(|(key, _)| wanted(key)) {
            return Ok(members.clone());
        }
        let members = read_class(name, alphabet, ignore_case)?;
        classes.push(((name.to_owned(), alphabet, ignore_case), members.clone()));
        Ok(members)
    }
}

/// Whether the locale that is in force has a class of this name.
pub fn is_class(name: &str) -> bool {
    CString::new(name).is_ok_and(|name| platform::class_test(&name).is_some())
}

fn read_class(name: &str, alphabet: Alphabet, ignore_case: bool) -> Result<CharSet, HandOver> {
    require_tables(alphabet.last())?;
    let name = CString::new(name).map_err(|_| HandOver::Malformed)?;
    let is_member = platform::class_test(&name).ok_or(HandOver::Malformed)?;
    let wanted = |&character: &char| match ignore_case {
        true => [Case::Lower, Case::Upper]
            .into_iter()
            .any(|case| is_member(platform::convert(character, case))),
        false => is_member(character),
    };
    // The rest is unassigned, and so in no class, but for two planes of characters all alike.
    let assigned = ('\0'..='\u{3ffff}').chain('\u{e0000}'..='\u{e0fff}');
    let private = [('\u{f0000}', '\u{ffffd}'), ('\u{100000}', '\u{10fffd}')].into_iter();
    let candidates = assigned.take_while(|&character| character <= alphabet.last());
    let mut members = charset::runs(candidates.filter(wanted));
    members.extend(private.filter(|plane| plane.0 <= alphabet.last() && wanted(&plane.0)));
    Ok(charset::set_of_ranges(members))
}

/// Beyond ASCII, R uses the C library's tables on Linux and tables of its own elsewhere.
fn require_tables(character: char) -> Result<(), HandOver> {
    match cfg!(target_os = "linux") || character.is_ascii() {
        true => Ok(()),
        false => Err(HandOver::Locale),
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Case {
    Lower,
    Upper,
}

pub fn convert(character: char, case: Case) -> Result<char, HandOver> {
    require_tables(character)?;
    Ok(platform::convert(character, case))
}

/// The case of a letter; lower, for the few that count as both.
pub fn case_of(character: char) -> Result<Option<Case>, HandOver> {
    require_tables(character)?;
    Ok(platform::case_of(character))
}

pub fn convert_byte(byte: u8, case: Case) -> u8 {
    let convert = match case {
        Case::Lower => libc::tolower,
        Case::Upper => libc::toupper,
    };
    // SAFETY: both functions take any value of an unsigned char.
    u8::try_from(unsafe { convert(byte.into()) }).unwrap_or(byte)
}

#[cfg(target_os = "linux")]
mod platform {
    use super::Case;
    use std::ffi::{c_char, c_int, c_uint, c_ulong, CStr};

    // SAFETY: these are the C library's declarations; the safe ones take any code point.
    unsafe extern "C" {
        fn wctype(name: *const c_char) -> c_ulong;
        fn iswctype(code: c_uint, class: c_ulong) -> c_int;
        safe fn iswlower(code: c_uint) -> c_int;
        safe fn iswupper(code: c_uint) -> c_int;
        safe fn towlower(code: c_uint) -> c_uint;
        safe fn towupper(code: c_uint) -> c_uint;
    }

    pub fn class_test(name: &CStr) -> Option<impl Fn(char) -> bool> {
        // SAFETY: `name` ends in NUL.
        let class = unsafe { wctype(name.as_ptr()) };
        // SAFETY: `class` came from `wctype`, under the locale that is still in force.
        (class != 0).then_some(move |code: char| unsafe { iswctype(code.into(), class) } != 0)
    }

    pub fn convert(character: char, case: Case) -> char {
        let code = match case {
            Case::Lower => towlower(character.into()),
            Case::Upper => towupper(character.into()),
        };
        char::from_u32(code).unwrap_or(character)
    }

    pub fn case_of(character: char) -> Option<Case> {
        let lower = (iswlower(character.into()) != 0).then_some(Case::Lower);
        lower.or((iswupper(character.into()) != 0).then_some(Case::Upper))
    }
}

#[cfg(not(target_os = "linux"))]
mod platform {
    use super::Case;
    use std::ffi::CStr;

    pub fn class_test(name: &CStr) -> Option<impl Fn(char) -> bool> {
        let members = crate::text::charset::ascii_class(name.to_str().ok()?)?;
        Some(move |character| crate::text::charset::contains(&members, character))
    }

    pub fn convert(character: char, case: Case) -> char {
        match case {
            Case::Lower => character.to_ascii_lowercase(),
            Case::Upper => character.to_ascii_uppercase(),
        }
    }

    pub fn case_of(character: char) -> Option<Case> {
        let lower = character.is_ascii_lowercase().then_some(Case::Lower);
        lower.or(character.is_ascii_uppercase().then_some(Case::Upper))
    }
}
