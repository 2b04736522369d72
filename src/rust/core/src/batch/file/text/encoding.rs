//! The encodings of files, and the ways between them and UTF-8.

use super::{lengthen, CodePage};
use crate::base::bytes::count_chars;
use crate::base::memory::Fallible;
use crate::base::Stop;
use crate::batch::file::Cause;
use encoding_rs::{DecoderResult, EncoderResult, ISO_2022_JP, UTF_16BE, UTF_16LE, UTF_8};
use std::ops::Range;
use std::sync::Arc;

/// The names that iconv has and the web lacks, without their punctuation.
const ALIASES: [(&str, &str); 16] = [
    ("utf8bom", "utf-8"),
    ("utf16", "utf-16le"),
    ("utf16le", "utf-16le"),
    ("utf16be", "utf-16be"),
    ("ucs2le", "utf-16le"),
    ("ucs2be", "utf-16be"),
    ("latin9", "iso-8859-15"),
    ("macroman", "macintosh"),
    ("cp874", "windows-874"),
    ("cp932", "shift_jis"),
    ("cp936", "gbk"),
    ("cp949", "euc-kr"),
    ("cp950", "big5"),
    ("eucjp", "euc-jp"),
    ("euckr", "euc-kr"),
    ("euccn", "gbk"),
];

/// What decoded text has for bytes that are not valid. It is never valid in UTF-8 either.
pub const INVALID: u8 = 0xff;

#[derive(Clone)]
pub enum Encoding {
    /// As the web's standard defines it.
    Standard(&'static encoding_rs::Encoding),
    Listed(Arc<CodePage>),
}

/// Bytes that are not valid in a file's encoding, and the place of their [`INVALID`] in the text.
pub struct Unknown {
    pub at: usize,
    pub raw: Range<usize>,
}

impl Default for Encoding {
    fn default() -> Self {
        Self::Standard(UTF_8)
    }
}

impl Encoding {
    /// None for an unknown name, and for an encoding whose lines cannot be read on their own.
    pub fn named(name: &str) -> Option<Self> {
        let mut plain = name.to_ascii_lowercase();
        plain.retain(|letter| letter.is_ascii_alphanumeric());
        let alias = ALIASES.iter().find(|alias| alias.0 == plain).map(|alias| alias.1);
        let find = |label: &str| encoding_rs::Encoding::for_label_no_replacement(label.as_bytes());
        let found = find(alias.unwrap_or(name)).or_else(|| find(&plain));
        found.filter(|&found| found != ISO_2022_JP).map(Self::Standard)
    }

