//! Looks for the classic mistakes in a pattern.

mod alternatives;
mod ambiguity;
mod anchors;
mod backtracking;
mod brackets;
mod defects;
mod empty_matches;
mod escapes_in_sets;
mod invalid;
mod negated_words;
mod ranges;
mod sets;
mod symbols;

use crate::finding::{join_rewrites, Finding};
use crate::oracle::Oracle;
use crate::pattern::{Pattern, Source, MOST_CHARACTERS, MOST_NESTING};
use oxgrep_core::base::Stop;
use oxgrep_syntax::Kind;

/// `pattern` is what `source` was parsed to.
pub fn examine(
    source: &Source,
    pattern: &mut Pattern,
    oracle: &dyn Oracle,
) -> Result<Vec<Finding>, Stop> {
    if !source.is_whole {
        return Ok(vec![Finding::note(say!("too_long", count = MOST_CHARACTERS))]);
    }
    pattern.learn_members(oracle)?;
    Ok(join_rewrites(run_checks(source, pattern, oracle)?, pattern, source.is_valid()))
}

fn run_checks(
    source: &Source,
    pattern: &Pattern,
    oracle: &dyn Oracle,
) -> Result<Vec<Finding>, Stop> {
    let mut found = invalid::check(source, pattern, oracle)?;
    let is_runnable = found.is_empty();
    if nesting(pattern) > MOST_NESTING {
        found.extend(check_sets(pattern));
        found.push(Finding::note(say!("too_deep")));
        return Ok(found);
    }
    // Inside delimiters, much else looks like a mistake.
    if let Some(delimiters) = symbols::delimiters(pattern) {
        found.push(delimiters);
        return Ok(found);
    }
    found.extend(check_sets(pattern));
    found.extend(symbols::check(pattern));
    let has = |id| found.iter().any(|finding| finding.id == Some(id));
    if has("malformed") {
        return Ok(found);
    }
    let is_read_as_meant = !has("escape_in_set") && !has("lost_backslash");
    found.extend(anchors::check(pattern));
    found.extend(pattern.root().all().filter_map(alternatives::check));
    if is_read_as_meant {
        found.extend(empty_matches::check(pattern));
    }
    found.extend(backtracking::check(pattern, is_runnable, oracle)?);
    if is_runnable && source.is_valid() {
        found.extend(defects::check(pattern, oracle)?);
    }
    Ok(found)
}

fn check_sets(pattern: &Pattern) -> Vec<Finding> {
    let sets = pattern.leaves().filter(|item| matches!(item.kind, Kind::Set { .. }));
    let sets = Vec::from_iter(sets.map(brackets::Bracket::new));
    let checks = [
        ranges::wide_range,
        ranges::number_range,
        ranges::accidental_range,
        negated_words::check,
        sets::pipe,
        sets::bare_class,
        escapes_in_sets::check,
    ];
    checks.iter().flat_map(|check| sets.iter().filter_map(check)).collect()
}

/// Repeats of repeats nest as groups do.
fn nesting(pattern: &Pattern) -> usize {
    let tokens = pattern.tokens();
    let stacked = tokens.windows(2).filter(|pair| pair.iter().all(|token| token.is_quantifier()));
    stacked.count() + tokens.iter().map(|token| token.depth).max().unwrap_or(0)
}
