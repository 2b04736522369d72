//! Base R's string functions, but for `paste()`.
//!
//! The answer NULL tells the R code to call base R itself, with none of the ado of a hand-over.

use super::shared::{answer, keep_attributes, learning, one_logical, one_string, subjects, ODD};
use crate::entry::drop_ins::begin;
use crate::entry::{Answer, Refusal};
use crate::input::column::Column;
use crate::input::columns::cell;
use crate::output::rewritten::{computed, lengths, texts};
use crate::r::{constants, Sexp, Type, NA_INTEGER};
use crate::session::learnt::Tables;
use crate::session::{Charset, Setting};
use oxgrep_core::base::{HandOver, Stop};
use oxgrep_core::scan::strings::{Affix, ChangeCase, End, Measure, Substr, Translate};
use oxgrep_core::text::element::{Element, Mark, Reading};
use oxgrep_core::text::locale::Case;

/// R knows which of its strings are ASCII, but does not tell. To find that out for a string of more
/// bytes than this can take longer than base R's whole call.
const LONG_STRING: usize = 1024;

#[inline(always)]
fn start() -> Result<(Setting, Reading), Refusal> {
    begin()?;
    let setting = Setting::current()?;
    let reading = Reading::Strict { native_is_utf8: setting.charset == Charset::Utf8 };
    Ok((setting, reading))
}

/// The result has all the attributes of a character vector.
#[inline(always)]
fn like<'r>(x: Sexp<'r>, column: &Column<'r>, value: Sexp<'r>) -> Answer<'r> {
    if x.is(Type::Character) {
        x.building(|heap| heap.copy_attributes(value, x))?;
    }
    answer(column, value)
}

/// Base R converts a marked string to UTF-8, and leaves any other in the locale's encoding.
#[inline(always)]
fn converted(original: Element) -> Mark {
    if original.mark == Mark::Native || original.is_ascii() {
        Mark::Native
    } else {
        Mark::Utf8
    }
}

/// The strings to convert. Outside UTF-8, base R may do so with the locale's tables of single bytes,
/// and one marked string changes how it reads all the others.
#[inline(always)]
fn convertible<'r>(x: Sexp<'r>, setting: &Setting) -> Result<Column<'r>, Refusal> {
    let column = subjects(x, true)?;
    if setting.charset == Charset::Utf8 {
        return Ok(column);
    }
    refuse_latin1(&column)?;
    Ok(column.whole())
}

#[inline(always)]
fn refuse_latin1(column: &Column) -> Result<(), HandOver> {
    match column.values().any(|value| value.mark == Mark::Latin1 && !value.is_ascii()) {
        true => Err(HandOver::Locale),
        false => Ok(()),
    }
}

pub fn change_case(x: Sexp<'_>, case: Case) -> Answer<'_> {
    let (setting, reading) = start()?;
    let column = convertible(x, &setting)?;
    let value = learning(Tables::of_base(&setting).case(case), &column, reading, |table| {
        texts(&column, &ChangeCase::of_locale(case, table)?, reading, converted)
    })?;
    like(x, &column, value)
}

pub fn chartr<'r>(old: Sexp<'r>, new: Sexp<'r>, x: Sexp<'r>) -> Answer<'r> {
    let (setting, reading) = start()?;
    let (old, new, column) = (one_string(old)?, one_string(new)?, convertible(x, &setting)?);
    if setting.charset != Charset::Utf8 && !(old.is_ascii() && new.is_ascii()) {
        return Err(HandOver::Locale.into());
    }
    let (old, new) = (old.read(reading)?, new.read(reading)?);
    let job = Translate::new(&old.subject, &new.subject, &setting.locale)?;
    like(x, &column, texts(&column, &job, reading, converted)?)
}

