//! A vector of strings on its way through a batch.

use crate::build::pieces::{Filler, Pieces};
use crate::entry::Refusal;
use crate::host::Console;
use crate::r::{building, constants, Heap, Sexp, Str, Type, NA_INTEGER};
use oxgrep_core::base::Stop;
use oxgrep_core::batch::{self, distinct, Chunk, Failure, Job};
use oxgrep_core::scan::Reader;
use oxgrep_core::text::element::{Element, Mark, Reading};
use std::borrow::Cow;

/// How many strings ahead to fetch from memory.
const PREFETCH_DISTANCE: usize = 24;

/// The values to search and, where elements share values, the place of each element's value.
pub struct Column {
    pub values: Cow<'static, [Str]>,
    pub codes: Option<Vec<u32>>,
}

/// How the strings of a call are read, and how new ones are marked.
#[derive(Clone, Copy)]
pub struct Encoding {
    pub reading: Reading,
    pub mark: Mark,
}

/// One value, as its record is being read.
#[derive(Clone, Copy)]
pub struct Row<'a> {
    pub index: usize,
    pub element: Element<'a>,
    /// For the strings that are made from it.
    pub mark: Mark,
}

pub fn elements(strings: &[Str]) -> impl ExactSizeIterator<Item = Element<'static>> + Clone + '_ {
    strings.iter().enumerate().map(|(index, string)| {
        if let Some(ahead) = strings.get(index + PREFETCH_DISTANCE) {
            ahead.prefetch();
        }
        string.element()
    })
}

impl<'a> Row<'a> {
    /// Reads a record of pieces: the text that they are cut from, and the numbers. NA has none.
    #[inline(always)]
    pub fn pieces(self, reader: &mut Reader<'a>) -> (&'a [u8], &'a [i32]) {
        match self.element.is_na() {
            true => (&[], &[]),
            false => (reader.source(self.element), reader.list()),
        }
    }
}

#[inline(always)]
fn rows<'a>(chunk: &'a Chunk, encoding: Encoding) -> impl Iterator<Item = Row<'a>> {
    (chunk.first..).zip(&chunk.elements).map(move |(index, &element)| {
        // Invalid bytes pass through under the mark that they came with.
        let is_invalid = chunk.records.invalid.binary_search(&index).is_ok();
        Row { index, element, mark: if is_invalid { element.mark } else { encoding.mark } }
    })
}

impl Column {
    /// Every element is searched, even one that repeats another.
    pub fn in_full(values: impl Into<Cow<'static, [Str]>>) -> Self {
        Self { values: values.into(), codes: None }
    }

    pub fn of(values: &'static [Str]) -> Self {
        match distinct::find(values, Str::address) {
            Some(found) => Self { values: found.values.into(), codes: Some(found.codes) },
            None => Self::in_full(values),
        }
    }

    /// Reads a character vector or a plain factor.
    pub fn read(x: Sexp) -> Result<Self, Refusal> {
        match x.strings()? {
            _ if x.is_s4() => Err(Refusal::Unready),
            Some(strings) => Ok(Self::of(strings)),
            None => Self::of_factor(x)?.ok_or(Refusal::Unready),
        }
    }

    /// Base R searches all the levels, used or not, if they are fewer than the elements.
    fn of_factor(x: Sexp) -> Result<Option<Self>, Stop> {
        let Some(codes) = x.integers()? else { return Ok(None) };
        let class = x.attribute(constants().class).strings()?.unwrap_or_default();
        let class: Vec<&[u8]> = elements(class).map(|name| name.bytes).collect();
        let levels = x.attribute(constants().levels);
        // Base R indexes its answer for the levels, which goes by their class and dimensions.
        if levels.is_object() || !levels.attribute(constants().dim).is_null() {
            return Ok(None);
        }
        let (Some(levels), [b"factor"] | [b"ordered", b"factor"]) = (levels.strings()?, &*class)
        else {
            return Ok(None);
        };
        let place = |&code: &i32| match code {
            NA_INTEGER => Some(levels.len() as u32),
            _ => (1..=levels.len()).contains(&(code as usize)).then(|| code as u32 - 1),
        };
        let Some(codes) = codes.iter().map(place).collect::<Option<Vec<u32>>>() else {
            return Ok(None);
        };
        if levels.len() >= codes.len() {
            let label = |&code: &u32| levels.get(code as usize).copied().unwrap_or(Str::na());
            return Ok(Some(Self::in_full(codes.iter().map(label).collect::<Vec<_>>())));
        }
        Ok(Some(Self { values: [levels, &[Str::na()]].concat().into(), codes: Some(codes) }))
    }

