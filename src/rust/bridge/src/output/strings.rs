//! The sink for a column of strings. It alone decides between a lazy vector and a plain one.
//!
//! In a chain of calls, making R's strings takes longer than the searches, and the next call only
//! reads them. So a long result is lazy: it holds its new text in blocks, until R asks for it.

use super::lazy::{make_block, METHODS};
use super::pieces::{Filler, Pieces};
use super::Built;
use crate::input::column::{rows, Column, Encoding, Row};
use crate::input::lazy::{Draft, State, BLOCK_VALUES};
use crate::r::{Call, Sexp, Str, Type};
use oxgrep_core::base::{Failure, Stop};
use oxgrep_core::batch::Chunk;
use oxgrep_core::scan::{Job, Reader};
use oxgrep_core::text::element::Mark;

/// A result with fewer values is plain.
const FEWEST_LAZY: usize = 1024;
/// A block with no more than one new string in this many has them made at once.
const SPARSE: usize = 8;

/// One value of a result.
#[derive(Clone, Copy)]
pub enum Content<'a> {
    Missing,
    /// A string that R has already, and protects.
    Made(Str<'a>),
    Text(&'a [u8], Mark),
}

impl<'a> Content<'a> {
    /// From a start and a length in `source`. A negative start stands for NA.
    #[inline(always)]
    pub fn piece(source: &'a [u8], piece: &[i32], mark: Mark) -> Self {
        match *piece {
            [start @ 0..=i32::MAX, length, ..] => {
                Self::Text(&source[start as usize..][..length as usize], mark)
            }
            _ => Self::Missing,
        }
    }

    /// The value of a column at this place, as it is.
    #[inline(always)]
    pub fn unchanged(column: &Column<'a>, place: usize) -> Self {
        let pending = column.pending(place).map(|text| Self::Text(text.bytes, text.mark));
        pending.unwrap_or_else(|| Self::Made(column.stored(place)))
    }
}

pub struct Strings<'c, 'r> {
    /// Its list of blocks is NULL if the result is to be plain.
    state: State<'r>,
    /// The strings that the values start as, if they are a copy; else they start as "".
    copied: &'r [Str<'r>],
    codes: Option<&'c [u32]>,
    filled: usize,
    draft: Draft,
    /// The bytes of text that may yet be left pending.
    allowance: usize,
    has_pending: bool,
    pieces: Pieces<'r>,
}

impl<'c, 'r> Strings<'c, 'r> {
    /// For a result of `count` strings.
    pub fn new(call: Call<'r>, count: usize) -> Result<Self, Stop> {
        Self::start(call, count, None, None)
    }

    /// For a result that is given a string for each of the column's values, and ends with one for
    /// each of its elements.
    pub fn for_column(column: &'c Column<'r>) -> Result<Self, Stop> {
        Self::with_codes(column.call, column.count(), column.codes.as_deref())
    }

    /// For a result that is given `count` values, and ends with the one that each code names.
    pub fn with_codes(
        call: Call<'r>,
        count: usize,
        codes: Option<&'c [u32]>,
    ) -> Result<Self, Stop> {
        Self::start(call, count, codes, None)
    }

    fn start(
        call: Call<'r>,
        count: usize,
        codes: Option<&'c [u32]>,
        original: Option<Sexp<'r>>,
    ) -> Result<Self, Stop> {
        // The next call takes the values for all that there is, in the order of the elements. The
        // levels of a factor need not be so.
        let is_in_order = |codes: &[u32]| {
            let next = |seen, &code| (code <= seen).then_some(seen + u32::from(code == seen));
            codes.iter().try_fold(0, next) == Some(count as u32)
        };
        let may_be_lazy = count >= FEWEST_LAZY && codes.is_none_or(is_in_order);
        let allowance = match may_be_lazy {
            true => call.building(|heap| heap.call(c"lazy_allowance", &[]))?.number()?,
            false => None,
        };
        let allowance = allowance.unwrap_or(0.0) as usize;
        let state = call.building(|heap| {
            let new = |kind, length| heap.keep(heap.vector(kind, length));
            let values =
                original.map_or_else(|| new(Type::Character, count), |of| heap.bare_copy(of));
            let blocks = (allowance > 0).then(|| new(Type::List, count.div_ceil(BLOCK_VALUES)));
            State { values, blocks: blocks.unwrap_or(heap.null()), codes: heap.null() }
        })?;
        let copied = original.map_or(Ok(None), Sexp::strings)?.unwrap_or_default();
        let (draft, pieces) = Default::default();
        Ok(Self { state, copied, codes, filled: 0, draft, allowance, has_pending: false, pieces })
    }

