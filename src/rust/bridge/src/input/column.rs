//! A vector of strings on its way through a batch.

use super::block::Block;
use crate::r::{building, constants, Bulk, Heap, Sexp, Str, NA_INTEGER};
use crate::session::console::Console;
use oxgrep_core::base::memory::{self, Fallible};
use oxgrep_core::base::{Failure, HandOver, Stop};
use oxgrep_core::batch::{self, distinct, Chunk};
use oxgrep_core::scan::{Declining, Job, Reader};
use oxgrep_core::text::element::{Element, Mark, Reading};
use std::borrow::Cow;
use std::cell::RefCell;

/// How many strings ahead to fetch from memory.
const PREFETCH_DISTANCE: usize = 24;

/// To ask base R about single strings costs as much as its search of about this many.
const FEWEST_TO_DECLINE: usize = 64;

/// The values to search and, where elements share values, the place of each element's value.
#[derive(Default)]
pub struct Column {
    /// In a lazy vector, "" also stands for each string that is pending in one of the blocks.
    values: Cow<'static, [Str]>,
    /// The plain character vector that holds just these values, if there is one.
    pub vector: Option<Sexp>,
    blocks: Vec<Block>,
    pub codes: Option<Vec<u32>>,
    /// The places of the values that the latest job left to base R; None if it must take all.
    declined: Option<RefCell<Vec<(usize, HandOver)>>>,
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

pub fn elements(values: &[Str]) -> impl ExactSizeIterator<Item = Element<'static>> + Clone + '_ {
    Elements { values, index: 0, block: Block::default(), later_blocks: &[] }
}

#[derive(Clone)]
struct Elements<'c> {
    values: &'c [Str],
    index: usize,
    block: Block,
    later_blocks: &'c [Block],
}

impl Iterator for Elements<'_> {
    type Item = Element<'static>;

    #[inline(always)]
    fn next(&mut self) -> Option<Element<'static>> {
        let string = self.values.get(self.index)?;
        if let [next, later @ ..] = self.later_blocks {
            if next.first == self.index {
                (self.block, self.later_blocks) = (*next, later);
            }
        }
        self.index += 1;
        self.values.get(self.index + PREFETCH_DISTANCE).inspect(|ahead| ahead.prefetch());
        Some(self.block.next().flatten().unwrap_or_else(|| string.element()))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let left = self.values.len() - self.index;
        (left, Some(left))
    }
}

impl ExactSizeIterator for Elements<'_> {}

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
        if let Some(ahead) = chunk.elements.get(index - chunk.first + PREFETCH_DISTANCE / 2) {
            ahead.prefetch();
        }
        // Invalid bytes pass through under the mark that they came with.
        let is_invalid = chunk.records.invalid.binary_search(&index).is_ok();
        Row { index, element, mark: if is_invalid { element.mark } else { encoding.mark } }
    })
}

impl Column {
    /// Every element is searched, even one that repeats another.
    pub fn in_full(values: impl Into<Cow<'static, [Str]>>) -> Self {
        Self { values: values.into(), ..Self::default() }
    }

    /// Any character vector, with every element a value. A lazy one is read where it lies.
    #[inline]
    pub fn in_place(x: Sexp) -> Result<Option<Self>, Stop> {
        let (strings, list) = x.lazy_parts().unwrap_or((x, Sexp::null()));
        let Some(values) = strings.strings()? else { return Ok(None) };
        let vector = Some(strings).filter(|strings| !strings.is_altrep());
        if list.is_null() {
            return Ok(Some(Self { vector, ..Self::in_full(values) }));
        }
        // The vector drops its blocks if R code reads it during the call.
        let list = list.list()?.unwrap_or_default();
        building(|heap| heap.list(list))?;
        let blocks =
            memory::collect_results(list.iter().filter_map(|&raw| Block::read(raw).transpose()))?;
        Ok(Some(Self { vector, blocks, ..Self::in_full(values) }))
    }

