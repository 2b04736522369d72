//! Reads match objects, and finds their positions in the strings, for `regmatches`.

use super::request::begin;
use crate::entry::Refusal;
use crate::input::column::{elements, Column};
use crate::r::{constants, Sexp, NA_INTEGER};
use crate::session::probes::require_trust;
use crate::session::{Charset, Setting};
use oxgrep_core::base::{HandOver, Stop};
use oxgrep_core::text::element::{Element, Mark, Reading};
use oxgrep_core::text::{Alphabet, Cursor, Span};
use std::cell::OnceCell;

/// How many match objects ahead to fetch from memory.
const PREFETCH_DISTANCE: usize = 8;

pub const ODD: HandOver = HandOver::MatchData;

/// The matches in one string: starts from 1, and lengths.
#[derive(Clone, Copy)]
pub struct Positions<'r> {
    pub starts: &'r [i32],
    pub lengths: &'r [i32],
}

impl<'r> Positions<'r> {
    #[inline(always)]
    fn read(object: Sexp<'r>, is_item: bool) -> Result<Self, Stop> {
        let starts = object.integers()?.filter(|_| !object.is_object()).ok_or(ODD)?;
        if is_item && starts == [-1] {
            return Ok(Self { starts, lengths: starts });
        }
        let lengths = object.attribute(constants().match_length).integers()?.ok_or(ODD)?;
        if starts.len() == lengths.len() {
            Ok(Self { starts, lengths })
        } else {
            Err(ODD.into())
        }
    }

    pub fn is_na(self) -> bool {
        self.starts == [NA_INTEGER]
    }

    pub fn is_unmatched(self) -> bool {
        self.starts == [-1]
    }
}

#[derive(Clone, Copy)]
enum Form<'r> {
    Vector(Positions<'r>),
    List(&'r [Sexp<'r>]),
}

pub struct MatchData<'r> {
    pub column: Column<'r>,
    pub charset: Charset,
    object: Sexp<'r>,
    form: Form<'r>,
    counts_bytes: OnceCell<bool>,
}

/// A string whose positions can be turned into offsets.
pub struct Located<'r> {
    pub element: Element<'r>,
    cursor: Cursor<'r>,
}

impl<'r> MatchData<'r> {
    pub fn read(function: &'static str, x: Sexp<'r>, m: Sexp<'r>) -> Result<Self, Refusal> {
        if begin()? {
            require_trust([function, "default", "unicode"])?;
        }
        let column = Column::in_place(x)?.filter(|_| !x.is_object()).ok_or(Refusal::NeedsR)?;
        if m.is_object() || m.len() != column.len() {
            return Err(ODD.into());
        }
        let form = m.list()?.map_or_else(
            || Positions::read(m, false).map(Form::Vector),
            |list| Ok(Form::List(list)),
        )?;
        let charset = Setting::current()?.charset;
        Ok(Self { column, charset, object: m, form, counts_bytes: OnceCell::new() })
    }

    /// The objects of a list, which may have dimensions and names to pass on.
    pub fn items(&self) -> Option<&'r [Sexp<'r>]> {
        match self.form {
            Form::List(items) => Some(items),
            Form::Vector(_) => None,
        }
    }

    #[inline(always)]
    pub fn positions(&self, index: usize) -> Result<Positions<'r>, Stop> {
        match self.form {
            Form::Vector(all) => Ok(Positions {
                starts: &all.starts[index..=index],
                lengths: &all.lengths[index..=index],
            }),
            Form::List(items) => {
                items.get(index + PREFETCH_DISTANCE).inspect(|ahead| ahead.prefetch());
                Positions::read(items[index], true).and_then(|found| match found.starts {
                    [] => Err(ODD.into()),
                    _ => Ok(found),
                })
            }
        }
    }

    fn counts_bytes(&self) -> bool {
        *self.counts_bytes.get_or_init(|| {
            self.items().unwrap_or(std::slice::from_ref(&self.object)).iter().any(|item| {
                let types = item.attribute(constants().index_type).strings().ok().flatten();
                elements(types.unwrap_or_default()).any(|name| name.bytes == b"bytes")
            })
        })
    }

    /// The element, with the mark that its pieces take: bytes, if the positions count bytes.
    #[inline(always)]
    pub fn as_counted(&self, element: Element<'r>) -> Element<'r> {
        let is_bytes = !element.is_ascii() && self.counts_bytes();
        Element::new(element.bytes, if is_bytes { Mark::Bytes } else { element.mark })
    }

    #[inline(always)]
    pub fn locate(&self, element: Element<'r>) -> Result<Located<'r>, Stop> {
        let is_ascii = element.is_ascii();
        let element = if is_ascii { element } else { self.as_counted(element) };
        let alphabet = match (element.mark, self.charset) {
            _ if is_ascii => Alphabet::Ascii,
            (Mark::Utf8, _) | (Mark::Native, Charset::Utf8) => {
                element.read(Reading::Strict { native_is_utf8: true })?.subject.alphabet()
            }
            (Mark::Native, Charset::Multibyte) => return Err(HandOver::Locale.into()),
            _ => Alphabet::Bytes,
        };
        Ok(Located { element, cursor: Cursor::new(element.bytes, alphabet) })
    }
}

impl<'r> Located<'r> {
    /// What `substring()` cuts, which keeps within the string.
    #[inline(always)]
    pub fn cut(&mut self, start: i32, length: i32) -> Result<Span, HandOver> {
        let end = start.checked_add(length).filter(|_| start != NA_INTEGER && length != NA_INTEGER);
        let (first, end) = (start.max(1), end.ok_or(ODD)?);
        let start = self.cursor.offset_after(first as usize - 1);
        Ok(Span::new(
            start,
            if end > first { self.cursor.offset_after(end as usize - 1) } else { start },
        ))
    }

    /// Visits the gaps and the matches in turn, starting and ending with a gap.
    pub fn alternate(
        &mut self,
        positions: Positions,
        mut visit: impl FnMut(Span, bool) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        let (mut free, mut offset) = (1, 0);
        for (&start, &length) in positions.starts.iter().zip(positions.lengths) {
            if start < free || length < 0 || self.element.is_na() {
                return Err(ODD.into());
            }
            let span = self.cut(start, length)?;
            visit(Span::new(offset, span.start), false)?;
            visit(span, true)?;
            (free, offset) = (start + length, span.end);
        }
        visit(Span::new(offset, self.element.bytes.len()), false)
    }
}
