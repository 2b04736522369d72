//! Compares queries with every entry whose length could make it the closest.

use super::texts::{Entries, Texts};
use super::Closest;
use crate::base::{memory, Cancellation, Stop};
use crate::engine::distance::diagonals::Diagonals;
use crate::engine::distance::{Blocks, Costs, Letter, Patterns, Reach};

/// Queries up to this length are measured side by side, in the lanes of vector registers.
const LONGEST_IN_LANES: usize = 64;
const QUERIES_IN_A_PASS: usize = 32;

/// Fills in the `answers` to the queries that are `open`.
pub(super) fn search(
    entries: &Entries,
    queries: &Texts,
    mut open: Vec<usize>,
    answers: &mut [Closest],
    cancellation: &Cancellation,
) -> Result<(), Stop> {
    let length = |query: &usize| queries.get(*query).len();
    open.sort_unstable_by_key(length);
    let (short, long) = open.split_at(open.partition_point(|one| length(one) <= LONGEST_IN_LANES));
    for pass in short.chunks(QUERIES_IN_A_PASS) {
        search_short(entries, queries, pass, answers, cancellation)?;
    }
    long.iter().try_for_each(|&query| {
        search_long(entries, queries.get(query), &mut answers[query], cancellation)
    })
}

fn letters(query: &[u32]) -> Result<Vec<Letter>, Stop> {
    memory::collect(query.iter().map(|&symbol| [symbol; 2]))
}

/// Visits the entries by how far their length is from `length`, on each side until `visit` says
/// that the next can be no closer.
fn outwards(
    entries: &Entries,
    length: usize,
    mut visit: impl FnMut(usize) -> Result<bool, Stop>,
) -> Result<(), Stop> {
    let middle = entries.shorter_than(length);
    let (mut shorter, mut longer) = (0..middle, middle..entries.count());
    let gap = |entry: usize| entries.text(entry).len().abs_diff(length);
    while !(shorter.is_empty() && longer.is_empty()) {
        let goes_down =
            longer.is_empty() || !shorter.is_empty() && gap(shorter.end - 1) < gap(longer.start);
        if goes_down {
            shorter.end = if visit(shorter.end - 1)? { shorter.end - 1 } else { 0 };
        } else {
            longer.start = if visit(longer.start)? { longer.start + 1 } else { longer.end };
        }
    }
    Ok(())
}

/// The queries of a `pass` are in the order of their lengths.
fn search_short(
    entries: &Entries,
    queries: &Texts,
    pass: &[usize],
    answers: &mut [Closest],
    cancellation: &Cancellation,
) -> Result<(), Stop> {
    let spelt = memory::collect_results(pass.iter().map(|&query| letters(queries.get(query))))?;
    let labelled = pass.iter().copied().zip(spelt.iter().map(Vec::as_slice)).collect();
    let mut patterns = Patterns::new(labelled, entries.symbols, (Costs::UNIT, Reach::Whole), 0)?;
    let (shortest, longest) = (spelt[0].len(), spelt[spelt.len() - 1].len());
    let mut widest = usize::MAX;
    outwards(entries, spelt[spelt.len() / 2].len(), |entry| {
        let text = entries.text(entry);
        if shortest.saturating_sub(text.len()).max(text.len().saturating_sub(longest)) > widest {
            return Ok(false);
        }
        widest = 0;
        patterns.measure(text, cancellation, |query, distance| {
            let answer = &mut answers[query];
            answer.offer(entries, entry, distance as u32 as usize);
            widest = widest.max(answer.distance);
        })?;
        cancellation.tick().map(|()| true)
    })
}

fn search_long(
    entries: &Entries,
    query: &[u32],
    answer: &mut Closest,
    cancellation: &Cancellation,
) -> Result<(), Stop> {
    let (mut blocks, mut diagonals) = (None, Diagonals::default());
    outwards(entries, query.len(), |entry| {
        let (text, most) = (entries.text(entry), answer.distance);
        if text.len().abs_diff(query.len()) > most {
            return Ok(false);
        }
        // The diagonals take about `most` squared steps, and the band one for each 64 of its cells.
        let distance =
            if most.saturating_mul(most) <= text.len() * (most / 64 + 2).min(query.len()) / 2 {
                diagonals.distance([query, text], most, cancellation)?.unwrap_or(usize::MAX)
            } else {
                let blocks = match &blocks {
                    Some(blocks) => blocks,
                    None => blocks.insert(Blocks::new(&letters(query)?, entries.symbols)?),
                };
                blocks.distance_in_band(text, most, cancellation)?
            };
        answer.offer(entries, entry, distance);
        Ok(true)
    })
}
