//! Edit distances in vector lanes must agree with the plain table.

use crate::common::random::Random;
use oxgrep_core::base::Cancellation;
use oxgrep_core::engine::distance::{Costs, Letter, Patterns, Reach};

const SYMBOLS: usize = 4;

fn by_table(pattern: &[Letter], text: &[u32], costs: Costs, reach: Reach) -> f64 {
    let mut column = Vec::from_iter((0..=pattern.len()).map(|row| row as f64 * costs.deletion));
    let mut least = column[pattern.len()];
    for symbol in text {
        let mut diagonal = column[0];
        column[0] += if reach == Reach::Whole { costs.insertion } else { 0.0 };
        for (row, letter) in (1..).zip(pattern) {
            let across = diagonal + if letter.contains(symbol) { 0.0 } else { costs.substitution };
            diagonal = column[row];
            column[row] =
                across.min(diagonal + costs.insertion).min(column[row - 1] + costs.deletion);
        }
        least = least.min(column[pattern.len()]);
    }
    if reach == Reach::Whole {
        column[pattern.len()]
    } else {
        least
    }
}

#[test]
fn lanes_of_every_width_give_the_distances_of_the_table() {
    let (mut random, cancellation) = (Random::new(), Cancellation::new(&|| Ok(())));
    let mut symbols = |most: usize| {
        let length = 1 + random.below(most);
        Vec::from_iter((0..length).map(|_| random.below(SYMBOLS) as u32))
    };
    for costs in [[1.0; 3], [1.0, 2.0, 3.0], [0.5, 1.25, 1.0]].map(Costs::from_array) {
        for reach in [Reach::Whole, Reach::Part] {
            for longest in [8, 16, 32, 64, 130] {
                let mut pattern = || symbols(longest).into_iter().map(|one| [one; 2]).collect();
                let all: Vec<Vec<Letter>> = (0..40).map(|_| pattern()).collect();
                let (labelled, text) = (all.iter().map(Vec::as_slice).enumerate(), symbols(90));
                let patterns = Patterns::new(labelled.collect(), SYMBOLS, (costs, reach), 90);
                let mut found = vec![f64::NAN; all.len()];
                let report = |label: usize, distance| found[label] = distance;
                patterns.unwrap().measure(&text, &cancellation, report).unwrap();
                let wanted = all.iter().map(|pattern| by_table(pattern, &text, costs, reach));
                assert_eq!(found, Vec::from_iter(wanted), "up to {longest}");
            }
        }
    }
}
