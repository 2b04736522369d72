//! Tries a pattern on strings that are made for it, to see where TRE and PCRE2 disagree.

mod samples;
mod spelling;

pub(crate) use samples::subjects;
pub use spelling::every_way;

use crate::finding::Phrase;
use crate::oracle::{is_match, Engine, Match, Oracle, Place, Search};
use crate::pattern::{Item, Pattern};
use crate::quote::typed;
use oxgrep_core::base::Stop;
use spelling::Spelling;

/// A low limit keeps a pattern that backtracks badly from holding up its own explanation.
pub(crate) fn pcre_matches(
    text: &str,
    subjects: &[String],
    oracle: &dyn Oracle,
) -> Result<Vec<Option<Match>>, Stop> {
    oracle.matches(Engine::Pcre.search(&format!("(*LIMIT_MATCH=20000){text}")), subjects)
}

fn in_tre<'p>(pattern: &'p Pattern) -> Search<'p> {
    Search { ignore_case: pattern.setting.flags.has('i'), ..Engine::Tre.search(pattern.text) }
}

/// The engines' answers for one subject.
pub(crate) struct Case {
    subject: String,
    tre: Match,
    perl: Match,
    /// Perl's, with the alternatives reversed. POSIX does not mind their order, so a difference
    /// that depends on it is no defect.
    reversed: Match,
}

pub(crate) fn compare_engines(pattern: &Pattern, oracle: &dyn Oracle) -> Result<Vec<Case>, Stop> {
    let mut subjects = subjects(pattern);
    if let Some(every_way) = spelling::every_way_of(pattern) {
        subjects.retain(|subject| subject.chars().count() <= 10);
        let search = format!("(*LIMIT_MATCH=1000000){every_way}");
        let mut answers = oracle.matches(Engine::Pcre.search(&search), &subjects)?.into_iter();
        subjects.retain(|_| answers.next().as_ref().is_some_and(is_match));
    }
    let tre = oracle.matches(in_tre(pattern), &subjects)?;
    let perl = pcre_matches(&Spelling::InOrder.of(pattern.root()), &subjects, oracle)?;
    let reversed = pcre_matches(&Spelling::Reversed.of(pattern.root()), &subjects, oracle)?;
    let rows = subjects.into_iter().zip(tre).zip(perl).zip(reversed);
    let cases = rows.filter_map(|(((subject, tre), perl), reversed)| {
        Some(Case { subject, tre: tre?, perl: perl?, reversed: reversed? })
    });
    Ok(cases.collect())
}

impl Case {
    /// POSIX and Perl agree on whether a string matches, and on where the match starts.
    pub fn starts_differ(&self) -> bool {
        let start = |places: &Match| places.first().map(|place| place.start);
        start(&self.tre) != start(&self.perl)
    }

    pub fn answers_differ(&self) -> bool {
        self.tre != self.perl && self.perl == self.reversed
    }

    /// Leaves out the corner cases of patterns such as `\((.*?)\)` and `\s*(.+?)\s*`: a doubled
    /// closing character, and a choice among spaces.
    pub fn answers_differ_widely(&self) -> bool {
        let found = self.perl.first().filter(|_| !self.tre.is_empty());
        let closer = found.and_then(|found| self.subject.chars().take(found.end() - 1).last());
        let Some(closer) = closer.filter(|&last| !last.is_alphanumeric() && last != '_') else {
            return self.answers_differ();
        };
        let gist = |place: &Place| {
            let text = place.of(&self.subject);
            text.trim_end_matches(closer).replace(|one| matches!(one, ' ' | '\t'..='\r'), "")
        };
        self.answers_differ() && !self.tre.iter().map(gist).eq(self.perl.iter().map(gist))
    }

    /// POSIX and Perl may rightly divide a match among its groups differently. But no rule lets a
    /// group capture what it cannot match, or the last round of a repeat take text from the round
    /// before.
    pub fn misplaces(&self, group: Item, oracle: &dyn Oracle) -> Result<bool, Stop> {
        let number = group.capture_number().unwrap_or(0);
        let (Some(tre), Some(perl)) = (self.tre.get(number), self.perl.get(number)) else {
            return Ok(false);
        };
        let is_suspect = self.tre[0] == self.perl[0] && self.tre != self.reversed;
        if !is_suspect || tre.length <= perl.length || perl.length == 0 {
            return Ok(false);
        }
        let whole = format!(r"^{}\z", Spelling::InOrder.of(group));
        let fits = || oracle.matches(Engine::Pcre.search(&whole), &[tre.of(&self.subject)]);
        Ok(tre.end() == perl.end() || fits()? == [Some(Vec::new())])
    }

    /// The first difference between the engines.
    pub fn evidence(&self) -> Phrase {
        let number =
            self.tre.iter().zip(&self.perl).position(|(tre, perl)| tre != perl).unwrap_or(0);
        let taken = |places: &Match| match places.get(number) {
            None => "nothing".into(),
            Some(Place { start: 0, .. }) => typed(""),
            Some(place) => format!("{} at {}", typed(place.of(&self.subject)), place.start),
        };
        say!(
            if number == 0 { "other_match" } else { "other_capture" },
            subject = typed(&self.subject),
            group = number,
            tre = taken(&self.tre),
            perl = taken(&self.perl),
        )
    }
}

/// The first of `subjects` in which the engines replace different places.
pub(crate) fn other_replacement(
    pattern: &Pattern,
    subjects: &[&str],
    oracle: &dyn Oracle,
) -> Result<Option<Phrase>, Stop> {
    let subjects = Vec::from_iter(subjects.iter().map(|&subject| subject.to_owned()));
    let in_perl = |spelling: Spelling| {
        oracle.blanks_out(Engine::Pcre.search(&spelling.of(pattern.root())), &subjects)
    };
    let (perl, reversed) = (in_perl(Spelling::InOrder)?, in_perl(Spelling::Reversed)?);
    let tre = oracle.blanks_out(in_tre(pattern), &subjects)?;
    let mut rows = subjects.iter().zip(tre).zip(perl).zip(reversed);
    Ok(rows.find_map(|(((subject, tre), perl), reversed)| {
        (tre != perl && perl == reversed).then(|| {
            say!(
                "other_replacement",
                subject = typed(subject),
                tre = typed(tre),
                perl = typed(perl)
            )
        })
    }))
}
