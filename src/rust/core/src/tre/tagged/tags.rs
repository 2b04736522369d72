//! Where TRE notes a position, and which of two ways through a pattern it prefers.
//!
//! A tag is a noted position. Its rules, which tests/testthat/test-default-dialect.R compares with
//! base R:
//!
//! - A group opens and closes at the next tag, and the next part to take text gets one for that.
//!   So do the start of a lazy repeat, and the ends of alternatives that are or hold a group.
//! - Two ways are ranked by the first tag in which they differ. In a row of parts, the first tags
//!   of the parts count most, the last part's first.
//! - A later position wins, except after a lazy repeat and at the start of a round.

use crate::tree::{Node, Repeat};

/// Each step of a search copies all the tags of every way.
const MOST_TAGS: usize = 4096;

/// Which position wins. A tag that was never passed is earlier than any.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Prefer {
    Early,
    Late,
    /// It depends on how TRE happens to store a set.
    Unknown,
}

/// Tag 0 is the start of the match.
#[derive(Default)]
pub(super) struct Tags {
    /// Every tag, from the one that counts most.
    pub ranking: Vec<(usize, Prefer)>,
    pub groups: Vec<Group>,
    /// The tag at the start of each lazy repeat, and the next one after it, if there is one.
    pub lazy_repeats: Vec<(usize, Option<usize>)>,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Group {
    /// Where it opens and closes; None for the end of the match.
    pub sides: [Option<usize>; 2],
    pub parent: usize,
}

impl Tags {
    pub fn start_only() -> Self {
        Self { ranking: vec![(0, Prefer::Early)], ..Self::default() }
    }

    /// Also gives a copy of `root` whose only groups are empty ones, numbered as the tags that
    /// they stand for. None if the tags are too many.
    pub fn of(root: &Node, groups: usize) -> Option<(Self, Node)> {
        let mut tagger = Tagger {
            tags: Self { groups: vec![Group::default(); groups + 1], ..Self::default() },
            preferences: Vec::new(),
            waiting: vec![(0, 0)],
            prefer: Prefer::Early,
            is_in_doubt: false,
            lazy_start: None,
            parent: 0,
            loops: 0,
            last_sure: Vec::new(),
        };
        let mut row = Vec::new();
        let ranking = tagger.part(root, true, &mut row)?;
        let Tagger { mut tags, preferences, lazy_start, last_sure, .. } = tagger;
        tags.lazy_repeats.extend(lazy_start.map(|start| (start, None)));
        let mut is_sure = true;
        for tag in ranking {
            tags.ranking.push((tag, if is_sure { preferences[tag] } else { Prefer::Unknown }));
            is_sure &= !last_sure.contains(&tag);
        }
        if tags.ranking.is_empty() {
            tags.ranking.push((0, Prefer::Early));
        }
        Some((tags, Node::concat(row)))
    }
}

struct Tagger {
    tags: Tags,
    preferences: Vec<Prefer>,
    /// The groups, and their sides, that the next tag will stand for.
    waiting: Vec<(usize, usize)>,
    prefer: Prefer,
    /// The lowering does not tell here how a set is stored.
    is_in_doubt: bool,
    /// Of a lazy repeat with no tag after it yet.
    lazy_start: Option<usize>,
    parent: usize,
    loops: usize,
    /// Tags that may be followed in the ranking by ones that are unknown here.
    last_sure: Vec<usize>,
}

/// Tags, from the one that counts most.
type Ranking = Vec<usize>;

impl Tagger {
    fn new_tag(&mut self, prefer: Prefer) -> Option<usize> {
        self.preferences.push(prefer);
        (self.preferences.len() <= MOST_TAGS).then(|| self.preferences.len() - 1)
    }

    /// The tag before a part, if it needs one.
    fn open(&mut self, is_lazy: bool, row: &mut Vec<Node>) -> Option<Ranking> {
        if self.waiting.is_empty() && !is_lazy {
            return Some(Vec::new());
        }
        let tag = self.new_tag(if is_lazy { Prefer::Late } else { self.prefer })?;
        for (group, side) in self.waiting.drain(..) {
            self.tags.groups[group].sides[side] = Some(tag);
        }
        self.tags.lazy_repeats.extend(self.lazy_start.take().map(|start| (start, Some(tag))));
        row.push(marker(tag));
        Some(vec![tag])
    }

