//! The encodings of files, and the way from them to UTF-8.

use super::Cause;
use crate::base::memory::Fallible;
use crate::base::Stop;
use encoding_rs::{DecoderResult, ISO_2022_JP, UTF_16BE, UTF_16LE, UTF_8};
use std::ops::Range;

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

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Encoding(pub(super) &'static encoding_rs::Encoding);

/// Bytes that are not valid in a file's encoding. The decoded text has one [`stand_in`] for them.
pub(super) struct Unknown {
    pub at: usize,
    pub raw: Range<usize>,
}

pub(super) const STAND_INS: usize = 64;

/// A byte that is invalid after any whole character. It tells an unknown from its neighbours, so
/// that one which a replacement copies can be written as it was.
pub(super) fn stand_in(ordinal: usize) -> u8 {
    0x80 + (ordinal % STAND_INS) as u8
}

impl Default for Encoding {
    fn default() -> Self {
        Self(UTF_8)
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
        found.filter(|&found| found != ISO_2022_JP).map(Self)
    }

    /// The encoding of a file that starts so, and its byte order mark.
    pub(super) fn for_start(self, start: &[u8]) -> Result<(Self, &'static [u8]), Cause> {
        Ok(match start {
            [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => return Err(Cause::Utf32),
            [0xef, 0xbb, 0xbf, ..] => (Self(UTF_8), b"\xef\xbb\xbf"),
            [0xff, 0xfe, ..] => (Self(UTF_16LE), b"\xff\xfe"),
            [0xfe, 0xff, ..] => (Self(UTF_16BE), b"\xfe\xff"),
            _ => (self, b""),
        })
    }

    pub(super) fn is_utf8(self) -> bool {
        self.0 == UTF_8
    }

    /// In all the others, the bytes of CR and LF are never part of another character.
    pub(super) fn is_utf16(self) -> bool {
        self.0 == UTF_16LE || self.0 == UTF_16BE
    }

    /// Where the last line that is surely whole ends, if that is after `from`. A CR that comes
    /// last may be half of a CRLF.
    pub(super) fn last_line_end(self, raw: &[u8], from: usize) -> Option<usize> {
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

    pub(super) fn bytes_of_unit(self, unit: u16) -> [u8; 2] {
        if self.0 == UTF_16BE {
            unit.to_be_bytes()
        } else {
            unit.to_le_bytes()
        }
    }

    /// Writes whole lines as UTF-8 at the start of `text`, and returns their length.
    pub(super) fn decode(
        self,
        raw: &[u8],
        text: &mut Vec<u8>,
        unknowns: &mut Vec<Unknown>,
    ) -> Result<usize, Stop> {
        let (mut read, mut written) = (0, 0);
        let mut decoder = self.0.new_decoder_without_bom_handling();
        loop {
            super::reading::lengthen(text, written + (raw.len() - read) + 16)?;
            let (result, taken, made) = decoder.decode_to_utf8_without_replacement(
                &raw[read..],
                &mut text[written..],
                true,
            );
            (read, written) = (read + taken, written + made);
            match result {
                DecoderResult::InputEmpty => return Ok(written),
                DecoderResult::OutputFull => {}
                DecoderResult::Malformed(length, read_ahead) => {
                    read -= usize::from(read_ahead);
                    super::reading::lengthen(text, written + 1)?;
                    text[written] = stand_in(unknowns.len());
                    unknowns
                        .try_push(Unknown { at: written, raw: read - usize::from(length)..read })?;
                    written += 1;
                    decoder = self.0.new_decoder_without_bom_handling();
                }
            }
        }
    }
}