    /// The number of elements.
    pub fn len(&self) -> usize {
        self.codes.as_ref().map_or(self.values.len(), Vec::len)
    }

    /// The place among the values of an element's value.
    #[inline]
    pub fn place(&self, element: usize) -> usize {
        self.codes.as_ref().map_or(element, |codes| codes[element] as usize)
    }

    /// The elements whose values are at these ascending places.
    pub fn elements_at<'a>(&'a self, places: &'a [usize]) -> impl Iterator<Item = usize> + 'a {
        let candidates = if places.is_empty() { 0 } else { self.len() };
        (0..candidates).filter(|&element| places.binary_search(&self.place(element)).is_ok())
    }

    /// Runs a job and hands over its chunks. Returns the places of the values with invalid bytes.
    pub fn run_chunks(
        &self,
        job: &dyn Job,
        reading: Reading,
        mut take: impl FnMut(&Chunk) -> Result<(), Stop>,
    ) -> Result<Vec<usize>, Failure> {
        let mut invalid = Vec::new();
        let mut take = |chunk: &Chunk| {
            invalid.extend_from_slice(&chunk.records.invalid);
            take(chunk)
        };
        batch::run(job, elements(&self.values), reading, &Console::default(), &mut take).map_err(
            |failure| {
                let index = failure.index.and_then(|place| self.elements_at(&[place]).next());
                Failure { index, ..failure }
            },
        )?;
        Ok(invalid)
    }

    /// Like [`Self::run_chunks`], a value at a time. NA has no record to read.
    pub fn run(
        &self,
        job: &dyn Job,
        encoding: Encoding,
        mut build: impl for<'a> FnMut(&Heap, Row<'a>, &mut Reader<'a>),
    ) -> Result<Vec<usize>, Failure> {
        self.run_chunks(job, encoding.reading, |chunk| {
            let mut reader = chunk.records.reader();
            building(|heap| rows(chunk, encoding).for_each(|row| build(heap, row, &mut reader)))
        })
    }

    /// Like [`Self::run`], for a result that holds new strings.
    pub fn run_for_strings(
        &self,
        job: &dyn Job,
        encoding: Encoding,
        mut build: impl for<'a> FnMut(&mut Filler<'_, 'a>, Row<'a>, &mut Reader<'a>),
    ) -> Result<Vec<usize>, Failure> {
        let mut pieces = Pieces::default();
        let invalid = self.run_chunks(job, encoding.reading, |chunk| {
            let mut reader = chunk.records.reader();
            building(|heap| {
                pieces.filling(heap, |filler| {
                    rows(chunk, encoding).for_each(|row| build(filler, row, &mut reader))
                })
            })
        })?;
        pieces.finish()?;
        Ok(invalid)
    }

    /// A kept vector with an item for each value.
    pub fn vector(&self, kind: Type) -> Result<Sexp, Stop> {
        building(|heap| heap.keep(heap.vector(kind, self.values.len())))
    }

    /// From an item for each value to an item for each element.
    pub fn spread(&self, by_value: Sexp) -> Result<Sexp, Stop> {
        match &self.codes {
            None => Ok(by_value),
            Some(codes) => building(|heap| self.spread_by(heap, codes, by_value))?,
        }
    }

    /// `by_value` may hold several columns, one after the other.
    fn spread_by(&self, heap: &Heap, codes: &[u32], by_value: Sexp) -> Result<Sexp, Stop> {
        let length = by_value.len() / self.values.len() * codes.len();
        let kind = if by_value.is(Type::Logical) { Type::Logical } else { Type::Integer };
        if let Some(numbers) = by_value.logicals()?.or(by_value.integers()?) {
            let (vector, items) = heap.numbers(kind, length);
            for (items, numbers) in
                items.chunks_mut(codes.len()).zip(numbers.chunks(self.values.len()))
            {
                items
                    .iter_mut()
                    .zip(codes)
                    .for_each(|(item, &code)| *item = numbers[code as usize]);
            }
            return Ok(heap.keep(vector));
        }
        let places = codes.iter().map(|&code| code as usize).enumerate();
        if let Some(strings) = by_value.strings()? {
            let vector = heap.keep(heap.vector(Type::Character, length));
            places.for_each(|(index, place)| heap.set_string(vector, index, strings[place]));
            return Ok(vector);
        }
        let (list, items) =
            (heap.keep(heap.vector(Type::List, length)), by_value.list()?.unwrap_or_default());
        for (index, place) in places {
            heap.set_item(list, index, items[place]);
        }
        Ok(list)
    }
}
