//! Runs a job on those units of a block that may match.

use crate::base::memory::Fallible;
use crate::base::Cancellation;
use crate::batch::file::text::{element, Block, Cutter, Edges, Unit, Units};
use crate::batch::file::{Cause, Fault};
use crate::pattern::{Finder, Pattern};
use crate::scan::{Detect, Job, Reader, Records, Rule, Scan, Slice};
use crate::text::element::Reading;
use crate::text::{Alphabet, Span};
use once_cell::sync::OnceCell;

/// Bounds the memory for a block of very short lines.
const UNITS_AT_ONCE: usize = 2048;
/// A finder gains a point whenever it skips text, and loses one whenever it finds the very next
/// unit. At zero it is dropped.
const FIRST_CREDIT: usize = 24;

pub struct Matcher<'a> {
    pattern: &'a Pattern,
    cutter: &'a Cutter<'a>,
    job: Box<dyn Job + 'a>,
    /// For ASCII, and for any text.
    finders: [OnceCell<Vec<Finder>>; 2],
    edges: OnceCell<Option<Edges>>,
}

type Take<'t> = &'t mut dyn FnMut(&[Span], Reader) -> Result<(), Fault>;

impl<'a> Matcher<'a> {
    pub fn new(pattern: &'a Pattern, cutter: &'a Cutter<'a>, rule: impl Rule + 'a) -> Self {
        let (job, finders) = (Box::new(Scan { pattern, rule }), Default::default());
        Self { pattern, cutter, job, finders, edges: OnceCell::new() }
    }

    fn finders(&self, block: &Block) -> &[Finder] {
        let is_plain = block.survey.is_plain;
        let alphabet = if is_plain { Alphabet::Ascii } else { Alphabet::Unicode };
        let spans_lines = !matches!(self.cutter.unit, Unit::Line);
        self.finders[usize::from(is_plain)]
            .get_or_init(|| Finder::all(self.pattern, alphabet, spans_lines))
    }

    /// It takes the pattern's tree for all of Unicode, which little text does not pay for.
    fn edges(&self, block: &Block) -> Option<&Edges> {
        const WORTHWHILE: usize = 1 << 20;
        let is_useful = matches!(self.cutter.unit, Unit::Line) && block.work >= WORTHWHILE;
        is_useful.then(|| self.edges.get_or_init(|| Edges::of(self.pattern)).as_ref())?
    }

    /// Gives `take` some units at a time, with what the rule recorded. No other unit matches.
    pub fn run(&self, block: &Block, cancellation: &Cancellation, take: Take) -> Result<(), Fault> {
        let (lines, finders) = (block.lines(), self.finders(block));
        let mut records = Records::default();
        let mut search = |spans: &[Span]| {
            let elements = Vec::from_iter(spans.iter().map(|unit| element(unit.of(lines.text))));
            let (elements, reading, work) = (&*elements, Reading::Lenient, block.work);
            let slice = Slice { first: 0, elements, reading, work, cancellation };
            records.clear();
            self.job.run(&slice, &mut records).map_err(|failure| match failure.index {
                Some(index) => Cause::from(failure.stop).at(lines.count(0..spans[index].start)),
                None => failure.stop.into(),
            })?;
            take(spans, records.reader())
        };
        if matches!(self.cutter.unit, Unit::File) {
            let is_piece = !lines.text.is_empty() || block.is_first && block.is_last;
            let has_literals = || finders.iter().all(|finder| finder.find(lines.text, 0).is_some());
            let may_match = is_piece && (!block.odd_lines.is_empty() || has_literals());
            return if may_match { search(&[Span::new(0, lines.text.len())]) } else { Ok(()) };
        }
        let (edges, mut spans) = (self.edges(block), Vec::new());
        let is_allowed = |unit: Span| edges.is_none_or(|edges| edges.allow(unit.of(lines.text)));
        let mut add = |unit| {
            spans.try_push(unit)?;
            if spans.len() == UNITS_AT_ONCE {
                search(&spans)?;
                spans.clear();
            }
            Ok::<_, Fault>(())
        };
        if edges.is_some() && finders.is_empty() {
            lines.try_each(|line| if is_allowed(line) { add(line) } else { Ok(()) })?;
        } else {
            let (units, odd_lines) = (self.cutter.units(block, cancellation), &*block.odd_lines);
            let mut candidates =
                Candidates { units, odd_lines, finders, credit: FIRST_CREDIT, start: 0 };
            while let Some(unit) = candidates.next()? {
                is_allowed(unit).then(|| add(unit)).transpose()?;
            }
        }
        if spans.is_empty() {
            Ok(())
        } else {
            search(&spans)
        }
    }
}

/// Tells which lines or records match.
pub struct Detector<'a>(Matcher<'a>);

impl<'a> Detector<'a> {
    pub fn new(pattern: &'a Pattern, cutter: &'a Cutter<'a>) -> Self {
        Self(Matcher::new(pattern, cutter, Detect))
    }

    /// Gives `take` each matching unit. Unless `wants_whole`, it may start only at the match.
    #[inline]
    pub fn run(
        &self,
        block: &Block,
        wants_whole: bool,
        cancellation: &Cancellation,
        mut take: impl FnMut(Span) -> Result<(), Fault>,
    ) -> Result<(), Fault> {
        match self.0.finders(block) {
            [finder] if finder.is_exact && block.odd_lines.is_empty() => {
                let (mut units, mut start) = (self.0.cutter.units(block, cancellation), 0);
                while let Some(at) = finder.find(units.lines.text, start) {
                    let rest = units.rest(at)?;
                    take(if wants_whole { units.whole(rest)? } else { rest })?;
                    start = rest.end;
                }
                Ok(())
            }
            _ => self.0.run(block, cancellation, &mut |units, mut reader| {
                units.iter().filter(|_| reader.number() == 1).try_for_each(|&unit| take(unit))
            }),
        }
    }
}

struct Candidates<'a> {
    units: Units<'a>,
    /// Literals say nothing of an unknown character, so each of these is a candidate.
    odd_lines: &'a [Span],
    /// The first is in use. It gives way to the next where most units have its literals.
    finders: &'a [Finder],
    credit: usize,
    /// Of the next unit.
    start: usize,
}

impl Candidates<'_> {
    #[inline]
    fn next(&mut self) -> Result<Option<Span>, Fault> {
        let lines = self.units.lines;
        let unit = match self.finders.first() {
            _ if self.start == lines.text.len() => return Ok(None),
            None => self.units.rest(self.start)?,
            Some(finder) => {
                let Some(at) = self.find(finder) else { return Ok(None) };
                let rest = self.units.rest(at)?;
                let unit = self.units.whole(rest)?;
                self.credit =
                    if unit.start > self.start { self.credit + 1 } else { self.credit - 1 };
                if self.credit == 0 {
                    (self.finders, self.credit) = (&self.finders[1..], FIRST_CREDIT);
                }
                unit
            }
        };
        self.start = lines.after(unit);
        Ok(Some(unit))
    }

    #[inline]
    fn find(&mut self, finder: &Finder) -> Option<usize> {
        while self.odd_lines.first().is_some_and(|odd| odd.start < self.start) {
            self.odd_lines = &self.odd_lines[1..];
        }
        let (text, odd) = (self.units.lines.text, self.odd_lines.first().map(|odd| odd.start));
        finder.find(&text[..odd.unwrap_or(text.len())], self.start).or(odd)
    }
}
