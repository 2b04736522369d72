//! Classes and case are the oracle's, whatever the platform's are.

use crate::common::oracle::{is_in_class, StandIn};
use crate::common::{run, Threads};
use oxgrep_core::base::{HandOver, Kind, Options, Stop};
use oxgrep_core::pattern::Pattern;
use oxgrep_core::scan::{Detect, Scan};
use oxgrep_core::text::locale::Locale;
use std::sync::Arc;

const UNICODE: fn() -> Options = || Options { unicode: true, ..Options::default() };

fn detect(
    oracle: &StandIn,
    text: &str,
    options: Options,
    subjects: &[String],
) -> Result<Vec<bool>, Stop> {
    let locale = Arc::new(Locale::current(0, true));
    oracle.teach(&locale, || {
        let job = Scan { pattern: &Pattern::new(text.as_bytes(), options, &locale)?, rule: Detect };
        run(&job, subjects, &Threads(2), |reader| reader.number() == 1)
            .map_err(|failure| failure.stop)
    })
}

#[test]
fn a_class_has_the_oracles_members_all_over_unicode() {
    let characters = Vec::from_iter(('\x01'..=char::MAX).step_by(7));
    let subjects = Vec::from_iter(characters.iter().map(char::to_string));
    for name in ["alpha", "space", "punct", "upper"] {
        let found = detect(&StandIn::default(), &format!("[[:{name}:]]"), UNICODE(), &subjects);
        let wanted = characters.iter().map(|&one| is_in_class(name, one).unwrap());
        assert!(wanted.eq(found.unwrap()), "{name}");
    }
}

#[test]
fn every_engine_follows_the_oracle() {
    // The C library of Linux gives the other answer to each.
    let cases = [
        (r"a\sb", "a\u{a0}b", true),
        (r"\<b", "\u{663}b", true),
        ("(?i)ß", "ẞ", true),
        ("(?i)[^ß]", "ẞ", false),
    ];
    for ((text, subject, wanted), kind) in
        cases.into_iter().flat_map(|case| Kind::ALL.map(|kind| (case, kind)))
    {
        let options = Options { engine: Some(kind), ..UNICODE() };
        let found = detect(&StandIn::default(), text, options, &[subject.to_owned()]);
        assert_eq!(found, Ok(vec![wanted]), "{text} with {kind:?}");
    }
}

#[test]
fn only_the_blocks_in_use_are_learnt() {
    for (subject, most) in [("a", 0x80), ("é", 0x100), ("字", 0x200)] {
        let oracle = StandIn::default();
        assert_eq!(detect(&oracle, r"\w", UNICODE(), &[subject.to_owned()]), Ok(vec![true]));
        assert!(oracle.characters_asked.get() <= most, "{subject}");
    }
}

#[test]
fn a_character_that_r_takes_for_two_is_handed_over() {
    let oracle = StandIn { has_short_wide_chars: true, ..StandIn::default() };
    for (text, subject) in [("^.$", "😀"), ("😀*", "a"), (r"\x{1f600}?", "a"), ("[a-😀]", "a")]
    {
        let found = detect(&oracle, text, UNICODE(), &[subject.to_owned()]);
        assert_eq!(found, Err(HandOver::WideCharacter.into()), "{text}");
    }
    assert_eq!(detect(&oracle, r"^\w$", UNICODE(), &["字".to_owned()]), Ok(vec![true]));
}
