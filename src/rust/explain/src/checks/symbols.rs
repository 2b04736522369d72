//! Signs that do not mean what their author thought: delimiters, bare letters, repeats and braces.

use crate::finding::Finding;
use crate::meanings;
use crate::pattern::{Item, Pattern, Role, Token};
use crate::quote::{distinct, typed, typed_briefly};
use oxgrep_syntax::{Problem, Span};

pub(super) fn check(pattern: &Pattern) -> Vec<Finding> {
    let tokens = pattern.tokens();
    let counts = pattern.places_of(Problem::MissingMinimum);
    let mut found = Vec::from_iter(single_backslashes(pattern));
    found.extend(tokens.iter().filter_map(stray_repeat));
    found.extend(counts.filter_map(|count| missing_minimum(count, &tokens)));
    found.extend(tokens.iter().filter_map(space_in_count));
    found.extend(lost_backslashes(pattern));
    found.extend(foreign_boundaries(pattern));
    found
}

/// As in `/^abc$/i`.
pub(super) fn delimiters(pattern: &Pattern) -> Option<Finding> {
    let (delimiter, body, flags) = split_delimited(pattern.text)?;
    let known = if pattern.is_tre() { "i" } else { "imsx" };
    let inline = String::from_iter(distinct(flags.chars().filter(|&flag| known.contains(flag))));
    let body = regex!(r"\\(/)|(\\.)").replace_all(body, "$1$2");
    let text = if inline.is_empty() { body.into() } else { format!("(?{inline}){body}") };
    let name = if flags.is_empty() { "delimiters" } else { "delimiters_and_flags" };
    let message = say!(name, delimiter = typed(delimiter.to_string()), flags = typed(flags));
    let finding = Finding::mistake("delimiters", message)
        .rewrite(&pattern.root().span, text)
        .fix((pattern.is_tre() && flags.contains(['m', 'x'])).then(|| say!("flags_need_perl")))
        .fix(flags.contains('g').then(|| say!("for_every_match")));
    Some(finding)
}

/// The delimiter, the pattern inside it, and the flags. `/src/lib/` and `/[0-9]+/` are paths, so
/// slashes count only around an anchor or before flags.
fn split_delimited(text: &str) -> Option<(char, &str, &str)> {
    let mut opened = text.strip_prefix(['r', 'm']).unwrap_or(text).chars();
    let delimiter = opened.next().filter(|&sign| "/#~%@!'\"`".contains(sign))?;
    let (body, flags) = opened.as_str().rsplit_once(delimiter)?;
    let is_delimited = if text.starts_with('r') {
        "'\"".contains(delimiter) && !body.is_empty() && flags.is_empty()
    } else {
        let up_to_slash = regex!(r"(?s)^(?:\\.|\[[^\]]*\]|[^/\\])+").find(opened.as_str());
        let is_javascript = delimiter == '/'
            && up_to_slash.is_some_and(|found| found.as_str() == body)
            && regex!("^(i|g|gi|ig|gm|mg|im|gim|gmi|igm|gs|gu|giu)$").is_match(flags);
        let is_anchored = regex!(r"(?s)^(\^.+|.*[^\\]\$|\\b.+\\b)$").is_match(body);
        is_javascript || is_anchored && regex!("^[gimsuxy]{0,4}$").is_match(flags)
    };
    is_delimited.then_some((delimiter, body, flags))
}

/// In an R string `"\b"` is a backspace and `"\1"` is U+0001, so the pattern never sees an escape.
fn single_backslashes(pattern: &Pattern) -> Option<Finding> {
    // Terminals underline and embolden by striking over: a character, a backspace, a character.
    let overstrike = regex!(r"^(\(?[._]\)?\x08(\(?[._]\)?|\\1)?\|?)+$");
    let (is_overstrike, groups) = (overstrike.is_match(pattern.text), pattern.captures().count());
    let wrong = pattern.leaves().filter_map(|leaf| match *leaf.text().as_bytes() {
        [8] if !is_overstrike => Some((leaf, r"\b".to_owned())),
        [code @ 1..=7] if usize::from(code) <= groups => Some((leaf, format!(r"\{code}"))),
        _ => None,
    });
    let (wrong, mut text) = (Vec::from_iter(wrong), pattern.text.to_owned());
    let escape = &wrong.first()?.1;
    let name = if escape == r"\b" { "backspace" } else { "control_character" };
    wrong.iter().rev().for_each(|(leaf, escape)| text.replace_range(leaf.span.clone(), escape));
    let message = say!(name, escape = escape);
    Some(Finding::mistake("single_backslash", message).rewrite(&pattern.root().span, text))
}

