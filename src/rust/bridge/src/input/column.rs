//! A vector of strings on its way through a batch.
//!
//! A column has *elements*, as R's vector does, and *values*, which are what is searched: one for
//! each element, or one for all the elements that are equal. A job may *decline* a value, which
//! leaves it to the function that oxgrep stands in for.

use super::lazy::{Block, State, BLOCK_VALUES};
use crate::r::{constants, Call, Heap, Sexp, Str, NA_INTEGER};
use crate::session::console::Console;
use oxgrep_core::base::memory::{self, Fallible};
use oxgrep_core::base::QuickHasher;
use oxgrep_core::base::{Failure, HandOver, Stop};
use oxgrep_core::batch::{self, distinct, Chunk};
use oxgrep_core::scan::{Declining, Job, Reader};
use oxgrep_core::text::element::{Element, Mark, Reading};
use std::borrow::Cow;
use std::cell::RefCell;
use std::hash::Hasher;

/// How many strings ahead to fetch from memory.
const PREFETCH_DISTANCE: usize = 24;

/// To ask base R about single strings costs as much as its search of about this many.
const FEWEST_TO_DECLINE: usize = 64;

pub struct Column<'r> {
    pub call: Call<'r>,
    /// From a lazy vector, "" also stands for each string that is pending in one of the blocks.
    strings: Cow<'r, [Str<'r>]>,
    blocks: Vec<Block<'r>>,
    /// The place in `strings` of each value, unless the values are just those strings.
    order: Option<Vec<u32>>,
    /// The plain character vector that holds just the values, if there is one.
    pub vector: Option<Sexp<'r>>,
    /// If elements share values, the place of each element's value.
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

pub fn elements<'s, 'r>(
    strings: &'s [Str<'r>],
) -> impl ExactSizeIterator<Item = Element<'r>> + Clone + 's {
    strings.iter().enumerate().map(|(index, string)| {
        strings.get(index + PREFETCH_DISTANCE).inspect(|ahead| ahead.prefetch());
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
        if let Some(ahead) = chunk.elements.get(index - chunk.first + PREFETCH_DISTANCE / 2) {
            ahead.prefetch();
        }
        // Invalid bytes pass through under the mark that they came with.
        let is_invalid = chunk.records.invalid.binary_search(&index).is_ok();
        Row { index, element, mark: if is_invalid { element.mark } else { encoding.mark } }
    })
}

impl<'r> Column<'r> {
    /// Every element is searched, even one that repeats another.
    #[inline]
    pub fn in_full(call: Call<'r>, strings: impl Into<Cow<'r, [Str<'r>]>>) -> Self {
        let (strings, blocks) = (strings.into(), Vec::new());
        Self { call, strings, blocks, order: None, vector: None, codes: None, declined: None }
    }

    pub fn empty(call: Call<'r>) -> Self {
        Self::in_full(call, Vec::new())
    }

    /// Any character vector, with every element a value. A lazy one is read where it lies.
    #[inline]
    pub fn in_place(x: Sexp<'r>) -> Result<Option<Self>, Stop> {
        let plain = match x.lazy_parts() {
            Some((state, _)) if !state.is_null() => return Self::of_lazy(state).map(Some),
            Some((_, plain)) => plain,
            None => x,
        };
        let vector = Some(plain).filter(|plain| !plain.is_altrep());
        Ok(plain.strings()?.map(|strings| Self { vector, ..Self::in_full(x.call(), strings) }))
    }

    pub(super) fn of_lazy(list: Sexp<'r>) -> Result<Self, Stop> {
        // If R code reads the vector during the call, the vector drops its state, but leaves it as
        // it is.
        let state = State::read(list.building(|heap| heap.keep(list))?);
        let blocks = memory::collect_results((0..state.blocks.len()).map(|at| state.block(at)))?;
        let places = |codes: &[i32]| memory::collect(codes.iter().map(|&code| code as u32));
        let order = state.codes.integers()?.map(places).transpose()?;
        let vector = order.is_none().then_some(state.values);
        let strings = state.values.strings()?.unwrap_or_default();
        Ok(Self { blocks, order, vector, ..Self::in_full(list.call(), strings) })
    }

    /// Keeps just one of each value, if they repeat.
    #[inline]
    pub fn distinct(self) -> Self {
        if !self.blocks.is_empty() {
            return self.distinct_by_text();
        }
        match distinct::find(&self.strings, Str::address) {
            Some(found) => Self {
                strings: found.values.into(),
                vector: None,
                codes: Some(found.codes),
                ..self
            },
            None => self,
        }
    }

    /// A pending string has no address to be known by.
    fn distinct_by_text(mut self) -> Self {
        if self.codes.is_some() {
            return self;
        }
        self.codes = self.order.take();
        let text = |place| self.pending(place).map(|text| (text.bytes, text.mark));
        let key = |place| match text(place) {
            Some((bytes, mark)) => {
                let mut hasher = QuickHasher::default();
                hasher.write_u64((8 * bytes.len() + mark as usize) as u64);
                hasher.write(bytes);
                hasher.finish() as usize | 1
            }
            None => self.stored(place).address(),
        };
        let is_same = |one, other| text(one) == text(other);
        let Some(found) = distinct::find_by(self.count(), key, is_same) else { return self };
        let mut codes = self.codes;
        codes.iter_mut().flatten().for_each(|code| *code = found.codes[*code as usize]);
        Self { order: Some(found.values), vector: None, codes: codes.or(Some(found.codes)), ..self }
    }

    /// Lets a job leave single strings of a long column to base R. They count as NA meanwhile.
    #[inline]
    pub fn declining(self) -> Self {
        Self { declined: (self.len() >= FEWEST_TO_DECLINE).then(RefCell::default), ..self }
    }

    /// Makes a job answer for every string or for none.
    pub fn whole(self) -> Self {
        Self { declined: None, ..self }
    }

    /// Reads a character vector or a plain factor, for a drop-in.
    #[inline]
    pub fn read(x: Sexp<'r>) -> Result<Option<Self>, Stop> {
        match Self::in_place(x)? {
            _ if x.is_s4() => Ok(None),
            Some(column) => Ok(Some(column.distinct())),
            None => Self::of_factor(x),
        }
    }

    /// Base R searches all the levels, used or not, if they are fewer than the elements.
    fn of_factor(x: Sexp<'r>) -> Result<Option<Self>, Stop> {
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
            let labels = memory::collect(places.map(|place| label(place as usize)))?;
            return Ok(Some(Self::in_full(x.call(), labels)));
        }
        let labels = memory::collect((0..=levels.len()).map(label))?;
        Ok(Some(Self { codes: Some(memory::collect(places)?), ..Self::in_full(x.call(), labels) }))
    }

