//! An encoding that is given as a list of its characters, so that it can mean what it does to R.

use super::encoding::Step;
use std::collections::HashMap;

/// A character has up to three bytes, and means the same wherever it stands.
pub struct CodePage {
    name: String,
    singles: [Option<char>; 256],
    /// Whether a byte can start a longer spelling.
    leads: [bool; 256],
    /// Indexed by both bytes. Empty if there are none.
    pairs: Vec<Option<char>>,
    triples: HashMap<[u8; 3], char>,
    spellings: HashMap<char, Vec<u8>>,
    /// A run of bytes below 128 is ASCII, whatever follows it.
    has_plain_runs: bool,
}

impl CodePage {
    /// `read` has every spelling with its character, and `written` the one to write for each.
    pub fn new<'a>(
        name: &str,
        read: impl Iterator<Item = (&'a [u8], char)>,
        written: impl Iterator<Item = (&'a [u8], char)>,
    ) -> Self {
        let nul = std::iter::once((&[0][..], '\0'));
        let written = written.chain(nul.clone());
        let mut page = Self {
            name: name.to_owned(),
            singles: [None; 256],
            leads: [false; 256],
            pairs: Vec::new(),
            triples: HashMap::new(),
            spellings: written.map(|(bytes, character)| (character, bytes.to_vec())).collect(),
            has_plain_runs: false,
        };
        for (bytes, character) in read.chain(nul) {
            match *bytes {
                [only] => page.singles[usize::from(only)] = Some(character),
                [lead, last] => {
                    page.pairs.resize(1 << 16, None);
                    page.pairs[usize::from(u16::from_be_bytes([lead, last]))] = Some(character);
                }
                [lead, second, last] => _ = page.triples.insert([lead, second, last], character),
                _ => continue,
            }
            page.leads[usize::from(bytes[0])] |= bytes.len() > 1;
        }
        page.has_plain_runs = page.extends_ascii() && !page.leads[..128].contains(&true);
        page
    }

    pub(super) fn name(&self) -> &str {
        &self.name
    }

    /// Not so where Shift_JIS has a yen sign for the backslash.
    pub(super) fn extends_ascii(&self) -> bool {
        self.singles.iter().zip('\0'..='\x7f').all(|(&own, ascii)| own == Some(ascii))
    }

    pub(super) fn bytes_of(&self, character: char) -> Option<&[u8]> {
        self.spellings.get(&character).map(Vec::as_slice)
    }

    /// The first character, by its longest spelling, and the length of that.
    #[inline]
    fn first(&self, raw: &[u8]) -> Option<(char, usize)> {
        let lead = usize::from(*raw.first()?);
        let pair = || *self.pairs.get(usize::from(u16::from_be_bytes(*raw.first_chunk()?)))?;
        let triple = || self.triples.get(raw.first_chunk::<3>()?).map(|&found| (found, 3));
        let longer = self.leads[lead].then(|| pair().map(|found| (found, 2)).or_else(triple));
        longer.flatten().or_else(|| Some((self.singles[lead]?, 1)))
    }

    pub(super) fn decode(&self, raw: &[u8], text: &mut [u8]) -> Step {
        let (mut read, mut written) = (0, 0);
        while read < raw.len() && written + 4 <= text.len() {
            if self.has_plain_runs && raw[read].is_ascii() {
                let rest = &raw[read..raw.len().min(read + text.len() - written)];
                let run = encoding_rs::mem::copy_ascii_to_ascii(rest, &mut text[written..]);
                (read, written) = (read + run, written + run);
                continue;
            }
            let Some((character, length)) = self.first(&raw[read..]) else {
                return Step { read, written, invalid: 1 };
            };
            read += length;
            written += character.encode_utf8(&mut text[written..]).len();
        }
        Step { read, written, invalid: 0 }
    }

    /// How many bytes the first characters of `raw` have.
    pub(super) fn length_of(&self, characters: usize, raw: &[u8]) -> usize {
        if self.pairs.is_empty() && self.triples.is_empty() {
            return characters;
        }
        (0..characters).fold(0, |at, _| at + self.first(&raw[at..]).map_or(0, |first| first.1))
    }
}
