//! Notices when failed attempts read the same text again and again. PCRE2 limits only the steps
//! of each attempt, so `a\w*x` can take quadratic time without reaching any limit.

use crate::text::charset::ranges_of;
use crate::text::Span;
use crate::tree::{Node, Side};

/// A repeat with a lower bound than this cannot lead an attempt far.
const FAR: u32 = 24;
/// How often the failed attempts may read each byte. TRE takes about as long for one reading.
const MOST_READINGS: usize = 16;
/// What a search may waste in any case, in bytes read.
const ALLOWANCE: usize = 1 << 10;
/// The first look is taken once this much might have been wasted.
const FIRST_LOOK: usize = 1 << 14;
/// Of searches that may waste alike, at least one in this many is examined.
const MOST_UNSEEN: usize = 32;

/// A pattern that an engine without backtracking might take over.
pub(crate) trait Replaceable {
    /// None if there is no such engine, or no attempt can fail far from its start.
    fn runs(&self) -> Option<&Runs>;

    fn note_waste(&self);
}

/// For each byte, whether an attempt can start with it, and whether one can run on over it.
pub(crate) struct Runs([[bool; 2]; 256]);

impl Runs {
    pub fn of(root: &Node) -> Option<Self> {
        let mut runs = Self([[false; 2]; 256]);
        runs.add_repeats(root, false);
        runs.add(&Node::Set(root.outermost(Side::First)), 0);
        runs.0.iter().any(|byte| byte[1]).then_some(runs)
    }

    fn add_repeats(&mut self, node: &Node, can_fail_after: bool) {
        match node {
            Node::Repeat(repeat) if repeat.max.is_none_or(|max| max >= FAR) => {
                if can_fail_after || repeat.min >= FAR {
                    self.add(&repeat.body, 1);
                } else {
                    self.add_repeats(&repeat.body, repeat.min > 1);
                }
            }
            Node::Concat(items) => {
                items.iter().rfold(can_fail_after, |can_fail_after, item| {
                    self.add_repeats(item, can_fail_after);
                    can_fail_after || !item.is_nullable() || item.has_look(|_| true)
                });
            }
            _ => node.children().iter().for_each(|child| self.add_repeats(child, can_fail_after)),
        }
    }

    /// Sets flag `role` for the bytes that a node can take. If it can take any character beyond
    /// ASCII, all bytes beyond ASCII get the flag.
    fn add(&mut self, node: &Node, role: usize) {
        let mut add = |(first, last): (char, char)| {
            let last = if last.is_ascii() { last as usize } else { 0xff };
            self.0[(first as usize).min(0x80)..=last].iter_mut().for_each(|byte| byte[role] = true);
        };
        match node {
            Node::Char(own) => add((*own, *own)),
            Node::Set(set) => ranges_of(set).for_each(add),
            _ => node.children().iter().for_each(|child| self.add(child, role)),
        }
    }

    /// Whether the attempts from `starts` may have read too much.
    fn are_long(&self, text: &[u8], starts: Span) -> bool {
        let allowed = ALLOWANCE + MOST_READINGS * (starts.end - starts.start);
        // An attempt may pass a few other characters on its way into a run.
        let (mut running, mut entering, mut read) = (0, 0, 0);
        for (at, &byte) in text.iter().enumerate().skip(starts.start) {
            let [can_start, can_run] = self.0[usize::from(byte)];
            if !can_run {
                running = std::mem::take(&mut entering);
            }
            let is_start = usize::from(can_start && at < starts.end);
            (running, entering) = (running + is_start, if can_run { 0 } else { is_start });
            read += running;
            if read > allowed || running == 0 && at >= starts.end {
                break;
            }
        }
        read > allowed
    }
}

/// Looks at a sample of the failed attempts, which thins out while they are short.
pub(super) struct WasteDetector<'a> {
    pattern: &'a dyn Replaceable,
    /// The most that may have been read since the last look.
    at_worst: usize,
    next_look: usize,
}

impl<'a> WasteDetector<'a> {
    pub fn new(pattern: &'a dyn Replaceable) -> Self {
        Self { pattern, at_worst: 0, next_look: FIRST_LOOK }
    }

    /// The attempts from `starts` have failed.
    #[inline(always)]
    pub fn sees_waste(&mut self, text: &[u8], starts: Span) -> bool {
        let at_worst = (starts.end - starts.start).saturating_mul(text.len() - starts.start);
        self.at_worst = self.at_worst.saturating_add(at_worst);
        self.at_worst >= self.next_look && self.look(text, starts, at_worst)
    }

    #[cold]
    fn look(&mut self, text: &[u8], starts: Span, at_worst: usize) -> bool {
        let Some(runs) = self.pattern.runs() else {
            self.next_look = usize::MAX;
            return false;
        };
        let rarest = at_worst.saturating_mul(MOST_UNSEEN).max(FIRST_LOOK);
        (self.at_worst, self.next_look) =
            (0, self.next_look.max(at_worst).saturating_mul(2).min(rarest));
        let is_wasteful = runs.are_long(text, starts);
        if is_wasteful {
            self.pattern.note_waste();
        }
        is_wasteful
    }
}
