//! What lasts from one call to the next: the cache, the locale's tables, and counts.

pub mod console;
pub mod learnt;
pub mod oracle;
pub mod probes;

use crate::r::{building, constants, with_locale_name};
use oxgrep_core::base::{Kind, Options, Stop};
use oxgrep_core::pattern::cache::{Cache, DEFAULT_CAPACITY};
use oxgrep_core::pattern::Pattern;
use oxgrep_core::text::locale::Locale;
use probes::CallKind;
use std::collections::BTreeMap;
use std::sync::{Arc, LazyLock, Mutex, MutexGuard, PoisonError};

#[derive(Default)]
pub struct Session {
    pub cache: Cache,
    /// The number of calls, by the place of their rule in `HandOver::ALL`.
    pub handed_over: BTreeMap<usize, u64>,
    pub engine: Option<Kind>,
    pub host_r: HostR,
    locales: Vec<(Vec<u8>, Setting)>,
}

/// What the R code has found out about the R that is running.
#[derive(Default)]
pub struct HostR {
    pub has_foreign_pcre: bool,
    /// From R 4.3 on, new strings can be marked as bytes.
    pub marks_bytes: bool,
    /// Nobody has tested this version.
    pub needs_probing: bool,
    /// The kinds of call probed so far, and whether base R agreed on each.
    pub probed: Vec<(CallKind, bool)>,
}

/// The encoding of unmarked strings.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Charset {
    Utf8,
    /// The C locale, which gives bytes beyond ASCII no meaning.
    Ascii,
    SingleByte,
    Multibyte,
}

/// One value of `LC_CTYPE`.
#[derive(Clone)]
pub struct Setting {
    pub charset: Charset,
    pub locale: Arc<Locale>,
}

/// Never hold it while R can run code, which might call oxgrep.
pub fn session() -> MutexGuard<'static, Session> {
    static SESSION: LazyLock<Mutex<Session>> = LazyLock::new(Mutex::default);
    SESSION.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Setting {
    pub fn current() -> Result<Self, Stop> {
        let known = with_locale_name(|name| {
            session().locales.iter().find(|known| known.0 == name).map(|known| known.1.clone())
        });
        known.map_or_else(Self::learn, Ok)
    }

    #[cold]
    fn learn() -> Result<Self, Stop> {
        let facts = building(|heap| {
            heap.call(c"locale_facts", &[]).logicals().map(|facts| facts.map(<[i32]>::to_vec))
        })??;
        let name = with_locale_name(<[u8]>::to_vec);
        let charset = match facts.as_deref() {
            Some([1, _]) => Charset::Utf8,
            Some([_, 0]) if matches!(&*name, b"C" | b"POSIX") => Charset::Ascii,
            Some([_, 0]) => Charset::SingleByte,
            _ => Charset::Multibyte,
        };
        let locales = &mut session().locales;
        let locale = Arc::new(Locale::current(locales.len() as u32, charset == Charset::Utf8));
        let setting = Self { charset, locale };
        locales.push((name, setting.clone()));
        Ok(setting)
    }

    pub fn compile(&self, text: &[u8], options: Options) -> Result<InUse, Stop> {
        let mut state = session();
        let options = state.complete(options);
        let misses = state.cache.usage().misses;
        let compiled = state.cache.get(text, options, &self.locale);
        let is_new = state.cache.usage().misses > misses;
        drop(state);
        if is_new {
            let capacity = cache_capacity()?;
            session().cache.shrink_to(capacity);
        }
        compiled.map(InUse)
    }

    pub fn compile_uncached(&self, text: &[u8], options: Options) -> Result<InUse, Stop> {
        let options = session().complete(options);
        Ok(InUse(Arc::new(Pattern::new(text, options, &self.locale)?)))
    }
}

impl Session {
    fn complete(&self, options: Options) -> Options {
        Options { engine: self.engine, foreign_pcre: self.host_r.has_foreign_pcre, ..options }
    }
}

pub fn cache_capacity() -> Result<usize, Stop> {
    constants().cache_size_option.option(|option| match option.number()? {
        Some(size) if size >= 0.0 => Ok(size as usize),
        _ if option.is_null() => Ok(DEFAULT_CAPACITY),
        _ => building(|heap| _ = heap.call(c"reject_cache_size", &[])).map(|()| DEFAULT_CAPACITY),
    })
}

/// A pattern from the cache, which learns afterwards how much the pattern has grown.
pub struct InUse(pub Arc<Pattern>);

impl std::ops::Deref for InUse {
    type Target = Pattern;

    fn deref(&self) -> &Pattern {
        &self.0
    }
}

impl Drop for InUse {
    fn drop(&mut self) {
        if self.0.take_growth() {
            session().cache.weigh(&self.0);
        }
    }
}
