//! The verbs that make new text.

use super::conditions::check_length;
use super::input::{self, Texts, UNEXPECTED};
use super::search::{aligned, Search};
use super::sources::Sources;
use crate::entry::{Answer, Refusal};
use crate::output::vectors::replaced;
use crate::r::Sexp;
use oxgrep_core::base::memory;
use oxgrep_core::pattern::Pattern;
use oxgrep_core::scan::{Dictionary, Replace, Scan, Supplied, Template, TemplateError};

/// What R's `as_templates()` gives.
struct Replacements<'r> {
    argument: Sexp<'r>,
    texts: Texts<'r>,
    is_literal: bool,
}

impl<'r> Replacements<'r> {
    /// `name` is the argument's, for the warning about a backslash that a template drops.
    fn read(argument: Sexp<'r>, name: &str, is_literal: bool) -> Result<Self, Refusal> {
        // Its only class is the one that `I()` gives.
        let (texts, is_literal) = (input::texts(argument)?, is_literal || argument.is_object());
        memory::require(Template::most_memory(&texts))?;
        let mut templates = texts.iter().flatten().take_while(|_| !is_literal);
        if let Some(letter) = templates.find_map(|text| Template::dropped_letter(text)) {
            argument.signal(c"warn_dropped_backslash", |heap| {
                [heap.text(name), heap.text(letter.encode_utf8(&mut [0; 4]))]
            })?;
        }
        Ok(Self { argument, texts, is_literal })
    }

    /// One of them, for a pattern whose groups have these names. None if either is NA.
    fn parse(&self, index: usize, names: Option<&[Vec<u8>]>) -> Result<Option<Template>, Refusal> {
        let template =
            self.texts[index].as_ref().zip(names).map(|(text, names)| match self.is_literal {
                true => Ok(Template::literal(text)),
                false => Template::for_verbs(text, names, 0),
            });
        template.transpose().map_err(|error| self.reject(error))
    }

    fn reject(&self, error: TemplateError) -> Refusal {
        match error {
            TemplateError::UnknownGroup(group) => {
                self.argument.reject(c"abort_unknown_reference", |heap| [heap.text(&group)])
            }
            TemplateError::Unclosed => self.argument.reject(c"abort_unclosed_reference", |_| []),
        }
    }
}

/// Each replacement for one pattern. None stands for NA.
pub fn templates(templates: Sexp, pattern: &Pattern) -> Result<Vec<Option<Template>>, Refusal> {
    let all = Replacements::read(templates, "replacement", false)?;
    memory::collect_results(
        (0..all.texts.len()).map(|index| all.parse(index, Some(pattern.names()))),
    )
}

/// `templates` has one for all the elements, or one for each.
pub fn by_template([x, pattern, flags, templates, all]: [Sexp; 5]) -> Answer {
    let (is_shared, all) = (templates.len() == 1, all.is_true()?);
    let search = if is_shared { Search::new } else { Search::in_full }(x, pattern, flags)?;
    check_length(templates, "replacement", x)?;
    let templates = Replacements::read(templates, "replacement", false)?;
    if is_shared {
        let rule = |names: Option<&_>| Ok(Replace::new(templates.parse(0, names)?, all));
        return search.run(&search.for_each_pattern(rule)?, replaced);
    }
    let names = |row| search.patterns.place(row).map(|place| search.patterns.names(place));
    let by_row = memory::collect_results((0..x.len()).map(|row| templates.parse(row, names(row))))?;
    search.run(&[Replace::new(by_row, all)], replaced)
}

/// `texts` has one for each match, and `firsts` the place, from 0, of each element's first.
pub fn by_texts([x, pattern, flags, texts, firsts, all]: [Sexp; 6]) -> Answer {
    let (texts, firsts) = (input::texts(texts)?, firsts.integers()?.ok_or(UNEXPECTED)?);
    let rule = Replace::new(Supplied { texts, firsts }, all.is_true()?);
    Search::in_full(x, pattern, flags)?.run(&[rule], replaced)
}

/// `terms` has the alternative that each of the `replacements` is for.
pub fn by_dictionary([x, terms, flags, replacements, all]: [Sexp; 5]) -> Answer {
    let terms = Sources::read(terms, flags)?;
    terms.review()?;
    let pattern = terms.compile_as_terms()?;
    let values = Replacements::read(replacements, "replacements", pattern.options().literal)?;
    let dictionary = match pattern.options().literal {
        true => Dictionary::of_terms(&pattern, &values.texts)?,
        false => Dictionary::of_patterns(&pattern, &values.texts, values.is_literal)
            .map_err(|error| values.reject(error))?,
    };
    let job = Scan { pattern: &pattern, rule: Replace::new(dictionary, all.is_true()?) };
    aligned(x, &input::column(x)?.distinct(), &job, replaced)
}
