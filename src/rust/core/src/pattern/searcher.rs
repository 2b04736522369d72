//! Finds the matches that a dialect wants, with whichever engine can do it.

use crate::base::limits::Limit;
use crate::base::{Cancellation, Dialect, Kind, Need, Stop};
use crate::engine::automaton::{Purpose, Runner};
use crate::engine::direct::Ahead;
use crate::engine::last_resort::LastResort;
use crate::engine::pcre::Pcre;
use crate::engine::{Engine, Search};
use crate::pattern::program::Program;
use crate::text::locale::Locale;
use crate::text::{Alphabet, Span};
use crate::tre::{resolve_groups, End, Groups, Overlaps, Walker};

type AnyEngine<'a> = Box<dyn Engine + 'a>;
type Attempt<'r, T> = &'r dyn Fn(&mut dyn Engine, &mut [Option<Span>]) -> Result<T, Stop>;

/// Searches subjects of one alphabet for one pattern, on one thread.
pub struct Searcher<'a> {
    program: &'a Program,
    need: Need,
    engine: AnyEngine<'a>,
    /// The engine cannot take a text that ends in a newline.
    avoids_final_newline: bool,
    restarts: bool,
    end: &'a End,
    group_rule: Groups,
    overlaps: Option<&'a Overlaps>,
    /// The engine's match is the answer.
    is_final: bool,
    ahead: Option<Ahead<'a>>,
    longest: Option<Runner<'a>>,
    groups: Vec<Option<Span>>,
    cancellation: &'a Cancellation<'a>,
}

impl<'a> Searcher<'a> {
    /// What must be done to the end and the groups of Perl's match, to meet a need.
    pub(crate) fn check(program: &Program, need: Need) -> Result<(&End, Groups), Stop> {
        let Some(plan) = (need != Need::Detect).then(|| program.plan()).flatten() else {
            return Ok((&End::AsFound, Groups::AsFound));
        };
        let end = plan.end.as_ref().map_err(|rule| *rule)?;
        Ok((end, if need == Need::Groups { plan.groups? } else { Groups::AsFound }))
    }

    pub(crate) fn new(
        program: &'a Program,
        groups: usize,
        need: Need,
        kind: Kind,
        cancellation: &'a Cancellation<'a>,
    ) -> Result<Self, Stop> {
        let (end, group_rule) = Self::check(program, need)?;
        let usable = match kind {
            _ if program.options().dialect == Dialect::Fixed => Kind::Direct,
            _ if program.can_use(kind, need) => kind,
            _ => Kind::Jit,
        };
        let (kind, engine) = [usable, Kind::Jit, Kind::LastResort]
            .into_iter()
            .find_map(|kind| Some((kind, start(program, kind, need, cancellation)?)))
            .ok_or(Limit::BacktrackerSize)?;
        let fitness = (kind != Kind::Interpreter).then(|| program.fitness()).flatten();
        let has_exact_dfa = fitness.is_some_and(|fitness| fitness.has_all_looks);
        let wants_longest = matches!(end, End::Longest) && has_exact_dfa;
        let longest = wants_longest.then(|| Runner::new(program, Purpose::Longest)).flatten();
        let plan = (need != Need::Detect).then(|| program.plan()).flatten();
        let overlaps = plan.and_then(|plan| plan.overlaps.as_deref());
        let is_final =
            matches!(end, End::AsFound) && group_rule == Groups::AsFound && overlaps.is_none();
        let direct = (kind == Kind::Direct && is_final).then(|| program.direct()).flatten();
        Ok(Self {
            overlaps,
            is_final,
            ahead: direct.map(Ahead::new),
            program,
            need,
            engine,
            avoids_final_newline: kind == Kind::Automaton
                && fitness.is_some_and(|fitness| fitness.minds_final_newline),
            restarts: program.restarts(),
            end,
            group_rule,
            longest,
            groups: vec![None; if need == Need::Groups { groups + 1 } else { 0 }],
            cancellation,
        })
    }

    pub fn alphabet(&self) -> Alphabet {
        self.program.alphabet
    }

    pub fn dialect(&self) -> Dialect {
        self.program.options().dialect
    }

    pub fn locale(&self) -> &Locale {
        &self.program.source.locale
    }

    pub fn is_unicode(&self) -> bool {
        self.program.options().unicode
    }

    /// The capturing groups of the latest match, from group 1 on, if they were asked for.
    #[inline]
    pub fn groups(&self) -> &[Option<Span>] {
        self.groups.get(1..).unwrap_or_default()
    }

    /// A group of the latest match, which is `whole`. Group 0 is the match itself.
    #[inline]
    pub(crate) fn group(&self, number: usize, whole: Span) -> Option<Span> {
        if number == 0 {
            Some(whole)
        } else {
            *self.groups.get(number)?
        }
    }

    #[inline(always)]
    pub(crate) fn is_match(&mut self, text: &[u8]) -> Result<bool, Stop> {
        let search = Search { text, from: 0, at_start: true };
        self.prepare_for(text)?;
        self.engine
            .is_match(&search)
            .or_else(|stop| self.retry(stop, &|engine, _| engine.is_match(&search)))
    }

