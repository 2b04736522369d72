//! Compiled patterns, bounded in number and in bytes. The least recently used go first.

use crate::base::memory::OUT_OF_MEMORY;
use crate::base::{Options, QuickHasher, Stop};
use crate::pattern::Pattern;
use crate::text::locale::Locale;
use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hasher};
use std::sync::Arc;

pub const DEFAULT_CAPACITY: usize = 4096;
pub const MAX_BYTES: usize = 128 << 20;
/// With more patterns than this, plain text is stored only when it comes a second time.
const CROWDED: usize = 256;
const RECENT_KEYS: usize = 4096;
const LONGEST_PLAIN_TEXT: usize = 64;

type Compiled = Result<Arc<Pattern>, Stop>;

struct Entry {
    text: Box<[u8]>,
    options: Options,
    locale: u32,
    /// A refusal is stored too, so that a pattern that is handed over is read only once.
    compiled: Compiled,
    bytes: usize,
    last_use: u64,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Usage {
    pub patterns: usize,
    pub bytes: usize,
    pub hits: u64,
    pub misses: u64,
}

/// Entries are found by a hash of their key. Of two with the same hash, the newer stays.
#[derive(Default)]
pub struct Cache {
    entries: HashMap<u64, Entry, BuildHasherDefault<QuickHasher>>,
    usage: Usage,
    /// The high halves of the keys of plain texts that were not stored, by their low bits.
    recent_keys: Vec<u32>,
}

impl Cache {
    /// After a miss, the caller is to call [`Self::shrink_to`].
    pub fn get(&mut self, text: &[u8], options: Options, locale: &Arc<Locale>) -> Compiled {
        let key = key(text, &options, locale.id(options.dialect));
        let last_use = self.usage.hits + self.usage.misses;
        let is_wanted = |entry: &&mut Entry| {
            *entry.text == *text
                && entry.options == options
                && entry.locale == locale.id(options.dialect)
        };
        if let Some(entry) = self.entries.get_mut(&key).filter(is_wanted) {
            self.usage.hits += 1;
            entry.last_use = last_use;
            return entry.compiled.clone();
        }
        let compiled = Pattern::new(text, options, locale).map(Arc::new);
        if let Err(stop @ (Stop::MissingTable | OUT_OF_MEMORY)) = compiled {
            return Err(stop);
        }
        self.usage.misses += 1;
        if self.entries.len() > CROWDED && is_plain(text, &options) && !self.has_seen(key) {
            return compiled;
        }
        let bytes = entry_bytes(text);
        let entry = Entry {
            text: text.into(),
            options,
            locale: locale.id(options.dialect),
            compiled: compiled.clone(),
            bytes,
            last_use,
        };
        self.usage.bytes += bytes;
        self.usage.bytes -= self.entries.insert(key, entry).map_or(0, |old| old.bytes);

        compiled
    }

    /// Whether the key came recently. From now on it has.
    fn has_seen(&mut self, key: u64) -> bool {
        self.recent_keys.resize(RECENT_KEYS, 0);
        let high = (key >> 32) as u32;
        std::mem::replace(&mut self.recent_keys[key as usize % RECENT_KEYS], high) == high
    }

    /// Takes note of what a pattern has built while it was in use.
    pub fn weigh(&mut self, pattern: &Pattern) {
        let (text, locale) = (&*pattern.source.text, pattern.source.locale_id);
        if let Some(entry) = self.entries.get_mut(&key(text, pattern.options(), locale)) {
            let bytes = entry_bytes(text) + pattern.heap_bytes();
            self.usage.bytes =
                self.usage.bytes + bytes - std::mem::replace(&mut entry.bytes, bytes);
            self.shrink_to(usize::MAX);
        }
    }

    /// Evicts an eighth more than it must, so that the sort is paid for rarely.
    pub fn shrink_to(&mut self, capacity: usize) {
        if self.entries.len() <= capacity && self.usage.bytes <= MAX_BYTES {
            return;
        }
        let mut by_age: Vec<_> =
            self.entries.iter().map(|(&key, old)| (old.last_use, key)).collect();
        by_age.sort_unstable();
        for (_, key) in by_age {
            if self.entries.len() <= capacity - capacity / 8
                && self.usage.bytes <= MAX_BYTES / 8 * 7
            {
                break;
            }
            self.usage.bytes -= self.entries.remove(&key).map_or(0, |old| old.bytes);
        }
    }

    pub fn usage(&self) -> Usage {
        Usage { patterns: self.entries.len(), ..self.usage }
    }
}

/// Such a pattern is quicker to compile than to store and evict. A loop over many would also push
/// out the patterns that are worth keeping.
fn is_plain(text: &[u8], options: &Options) -> bool {
    let is_literal = options.rules().is_plain_text() || options.literal;
    text.len() <= LONGEST_PLAIN_TEXT && (is_literal || !text.iter().any(u8::is_ascii_punctuation))
}

fn entry_bytes(text: &[u8]) -> usize {
    size_of::<Entry>() + text.len()
}

fn key(text: &[u8], options: &Options, locale: u32) -> u64 {
    let mut hasher = QuickHasher::default();
    hasher.write_u64(u64::from(locale) << 32 | options.bits());
    hasher.write(text);
    hasher.finish()
}
