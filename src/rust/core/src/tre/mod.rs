//! From the match that Perl prefers to the one that TRE prefers.
//!
//! Every engine finds Perl's match. TRE agrees on where it starts, but for [`Overlaps`]. A [`Plan`]
//! says what, if anything, must be done about its end and its groups.

mod agreement;
mod ambiguity;
mod backreferences;
mod defects;
mod groups;
mod lazy;
mod overlaps;
mod walker;

pub(crate) use defects::lower;
pub(crate) use groups::{resolve_groups, Certainty};
pub(crate) use lazy::LazyChain;
pub(crate) use overlaps::Overlaps;
pub(crate) use walker::Walker;

use crate::base::HandOver;
use crate::tree::{Node, Tree};
use once_cell::sync::OnceCell;

pub(crate) struct Plan {
    pub end: Result<End, HandOver>,
    pub groups: Result<Groups, HandOver>,
    pub overlaps: Option<Box<Overlaps>>,
    certainty: OnceCell<Certainty>,
}

pub(crate) enum End {
    AsFound,
    Longest,
    Lazy(Box<LazyChain>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Groups {
    /// As found, unless the end moves.
    AsFound,
    Resolved,
}

impl Plan {
    pub fn new(tree: &Tree) -> Self {
        let root = &tree.root;
        let is_lazy = root.has_repeat(|repeat| repeat.lazy);
        let Some((end, groups)) = (if is_lazy { lazy::plan(tree) } else { Some(greedy(root)) })
        else {
            let refused = HandOver::LazyRepeat;
            return Self {
                end: Err(refused),
                groups: Err(refused),
                overlaps: None,
                certainty: OnceCell::new(),
            };
        };
        let groups =
            if groups::may_be_misplaced(root) { Err(HandOver::RepeatedGroup) } else { Ok(groups) };
        let overlaps = if root.needs_pcre() { None } else { Overlaps::of(root, is_lazy) };
        Self { end: Ok(end), groups, overlaps: overlaps.map(Box::new), certainty: OnceCell::new() }
    }

    pub fn certainty(&self, root: &Node) -> Certainty {
        *self.certainty.get_or_init(|| Certainty::of(root))
    }
}

fn greedy(root: &Node) -> (End, Groups) {
    // `lower` lets a back-reference through only in a pattern with one way to match.
    let agrees = root.needs_pcre() || agreement::perl_agrees(root);
    let end = if agrees || agreement::ends_at_end(root) { End::AsFound } else { End::Longest };
    let is_settled = agrees || !root.has_group() || ambiguity::has_one_parse(root);
    (
        end,
        if is_settled && !groups::may_be_stale(root) { Groups::AsFound } else { Groups::Resolved },
    )
}
