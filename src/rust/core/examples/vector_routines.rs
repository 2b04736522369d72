//! Runs one vector routine over some text, for tools/arm.sh to count its instructions.
//! Without arguments, it prints the length of the text and the names of the routines.

use oxgrep_core::base::ascii_set::AsciiSet;
use oxgrep_core::base::bytes::{count_chars, is_ascii, is_narrow_utf8, places_of};
use oxgrep_core::base::Cancellation;
use oxgrep_core::batch::file::Survey;
use oxgrep_core::engine::distance::{Costs, Patterns, Reach};
use std::hint::black_box;

const LENGTH: usize = 12 << 10;

type Routine = fn(&[u8]);

const ROUTINES: &[(&str, Routine)] = &[
    ("class_search", |text| class_search(text, 64, AsciiSet::places)),
    ("class_search_by_loop", |text| class_search(text, 64, AsciiSet::places_by_loop)),
    ("class_search_in_12_bytes", |text| class_search(text, 12, AsciiSet::places)),
    ("class_search_in_24_bytes", |text| class_search(text, 24, AsciiSet::places)),
    ("byte_search", |text| text.chunks(64).for_each(|window| keep(places_of(b' ', window)))),
    ("ascii_test_in_48_bytes", |text| text.chunks(48).for_each(|cell| keep(is_ascii(cell)))),
    ("narrow_utf8_test", |text| keep(is_narrow_utf8(text))),
    ("character_count", |text| keep(count_chars(text))),
    ("line_count", |text| keep(Survey::of(text))),
    ("distances_of_16_patterns", distances),
];

fn keep<T>(result: T) {
    black_box(result);
}

fn class_search<T>(text: &[u8], width: usize, search: impl Fn(&AsciiSet, &[u8]) -> T) {
    let digits = black_box(AsciiSet::new(b'0'..=b'9'));
    text.chunks(black_box(width)).for_each(|window| keep(search(&digits, window)));
}

fn distances(text: &[u8]) {
    let letters = Vec::from_iter(b"twelve bytes".map(|byte| [u32::from(byte); 2]));
    let all = Vec::from_iter((0..16).map(|label| (label, &*letters)));
    let mut patterns = Patterns::new(all, 256, (Costs::UNIT, Reach::Whole), LENGTH).unwrap();
    let symbols = Vec::from_iter(text.iter().map(|&byte| u32::from(byte)));
    patterns.measure(&symbols, &Cancellation::new(&|| Ok(())), |_, edits| keep(edits)).unwrap();
}

/// The arguments are the name of a routine, and how often to run it.
fn main() {
    let [name, rounds] = &Vec::from_iter(std::env::args().skip(1))[..] else {
        println!("{LENGTH}");
        return ROUTINES.iter().for_each(|routine| println!("{}", routine.0));
    };
    let (_, routine) = ROUTINES.iter().find(|routine| routine.0 == name).expect("a routine's name");
    let text = b"Flat 4, 21 Station Road\n".repeat(LENGTH / 24);
    (0..rounds.parse::<usize>().expect("a number")).for_each(|_| routine(black_box(&text)));
}