    /// The encoding of a file that starts so, and its byte order mark.
    pub(crate) fn for_start(&self, start: &[u8]) -> Result<(Self, &'static [u8]), Cause> {
        Ok(match start {
            [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => return Err(Cause::Utf32),
            [0xef, 0xbb, 0xbf, ..] => (Self::Standard(UTF_8), b"\xef\xbb\xbf"),
            [0xff, 0xfe, ..] => (Self::Standard(UTF_16LE), b"\xff\xfe"),
            [0xfe, 0xff, ..] => (Self::Standard(UTF_16BE), b"\xfe\xff"),
            _ => (self.clone(), b""),
        })
    }

    pub(crate) fn name(&self) -> &str {
        match self {
            Self::Standard(standard) => standard.name(),
            Self::Listed(page) => page.name(),
        }
    }

    fn is(&self, other: &'static encoding_rs::Encoding) -> bool {
        matches!(self, Self::Standard(own) if *own == other)
    }

    pub(crate) fn is_utf8(&self) -> bool {
        self.is(UTF_8)
    }

    /// In all the others, the bytes of CR and LF are never part of another character.
    pub(crate) fn is_utf16(&self) -> bool {
        self.is(UTF_16LE) || self.is(UTF_16BE)
    }

    /// Whether a text of bytes below 128 is ASCII.
    pub(super) fn extends_ascii(&self) -> bool {
        match self {
            Self::Standard(standard) => standard.is_ascii_compatible(),
            Self::Listed(page) => page.extends_ascii(),
        }
    }

    /// Where the last line that is surely whole ends, if that is after `from`. A CR that comes
    /// last may be half of a CRLF.
    pub(crate) fn last_line_end(&self, raw: &[u8], from: usize) -> Option<usize> {
        if !self.is_utf16() {
            let from = from.saturating_sub(1);
            let sure = raw[from..].strip_suffix(b"\r").unwrap_or(&raw[from..]);
            return memchr::memrchr2(b'\n', b'\r', sure).map(|end| from + end + 1);
        }
        let units = raw.len() / 2;
        let [feed, carriage_return] = [0x0a, 0x0d].map(|unit| self.bytes_of_unit(unit));
        let ends_line = |&index: &usize| {
            let unit = &raw[2 * index..2 * index + 2];
            unit == feed || unit == carriage_return && index + 1 < units
        };
        ((from / 2).saturating_sub(1)..units).rev().find(ends_line).map(|index| 2 * index + 2)
    }

    fn bytes_of_unit(&self, unit: u16) -> [u8; 2] {
        if self.is(UTF_16BE) {
            unit.to_be_bytes()
        } else {
            unit.to_le_bytes()
        }
    }

    /// Writes whole lines as UTF-8 at the start of `text`, and returns their length.
    pub(super) fn decode(
        &self,
        raw: &[u8],
        text: &mut Vec<u8>,
        unknowns: &mut Vec<Unknown>,
    ) -> Result<usize, Stop> {
        let (mut read, mut written) = (0, 0);
        while read < raw.len() {
            lengthen(text, written + (raw.len() - read) + 16)?;
            // One byte stays free, for the stand-in of invalid bytes.
            let last = text.len() - 1;
            let step = self.decode_some(&raw[read..], &mut text[written..last]);
            (read, written) = (read + step.read, written + step.written);
            if step.invalid > 0 {
                text[written] = INVALID;
                unknowns.try_push(Unknown { at: written, raw: read..read + step.invalid })?;
                (read, written) = (read + step.invalid, written + 1);
            }
        }
        Ok(written)
    }

    fn decode_some(&self, raw: &[u8], text: &mut [u8]) -> Step {
        let mut decoder = match self {
            Self::Standard(standard) => standard.new_decoder_without_bom_handling(),
            Self::Listed(page) => return page.decode(raw, text),
        };
        let (result, read, written) = decoder.decode_to_utf8_without_replacement(raw, text, true);
        let (invalid, read_ahead) = match result {
            DecoderResult::Malformed(length, ahead) => (length.into(), usize::from(ahead)),
            _ => (0, 0),
        };
        Step { read: read - read_ahead - invalid, written, invalid }
    }

    /// How many bytes at the start of `raw` were decoded as `text`, which is valid.
    pub(super) fn length_of(&self, text: &[u8], raw: &[u8]) -> usize {
        match self {
            Self::Listed(page) => page.length_of(count_chars(text), raw),
            _ if self.is_utf16() => {
                2 * (count_chars(text) + text.iter().filter(|&&byte| byte >= 0xf0).count())
            }
            Self::Standard(standard) if standard.is_single_byte() => count_chars(text),
            Self::Standard(standard) => length_by_decoding(standard, text.len(), raw),
        }
    }

    /// Appends a text in this encoding.
    pub(crate) fn encode(&self, text: &str, out: &mut Vec<u8>) -> Result<(), Cause> {
        let lacks = |character| Cause::Unencodable(self.name().to_owned(), Some(character));
        match self {
            Self::Listed(page) => text.chars().try_for_each(|character| {
                Ok(out.try_extend(page.bytes_of(character).ok_or_else(|| lacks(character))?)?)
            }),
            _ if self.is_utf16() => text
                .encode_utf16()
                .try_for_each(|unit| Ok(out.try_extend(&self.bytes_of_unit(unit))?)),
            Self::Standard(standard) => {
                // Two bytes of UTF-8 can become four of GB18030, and nothing grows more.
                let start = out.len();
                lengthen(out, start + 2 * text.len() + 8)?;
                let (result, _, written) = standard
                    .new_encoder()
                    .encode_from_utf8_without_replacement(text, &mut out[start..], true);
                out.truncate(start + written);
                match result {
                    EncoderResult::Unmappable(character) => Err(lacks(character)),
                    _ => Ok(()),
                }
            }
        }
    }
}

/// How far a decoder came before the room ran out, or the bytes were not valid.
pub struct Step {
    pub read: usize,
    pub written: usize,
    /// How many invalid bytes follow those that were read.
    pub invalid: usize,
}

/// A character may have several spellings here, so only the decoder knows how long each was.
fn length_by_decoding(encoding: &'static encoding_rs::Encoding, goal: usize, raw: &[u8]) -> usize {
    const LONGEST_STEP: usize = 256;
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let (mut read, mut written, mut scratch) = (0, 0, [0; 4 * LONGEST_STEP]);
    while written < goal && read < raw.len() {
        // No byte gives more than four, so a step never passes the goal.
        let step = ((goal - written) / 4).clamp(1, LONGEST_STEP).min(raw.len() - read);
        let (_, taken, made) = decoder.decode_to_utf8_without_replacement(
            &raw[read..read + step],
            &mut scratch,
            false,
        );
        (read, written) = (read + taken, written + made);
    }
    read
}
