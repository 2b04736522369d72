//! Many patterns against one text at a time: which algorithm takes each.

use super::lanes::{Lanes, Word};
use super::weighted::Number;
use super::{Blocks, Costs, Letter, Reach, Weighted};
use crate::base::memory::{self, Fallible};
use crate::base::{Cancellation, Stop};

/// The most patterns in a group. Each group fills 32 bytes, or two of the narrowest registers.
const MOST_LANES: usize = 32;
/// A pattern longer than this is measured alone: there are seldom enough such to fill the lanes.
const LONG_PATTERN: usize = 1 << 14;

trait Group {
    /// Writes a distance for each of its patterns, in units of the common cost if there is one.
    fn measure(
        &mut self,
        text: &[u32],
        reach: Reach,
        cancellation: &Cancellation,
        out: &mut [f64; MOST_LANES],
    ) -> Result<(), Stop>;
}

impl<W: Word, const N: usize> Group for Lanes<W, N> {
    fn measure(
        &mut self,
        text: &[u32],
        reach: Reach,
        cancellation: &Cancellation,
        out: &mut [f64; MOST_LANES],
    ) -> Result<(), Stop> {
        let out = out.first_chunk_mut().expect("no group has more lanes");
        self.distances(text, reach, cancellation, out)
    }
}

impl Group for Blocks {
    fn measure(
        &mut self,
        text: &[u32],
        reach: Reach,
        cancellation: &Cancellation,
        out: &mut [f64; MOST_LANES],
    ) -> Result<(), Stop> {
        out[0] = self.distance(text.iter().copied(), reach, 1..=usize::MAX, cancellation)? as f64;
        Ok(())
    }
}

impl<T: Number, const N: usize> Group for Weighted<T, N> {
    fn measure(
        &mut self,
        text: &[u32],
        reach: Reach,
        cancellation: &Cancellation,
        out: &mut [f64; MOST_LANES],
    ) -> Result<(), Stop> {
        out[..N].copy_from_slice(&self.distances(text.iter().copied(), reach, cancellation)?);
        Ok(())
    }
}

pub struct Patterns {
    /// Each with the labels of its patterns.
    groups: Vec<(Box<dyn Group>, Vec<usize>)>,
    unit: f64,
    reach: Reach,
}

impl Patterns {
    /// Each pattern comes with a label. No text will have more than `longest_text` characters.
    pub fn new(
        mut patterns: Vec<(usize, &[Letter])>,
        symbols: usize,
        (costs, reach): (Costs, Reach),
        longest_text: usize,
    ) -> Result<Self, Stop> {
        // A group takes as long as its longest pattern, which shorter ones may as well join.
        patterns.sort_unstable_by_key(|(_, pattern)| std::cmp::Reverse(pattern.len()));
        let (labels, patterns): (Vec<_>, Vec<_>) = patterns.into_iter().unzip();
        let inserted = if reach == Reach::Whole { longest_text } else { 0 };
        let (mut groups, mut taken) = (Vec::new(), 0);
        while let rest @ [longest, ..] = &patterns[taken..] {
            let highest = (longest.len() + inserted + 1) as f64 * costs.highest();
            let is_narrow = costs.are_whole() && highest.max(symbols as f64) < i16::MAX.into();
            let first = |lanes: usize| &rest[..lanes.min(rest.len())];
            let (group, lanes): (Box<dyn Group>, _) = match (costs.common(), longest.len()) {
                (Some(_), 0..=8) => (Box::new(Lanes::<u8, 32>::new(first(32), symbols)?), 32),
                (Some(_), 9..=16) => (Box::new(Lanes::<u16, 16>::new(first(16), symbols)?), 16),
                (Some(_), 17..=32) => (Box::new(Lanes::<u32, 8>::new(first(8), symbols)?), 8),
                (Some(_), 33..=64) => (Box::new(Lanes::<u64, 4>::new(first(4), symbols)?), 4),
                (Some(_), _) => (Box::new(Blocks::new(longest, symbols)?), 1),
                _ if longest.len() > LONG_PATTERN => {
                    (Box::new(Weighted::<f64, 1>::new(first(1), costs)?), 1)
                }
                _ if is_narrow => (Box::new(Weighted::<i16, 16>::new(first(16), costs)?), 16),
                _ => (Box::new(Weighted::<f64, 4>::new(first(4), costs)?), 4),
            };
            groups
                .try_push((group, memory::collect(labels[taken..].iter().copied().take(lanes))?))?;
            taken += first(lanes).len();
        }
        Ok(Self { groups, unit: costs.common().unwrap_or(1.0), reach })
    }

    /// Reports each pattern's label and its distance to the text, in no order.
    #[inline(always)]
    pub fn measure(
        &mut self,
        text: &[u32],
        cancellation: &Cancellation,
        mut report: impl FnMut(usize, f64),
    ) -> Result<(), Stop> {
        let (mut distances, unit) = ([0.0; MOST_LANES], self.unit);
        for (group, labels) in &mut self.groups {
            group.measure(text, self.reach, cancellation, &mut distances)?;
            labels.iter().zip(&distances).for_each(|(&label, &edits)| report(label, edits * unit));
        }
        Ok(())
    }
}
