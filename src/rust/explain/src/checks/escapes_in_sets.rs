//! Perl's escapes in a set of the default dialect, where a backslash is itself.

use super::brackets::Bracket;
use crate::finding::Finding;
use crate::quote::{distinct, quoted, typed, typed_briefly};
use oxgrep_syntax::Kind;

/// Perl's reading of a set may end this many characters after TRE's.
const LOOK_AHEAD: usize = 200;

/// `[\.]` only gains a member, which is rarely noticed; `[\d]` loses its meaning.
pub(super) fn check(bracket: &Bracket) -> Option<Finding> {
    let (set, pattern) = (bracket.set, bracket.set.pattern);
    if !pattern.is_tre() || !set.text().contains('\\') {
        return None;
    }
    let rest = pattern.text[set.span.end..].chars().take(LOOK_AHEAD);
    let text = String::from_iter(set.text().chars().chain(rest));
    let perl = pattern.as_perl(&text).ok()?;
    let meant = perl.leaves().next().filter(|first| matches!(first.kind, Kind::Set { .. }))?;
    let meant = Bracket::new(meant);
    let (_, lost) = meant.texts.iter().enumerate().find(|&(at, text)| {
        regex!(r"^\\[dDsSwWhtnrfpPx\]]").is_match(text)
            || text == r"\-" && at + 1 < meant.texts.len()
    })?;
    // `[/\]` is complete in the default dialect. Perl would read on to the next `]`, which was
    // meant only if that closes no set of its own.
    let span = set.span.start..set.span.start + meant.set.span.len();
    let is_lone_closer = || pattern.leaves().any(|leaf| leaf.span == (span.end - 1..span.end));
    if span != set.span && !is_lone_closer() {
        return None;
    }
    let misreading = match lost.as_str() {
        r"\]" => "escape_ends_set",
        r"\-" => "escape_starts_range",
        _ => "escape_is_text",
    };
    let (source, escape, rest) = (typed_briefly(meant.set.text()), typed(lost), quoted(&lost[1..]));
    let finding = Finding::mistake("escape_in_set", say!("no_escapes_in_sets")).and(say!(
        misreading,
        set = source,
        escape = escape,
        rest = rest
    ));
    Some(match tre_spelling(&meant) {
        Some(text) => finding.rewrite(&span, text).fix(say!("or_use_perl")),
        None => finding.fix(say!("use_perl")),
    })
}

/// A set of Perl's in the default dialect, if it can be said there.
fn tre_spelling(bracket: &Bracket) -> Option<String> {
    let mut texts = Vec::new();
    for member in &bracket.members {
        match member.kind {
            Kind::Char(one @ '\x01'..) => texts.push(one.to_string()),
            Kind::Range(first @ '\x01'.., last) => texts.push(format!("{first}-{last}")),
            Kind::Shorthand('d') => texts.push("0-9".into()),
            Kind::Shorthand('s') => texts.push("[:space:]".into()),
            Kind::Shorthand('h') => texts.push("[:blank:]".into()),
            Kind::Shorthand('w') => texts.extend(["[:alnum:]".into(), "_".into()]),
            _ if member.text().starts_with('[') => texts.push(member.text().into()),
            _ => return None,
        }
    }
    // Only its place makes `]`, `^` or `-` plain.
    let mut texts = distinct(texts);
    texts.sort_by_key(|text| (text != "]", text == "-", text == "^"));
    if texts[0] == "^" && !bracket.set.is_negated() {
        if texts.len() == 1 {
            return Some(r"\^".into());
        }
        texts.reverse();
    }
    Some(bracket.written_with(&texts))
}
