//! Strings as R stores them, and the ways to read them as subjects.

use crate::base::bytes::prefetch;
use crate::base::{memory, HandOver, Stop};
use crate::text::charset::UNKNOWN;
use crate::text::{Alphabet, Subject};
use std::borrow::Cow;

/// What R says about a string's encoding.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    Na,
    /// ASCII, or text in the locale's encoding.
    Native,
    Utf8,
    Latin1,
    Bytes,
}

#[derive(Clone, Copy, Debug)]
pub struct Element<'a> {
    pub bytes: &'a [u8],
    pub mark: Mark,
    /// False says nothing.
    is_known_ascii: bool,
}

/// How all the strings of a call are read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reading {
    Bytes,
    /// As Unicode. Whatever base R would not translate cleanly is left to it.
    Strict {
        native_is_utf8: bool,
    },
    /// As Unicode. An invalid byte becomes [`UNKNOWN`].
    Lenient,
    /// As Unicode. Whatever stringi's functions do not all read alike is left to them.
    Stringi {
        native_is_utf8: bool,
    },
}

impl Reading {
    #[inline(always)]
    fn takes_native_for_utf8(self) -> bool {
        !matches!(
            self,
            Self::Strict { native_is_utf8: false } | Self::Stringi { native_is_utf8: false }
        )
    }
}

/// An element that has been read.
pub struct Text<'a> {
    pub subject: Subject<'a>,
    stored: &'a [u8],
    pub origin: Origin,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    Stored,
    /// The subject is a copy in which invalid bytes are masked.
    Invalid,
    Translated,
}

impl Text<'_> {
    /// What results are cut from. Its offsets are the subject's.
    #[inline]
    pub fn source(&self) -> &[u8] {
        match self.origin {
            Origin::Translated => self.subject.bytes(),
            _ => self.stored,
        }
    }
}

impl<'a> Element<'a> {
    #[inline(always)]
    pub const fn new(bytes: &'a [u8], mark: Mark) -> Self {
        Self { bytes, mark, is_known_ascii: false }
    }

    /// Text that need not be scanned before it is searched.
    ///
    /// # Safety
    /// `bytes` must be ASCII, and must not be replaced. The engines do not check their input.
    #[inline(always)]
    pub const unsafe fn of_ascii(bytes: &'a [u8]) -> Self {
        Self { bytes, mark: Mark::Native, is_known_ascii: true }
    }

    #[inline]
    pub fn is_na(self) -> bool {
        self.mark == Mark::Na
    }

    /// False says nothing.
    #[inline(always)]
    pub fn is_known_ascii(self) -> bool {
        self.is_known_ascii
    }

    #[inline(always)]
    pub fn is_ascii(self) -> bool {
        self.is_known_ascii || crate::base::bytes::is_ascii(self.bytes)
    }

    /// Both ends of its text.
    #[inline(always)]
    pub fn prefetch(self) {
        let ends = self.bytes.as_ptr_range();
        prefetch(ends.start);
        prefetch(ends.end);
    }

    #[inline(always)]
    pub fn read(self, reading: Reading) -> Result<Text<'a>, Stop> {
        let alphabet = if self.is_ascii() { Alphabet::Ascii } else { Alphabet::Bytes };
        let subject = Subject { bytes: Cow::Borrowed(self.bytes), alphabet };
        if subject.alphabet() == Alphabet::Ascii || reading == Reading::Bytes {
            return Ok(Text { subject, stored: self.bytes, origin: Origin::Stored });
        }
        let is_utf8 =
            self.mark == Mark::Utf8 || self.mark == Mark::Native && reading.takes_native_for_utf8();
        match is_utf8.then(|| Subject::from_narrow(self.bytes)).flatten() {
            Some(subject) => Ok(Text { subject, stored: self.bytes, origin: Origin::Stored }),
            None => self.read_unicode(reading),
        }
    }

    /// The text that [`Self::read`] would cut results from.
    pub fn translate(self, reading: Reading) -> Result<Cow<'a, [u8]>, Stop> {
        let text = self.read(reading)?;
        Ok(match text.origin {
            Origin::Translated => Cow::Owned(memory::collect(text.source().iter().copied())?),
            _ => Cow::Borrowed(self.bytes),
        })
    }

    #[inline(never)]
    fn read_unicode(self, reading: Reading) -> Result<Text<'a>, Stop> {
        let is_lenient = reading == Reading::Lenient;
        let (text, origin) = match (self.mark, reading) {
            // stringi reads these bytes as ISO 8859-1 on some platforms only.
            (Mark::Latin1, Reading::Stringi { .. })
                if self.bytes.iter().any(|byte| (0x80..0xa0).contains(byte)) =>
            {
                return Err(HandOver::Locale.into())
            }
            (_, Reading::Stringi { .. }) if self.bytes.starts_with("\u{feff}".as_bytes()) => {
                return Err(HandOver::ByteOrderMark.into())
            }
            (Mark::Latin1, _) => {
                let is_undefined = |byte: &u8| windows_1252(*byte).is_control() && !byte.is_ascii();
                if !is_lenient && self.bytes.iter().any(is_undefined) {
                    return Err(HandOver::InvalidText.into());
                }
                let characters = self.bytes.iter().map(|&byte| windows_1252(byte));
                let mut text = with_room(characters.clone().map(char::len_utf8).sum())?;
                text.extend(characters);
                (text.into(), Origin::Translated)
            }
            (Mark::Bytes, _) if !is_lenient => return Err(HandOver::InvalidText.into()),
            (Mark::Native, _) if !reading.takes_native_for_utf8() => {
                return Err(HandOver::Locale.into())
            }
            _ => match simdutf8::basic::from_utf8(self.bytes) {
                Ok(text) => (Cow::Borrowed(text), Origin::Stored),
                Err(_) if is_lenient => (mask_invalid(self.bytes)?.into(), Origin::Invalid),
                Err(_) => return Err(HandOver::InvalidText.into()),
            },
        };
        Ok(Text { subject: Subject::from_unicode(text), stored: self.bytes, origin })
    }
}

fn with_room(bytes: usize) -> Result<String, Stop> {
    let mut text = String::new();
    text.try_reserve_exact(bytes).map(|()| text).map_err(|_| memory::OUT_OF_MEMORY)
}

fn mask_invalid(bytes: &[u8]) -> Result<String, Stop> {
    let mut text = with_room(bytes.len())?;
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        text.extend(chunk.invalid().iter().map(|_| UNKNOWN));
    }
    Ok(text)
}

/// R reads "latin1" as Windows-1252. Its five undefined bytes stay control characters here.
fn windows_1252(byte: u8) -> char {
    const FROM_0X80: [char; 32] = [
        '€', '\u{81}', '‚', 'ƒ', '„', '…', '†', '‡', 'ˆ', '‰', 'Š', '‹', 'Œ', '\u{8d}', 'Ž',
        '\u{8f}', '\u{90}', '‘', '’', '“', '”', '•', '–', '—', '˜', '™', 'š', '›', 'œ', '\u{9d}',
        'ž', 'Ÿ',
    ];
    FROM_0X80.get(usize::from(byte.wrapping_sub(0x80))).copied().unwrap_or(char::from(byte))
}
