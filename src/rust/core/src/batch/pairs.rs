//! Every pair of a pattern and a text as a source, in tiles of a few of each.

use super::{Flow, Host, Search, Source};
use crate::base::memory::Fallible;
use crate::base::{Failure, Stop};
use crate::text::element::Element;

/// These two bound the tables that are built for a tile's patterns.
const MOST_PATTERNS: usize = 256;
const MOST_PATTERN_BYTES: usize = 4096;
/// Work is counted in cells of the tables of distances, with this margin around each.
const MARGIN: usize = 2;
/// The least and the most work that a tile's patterns count for, for each byte of text. Merely to
/// read a text costs the least. The most leaves a long pattern enough texts to pay for its tables.
const PATTERN_WORK: [usize; 2] = [256, 8192];
const TILE_WORK: usize = 4 << 20;

#[derive(Default)]
pub struct Tile<'a> {
    /// The indices of its first pattern and its first text.
    pub first: [usize; 2],
    pub patterns: Vec<Element<'a>>,
    pub texts: Vec<Element<'a>>,
    /// The edits of each pair without an NA, if they are wanted: text by text, and ended by NUL.
    pub edits: Vec<u8>,
}

struct Pairs<'a, P, T> {
    patterns: P,
    texts: T,
    counts: [usize; 2],
    /// The patterns of the latest tile, and the texts that they have yet to meet.
    band: Vec<Element<'a>>,
    texts_left: T,
}

impl<'a, P, T> Source for Pairs<'a, P, T>
where
    P: ExactSizeIterator<Item = Element<'a>>,
    T: ExactSizeIterator<Item = Element<'a>> + Clone,
{
    type Chunk = Tile<'a>;

    fn fill(&mut self, tile: &mut Tile<'a>) -> Result<bool, Stop> {
        if self.band.is_empty() || self.texts_left.len() == 0 {
            let mut bytes = 0;
            self.band.clear();
            while self.band.len() < MOST_PATTERNS && bytes < MOST_PATTERN_BYTES {
                let Some(pattern) = self.patterns.next() else { break };
                bytes += pattern.bytes.len();
                self.band.push(pattern);
            }
            self.texts_left = self.texts.clone();
        }
        let size = |element: &Element| element.bytes.len() + MARGIN;
        let work: usize = self.band.iter().map(size).sum();
        let mut room = TILE_WORK / work.clamp(PATTERN_WORK[0], PATTERN_WORK[1]);
        tile.first = [
            self.counts[0] - self.patterns.len() - self.band.len(),
            self.counts[1] - self.texts_left.len(),
        ];
        tile.patterns.clone_from(&self.band);
        tile.texts.clear();
        tile.edits.clear();
        for text in &mut self.texts_left {
            tile.texts.try_push(text)?;
            room = room.saturating_sub(size(&text));
            if room == 0 {
                break;
            }
        }
        Ok(!tile.patterns.is_empty() && !tile.texts.is_empty())
    }

    fn is_worth_threads(&self, latest: &Tile) -> bool {
        let is_last = self.patterns.len() == 0 && self.texts_left.len() == 0;
        !is_last && (latest.texts.len() < self.counts[1] || self.counts[0] * self.counts[1] > 4096)
    }

    fn share_done(&self, next: &Tile) -> f64 {
        let rows = next.patterns.len() as f64 * next.first[1] as f64 / self.counts[1] as f64;
        (next.first[0] as f64 + rows) / self.counts[0] as f64
    }
}

/// Searches each tile on some thread, and then gives it to `sink`.
pub fn run<'a>(
    patterns: impl ExactSizeIterator<Item = Element<'a>>,
    texts: impl ExactSizeIterator<Item = Element<'a>> + Clone,
    search: Search<Tile<'a>>,
    host: &dyn Host,
    sink: &mut dyn FnMut(&Tile<'a>) -> Result<(), Stop>,
) -> Result<(), Failure> {
    let (counts, texts_left) = ([patterns.len(), texts.len()], texts.clone());
    let mut source = Pairs { patterns, texts, counts, band: Vec::new(), texts_left };
    super::drain(&mut source, search, host, &mut |tile| Ok(sink(tile).map(|()| Flow::Go)?))
}
