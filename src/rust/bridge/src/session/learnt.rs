//! The tables of case and width that are learnt from base R and from stringi.

use super::Setting;
use crate::r::releasing;
use oxgrep_core::base::{memory, Stop};
use oxgrep_core::scan::strings::{InSentence, InWord, Spelling, Width};
use oxgrep_core::text::element::Mark;
use oxgrep_core::text::learnt::Table;
use oxgrep_core::text::locale::{Case, Locale};
use std::cell::RefCell;
use std::sync::{Arc, LazyLock};

/// A table, with the name by which `ask_about_characters()` knows the function that fills it.
pub struct Learnt<F> {
    pub table: LazyLock<Table<F>>,
    function: &'static str,
}

pub struct Tables {
    lower: Learnt<Spelling>,
    upper: Learnt<Spelling>,
    pub width: Learnt<Width>,
}

pub static STRINGI: Tables =
    Tables::from(["stri_trans_tolower", "stri_trans_toupper", "stri_width"]);
pub static TITLE: Learnt<InWord> = Learnt::from("title");
pub static SENTENCE: Learnt<InSentence> = Learnt::from("sentence");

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

impl Tables {
    const fn from([lower, upper, width]: [&'static str; 3]) -> Self {
        Self { lower: Learnt::from(lower), upper: Learnt::from(upper), width: Learnt::from(width) }
    }

    pub fn case(&self, case: Case) -> &Learnt<Spelling> {
        match case {
            Case::Lower => &self.lower,
            Case::Upper => &self.upper,
        }
    }

    /// Base R's, in this locale. Like the locale, they last as long as the session.
    #[inline]
    pub fn of_base(setting: &Setting) -> &'static Self {
        thread_local! {
            static KNOWN: RefCell<Vec<(Arc<Locale>, &'static Tables)>> = const { RefCell::new(Vec::new()) };
        }
        KNOWN.with_borrow_mut(|known| {
            let found = known.iter().find(|(locale, _)| Arc::ptr_eq(locale, &setting.locale));
            found.map(|&(_, tables)| tables).unwrap_or_else(|| {
                let tables = &*Box::leak(Box::new(Self::from(["tolower", "toupper", "nchar"])));
                known.push((setting.locale.clone(), tables));
                tables
            })
        })
    }
}
