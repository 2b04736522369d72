//! A word in a negated set, as in `[^NA]`.

use super::brackets::Bracket;
use crate::finding::Finding;
use crate::meanings;
use crate::quote::{distinct, typed};
use oxgrep_syntax::Kind;

pub(super) fn check(bracket: &Bracket) -> Option<Finding> {
    let (set, pattern, words) = (bracket.set, bracket.set.pattern, words_in(bracket)?);
    let meaning = meanings::bracket(set);
    let message = say!("negated_word", set = set.typed(), words = typed(&words), meaning = meaning);
    let is_alone = pattern.text.strip_suffix(['+', '*']).unwrap_or(pattern.text) == set.text();
    let (span, text) = match is_alone {
        true => (0..pattern.text.len(), format!("^(?!.*(?:{words}))")),
        false => (set.span.clone(), format!("(?:(?!{words}).)")),
    };
    let (finding, words) = (Finding::mistake("negated_word", message), typed(words));
    Some(if pattern.is_tre() {
        let rewritten = typed(pattern.replaced(&span, &text));
        finding.fix(say!("negate_or_use_perl", words = words, pattern = rewritten))
    } else {
        let test = if pattern.is_for_verbs() { "ox_detect()" } else { "grepl()" };
        finding.rewrite(&span, text).fix(say!("or_negate", words = words, test = test))
    })
}

/// The words that a negated set seems to rule out, between bars.
pub(super) fn words_in(bracket: &Bracket) -> Option<String> {
    let are_characters = bracket.members.iter().all(|member| matches!(member.kind, Kind::Char(_)));
    if !bracket.set.is_negated() || !are_characters {
        return None;
    }
    let body = bracket.texts.concat();
    let is_word = |text: &str| regex!("^[A-Za-z][A-Za-z0-9_ ]*[A-Za-z0-9]$").is_match(text);
    if body.contains('|') && body.split('|').all(is_word) || looks_like_word(&body) {
        return Some(if body.starts_with('.') { format!(r"\{body}") } else { body });
    }
    let enclosed = regex!(r#"^(?:\((?:\?:)?(.*)\)|"([^|]*)")$"#).captures(&body)?;
    let words = enclosed.get(1).or(enclosed.get(2))?.as_str();
    words.split('|').all(is_word).then(|| words.to_owned())
}

/// `aeiou`, `abc`, `ACGT` and `IVX` are lists of letters.
fn looks_like_word(text: &str) -> bool {
    let could_pass_for_a_list = regex!(concat!(
        "^(NA|N/A|n/a|NaN|[Ii]nf|(?i:no|not|ok|for|yes|any|all|get|sum|old|new|first|most)",
        r"|\\?\.(csv|txt|pdf|xlsx?|html?|jpg|png|[Rr]ds|Rmd|zip|com))$"
    ));
    let syllables = regex!(concat!(
        "^([bcdfgp][lr]?|s[chklmnptw]?|s?t[hr]?|[cpw]h|qu|[hjklmnrvwyz])?",
        "([aeiou]{1,2}[^aeiou]{1,2}){1,4}([aeiosy]|t?h)?$|^(th|sh|tw|[bcdfgpt][lr])[aeiou]{1,2}$"
    ));
    let lower = text.to_ascii_lowercase();
    let holds = |wanted: &&str| wanted.chars().all(|letter| lower.contains(letter));
    let is_list = lower.as_bytes().is_sorted_by(|one, next| one < next)
        || ["aeiou", "acg", "ivx"].iter().any(holds);
    let has_double = distinct(lower.bytes()).len() < lower.len();
    could_pass_for_a_list.is_match(text)
        || regex!("^([A-Z]{3,12}|[A-Za-z][a-z]{2,11})$").is_match(text)
            && !is_list
            && (has_double || syllables.is_match(&lower))
}
