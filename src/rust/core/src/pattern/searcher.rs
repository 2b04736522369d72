//! Finds the matches that a dialect wants, with whichever engine can do it.

use super::prefilter::Prefilter;
use super::program::Program;
use super::strategy::{self, Choice};
use super::Pattern;
use crate::base::memory::OUT_OF_MEMORY;
use crate::base::{Cancellation, HandOver, Kind, Need, Rules, Stop};
use crate::engine::direct::Direct;
use crate::engine::pcre::Effort;
use crate::engine::{Engine, Search};
use crate::text::locale::Locale;
use crate::text::unicode::has_stray_mark;
use crate::text::{Alphabet, Span, Subject};
use crate::tre::TaggedRunner;

type Attempt<'r, T> = &'r dyn Fn(&mut dyn Engine, &mut [Option<Span>]) -> Result<T, Stop>;

/// A pattern's searchers for each alphabet, each made when it is first needed.
pub struct Searchers<'a> {
    pattern: &'a Pattern,
    need: Need,
    work: usize,
    cancellation: &'a Cancellation<'a>,
    made: [Option<Searcher<'a>>; Alphabet::COUNT],
}

impl<'a> Searchers<'a> {
    /// `work` is about how many bytes the caller has to search.
    #[inline]
    pub fn new(
        pattern: &'a Pattern,
        need: Need,
        work: usize,
        cancellation: &'a Cancellation<'a>,
    ) -> Self {
        let (need, work) = (pattern.least(need), pattern.add_work(work));
        Self { pattern, need, work, cancellation, made: Default::default() }
    }

    #[inline(always)]
    pub fn get(&mut self, subject: &Subject) -> Result<&mut Searcher<'a>, Stop> {
        let (mut alphabet, source) = (subject.alphabet(), &self.pattern.source);
        if alphabet.is_utf8() && source.options.rules().learns_classes {
            source.locale.require_blocks(subject, &source.blocks, self.work >= strategy::HOT)?;
        }
        if alphabet.is_utf8() && self.pattern.ascii.minds_marks() && has_stray_mark(subject.bytes())
        {
            alphabet = Alphabet::Marked;
        }
        if source.options.rules().has_cautions {
            alphabet = self.pattern.cautious_alphabet(subject, self.work >= strategy::HOT)?;
        }
        match &mut self.made[alphabet as usize] {
            Some(searcher) => {
                searcher.is_past_limits = false;
                Ok(searcher)
            }
            empty => {
                let (program, groups) = (self.pattern.program(alphabet)?, self.pattern.names.len());
                Ok(empty.insert(Searcher::new(
                    program,
                    groups,
                    self.need,
                    self.work,
                    self.cancellation,
                )?))
            }
        }
    }
}

/// Searches subjects of one alphabet for one pattern, on one thread.
pub struct Searcher<'a> {
    program: &'a Program,
    need: Need,
    kind: Kind,
    engine: Box<dyn Engine + 'a>,
    prefilter: Option<Prefilter<'a>>,
    restarts: bool,
    /// False if the engine finds Perl's match where TRE's is wanted, and the two may differ.
    is_final: bool,
    /// PCRE2 has reached its own limits in this subject, where base R would have stopped.
    is_past_limits: bool,
    direct: Option<&'a Direct>,
    /// Room for the matches of `direct`.
    found: Vec<Span>,
    /// Finds TRE's match where the engine's is not final.
    tagged: Option<Box<TaggedRunner<'a>>>,
    groups: Vec<Option<Span>>,
    cancellation: &'a Cancellation<'a>,
}

impl<'a> Searcher<'a> {
    fn new(
        program: &'a Program,
        groups: usize,
        need: Need,
        work: usize,
        cancellation: &'a Cancellation<'a>,
    ) -> Result<Self, Stop> {
        let agrees = program.agrees_with_perl(need)?;
        let Choice { kind, prefiltering, .. } = strategy::choose(program, need, work)?;
        let engine = strategy::start(program, (kind, Effort::Quick), need, cancellation);
        let engine = engine.ok_or(OUT_OF_MEMORY)?;
        let is_final = agrees || kind == Kind::Tagged;
        let direct = (kind == Kind::Direct && is_final).then(|| program.direct()).flatten();
        Ok(Self {
            is_final,
            is_past_limits: false,
            direct,
            found: Vec::new(),
            program,
            need,
            engine,
            kind,
            prefilter: Prefilter::new(program, prefiltering),
            restarts: program.restarts(),
            tagged: None,
            groups: vec![None; if need == Need::Groups { groups + 1 } else { 0 }],
            cancellation,
        })
    }

    /// From now on the matches are those of this engine, whatever the pattern is.
    pub(crate) fn replace_engine(&mut self, engine: Box<dyn Engine + 'a>) {
        (self.engine, self.is_final, self.direct, self.prefilter) = (engine, true, None, None);
    }

    /// The engine that has the job: the one chosen, until it gives up.
    pub fn engine(&self) -> Kind {
        self.kind
    }

    pub fn alphabet(&self) -> Alphabet {
        self.program.alphabet
    }

