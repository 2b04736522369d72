//! stringr's functions that take no pattern, but for `str_c()`.

use super::shared::{answer, keep_attributes, learning, one_logical, one_string, subjects, ODD};
use crate::entry::drop_ins::begin;
use crate::entry::{Answer, Refusal};
use crate::input::column::Column;
use crate::output::rewritten::{lengths, texts};
use crate::r::{constants, Sexp, Type, NA_INTEGER};
use crate::session::learnt::{SENTENCE, STRINGI, TITLE};
use crate::session::{Charset, Setting};
use oxgrep_core::base::{memory, Failure, HandOver, Stop};
use oxgrep_core::scan::strings::{
    ChangeCase, Measure, Pad, SentenceCase, Side, Substring, TitleCase,
};
use oxgrep_core::scan::{white_space, AsUtf8, Job, Remarking, Squish, Trim};
use oxgrep_core::text::element::{Mark, Reading};
use oxgrep_core::text::locale::Case;
use std::borrow::Cow;

/// stringi keeps its place in a string that is recycled, where a job starts again for each row.
const LONGEST_RECYCLED: usize = 1024;

pub fn start() -> Result<Reading, Refusal> {
    begin()?;
    Ok(Reading::Stringi { native_is_utf8: Setting::current()?.charset == Charset::Utf8 })
}

/// Whether it has a length and a text that no method of a user's or of vctrs has a say in.
pub fn is_plain_vector(value: Sexp) -> Result<bool, Stop> {
    let kinds = [Type::Character, Type::Integer, Type::Double, Type::Logical];
    let classes = value.attribute(constants().class).strings()?.unwrap_or_default();
    let is_known = |class: &[u8]| {
        matches!(class, b"factor" | b"ordered" | b"Date" | b"glue" | b"character" | b"AsIs")
    };
    let is_vector = kinds.into_iter().any(|kind| value.is(kind)) && !value.is_s4();
    Ok(is_vector && classes.iter().all(|class| is_known(class.element().bytes)))
}

/// The `string` of a call.
struct Subjects<'r> {
    string: Sexp<'r>,
    column: Column<'r>,
    reading: Reading,
    keeps_names: bool,
}

impl<'r> Subjects<'r> {
    /// `others` are the lengths of the other arguments that go by row.
    fn new(string: Sexp<'r>, others: &[usize], keeps_names: Sexp) -> Result<Self, Refusal> {
        let (reading, length) = (start()?, string.len());
        let rows = others.iter().copied().find(|&other| other != 1);
        let is_table = rows.is_some() && !string.attribute(constants().dim).is_null();
        let rows = rows.unwrap_or(length);
        let recycles = others.iter().chain([&length]).all(|&other| other == 1 || other == rows);
        if !is_plain_vector(string)? || is_table || !recycles || others.contains(&0) {
            return Err(ODD.into());
        }
        let mut column = subjects(string, others.iter().all(|&other| other == 1))?;
        if rows != length {
            if column.value(0).bytes.len() > LONGEST_RECYCLED {
                return Err(ODD.into());
            }
            let only = string.building(|heap| column.pick(heap, 1, 0..1))?.strings()?.ok_or(ODD)?;
            column = Column::in_full(string.call(), memory::filled(only[0], rows)?);
        }
        Ok(Self { string, column, reading, keeps_names: rows == length && keeps_names.is_true()? })
    }

    /// Every string that is not ASCII comes out as UTF-8, even if nothing in it has changed.
    fn texts(&self, job: &dyn Job) -> Result<Sexp<'r>, Failure> {
        texts(&self.column, &AsUtf8(job, Remarking::All), self.reading, |_| Mark::Utf8)
    }

    fn answer(&self, value: Sexp<'r>) -> Answer<'r> {
        if self.keeps_names {
            keep_attributes(self.string, value, [constants().names])?;
        }
        answer(&self.column, value)
    }
}

