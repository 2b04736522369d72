//! A vector of strings on its way through a batch.

use crate::r::{building, constants, Heap, Sexp, Str, NA_INTEGER};
use crate::session::console::Console;
use oxgrep_core::base::memory::{self, Fallible};
use oxgrep_core::base::{Failure, Stop};
use oxgrep_core::batch::{self, distinct, Chunk};
use oxgrep_core::scan::{Job, Reader};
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
pub fn rows<'a>(chunk: &'a Chunk, encoding: Encoding) -> impl Iterator<Item = Row<'a>> {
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
    pub fn read(x: Sexp) -> Result<Option<Self>, Stop> {
        match x.strings()? {
            _ if x.is_s4() => Ok(None),
            Some(strings) => Ok(Some(Self::of(strings))),
            None => Self::of_factor(x),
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
        let is_valid =
            |&code: &i32| code == NA_INTEGER || (1..=levels.len()).contains(&(code as usize));
        if !codes.iter().all(is_valid) {
            return Ok(None);
        }
        let places = codes.iter().map(|&code| (code as u32 - 1).min(levels.len() as u32));
        let label = |place: usize| levels.get(place).copied().unwrap_or(Str::na());
        if levels.len() >= codes.len() {
            return Ok(Some(Self::in_full(memory::collect(
                places.map(|place| label(place as usize)),
            )?)));
        }
        let values = memory::collect((0..=levels.len()).map(label))?.into();
        Ok(Some(Self { values, codes: Some(memory::collect(places)?) }))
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
            invalid.try_extend(&chunk.records.invalid)?;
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
}
