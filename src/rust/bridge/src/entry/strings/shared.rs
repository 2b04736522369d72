//! The steps that these entry points share.

use crate::entry::drop_ins::begin;
use crate::entry::stringr::ODD;
use crate::entry::{partial, Answer, Refusal};
use crate::input::column::Column;
use crate::r::{Sexp, NA_INTEGER};
use crate::session::learnt::Learnt;
use oxgrep_core::base::{memory, Failure, Stop};
use oxgrep_core::text::element::{Element, Reading};
use oxgrep_core::text::learnt::{Fact, Table};
use std::borrow::Cow;

/// A job starts again for each row, which is slow where all rows have one string of more bytes.
pub const LONG_STRING: usize = 1024;

/// A single value of the base layer is not verified: to look for the option would take a good part
/// of the time that such a call may add.
#[inline(always)]
pub fn begin_unless_single(length: usize) -> Result<(), Refusal> {
    if length > 1 {
        begin()?;
    }
    Ok(())
}

/// The value, or a partial one if the latest job left some strings to the original.
#[inline(always)]
pub fn answer<'r>(column: &Column<'r>, value: Sexp<'r>) -> Answer<'r> {
    match column.declined()? {
        Some((rule, places)) => partial(column, &places, rule, value),
        None => Ok(value),
    }
}

/// A single string that is not NA.
#[inline(always)]
pub fn one_string(value: Sexp<'_>) -> Result<Element<'_>, Stop> {
    match value.strings()? {
        Some([only]) => Some(only.element()).filter(|text| !text.is_na()).ok_or(ODD),
        _ => Err(ODD),
    }
}

/// One or more positions or widths, as R's integers.
pub enum Positions<'r> {
    One([i32; 1]),
    Many(Cow<'r, [i32]>),
}

impl<'r> Positions<'r> {
    /// Drops fractions. The original warns of a number that is out of range.
    #[inline(always)]
    pub fn read(value: Sexp<'r>) -> Result<Self, Stop> {
        let whole = |&number: &f64| match number {
            _ if number.abs() <= f64::from(i32::MAX) => Ok(number as i32),
            _ if number.is_nan() => Ok(NA_INTEGER),
            _ => Err(ODD),
        };
        if value.is_object() {
            return Err(ODD);
        }
        let many = match value.doubles()? {
            Some([only]) => return Ok(Self::One([whole(only)?])),
            Some(doubles) => memory::collect_results(doubles.iter().map(whole))?.into(),
            None => Cow::from(value.integers()?.or(value.logicals()?).ok_or(ODD)?),
        };
        (!many.is_empty()).then_some(Self::Many(many)).ok_or(ODD)
    }
}

impl std::ops::Deref for Positions<'_> {
    type Target = [i32];

    #[inline(always)]
    fn deref(&self) -> &[i32] {
        match self {
            Self::One(only) => only,
            Self::Many(all) => all,
        }
    }
}

/// Runs `work`, and again if it turns out that the table lacks a character of the column.
#[inline(always)]
pub fn learning<F: Fact, T>(
    learnt: &Learnt<F>,
    column: &Column,
    reading: Reading,
    work: impl Fn(&Table<F>) -> Result<T, Failure>,
) -> Result<T, Failure> {
    // The first values mostly have all the characters, which spares a pass over the rest.
    let mut sample = 2048;
    loop {
        match work(&learnt.table) {
            Err(Failure { stop: Stop::MissingTable, .. }) if learnt.table.take_miss() => {
                let values = column.values().take(std::mem::replace(&mut sample, usize::MAX));
                learnt.table.learn(values, reading, &|probes| learnt.ask(probes))?
            }
            outcome => return outcome,
        }
    }
}
