//! Whether some part of a subject is near a literal, as `agrep` decides it.
//!
//! For each place in the pattern TRE keeps only the cheapest way there. That finds the true
//! distance, but the cheapest way may then break a bound on the number of edits that a dearer one
//! would have met. A subject on which that might happen is left to base R.

use super::{Job, Records, Slice};
use crate::base::bytes::{is_narrow_utf8, word};
use crate::base::{memory, Cancellation, Failure, HandOver, Stop};
use crate::engine::distance::{Blocks, Costs, Letter, Reach, Symbols, Weighted};
use crate::text::characters::both_cases;
use crate::text::element::{Element, Mark, Reading};
use crate::text::locale::Locale;
use crate::text::Subject;

/// A longer subject has most letters in it, so counting them seldom rules it out.
const SHORT_SUBJECT: usize = 48;

/// The most that a match may have: whole numbers, or infinity.
#[derive(Clone, Copy, Debug)]
pub struct Bounds {
    pub cost: f64,
    pub edits: f64,
    /// Insertions, deletions and substitutions.
    pub of_each: [f64; 3],
}

/// What follows from the bounds for a subject's true distance.
struct Thresholds {
    /// Infinite for an edit of which none is allowed.
    costs: Costs,
    /// Every series of edits that costs no more is within the bounds.
    near_cost: f64,
    /// No series that costs more than this is within them.
    far_cost: f64,
    /// The same two for the least number of edits, which is quicker to find.
    near_edits: usize,
    far_edits: usize,
}

impl Thresholds {
    fn new(costs: Costs, bounds: Bounds) -> Self {
        // TRE then looks for an exact match, even if some edit is free.
        let edits = if bounds.cost == 0.0 { 0.0 } else { bounds.edits };
        let kinds = std::iter::zip(costs.to_array(), bounds.of_each.map(|most| most.min(edits)));
        let allowed = || kinds.clone().filter(|&(_, most)| most > 0.0);
        let product = |cost: f64, count: f64| if cost == 0.0 { 0.0 } else { cost * count };
        let cheapest = allowed().map(|(cost, _)| cost).fold(f64::INFINITY, f64::min);
        let dearest = allowed().map(|(cost, _)| cost).fold(0.0, f64::max);
        let near_cost = (allowed().chain([(cheapest, edits)]).filter(|(_, most)| most.is_finite()))
            .map(|(cost, most)| cost * (most + 1.0) - 1.0)
            .fold(bounds.cost, f64::min);
        let far_cost = (allowed().map(|(cost, most)| product(cost, most)).sum::<f64>())
            .min(product(dearest, edits))
            .min(bounds.cost);
        let far_edits = (allowed().map(|(_, most)| most).sum::<f64>().min(edits))
            .min(if cheapest > 0.0 { bounds.cost / cheapest } else { f64::INFINITY });
        let near_edits = if allowed().count() == 3 { near_cost / dearest } else { 0.0 };
        let mut priced = costs.to_array();
        for (cost, _) in priced.iter_mut().zip(kinds.clone()).filter(|(_, kind)| kind.1 == 0.0) {
            *cost = f64::INFINITY;
        }
        Self {
            costs: Costs::from_array(priced),
            near_cost,
            far_cost,
            near_edits: near_edits as usize,
            far_edits: far_edits as usize,
        }
    }
}

/// Record: 1 or 0.
pub struct Approximate<'a> {
    symbols: Symbols,
    letters: Vec<Letter>,
    blocks: Blocks,
    /// For each byte, a bit for each of the pattern's first 64 places that accepts a character
    /// whose last byte it is.
    places: [u64; 256],
    thresholds: Thresholds,
    locale: &'a Locale,
}

impl<'a> Approximate<'a> {
    /// The pattern is not empty, and the costs are whole numbers. `is_utf8` describes the subjects.
    pub fn new(
        pattern: &Subject,
        [ignore_case, is_utf8]: [bool; 2],
        costs: Costs,
        bounds: Bounds,
        locale: &'a Locale,
    ) -> Result<Self, Stop> {
        pattern.require_whole(locale)?;
        let (mut symbols, mut places) = (Symbols::default(), [0; 256]);
        let letters = pattern.characters().enumerate().map(|(place, character)| {
            let cases = if ignore_case { both_cases(character, locale)? } else { [character; 2] };
            for code in cases.map(u32::from).into_iter().filter(|_| place < 64) {
                let last_byte = if is_utf8 && code >= 0x80 { 0x80 | code & 0x3f } else { code };
                places[usize::from(last_byte as u8)] |= 1 << place;
            }
            symbols.letter(cases)
        });
        let letters = memory::collect_results(letters)?;
        let blocks = Blocks::new(&letters, symbols.count())?;
        let thresholds = Thresholds::new(costs, bounds);
        Ok(Self { symbols, letters, blocks, places, thresholds, locale })
    }

    /// Each place whose letter is nowhere in the subject takes an edit. That rules out most of a
    /// column of names, in less time than it takes to read them as subjects.
    #[inline(always)]
    fn is_plainly_far(&self, element: Element, reading: Reading) -> bool {
        let text = element.bytes;
        if text.len() > SHORT_SUBJECT || element.is_na() {
            return false;
        }
        let mut found = 0;
        for chunk in text.chunks(8) {
            for byte in word(chunk).to_le_bytes() {
                found |= self.places[usize::from(byte)];
            }
        }
        let lacking = self.letters.len().min(64) - found.count_ones() as usize;
        let is_utf8 = matches!(element.mark, Mark::Utf8 | Mark::Native)
            && reading == Reading::Strict { native_is_utf8: true };
        lacking > self.thresholds.far_edits
            && if is_utf8 {
                is_narrow_utf8(text)
            } else {
                reading == Reading::Bytes || element.is_ascii()
            }
    }

    #[inline(never)]
    fn is_near(
        &self,
        subject: &Subject,
        table: &mut Option<Weighted<f64, 1>>,
        cancellation: &Cancellation,
    ) -> Result<bool, Stop> {
        let Thresholds { costs, near_cost, far_cost, near_edits, far_edits } = self.thresholds;
        let text = || subject.characters().map(|character| self.symbols.get(character));
        let undecided = near_edits.saturating_add(1)..=far_edits;
        cancellation.spend(subject.bytes().len())?;
        let edits = self.blocks.distance(text(), Reach::Part, undecided, cancellation)?;
        if edits <= near_edits || edits > far_edits {
            return Ok(edits <= far_edits);
        }
        let table = match table {
            Some(table) => table,
            none => none.insert(Weighted::new(&[&self.letters], costs)?),
        };
        match table.distances(text(), Reach::Part, cancellation)? {
            [cost] if cost > far_cost || cost.is_infinite() => Ok(false),
            [cost] if cost <= near_cost => Ok(true),
            _ => Err(HandOver::CloseMatch.into()),
        }
    }
}

impl Job for Approximate<'_> {
    fn run(&self, slice: &Slice, records: &mut Records) -> Result<(), Failure> {
        let mut table = None;
        for (first, element) in (slice.first..).zip(slice.elements) {
            if self.is_plainly_far(*element, slice.reading) {
                records.push(0)?;
                continue;
            }
            let one = Slice { first, elements: std::slice::from_ref(element), ..*slice };
            one.visit(records, |_, text, records| {
                text.subject.require_whole(self.locale)?;
                records.push(self.is_near(&text.subject, &mut table, slice.cancellation)?.into())
            })?;
        }
        Ok(())
    }
}
