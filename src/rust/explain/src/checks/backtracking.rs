//! A repeat on which a failing search can take exponential time, and a way to write it that cannot.

use super::ambiguity::is_ambiguous_loop;
use crate::finding::Finding;
use crate::oracle::Oracle;
use crate::pattern::{Item, Pattern};
use crate::trial;
use oxgrep_core::base::Stop;
use oxgrep_syntax::{GroupKind, Span};

pub(super) fn check(
    pattern: &Pattern,
    is_runnable: bool,
    oracle: &dyn Oracle,
) -> Result<Option<Finding>, Stop> {
    let items = Vec::from_iter(pattern.root().all());
    let Some(&repeat) = items.iter().rfind(|&&item| is_ambiguous_loop(item)) else {
        return Ok(None);
    };
    let ends_atomic_group = items.iter().any(|item| {
        let is_around = item.span.start < repeat.span.start && item.span.end == repeat.span.end + 1;
        is_around && item.group() == Some(GroupKind::Atomic)
    });
    if ends_atomic_group {
        return Ok(None);
    }
    let phrase = |name| say!(name, item = repeat.typed());
    // Base R's PCRE2 always backtracks, and its TRE does for a back-reference.
    let in_base_r = || !is_runnable || items.iter().any(|item| item.is_backreference());
    if !pattern.is_perl() && !pattern.setting.can_run_away.unwrap_or_else(in_base_r) {
        return Ok(Some(Finding::note(phrase("ambiguous")).and(say!("never_backtracks"))));
    }
    let is_last = pattern.text[repeat.span.end..].chars().all(|sign| sign == ')');
    if is_last && repeat.repeat().is_some_and(|(count, _)| count.min <= 1) {
        return Ok(Some(Finding::note(phrase("ambiguous")).and(say!("ends_pattern"))));
    }
    let finding = Finding::mistake("backtracking", phrase("backtracking"));
    let rewrite =
        if is_runnable && !pattern.is_tre() { safe_rewrite(repeat, oracle)? } else { None };
    Ok(Some(match rewrite {
        Some(text) => finding.rewrite(&repeat.span, text).fix(say!("tries_fewer_ways")),
        None => finding
            .fix(say!("one_way_only"))
            .fix(pattern.is_tre().then(|| say!("use_perl_and")))
            .fix(say!("make_atomic")),
    }))
}

/// The first rewrite that is not ambiguous, and finds the same matches in a sample.
fn safe_rewrite(repeat: Item, oracle: &dyn Oracle) -> Result<Option<String>, Stop> {
    let pattern = repeat.pattern;
    let mut subjects = trial::subjects(pattern);
    subjects.retain(|subject| subject.chars().count() <= 16);
    let flags = format!("$0(?{})", String::from_iter(pattern.setting.flags.letters()));
    let matches = |text: &str| {
        let text = regex!(r"^(\(\*[A-Z_]+\))*").replace(text, &flags);
        let answers = trial::pcre_matches(&text, &subjects, oracle)?.into_iter();
        Ok::<_, Stop>(Vec::from_iter(answers.map(|answer| Some(answer?.first().copied()))))
    };
    let expected = matches(pattern.text)?;
    for text in rewrites(repeat).into_iter().filter(|_| expected.iter().any(Option::is_some)) {
        let mut rewritten = Pattern::new(&text, pattern.setting)?;
        rewritten.learn_members(oracle)?;
        if !rewritten.root().holds(is_ambiguous_loop) {
            let found = matches(&pattern.replaced(&repeat.span, &text))?;
            if expected.iter().zip(&found).all(|(old, new)| old.is_none() || old == new) {
                return Ok(Some(text));
            }
        }
    }
    Ok(None)
}

/// Without the outer repeat; with an inner one possessive, or gone; with the outer one possessive.
fn rewrites(outer: Item) -> Vec<String> {
    let Some((repeat, body)) = outer.repeat() else { return Vec::new() };
    let inner = Vec::from_iter(body.all().filter(|item| item.may_repeat(2)).take(5));
    let edit = |span: &Span, new: &str| {
        let text = outer.pattern.text;
        [&text[outer.span.start..span.start], new, &text[span.end..outer.span.end]].concat()
    };
    let once = [body.text(), if repeat.min == 0 { "?" } else { "" }].concat();
    let mut rewrites = Vec::from_iter(outer.is_endless().then_some(once));
    rewrites.extend(inner.iter().map(|item| edit(&item.span, &format!("{}+", item.text()))));
    rewrites
        .extend(inner.iter().filter_map(|item| Some(edit(&item.span, item.repeat()?.1.text()))));
    rewrites.push(format!("{}+", outer.text()));
    rewrites
}
