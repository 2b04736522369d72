//! The tables of case and width that are learnt from base R and from stringi.

use super::{Charset, Setting};
use crate::r::{releasing, with_locale_name};
use oxgrep_core::base::{memory, Stop};
use oxgrep_core::scan::strings::{InSentence, InWord, Spelling, Width};
use oxgrep_core::text::element::{Mark, Reading};
use oxgrep_core::text::learnt::Table;
use oxgrep_core::text::locale::Case;
use std::cell::RefCell;
use std::mem::ManuallyDrop;
use std::sync::LazyLock;

/// A table, with the name by which `ask_about_characters()` knows the function that fills it.
pub struct Learnt<F> {
    pub table: LazyLock<Table<F>>,
    function: &'static str,
}

pub struct Cases {
    lower: Learnt<Spelling>,
    upper: Learnt<Spelling>,
}

pub static STRINGI_CASES: Cases = Cases::from("stri_trans_tolower", "stri_trans_toupper");
pub static WIDTH: Learnt<Width> = Learnt::from("stri_width");
pub static TITLE: Learnt<InWord> = Learnt::from("title");
pub static SENTENCE: Learnt<InSentence> = Learnt::from("sentence");

/// What base R's string functions do under one `LC_CTYPE`.
pub struct BaseLocale {
    name: Vec<u8>,
    pub setting: Setting,
    pub reading: Reading,
    pub cases: Cases,
}

impl<F> Learnt<F> {
    const fn from(function: &'static str) -> Self {
        Self { table: LazyLock::new(Table::default), function }
    }

    /// An answer that is not UTF-8 counts as empty.
    pub fn ask(&self, probes: &[String]) -> Result<Option<Vec<String>>, Stop> {
        releasing(|call| {
            let answers = call.building(|heap| {
                let probes = heap.strings(probes.iter(), Mark::Utf8);
                heap.call(c"ask_about_characters", &[heap.text(self.function), probes])
            })?;
            let Some(answers) = answers.strings()? else { return Ok(None) };
            let texts = answers.iter().map(|answer| answer.element().bytes.to_vec());
            memory::collect(texts.map(|text| String::from_utf8(text).unwrap_or_default())).map(Some)
        })
    }
}

impl Cases {
    const fn from(lower: &'static str, upper: &'static str) -> Self {
        Self { lower: Learnt::from(lower), upper: Learnt::from(upper) }
    }

    pub fn of(&self, case: Case) -> &Learnt<Spelling> {
        match case {
            Case::Lower => &self.lower,
            Case::Upper => &self.upper,
        }
    }
}

thread_local! {
    /// Each lasts as long as the session, so that a call on a single value takes no lock.
    /// The list is never dropped either, or valgrind would report them as lost.
    static LOCALES: RefCell<ManuallyDrop<Vec<&'static BaseLocale>>> =
        const { RefCell::new(ManuallyDrop::new(Vec::new())) };
}

impl BaseLocale {
    #[inline]
    pub fn current() -> Result<&'static Self, Stop> {
        let known = with_locale_name(|name| {
            LOCALES.with_borrow(|all| all.iter().copied().find(|locale| locale.name == name))
        });
        known.map_or_else(Self::add, Ok)
    }

    #[cold]
    fn add() -> Result<&'static Self, Stop> {
        let (setting, name) = (Setting::current()?, with_locale_name(<[u8]>::to_vec));
        let reading = Reading::Strict { native_is_utf8: setting.charset == Charset::Utf8 };
        let cases = Cases::from("tolower", "toupper");
        let locale = &*Box::leak(Box::new(Self { name, setting, reading, cases }));
        LOCALES.with_borrow_mut(|all| all.push(locale));
        Ok(locale)
    }
}
