//! The one place that picks an engine. All give the same answers, so only speed is at stake.
//!
//! The choice follows from the pattern's shape and from how much text it has met, and never from
//! the clock, so that a slow call is slow every time.

use super::codes::NoJit;
use super::prefilter::Prefiltering;
use super::program::Program;
use super::shape::Shape;
use crate::base::limits::Limit;
use crate::base::{Cancellation, HandOver, Kind, Need, Stop};
use crate::engine::automaton::Purpose;
use crate::engine::direct::Direct;
use crate::engine::pcre::releases::uses_unicode_tables;
use crate::engine::pcre::{Effort, Limits, Pcre, Replaceable, Runs};
use crate::engine::simulation::Simulation;
use crate::engine::Engine;
use crate::text::Alphabet;
use crate::tre::TaggedRunner;
use std::sync::atomic::Ordering::Relaxed;

/// Work, in bytes searched, after which JIT compilation has paid for itself.
pub(super) const WARM: usize = 8 << 10;
/// The same for preparing the search for plain text.
const WORTH_A_FINDER: usize = 256;
/// The same for building automata.
pub(super) const HOT: usize = 512 << 10;

/// An engine that has been built for a pattern, and so is the one that starts each search.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Choice {
    pub kind: Kind,
    pub reason: &'static str,
    pub(super) prefiltering: Prefiltering,
}

impl Choice {
    fn new(kind: Kind, reason: &'static str) -> Self {
        // A direct loop is as quick as a test for literals, and the interpreter gets little text.
        let prefiltering = match kind {
            Kind::Direct | Kind::Interpreter => Prefiltering::None,
            _ => Prefiltering::Literals,
        };
        Self { kind, reason, prefiltering }
    }

    fn with(self, prefiltering: Prefiltering) -> Self {
        Self { prefiltering, ..self }
    }
}

/// The engine for a pattern whose searches add up to `work`.
#[inline]
pub(super) fn choose(program: &Program, need: Need, work: usize) -> Result<Choice, Limit> {
    let best = match program.options().engine {
        Some(kind) => asked_for(program, kind, need),
        None => quickest(program, need, work),
    };
    match builds(program, best.kind, need) {
        true => Ok(best),
        false => second_best(program, best, need, work).ok_or(Limit::BacktrackerSize),
    }
}

fn asked_for(program: &Program, kind: Kind, need: Need) -> Choice {
    let otherwise = "the engine that was asked for cannot run it";
    match program.direct() {
        _ if can_run(program, kind, need) => Choice::new(kind, "it was asked for"),
        Some(Direct::Literal(_)) => Choice::new(Kind::Direct, otherwise),
        _ => Choice::new(Kind::Jit, otherwise).with(Prefiltering::LiteralsOrAutomaton),
    }
}

#[inline]
fn quickest(program: &Program, need: Need, work: usize) -> Choice {
    let quick_start = Choice::new(Kind::Interpreter, "it is the quickest to start");
    if !is_worth_a_tree(program, work) && !program.is_wasteful.load(Relaxed) {
        return quick_start;
    }
    let direct = |reason| Choice::new(Kind::Direct, reason);
    match program.direct() {
        Some(Direct::Literal(literal)) => {
            if work >= WORTH_A_FINDER {
                literal.prepare_for_much_text();
            }
            direct("the pattern is plain text")
        }
        None if program.is_wasteful.load(Relaxed) => {
            let is_tagged = can_run(program, Kind::Tagged, need);
            let kind = if is_tagged { Kind::Tagged } else { Kind::Automaton };
            Choice::new(kind, "PCRE2 backtracked too much on earlier text")
        }
        None | Some(Direct::WordList(_)) if work < WARM => quick_start,
        Some(Direct::Never) => direct("the pattern needs a character that such text cannot hold"),
        Some(_) => direct("the pattern is one class, or a list of words"),
        None => match program.shape().filter(|_| work >= HOT) {
            Some(shape) => for_much_text(program, shape, need),
            None => Choice::new(Kind::Jit, "there is too little text for an automaton"),
        },
    }
}

