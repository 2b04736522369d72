//! `paste()`, `paste0()` and `str_c()`.

use super::shared::{begin_unless_single, one_string};
use crate::entry::drop_ins::begin;
use crate::entry::stringr::{flag, has_dimensions, ODD};
use crate::entry::{partial_rows, Answer, Refusal};
use crate::input::column::Column;
use crate::input::text::column_of;
use crate::output::joined::{self, Joined};
use crate::r::{constants, Call, Sexp, Str, Type};
use crate::session::learnt::BaseLocale;
use crate::session::Charset;
use oxgrep_core::base::memory::Fallible;
use oxgrep_core::base::{Failure, Stop};
use oxgrep_core::scan::strings::{Join, JoinRules, Missing};
use oxgrep_core::text::element::{Element, Mark, Reading};

/// Each part as a column. Equal values matter only where rows are joined.
#[inline(always)]
fn columns<'r>(parts: &[Sexp<'r>], collapses: bool) -> Result<Vec<Column<'r>>, Refusal> {
    let mut columns = Vec::new();
    columns.make_room(parts.len())?;
    for &part in parts {
        columns.push(column_of(part, parts.len() > 1 || !collapses)?.ok_or(ODD)?);
    }
    Ok(columns)
}

#[inline(always)]
fn optional_string(value: Sexp<'_>) -> Result<Option<Element<'_>>, Stop> {
    (!value.is_null()).then(|| one_string(value)).transpose()
}

/// Joins each of the `rows` with `across`, and then all of them with `down`.
#[inline(always)]
fn join<'r>(
    call: Call<'r>,
    columns: &[Column<'r>],
    rows: usize,
    across: &Join<'r>,
    down: Option<Join<'r>>,
) -> Result<Joined<'r>, Failure> {
    let value = match (columns, down) {
        (_, None) => return joined::rows(call, columns, rows, across),
        ([only], Some(down)) => joined::collapsed(only, &down)?,
        (_, Some(down)) => match joined::rows(call, columns, rows, across)? {
            Joined { handed_over: Some((rule, _)), .. } => return Err(rule.into()),
            Joined { value, .. } => {
                joined::collapsed(&Column::in_place(value)?.ok_or(ODD)?, &down)?
            }
        },
    };
    Ok(Joined { value, handed_over: None })
}

#[inline(always)]
fn answer(Joined { value, handed_over }: Joined<'_>) -> Answer<'_> {
    handed_over.map_or(Ok(value), |(rule, rows)| partial_rows(&rows, rule, value))
}

pub fn paste<'r>(parts: Sexp<'r>, sep: Sexp<'r>, collapse: Sexp<'r>, recycle0: Sexp) -> Answer<'r> {
    paste_with(one_string(sep)?, parts, collapse, recycle0)
}

pub fn paste0<'r>(parts: Sexp<'r>, collapse: Sexp<'r>, recycle0: Sexp) -> Answer<'r> {
    paste_with(Element::new(&[], Mark::Native), parts, collapse, recycle0)
}

fn paste_with<'r>(
    separator: Element<'r>,
    list: Sexp<'r>,
    collapse: Sexp<'r>,
    recycle0: Sexp,
) -> Answer<'r> {
    let (call, parts) = (list.call(), list.list()?.unwrap_or_default());
    begin_unless_single(parts.iter().map(|part| part.len()).max().unwrap_or(0))?;
    let (down, needs_every_part) = (optional_string(collapse)?, flag(recycle0)?);
    if [Some(separator), down].iter().flatten().any(|text| text.mark == Mark::Bytes) {
        return Err(ODD.into());
    }
    let columns = columns(parts, down.is_some())?;
    let lengths = columns.iter().map(Column::len);
    let is_empty = needs_every_part && lengths.clone().any(|length| length == 0);
    let rows = if is_empty { 0 } else { lengths.max().unwrap_or(0) };
    let native_is_utf8 = BaseLocale::current()?.setting.charset == Charset::Utf8;
    let with = |separator, rules| Join { separator, missing: Missing::Spelt, rules };
    let across = with(separator, JoinRules::Paste { native_is_utf8 });
    let down = down.map(|separator| with(separator, JoinRules::Collapse { native_is_utf8 }));
    let outcome = join(call, &columns, rows, &across, down);
    let rule = match &outcome {
        Ok(Joined { handed_over: Some((rule, _)), .. })
        | Err(Failure { stop: Stop::HandOver(rule), .. }) => rule.name(),
        _ => return answer(outcome?),
    };
    if !parts.iter().any(|part| part.is_object() && !part.is(Type::Character)) {
        return answer(outcome?);
    }
    // The objects' methods have run, and must not run again. So base R gets their text.
    Ok(call.building(|heap| {
        let texts = heap.keep(heap.vector(Type::List, columns.len()));
        for (place, column) in columns.iter().enumerate() {
            heap.set_item(texts, place, column.pick(heap, column.len(), 0..column.len()));
        }
        let sep = heap.strings([separator.bytes].into_iter(), separator.mark);
        heap.call(c"paste_texts", &[texts, sep, collapse, recycle0, heap.text(rule)])
    })?)
}

/// Whether no method of a user's or of vctrs has a say in its length and its text.
fn is_plain_vector(value: Sexp) -> Result<bool, Stop> {
    let classes = value.attribute(constants().class).strings()?.unwrap_or_default();
    let is_known = |class: &Str| {
        matches!(class.element().bytes, b"factor" | b"ordered" | b"Date" | b"glue" | b"character")
    };
    let is_known = !classes.is_empty() && classes.iter().all(is_known);
    Ok(value.is_plain_data() || is_known && !value.is(Type::List) && !value.is_s4())
}

pub fn str_c<'r>(sep: Sexp<'r>, collapse: Sexp<'r>, list: Sexp<'r>) -> Answer<'r> {
    begin()?;
    let native_is_utf8 = BaseLocale::current()?.setting.charset == Charset::Utf8;
    let reading = Reading::Stringi { native_is_utf8 };
    let (separator, down) = (one_string(sep)?, optional_string(collapse)?);
    for text in [Some(separator), down].into_iter().flatten() {
        text.read(reading)?;
    }
    // Such a name could be that of an argument of vctrs or of stringi.
    let names = list.attribute(constants().names).strings()?.unwrap_or_default();
    if names.iter().any(|name| matches!(name.element().bytes, [b'.', ..] | b"ignore_null")) {
        return Err(ODD.into());
    }
    let mut parts = Vec::new();
    for &part in list.list()?.unwrap_or_default().iter().filter(|part| !part.is_null()) {
        if !is_plain_vector(part)? || has_dimensions(part) {
            return Err(ODD.into());
        }
        parts.try_push(part)?;
    }
    let rows = parts.iter().map(|part| part.len()).find(|&length| length != 1);
    let rows = rows.unwrap_or(parts.len().min(1));
    if parts.iter().any(|part| part.len() != 1 && part.len() != rows) {
        return Err(ODD.into());
    }
    let with = |separator| Join {
        separator,
        missing: Missing::Contagious,
        rules: JoinRules::Utf8(reading),
    };
    let columns = columns(&parts, down.is_some())?;
    answer(join(list.call(), &columns, rows, &with(separator), down.map(with))?)
}