    /// Keeps just one of each value, if they repeat.
    #[inline]
    pub fn distinct(self) -> Self {
        match self.blocks.is_empty().then(|| distinct::find(&self.values, Str::address)).flatten() {
            Some(found) => {
                Self { values: found.values.into(), vector: None, codes: Some(found.codes), ..self }
            }
            None => self,
        }
    }

    /// Lets a job leave single strings of a long column to base R. They count as NA meanwhile.
    #[inline]
    pub fn declining(self) -> Self {
        Self { declined: (self.len() >= FEWEST_TO_DECLINE).then(RefCell::default), ..self }
    }

    /// Takes that back.
    pub fn whole(self) -> Self {
        Self { declined: None, ..self }
    }

    /// Reads a character vector or a plain factor, for a drop-in.
    #[inline]
    pub fn read(x: Sexp) -> Result<Option<Self>, Stop> {
        match Self::in_place(x)? {
            _ if x.is_s4() => Ok(None),
            Some(column) => Ok(Some(column.distinct())),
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
        Ok(Some(Self { values, codes: Some(memory::collect(places)?), ..Self::default() }))
    }

    /// The number of values.
    pub fn count(&self) -> usize {
        self.values.len()
    }

    /// The values. The text of one that is pending may be ASCII and yet have a mark.
    #[inline]
    pub fn values(&self) -> impl ExactSizeIterator<Item = Element<'static>> + Clone + '_ {
        Elements {
            values: &self.values,
            index: 0,
            block: Block::default(),
            later_blocks: &self.blocks,
        }
    }

    /// R's string for the value that stands at this place, unless it is pending.
    #[inline(always)]
    pub fn made(&self, place: usize, value: Element) -> Option<Str> {
        Some(self.values[place]).filter(|&string| string != Str::blank() || value.bytes.is_empty())
    }

    /// A kept character vector of these `count` elements, which ascend.
    pub fn pick(&self, heap: &Heap, count: usize, elements: impl Iterator<Item = usize>) -> Sexp {
        if self.blocks.is_empty() {
            return heap.character(count, elements.map(|element| self.values[self.place(element)]));
        }
        let mut values = self.values().enumerate();
        let picked = elements.filter_map(|element| values.find(|value| value.0 == element));
        heap.character(
            count,
            picked.map(|(place, value)| {
                self.made(place, value).unwrap_or_else(|| heap.string(value.bytes, value.mark))
            }),
        )
    }

    /// The first rule by which the latest job declined a value, and the places of all such values.
    pub fn declined(&self) -> Result<Option<(HandOver, Vec<usize>)>, Stop> {
        let Some(declined) = self.declined.as_ref().map(RefCell::borrow) else { return Ok(None) };
        let Some(&(_, rule)) = declined.first() else { return Ok(None) };
        Ok(Some((rule, memory::collect(declined.iter().map(|declined| declined.0))?)))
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
        self.declined.iter().for_each(|declined| declined.borrow_mut().clear());
        let mut take = |chunk: &Chunk| {
            invalid.try_extend(&chunk.records.invalid)?;
            if let Some((all, &(_, rule))) =
                self.declined.as_ref().zip(chunk.records.declined.first())
            {
                all.borrow_mut().try_extend(&chunk.records.declined)?;
                if all.borrow().len() > self.count().div_ceil(2) {
                    return Err(rule.into());
                }
            }
            take(chunk)
        };
        let declining = Declining(job);
        let job = if self.declined.is_some() { &declining } else { job };
        batch::run(job, self.values(), reading, &Console::default(), &mut take).map_err(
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
        let bulk = Bulk::of(self.count())?;
        self.run_chunks(job, encoding.reading, |chunk| {
            let mut reader = chunk.records.reader();
            bulk.building(|heap| {
                rows(chunk, encoding).for_each(|row| build(heap, row, &mut reader))
            })
        })
    }
}