    #[inline(always)]
    pub fn rules(&self) -> &'static Rules {
        self.program.options().rules()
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
    pub fn is_match(&mut self, text: &[u8]) -> Result<bool, Stop> {
        let search = Search { text, from: 0, at_start: true };
        if self.rules_out(&search)? {
            return Ok(false);
        }
        let run = |engine: &mut dyn Engine, _: &mut [Option<Span>]| engine.is_match(&search);
        self.engine.is_match(&search).or_else(|stop| self.fall_back(stop, &search, &run))
    }

    /// The first match at or after the character boundary `from`.
    ///
    /// Each result is taken apart where it arrives. To copy one whole just after it was written
    /// stalls the processor for longer than a short search takes.
    #[inline(always)]
    pub fn find(&mut self, text: &[u8], from: usize) -> Result<Option<Span>, Stop> {
        let hidden = if self.restarts { from } else { 0 };
        let search = Search { text: &text[hidden..], from: from - hidden, at_start: hidden == 0 };
        if self.rules_out(&search)? {
            return Ok(None);
        }
        let wants_groups = self.need == Need::Groups;
        let run = |engine: &mut dyn Engine, groups: &mut [Option<Span>]| match wants_groups {
            true => engine.capture(&search, groups),
            false => engine.find(&search),
        };
        let mut span = match run(&mut *self.engine, &mut self.groups) {
            Ok(Some(span)) => span,
            Ok(None) => return Ok(None),
            Err(stop) => match self.fall_back(stop, &search, &run)? {
                Some(span) => span,
                None => return Ok(None),
            },
        };
        if !self.is_final {
            span = self.correct(&Search { from: span.start, ..search })?;
        }
        if hidden > 0 {
            self.groups.iter_mut().flatten().for_each(|group| *group = group.shifted(hidden));
        }
        Ok(Some(span.shifted(hidden)))
    }

    /// Whether the pattern minds no context, and [`Self::visit_many`] can be used.
    #[inline(always)]
    pub(crate) fn finds_many(&self) -> bool {
        self.direct.is_some()
    }

    /// Visits every match, none of them empty, until `visit` returns false.
    #[inline(always)]
    pub(crate) fn visit_many(
        &mut self,
        text: &[u8],
        mut visit: impl FnMut(&mut Self, Span) -> Result<bool, Stop>,
    ) -> Result<(), Stop> {
        let (mut found, mut next) = (std::mem::take(&mut self.found), Some(0));
        while let Some((direct, from)) = self.direct.zip(next) {
            next = direct.find_many(text, from, &mut found);
            self.cancellation.spend(16 * (1 + found.len()))?;
            for &span in &found {
                if !visit(self, span)? {
                    next = None;
                    break;
                }
            }
        }
        self.found = found;
        Ok(())
    }

    #[inline(always)]
    fn rules_out(&mut self, search: &Search) -> Result<bool, Stop> {
        self.cancellation.tick()?;
        let prefilter = self.prefilter.as_mut().filter(|_| search.from == 0 && search.at_start);
        Ok(prefilter.is_some_and(|prefilter| prefilter.rules_out(search)))
    }

    /// Tries the other engines after one has given up. One that answers with little effort keeps
    /// the job for later searches.
    #[cold]
    fn fall_back<T: Default>(
        &mut self,
        stop: Stop,
        search: &Search,
        run: Attempt<T>,
    ) -> Result<T, Stop> {
        if stop != Stop::Backtracking {
            return Err(stop);
        }
        let (program, need) = (self.program, self.need);
        if let Some(prefiltering) = strategy::prefiltering_after_giving_up(program, need) {
            self.prefilter = Prefilter::new(program, prefiltering);
            if self.prefilter.as_mut().is_some_and(|prefilter| prefilter.rules_out(search)) {
                return Ok(T::default());
            }
        }
        let failed = (self.kind, Effort::Quick);
        for step in strategy::fallbacks(program, need).filter(|&step| step != failed) {
            self.cancellation.check()?;
            if self.is_past_limits && matches!(step, (Kind::Jit | Kind::Interpreter, Effort::Full))
            {
                continue;
            }
            let Some(mut engine) = strategy::start(program, step, need, self.cancellation) else {
                continue;
            };
            let outcome = run(&mut *engine, &mut self.groups);
            if !matches!(outcome, Err(Stop::Backtracking)) {
                if step.1 == Effort::Quick {
                    (self.kind, self.engine) = (step.0, engine);
                    self.is_final |= step.0 == Kind::Tagged;
                }
                return outcome;
            }
            self.is_past_limits |= step == (Kind::Interpreter, Effort::Full);
        }
        Err(Stop::Backtracking)
    }

    /// TRE's match, searched for from the start of Perl's.
    #[inline(never)]
    fn correct(&mut self, search: &Search) -> Result<Span, Stop> {
        let start = || strategy::tagged_runner(self.program, self.need, self.cancellation);
        let tagged = match &mut self.tagged {
            Some(tagged) => tagged,
            empty => empty.insert(Box::new(start()?)),
        };
        Ok(tagged.capture(search, &mut self.groups)?.ok_or(HandOver::OptionalAnchor)?)
    }
}
