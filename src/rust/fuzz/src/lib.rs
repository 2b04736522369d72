//! Turns the fuzzer's bytes into calls that R could make.
//!
//! An input is two bytes of flags, and then strings that are separated by NUL.

use oxgrep_core::base::{Dialect, Kind, Need, Options, Stop};
use oxgrep_core::batch::{self, Host};
use oxgrep_core::pattern::Pattern;
use oxgrep_core::scan::{Detect, Extract, Reader, Rule, Scan};
use oxgrep_core::text::element::{Element, Mark, Reading};
use oxgrep_core::text::locale::Locale;
use oxgrep_core::text::Alphabet;
use oxgrep_core::tree::verbs::TERMINATOR;
use std::sync::{Arc, LazyLock};

/// Short, so that PCRE2's backtracking does not pass for a hang.
const LONGEST_SUBJECT: usize = 16;
const USUAL_SUBJECTS: [&str; 4] = ["", "aab", "Ab 1_-\n", "aéß €😀"];

#[path = "../../core/tests/core/common/oracle.rs"]
mod oracle;

pub static LOCALE: LazyLock<Arc<Locale>> = LazyLock::new(oracle::taught_locale);

pub struct Input<'a> {
    flags: u16,
    /// Never empty.
    pub strings: Vec<&'a [u8]>,
}

impl<'a> Input<'a> {
    pub fn new(data: &'a [u8]) -> Option<Self> {
        // Some functions read the C library's locale without being given one.
        LazyLock::force(&LOCALE);
        let (flags, rest) = data.split_first_chunk()?;
        let strings = rest.split(|&byte| byte == 0).collect();
        Some(Self { flags: u16::from_le_bytes(*flags), strings })
    }

    fn bits(&mut self, count: u32) -> usize {
        let bits = self.flags & ((1 << count) - 1);
        self.flags >>= count;
        bits.into()
    }

    pub fn flag(&mut self) -> bool {
        self.bits(1) == 1
    }

    /// Takes the last string, unless it is the only one.
    pub fn take_spare(&mut self) -> &'a [u8] {
        (self.strings.len() > 1).then(|| self.strings.pop()).flatten().unwrap_or_default()
    }

    pub fn options(&mut self, dialect: Dialect) -> Options {
        let engine = Kind::ALL.get(self.bits(3)).copied();
        let shared = Options { dialect, engine, ignore_case: self.flag(), ..Options::default() };
        match dialect {
            Dialect::Verbs => Options {
                unicode: true,
                literal: self.flag(),
                whole_word: self.flag(),
                multiline: self.flag(),
                dot_all: self.flag(),
                ..shared
            },
            _ => Options { unicode: self.flag(), foreign_pcre: self.bits(2) == 3, ..shared },
        }
    }
}

/// The text of a pattern. Only the verbs have more than one alternative.
pub fn source(alternatives: &[&[u8]], options: Options) -> Vec<u8> {
    let terminated = |text: &&[u8]| [text, &[TERMINATOR as u8][..]].concat();
    let text = match options.dialect {
        Dialect::Verbs => alternatives.iter().flat_map(terminated).collect(),
        _ => alternatives[0].to_vec(),
    };
    valid_for(&text, options)
}

/// Repairs text that must be UTF-8, since rejecting it would waste most inputs.
pub fn valid_for(text: &[u8], options: Options) -> Vec<u8> {
    match options.unicode {
        true => String::from_utf8_lossy(text).into_owned().into_bytes(),
        false => text.to_vec(),
    }
}

pub fn compile(source: &[u8], options: Options) -> Result<Pattern, Stop> {
    Pattern::new(source, options, &LOCALE)
}

/// Runs each analysis of a pattern, and then searches with it.
pub fn exercise(pattern: &Pattern, subject: &[u8]) {
    let unicode = pattern.options().unicode;
    let wider =
        if unicode { &[Alphabet::Narrow, Alphabet::Unicode][..] } else { &[Alphabet::Bytes] };
    for &alphabet in [Alphabet::Ascii].iter().chain(wider) {
        for need in [Need::Detect, Need::Span, Need::Groups] {
            let engines = pattern.engines(need, alphabet);
            assert_ne!(engines, Ok(Vec::new()), "no engine, and no reason");
        }
    }
    scan(pattern, Detect, subject, |reader, _| assert!(matches!(reader.number(), 0 | 1)));
    for groups in [0..1, 0..pattern.names().len() + 1] {
        let rule = Extract { all: true, with_position: true, groups };
        let numbers_per_match = 2 + 2 * rule.groups.len();
        scan(pattern, rule, subject, |reader, element| {
            let source = reader.source(element);
            let matches = reader.list().chunks(numbers_per_match);
            for piece in matches.flat_map(|numbers| numbers[2..].chunks(2)) {
                let Ok(start) = usize::try_from(piece[0]) else { continue };
                let text = &source[start..][..piece[1] as usize];
                assert_keeps_encoding(pattern, source, text);
            }
        });
    }
}

/// Gives `check` the record of each usual subject and of `subject`, unless the search is refused.
pub fn scan(
    pattern: &Pattern,
    rule: impl Rule,
    subject: &[u8],
    check: impl for<'a> Fn(&mut Reader<'a>, Element<'a>),
) {
    let options = *pattern.options();
    let subject = &subject[..subject.len().min(LONGEST_SUBJECT)];
    let (reading, subject) = match options.dialect {
        Dialect::Verbs => (Reading::Lenient, subject.to_vec()),
        _ if options.unicode => {
            (Reading::Strict { native_is_utf8: true }, valid_for(subject, options))
        }
        _ => (Reading::Bytes, subject.to_vec()),
    };
    let subjects = USUAL_SUBJECTS.map(str::as_bytes).into_iter().chain([subject.as_slice()]);
    let elements = Vec::from_iter(subjects.map(|bytes| Element::new(bytes, Mark::Native)));
    let job = Scan { pattern, rule };
    let _refusal = batch::run(&job, elements.into_iter(), reading, &OneThread, &mut |chunk| {
        let mut reader = chunk.records.reader();
        chunk.elements.iter().for_each(|&element| check(&mut reader, element));
        Ok(())
    });
}

/// R is told that a result is UTF-8, and does not check.
pub fn assert_keeps_encoding(pattern: &Pattern, subject: &[u8], result: &[u8]) {
    if pattern.options().unicode && std::str::from_utf8(subject).is_ok() {
        assert!(std::str::from_utf8(result).is_ok(), "{subject:x?} gave {result:x?}");
    }
}

struct OneThread;

impl Host for OneThread {
    fn threads(&self) -> Result<usize, Stop> {
        Ok(1)
    }

    fn poll(&self, _: f64) -> Result<(), Stop> {
        Ok(())
    }
}