pub fn nchar<'r>(x: Sexp<'r>, kind: Sexp, allow_na: Sexp, keep_na: Sexp) -> Answer<'r> {
    let (setting, reading) = start()?;
    // An object may have a method. Base R rejects a factor.
    if x.is_object() {
        return if x.is(Type::Integer) { Err(ODD.into()) } else { Ok(x.call().null()) };
    }
    let is_data = [Type::Character, Type::Integer, Type::Double, Type::Logical].map(|of| x.is(of));
    let (kind, keep_na) = (one_string(kind)?.bytes, one_logical(keep_na)?);
    let is = |name: &str| !kind.is_empty() && name.as_bytes().starts_with(kind);
    one_logical(allow_na)?;
    if !is_data.contains(&true) {
        return Ok(x.call().null());
    }
    let for_na = if keep_na.unwrap_or(!is("width")) { NA_INTEGER } else { 2 };
    let column = subjects(x, !is("bytes"))?;
    let value = if is("bytes") {
        let bytes = |one: Element| Ok(if one.is_na() { for_na } else { one.bytes.len() as i32 });
        computed(x.call(), Type::Integer, column.values().map(bytes))?
    } else if column.len() == 1 && starts_long_and_unmarked(&column) {
        return Ok(x.call().null());
    } else if is("chars") {
        lengths(&column, &Measure::Characters(&setting.locale), reading, for_na)?
    } else if is("width") {
        // In latin1, base R gives even a control character a width.
        refuse_latin1(&column)?;
        learning(&Tables::of_base(&setting).width, &column, reading, |table| {
            lengths(&column, &Measure::Width(table), reading, for_na)
        })?
    } else {
        return Err(ODD.into());
    };
    keep_attributes(x, value, [constants().names, constants().dim, constants().dimnames])?;
    answer(&column, value)
}

#[inline(always)]
fn starts_long_and_unmarked(column: &Column) -> bool {
    let first = cell(column, 0);
    first.bytes.len() > LONG_STRING && first.mark != Mark::Utf8
}

pub fn substr<'r>(x: Sexp<'r>, first: Sexp, last: Sexp) -> Answer<'r> {
    let (setting, reading) = start()?;
    let (firsts, lasts) = (first.integers()?.ok_or(ODD)?, last.integers()?.ok_or(ODD)?);
    if firsts.is_empty() || lasts.is_empty() {
        return Err(ODD.into());
    }
    let column = subjects(x, firsts.len() == 1 && lasts.len() == 1)?;
    // Base R validates a string once, however many parts of it are taken in a row.
    let is_cut_again = || {
        let [first, second] = [0, 1].map(|row| cell(&column, row).bytes);
        first.len() > LONG_STRING && std::ptr::eq(first, second)
    };
    if starts_long_and_unmarked(&column) || column.len() > 1 && is_cut_again() {
        return Ok(x.call().null());
    }
    let job = Substr { positions: [firsts, lasts], locale: &setting.locale };
    like(x, &column, texts(&column, &job, reading, |original| original.mark)?)
}

pub fn affix<'r>(end: End, [x, affixes]: [Sexp<'r>; 2]) -> Answer<'r> {
    let (setting, reading) = start()?;
    let (strings, affixes) = (Column::in_place(x)?, Column::in_place(affixes)?);
    let (Some(strings), Some(affixes)) = (&strings, &affixes) else { return Err(ODD.into()) };
    let logical = |found: Result<Option<bool>, Stop>| Ok(found?.map_or(NA_INTEGER, i32::from));
    // In a legacy encoding, an ASCII byte can be the end of a longer character.
    if affixes.len() == 1 && setting.charset != Charset::Multibyte {
        let affix = Affix::new(affixes.value(0), end, reading, true)?;
        let found = strings.values().map(|string| logical(affix.is_in(string)));
        return Ok(computed(x.call(), Type::Logical, found)?);
    }
    let rows = Some(strings.len().max(affixes.len()));
    let rows = rows.filter(|_| strings.len().min(affixes.len()) > 0).unwrap_or(0);
    let found = (0..rows).map(|row| {
        logical(Affix::new(cell(affixes, row), end, reading, false)?.is_in(cell(strings, row)))
    });
    Ok(computed(x.call(), Type::Logical, found)?)
}
