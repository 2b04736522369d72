//! stringr's functions that take no pattern, but for `str_c()`. `version` is stringr's.

use super::shared::{learning, one_string, Positions, LONG_STRING};
use crate::entry::stringr::{flag, has_dimensions, Subjects, ODD};
use crate::entry::{Answer, Refusal};
use crate::input::text::column_of;
use crate::output::rewritten::{lengths, texts};
use crate::r::Sexp;
use crate::session::learnt::{SENTENCE, STRINGI_CASES, TITLE, WIDTH};
use oxgrep_core::base::{Failure, HandOver, Stop};
use oxgrep_core::scan::strings::{
    ChangeCase, Measure, Pad, SentenceCase, Side, Substring, TitleCase,
};
use oxgrep_core::scan::{white_space, AsUtf8, Job, Remarking, Squish, Trim};
use oxgrep_core::text::element::Mark;
use oxgrep_core::text::locale::Case;

/// `Remarking::All` gives every string that is not ASCII the mark of UTF-8, even if it is unchanged.
fn in_utf8<'r>(
    subjects: &Subjects<'r>,
    job: &dyn Job,
    remarking: Remarking,
) -> Result<Sexp<'r>, Failure> {
    let Subjects { column, encoding, .. } = subjects;
    texts(column, &AsUtf8(job, remarking), encoding.reading, |_| Mark::Utf8, None)
}

/// A matrix has another meaning here.
fn positions(value: Sexp<'_>) -> Result<Positions<'_>, Stop> {
    (!has_dimensions(value)).then(|| Positions::read(value)).ok_or(ODD)?
}

/// The strings of a call in which these other arguments go by row.
fn by_row<'r>(string: Sexp<'r>, lengths: &[usize], version: Sexp) -> Result<Subjects<'r>, Refusal> {
    let subjects = Subjects::new(string, lengths, version)?;
    let is_recycled = subjects.column.len() > string.len();
    match is_recycled && subjects.column.value(0).bytes.len() > LONG_STRING {
        true => Err(HandOver::RecycledText.into()),
        false => Ok(subjects),
    }
}

/// One of the `choices`, or the first if the argument is all of them, as its default is.
fn side(value: Sexp, choices: [&str; 3]) -> Result<Side, Stop> {
    let given = value.strings()?.filter(|_| !value.is_object()).ok_or(ODD)?;
    let names = given.iter().map(|name| name.element().bytes);
    match given.first().map(|name| name.element().bytes) {
        _ if given.len() != 1 && !names.eq(choices.map(str::as_bytes)) => Err(ODD),
        Some(b"left") => Ok(Side::Left),
        Some(b"right") => Ok(Side::Right),
        Some(b"both") => Ok(Side::Both),
        _ => Err(ODD),
    }
}

pub fn str_length<'r>(string: Sexp<'r>, version: Sexp) -> Answer<'r> {
    let subjects = Subjects::new(string, &[], version)?;
    subjects.answer(lengths(&subjects.column, &Measure::CodePoints, subjects.encoding.reading)?)
}

pub fn str_trim<'r>(sides: Sexp, string: Sexp<'r>, version: Sexp) -> Answer<'r> {
    let side = side(sides, ["both", "left", "right"])?;
    let subjects = Subjects::new(string, &[], version)?;
    let (left, right) = (side != Side::Right, side != Side::Left);
    let job = Trim { class: white_space(), left, right, stops_at_final_newline: false };
    subjects.answer(in_utf8(&subjects, &job, Remarking::All)?)
}

pub fn str_squish<'r>(string: Sexp<'r>, version: Sexp) -> Answer<'r> {
    let subjects = Subjects::new(string, &[], version)?;
    subjects.answer(in_utf8(&subjects, &Squish, Remarking::All)?)
}

pub fn str_sub<'r>(string: Sexp<'r>, start: Sexp, end: Sexp, version: Sexp) -> Answer<'r> {
    let (starts, ends) = (positions(start)?, positions(end)?);
    let subjects = by_row(string, &[starts.len(), ends.len()], version)?;
    subjects.answer(in_utf8(&subjects, &Substring([&starts, &ends]), Remarking::All)?)
}

pub fn str_pad<'r>(
    string: Sexp<'r>,
    width: Sexp,
    pad: Sexp,
    sides: Sexp,
    use_width: Sexp,
    version: Sexp,
) -> Answer<'r> {
    let (widths, side) = (positions(width)?, side(sides, ["left", "right", "both"])?);
    let measure = if flag(use_width)? { Measure::Width(&WIDTH.table) } else { Measure::CodePoints };
    let pad = (pad.len() == 1 && pad.is_plain_data()).then(|| column_of(pad, false));
    let pad = pad.ok_or(ODD)??.ok_or(ODD)?;
    let subjects = by_row(string, &[widths.len()], version)?;
    let reading = subjects.encoding.reading;
    let padding = pad.value(0).read(reading)?;
    let size = learning(&WIDTH, &pad, reading, |_| Ok(measure.of(&padding.subject)?))?;
    if size != 1 || padding.subject.characters().count() != 1 {
        return Err(ODD.into());
    }
    let job = Pad { widths: &widths, side, padding: padding.source(), measure };
    subjects.answer_keeping_marks(|remarking| {
        let padded = |_: &_| in_utf8(&subjects, &job, remarking);
        Ok(learning(&WIDTH, &subjects.column, reading, padded)?)
    })
}

#[derive(Clone, Copy)]
pub enum Casing {
    All(Case),
    Title,
    Sentence,
}

pub fn str_to_case<'r>(casing: Casing, [locale, string, version]: [Sexp<'r>; 3]) -> Answer<'r> {
    if one_string(locale)?.bytes != b"en" {
        return Err(HandOver::Locale.into());
    }
    let subjects = Subjects::new(string, &[], version)?;
    let (column, reading) = (&subjects.column, subjects.encoding.reading);
    let run = |job: &dyn Job| in_utf8(&subjects, job, Remarking::All);
    subjects.answer(match casing {
        Casing::All(case) => learning(STRINGI_CASES.of(case), column, reading, |table| {
            run(&ChangeCase::english(case, table))
        }),
        Casing::Title => learning(&TITLE, column, reading, |table| run(&TitleCase(table))),
        Casing::Sentence => learning(&SENTENCE, column, reading, |table| run(&SentenceCase(table))),
    }?)
}
