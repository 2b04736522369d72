//! From the match that Perl prefers to the one that TRE prefers.
//!
//! Every engine finds Perl's match. TRE agrees on where it starts; a [`Plan`] says what, if
//! anything, must be done about its end and its groups.

mod agreement;
mod groups;
mod lazy;
mod walker;

pub(crate) use groups::resolve_groups;
pub(crate) use lazy::LazyChain;
pub(crate) use walker::Walker;

use crate::dialect::tree::Node;
use crate::HandOver;

pub(crate) struct Plan {
    pub end: Result<End, HandOver>,
    pub groups: Result<Groups, HandOver>,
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
    pub fn new(root: &Node) -> Self {
        if root.has_repeat(|repeat| repeat.lazy) {
            let refused = HandOver::LazyRepeat;
            return lazy::plan(root).unwrap_or(Self { end: Err(refused), groups: Err(refused) });
        }
        // The parser lets a back-reference through only in a pattern with one way to match.
        let agrees = root.needs_pcre() || agreement::perl_agrees(root);
        let end = match agrees || agreement::ends_at_end(root) {
            true => End::AsFound,
            false => End::Longest,
        };
        let groups = if groups::may_be_misplaced(root) {
            Err(HandOver::RepeatedGroup)
        } else if agrees && !groups::may_be_stale(root) {
            Ok(Groups::AsFound)
        } else {
            Ok(Groups::Resolved)
        };
        Self { end: Ok(end), groups }
    }
}
