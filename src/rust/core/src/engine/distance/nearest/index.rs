//! Finds the entries within a few edits of a query, by their segments.
//!
//! Each entry is cut into one segment more than there may be edits, so that some segment comes
//! through unchanged. The first such, by its number `i`, has exactly `i` edits before it, which
//! bounds where it lies in the query (Li, Deng, Wang and Feng's Pass-Join).

use super::texts::Entries;
use super::Closest;
use crate::base::bytes::prefetch;
use crate::base::memory::{self, Fallible, OUT_OF_MEMORY};
use crate::base::{Cancellation, QuickHasher, Stop};
use crate::engine::distance::diagonals::Diagonals;
use std::hash::Hasher;
use std::ops::Range;

/// Shorter segments are shared by too many entries to be worth looking up.
const SEGMENT_LENGTH: usize = 5;
/// The look-ups grow with the cube of the number of edits.
const MOST_EDITS: usize = 24;
/// To compare a query with a candidate costs about as much as to pass over this many postings.
const COMPARISON_WORK: usize = 16;

/// One segment of one entry.
#[derive(Clone, Copy, Default)]
struct Posting {
    signature: u64,
    /// The part of the segment's hash that does not choose its bucket.
    tag: u32,
    entry: u32,
}

pub(super) struct Index {
    segments: usize,
    /// How many symbols most entries share at their start and at their end, as codes and addresses
    /// do. They tell no entries apart, so the segments are cut from the rest.
    margins: [usize; 2],
    /// Where each bucket's postings start, and where the last ends.
    starts: Vec<u32>,
    postings: Vec<Posting>,
}

/// Two bits for each of 32 groups of symbols, which count its members up to two. An insertion or
/// a deletion changes one bit at most, and a substitution two.
#[inline]
fn signature(text: &[u32]) -> u64 {
    let (once, twice) = text.iter().fold((0_u32, 0_u32), |(once, twice), symbol| {
        let bit = 1 << (symbol % 32);
        (once | bit, twice | once & bit)
    });
    u64::from(once) << 32 | u64::from(twice)
}

#[inline]
fn segment_hash(segment: &[u32], number: usize, entry_length: usize) -> u64 {
    let mut hasher = QuickHasher::default();
    hasher.write_u64((entry_length as u64) << 8 | number as u64);
    // Three symbols of 21 bits fit in a word.
    for three in segment.chunks(3) {
        hasher.write_u64(three.iter().fold(0, |word, &symbol| word << 21 | u64::from(symbol)));
    }
    hasher.finish()
}

/// The medians in a sample of pairs. Any margins give the right answers.
fn shared_margins(entries: &Entries) -> [usize; 2] {
    const PAIRS: usize = 31;
    let (mut heads, mut tails) = ([0; PAIRS], [0; PAIRS]);
    for pair in 0..PAIRS {
        let [one, other] =
            [pair, pair + PAIRS].map(|at| entries.text(at * entries.count() / (2 * PAIRS)));
        heads[pair] = one.iter().zip(other).take_while(|(one, other)| one == other).count();
        let rests = one[heads[pair]..].iter().rev().zip(other[heads[pair]..].iter().rev());
        tails[pair] = rests.take_while(|(one, other)| one == other).count();
    }
    [heads, tails].map(|mut shared| *shared.select_nth_unstable(PAIRS / 2).1)
}

impl Index {
    /// There is at least one entry.
    pub fn new(
        entries: &Entries,
        max_distance: usize,
        cancellation: &Cancellation,
    ) -> Result<Self, Stop> {
        let (median, margins) = (entries.text(entries.count() / 2).len(), shared_margins(entries));
        let useful =
            (median.saturating_sub(margins[0] + margins[1]) / SEGMENT_LENGTH).clamp(2, MOST_EDITS);
        let segments = max_distance.min(useful) + 1;
        let total = entries.count() * segments;
        u32::try_from(total).map_err(|_| OUT_OF_MEMORY)?;
        let starts = memory::filled(0, (total / 2).next_power_of_two() + 1)?;
        let postings = memory::filled(Posting::default(), total)?;
        let mut index = Self { segments, margins, starts, postings };
        let mut hashes = Vec::new();
        hashes.make_room(total)?;
        for text in (0..entries.count()).map(|entry| entries.text(entry)) {
            hashes.extend((0..segments).map(|number| {
                segment_hash(&text[index.segment(number, text.len())], number, text.len())
            }));
            cancellation.tick()?;
        }
        index.fill(entries, &hashes, cancellation)?;
        Ok(index)
    }

    /// A counting sort by bucket.
    fn fill(
        &mut self,
        entries: &Entries,
        hashes: &[u64],
        cancellation: &Cancellation,
    ) -> Result<(), Stop> {
        for &hash in hashes {
            let bucket = self.bucket(hash);
            self.starts[bucket] += 1;
        }
        let mut end = 0;
        for start in &mut self.starts {
            end += *start;
            *start = end;
        }
        for (entry, hashes) in (0..).zip(hashes.chunks(self.segments)) {
            let signature = signature(entries.text(entry as usize));
            for &hash in hashes {
                let bucket = self.bucket(hash);
                self.starts[bucket] -= 1;
                let posting = Posting { signature, tag: (hash >> 32) as u32, entry };
                self.postings[self.starts[bucket] as usize] = posting;
            }
            cancellation.tick()?;
        }
        Ok(())
    }

