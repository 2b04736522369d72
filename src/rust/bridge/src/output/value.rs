//! Small results with named parts, which are put together in Rust and then made in one go.

use crate::r::{constants, Call, Heap, Sexp, Str, Type};
use oxgrep_core::base::Stop;
use oxgrep_core::text::element::Mark;

pub enum Value {
    Flag(bool),
    Integers(Vec<i32>),
    /// None is NA.
    Texts(Vec<Option<String>>),
    List(Vec<Value>),
    Record(Vec<(&'static str, Value)>),
}

impl Value {
    pub fn integers(numbers: impl IntoIterator<Item = usize>) -> Self {
        Self::Integers(numbers.into_iter().map(|number| number as i32).collect())
    }

    pub fn texts(texts: impl IntoIterator<Item = impl ToString>) -> Self {
        Self::texts_or_na(texts.into_iter().map(Some))
    }

    pub fn texts_or_na(texts: impl IntoIterator<Item = Option<impl ToString>>) -> Self {
        Self::Texts(texts.into_iter().map(|text| Some(text?.to_string())).collect())
    }

    /// The object is kept.
    pub fn into_r(self, call: Call) -> Result<Sexp, Stop> {
        call.building(|heap| self.make(heap))
    }

    fn make<'r>(&self, heap: &Heap<'r>) -> Sexp<'r> {
        let list = |items: &mut dyn ExactSizeIterator<Item = &Self>| {
            let list = heap.keep(heap.vector(Type::List, items.len()));
            items.enumerate().for_each(|(at, item)| _ = heap.set_item(list, at, item.make(heap)));
            list
        };
        let string = |text: &String| heap.string(text.as_bytes(), Mark::Utf8);
        match self {
            Self::Flag(flag) => heap.keep(heap.flag(*flag)),
            Self::Integers(numbers) => heap.keep(heap.integers(numbers.iter().copied())),
            Self::Texts(texts) => {
                let strings = texts.iter().map(|text| text.as_ref().map_or(Str::na(), string));
                heap.character(texts.len(), strings)
            }
            Self::List(items) => list(&mut items.iter()),
            Self::Record(parts) => {
                let record = list(&mut parts.iter().map(|part| &part.1));
                let names = heap.strings(parts.iter().map(|part| part.0), Mark::Utf8);
                heap.set_attribute(record, constants().names, names);
                record
            }
        }
    }
}
