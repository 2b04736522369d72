//! Subjects, and positions in them.

pub mod characters;
pub mod charset;
pub mod element;
pub mod fold;
pub mod learnt;
pub mod locale;
pub(crate) mod unicode;

use crate::base::bytes::{count_chars, count_continuations, is_ascii, is_narrow_utf8, word};
use std::borrow::Cow;

/// The characters that a subject can hold, and how they are stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Alphabet {
    Ascii,
    /// Each byte stands for the code point of its value.
    Bytes,
    /// Valid UTF-8 below U+3000: most alphabets, and punctuation. Its classes are far smaller than
    /// Unicode's, and so quicker to read, compile and search.
    Narrow,
    /// Valid UTF-8.
    Unicode,
    /// Valid UTF-8 that needs a pattern's slow, exact form: it has a mark that moves the edge of a
    /// word, or a line end with rules of its own in ICU. A [`Subject`] never has this alphabet; the
    /// searcher picks it, if the pattern tests such places.
    Marked,
}

impl Alphabet {
    pub const COUNT: usize = 5;

    pub const fn last(self) -> char {
        match self {
            Self::Ascii => '\x7f',
            Self::Bytes => '\u{ff}',
            Self::Narrow => '\u{2fff}',
            Self::Unicode | Self::Marked => char::MAX,
        }
    }

    #[inline]
    pub fn is_utf8(self) -> bool {
        matches!(self, Self::Narrow | Self::Unicode | Self::Marked)
    }

    /// The character that starts at `at`, and the offset after it.
    #[inline]
    pub fn char_at(self, text: &[u8], at: usize) -> Option<(char, usize)> {
        let lead = *text.get(at)?;
        if lead < 0x80 || !self.is_utf8() {
            return Some((char::from(lead), at + 1));
        }
        let end = at + utf8_width(lead);
        let payload = u32::from(lead) & (0x7f >> (end - at));
        let tail = text.get(at + 1..end)?.iter();
        let code = tail.fold(payload, |code, byte| code << 6 | u32::from(byte & 0x3f));
        Some((char::from_u32(code)?, end))
    }

    /// The character that ends at `at`, and the offset where it starts.
    #[inline]
    pub fn char_before(self, text: &[u8], at: usize) -> Option<(char, usize)> {
        let mut start = at.checked_sub(1)?;
        while self.is_utf8() && start > 0 && is_continuation(text[start]) {
            start -= 1;
        }
        Some((self.char_at(text, start)?.0, start))
    }

    /// The offset one character after `at`; one byte past the end, if `at` is the end.
    #[inline]
    pub fn step(self, text: &[u8], at: usize) -> usize {
        match text.get(at) {
            Some(&lead) if self.is_utf8() => at + utf8_width(lead),
            _ => at + 1,
        }
    }

    pub fn encode(self, character: char, out: &mut Vec<u8>) {
        match u8::try_from(character) {
            Ok(byte) if byte < 0x80 || !self.is_utf8() => out.push(byte),
            _ => out.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes()),
        }
    }
}

#[inline]
fn utf8_width(lead: u8) -> usize {
    (lead.leading_ones() as usize).max(1)
}

#[inline]
pub fn is_continuation(byte: u8) -> bool {
    byte & 0xc0 == 0x80
}

/// One string to search. Its bytes are known to fit its alphabet, which the engines rely on.
#[derive(Clone, Debug)]
pub struct Subject<'a> {
    bytes: Cow<'a, [u8]>,
    alphabet: Alphabet,
}

impl<'a> Subject<'a> {
    /// Text with a character in each byte.
    #[inline]
    pub fn from_bytes(bytes: &'a [u8]) -> Self {
        let alphabet = if is_ascii(bytes) { Alphabet::Ascii } else { Alphabet::Bytes };
        Self { bytes: Cow::Borrowed(bytes), alphabet }
    }

    /// None unless it is valid UTF-8 that fits [`Alphabet::Narrow`].
    #[inline(always)]
    pub fn from_narrow(bytes: &'a [u8]) -> Option<Self> {
        is_narrow_utf8(bytes)
            .then_some(Self { bytes: Cow::Borrowed(bytes), alphabet: Alphabet::Narrow })
    }

    /// Text that has a character beyond ASCII; other text is searched faster as bytes.
    #[inline]
    pub fn from_unicode(text: Cow<'a, str>) -> Self {
        let bytes = match text {
            Cow::Borrowed(text) => Cow::Borrowed(text.as_bytes()),
            Cow::Owned(text) => Cow::Owned(text.into_bytes()),
        };
        let alphabet = if is_narrow_utf8(&bytes) { Alphabet::Narrow } else { Alphabet::Unicode };
        Self { bytes, alphabet }
    }

    #[inline]
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    #[inline]
    pub fn alphabet(&self) -> Alphabet {
        self.alphabet
    }
}

/// Byte offsets of a match or a group, end exclusive.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    #[inline]
    pub fn new(start: usize, end: usize) -> Self {
        Self { start, end }
    }

    #[inline]
    pub fn is_empty(self) -> bool {
        self.start == self.end
    }

    #[inline]
    pub fn shifted(self, by: usize) -> Self {
        Self::new(self.start + by, self.end + by)
    }

    #[inline]
    pub fn of(self, text: &[u8]) -> &[u8] {
        &text[self.start..self.end]
    }
}

/// Converts between byte offsets and character counts, moving on from the last answer, so that
/// all the positions of a subject cost one pass.
pub struct Cursor<'a> {
    text: &'a [u8],
    multibyte: bool,
    byte: usize,
    chars: usize,
}

impl<'a> Cursor<'a> {
    #[inline]
    pub fn new(text: &'a [u8], alphabet: Alphabet) -> Self {
        Self { text, multibyte: alphabet.is_utf8(), byte: 0, chars: 0 }
    }

    /// How many characters lie before the offset `byte`.
    #[inline(always)]
    pub fn chars_before(&mut self, byte: usize) -> usize {
        if self.multibyte {
            self.move_to_byte(byte)
        } else {
            byte
        }
    }

    fn move_to_byte(&mut self, byte: usize) -> usize {
        if byte >= self.byte {
            self.chars += count_chars(&self.text[self.byte..byte]);
        } else {
            self.chars -= count_chars(&self.text[byte..self.byte]);
        }
        self.byte = byte;
        self.chars
    }

    /// The offset after `chars` characters, or the end if there are fewer.
    #[inline(always)]
    pub fn offset_after(&mut self, chars: usize) -> usize {
        if self.multibyte {
            self.move_to_char(chars)
        } else {
            chars.min(self.text.len())
        }
    }

    fn move_to_char(&mut self, chars: usize) -> usize {
        while self.chars < chars && self.byte < self.text.len() {
            // Each character has at least a byte, so this never goes too far.
            let stride = (chars - self.chars).min(8).min(self.text.len() - self.byte);
            let passed = word(&self.text[self.byte..]) << (64 - 8 * stride);
            self.chars += stride - count_continuations(passed);
            self.byte += stride;
        }
        while self.text.get(self.byte).is_some_and(|&byte| is_continuation(byte)) {
            self.byte += 1;
        }
        while self.chars > chars {
            self.byte -= 1;
            self.chars -= usize::from(!is_continuation(self.text[self.byte]));
        }
        self.byte
    }
}
