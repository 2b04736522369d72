//! The steps that these entry points share.

use crate::entry::{partial, Answer, Refusal};
use crate::input::column::Column;
use crate::input::text::column_of;
use crate::r::{Sexp, Symbol, NA_INTEGER};
use crate::session::learnt::Learnt;
use oxgrep_core::base::{Failure, HandOver, Stop};
use oxgrep_core::text::element::{Element, Reading};
use oxgrep_core::text::learnt::{Fact, Table};

/// For any argument that the original rejects, warns about, or reads in a way of its own.
pub const ODD: HandOver = HandOver::Arguments;

/// The strings of `x`. Equal ones are done once if `are_alike`: no other argument varies by row.
#[inline(always)]
pub fn subjects(x: Sexp<'_>, are_alike: bool) -> Result<Column<'_>, Refusal> {
    Ok(column_of(x, are_alike)?.ok_or(ODD)?.declining())
}

/// The value, or a partial one if the latest job left some strings to the original.
#[inline(always)]
pub fn answer<'r>(column: &Column<'r>, value: Sexp<'r>) -> Answer<'r> {
    match column.declined()? {
        Some((rule, places)) => partial(column, &places, rule, value),
        None => Ok(value),
    }
}

#[inline(always)]
pub fn keep_attributes<const N: usize>(
    from: Sexp,
    to: Sexp,
    names: [Symbol; N],
) -> Result<(), Stop> {
    let present = names.into_iter().filter(|&name| !from.attribute(name).is_null());
    for name in present {
        to.building(|heap| heap.set_attribute(to, name, from.attribute(name)))?;
    }
    Ok(())
}

/// A single string that is not NA.
#[inline(always)]
pub fn one_string(value: Sexp<'_>) -> Result<Element<'_>, Refusal> {
    match value.strings()? {
        Some([only]) => Ok(Some(only.element()).filter(|text| !text.is_na()).ok_or(ODD)?),
        _ => Err(ODD.into()),
    }
}

/// A single logical. None is NA.
#[inline(always)]
pub fn one_logical(value: Sexp) -> Result<Option<bool>, Refusal> {
    match value.logicals()? {
        Some(&[only]) => Ok((only != NA_INTEGER).then_some(only != 0)),
        _ => Err(ODD.into()),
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
    loop {
        match work(&learnt.table) {
            Err(Failure { stop: Stop::MissingTable, .. }) if learnt.table.take_miss() => {
                learnt.table.learn(column.values(), reading, &|probes| learnt.ask(probes))?
            }
            outcome => return outcome,
        }
    }
}
