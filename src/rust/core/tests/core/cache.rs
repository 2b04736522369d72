//! The cache keeps what was used last, within its bounds, and never mixes patterns up.

use crate::common::random::Random;
use crate::common::LOCALE;
use oxgrep_core::base::{Dialect, HandOver, Kind, Options};
use oxgrep_core::pattern::cache::{Cache, MAX_BYTES};
use oxgrep_core::text::locale::Locale;
use std::sync::Arc;

fn is_hit(cache: &mut Cache, text: &str, options: Options) -> bool {
    let hits = cache.usage().hits;
    cache.get(text.as_bytes(), options, &LOCALE).unwrap();
    cache.usage().hits > hits
}

#[test]
fn a_second_use_gets_the_same_pattern() {
    let mut cache = Cache::default();
    let [first, other, second] =
        [b"a+", b"b+", b"a+"].map(|text| cache.get(text, Options::default(), &LOCALE).unwrap());
    assert!(Arc::ptr_eq(&first, &second) && !Arc::ptr_eq(&first, &other));
    let usage = cache.usage();
    assert_eq!((usage.patterns, usage.hits, usage.misses), (2, 1, 2));
}

#[test]
fn a_stream_of_plain_texts_evicts_nothing_but_a_repeated_one_is_stored() {
    let (mut cache, options) = (Cache::default(), Options::default());
    assert!(!is_hit(&mut cache, "a+b", options));
    for number in 0..5000 {
        assert!(!is_hit(&mut cache, &format!("name {number}"), options));
        cache.shrink_to(1000);
    }
    assert!(is_hit(&mut cache, "a+b", options));
    assert_eq!([(); 3].map(|()| is_hit(&mut cache, "again", options)), [false, false, true]);
}

#[test]
fn a_refusal_is_kept() {
    let mut cache = Cache::default();
    for hits in [0, 1] {
        let refusal = cache.get(b"(a", Options::default(), &LOCALE).err();
        assert_eq!((refusal, cache.usage().hits), (Some(HandOver::Malformed.into()), hits));
    }
}

#[test]
fn each_option_and_the_locale_are_in_the_key() {
    let plain = Options::default();
    let variants = [
        plain,
        Options { dialect: Dialect::Perl, ..plain },
        Options { dialect: Dialect::Fixed, ..plain },
        Options { dialect: Dialect::Verbs, ..plain },
        Options { unicode: true, ..plain },
        Options { ignore_case: true, ..plain },
        Options { literal: true, ..plain },
        Options { whole_word: true, ..plain },
        Options { multiline: true, ..plain },
        Options { dot_all: true, ..plain },
        Options { marks_alternatives: true, ..plain },
        Options { foreign_pcre: true, ..plain },
        Options { engine: Some(Kind::Jit), ..plain },
    ];
    let mut cache = Cache::default();
    for was_used in [false, true] {
        for options in variants {
            assert_eq!(is_hit(&mut cache, "a", options), was_used, "{options:?}");
        }
    }
    cache.get(b"a", plain, &Arc::new(Locale::current(1, true))).unwrap();
    assert_eq!(cache.usage().patterns, variants.len() + 1);
}

#[test]
fn the_least_recently_used_go_first() {
    let mut random = Random::new();
    for capacity in [0, 1, 5, 40] {
        let (mut cache, mut newest_first) = (Cache::default(), Vec::new());
        for _ in 0..1000 {
            let text = random.below(2 * capacity + 2).to_string();
            let place = newest_first.iter().position(|kept| *kept == text);
            assert_eq!(is_hit(&mut cache, &text, Options::default()), place.is_some());
            newest_first.retain(|kept| *kept != text);
            newest_first.insert(0, text);
            cache.shrink_to(capacity);
            let fewest = newest_first.len().min(capacity * 3 / 4);
            assert!((fewest..=capacity).contains(&cache.usage().patterns));
            newest_first.truncate(cache.usage().patterns);
        }
    }
}

#[test]
fn weighing_counts_a_pattern_once_and_eviction_gives_it_back() {
    let mut cache = Cache::default();
    let pattern = cache.get(b"(a|bc)+d", Options::default(), &LOCALE).unwrap();
    let unweighed = cache.usage().bytes;
    let [once, twice] = [(); 2].map(|()| {
        cache.weigh(&pattern);
        cache.usage().bytes
    });
    assert!(once > unweighed && twice == once, "{unweighed}, {once}, {twice}");
    cache.shrink_to(0);
    cache.weigh(&pattern);
    assert_eq!((cache.usage().patterns, cache.usage().bytes), (0, 0));
}

#[test]
fn large_patterns_are_bounded_in_bytes() {
    const COUNT: usize = 24;
    let fixed = Options { dialect: Dialect::Fixed, ..Options::default() };
    let text = |number: usize| format!("{number:08}").repeat(MAX_BYTES / 32 / 8);
    let mut cache = Cache::default();
    for number in 0..COUNT {
        let pattern = cache.get(text(number).as_bytes(), fixed, &LOCALE).unwrap();
        cache.weigh(&pattern);
        assert!(cache.usage().bytes <= MAX_BYTES);
    }
    assert!(cache.usage().bytes > MAX_BYTES / 2);
    assert!(is_hit(&mut cache, &text(COUNT - 1), fixed));
    assert!(!is_hit(&mut cache, &text(0), fixed));
}