/// PCRE2 can run a `perl = TRUE` pattern as it is. To read it here costs more than a short search
/// does, and far more if its classes must be looked up for all of Unicode.
#[inline]
fn is_worth_a_tree(program: &Program, work: usize) -> bool {
    let is_dear =
        || program.alphabet == Alphabet::Unicode && uses_unicode_tables(&program.source.text);
    !program.options().rules().pcre_reads_source || work >= HOT || work >= WARM && !is_dear()
}

fn for_much_text(program: &Program, shape: Shape, need: Need) -> Choice {
    let jit = |reason| Choice::new(Kind::Jit, reason);
    if shape.is_row && program.alphabet.is_utf8() {
        return jit("the pattern leaves nothing to try twice");
    }
    if shape.is_heavy {
        return match can_run(program, Kind::Tagged, need) {
            true => Choice::new(Kind::Tagged, "it builds only the states that the text needs"),
            false => jit("an automaton for it would be slow to build"),
        };
    }
    let by_automaton = match need {
        _ if !can_run(program, Kind::Automaton, need) => None,
        _ if shape.has_many_branches => Some("it tries many alternatives at once"),
        _ if shape.starts_at_start && shape.has_wide_run => None,
        Need::Detect => Some("it reads each string once"),
        Need::Span if shape.ends_at_end && !shape.starts_at_start => Some("it reads from the end"),
        _ => None,
    };
    match by_automaton {
        Some(reason) => Choice::new(Kind::Automaton, reason),
        None if shape.starts_at_start => jit("there is only one start to try"),
        None if shape.starts_with_character => jit("it skips quickly to each start"),
        None => jit("it is quickest where text matches").with(Prefiltering::LiteralsOrAutomaton),
    }
}

