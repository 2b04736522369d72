//! The replacement for a pattern of many alternatives, each with a text of its own.

use super::replace::{Found, Output, Replacement};
use super::{Template, TemplateError};
use crate::base::{QuickHasher, Stop};
use crate::pattern::Pattern;
use crate::text::fold::Folding;
use crate::tree::verbs::MARKER;
use std::borrow::Cow;
use std::collections::HashMap;
use std::hash::BuildHasherDefault;

type Terms = HashMap<Vec<u8>, Option<Template>, BuildHasherDefault<QuickHasher>>;

pub enum Dictionary {
    /// Literal terms are told apart by the text that matched.
    ByText { terms: Terms, folding: Option<Folding> },
    /// Patterns are told apart by the empty group that ends each.
    ByMarker(Vec<(usize, Option<Template>)>),
}

impl Dictionary {
    /// `replacements` has a text, or NA, for each alternative of a `pattern` that is literal.
    pub fn of_terms(pattern: &Pattern, replacements: &[Option<Cow<[u8]>>]) -> Result<Self, Stop> {
        let folding = Folding::new(pattern.options().ignore_case, pattern.options().ignore_accents);
        let mut terms = Terms::with_capacity_and_hasher(replacements.len(), Default::default());
        for (term, text) in pattern.alternatives().zip(replacements) {
            let term = key(term, folding)?.into_owned();
            terms.entry(term).or_insert_with(|| text.as_deref().map(Template::literal));
        }
        Ok(Self::ByText { terms, folding })
    }

    /// The same for a pattern that marks its alternatives. Unless they `are_literal`, the texts are
    /// templates.
    pub fn of_patterns(
        pattern: &Pattern,
        replacements: &[Option<Cow<[u8]>>],
        are_literal: bool,
    ) -> Result<Self, TemplateError> {
        let mut markers = Vec::with_capacity(replacements.len());
        let mut skipped = 0;
        for (names, text) in
            pattern.names().split(|name| name == MARKER.as_bytes()).zip(replacements)
        {
            let template = text.as_ref().map(|text| match are_literal {
                true => Ok(Template::literal(text)),
                false => Template::for_verbs(text, names, skipped),
            });
            skipped += names.len() + 1;
            markers.push((skipped, template.transpose()?));
        }
        Ok(Self::ByMarker(markers))
    }
}

/// The same for all the texts that one term matches.
fn key(text: &[u8], folding: Option<Folding>) -> Result<Cow<'_, [u8]>, Stop> {
    let Some(folding) = folding else { return Ok(text.into()) };
    let mut key = Vec::new();
    folding.append(text, &mut key).map(|()| key.into())
}

impl Replacement for Dictionary {
    fn uses_groups(&self) -> bool {
        matches!(self, Self::ByMarker(_))
    }

    #[inline]
    fn write(&self, found: &Found, output: &mut Output) -> Result<(), Stop> {
        let matched = found.span.of(found.source);
        let template = match self {
            Self::ByText { terms, folding } => terms.get(&*key(matched, *folding)?),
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