    /// Adds the tagged copy of `node` to `row`. With `is_group`, it is all that a group holds.
    fn part(&mut self, node: &Node, is_group: bool, row: &mut Vec<Node>) -> Option<Ranking> {
        match node {
            Node::Group(number, body) => {
                let parent = std::mem::replace(&mut self.parent, *number);
                self.tags.groups[*number].parent = parent;
                self.waiting.push((*number, 0));
                let ranking = self.part(body, true, row)?;
                self.waiting.push((*number, 1));
                self.parent = parent;
                Some(ranking)
            }
            Node::Concat(items) => {
                let (mut firsts, mut others) = (Vec::new(), Vec::new());
                for item in items {
                    if let Some((first, rest)) = self.part(item, false, row)?.split_first() {
                        firsts.push(*first);
                        others.extend_from_slice(rest);
                    }
                }
                firsts.get_mut(1..).unwrap_or_default().reverse();
                firsts.append(&mut others);
                Some(firsts)
            }
            Node::Choice(branches) => {
                let mut ranking = self.open(false, row)?;
                if let [Node::Set(_)] = branches[..] {
                    self.note_set(is_group, &ranking);
                }
                ranking.extend(self.choice(branches, is_group, row)?);
                (self.prefer, self.is_in_doubt) = (Prefer::Late, false);
                Some(ranking)
            }
            Node::Repeat(repeat) => self.repeat(repeat, row),
            Node::Char(_) | Node::Set(_) => {
                let ranking = self.open(false, row)?;
                if matches!(node, Node::Set(_)) {
                    self.note_set(is_group, &ranking);
                    if self.is_in_doubt && self.prefer == Prefer::Early {
                        self.prefer = Prefer::Unknown;
                    }
                }
                row.push(node.clone());
                Some(ranking)
            }
            _ => {
                row.push(node.clone());
                Some(Vec::new())
            }
        }
    }

    /// A set may be stored as alternatives, whose tags can tell earlier rounds apart.
    fn note_set(&mut self, is_group: bool, ranking: &Ranking) {
        if is_group && self.loops > 0 {
            self.last_sure.extend(ranking);
        }
    }

    /// All the alternatives but the last stand against that one, and so on.
    fn choice(&mut self, all: &[Node], is_group: bool, row: &mut Vec<Node>) -> Option<Ranking> {
        let (mut ranking, mut waiting, mut branches) = (Vec::new(), Vec::new(), Vec::new());
        if all.len() > 1 && (is_group || all.iter().any(Node::has_group)) {
            ranking = vec![self.new_tag(Prefer::Late)?, self.new_tag(Prefer::Late)?];
            let (others, last) = all.split_at(all.len() - 1);
            for (side, some) in [others, last].into_iter().enumerate() {
                let mut branch = Vec::new();
                ranking.extend(self.choice(some, false, &mut branch)?);
                branch.push(marker(ranking[side]));
                branches.push(Node::concat(branch));
                waiting.append(&mut self.waiting);
            }
            self.waiting = waiting;
        } else {
            for one in all {
                let mut branch = Vec::new();
                ranking.extend(self.part(one, false, &mut branch)?);
                branches.push(Node::concat(branch));
            }
        }
        row.push(Node::choice(branches));
        Some(ranking)
    }

    fn repeat(&mut self, repeat: &Repeat, row: &mut Vec<Node>) -> Option<Ranking> {
        let mut ranking = self.open(repeat.lazy, row)?;
        (self.prefer, self.is_in_doubt) = (Prefer::Early, true);
        self.loops += usize::from(repeat.can_loop());
        let mut body = Vec::new();
        ranking.extend(self.part(&repeat.body, false, &mut body)?);
        self.loops -= usize::from(repeat.can_loop());
        let body = Node::concat(body);
        if let Some(first) = first_tag(&body).filter(|_| repeat.is_counted() && repeat.min > 0) {
            self.preferences[first] = Prefer::Late;
        }
        if repeat.lazy {
            self.lazy_start = ranking.first().copied();
        }
        self.prefer = if repeat.lazy { Prefer::Early } else { Prefer::Late };
        self.is_in_doubt = false;
        row.push(Node::Repeat(Box::new(Repeat { body, ..*repeat })));
        Some(ranking)
    }
}

fn marker(tag: usize) -> Node {
    Node::Group(tag, Box::new(Node::Empty))
}

fn first_tag(node: &Node) -> Option<usize> {
    match node {
        Node::Group(tag, _) => Some(*tag),
        _ => node.children().iter().find_map(first_tag),
    }
}
