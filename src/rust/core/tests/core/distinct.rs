//! The distinct values stand for the whole vector, and are used only where values repeat.

use crate::common::random::Random;
use oxgrep_core::batch::distinct::{self, Distinct};
use std::collections::HashSet;

/// Spaces the values as an allocator does.
fn find(all: &[usize]) -> Option<Distinct<usize>> {
    distinct::find(all, |value| 0x10_0000 + 56 * value)
}

fn assert_rebuilds(all: &[usize]) {
    let Distinct { values, codes } = find(all).expect("the values repeat");
    assert!(codes.iter().map(|&code| &values[code as usize]).eq(all));
    let mut seen = HashSet::new();
    assert!(all.iter().filter(|&value| seen.insert(value)).eq(&values));
}

#[test]
fn codes_rebuild_random_draws() {
    let mut random = Random::new();
    for (length, kinds) in [(128, 1), (1000, 2), (5000, 100), (200_000, 10_000)] {
        assert_rebuilds(&Vec::from_iter((0..length).map(|_| random.below(kinds))));
    }
}

#[test]
fn codes_rebuild_cycles_and_runs() {
    for period in [7, 64, 100, 1000] {
        assert_rebuilds(&Vec::from_iter((0..50_000).map(|index| index % period)));
        assert_rebuilds(&Vec::from_iter((0..50_000).map(|index| index / period)));
    }
}

#[test]
fn values_that_all_differ_are_left_alone() {
    for length in (0..300).chain([10_000, 200_000]) {
        assert!(find(&Vec::from_iter(0..length)).is_none(), "{length}");
    }
}

#[test]
fn values_that_mostly_differ_are_left_alone() {
    let common_value_in_a_third = |index| if index % 3 == 0 { 0 } else { index };
    let repeats_only_at_first = |index| if index < 20_000 { index % 50 } else { index };
    for value in [common_value_in_a_third, repeats_only_at_first] {
        assert!(find(&Vec::from_iter((0..50_000).map(value))).is_none());
    }
}