    /// Takes the next values. R may jump out of `contents`, which therefore must own no memory.
    #[inline(always)]
    pub fn extend<'a>(&mut self, contents: impl Iterator<Item = Content<'a>>) -> Result<(), Stop>
    where
        'r: 'a,
    {
        let Self { state, copied, filled, draft, allowance, has_pending, pieces, .. } = self;
        let (state, count) = (*state, state.values.len());
        state.values.building(|heap| {
            pieces.filling(heap, |filler: &mut Filler<'_, 'r, 'a>| {
                for content in contents {
                    let (text, mark, string) = match content {
                        Content::Missing | Content::Text(_, Mark::Na) => {
                            (&[][..], Mark::Native, Str::na())
                        }
                        Content::Made(string) => (&[][..], Mark::Native, string),
                        Content::Text(text, mark) => (text, mark, Str::blank()),
                    };
                    if string != copied.get(*filled).copied().unwrap_or(Str::blank()) {
                        heap.set_string(state.values, *filled, string);
                    }
                    if *allowance == 0 || !draft.push(text, mark) {
                        filler.put_whole((state.values, *filled), text, mark);
                    }
                    *filled += 1;
                    if *allowance > 0 && (*filled % BLOCK_VALUES == 0 || *filled == count) {
                        let (number, values) =
                            ((*filled - 1) / BLOCK_VALUES, (*filled - 1) % BLOCK_VALUES + 1);
                        *allowance = allowance.saturating_sub(draft.text.len());
                        *has_pending |= *allowance > 0 && draft.pending * SPARSE > values;
                        heap.set_item(state.blocks, number, draft.take(heap));
                    }
                }
            })
        })
    }

    /// The character vector, which is kept.
    pub fn finish(mut self) -> Result<Sexp<'r>, Stop> {
        let (mut state, codes) = (self.state, self.codes);
        if !self.has_pending {
            state.values.building(|heap| {
                self.pieces.filling(heap, |filler| {
                    (0..state.blocks.len())
                        .try_for_each(|at| make_block(filler, state, at, state.values))
                })
            })??;
        }
        let strings = state.values.strings()?.unwrap_or_default();
        match codes {
            None if !self.has_pending => Ok(state.values),
            Some(codes) if !self.has_pending => state.values.building(|heap| {
                heap.character(codes.len(), codes.iter().map(|&code| strings[code as usize]))
            }),
            _ => state.values.building(|heap| {
                if let Some(codes) = codes {
                    state.codes = heap.keep(heap.integers(codes.iter().map(|&code| code as i32)));
                }
                heap.lazy_vector(state.write(heap), METHODS)
            }),
        }
    }
}

/// These `count` elements of a column.
pub fn selected<'r>(
    column: &Column<'r>,
    count: usize,
    elements: impl Iterator<Item = usize>,
) -> Result<Sexp<'r>, Stop> {
    let mut sink = Strings::new(column.call, count)?;
    sink.extend(elements.map(|element| Content::unchanged(column, column.place(element))))?;
    sink.finish()
}

pub enum Outcome<'a> {
    Missing,
    Unchanged,
    New(&'a [u8]),
    /// New text with a mark of its own, in place of the call's.
    Marked(&'a [u8], Mark),
}

/// A string for each element of a column. `read` takes the record of a value that is not NA.
#[inline(always)]
pub fn strings<'r>(
    column: &Column<'r>,
    job: &dyn Job,
    encoding: Encoding,
    read: impl for<'a> Fn(Row<'a>, &mut Reader<'a>) -> Outcome<'a>,
) -> Result<Built<'r>, Failure> {
    // Where most strings stay, the result starts as a copy, which R makes without visiting them.
    let is_mostly_unchanged = |chunk: &Chunk| {
        let mut reader = chunk.records.reader();
        let present = rows(chunk, encoding).filter(|row| !row.element.is_na());
        let changed = present.filter(|&row| !matches!(read(row, &mut reader), Outcome::Unchanged));
        column.count() >= FEWEST_LAZY && changed.count() < chunk.elements.len() / 2
    };
    let mut started = None;
    let invalid = column.run_chunks(job, encoding.reading, |chunk| {
        let sink = match &mut started {
            Some(sink) => sink,
            none => {
                let original = column.vector.filter(|_| is_mostly_unchanged(chunk));
                none.insert(Strings::start(
                    column.call,
                    column.count(),
                    column.codes.as_deref(),
                    original,
                )?)
            }
        };
        let mut reader = chunk.records.reader();
        sink.extend(rows(chunk, encoding).map(|row| {
            match if row.element.is_na() { Outcome::Missing } else { read(row, &mut reader) } {
                Outcome::Missing => Content::Missing,
                Outcome::Unchanged => Content::unchanged(column, row.index),
                Outcome::New(text) => Content::Text(text, row.mark),
                Outcome::Marked(text, mark) => Content::Text(text, mark),
            }
        }))
    })?;
    let value = started.map_or_else(|| Strings::for_column(column), Ok)?.finish()?;
    Ok(Built { value, invalid })
}