/// For when the best engine cannot be built.
#[cold]
fn second_best(program: &Program, best: Choice, need: Need, work: usize) -> Option<Choice> {
    let no_jit = (best.kind == Kind::Jit).then(|| program.machine_code().err()).flatten();
    let reason = match no_jit {
        Some(NoJit::DependsOnRelease) => {
            "only R's own release of PCRE2 is sure to read it as R does"
        }
        Some(NoJit::HasFault) => "PCRE2's JIT gets some patterns of this shape wrong",
        Some(NoJit::Unavailable) => "PCRE2's JIT does not work on this system",
        Some(NoJit::DoesNotFit) | None => "the pattern is too large for a quicker engine",
    };
    let is_light = || program.shape().is_some_and(|shape| !shape.is_heavy);
    let for_jit: &[Kind] = match no_jit {
        Some(_) if work >= HOT && can_run(program, Kind::Automaton, need) && is_light() => {
            &[Kind::Automaton, Kind::Interpreter]
        }
        Some(_) => &[Kind::Interpreter],
        None => &[],
    };
    let mut kinds = for_jit.iter().copied().chain(fallbacks(program, need).map(|step| step.0));
    let choice = Choice::new(kinds.find(|&kind| builds(program, kind, need))?, reason);
    // The interpreter now gets the JIT's text, and so its prefilter.
    Some(if choice.kind == Kind::Interpreter { choice.with(best.prefiltering) } else { choice })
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
pub(super) fn can_run(program: &Program, kind: Kind, need: Need) -> bool {
    let is_exact = || program.support().is_some() && !leaves_loops_differently(program, need);
    match kind {
        Kind::Direct => program.direct().is_some(),
        Kind::Automaton => is_exact() && program.support().is_some_and(|has| has.has_all_looks),
        Kind::Tagged => program.options().rules().ranks_as_tre && program.support().is_some(),
        Kind::LastResort => is_exact() || program.simulates_look_around(),
        Kind::Interpreter | Kind::Jit => {
            !program.options().rules().is_plain_text() && builds(program, kind, need)
        }
    }
}

/// Whether only an engine that backtracks can run the pattern, and so none can take over from it.
pub(super) fn can_run_away(program: &Program, need: Need) -> bool {
    program.direct().is_none()
        && program.support().is_none()
        && !can_run(program, Kind::LastResort, need)
}

/// Builds the form of the pattern that an engine runs, and tells whether there is one.
#[inline]
fn builds(program: &Program, kind: Kind, need: Need) -> bool {
    match kind {
        Kind::Interpreter => program.code().is_ok(),
        Kind::Jit => program.machine_code().is_ok(),
        Kind::Automaton => {
            program.support().is_some_and(|support| support.has_all_looks)
                && program.automaton(Purpose::First).is_some()
        }
        Kind::Direct => program.direct().is_some(),
        Kind::Tagged => program.tree().is_some_and(|tree| program.tagged(tree, need).is_ok()),
        Kind::LastResort => program.steps().is_some(),
    }
}

/// Engines that never backtrack end a repeat of empty text in another way than Perl does.
fn leaves_loops_differently(program: &Program, need: Need) -> bool {
    need != Need::Detect
        && !program.options().rules().ranks_as_tre
        && program.support().is_some_and(|support| support.has_empty_loop)
}

/// The engines to try in turn when one gives up or cannot be built.
pub(super) fn fallbacks(
    program: &Program,
    need: Need,
) -> impl Iterator<Item = (Kind, Effort)> + '_ {
    use {Effort::*, Kind::*};
    // The JIT and the interpreter run out of different things, so each gets its try.
    let steps: &[_] = if can_run(program, Tagged, need) {
        &[(Tagged, Quick), (LastResort, Quick)]
    } else if leaves_loops_differently(program, need) {
        &[(Jit, Quick), (Jit, Full), (Interpreter, Full), (Automaton, Full), (LastResort, Full)]
    } else if program.options().rules().pcre_reads_source {
        // Base R comes next, and is the interpreter.
        &[(Automaton, Quick), (Jit, Quick), (LastResort, Quick), (Jit, Full)]
    } else {
        &[(Automaton, Quick), (Jit, Quick), (LastResort, Quick), (Jit, Full), (Interpreter, Full)]
    };
    steps.iter().map(move |&(kind, effort)| match kind {
        Jit if !builds(program, Jit, need) => (Interpreter, effort),
        _ => (kind, effort),
    })
}

/// Once an engine has given up on a pattern that no automaton can take over, one for a looser
/// pattern spares the others many of their hard searches.
pub(super) fn prefiltering_after_giving_up(program: &Program, need: Need) -> Option<Prefiltering> {
    (!can_run(program, Kind::Automaton, need)).then_some(Prefiltering::Automaton)
}

/// None if that engine cannot be built, or there is no memory for it.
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
            let code = if kind == Kind::Jit {
                program.machine_code().ok()?
            } else {
                program.code().ok()?
            };
            Box::new(Pcre::new(code, program.alphabet, limits, cancellation)?)
        }
        Kind::Automaton if !builds(program, kind, need) => return None,
        Kind::Automaton => Box::new(program.runner(Purpose::First)?),
        Kind::Direct => Box::new(program.direct()?),
        Kind::Tagged => Box::new(tagged_runner(program, need, cancellation).ok()?),
        Kind::LastResort => {
            Box::new(Simulation::new(program.tree()?, program.steps()?, cancellation))
        }
    })
}

pub(super) fn tagged_runner<'a>(
    program: &'a Program,
    need: Need,
    cancellation: &'a Cancellation<'a>,
) -> Result<TaggedRunner<'a>, Stop> {
    let tree = program.tree().ok_or(HandOver::Malformed)?;
    Ok(TaggedRunner::new(program.tagged(tree, need)?, tree, cancellation))
}
