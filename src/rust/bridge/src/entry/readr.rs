//! The entry point behind readr's layer.

use super::drop_ins::{begin, one_string};
use crate::entry::{partial, Answer, Refusal};
use crate::input::column::{elements, Column};
use crate::r::{Sexp, Type};
use crate::session::{Charset, Setting};
use oxgrep_core::base::{memory, HandOver};
use oxgrep_core::batch::distances::NA_REAL;
use oxgrep_core::scan::ParseNumber;
use oxgrep_core::text::element::{Element, Mark, Reading};

entry_points! {
    get_readr_metadata:
    parse_number(x, na, decimal_mark, grouping_mark, trim_ws) => parse_number;
}

fn parse_number([x, na, decimal_mark, grouping_mark, trim_ws]: [Sexp; 5]) -> Answer {
    begin()?;
    let is_text = |value: Sexp| value.is(Type::Character) && !value.is_object();
    let is_flag = trim_ws.logicals()?.is_some_and(|flags| matches!(flags, [0 | 1]));
    if !(is_flag && [x, na, decimal_mark, grouping_mark].into_iter().all(is_text)) {
        return Err(HandOver::Arguments.into());
    }
    let mut job =
        ParseNumber::new(one_string(decimal_mark)?.bytes, one_string(grouping_mark)?.bytes)?;
    job.trims = trim_ws.is_true()?;
    // readr turns these into UTF-8, and compares the subjects with them as they are.
    let native_is_utf8 = Setting::current()?.charset == Charset::Utf8;
    let as_utf8 = |text: Element<'_>| match text.mark {
        Mark::Utf8 => true,
        mark => mark == Mark::Native && (native_is_utf8 || text.is_ascii()),
    };
    let missing = elements(na.strings()?.unwrap_or_default());
    if !missing.clone().all(as_utf8) {
        return Err(HandOver::Arguments.into());
    }
    job.missing = memory::collect(missing.map(|text| text.bytes))?;

    let column = Column::read(x)?.ok_or(Refusal::NeedsR)?.declining();
    let mut numbers = memory::filled(f64::from_bits(NA_REAL), column.count())?;
    column.run_chunks(&job, Reading::Bytes, |chunk| {
        let mut reader = chunk.records.reader();
        let present = numbers[chunk.first..].iter_mut().zip(&chunk.elements);
        for (number, _) in present.filter(|(_, element)| !element.is_na()) {
            *number = ParseNumber::read(&mut reader).unwrap_or(*number);
        }
        Ok(())
    })?;
    let spread = (0..column.len()).map(|element| numbers[column.place(element)]);
    let value = x.building(|heap| heap.keep(heap.doubles(spread)))?;
    match column.declined()? {
        Some((rule, places)) => partial(&column, &places, rule, value),
        None => Ok(value),
    }
}
