//! What a check reports.

use crate::pattern::Pattern;
use crate::quote::{first_few, listed, typed, typed_briefly};
use oxgrep_syntax::Span;
use std::cmp::Reverse;

/// The phrase of this name, with the text for each of its blanks.
macro_rules! say {
    ($name:expr $(, $blank:ident = $text:expr)* $(,)?) => {
        $crate::finding::Phrase {
            name: $name,
            blanks: vec![$((stringify!($blank), $text.to_string())),*],
        }
    };
}

/// A name in `PHRASES` of `R/explain-words.R`, with the text for each of its blanks.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Phrase {
    pub name: &'static str,
    pub blanks: Vec<(&'static str, String)>,
}

#[derive(Default)]
pub struct Finding {
    /// None for a note, which tells of something that need not be a mistake.
    pub id: Option<&'static str>,
    /// Whole sentences.
    pub message: Vec<Phrase>,
    /// The parts of one sentence.
    pub fix: Vec<Phrase>,
    /// The pattern without this kind of mistake.
    pub suggestion: Option<String>,
    /// The text to put in the place of a span.
    edit: Option<(Span, String)>,
}

impl Finding {
    pub(crate) fn note(message: Phrase) -> Self {
        Self { message: vec![message], ..Self::default() }
    }

    pub(crate) fn mistake(id: &'static str, message: Phrase) -> Self {
        Self { id: Some(id), ..Self::note(message) }
    }

    pub(crate) fn and(mut self, sentence: Phrase) -> Self {
        self.message.push(sentence);
        self
    }

    /// After [`Self::rewrite`], the phrase follows the advice to write that.
    pub(crate) fn fix(mut self, phrase: impl Into<Option<Phrase>>) -> Self {
        self.fix.extend(phrase.into());
        self
    }

    pub(crate) fn rewrite(self, span: &Span, text: impl Into<String>) -> Self {
        Self { edit: Some((span.clone(), text.into())), ..self }
    }
}

/// Joins the rewrites of each kind into one finding, whose suggestion is free of that kind.
/// A pattern with invalid bytes gets no suggestion, as its text is not the user's.
pub(crate) fn join_rewrites(all: Vec<Finding>, pattern: &Pattern, is_valid: bool) -> Vec<Finding> {
    let mut kinds: Vec<Vec<Finding>> = Vec::new();
    for finding in all {
        let is_alike = |other: &Finding| other.edit.is_some() && other.id == finding.id;
        match kinds.iter().position(|kind| finding.edit.is_some() && is_alike(&kind[0])) {
            Some(place) => kinds[place].push(finding),
            None => kinds.push(vec![finding]),
        }
    }
    kinds.into_iter().map(|alike| join(alike, pattern, is_valid)).collect()
}

fn join(mut alike: Vec<Finding>, pattern: &Pattern, is_valid: bool) -> Finding {
    let edits = Vec::from_iter(alike.iter().filter_map(|finding| finding.edit.clone()));
    let message = first_few(alike.iter().map(|finding| finding.message.clone())).concat();
    let mut joined = Finding { message, ..alike.swap_remove(0) };
    if edits.is_empty() {
        return joined;
    }
    joined.suggestion = is_valid.then(|| edited(pattern.text, edits.clone()));
    let change = |(span, text): (Span, String)| {
        format!("{} with {}", typed_briefly(&pattern.text[span]), typed(text))
    };
    let advice = match joined.suggestion.as_ref().filter(|text| text.chars().count() <= 70) {
        Some(suggestion) => say!("write", pattern = typed(suggestion)),
        None => say!("replace", changes = listed(&first_few(edits.into_iter().map(change)), "and")),
    };
    joined.fix.insert(0, advice);
    joined
}

/// Of edits that overlap, the later in the text is made.
fn edited(text: &str, mut edits: Vec<(Span, String)>) -> String {
    edits.sort_by_key(|(span, _)| Reverse(span.start));
    let (mut text, mut untouched) = (text.to_owned(), usize::MAX);
    for (span, new) in edits {
        if span.end <= untouched {
            untouched = span.start;
            text.replace_range(span, &new);
        }
    }
    text
}
