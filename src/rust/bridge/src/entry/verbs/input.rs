//! Reads the text and the pattern of a verb.

use crate::entry::syntax::blame;
use crate::entry::Refusal;
use crate::input::column::{elements, Column, Encoding};
use crate::r::{constants, Sexp, Str, Type};
use crate::session::{Charset, InUse, Setting};
use oxgrep_core::base::memory::{self, Fallible};
use oxgrep_core::base::{Dialect, HandOver, Options, Stop};
use oxgrep_core::text::element::{Mark, Origin, Reading};
use oxgrep_core::tree::verbs::TERMINATOR;
use std::borrow::Cow;

pub const ENCODING: Encoding = Encoding { reading: Reading::Lenient, mark: Mark::Utf8 };

/// Unmarked text is read as UTF-8, unless the locale gives it another meaning.
fn readable(x: Sexp) -> Result<Sexp, Stop> {
    match Setting::current()?.charset {
        Charset::Utf8 | Charset::Ascii => Ok(x),
        _ => x.building(|heap| heap.call(c"mark_native_text", &[x])),
    }
}

pub fn strings<'r>(x: Sexp<'r>) -> Result<&'r [Str<'r>], Refusal> {
    readable(x)?.strings()?.ok_or(Refusal::NeedsR)
}

/// For the text to search, which may be lazy.
pub fn column(x: Sexp) -> Result<Column, Refusal> {
    let is_factor = x.is(Type::Integer) && !x.attribute(constants().levels).is_null();
    let x = if is_factor { x.building(|heap| heap.call(c"as_text", &[x]))? } else { x };
    if x.is_object() || !x.is(Type::Character) {
        return Err(Refusal::NeedsR);
    }
    Column::in_place(readable(x)?)?.ok_or(Refusal::NeedsR)
}

/// Each string in UTF-8, or None for NA.
pub fn texts<'r>(x: Sexp<'r>) -> Result<Vec<Option<Cow<'r, [u8]>>>, Refusal> {
    let read = elements(strings(x)?)
        .map(|text| (!text.is_na()).then(|| text.translate(Reading::Lenient)).transpose());
    Ok(memory::collect_results(read)?)
}

pub fn count(value: Sexp) -> Result<usize, Refusal> {
    Ok(value.number()?.ok_or(Refusal::NeedsR)? as usize)
}

/// The bits are, from the lowest: fixed, ignore_case, whole_word, multiline, dot_all.
pub fn options(flags: usize) -> Options {
    let [literal, ignore_case, whole_word, multiline, dot_all] =
        [0, 1, 2, 3, 4].map(|bit| flags >> bit & 1 == 1);
    let dialect = Dialect::Verbs;
    Options {
        dialect,
        unicode: true,
        literal,
        ignore_case,
        whole_word,
        multiline,
        dot_all,
        ..Options::default()
    }
}

pub fn compile(pattern: Sexp, flags: Sexp) -> Result<InUse, Refusal> {
    compile_with(pattern, options(count(flags)?))
}

pub fn compile_with(alternatives: Sexp, options: Options) -> Result<InUse, Refusal> {
    compile_by(strings(alternatives)?, options, Setting::compile)
}

pub fn compile_by(
    alternatives: &[Str],
    options: Options,
    compile: impl Fn(&Setting, &[u8], Options) -> Result<InUse, Stop>,
) -> Result<InUse, Refusal> {
    let mut source = Vec::new();
    for alternative in elements(alternatives) {
        let text = alternative.read(Reading::Lenient)?;
        if text.origin == Origin::Invalid {
            return Err(Refusal::Argument(
                "The pattern holds bytes that are not valid UTF-8".into(),
            ));
        }
        source.try_extend(text.source())?;
        source.try_push(TERMINATOR as u8)?;
    }
    let setting = Setting::current()?;
    compile(&setting, &source, options).map_err(|stop| match stop {
        Stop::HandOver(_) => blame(&source, |alternative| {
            setting.compile(alternative, options).err() == Some(HandOver::PcreVersion.into())
        }),
        other => other.into(),
    })
}
