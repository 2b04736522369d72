//! The index and the exhaustive search, against the whole table of distances.

use crate::common::random::Random;
use oxgrep_core::base::Cancellation;
use oxgrep_core::engine::distance::{Table, Texts};

fn levenshtein(one: &[u32], other: &[u32]) -> usize {
    let mut row = Vec::from_iter(0..=other.len());
    for (taken, symbol) in one.iter().enumerate() {
        let mut diagonal = std::mem::replace(&mut row[0], taken + 1);
        for at in 1..=other.len() {
            let least = (diagonal + usize::from(*symbol != other[at - 1]))
                .min(row[at].min(row[at - 1]) + 1);
            diagonal = std::mem::replace(&mut row[at], least);
        }
    }
    row[other.len()]
}

fn texts_of(words: &[Vec<u32>]) -> Texts {
    let mut texts = Texts::default();
    for word in words {
        word.iter().for_each(|&symbol| texts.push(symbol).unwrap());
        texts.end_text().unwrap();
    }
    texts
}

/// A copy of one of `words`, with some edits. Symbol 0 is one that the table lacks.
fn misspelt(random: &mut Random, words: &[Vec<u32>], letters: &[u32], edits: usize) -> Vec<u32> {
    let mut word = words[random.below(words.len())].clone();
    for _ in 0..random.below(edits + 1) {
        let at = random.below(word.len() + 1);
        let end = (at + random.below(2)).min(word.len());
        let letter = (random.below(3) > 0).then(|| letters[random.below(letters.len())]);
        word.splice(at..end, letter);
    }
    word
}

#[test]
fn the_closest_entries_are_those_of_the_whole_table() {
    let (mut random, cancellation) = (Random::new(), Cancellation::new(&|| Ok(())));
    for round in 0..140 {
        let (longest, size, edits) =
            [(4, 60, 2), (14, 300, 4), (40, 120, 9), (260, 20, 70)][round % 4];
        let letters = Vec::from_iter(1..=[2, 5, 70][round % 3]);
        let mut words = vec![letters.clone()];
        for _ in 0..random.below(size) {
            let fresh =
                (0..random.below(longest + 1)).map(|_| letters[random.below(letters.len())]);
            let fresh = Vec::from_iter(fresh);
            let near = misspelt(&mut random, &words, &letters, edits);
            words.push(if random.below(2) == 0 { fresh } else { near });
        }
        if round % 5 == 0 {
            let shared = words.iter_mut().skip(2);
            shared.for_each(|word| *word = [&[1, 2, 1], &word[..], &[2, 2]].concat());
        }
        let letters = [&letters[..], &[0]].concat();
        let queries =
            Vec::from_iter((0..40).map(|_| misspelt(&mut random, &words, &letters, edits)));
        let distances = |query| Vec::from_iter(words.iter().map(|word| levenshtein(query, word)));
        let distances = Vec::from_iter(queries.iter().map(|query| distances(query)));
        for most in [0, 1, 2, 3, 7, 20, 90, usize::MAX] {
            let rows = Vec::from_iter(0..words.len());
            let table =
                Table::new(texts_of(&words), &rows, most, round % 7 * 10, &cancellation).unwrap();
            let answers = table.closest(&texts_of(&queries), &cancellation).unwrap();
            for (found, distances) in answers.iter().zip(&distances) {
                let least = *distances.iter().min().unwrap();
                let closest = Vec::from_iter(rows.iter().filter(|&&row| distances[row] == least));
                let expected = (least <= most).then_some((*closest[0], least, closest.len()));
                let found = (found.count > 0).then_some((found.row, found.distance, found.count));
                assert_eq!(found, expected, "round {round}, at most {most}");
            }
        }
    }
}
