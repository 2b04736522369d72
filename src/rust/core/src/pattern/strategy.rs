//! The one place that picks an engine. All give the same answers, so only speed is at stake.
//!
//! The choice follows from the pattern's shape and from how much text it has met, and never from
//! the clock, so that a slow call is slow every time.

use super::program::Program;
use crate::base::{Cancellation, HandOver, Kind, Need, Stop};
use crate::engine::automaton::{Purpose, Runner};
use crate::engine::direct::Direct;
use crate::engine::pcre::{Effort, Limits, Pcre, Replaceable, Runs};
use crate::engine::simulation::Simulation;
use crate::engine::Engine;
use crate::text::charset::contains;
use crate::tre::TaggedRunner;
use crate::tree::{Look, Node};
use std::sync::atomic::Ordering::Relaxed;

/// Work, in bytes searched, after which JIT compilation has paid for itself.
pub(super) const WARM: usize = 8 << 10;
/// The same for building automata.
pub(super) const HOT: usize = 512 << 10;
/// From this many alternatives on, to try each in turn is slower than an automaton.
const MANY_BRANCHES: usize = 16;
/// An automaton over bytes takes some milliseconds to build for this many ranges.
const MOST_COUNTED_RANGES: usize = 4000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Choice {
    pub kind: Kind,
    /// An automaton for a looser pattern rules strings out first, where literals do not.
    pub has_prefilter: bool,
    pub reason: &'static str,
}

/// The engine for a pattern whose searches add up to `work`.
pub(super) fn choose(program: &Program, need: Need, work: usize) -> Choice {
    let alone = |kind, reason| Choice { kind, has_prefilter: false, reason };
    let (rules, can_run) = (program.options().rules(), |kind| can_run(program, kind, need));
    // To read a Perl pattern costs more than a short search does.
    let direct = (work >= WARM || !rules.pcre_reads_source).then(|| program.direct()).flatten();
    match program.options().engine {
        Some(kind) if can_run(kind) => return alone(kind, "it was asked for"),
        _ if matches!(direct, Some(Direct::Literal(_))) => {
            return alone(Kind::Direct, "the pattern is plain text")
        }
        Some(_) => {
            return Choice { has_prefilter: true, ..alone(Kind::Jit, "no other can run it") }
        }
        None if program.is_wasteful.load(Relaxed) && !can_run(Kind::Direct) => {
            let kind = if can_run(Kind::Tagged) { Kind::Tagged } else { Kind::Automaton };
            return alone(kind, "PCRE2 backtracked too much on earlier text");
        }
        None if work < WARM && matches!(direct, None | Some(Direct::WordList(_))) => {
            return alone(Kind::Interpreter, "it is the quickest to start")
        }
        None if matches!(direct, Some(Direct::Never)) => {
            return alone(Kind::Direct, "the pattern needs a character that such text cannot hold")
        }
        None if can_run(Kind::Direct) => {
            return alone(Kind::Direct, "the pattern is one class, or a list of words")
        }
        None if work < HOT => return alone(Kind::Jit, "there is too little text for an automaton"),
        None => {}
    }
    let Some(shape) = program.shape() else { return alone(Kind::Jit, "only PCRE2 reads it") };
    if shape.is_row && program.alphabet.is_utf8() {
        return alone(Kind::Jit, "the pattern leaves nothing to try twice");
    }
    if shape.is_heavy {
        return match can_run(Kind::Tagged) {
            true => alone(Kind::Tagged, "it builds only the states that the text needs"),
            false => alone(Kind::Jit, "an automaton for it would be slow to build"),
        };
    }
    let by_automaton = match need {
        _ if !can_run(Kind::Automaton) => None,
        _ if shape.has_many_branches => Some("it tries many alternatives at once"),
        _ if shape.starts_at_start && shape.has_wide_run => None,
        Need::Detect => Some("it reads each string once"),
        Need::Span if shape.ends_at_end && !shape.starts_at_start => Some("it reads from the end"),
        _ => None,
    };
    match by_automaton {
        Some(reason) => alone(Kind::Automaton, reason),
        None if shape.starts_at_start => alone(Kind::Jit, "there is only one start to try"),
        None if shape.starts_with_character => alone(Kind::Jit, "it skips quickly to each start"),
        None => {
            Choice { has_prefilter: true, ..alone(Kind::Jit, "it is quickest where text matches") }
        }
    }
}

/// What the choice needs to know of a tree.
#[derive(Clone, Copy)]
pub(super) struct Shape {
    /// It is a row of single characters and tests of a place, and may start anywhere.
    is_row: bool,
    starts_at_start: bool,
    starts_with_character: bool,
    ends_at_end: bool,
    /// It has a repeat such as `.*` or `[^,]+`, which machine code crosses quickest.
    has_wide_run: bool,
    has_many_branches: bool,
    /// Its classes or counts make an automaton over bytes large.
    is_heavy: bool,
}

impl Shape {
    pub fn of(root: &Node) -> Self {
        let is_wide = |node: &Node| matches!(node, Node::Set(set) if contains(set, '\x7f'));
        Self {
            is_row: root.row().iter().all(|item| {
                item.is_one_char() || matches!(item, Node::Look(look) if look.tests_words())
            }),
            starts_at_start: root.row().first() == Some(&Node::Look(Look::Start)),
            starts_with_character: root.row().first().is_some_and(Node::is_one_char),
            ends_at_end: matches!(
                root.row().last(),
                Some(Node::Look(Look::End | Look::EndOrFinalNewline | Look::EndOrFinalBreak))
            ),
            has_wide_run: root.has_repeat(|repeat| repeat.max.is_none() && is_wide(&repeat.body)),
            has_many_branches: root
                .any(&|node| matches!(node, Node::Choice(all) if all.len() >= MANY_BRANCHES)),
            is_heavy: counted_ranges(root) > MOST_COUNTED_RANGES,
        }
    }
}

