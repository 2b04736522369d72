//! Places the groups within a known match, as TRE does.
//!
//! TRE notes a position only where a group opens or closes. In a row of parts it settles the last
//! such joint first, as late in the text as it can; after a lazy repeat, as early as it can. An
//! optional group takes as much as it can. Where more than that would decide, the call goes to
//! base R.

use super::walker::{common, Positions, Walker};
use crate::base::{HandOver, Stop};
use crate::text::Span;
use crate::tree::{Node, Repeat};

/// Fills in `groups`, whose first entry is the match.
pub(crate) fn resolve_groups(
    root: &Node,
    walker: &Walker,
    span: Span,
    certainty: Certainty,
    groups: &mut [Option<Span>],
) -> Result<(), Stop> {
    groups.fill(None);
    groups[0] = Some(span);
    Resolver { walker, groups, certainty }.place(root, span, Prefer::Late)
}

/// How far the rules above are known to hold for one pattern.
#[derive(Clone, Copy)]
pub(crate) struct Certainty {
    is_unsettled: bool,
    /// They also say where a lazy repeat starts.
    places_lazy_start: bool,
}

impl Certainty {
    pub(super) fn of(root: &Node) -> Self {
        Self { is_unsettled: is_unsettled(root), places_lazy_start: super::lazy::is_trimming(root) }
    }
}

/// Whether the rules above are not known to hold, so that a match must leave no choice. They hold
/// for rows of repeated characters, optional groups and lists of words.
fn is_unsettled(root: &Node) -> bool {
    let is_choice = |node: &Node| matches!(node, Node::Choice(_));
    let is_intricate = |node: &Node| match node {
        Node::Choice(_) => node.has_repeat(Repeat::is_variable),
        Node::Repeat(repeat) if repeat.body.has_group() => {
            let Node::Group(_, body) = &repeat.body else { return true };
            repeat.can_loop() || body.any(&is_choice) && !is_word_list(body)
        }
        _ => false,
    };
    root.any(&is_intricate) || super::lazy::has_greedy_between_lazy(root)
}

pub(super) fn is_word_list(node: &Node) -> bool {
    let is_word = |node: &Node| node.row().iter().all(Node::is_one_char);
    matches!(node, Node::Choice(words) if words.iter().all(is_word))
}

/// Whether TRE can report a group with text that the group never matched.
pub(super) fn may_be_misplaced(root: &Node) -> bool {
    let may_skip_one =
        |node: &Node| matches!(node, Node::Choice(_) | Node::Repeat(_)) && node.has_empty_group();
    root.has_empty_group() && root.any(&may_skip_one)
        || root.has_repeat(|repeat| {
            let is_nullable_group =
                |node: &Node| matches!(node, Node::Group(..)) && node.is_nullable();
            match &repeat.body {
                Node::Group(_, body) if repeat.is_counted() => {
                    body.has_group() || body.is_nullable()
                }
                Node::Group(_, body) => repeat.can_loop() && body.any(&is_nullable_group),
                Node::Repeat(_) => repeat.body.has_group(),
                body => repeat.can_loop() && body.has_group(),
            }
        })
}

/// Whether Perl can report a group from an earlier round of a repeat, which TRE clears.
pub(super) fn may_be_stale(root: &Node) -> bool {
    root.has_repeat(|repeat| {
        repeat.can_loop() && repeat.body.children().iter().any(Node::has_group)
    })
}

/// Which of several possible positions a joint takes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Prefer {
    Late,
    Early,
    /// It depends on how TRE happens to store the pattern.
    Unknown,
}

impl Prefer {
    pub(super) fn after(self, node: &Node) -> Self {
        match node {
            Node::Repeat(repeat) if repeat.lazy => Self::Early,
            Node::Group(..) | Node::Concat(_) => node.children().iter().fold(self, Self::after),
            Node::Char(_) | Node::Look(_) | Node::Empty => self,
            _ if self == Self::Late => self,
            _ => Self::Unknown,
        }
    }

    fn pick(self, positions: &[usize], unsure: HandOver) -> Result<usize, HandOver> {
        match (self, positions) {
            (_, &[at]) | (Self::Late, &[.., at]) | (Self::Early, &[at, ..]) => Ok(at),
            _ => Err(unsure),
        }
    }
}