    pub fn most_edits(&self) -> usize {
        self.segments - 1
    }

    pub fn searcher<'a>(
        &'a self,
        entries: &'a Entries,
        cancellation: &'a Cancellation<'a>,
    ) -> Searcher<'a> {
        let (probes, candidates, found, diagonals) = Default::default();
        Searcher { index: self, entries, cancellation, probes, candidates, found, diagonals }
    }

    #[inline]
    fn segment(&self, number: usize, length: usize) -> Range<usize> {
        let [head, tail] = self.margins;
        let (start, width) =
            length.checked_sub(head + tail).map_or((0, length), |rest| (head, rest));
        start + number * width / self.segments..start + (number + 1) * width / self.segments
    }

    #[inline]
    fn bucket(&self, hash: u64) -> usize {
        hash as usize & (self.starts.len() - 2)
    }

    #[inline]
    fn postings(&self, hash: u64) -> &[Posting] {
        let bucket = self.bucket(hash);
        &self.postings[self.starts[bucket] as usize..self.starts[bucket + 1] as usize]
    }
}

/// A part of the query that may be a segment of entries.
struct Probe {
    hash: u64,
    /// How much longer or shorter than the query those entries are.
    length_gap: usize,
}

pub(super) struct Searcher<'a> {
    index: &'a Index,
    entries: &'a Entries,
    cancellation: &'a Cancellation<'a>,
    probes: Vec<Probe>,
    candidates: Vec<u32>,
    /// The entries at the least distance so far. Several probes may have found each.
    found: Vec<u32>,
    diagonals: Diagonals,
}

impl Searcher<'_> {
    /// The closest entries within [`Index::most_edits`]. None if so many entries share the query's
    /// segments, or there are so few, that it is quicker to compare them all.
    pub fn closest(&mut self, query: &[u32]) -> Result<Option<Closest>, Stop> {
        let (mut least, signature) = (self.index.most_edits(), signature(query));
        let (mut work, budget) = (0, COMPARISON_WORK / 2 * (self.entries.count() + 64));
        self.found.clear();
        for edits in 0..self.index.segments {
            if edits > least {
                break;
            }
            self.choose_probes(query, edits);
            work += self.gather_candidates(signature, least)?;
            work += COMPARISON_WORK * self.candidates.len();
            if work > budget {
                return Ok(None);
            }
            for &entry in &self.candidates {
                let pair = [query, self.entries.text(entry as usize)];
                if let Some(distance) = self.diagonals.distance(pair, least, self.cancellation)? {
                    if std::mem::replace(&mut least, distance) > distance {
                        self.found.clear();
                    }
                    self.found.try_push(entry)?;
                }
            }
        }
        self.found.sort_unstable();
        self.found.dedup();
        let mut closest = Closest::within(least);
        self.found.iter().for_each(|&entry| closest.offer(self.entries, entry as usize, least));
        Ok(Some(closest))
    }

    /// The probes that an entry at this distance may need, beyond those for a smaller one.
    fn choose_probes(&mut self, query: &[u32], edits: usize) {
        self.probes.clear();
        for number in 0..=edits {
            let (before, after) = (number as isize, (edits - number) as isize);
            for shift in -before..=before {
                let gaps = [shift - after, shift + after];
                for &gap in &gaps[..1 + usize::from(after > 0)] {
                    let Some(length) = query.len().checked_add_signed(-gap) else { continue };
                    let place = self.index.segment(number, length);
                    let start = place.start.checked_add_signed(shift);
                    if let Some(part) = start.and_then(|at| query.get(at..at + place.len())) {
                        let hash = segment_hash(part, number, length);
                        prefetch(&self.index.starts[self.index.bucket(hash)]);
                        self.probes.push(Probe { hash, length_gap: gap.unsigned_abs() });
                    }
                }
            }
        }
    }

    /// Lists the probed entries whose signature allows `most` edits or fewer. Returns the work.
    fn gather_candidates(&mut self, signature: u64, most: usize) -> Result<usize, Stop> {
        self.candidates.clear();
        let mut work = 0;
        for probe in &self.probes {
            let postings = self.index.postings(probe.hash);
            prefetch(postings.as_ptr());
            work += postings.len() + COMPARISON_WORK / 2;
        }
        for probe in &self.probes {
            let (tag, most_bits) = ((probe.hash >> 32) as u32, 2 * most - probe.length_gap);
            for posting in self.index.postings(probe.hash) {
                let bits = (posting.signature ^ signature).count_ones() as usize;
                if (bits <= most_bits) & (posting.tag == tag) {
                    self.candidates.try_push(posting.entry)?;
                }
            }
        }
        self.cancellation.spend(work).map(|()| work)
    }
}