/// The ranges of characters in the counted repeats, once they are written out.
fn counted_ranges(node: &Node) -> usize {
    fn ranges(node: &Node, copies: usize) -> usize {
        let copies = match node {
            Node::Set(set) if copies > 1 => return copies.saturating_mul(set.ranges().len()),
            Node::Repeat(repeat) => {
                copies.saturating_mul(repeat.max.unwrap_or(repeat.min).max(1) as usize)
            }
            _ => copies,
        };
        node.children().iter().map(|child| ranges(child, copies)).fold(0, usize::saturating_add)
    }
    ranges(node, 1)
}

impl Replaceable for Program {
    fn runs(&self) -> Option<&Runs> {
        let has_other = |kind| can_run(self, kind, Need::Groups);
        let is_light = || self.shape().is_some_and(|shape| !shape.is_heavy);
        let build = || {
            let is_fit = has_other(Kind::Tagged) || has_other(Kind::Automaton) && is_light();
            Runs::of(&self.tree().filter(|_| is_fit)?.root).map(Box::new)
        };
        self.runs.get_or_init(build).as_deref()
    }

    fn note_waste(&self) {
        self.is_wasteful.store(true, Relaxed);
    }
}

/// Whether an engine gives the dialect's own answers.
pub(crate) fn can_run(program: &Program, kind: Kind, need: Need) -> bool {
    let is_exact = || program.support().is_some() && !leaves_loops_differently(program, need);
    match kind {
        Kind::Direct => program.direct().is_some(),
        Kind::Automaton => is_exact() && program.support().is_some_and(|has| has.has_all_looks),
        Kind::Tagged => program.options().rules().ranks_as_tre && program.support().is_some(),
        Kind::LastResort => is_exact() || program.simulates_look_around(),
        Kind::Interpreter | Kind::Jit => !program.options().rules().is_plain_text(),
    }
}

/// Engines that never backtrack end a repeat of empty text in another way than Perl does.
fn leaves_loops_differently(program: &Program, need: Need) -> bool {
    need != Need::Detect
        && !program.options().rules().ranks_as_tre
        && program.support().is_some_and(|support| support.has_empty_loop)
}

/// The engines to try in turn when one gives up or cannot be built.
pub(super) fn fallbacks(program: &Program, need: Need) -> &'static [(Kind, Effort)] {
    use {Effort::*, Kind::*};
    // The JIT and the interpreter run out of different things, so each gets its try.
    if can_run(program, Tagged, need) {
        &[(Tagged, Quick), (LastResort, Quick)]
    } else if leaves_loops_differently(program, need) {
        &[(Jit, Quick), (Jit, Full), (Interpreter, Full), (Automaton, Full), (LastResort, Full)]
    } else if program.options().rules().pcre_reads_source {
        // Base R comes next, and is the interpreter.
        &[(Automaton, Quick), (Jit, Quick), (LastResort, Quick), (Jit, Full)]
    } else {
        &[(Automaton, Quick), (Jit, Quick), (LastResort, Quick), (Jit, Full), (Interpreter, Full)]
    }
}

/// None if that engine cannot run the pattern.
pub(super) fn start<'a>(
    program: &'a Program,
    (kind, effort): (Kind, Effort),
    need: Need,
    cancellation: &'a Cancellation<'a>,
) -> Option<Box<dyn Engine + 'a>> {
    Some(match kind {
        Kind::Interpreter | Kind::Jit => {
            let is_free = effort == Effort::Quick && program.options().engine.is_none();
            // TRE takes linear time, and base R's PCRE2 no less than this one.
            let is_tre = program.options().rules().ranks_as_tre;
            let limits = Limits {
                effort,
                has_windows: program.allows_windows(),
                pattern: (is_free && (is_tre || kind == Kind::Jit)).then_some(program),
                has_few_steps: is_free && can_run(program, Kind::Tagged, need),
            };
            let code = program.code(kind == Kind::Jit).ok()?;
            Box::new(Pcre::new(code, program.alphabet, limits, cancellation)?)
        }
        Kind::Automaton => {
            program.support().filter(|support| support.has_all_looks)?;
            Box::new(runner(program, Purpose::First)?)
        }
        Kind::Direct => Box::new(program.direct()?),
        Kind::Tagged => Box::new(tagged_runner(program, need, cancellation).ok()?),
        Kind::LastResort => {
            Box::new(Simulation::new(program.tree()?, program.steps()?, cancellation))
        }
    })
}

pub(super) fn runner(program: &Program, purpose: Purpose) -> Option<Runner<'_>> {
    let tree = program.tree()?;
    Some(Runner::new(program.automaton(purpose)?, tree, program.factored(tree)))
}

pub(super) fn tagged_runner<'a>(
    program: &'a Program,
    need: Need,
    cancellation: &'a Cancellation<'a>,
) -> Result<TaggedRunner<'a>, Stop> {
    let tree = program.tree().ok_or(HandOver::Malformed)?;
    Ok(TaggedRunner::new(program.tagged(tree, need)?, tree, cancellation))
}
