//! A tagged pattern as steps. Every loop in them takes a character.

use super::tags::Tags;
use crate::base::limits::with_stack_for;
use crate::base::{memory, HandOver, Need, Stop};
use crate::text::charset::CharSet;
use crate::tree::factor::factored;
use crate::tree::{Look, Node, Repeat, Tree};
use std::collections::HashMap;

/// About what building takes, for each character or class.
const MEMORY_PER_LEAF: usize = 128;
/// A smaller pattern has no list that is worth a trie.
const FEW_LEAVES: usize = 64;

/// The place of a step.
pub(super) type Id = u32;

pub(super) const ACCEPT: Id = 0;

/// The last field of each variant is the step that follows it.
#[derive(Clone, Copy)]
pub(super) enum Step {
    Accept,
    Char(char, Id),
    /// One of [`Nfa::sets`].
    Set(u32, Id),
    Test(Look, Id),
    Tag(u32, Id),
    Fork(Id, Id),
}

pub(super) struct Nfa {
    pub steps: Vec<Step>,
    pub first: Id,
    pub sets: Vec<CharSet>,
    /// Those of [`Step::Char`], sorted.
    pub characters: Vec<char>,
    pub tags: Tags,
    /// Only the start is noted, and the longest match wins.
    pub is_plain: bool,
    pub is_anchored: bool,
}

impl Nfa {
    pub fn new(tree: &Tree, need: Need) -> Result<Self, Stop> {
        let (root, size) = (&tree.root, tree.root.size());
        memory::require(size.saturating_mul(MEMORY_PER_LEAF))?;
        let is_plain =
            need == Need::Detect || tree.names.is_empty() && !root.has_repeat(|repeat| repeat.lazy);
        let build = || {
            let (tags, tagged) = match is_plain {
                true => (Tags::start_only(), None),
                false => Tags::of(root, tree.names.len()).map(|made| (made.0, Some(made.1)))?,
            };
            let root = tagged.as_ref().unwrap_or(root);
            let trie = (size > FEW_LEAVES).then(|| factored(root));
            let mut writer = Writer { steps: vec![Step::Accept], ..Writer::default() };
            let first = writer.part(trie.as_ref().unwrap_or(root), ACCEPT, !is_plain);
            let Writer { steps, sets, mut characters, .. } = writer;
            characters.sort_unstable();
            characters.dedup();
            let is_anchored = tree.root.row().first() == Some(&Node::Look(Look::Start));
            Some(Self { steps, first, sets, characters, tags, is_plain, is_anchored })
        };
        let depth = tree.nesting + if is_plain { 0 } else { tagged_branches(root).min(2048) };
        Ok(with_stack_for(depth, build)?.ok_or(HandOver::RepeatedGroup)?)
    }

    pub fn heap_bytes(&self) -> usize {
        let sets: usize = self.sets.iter().map(|set| size_of_val(set.ranges())).sum();
        size_of_val(&*self.steps) + sets
    }
}

/// The alternatives that are tagged each inside the next.
fn tagged_branches(node: &Node) -> usize {
    let own = match node {
        Node::Choice(branches) => branches.iter().skip_while(|one| !one.has_group()).count(),
        _ => 0,
    };
    own + node.children().iter().map(tagged_branches).max().unwrap_or(0)
}

/// Writes from the end backwards: each method is told the step that comes after its part.
#[derive(Default)]
struct Writer {
    steps: Vec<Step>,
    sets: Vec<CharSet>,
    /// The place in `sets` of the node at each address.
    known: HashMap<*const Node, u32>,
    characters: Vec<char>,
}

impl Writer {
    fn push(&mut self, step: Step) -> Id {
        self.steps.push(step);
        (self.steps.len() - 1) as Id
    }

    fn either(&mut self, one: Option<Id>, other: Option<Id>) -> Option<Id> {
        match (one, other) {
            (Some(one), Some(other)) => Some(self.push(Step::Fork(one, other))),
            _ => one.or(other),
        }
    }

    fn part(&mut self, node: &Node, next: Id, has_tags: bool) -> Id {
        let taking = self.taking(node, next, has_tags);
        self.or_empty(taking, node, next, has_tags)
    }

    fn or_empty(&mut self, taking: Option<Id>, node: &Node, next: Id, has_tags: bool) -> Id {
        let empty = node.is_nullable().then(|| self.empty(node, next, has_tags));
        self.either(taking, empty).unwrap_or(next)
    }

    /// The first way in which a nullable part matches empty text, the only one that TRE tries.
    fn empty(&mut self, node: &Node, next: Id, has_tags: bool) -> Id {
        match node {
            Node::Look(look) => self.push(Step::Test(*look, next)),
            Node::Group(tag, _) if has_tags => self.push(Step::Tag(*tag as u32, next)),
            Node::Repeat(repeat) if repeat.is_counted() && repeat.min == 0 => next,
            Node::Choice(_) | Node::Repeat(_) => {
                let first = node.children().iter().find(|branch| branch.is_nullable());
                first.map_or(next, |branch| self.empty(branch, next, has_tags))
            }
            _ => node.children().iter().rfold(next, |next, item| self.empty(item, next, has_tags)),
        }
    }

    /// The ways in which a part takes some text.
    fn taking(&mut self, node: &Node, next: Id, has_tags: bool) -> Option<Id> {
        match node {
            Node::Char(character) => {
                self.characters.push(*character);
                Some(self.push(Step::Char(*character, next)))
            }
            Node::Set(set) => {
                let place = *self.known.entry(node).or_insert_with(|| {
                    let equal = self.sets.iter().rev().take(FEW_LEAVES).position(|old| old == set);
                    self.sets.extend(equal.is_none().then(|| set.clone()));
                    (self.sets.len() - 1 - equal.unwrap_or(0)) as u32
                });
                Some(self.push(Step::Set(place, next)))
            }
            Node::Choice(branches) => branches.iter().fold(None, |others, branch| {
                let one = self.taking(branch, next, has_tags);
                self.either(one, others)
            }),
            Node::Repeat(repeat) => self.repeat(repeat, next, has_tags),
            _ => {
                let before = |rest, item| self.before(item, rest, has_tags);
                node.children().iter().rfold((None, next), before).0
            }
        }
    }

    /// Puts `item` before the rest of a row, which is given by the ways that take text and by all.
    fn before(&mut self, item: &Node, rest: (Option<Id>, Id), has_tags: bool) -> (Option<Id>, Id) {
        let own = self.taking(item, rest.1, has_tags);
        let later = rest.0.filter(|_| item.is_nullable());
        let later = later.map(|later| self.empty(item, later, has_tags));
        (self.either(own, later), self.or_empty(own, item, rest.1, has_tags))
    }

    fn repeat(&mut self, repeat: &Repeat, next: Id, has_tags: bool) -> Option<Id> {
        let body = &repeat.body;
        let mut rest = (None, next);
        if repeat.max.is_none() {
            let again = self.push(Step::Accept);
            let round = self.taking(body, again, has_tags);
            self.steps[again as usize] = Step::Fork(round?, next);
            if !repeat.is_counted() {
                return round;
            }
            let skip = if body.is_nullable() { self.empty(body, next, has_tags) } else { next };
            rest = (round, self.either(round, Some(skip))?);
        }
        for _optional in repeat.min..repeat.max.unwrap_or(0) {
            let taking = self.before(body, rest, has_tags).0;
            rest = (taking, self.either(taking, Some(next))?);
        }
        // Of the rounds that must be there, only the last is tagged.
        (0..repeat.min).fold(rest, |rest, round| self.before(body, rest, has_tags && round == 0)).0
    }
}
