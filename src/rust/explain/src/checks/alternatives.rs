//! Anchors that each hold for one alternative only, as in `^a|b$`.

use super::anchors::first_characters;
use crate::finding::Finding;
use crate::pattern::{Edge, Item};
use crate::quote::typed;
use oxgrep_syntax::GroupKind;

pub(super) fn check(group: Item) -> Option<Finding> {
    let mut bodies = group.branches();
    if !group.is_plain_group() || bodies.len() < 2 || bodies.iter().any(Vec::is_empty) {
        return None;
    }
    let opens = |items: &Vec<Item>| {
        matches!(items[0].edge(), Some(Edge::Start | Edge::WordStart | Edge::Word))
    };
    let closes = |items: &Vec<Item>| {
        matches!(items[items.len() - 1].edge(), Some(Edge::End | Edge::WordEnd | Edge::Word))
    };
    let last = bodies.len() - 1;
    if bodies[1..].iter().any(opens) || bodies[..last].iter().any(closes) {
        return None;
    }
    let opener = opens(&bodies[0]).then(|| bodies[0].remove(0));
    let closer = closes(&bodies[last]).then(|| bodies[last].pop()).flatten();
    let name = match (opener, closer) {
        (Some(opener), Some(_)) if are_values(&bodies, opener)? => "loose_at_both_ends",
        (Some(_), None) if are_words(group, &bodies)? => "loose_at_start",
        (None, Some(_)) if are_words(group, &bodies)? => "loose_at_end",
        _ => return None,
    };
    let inside = opener.map_or(bodies[0].first()?.span.start, |opener| opener.span.end)
        ..closer.map_or(bodies[last].last()?.span.end, |closer| closer.span.start);
    let [start, end] = [opener, closer].map(|anchor| typed(anchor.map_or("", Item::text)));
    let message = say!(name, group = group.typed(), start = start, end = end);
    let grouped = format!("(?:{})", &group.pattern.text[inside.clone()]);
    Some(Finding::mistake("loose_alternatives", message).rewrite(&inside, grouped))
}

/// None if an alternative is empty.
fn texts<'p>(bodies: &[Vec<Item<'p>>]) -> Option<Vec<&'p str>> {
    let text = |items: &Vec<Item<'p>>| {
        Some(&items.first()?.pattern.text[items.first()?.span.start..items.last()?.span.end])
    };
    bodies.iter().map(text).collect()
}

/// With one anchor, only a whole pattern of plain words is surely a list.
fn are_words(group: Item, bodies: &[Vec<Item>]) -> Option<bool> {
    let word = regex!(r"^(\\\.)?[\p{L}0-9][\p{L}0-9 ]*$");
    Some(group.group()? == GroupKind::Root && texts(bodies)?.iter().all(|text| word.is_match(text)))
}

/// Whether the alternatives look like a list of values, not like `^ +| +$`, which trims two ends.
fn are_values(bodies: &[Vec<Item>], opener: Item) -> Option<bool> {
    let is_value = |items: &Vec<Item>| {
        first_characters(items, false).iter().any(|first| first.accepts_any(opener.pattern.word()))
            && !items[0].is_wildcard_run()
    };
    let texts = texts(bodies)?;
    let has_word_edges = opener.edge() != Some(Edge::Start);
    let has_values = is_value(bodies.first()?) && is_value(bodies.last()?);
    Some(texts.first() != texts.last() && (has_word_edges || has_values))
}
