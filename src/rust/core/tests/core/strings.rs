//! The jobs that take no pattern. The R tests compare their answers with base R's and stringr's.

use crate::common::random::Random;
use crate::common::{run, Threads};
use oxgrep_core::base::{HandOver, Stop};
use oxgrep_core::batch::rows::{self, Rows};
use oxgrep_core::scan::strings::{ChangeCase, Join, JoinRules, Missing};
use oxgrep_core::scan::{Reader, UNCHANGED};
use oxgrep_core::text::element::{Element, Mark, Reading};
use oxgrep_core::text::learnt::Table;
use oxgrep_core::text::locale::Case;

fn utf8(text: &str) -> Element<'_> {
    Element::new(text.as_bytes(), Mark::Utf8)
}

fn new_text(reader: &mut Reader) -> Option<String> {
    let length = Some(reader.number()).filter(|&length| length != UNCHANGED)?;
    Some(String::from_utf8(reader.text(length as usize).to_vec()).unwrap())
}

#[test]
fn case_is_learnt_in_one_step_and_a_rule_of_context_is_handed_over() {
    let table = Table::default();
    let job = ChangeCase::english(Case::Lower, &table);
    let subjects = ["ÉTÉ İ", "plain", "Ⱥ Z", "ΟΣ"].map(String::from);
    let lower = |count: usize| run(&job, &subjects[..count], &Threads(1), new_text);

    assert_eq!(lower(3).unwrap_err().stop, Stop::MissingTable);
    assert!(table.take_miss());
    let ask = |probes: &[String]| Ok(Some(probes.iter().map(|one| one.to_lowercase()).collect()));
    table.learn(subjects.iter().map(|text| utf8(text)), Reading::Lenient, &ask).unwrap();

    assert_eq!(lower(3).unwrap(), [Some("été i\u{307}".into()), None, Some("ⱥ z".into())]);
    let failure = lower(4).unwrap_err();
    assert_eq!((failure.stop, failure.index), (HandOver::CharacterRule.into(), Some(3)));
    assert!(!table.take_miss());
}

#[test]
fn rows_are_joined_in_order_with_any_number_of_threads() {
    const COUNT: usize = 60_000;
    const BAD_ROW: usize = 41_234;
    let mut random = Random::new();
    let texts = Vec::from_iter((0..2 * COUNT).map(|_| random.text("a b é", 4)));
    let cell = |row: usize, column: usize| match row {
        BAD_ROW => Element::new(b"\xff", Mark::Bytes),
        _ => utf8(&texts[2 * row + column]),
    };
    let rules = JoinRules::Paste { native_is_utf8: true };
    let join = Join { separator: utf8("-"), missing: Missing::Spelt, rules };
    let mut wanted = Vec::from_iter(texts.chunks(2).map(|row| Some(row.join("-").into_bytes())));
    wanted[BAD_ROW] = None;
    for threads in [1, 3] {
        let (mut found, mut handed_over) = (Vec::new(), Vec::new());
        let table = Rows { count: COUNT, width: 2, cell };
        let outcome = rows::join(&join, table, &Threads(threads), &mut |chunk| {
            found.extend(chunk.joined().map(|row| (!row.is_na()).then(|| row.bytes.to_vec())));
            handed_over.extend_from_slice(&chunk.handed_over);
            Ok(())
        });
        assert_eq!(outcome, Ok(()));
        assert!(found == wanted);
        assert_eq!(handed_over, [(BAD_ROW, HandOver::InvalidText)]);
    }
}

#[test]
fn distinct_rows_are_named_by_their_first() {
    let cycles = |sizes: [usize; 2]| sizes.map(|size| (size, (0..size).cycle())).into_iter();
    let found = rows::find_distinct(6000, cycles([4, 6])).unwrap();
    assert_eq!(found.values, Vec::from_iter(0..12));
    assert!(found.codes.iter().copied().eq((0..12).cycle().take(6000)));
    assert!(rows::find_distinct(6000, cycles([101, 103])).is_none());
    assert!(rows::find_distinct(6000, cycles([usize::MAX / 4, 8])).is_none());
}