struct Resolver<'a> {
    walker: &'a Walker<'a>,
    groups: &'a mut [Option<Span>],
    certainty: Certainty,
}

impl Resolver<'_> {
    fn place(&mut self, node: &Node, span: Span, prefer: Prefer) -> Result<(), Stop> {
        match node {
            Node::Group(number, body) => {
                self.groups[*number] = Some(span);
                self.place(body, span, prefer)
            }
            _ if !node.has_group() => Ok(()),
            Node::Concat(items) => self.row(items, span, prefer),
            Node::Repeat(repeat) => self.last_round(repeat, vec![span.start], span.end).map(drop),
            _ => {
                for branch in node.children() {
                    if self.walker.ends(branch, &[span.start])?.contains(&span.end) {
                        return self.place(branch, span, prefer);
                    }
                }
                Err(HandOver::RepeatedGroup.into())
            }
        }
    }

    fn row(&mut self, items: &[Node], span: Span, prefer: Prefer) -> Result<(), Stop> {
        let mut joints = Vec::with_capacity(items.len());
        let mut next = (vec![span.start], prefer);
        for item in &items[..items.len() - 1] {
            let after = (self.walker.ends(item, &next.0)?, next.1.after(item));
            joints.push(std::mem::replace(&mut next, after));
        }
        joints.push(next);

        let mut ends = vec![span.end];
        for (index, (reachable, prefer)) in joints.into_iter().enumerate().rev() {
            let item = &items[index];
            let prefer = if self.certainty.is_unsettled { Prefer::Unknown } else { prefer };
            let mut starts = match reachable.len() {
                1 => reachable,
                _ => common(self.walker.starts(item, &ends)?, &reachable),
            };
            let follows_group = index > 0 && items[index - 1].has_group();
            if starts_lazily(item) && !self.certainty.places_lazy_start {
                starts = vec![Prefer::Unknown.pick(&starts, HandOver::LazyRepeat)?];
            } else if follows_group || matches!(item, Node::Group(..)) {
                let rule = if self.certainty.is_unsettled {
                    HandOver::RepeatedGroup
                } else {
                    HandOver::LazyRepeat
                };
                starts = vec![prefer.pick(&starts, rule)?];
            }
            match (item, ends.first()) {
                (_, None) => return Err(HandOver::RepeatedGroup.into()),
                _ if !item.has_group() => {}
                (Node::Repeat(repeat), Some(&end)) => {
                    starts = self.last_round(repeat, starts, end)?
                }
                (_, Some(&end)) => {
                    let start = Prefer::Unknown.pick(&starts, HandOver::RepeatedGroup)?;
                    self.place(item, Span::new(start, end), prefer)?;
                }
            }
            ends = starts;
        }
        Ok(())
    }

    /// Places the last round of a repeat, and returns the starts that lead to it.
    fn last_round(
        &mut self,
        repeat: &Repeat,
        starts: Positions,
        end: usize,
    ) -> Result<Positions, Stop> {
        let prefer = if self.certainty.is_unsettled { Prefer::Unknown } else { Prefer::Early };
        if repeat.min == 0 && starts.last() == Some(&end) && !repeat.body.is_nullable() {
            prefer.pick(&starts, HandOver::RepeatedGroup)?;
            return Ok(vec![end]);
        }
        let earlier_rounds = Node::Repeat(Box::new(Repeat {
            body: repeat.body.clone(),
            min: repeat.min.saturating_sub(1),
            max: repeat.max.map(|max| max - 1),
            lazy: false,
        }));
        let round_starts = self.walker.ends(&earlier_rounds, &starts)?;
        let last_starts = common(self.walker.starts(&repeat.body, &[end])?, &round_starts);
        let start = prefer.pick(&last_starts, HandOver::RepeatedGroup)?;
        self.place(&repeat.body, Span::new(start, end), Prefer::Late)?;
        Ok(common(self.walker.starts(&earlier_rounds, &[start])?, &starts))
    }
}

fn starts_lazily(node: &Node) -> bool {
    match node {
        Node::Repeat(repeat) => repeat.lazy,
        Node::Group(..) | Node::Concat(_) => {
            let is_taker = |child: &&Node| child.fixed_length() != Some(0);
            node.children().iter().find(is_taker).is_some_and(starts_lazily)
        }
        _ => false,
    }
}
