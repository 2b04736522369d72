//! Several strings made one: a row of `paste()`, `str_c()` or `unite()`, or a collapsed vector.

use super::require_fit;
use crate::base::memory::Fallible;
use crate::base::{HandOver, Stop};
use crate::text::element::{Element, Mark, Reading};

/// What becomes of a part that is NA.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Missing {
    /// The text "NA".
    Spelt,
    /// It is left out, with its separator.
    Skipped,
    /// The whole is NA.
    Contagious,
}

#[derive(Clone, Copy)]
pub enum JoinRules {
    /// Base R's, which leave unmarked text as it is unless it meets marked text.
    Paste { native_is_utf8: bool },
    /// Base R's for `collapse`, where the separator has a say in the mark even if it is not used.
    Collapse { native_is_utf8: bool },
    /// Every part is read in this way, and the whole is UTF-8.
    Utf8(Reading),
}

#[derive(Clone, Copy)]
pub struct Join<'a> {
    /// Not NA.
    pub separator: Element<'a>,
    pub missing: Missing,
    pub rules: JoinRules,
}

/// The marks of the parts so far that are not ASCII.
#[derive(Default)]
struct Seen {
    utf8: bool,
    latin1: bool,
}

impl<'a> Join<'a> {
    /// Appends the whole, and returns its mark. Nothing is appended for NA, or after a refusal.
    #[inline(always)]
    pub fn write(
        &self,
        parts: impl Iterator<Item = Element<'a>> + Clone,
        out: &mut Vec<u8>,
    ) -> Result<Mark, Stop> {
        let start = out.len();
        let mark = self.append(parts, out, start);
        if matches!(mark, Err(_) | Ok(Mark::Na)) {
            out.truncate(start);
        }
        mark
    }

    #[inline(always)]
    fn append(
        &self,
        parts: impl Iterator<Item = Element<'a>> + Clone,
        out: &mut Vec<u8>,
        start: usize,
    ) -> Result<Mark, Stop> {
        let (mut seen, mut count, mut is_missing) = (Seen::default(), 0, false);
        for part in parts.clone() {
            let part = match self.missing {
                _ if !part.is_na() => part,
                Missing::Spelt => Element::new(b"NA", Mark::Native),
                Missing::Skipped => continue,
                // The other parts are still read, as stringi rejects some of them even here.
                Missing::Contagious => {
                    is_missing = true;
                    continue;
                }
            };
            if count > 0 && !self.separator.bytes.is_empty() {
                self.append_part(self.separator, &mut seen, out)?;
            }
            self.append_part(part, &mut seen, out)?;
            require_fit(out.len() - start)?;
            count += 1;
        }
        match self.rules {
            _ if is_missing => return Ok(Mark::Na),
            JoinRules::Utf8(_) => return Ok(Mark::Utf8),
            JoinRules::Collapse { .. } if count < 2 => {
                let end = out.len();
                self.append_part(self.separator, &mut seen, out)?;
                out.truncate(end);
            }
            _ => {}
        }
        if !seen.utf8 && !seen.latin1 {
            return Ok(Mark::Native);
        }
        self.check_unmarked(parts, &seen).map(|()| Mark::Utf8)
    }

    #[inline(always)]
    fn append_part(&self, part: Element, seen: &mut Seen, out: &mut Vec<u8>) -> Result<(), Stop> {
        match self.rules {
            JoinRules::Utf8(_) if part.is_ascii() => out.try_extend(part.bytes),
            JoinRules::Utf8(reading) => out.try_extend(part.read(reading)?.source()),
            _ if part.mark == Mark::Native || part.is_ascii() => out.try_extend(part.bytes),
            _ if part.mark == Mark::Utf8 => {
                seen.utf8 = true;
                out.try_extend(part.bytes)
            }
            _ if part.mark == Mark::Latin1 && self.native_is_utf8() => {
                seen.latin1 = true;
                out.try_extend(part.read(Reading::Strict { native_is_utf8: true })?.source())
            }
            _ if part.mark == Mark::Latin1 => Err(HandOver::Locale.into()),
            _ => Err(HandOver::InvalidText.into()),
        }
    }

    fn native_is_utf8(&self) -> bool {
        use JoinRules::{Collapse, Paste};
        matches!(self.rules, Paste { native_is_utf8: true } | Collapse { native_is_utf8: true })
    }

    /// Beside marked text, base R translates the unmarked. Beside latin1 alone, the mark that it
    /// gives the whole depends on its version.
    #[inline]
    fn check_unmarked(
        &self,
        parts: impl Iterator<Item = Element<'a>>,
        seen: &Seen,
    ) -> Result<(), Stop> {
        let reading = Reading::Strict { native_is_utf8: self.native_is_utf8() };
        parts.chain([self.separator]).try_for_each(|part| {
            let is_unmarked = part.mark == Mark::Native && !part.is_ascii();
            if !seen.utf8 && (is_unmarked || part.is_na() || self.separator.mark == Mark::Latin1) {
                return Err(HandOver::RVersion.into());
            }
            is_unmarked.then(|| part.read(reading)).transpose().map(drop)
        })
    }
}
