//! Syntax that means nothing between square brackets: a bar, or a class without its own brackets.

use super::brackets::Bracket;
use super::negated_words;
use crate::finding::Finding;
use crate::meanings::named_class;
use crate::pattern::TRE_CLASSES;
use oxgrep_syntax::Kind;
use regex::Captures;

/// As in `[Y|N]`. A set of punctuation may well hold one bar on purpose.
pub(super) fn pipe(bracket: &Bracket) -> Option<Finding> {
    if negated_words::words_in(bracket).is_some() {
        return None;
    }
    let set = bracket.set;
    let (texts, is_wordy): (Vec<&str>, Vec<bool>) = members_and_wordiness(bracket).unzip();
    let inner = 1..texts.len().saturating_sub(1);
    let pipes = Vec::from_iter(inner.filter(|&at| texts[at] == "|" && texts[at - 1] != r"\"));
    if pipes.len() < 2 && !pipes.iter().any(|&at| is_wordy[at - 1] && is_wordy[at + 1]) {
        return None;
    }
    let body = texts.concat();
    let choices = Vec::from_iter(body.split_terminator('|'));
    let are_words = choices.iter().all(|choice| regex!(r"^[\p{L}0-9 _]+$").is_match(choice))
        && choices.iter().any(|choice| choice.chars().count() > 1);
    let text = if are_words && !set.is_negated() {
        format!("(?:{})", choices.join("|"))
    } else {
        let kept = (0..texts.len()).filter(|at| !pipes.contains(at)).map(|at| texts[at]);
        bracket.written_with(&with_plain_hyphens(kept, set.pattern.is_tre()))
    };
    let message = say!("pipe_in_set", set = set.typed());
    Some(Finding::mistake("pipe_in_set", message).rewrite(&set.span, text))
}

/// Each member's text, and whether it could be part of a word or stand for a class.
fn members_and_wordiness<'b>(bracket: &'b Bracket) -> impl Iterator<Item = (&'b str, bool)> {
    bracket.members.iter().zip(&bracket.texts).enumerate().flat_map(|(at, (member, text))| {
        let next = bracket.texts.get(at + 1).map(String::as_str);
        let is_wordy = match member.kind {
            Kind::Char(_) if text == r"\" => matches!(next, Some("d" | "s" | "w")),
            Kind::Char(one) => one >= 'À' || one != '_' && member.pattern.word().contains(&one),
            _ => true,
        };
        // In `[.|-|_]` the hyphen is meant as a member, but makes a range from bar to bar.
        let texts = if text == "|-|" { vec!["|", "-", "|"] } else { vec![text.as_str()] };
        texts.into_iter().map(move |text| (text, is_wordy))
    })
}

/// Taking members out must not turn a hyphen into a range.
fn with_plain_hyphens<'t>(texts: impl Iterator<Item = &'t str>, is_tre: bool) -> Vec<String> {
    if !is_tre {
        return texts.map(|text| if text == "-" { r"\-" } else { text }.to_owned()).collect();
    }
    let (hyphens, others): (Vec<_>, Vec<_>) = texts.partition(|&text| text == "-");
    others.into_iter().chain(hyphens.into_iter().take(1)).map(str::to_owned).collect()
}

/// As in `[:alpha:]`.
pub(super) fn bare_class(bracket: &Bracket) -> Option<Finding> {
    let set = bracket.set;
    let mut classes = TRE_CLASSES.to_vec();
    classes.extend(["word", "ascii"].iter().filter(|_| !set.pattern.is_tre()));
    let body = &set.text()[1..set.text().len() - 1];
    if !classes.iter().any(|name| body.contains(&format!(":{name}:"))) {
        return None;
    }
    let bare = regex::Regex::new(&format!(r"\[:\^?\w+:\]|:({}):", classes.join("|"))).ok()?;
    let name = bare.captures_iter(body).find_map(|found| found.get(1))?.as_str();
    let body = bare.replace_all(body, |found: &Captures| match found.get(1) {
        Some(_) => format!("[{}]", &found[0]),
        None => found[0].to_owned(),
    });
    let message = say!("bare_class", set = set.typed(), meaning = named_class(name)?, name = name);
    Some(Finding::mistake("bare_class", message).rewrite(&set.span, format!("[{body}]")))
}
