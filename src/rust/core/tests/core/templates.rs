//! Replacements, against a model that builds each one from pieces whose meaning it knows.

use crate::common::random::Random;
use crate::common::{compile, run, Threads};
use oxgrep_core::base::{Dialect, Options};
use oxgrep_core::pattern::Pattern;
use oxgrep_core::scan::{
    Dictionary, Replace, Replacement, Scan, Template, TemplateError, MISSING, UNCHANGED,
};
use std::borrow::Cow;

/// Each match in `SUBJECT`, with its groups. The third group of the second is unset.
const MATCHES: [[&str; 4]; 2] = [["aB=cD!", "aB", "cD", "!"], ["Xy=", "Xy", "", ""]];
const SUBJECT: &str = "<aB=cD! é Xy=>";

#[derive(Clone, Copy)]
enum Meaning {
    Text(&'static str),
    Group(usize),
    Case(fn(&str) -> String),
}
use Meaning::{Case, Group, Text};

type Piece = (&'static str, Meaning);

const EVERYWHERE: &[Piece] = &[
    ("x", Text("x")),
    ("É", Text("É")),
    ("1", Text("1")),
    ("U", Text("U")),
    ("$1&", Text("$1&")),
    (r"\\", Text(r"\")),
    (r"\n", Text("n")),
    (r"\é", Text("é")),
    (r"\1", Group(1)),
    (r"\2", Group(2)),
    (r"\3", Group(3)),
];
const IN_BASE: &[Piece] = &[(r"\0", Text("0")), (r"\9", Text("")), (r"\g<1>", Text("g<1>"))];
const IN_VERBS: &[Piece] =
    &[(r"\0", Group(0)), (r"\g<key>", Group(1)), (r"\k{value}", Group(2)), (r"\g{3}", Group(3))];
const CASES: &[Piece] = &[
    (r"\U", Case(str::to_uppercase)),
    (r"\L", Case(str::to_lowercase)),
    (r"\E", Case(str::to_owned)),
];
const NO_CASES: &[Piece] = &[(r"\U", Text("U")), (r"\L", Text("L")), (r"\E", Text("E"))];

fn expand(pieces: &[Piece], groups: [&str; 4]) -> String {
    let (mut text, mut in_case): (_, fn(&str) -> String) = (String::new(), str::to_owned);
    for &(_, meaning) in pieces {
        match meaning {
            Text(literal) => text += literal,
            Group(number) => text += &in_case(groups[number]),
            Case(convert) => in_case = convert,
        }
    }
    text
}

fn options(dialect: Dialect) -> Options {
    Options { dialect, unicode: true, ..Options::default() }
}

/// The new text, or the record that stands in for it.
fn replace(
    pattern: &Pattern,
    replacement: impl Replacement,
    all: bool,
    subject: &str,
) -> Result<String, i32> {
    let job = Scan { pattern, rule: Replace::new(replacement, all) };
    let results = run(&job, &[subject.into()], &Threads(1), |reader| match reader.number() {
        length @ 0.. => Ok(String::from_utf8(reader.text(length as usize).to_vec()).unwrap()),
        record => Err(record),
    });
    results.unwrap().remove(0)
}

fn agrees_with_the_model(dialect: Dialect, source: &str, choices: [&[Piece]; 3]) {
    let (mut random, choices) = (Random::new(), choices.concat());
    let pattern = compile(source, options(dialect)).unwrap();
    for _ in 0..500 {
        let count = random.below(7);
        let pieces = Vec::from_iter((0..count).map(|_| choices[random.below(choices.len())]));
        let text = String::from_iter(pieces.iter().map(|piece| piece.0));
        let template = match dialect {
            Dialect::Verbs => Template::for_verbs(text.as_bytes(), pattern.names(), 0).unwrap(),
            _ => Template::for_base(text.as_bytes(), dialect),
        };
        let [first, second] = MATCHES.map(|groups| expand(&pieces, groups));
        let all = random.below(2) == 0;
        let wanted = format!("<{first} é {}>", if all { &second } else { MATCHES[1][0] });
        assert_eq!(replace(&pattern, template, all, SUBJECT), Ok(wanted), "{text}");
    }
}

const UNNAMED_GROUPS: &str = "([A-Za-z]+)=([A-Za-z]*)(!)?";

#[test]
fn posix_templates_agree_with_the_model() {
    agrees_with_the_model(Dialect::Posix, UNNAMED_GROUPS, [EVERYWHERE, IN_BASE, NO_CASES]);
}

#[test]
fn perl_templates_agree_with_the_model() {
    agrees_with_the_model(Dialect::Perl, UNNAMED_GROUPS, [EVERYWHERE, IN_BASE, CASES]);
}

#[test]
fn the_verbs_templates_agree_with_the_model() {
    let source = "(?<key>[A-Za-z]+)=(?<value>[A-Za-z]*)(!)?\0";
    agrees_with_the_model(Dialect::Verbs, source, [EVERYWHERE, IN_VERBS, CASES]);
}

#[test]
fn base_r_drops_a_final_backslash() {
    assert_eq!(Template::for_base(br"a\", Dialect::Posix), Template::literal(b"a"));
}

#[test]
fn a_bad_reference_is_an_error_in_the_verbs() {
    let error = |text: &str| Template::for_verbs(text.as_bytes(), &[Vec::new()], 0).err();
    let unknown = |label: &str| Some(TemplateError::UnknownGroup(label.to_owned()));
    assert_eq!(error(r"\2"), unknown("2"));
    assert_eq!(error(r"\g<key>"), unknown("key"));
    assert_eq!(error(r"\g<>"), unknown(""));
    assert_eq!(error(r"\g<1}"), Some(TemplateError::Unclosed));
}

#[test]
fn na_replaces_only_a_subject_that_matches() {
    let pattern = compile("a", options(Dialect::Posix)).unwrap();
    assert_eq!(replace(&pattern, None::<Template>, true, "bab"), Err(MISSING));
    assert_eq!(replace(&pattern, None::<Template>, true, "bb"), Err(UNCHANGED));
}

fn translate(entries: &[(&str, &str)], literal: bool, subject: &str) -> String {
    let source = String::from_iter(entries.iter().flat_map(|entry| [entry.0, "\0"]));
    let options = Options { literal, marks_alternatives: !literal, ..options(Dialect::Verbs) };
    let pattern = compile(&source, options).unwrap();
    let texts = Vec::from_iter(entries.iter().map(|entry| Some(Cow::from(entry.1.as_bytes()))));
    let dictionary = match literal {
        true => Dictionary::of_terms(&pattern, &texts).unwrap(),
        false => Dictionary::of_patterns(&pattern, &texts, false).unwrap(),
    };
    replace(&pattern, dictionary, true, subject).unwrap_or_else(|_| subject.into())
}

#[test]
fn a_dictionary_replaces_the_longest_term_in_one_pass() {
    let mut random = Random::new();
    for _ in 0..300 {
        let terms = [(); 4].map(|()| random.pick("a b é .").to_owned() + &random.text("a b é", 2));
        let entries = Vec::from_iter(terms.iter().map(String::as_str).zip(["b", r"\0", "", "éa"]));
        let subject = random.text("a a b é . -", 12);
        let (mut wanted, mut rest) = (String::new(), subject.as_str());
        while let Some(next) = rest.chars().next() {
            let kept = &rest[..next.len_utf8()];
            let fitting = entries.iter().rev().filter(|entry| rest.starts_with(entry.0));
            let (term, text) = *fitting.max_by_key(|entry| entry.0.len()).unwrap_or(&(kept, kept));
            wanted += text;
            rest = &rest[term.len()..];
        }
        assert_eq!(translate(&entries, true, &subject), wanted, "{entries:?} on {subject}");
    }
}

#[test]
fn each_pattern_of_a_dictionary_numbers_its_own_groups() {
    let entries = [("(a)(b)", r"\2\1"), ("c", r"[\0]"), (r"(?<digit>\d)(x)", r"\2\g<digit>\1")];
    assert_eq!(translate(&entries, false, "7x ab c"), "x77 ba [c]");
}
