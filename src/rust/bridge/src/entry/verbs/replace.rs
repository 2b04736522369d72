//! The verbs that make new text.

use super::input::{self, answer, compile, ENCODING};
use crate::entry::{Answer, Refusal};
use crate::input::column::{elements, Column};
use crate::output::vectors;
use crate::r::{building, Sexp, Type};
use oxgrep_core::base::limits::{Limit, MAX_RESULT};
use oxgrep_core::base::memory::{self, Fallible};
use oxgrep_core::base::{Options, Stop};
use oxgrep_core::pattern::Pattern;
use oxgrep_core::scan::{
    Dictionary, Replace, Replacement, Scan, Supplied, Template, TemplateError,
};
use oxgrep_core::tree::verbs;

fn run(column: &Column, pattern: &Pattern, replacement: impl Replacement, all: bool) -> Answer {
    let job = Scan { pattern, rule: Replace::new(replacement, all) };
    answer(column, vectors::replaced(column, &job, ENCODING)?)
}

fn bad_template((index, error): (usize, TemplateError)) -> Refusal {
    Refusal::Argument(format!("The replacement {error}"), index)
}

/// `templates` has one for all the elements, or one for each.
pub fn replace(x: Sexp, pattern: Sexp, flags: Sexp, templates: Sexp, all: Sexp) -> Answer {
    let (pattern, column, all) = (compile(pattern, flags)?, input::column(x)?, all.is_true()?);
    let (mut parsed, texts) = (Vec::new(), input::texts(templates)?);
    parsed.make_room(texts.len())?;
    memory::require(Template::most_memory(&texts))?;
    for (index, text) in texts.into_iter().enumerate() {
        let template = text.map(|text| Template::for_verbs(&text, pattern.names(), 0));
        parsed.push(template.transpose().map_err(|error| bad_template((index, error)))?);
    }
    match parsed.len() {
        1 => run(&column.distinct(), &pattern, parsed.pop().flatten(), all),
        _ => run(&column, &pattern, parsed, all),
    }
}

/// `texts` has one for each match, and `firsts` the place, from 0, of each element's first.
pub fn replace_each(
    x: Sexp,
    pattern: Sexp,
    flags: Sexp,
    texts: Sexp,
    firsts: Sexp,
    all: Sexp,
) -> Answer {
    let supplied = Supplied {
        texts: input::texts(texts)?,
        firsts: firsts.integers()?.ok_or(Refusal::Unready)?,
    };
    run(&input::column(x)?, &*compile(pattern, flags)?, supplied, all.is_true()?)
}

pub fn replace_many(x: Sexp, pattern: Sexp, flags: Sexp, replacements: Sexp) -> Answer {
    let options = input::options(input::count(flags)?);
    let pattern =
        input::compile_with(pattern, Options { marks_alternatives: !options.literal, ..options })?;
    let texts = input::texts(replacements)?;
    memory::require(Template::most_memory(&texts))?;
    let dictionary = Dictionary::new(&pattern, &texts).map_err(bad_template)?;
    run(&input::column(x)?.distinct(), &pattern, dictionary, true)
}

pub fn escape(x: Sexp) -> Answer {
    let strings = input::strings(x)?;
    let mut escaped = Vec::new();
    Ok(building(|heap| {
        let vector = heap.keep(heap.vector(Type::Character, strings.len()));
        for (index, element) in elements(strings).enumerate() {
            escaped.clear();
            escaped.make_room(2 * element.bytes.len())?;
            verbs::escape(element.bytes, &mut escaped);
            if escaped.len() > MAX_RESULT {
                return Err(Stop::from(Limit::Result));
            }
            heap.set_string(vector, index, heap.string(&escaped, element.mark));
        }
        Ok(vector)
    })??)
}
