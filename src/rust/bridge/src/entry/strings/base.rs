//! Base R's string functions, but for `paste()`.

use super::shared::{answer, begin_unless_single, learning, one_string, Positions, LONG_STRING};
use crate::entry::stringr::ODD;
use crate::entry::{Answer, Refusal};
use crate::input::column::Column;
use crate::input::columns::cell;
use crate::input::text::column_of;
use crate::output::rewritten::{logicals, texts};
use crate::r::{Sexp, Str, Type};
use crate::session::learnt::BaseLocale;
use crate::session::Charset;
use oxgrep_core::base::{HandOver, Stop};
use oxgrep_core::scan::strings::{Affix, ChangeCase, End, Substr, Translate};
use oxgrep_core::text::element::{Element, Mark, Reading};
use oxgrep_core::text::locale::Case;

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
fn convertible<'r>(x: Sexp<'r>) -> Result<(Column<'r>, &'static BaseLocale), Refusal> {
    begin_unless_single(x.len())?;
    let (column, locale) = (column_of(x, true)?.ok_or(ODD)?, BaseLocale::current()?);
    if locale.setting.charset == Charset::Utf8 {
        return Ok((column.declining(), locale));
    }
    if column.values().any(|value| value.mark == Mark::Latin1 && !value.is_ascii()) {
        return Err(HandOver::Locale.into());
    }
    Ok((column, locale))
}

pub fn change_case(x: Sexp<'_>, case: Case) -> Answer<'_> {
    let (column, locale @ &BaseLocale { reading, .. }) = convertible(x)?;
    let value = learning(locale.cases.of(case), &column, reading, |table| {
        texts(&column, &ChangeCase::of_locale(case, table)?, reading, converted, Some(x))
    })?;
    answer(&column, value)
}

pub fn chartr<'r>(old: Sexp<'r>, new: Sexp<'r>, x: Sexp<'r>) -> Answer<'r> {
    let (column, &BaseLocale { ref setting, reading, .. }) = convertible(x)?;
    let (old, new) = (one_string(old)?, one_string(new)?);
    if setting.charset != Charset::Utf8 && !(old.is_ascii() && new.is_ascii()) {
        return Err(HandOver::Locale.into());
    }
    let (old, new) = (old.read(reading)?, new.read(reading)?);
    let job = Translate::new(&old.subject, &new.subject, &setting.locale)?;
    answer(&column, texts(&column, &job, reading, converted, Some(x))?)
}

/// From R 4.6 on, a last position of NULL is the end of the string: R says so in `null_is_end`.
pub fn substr<'r>(x: Sexp<'r>, first: Sexp, last: Sexp, null_is_end: Sexp) -> Answer<'r> {
    begin_unless_single(x.len())?;
    let firsts = Positions::read(first)?;
    let lasts = match last.is_null() && null_is_end.is_true()? {
        true => Positions::One([i32::MAX]),
        false => Positions::read(last)?,
    };
    let column = column_of(x, firsts.len() == 1 && lasts.len() == 1)?;
    let mut column = column.ok_or(ODD)?;
    if column.len() > 1 {
        let [first, second] = [0, 1].map(|row| cell(&column, row).bytes);
        if column.codes.is_none() && first.len() > LONG_STRING && std::ptr::eq(first, second) {
            return Err(HandOver::RecycledText.into());
        }
        column = column.declining();
    }
    let &BaseLocale { ref setting, reading, .. } = BaseLocale::current()?;
    let job = Substr { positions: [&firsts, &lasts], locale: &setting.locale };
    let like = x.is(Type::Character).then_some(x);
    answer(&column, texts(&column, &job, reading, |original| original.mark, like)?)
}

pub fn affix<'r>(end: End, [x, affixes]: [Sexp<'r>; 2]) -> Answer<'r> {
    // Two strings that are ASCII or marked as UTF-8 are compared by their bytes, in any locale.
    if let (Some([string]), Some([affix])) = (single(x)?, single(affixes)?) {
        let (string, affix) = (string.element(), affix.element());
        if [string, affix].iter().all(|one| one.mark == Mark::Utf8 || one.is_ascii()) {
            let found = Affix::new(affix, end, Reading::Bytes, true)?.is_in(string)?;
            return Ok(x.call().logical(found));
        }
    }
    begin_unless_single(x.len().max(affixes.len()))?;
    let (strings, affixes) = (Column::in_place(x)?, Column::in_place(affixes)?);
    let (Some(strings), Some(affixes)) = (&strings, &affixes) else { return Err(ODD.into()) };
    let &BaseLocale { ref setting, reading, .. } = BaseLocale::current()?;
    // In a legacy encoding, an ASCII byte can be the end of a longer character.
    if affixes.len() == 1 && setting.charset != Charset::Multibyte {
        let affix = Affix::new(affixes.value(0), end, reading, true)?;
        return Ok(logicals(x.call(), strings.values().map(|string| affix.is_in(string)))?);
    }
    let lengths = [strings.len(), affixes.len()];
    let rows = if lengths.contains(&0) { 0 } else { lengths[0].max(lengths[1]) };
    let test = |row| Affix::new(cell(affixes, row), end, reading, false)?.is_in(cell(strings, row));
    Ok(logicals(x.call(), (0..rows).map(test))?)
}

/// To ask a longer vector for its strings would make them, if it is lazy.
#[inline(always)]
fn single(x: Sexp<'_>) -> Result<Option<&[Str<'_>]>, Stop> {
    if x.len() == 1 {
        x.strings()
    } else {
        Ok(None)
    }
}
