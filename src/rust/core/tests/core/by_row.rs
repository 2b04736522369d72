//! A pattern for each row gives what each pattern gives alone.

use crate::common::random::Random;
use crate::common::{compile, run, Threads, LOCALE};
use oxgrep_core::base::{Cancellation, Dialect, Failure, HandOver, Options};
use oxgrep_core::batch;
use oxgrep_core::pattern::Pattern;
use oxgrep_core::scan::{Count, Locate, Patterns, Reader, Report, Scan, ScanByRow};
use oxgrep_core::text::element::{Element, Mark, Reading};

const LOCATE: Locate = Locate { all: true, report: Report::Groups };

fn options(dialect: Dialect) -> Options {
    Options { dialect, unicode: true, ..Options::default() }
}

fn patterns<'a>(
    texts: impl Iterator<Item = Option<&'a str>>,
    options: Options,
) -> Result<Patterns<'a, Box<Pattern>>, Failure> {
    let texts = texts.map(|text| Ok(text.map(|text| text.as_bytes().into())));
    let cached = |text: &[u8]| compile(&String::from_utf8_lossy(text), options).map(Box::new);
    Patterns::new(texts, cached, &LOCALE, &Cancellation::new(&|| Ok(())))
}

fn list(reader: &mut Reader) -> Vec<i32> {
    reader.list().to_vec()
}

#[test]
fn each_row_has_the_matches_of_its_own_pattern() {
    let mut random = Random::new();
    let verbs = options(Dialect::Verbs);
    let all_options = [
        options(Dialect::Fixed),
        options(Dialect::Perl),
        verbs,
        Options { literal: true, ..verbs },
        Options { literal: true, ignore_case: true, ..verbs },
        Options { whole_word: true, ..verbs },
    ];
    for options in all_options {
        let pattern = |_| random.pick("a b é").to_owned() + &random.text("a a b A - . (b) a+ é", 4);
        let texts = Vec::from_iter((0..700).map(pattern));
        let subjects = Vec::from_iter((0..1500).map(|_| random.text("a a a b A - . é", 90)));
        let patterns = patterns(texts.iter().map(|text| Some(&**text)), options).unwrap();
        let job = ScanByRow { patterns: &patterns, rules: &[LOCATE] };
        let found = run(&job, &subjects, &Threads(2), list).unwrap();
        for ((subject, text), found) in subjects.chunks(1).zip(texts.iter().cycle()).zip(found) {
            let alone = Scan { pattern: &compile(text, options).unwrap(), rule: LOCATE };
            let wanted = run(&alone, subject, &Threads(1), list).unwrap();
            assert_eq!([found], *wanted, "{text:?} in {subject:?} with {options:?}");
        }
    }
}

#[test]
fn patterns_too_many_to_hold_keep_their_groups_and_matches() {
    let texts = Vec::from_iter((0..33_000).map(|number| format!("(?<n>{number})$")));
    let subjects = Vec::from_iter((0..texts.len()).map(|number| (number / 2 * 2).to_string()));
    let patterns =
        patterns(texts.iter().map(|text| Some(&**text)), options(Dialect::Perl)).unwrap();
    assert_eq!(patterns.names(patterns.place(texts.len() - 1).unwrap()), [b"n"]);
    let job = ScanByRow { patterns: &patterns, rules: &[Count] };
    let counts = run(&job, &subjects, &Threads(2), |reader| reader.number()).unwrap();
    assert!(counts == [1, 0].repeat(texts.len() / 2));
}

#[test]
fn a_missing_pattern_makes_its_row_missing() {
    let patterns = patterns([Some("a"), None].into_iter(), options(Dialect::Verbs)).unwrap();
    let job = ScanByRow { patterns: &patterns, rules: &[Count] };
    let elements = [Element::new(b"a\xff", Mark::Utf8); 4].into_iter();
    let mut seen = None;
    let outcome = batch::run(&job, elements, Reading::Lenient, &Threads(1), &mut |chunk| {
        let missing = Vec::from_iter(chunk.elements.iter().map(|element| element.is_na()));
        seen = Some((missing, chunk.records.invalid.clone()));
        Ok(())
    });
    assert_eq!((outcome, seen), (Ok(()), Some((vec![false, true, false, true], vec![0, 2]))));
}

#[test]
fn a_malformed_pattern_is_named_by_its_row() {
    let failure =
        patterns(["a", "b+", "(", "["].map(Some).into_iter(), options(Dialect::Perl)).err();
    assert_eq!(failure, Some(Failure { stop: HandOver::Malformed.into(), index: Some(2) }));
}
