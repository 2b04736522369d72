//! Anchors and word boundaries that cannot hold where they stand.

use crate::finding::Finding;
use crate::pattern::{Edge, Item, Pattern};
use crate::quote::typed;
use oxgrep_syntax::GroupKind;

/// The items on each side of one, nearest first.
struct Neighbours<'p> {
    before: Vec<Item<'p>>,
    after: Vec<Item<'p>>,
}

pub(super) fn check(pattern: &Pattern) -> Vec<Finding> {
    let mut found = Vec::new();
    visit(pattern.root(), &Neighbours { before: Vec::new(), after: Vec::new() }, &mut found);
    found
}

fn visit<'p>(item: Item<'p>, around: &Neighbours<'p>, found: &mut Vec<Finding>) {
    match (item.edge(), item.repeat()) {
        (Some(Edge::NotWord), _) => {}
        (Some(Edge::Start | Edge::End), _) => found.extend(impossible_anchor(item, around)),
        (Some(edge), _) => found.extend(misplaced_boundary(item, edge, around)),
        (_, Some((_, body))) => visit(body, around, found),
        _ if item.is_plain_group() => {
            for items in item.branches() {
                for (at, &item) in items.iter().enumerate().filter(|one| !one.1.is_one_character())
                {
                    let before = items[..at].iter().rev().chain(&around.before).copied().collect();
                    let after = [&items[at + 1..], &around.after].concat();
                    visit(item, &Neighbours { before, after }, found);
                }
            }
        }
        _ => {}
    }
}

/// The characters and sets that can stand first in `items`, leaving out optional ones.
pub(super) fn first_characters<'p>(items: &[Item<'p>], runs_leftwards: bool) -> Vec<Item<'p>> {
    let Some(&item) = items.iter().find(|item| !item.is_skippable()) else { return Vec::new() };
    if item.is_one_character() {
        return vec![item];
    }
    let branches = item.repeat().map_or_else(|| item.branches(), |(_, body)| vec![vec![body]]);
    let firsts = branches.into_iter().flat_map(|mut items| {
        if runs_leftwards {
            items.reverse();
        }
        first_characters(&items, runs_leftwards)
    });
    firsts.collect()
}

/// At one end of a pattern, a boundary is meant to keep words away. Beside a symbol it demands one.
fn misplaced_boundary(anchor: Item, edge: Edge, around: &Neighbours) -> Option<Finding> {
    let word = anchor.pattern.word();
    let takes_word =
        |item: &Item| item.holds(|one| one.is_backreference() || one.accepts_any(word));
    let may_start_with_word =
        |items: &[Item]| items.iter().take_while(|item| item.is_skippable()).any(takes_word);
    if may_start_with_word(&around.before) || may_start_with_word(&around.after) {
        return None;
    }
    let is_symbol = |item: &&Item| {
        !item.members().is_empty() && !item.accepts_any(word) && !item.accepts_any(&[' '])
    };
    let left = first_characters(&around.before, true);
    let right = first_characters(&around.after, false);
    let leads = edge != Edge::WordEnd && !left.iter().any(takes_word);
    let trails = edge != Edge::WordStart && !right.iter().any(takes_word);
    match right.iter().find(is_symbol).filter(|_| leads) {
        Some(&symbol) => Some(report_boundary(anchor, symbol, true)),
        None => {
            Some(report_boundary(anchor, *left.iter().find(is_symbol).filter(|_| trails)?, false))
        }
    }
}

fn report_boundary(anchor: Item, symbol: Item, is_before: bool) -> Finding {
    let pattern = anchor.pattern;
    let message = say!(
        if anchor.edge() == Some(Edge::Word) {
            "boundary_needs_word"
        } else {
            "boundary_never_holds"
        },
        anchor = typed(anchor.text()),
        side = if is_before { "before" } else { "after" },
        symbol = symbol.typed(),
    );
    let finding = Finding::mistake("misplaced_boundary", message);
    if pattern.is_perl() && regex!(r"^\p{L}*$").is_match(&String::from_iter(symbol.members())) {
        let text = format!("(*UCP){}", pattern.text);
        return finding.rewrite(&pattern.root().span, text).fix(say!("for_unicode_words"));
    }
    let (guards, advice) = match pattern.is_tre() {
        true => ([r"(\W|$)", r"(^|\W)"], Some(say!("adds_a_group"))),
        false => ([r"(?!\w)", r"(?<!\w)"], pattern.is_for_verbs().then(|| say!("or_whole_word"))),
    };
    finding.rewrite(&anchor.span, guards[usize::from(is_before)]).fix(advice)
}

/// As in `$[0-9]+`.
fn impossible_anchor(anchor: Item, around: &Neighbours) -> Option<Finding> {
    let sign = anchor.text();
    let (beside, edge, side) = match sign {
        "^" => (&around.before, "start", "before"),
        "$" => (&around.after, "end", "after"),
        _ => return None,
    };
    let required = beside.iter().position(|&item| takes_text(item))?;
    if may_meet_line_break(anchor, &beside[..=required]) || is_idle_alternative(anchor, beside) {
        return None;
    }
    let name = if anchor.flags.has('m') { "impossible_in_line" } else { "impossible_anchor" };
    let message =
        say!(name, sign = sign, edge = edge, item = beside[required].typed(), side = side);
    let finding = Finding::mistake("impossible_anchor", message);
    Some(finding.rewrite(&anchor.span, format!(r"\{sign}")).fix(say!("to_match_sign", sign = sign)))
}

fn takes_text(item: Item) -> bool {
    if item.is_plain_group() || item.group() == Some(GroupKind::Atomic) {
        return item.branches().into_iter().all(|items| items.into_iter().any(takes_text));
    }
    item.is_one_character()
        || item.repeat().is_some_and(|(repeat, body)| repeat.min > 0 && takes_text(body))
}

/// `items` stand beside the anchor, from the nearest to the first that takes text.
fn may_meet_line_break(anchor: Item, items: &[Item]) -> bool {
    let holds_at_break = anchor.flags.has('m')
        || if anchor.pattern.is_tre() { anchor.flags.has('n') } else { anchor.text() == "$" };
    let may_break = |item: Item| {
        item.is_backreference() || item.is_special() || item.accepts_any(&['\n', '\r'])
    };
    holds_at_break && items.iter().any(|item| item.holds(may_break))
}

/// `(^|,)` and `(,|$)` are pasted into patterns, and do no harm. `(USD|$)5` does.
fn is_idle_alternative(anchor: Item, beside: &[Item]) -> bool {
    let text = anchor.pattern.text;
    let signs = (text[..anchor.span.start].chars().last(), text[anchor.span.end..].chars().next());
    let firsts = first_characters(beside, false);
    let can_be = |test: fn(&char) -> bool| firsts.iter().flat_map(|one| one.members()).any(test);
    let is_price =
        anchor.text() == "$" && can_be(char::is_ascii_digit) && !can_be(char::is_ascii_lowercase);
    matches!(signs, (Some('(' | ':' | '|'), Some('|')) | (Some('|'), Some(')'))) && !is_price
}
