//! The states of the automaton that have been needed so far, and the moves between them.

use super::advance::{Advance, Change, Place, MATCHED};
use super::nfa::Nfa;
use crate::base::memory::Fallible;
use crate::base::{QuickHasher, Stop};
use crate::text::charset::contains;
use crate::tree::Tree;
use std::collections::HashMap;
use std::hash::BuildHasherDefault;
use std::sync::Arc;

type Map<K, V> = HashMap<K, V, BuildHasherDefault<QuickHasher>>;

/// Past this, all the states are forgotten.
const MOST_BYTES: usize = 2 << 20;
/// Characters below this have their class in a table.
const TABLED: usize = 0x500;
/// The class of the end of the text, which also marks a character that has none yet.
pub(super) const END: u32 = 0;

/// What the tests of a place can tell of the text before it.
#[derive(Clone, Copy)]
pub(super) enum Before {
    Start,
    /// The search goes on after an earlier match, and TRE sees nothing of the text before.
    Hidden,
    Word,
    Other,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Move {
    /// The offset in the table of the next state's moves; 0 until the move is worked out.
    pub state: u32,
    /// The flags below, and above them 1 more than the number of a change, if there is one.
    pub effects: u32,
}

pub(super) const IS_MATCH: u32 = 1;
pub(super) const IS_LAST: u32 = 2;
pub(super) const CHANGE_SHIFT: u32 = 2;

#[derive(Default)]
pub(super) struct States {
    pub moves: Vec<Move>,
    pub changes: Vec<Change>,
    /// Moves for each state.
    stride: usize,
    /// The ways of each state, and last what is before it.
    contents: Vec<Arc<[u32]>>,
    offsets: Map<Arc<[u32]>, u32>,
    starts: [u32; 4],
    bytes: usize,
    /// Characters of one class are alike to the pattern.
    tabled_classes: Vec<u32>,
    other_classes: Map<char, u32>,
    classes: Map<Vec<u32>, u32>,
    pub advance: Advance,
    /// So far: the moves worked out, the work that they took, and the bytes of text.
    pub made: usize,
    pub work: usize,
    pub read: usize,
}

impl States {
    pub fn heap_bytes(&self) -> usize {
        self.bytes + size_of_val(&*self.tabled_classes) + 16 * self.other_classes.len()
    }

    pub fn ways(&self, state: u32) -> &[u32] {
        self.contents[state as usize / self.stride - 1].split_last().map_or(&[], |split| split.1)
    }

    #[inline]
    pub fn start(&mut self, before: Before) -> Result<u32, Stop> {
        if self.starts[before as usize] == 0 {
            self.starts[before as usize] = self.offset_of(&[before as u32])?;
        }
        Ok(self.starts[before as usize])
    }

    /// The move, if it has been worked out.
    #[inline(always)]
    pub fn known(&self, state: u32, next: Option<char>) -> Option<Move> {
        let class = match next {
            None => END,
            Some(next) => match self.tabled_classes.get(next as usize) {
                Some(&class) => Some(class).filter(|&class| class != END)?,
                None => *self.other_classes.get(&next)?,
            },
        };
        self.moves.get((state + class) as usize).copied().filter(|known| known.state != 0)
    }

    /// Works a move out. That may forget all states, so afterwards only the move's own is valid.
    #[cold]
    pub fn work_out(&mut self, nfa: &Nfa, mut state: u32, place: &Place) -> Result<Move, Stop> {
        let class = place.next.map_or(END, |next| self.class_of(nfa, place.tree, next));
        let content = self.contents[state as usize / self.stride - 1].clone();
        if class as usize >= self.stride || self.bytes > MOST_BYTES {
            self.forget();
            state = self.offset_of(&content)?;
        }
        let known = self.moves[(state + class) as usize];
        if known.state != 0 {
            self.advance.work = 0;
            return Ok(known);
        }
        let change = self.advance.run(nfa, &content[..content.len() - 1], place)?;
        let mut ways = std::mem::take(&mut self.advance.ways);
        self.made += 1;
        self.work += self.advance.work + ways.len() + 32;
        let is_last = place.next.is_none()
            || ways.is_empty() && nfa.is_anchored
            || ways.len() == 1 + nfa.tags.ranking.len() && ways[0] == MATCHED;
        let mut effects =
            IS_MATCH * u32::from(self.advance.is_match) + IS_LAST * u32::from(is_last);
        if let Some(change) = change {
            self.bytes += size_of::<Change>() + size_of_val(&*change.kept);
            self.changes.try_push(change)?;
            effects += (self.changes.len() as u32) << CHANGE_SHIFT;
        }
        let is_word = place.next.is_some_and(|next| contains(&place.tree.word, next));
        ways.try_push(if is_word { Before::Word } else { Before::Other } as u32)?;
        let made = Move { state: self.offset_of(&ways)?, effects };
        self.advance.ways = ways;
        self.moves[(state + class) as usize] = made;
        Ok(made)
    }

    fn forget(&mut self) {
        self.moves.clear();
        self.changes.clear();
        self.contents.clear();
        self.offsets.clear();
        (self.starts, self.bytes) = ([0; 4], 0);
    }

    fn offset_of(&mut self, content: &[u32]) -> Result<u32, Stop> {
        if let Some(&offset) = self.offsets.get(content) {
            return Ok(offset);
        }
        if self.contents.is_empty() {
            self.stride = (2 * self.classes.len()).max(16);
        }
        let offset = (self.contents.len() + 1) * self.stride;
        self.moves.make_room(offset + self.stride - self.moves.len())?;
        self.moves.resize(offset + self.stride, Move::default());
        self.bytes += 64 + size_of_val(content) + self.stride * size_of::<Move>();
        let content = Arc::<[u32]>::from(content);
        self.contents.try_push(content.clone())?;
        self.offsets.insert(content, offset as u32);
        Ok(offset as u32)
    }

    fn class_of(&mut self, nfa: &Nfa, tree: &Tree, character: char) -> u32 {
        let code = character as usize;
        let tabled = self.tabled_classes.get(code).filter(|&&class| class != END);
        if let Some(&class) = tabled.or_else(|| self.other_classes.get(&character)) {
            return class;
        }
        let sets = nfa.sets.iter().chain([&tree.word]).zip(0..);
        let mut traits: Vec<u32> =
            sets.filter(|(set, _)| contains(set, character)).map(|(_, place)| place).collect();
        traits.push(nfa.characters.binary_search(&character).map_or(0, |_| code as u32));
        let unused = self.classes.len() as u32 + 1;
        let class = *self.classes.entry(traits).or_insert(unused);
        if code < TABLED {
            let length = self.tabled_classes.len().max((code + 1).next_multiple_of(128));
            self.tabled_classes.resize(length, END);
            self.tabled_classes[code] = class;
        } else {
            self.other_classes.insert(character, class);
        }
        class
    }
}
