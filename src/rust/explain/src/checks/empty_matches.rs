//! A pattern that matches every string, because it needs no text.

use crate::finding::Finding;
use crate::pattern::{Edge, Item, Pattern};
use oxgrep_syntax::Span;

/// How many optional parts are tried as required ones.
const MOST_TRIES: usize = 10;

pub(super) fn check(pattern: &Pattern) -> Option<Finding> {
    let root = pattern.root();
    if !matches_everything(pattern) || pattern.setting.whole_word {
        return None;
    }
    let finding = Finding::mistake("matches_everything", say!("matches_everything"));
    if root.children.len() > 1 && root.branches().iter().any(Vec::is_empty) {
        let finding = finding.and(say!("empty_alternative"));
        let texts = Vec::from_iter(root.children().map(Item::text).filter(|text| !text.is_empty()));
        return Some(match texts.is_empty() {
            true => finding
                .rewrite(&root.span, root.text().replace('|', r"\|"))
                .fix(say!("to_match_it")),
            false => finding.rewrite(&root.span, texts.join("|")).fix(say!("plain_bar")),
        });
    }
    let mut finding = finding.and(say!("always_true"));
    if !root.holds(Item::is_one_character) || is_idiom(root) {
        finding.id = None;
        return Some(finding);
    }
    if let Some(anchor) = lone_anchor(root) {
        return Some(finding.fix(say!("drop_lone_anchor", sign = anchor.text())));
    }
    Some(match required_part(pattern) {
        Some((span, text)) => finding.rewrite(&span, text).fix(say!("needs_a_character")),
        None => finding.fix(say!("require_something")),
    })
}

/// Every string has a start and an end, but only the empty one has both in one place.
fn matches_everything(pattern: &Pattern) -> bool {
    [Edge::Start, Edge::End].iter().any(|&end| pattern.root().matches_empty(&|edge| edge == end))
}

/// As in `USD|$`.
fn lone_anchor(root: Item) -> Option<Item> {
    let alone = root.all().flat_map(Item::branches).filter(|items| items.len() == 1);
    alone.flatten().find(|item| item.edge().is_some() && matches!(item.text(), "^" | "$"))
}

/// To take or drop what stands at one end, all up to a separator, white space or "the rest" is an
/// idiom. But digits at one end are mostly a test for a number.
fn is_idiom(root: Item) -> bool {
    let runs = Vec::from_iter(root.all().filter(|item| item.may_repeat(2)));
    let has_run = |test: &dyn Fn(Item) -> bool| runs.iter().copied().any(test);
    let is_space = |item: Item| {
        item.all().flat_map(Item::members).all(|one| matches!(one, '\t'..='\r' | ' ' | '\u{a0}'))
    };
    let takes = |run: Item, one: char| run.holds(|item| item.accepts_any(&[one]));
    let is_number = |run: Item| ('0'..='9').all(|digit| takes(run, digit)) && !takes(run, 'a');
    let is_up_to = |run: Item| {
        run.children().any(|body| body.is_negated() || matches!(body.text(), r"\S" | r"\D"))
    };
    let is_at_end = !root.is_skippable() && (!has_run(&is_number) || has_run(&is_space));
    let is_trimming = is_at_end && !runs.is_empty() && runs.iter().copied().all(is_space);
    let is_cutting = lone_anchor(root).is_none() && (is_at_end || has_run(&is_up_to));
    has_run(&|run| run.is_wildcard_run()) || is_space(root) || is_trimming || is_cutting
}

/// A change to one quantifier after which the pattern needs text.
fn required_part(pattern: &Pattern) -> Option<(Span, String)> {
    let mut optional = Vec::from_iter(pattern.root().all().filter_map(|item| {
        let (repeat, _) =
            item.repeat().filter(|(repeat, _)| repeat.min == 0 && item.may_repeat(1))?;
        Some((repeat.quantifier_start..item.span.end, item.may_repeat(2)))
    }));
    optional.sort_by_key(|&(_, is_run)| !is_run);
    optional.into_iter().take(MOST_TRIES).find_map(|(span, _)| {
        let quantifier = &pattern.text[span.clone()];
        let required = match quantifier.split_at(1) {
            ("?", _) => String::new(),
            ("*", rest) => format!("+{rest}"),
            _ => regex!(r"^\{0*,").replace(quantifier, "{1,").into(),
        };
        let changed = pattern.replaced(&span, &required);
        let still_does = matches_everything(&Pattern::new(&changed, pattern.setting).ok()?);
        (!still_does).then_some((span, required))
    })
}
