//! The verbs that make new text.

use super::answer::aligned;
use super::arguments::{self, classes, flag, is_unchecked, present, require, FIXED};
use super::input::{self, compile, ENCODING};
use crate::entry::{Answer, Refusal};
use crate::input::column::{elements, Column};
use crate::output::vectors;
use crate::r::{Sexp, Str, Type};
use oxgrep_core::base::limits::{Limit, MAX_RESULT};
use oxgrep_core::base::memory::{self, Fallible};
use oxgrep_core::base::{Options, Stop};
use oxgrep_core::pattern::Pattern;
use oxgrep_core::scan::{
    Dictionary, Replace, Replacement, Scan, Supplied, Template, TemplateError,
};
use oxgrep_core::text::element::Mark;
use oxgrep_core::tree::verbs;
use std::borrow::Cow;

type Texts<'r> = Vec<Option<Cow<'r, [u8]>>>;

fn run<'r>(
    x: Sexp<'r>,
    column: &Column<'r>,
    pattern: &Pattern,
    rule: Replace<impl Replacement>,
) -> Answer<'r> {
    aligned(column, vectors::replaced(column, &Scan { pattern, rule }, ENCODING)?, x)
}

fn bad_template((_, error): (usize, TemplateError)) -> Refusal {
    Refusal::Argument(format!("The replacement {error}"))
}

fn first_dropped(texts: &Texts) -> Option<char> {
    texts.iter().flatten().find_map(|text| Template::dropped_letter(text))
}

/// The first letter before which one of the templates loses a backslash, if there is one.
pub fn dropped_letter(templates: Sexp) -> Answer {
    let letter = first_dropped(&input::texts(templates)?).map(String::from);
    Ok(templates.building(|heap| heap.strings(letter.iter(), Mark::Utf8))?)
}

/// The texts of a replacement, and whether `I()` has made them literal.
fn read(replacement: Sexp) -> Result<(Texts, bool), Refusal> {
    let is_literal = replacement.is_object();
    require(replacement.is(Type::Character))?;
    require(!is_literal || classes(replacement)?.eq([b"AsIs"]))?;
    let texts = input::texts(replacement)?;
    memory::require(Template::most_memory(&texts))?;
    Ok((texts, is_literal))
}

fn parse(
    (texts, is_literal): &(Texts, bool),
    pattern: &Pattern,
) -> Result<Vec<Option<Template>>, Refusal> {
    memory::collect_results(texts.iter().enumerate().map(|(index, text)| {
        let template = text.as_ref().map(|text| match is_literal {
            true => Ok(Template::literal(text)),
            false => Template::for_verbs(text, pattern.names(), 0),
        });
        template.transpose().map_err(|error| bad_template((index, error)))
    }))
}

/// Reads what R's `as_templates()` has checked. None stands for NA.
pub fn templates(templates: Sexp, pattern: &Pattern) -> Result<Vec<Option<Template>>, Refusal> {
    parse(&read(templates)?, pattern)
}

/// `templates` has one for all the elements, or one for each.
pub fn replace<'r>(
    x: Sexp<'r>,
    pattern: Sexp<'r>,
    flags: Sexp<'r>,
    templates: Sexp<'r>,
    all: Sexp<'r>,
) -> Answer<'r> {
    let (column, all, replacement) = (input::column(x)?, flag(all)?, read(templates)?);
    let (texts, is_literal) = &replacement;
    require(texts.len() == 1 || texts.len() == column.len())?;
    require(*is_literal || !is_unchecked(flags) || first_dropped(texts).is_none())?;
    let pattern = arguments::pattern(pattern, flags)?;
    let mut parsed = parse(&replacement, &pattern)?;
    match parsed.len() {
        1 => run(x, &column.distinct(), &pattern, Replace::new(parsed.pop().flatten(), all)),
        _ => run(x, &column, &pattern, Replace::new(parsed, all)),
    }
}

/// `texts` has one for each match, and `firsts` the place, from 0, of each element's first.
pub fn replace_each<'r>(
    x: Sexp<'r>,
    pattern: Sexp<'r>,
    flags: Sexp<'r>,
    texts: Sexp<'r>,
    firsts: Sexp<'r>,
    all: Sexp<'r>,
) -> Answer<'r> {
    let supplied = Supplied {
        texts: input::texts(texts)?,
        firsts: firsts.integers()?.ok_or(Refusal::NeedsR)?,
    };
    run(x, &input::column(x)?, &*compile(pattern, flags)?, Replace::new(supplied, flag(all)?))
}

/// `terms` has the alternative that each of the `replacements` is for.
pub fn replace_many<'r>(
    x: Sexp<'r>,
    terms: Sexp<'r>,
    flags: Sexp<'r>,
    replacements: Sexp<'r>,
) -> Answer<'r> {
    let (column, (texts, is_literal)) = (input::column(x)?, read(replacements)?);
    require(terms.len() == texts.len() && !present(terms)?.contains(&Str::blank()))?;
    let options = input::options(match is_unchecked(flags) {
        true => arguments::with_flags(FIXED, flags)?,
        false => input::count(flags)?,
    });
    let is_literal = is_literal || options.literal;
    require(is_literal || !is_unchecked(flags) || first_dropped(&texts).is_none())?;
    let pattern =
        input::compile_with(terms, Options { marks_alternatives: !options.literal, ..options })?;
    let dictionary = Dictionary::new(&pattern, &texts, is_literal).map_err(bad_template)?;
    run(x, &column.distinct(), &pattern, Replace::new(dictionary, true))
}

pub fn escape(x: Sexp) -> Answer {
    let strings = input::strings(x)?;
    let mut escaped = Vec::new();
    Ok(x.building(|heap| {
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
