//! The replacement for a pattern of many alternatives, each with a text of its own.

use super::replace::{Found, Output, Replacement};
use super::{Template, TemplateError};
use crate::base::{QuickHasher, Stop};
use crate::pattern::Pattern;
use crate::text::charset::{ranges_of, set_of_ranges};
use crate::tree::verbs::MARKER;
use std::borrow::Cow;
use std::collections::HashMap;
use std::hash::BuildHasherDefault;

type Terms = HashMap<Vec<u8>, Option<Template>, BuildHasherDefault<QuickHasher>>;

pub enum Dictionary {
    /// Literal terms are told apart by the text that matched.
    ByText { terms: Terms, ignore_case: bool },
    /// Patterns are told apart by the empty group that ends each.
    ByMarker(Vec<(usize, Option<Template>)>),
}

impl Dictionary {
    /// `replacements` has a text, or NA, for each alternative of `pattern`. An error comes with
    /// the place of its text. Unless they `are_literal`, the texts for patterns are templates.
    pub fn new(
        pattern: &Pattern,
        replacements: &[Option<Cow<[u8]>>],
        are_literal: bool,
    ) -> Result<Self, (usize, TemplateError)> {
        let ignore_case = pattern.options().ignore_case;
        if pattern.options().literal {
            let mut terms = Terms::with_capacity_and_hasher(replacements.len(), Default::default());
            for (term, text) in pattern.alternatives().zip(replacements) {
                let term = key(term, ignore_case).into_owned();
                terms.entry(term).or_insert_with(|| text.as_deref().map(Template::literal));
            }
            return Ok(Self::ByText { terms, ignore_case });
        }
        let mut markers = Vec::with_capacity(replacements.len());
        let mut skipped = 0;
        for (names, text) in
            pattern.names().split(|name| name == MARKER.as_bytes()).zip(replacements)
        {
            let template = text.as_ref().map(|text| match are_literal {
                true => Ok(Template::literal(text)),
                false => Template::for_verbs(text, names, skipped),
            });
            let template = template.transpose().map_err(|error| (markers.len(), error))?;
            skipped += names.len() + 1;
            markers.push((skipped, template));
        }
        Ok(Self::ByMarker(markers))
    }
}

/// The same for all the texts that one term matches.
fn key(text: &[u8], ignore_case: bool) -> Cow<'_, [u8]> {
    if !ignore_case {
        return text.into();
    }
    let first_case = |character: char| {
        if character.is_ascii() {
            return character.to_ascii_uppercase();
        }
        let mut cases = set_of_ranges([(character, character)]);
        cases.case_fold_simple();
        let first = ranges_of(&cases).next();
        first.map_or(character, |range| range.0)
    };
    String::from_utf8_lossy(text).chars().map(first_case).collect::<String>().into_bytes().into()
}

impl Replacement for Dictionary {
    fn uses_groups(&self) -> bool {
        matches!(self, Self::ByMarker(_))
    }

    #[inline]
    fn write(&self, found: &Found, output: &mut Output) -> Result<(), Stop> {
        let matched = found.span.of(found.source);
        let template = match self {
            Self::ByText { terms, ignore_case } => terms.get(&*key(matched, *ignore_case)),
            Self::ByMarker(markers) => {
                let took_part = |number| found.searcher.group(number, found.span).is_some();
                markers.iter().find(|marker| took_part(marker.0)).map(|marker| &marker.1)
            }
        };
        match template {
            Some(template) => template.write(found, output)?,
            // `(*ACCEPT)` ended the match before its marker.
            None => output.write(matched),
        }
        Ok(())
    }
}
