//! The mode that base R picks for a call, from all of its strings.

use crate::input::column::Encoding;
use crate::session::Charset;
use oxgrep_core::base::HandOver;
use oxgrep_core::text::element::{Element, Mark, Reading};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Ascii,
    /// Asked for by `useBytes`, or by a string that is marked so.
    Bytes {
        is_marked: bool,
    },
    Unicode,
    /// Unmarked text that base R leaves in the locale's encoding.
    Native,
}

impl Mode {
    pub fn of<'a>(
        strings: impl Iterator<Item = Element<'a>>,
        use_bytes: bool,
        is_fixed: bool,
        charset: Charset,
    ) -> Result<Self, HandOver> {
        let (mut has_utf8, mut has_latin1, mut has_unmarked) = (false, false, false);
        let mut is_marked = false;
        strings.for_each(|string| {
            let seen = match string.mark {
                Mark::Utf8 => &mut has_utf8,
                Mark::Latin1 => &mut has_latin1,
                Mark::Bytes => &mut is_marked,
                Mark::Native | Mark::Na => &mut has_unmarked,
            };
            *seen = *seen || !string.is_ascii();
        });
        let is_ascii = !(has_utf8 || has_latin1 || has_unmarked);
        Ok(match charset {
            _ if use_bytes || is_marked => Self::Bytes { is_marked },
            _ if is_ascii => Self::Ascii,
            Charset::Multibyte => return Err(HandOver::Locale),
            Charset::SingleByte if has_latin1 => return Err(HandOver::Locale),
            _ if has_utf8 || has_latin1 => Self::Unicode,
            Charset::Utf8 if !is_fixed => Self::Unicode,
            _ => Self::Native,
        })
    }

    pub fn encoding(self, charset: Charset) -> Encoding {
        let native_is_utf8 = charset == Charset::Utf8;
        let is_unicode = self == Self::Unicode || self == Self::Native && native_is_utf8;
        Encoding {
            reading: if is_unicode { Reading::Strict { native_is_utf8 } } else { Reading::Bytes },
            mark: if self == Self::Unicode { Mark::Utf8 } else { Mark::Native },
        }
    }

    /// The attribute of that name, where match objects have it.
    pub fn index_type(self) -> Option<&'static str> {
        match self {
            Self::Ascii => Some("chars"),
            Self::Bytes { .. } => Some("bytes"),
            Self::Unicode | Self::Native => None,
        }
    }

    /// As the version probes name it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Ascii => "ascii",
            Self::Bytes { .. } => "bytes",
            Self::Unicode | Self::Native => "unicode",
        }
    }
}
