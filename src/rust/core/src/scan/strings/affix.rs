//! `startsWith()` and `endsWith()`.

use crate::base::{HandOver, Stop};
use crate::text::element::{Element, Mark, Reading};
use std::borrow::Cow;

#[derive(Clone, Copy)]
pub enum End {
    Start,
    Finish,
}

/// A prefix or a suffix. The test takes less time than it would to pass a string to another thread,
/// so this is no [`crate::scan::Job`].
pub struct Affix<'a> {
    /// None is NA.
    text: Option<Cow<'a, [u8]>>,
    end: End,
    reading: Reading,
    compares_bytes: bool,
}

impl<'a> Affix<'a> {
    /// `is_only` if the call has no other. Base R then compares ASCII with a string as it is stored,
    /// and in any other case translates both to UTF-8.
    #[inline(always)]
    pub fn new(
        affix: Element<'a>,
        end: End,
        reading: Reading,
        is_only: bool,
    ) -> Result<Self, Stop> {
        let is_ascii = affix.is_ascii();
        let text = match affix.is_na() {
            true => None,
            false if is_ascii => Some(Cow::Borrowed(affix.bytes)),
            false => Some(affix.translate(reading)?),
        };
        Ok(Self { text, end, reading, compares_bytes: is_only && is_ascii })
    }

    /// None is NA.
    #[inline(always)]
    pub fn is_in(&self, string: Element) -> Result<Option<bool>, Stop> {
        // Most strings differ in this byte, which spares them a call to `memcmp`.
        let test = |text: &[u8]| {
            self.text.as_deref().map(|affix| match self.end {
                _ if affix.is_empty() => true,
                End::Start => text.first() == affix.first() && text.starts_with(affix),
                End::Finish => text.last() == affix.last() && text.ends_with(affix),
            })
        };
        match string.mark {
            Mark::Na => Ok(None),
            Mark::Bytes if !string.is_ascii() => Err(HandOver::InvalidText.into()),
            Mark::Native | Mark::Utf8 if self.compares_bytes => Ok(test(string.bytes)),
            _ => Ok(test(&string.translate(self.reading)?)),
        }
    }
}
