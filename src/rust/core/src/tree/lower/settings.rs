//! The `(*UCP)` and `(*UTF)` with which a Perl pattern can start.

use crate::text::charset::CharSet;
use crate::text::Alphabet;

/// Asks R's PCRE2 for the members of a property, or of a class under `(*UCP)`.
pub(crate) type UnicodeMembers = fn(&str, Alphabet) -> Option<CharSet>;

#[derive(Clone, Copy, Default)]
pub(crate) struct Settings {
    pub utf: bool,
    pub ucp: bool,
    /// In bytes of the pattern.
    pub length: usize,
}

impl Settings {
    #[inline]
    pub fn of(pattern: &[u8]) -> Self {
        let mut settings = Self::default();
        loop {
            match pattern[settings.length..].first_chunk() {
                Some(b"(*UTF)") => settings.utf = true,
                Some(b"(*UCP)") => settings.ucp = true,
                _ => return settings,
            }
            settings.length += b"(*UCP)".len();
        }
    }
}