/// As in `*.csv`.
fn stray_repeat(token: &Token) -> Option<Finding> {
    let pattern = token.item.pattern;
    if !token.is_stray() || !pattern.is_tre() {
        return None;
    }
    let message = say!("stray_repeat", quantifier = typed_briefly(token.text()));
    let finding = Finding::mistake("stray_repeat", message);
    Some(if token.text() == "*" && token.span.end < pattern.text.len() {
        finding.rewrite(&token.span, ".*").fix(say!("or_asterisk"))
    } else {
        let escaped = regex!("[*+?{}]").replace_all(token.text(), r"\$0");
        finding.rewrite(&token.span, escaped).fix(say!("to_match_as_text"))
    })
}

/// As in `a{,2}`.
fn missing_minimum(count: &Span, tokens: &[Token]) -> Option<Finding> {
    let token = tokens.iter().find(|token| token.span.start == count.start)?;
    let text = &token.item.pattern.text[count.clone()];
    let most = Some(text.trim_matches(['{', ',', '}'])).filter(|most| !most.is_empty())?;
    let reading = match token.role {
        Role::Quantifier(repeat) => meanings::quantifier(repeat),
        _ => "plain text".into(),
    };
    let message = say!("missing_minimum", count = text, reading = reading, most = most);
    Some(Finding::mistake("missing_minimum", message).rewrite(count, format!("{{0,{most}}}")))
}

/// As in `a{1, 3}`.
fn space_in_count(token: &Token) -> Option<Finding> {
    let (pattern, start) = (token.item.pattern, token.span.start);
    if !token.text().starts_with('{') || start == 0 || token.item.is_quoted {
        return None;
    }
    let count = regex!(r"^\{[0-9,\t\p{Zs}]*\}").find(&pattern.text[start..])?.as_str();
    let tight = count.replace(char::is_whitespace, "");
    let is_count = regex!(r"^\{\s*([0-9]+\s*(,\s*[0-9]*)?|,\s*[0-9]+)\s*\}$").is_match(count);
    let name = match pattern.is_tre() {
        true => "space_in_tre",
        false if pattern.is_perl() => "space_in_pcre",
        false => "space_in_verbs",
    };
    (is_count && tight != count).then(|| {
        Finding::mistake("space_in_count", say!(name, count = typed(count)))
            .rewrite(&(start..start + count.len()), tight.replace("{,", "{0,"))
    })
}

/// In `d{4}` and `w+` a class has lost its backslash. In `https*`, `w{3}` and `a+b+c+d+` none has.
fn lost_backslashes(pattern: &Pattern) -> Vec<Finding> {
    let runs = pattern.root().all().filter(|item| item.may_repeat(2));
    let runs = runs.filter_map(|run| Some((run, run.repeat()?.1)));
    let runs = Vec::from_iter(runs.filter(|(_, body)| regex!(r"^\p{L}$").is_match(body.text())));
    if !runs.iter().all(|(_, body)| "dswDSW".contains(body.text())) {
        return Vec::new();
    }
    let report = |(run, body): (Item, Item)| {
        let (letter, escape) = (body.text(), format!(r"\{}", body.text()));
        let (run, meaning) = (run.typed(), meanings::shorthand(body.character()?));
        let message = say!(
            "lost_backslash",
            run = run,
            letter = letter,
            escape = typed(&escape),
            meaning = meaning
        );
        Some(Finding::mistake("lost_backslash", message).rewrite(&body.span, escape))
    };
    runs.into_iter().filter(|&(run, _)| has_lost_backslash(run)).filter_map(report).collect()
}

fn has_lost_backslash(run: Item) -> bool {
    let (whole, text) = (run.pattern.text, run.text());
    let (before, after) = (&whole[..run.span.start], &whole[run.span.end..]);
    let is_digits = regex!(r"^d(\{[2-9]|\{1,|\+)").is_match(text);
    let goes_on = regex!(r"^\p{L}").is_match(after) && !regex!("^[dsw][+*{]").is_match(after);
    let is_in_word = regex!(r"\p{L}$").is_match(before) || !is_digits && goes_on;
    let is_plain_letter = regex!(r"^([wW]\{([23],)?3\}|D[*{]|[sS]\{(1,)?2\})").is_match(text);
    // Beside a class that is written right, only the usual shapes count.
    let has_class = regex!(r"\\[dDsSwWb]").is_match(whole);
    !is_in_word && !is_plain_letter && (is_digits || text.ends_with('+') || !has_class)
}

/// Escaped angle brackets are common in patterns for markup, so only a pair around words counts.
fn foreign_boundaries(pattern: &Pattern) -> Option<Finding> {
    let words = regex!(r"^\\<((?:[[:word:]()|+*?-]|\\[wd]|\[[^\]^]+\])+)\\>$");
    let found = words.captures(pattern.text).filter(|_| !pattern.is_tre())?;
    let finding = Finding::mistake("foreign_boundary", say!("foreign_boundary"));
    let text = format!(r"\b{}\b", &found[1]);
    Some(finding.rewrite(&pattern.root().span, text).fix(say!("or_angle_brackets")))
}