    /// The first match at or after the character boundary `from`.
    ///
    /// Each result is taken apart where it arrives. To copy one whole just after it was written
    /// stalls the processor for longer than a short search takes.
    #[inline(always)]
    pub(crate) fn find(&mut self, text: &[u8], from: usize) -> Result<Option<Span>, Stop> {
        let hidden = if self.restarts { from } else { 0 };
        let search = Search { text: &text[hidden..], from: from - hidden, at_start: hidden == 0 };
        self.prepare_for(text)?;
        let wants_groups = self.need == Need::Groups;
        let run = |engine: &mut dyn Engine, groups: &mut [Option<Span>]| match wants_groups {
            true => engine.capture(&search, groups),
            false => engine.find(&search),
        };
        let mut span = match run(&mut *self.engine, &mut self.groups) {
            Ok(Some(span)) => span,
            Ok(None) => return Ok(None),
            Err(stop) => match self.retry(stop, &run)? {
                Some(span) => span,
                None => return Ok(None),
            },
        };
        if !self.is_final {
            span.end = self.correct(&search, span)?;
        }
        if hidden > 0 {
            self.groups.iter_mut().flatten().for_each(|group| *group = group.shifted(hidden));
        }
        Ok(Some(span.shifted(hidden)))
    }

    /// Whether the pattern minds no context, and [`Self::find_ahead`] can be used.
    #[inline(always)]
    pub(crate) fn finds_many(&self) -> bool {
        self.ahead.is_some()
    }

    /// Like `find`, for a caller that will ask for every match in turn.
    #[inline(always)]
    pub(crate) fn find_ahead(&mut self, text: &[u8], from: usize) -> Result<Option<Span>, Stop> {
        self.cancellation.tick()?;
        Ok(self.ahead.as_mut().and_then(|ahead| ahead.next(text, from)))
    }

    #[inline(always)]
    fn prepare_for(&mut self, text: &[u8]) -> Result<(), Stop> {
        if self.avoids_final_newline && text.ends_with(b"\n") {
            self.switch_to(Kind::Jit).or_else(|| self.switch_to(Kind::LastResort));
        }
        self.cancellation.tick()
    }

    /// The engine has given up. One that never backtracks takes over, if one can; it
    /// keeps the job only where its answers are sure to be PCRE2's.
    #[cold]
    fn retry<T>(&mut self, stop: Stop, run: Attempt<T>) -> Result<T, Stop> {
        if stop != Stop::Backtracking {
            return Err(stop);
        }
        self.cancellation.check()?;
        let is_inexact = self.need != Need::Detect
            && self.dialect() != Dialect::Posix
            && self.program.fitness().is_some_and(|fitness| fitness.has_empty_loop);
        if !is_inexact && self.switch_to(Kind::LastResort).is_some() {
            match run(&mut *self.engine, &mut self.groups) {
                Err(Stop::Backtracking) => {}
                outcome => return outcome,
            }
        }
        let mut pcre =
            Pcre::new(self.program, true, self.cancellation).ok_or(Stop::Backtracking)?;
        pcre.persists = true;
        let outcome = run(&mut pcre, &mut self.groups);
        match is_inexact.then(|| LastResort::new(self.program, self.cancellation)).flatten() {
            Some(mut engine) if matches!(outcome, Err(Stop::Backtracking)) => {
                run(&mut engine, &mut self.groups)
            }
            _ => outcome,
        }
    }

    #[cold]
    fn switch_to(&mut self, kind: Kind) -> Option<()> {
        self.engine = start(self.program, kind, self.need, self.cancellation)?;
        self.avoids_final_newline = false;
        Some(())
    }

    /// Turns Perl's match into TRE's, and returns its end.
    #[inline(never)]
    fn correct(&mut self, search: &Search, found: Span) -> Result<usize, Stop> {
        let program = self.program;
        let (Some(tree), Some(plan)) = (program.tree(), program.plan()) else {
            return Ok(found.end);
        };
        let walker =
            Walker::new(tree, search, Span::new(found.start, search.text.len()), self.cancellation);
        let end = match (self.end, &mut self.longest) {
            (End::Lazy(chain), _) => Some(chain.end(&walker, found)?),
            (End::AsFound, _) => None,
            (End::Longest, _) if found.end == search.text.len() => None,
            (End::Longest, dfa) => {
                let search = Search { from: found.start, ..*search };
                match dfa.as_mut().and_then(|dfa| dfa.longest_end(&search).ok()) {
                    Some(end) => end,
                    None => walker.ends(program.factored(tree), &[found.start])?.pop(),
                }
            }
        };
        let span = Span::new(found.start, end.unwrap_or(found.end));
        if let Some(overlaps) = self.overlaps {
            overlaps.check(program.factored(tree), &walker, span)?;
        }
        let must_resolve = self.group_rule == Groups::Resolved || span != found;
        if self.need == Need::Groups && must_resolve {
            let (walker, certainty) = (walker.up_to(span.end), plan.certainty(&tree.root));
            resolve_groups(&tree.root, &walker, span, certainty, &mut self.groups)?;
        }
        Ok(span.end)
    }
}

fn start<'a>(
    program: &'a Program,
    kind: Kind,
    need: Need,
    cancellation: &'a Cancellation<'a>,
) -> Option<AnyEngine<'a>> {
    Some(match kind {
        Kind::Interpreter | Kind::Jit => {
            Box::new(Pcre::new(program, kind == Kind::Jit, cancellation)?)
        }
        Kind::Automaton => Box::new(Runner::new(program, Purpose::First)?),
        Kind::Direct => Box::new(program.direct()?),
        Kind::LastResort => {
            // Forcing it is a test of agreement, which a repeat of empty text is known to fail.
            let is_forced = program.options().engine == Some(kind);
            let differs = program.options().dialect != Dialect::Posix && need != Need::Detect;
            if is_forced && differs && program.fitness()?.has_empty_loop {
                return None;
            }
            Box::new(LastResort::new(program, cancellation)?)
        }
    })
}