    /// The number of values.
    #[inline]
    pub fn count(&self) -> usize {
        self.order.as_ref().map_or(self.strings.len(), Vec::len)
    }

    #[inline(always)]
    fn slot(&self, place: usize) -> usize {
        self.order.as_ref().map_or(place, |order| order[place] as usize)
    }

    /// R's string for the value at this place, or "" if the value is pending.
    #[inline(always)]
    pub fn stored(&self, place: usize) -> Str<'r> {
        self.strings[self.slot(place)]
    }

    /// The value at this place, if it is pending. Its text may be ASCII and yet have a mark.
    #[inline(always)]
    pub fn pending(&self, place: usize) -> Option<Element<'r>> {
        let slot = self.slot(place);
        self.blocks.get(slot / BLOCK_VALUES)?.pending(slot)
    }

    #[inline(always)]
    pub fn value(&self, place: usize) -> Element<'r> {
        self.pending(place).unwrap_or_else(|| self.stored(place).element())
    }

    #[inline]
    pub fn values(&self) -> impl ExactSizeIterator<Item = Element<'r>> + Clone + '_ {
        (0..self.count()).map(
            #[inline(always)]
            |place| {
                self.strings.get(place + PREFETCH_DISTANCE).inspect(|ahead| ahead.prefetch());
                self.value(place)
            },
        )
    }

    /// R's string for the value at this place, which is made if it is pending.
    pub fn string(&self, heap: &Heap<'r>, place: usize) -> Str<'r> {
        self.pending(place).map_or(self.stored(place), |text| heap.string(text.bytes, text.mark))
    }

    /// A plain character vector of these `count` elements, which is kept.
    pub fn pick(
        &self,
        heap: &Heap<'r>,
        count: usize,
        elements: impl Iterator<Item = usize>,
    ) -> Sexp<'r> {
        heap.character(count, elements.map(|element| self.string(heap, self.place(element))))
    }

    /// The first rule by which the latest job declined a value, and the places of all such values.
    pub fn declined(&self) -> Result<Option<(HandOver, Vec<usize>)>, Stop> {
        let Some(declined) = self.declined.as_ref().map(RefCell::borrow) else { return Ok(None) };
        let Some(&(_, rule)) = declined.first() else { return Ok(None) };
        Ok(Some((rule, memory::collect(declined.iter().map(|declined| declined.0))?)))
    }

    /// The number of elements.
    pub fn len(&self) -> usize {
        self.codes.as_ref().map_or(self.count(), Vec::len)
    }

    /// The place among the values of an element's value.
    #[inline]
    pub fn place(&self, element: usize) -> usize {
        self.codes.as_ref().map_or(element, |codes| codes[element] as usize)
    }

    /// The elements whose values are at these ascending places.
    pub fn elements_at<'a>(
        &'a self,
        places: &'a [usize],
    ) -> impl Iterator<Item = usize> + use<'a, 'r> {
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
        mut build: impl for<'a> FnMut(&Heap<'r>, Row<'a>, &mut Reader<'a>),
    ) -> Result<Vec<usize>, Failure> {
        self.run_chunks(job, encoding.reading, |chunk| {
            let mut reader = chunk.records.reader();
            self.call.building(|heap| {
                rows(chunk, encoding).for_each(|row| build(heap, row, &mut reader))
            })
        })
    }
}