/// Numbers without their fractions. stringi warns of one that is out of range.
fn whole_numbers(value: Sexp<'_>) -> Result<Cow<'_, [i32]>, Refusal> {
    if value.is_object() || !value.attribute(constants().dim).is_null() {
        return Err(ODD.into());
    }
    if let Some(integers) = value.integers()?.or(value.logicals()?) {
        return Ok(integers.into());
    }
    let whole = |&number: &f64| match number {
        _ if number.is_nan() => Ok(NA_INTEGER),
        _ if number.abs() <= f64::from(i32::MAX) => Ok(number as i32),
        _ => Err(Refusal::from(ODD)),
    };
    Ok(memory::collect_results(value.doubles()?.ok_or(ODD)?.iter().map(whole))?.into())
}

/// One of the `choices`, or the first if the argument is all of them, as its default is.
fn side(value: Sexp, choices: [&str; 3]) -> Result<Side, Refusal> {
    let given = value.strings()?.filter(|_| !value.is_object()).ok_or(ODD)?;
    let names = given.iter().map(|name| name.element().bytes);
    match given.first().map(|name| name.element().bytes) {
        _ if given.len() != 1 && !names.eq(choices.map(str::as_bytes)) => Err(ODD.into()),
        Some(b"left") => Ok(Side::Left),
        Some(b"right") => Ok(Side::Right),
        Some(b"both") => Ok(Side::Both),
        _ => Err(ODD.into()),
    }
}

pub fn str_length<'r>(string: Sexp<'r>, keeps_names: Sexp) -> Answer<'r> {
    let subjects @ Subjects { reading, .. } = Subjects::new(string, &[], keeps_names)?;
    subjects.answer(lengths(&subjects.column, &Measure::CodePoints, reading, NA_INTEGER)?)
}

pub fn str_trim<'r>(sides: Sexp, string: Sexp<'r>, keeps_names: Sexp) -> Answer<'r> {
    let side = side(sides, ["both", "left", "right"])?;
    let subjects = Subjects::new(string, &[], keeps_names)?;
    let (left, right) = (side != Side::Right, side != Side::Left);
    let job = Trim { class: white_space(), left, right, stops_at_final_newline: false };
    subjects.answer(subjects.texts(&job)?)
}

pub fn str_squish<'r>(string: Sexp<'r>, keeps_names: Sexp) -> Answer<'r> {
    let subjects = Subjects::new(string, &[], keeps_names)?;
    subjects.answer(subjects.texts(&Squish)?)
}

pub fn str_sub<'r>(string: Sexp<'r>, start: Sexp, end: Sexp, keeps_names: Sexp) -> Answer<'r> {
    let (starts, ends) = (whole_numbers(start)?, whole_numbers(end)?);
    let subjects = Subjects::new(string, &[starts.len(), ends.len()], keeps_names)?;
    subjects.answer(subjects.texts(&Substring([&starts, &ends]))?)
}

pub fn str_pad<'r>(
    string: Sexp<'r>,
    width: Sexp,
    pad: Sexp,
    sides: Sexp,
    use_width: Sexp,
    keeps_names: Sexp,
) -> Answer<'r> {
    let (widths, side) = (whole_numbers(width)?, side(sides, ["left", "right", "both"])?);
    let uses_width = one_logical(use_width)?.ok_or(ODD)?;
    if pad.len() != 1 || !is_plain_vector(pad)? {
        return Err(ODD.into());
    }
    let pad = super::shared::subjects(pad, false)?;
    let subjects @ Subjects { reading, .. } = Subjects::new(string, &[widths.len()], keeps_names)?;
    let measure = |table| if uses_width { Measure::Width(table) } else { Measure::CodePoints };
    let padding = pad.value(0).read(reading)?;
    let size = learning(&STRINGI.width, &pad, reading, |_| {
        Ok(measure(&STRINGI.width.table).of(&padding.subject)?)
    })?;
    if size != 1 || padding.subject.characters().count() != 1 {
        return Err(ODD.into());
    }
    let measure = measure(&STRINGI.width.table);
    let job = Pad { widths: &widths, side, padding: padding.source(), measure };
    // An unmarked string that needs no padding stays so, unless stringi has had to copy it.
    let is_copied = string.is_altrep() && string.lazy_parts().is_none();
    let job = AsUtf8(&job, if is_copied { Remarking::All } else { Remarking::Translated });
    let padded = |_: &_| texts(&subjects.column, &job, reading, |_| Mark::Utf8);
    subjects.answer(learning(&STRINGI.width, &subjects.column, reading, padded)?)
}

#[derive(Clone, Copy)]
pub enum Casing {
    All(Case),
    Title,
    Sentence,
}

pub fn str_to_case<'r>(casing: Casing, [locale, string, keeps_names]: [Sexp<'r>; 3]) -> Answer<'r> {
    if one_string(locale)?.bytes != b"en" {
        return Err(HandOver::Locale.into());
    }
    let subjects = Subjects::new(string, &[], keeps_names)?;
    let (column, reading) = (&subjects.column, subjects.reading);
    subjects.answer(match casing {
        Casing::All(case) => learning(STRINGI.case(case), column, reading, |table| {
            subjects.texts(&ChangeCase::english(case, table))
        }),
        Casing::Title => {
            learning(&TITLE, column, reading, |table| subjects.texts(&TitleCase(table)))
        }
        Casing::Sentence => {
            learning(&SENTENCE, column, reading, |table| subjects.texts(&SentenceCase(table)))
        }
    }?)
}
