//! Strings with their matches replaced.

use super::arguments::{flag, plain_strings, Modified, ODD};
use super::search::{Search, Subjects};
use crate::entry::Answer;
use crate::input::column::elements;
use crate::output::vectors;
use crate::r::{constants, Sexp};
use oxgrep_core::base::{memory, Stop};
use oxgrep_core::scan::{AsUtf8, InTurn, Job, Remarking, Replace, Supplied, Template};
use oxgrep_core::text::element::{Element, Reading};

/// None for NA.
fn template(
    text: Element,
    pattern: &Modified,
    groups: usize,
    reading: Reading,
) -> Result<Option<Template>, Stop> {
    if text.is_na() {
        return Ok(None);
    }
    let text = text.translate(reading)?;
    memory::require(Template::most_memory(&[Some(&text)]))?;
    Ok(Some(match pattern.is_fixed {
        true => Template::literal(&text),
        false => Template::for_stringr(&text, groups)?,
    }))
}

fn replaced<'r>(subjects: &Subjects<'r>, pattern: &Modified, job: &dyn Job) -> Answer<'r> {
    let build = |remarking| {
        Ok(vectors::replaced(&subjects.column, &AsUtf8(job, remarking), subjects.encoding)?.value)
    };
    match pattern.is_fixed {
        true => subjects.answer_keeping_marks(build),
        false => subjects.answer(build(Remarking::All)?),
    }
}

pub fn replace(all: bool, [string, pattern, replacement, version]: [Sexp; 4]) -> Answer {
    let (pattern, texts) = (Modified::read(pattern)?.not_empty()?, plain_strings(replacement)?);
    let subjects = Subjects::new(string, &[pattern.texts.len(), texts.len()], version)?;
    let search = Search::among(subjects, pattern)?;
    let template = |text, groups| template(text, &pattern, groups, search.encoding.reading);
    if let [only] = texts {
        let rules =
            search.by_groups(|groups| Ok(Replace::new(template(only.element(), groups)?, all)))?;
        return replaced(&search, &pattern, &search.job(&rules));
    }
    let by_row =
        elements(texts).enumerate().map(|(row, text)| template(text, search.groups_at(row)));
    replaced(&search, &pattern, &search.job(&[Replace::new(memory::collect_results(by_row)?, all)]))
}

/// The names of `pattern`, if it has any, are the patterns, and its values their replacements.
pub fn str_replace_all(arguments @ [string, pattern, _, version]: [Sexp; 4]) -> Answer {
    let modified = Modified::read(pattern)?;
    let Some(names) = pattern.attribute(constants().names).strings()? else {
        return replace(true, arguments);
    };
    // stringr keeps the names of `string` only if the lengths would recycle.
    let keeps_names = names.len() == 1 || names.len() == string.len();
    let subjects = Subjects::new(string, &[], version)?.keeping_names(keeps_names);
    let reading = subjects.encoding.reading;
    let compile =
        |name| subjects.setting.compile(&modified.source(name, reading)?, modified.options());
    let patterns = memory::collect_results(elements(names).map(compile))?;
    let steps = patterns.iter().zip(elements(modified.texts)).map(|(pattern, text)| {
        let template = template(text, &modified, pattern.names().len(), reading)?.ok_or(ODD)?;
        Ok::<_, Stop>((&**pattern, Replace::new(template, true)))
    });
    match memory::collect_results(steps)? {
        steps if steps.is_empty() => Err(ODD.into()),
        steps => replaced(&subjects, &modified, &InTurn(steps)),
    }
}

/// Puts `texts` in place of the matches, for a replacement that is a function. `firsts` has the
/// place of each string's first text, from 0.
pub fn str_splice([string, pattern, texts, firsts, all, version]: [Sexp; 6]) -> Answer {
    let (pattern, firsts) = (Modified::read(pattern)?.not_empty()?, firsts.integers()?.ok_or(ODD)?);
    let subjects = Subjects::new(string, &[pattern.texts.len(), firsts.len()], version)?;
    let search = Search::among(subjects.keeping_names(false), pattern)?;
    let reading = search.encoding.reading;
    let texts = elements(plain_strings(texts)?)
        .map(|text| (!text.is_na()).then(|| text.translate(reading)).transpose());
    let texts = memory::collect_results(texts)?;
    let rule = [Replace::new(Supplied { texts, firsts }, flag(all)?)];
    search.answer(vectors::replaced(&search.column, &search.job(&rule), search.encoding)?.value)
}
