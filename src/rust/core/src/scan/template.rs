//! Replacement text with references to groups.

use super::replace::{Found, Output, Replacement};
use crate::base::{CaseTables, Dialect, HandOver, Stop};
use crate::text::locale::{self, Case};
use crate::text::{Alphabet, Span};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Template {
    /// Each group with the text before it.
    references: Vec<Reference>,
    tail: Vec<u8>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Reference {
    before: Vec<u8>,
    /// Of groups that share a name, the first that took part counts.
    groups: Vec<usize>,
    case: Option<Case>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum TemplateError {
    UnknownGroup(String),
    Unclosed,
}

impl Template {
    pub fn literal(text: &[u8]) -> Self {
        Self { references: Vec::new(), tail: text.to_vec() }
    }

    /// A bound on what the templates of these texts take, in bytes.
    pub fn most_memory(texts: &[Option<impl AsRef<[u8]>>]) -> usize {
        let references = |text: &[u8]| memchr::memchr_iter(b'\\', text).count();
        texts
            .iter()
            .flatten()
            .map(|text| 2 * text.as_ref().len() + 32 + 320 * references(text.as_ref()))
            .sum()
    }

    /// Reads the replacement of `sub` or `gsub`, where nothing is an error.
    pub fn for_base(text: &[u8], dialect: Dialect) -> Self {
        let rules = dialect.rules();
        if rules.is_plain_text() || !text.contains(&b'\\') {
            return Self::literal(text);
        }
        let (mut template, mut case) = (Self::default(), None);
        let mut bytes = text.iter().copied();
        while let Some(byte) = bytes.next() {
            match (byte == b'\\').then(|| bytes.next()) {
                None => template.tail.push(byte),
                Some(Some(digit @ b'1'..=b'9')) => {
                    template.refer(vec![usize::from(digit - b'0')], case)
                }
                Some(Some(letter @ (b'U' | b'L' | b'E'))) if rules.case_changes.is_some() => {
                    case = case_for(letter)
                }
                Some(other) => template.tail.extend(other),
            }
        }
        template
    }

    /// Reads the replacement of a verb. Its group 1 is the one after `skipped` others, and `names`
    /// has an entry for each group from there on.
    pub fn for_verbs(
        mut text: &[u8],
        names: &[Vec<u8>],
        skipped: usize,
    ) -> Result<Self, TemplateError> {
        let (mut template, mut case) = (Self::default(), None);
        loop {
            text = match text {
                [] => return Ok(template),
                [b'\\', digit @ b'0'..=b'9', rest @ ..] => {
                    template.refer(groups_called(&[*digit], names, skipped)?, case);
                    rest
                }
                [b'\\', b'g' | b'k', opener @ (b'<' | b'{'), rest @ ..] => {
                    let closer = if *opener == b'<' { b'>' } else { b'}' };
                    let end = memchr::memchr(closer, rest).ok_or(TemplateError::Unclosed)?;
                    template.refer(groups_called(&rest[..end], names, skipped)?, case);
                    &rest[end + 1..]
                }
                [b'\\', letter @ (b'U' | b'L' | b'E'), rest @ ..] => {
                    case = case_for(*letter);
                    rest
                }
                [b'\\', byte, rest @ ..] | [byte, rest @ ..] => {
                    template.tail.push(*byte);
                    rest
                }
            };
        }
    }

    /// The first letter whose backslash [`Self::for_verbs`] drops to no purpose, as in `C:\data`.
    /// `\U`, `\L` and `\E` count only where there is no group for them to act on.
    pub fn dropped_letter(mut text: &[u8]) -> Option<char> {
        let (mut case_letter, mut has_group) = (None, false);
        while let Some(at) = memchr::memchr(b'\\', text) {
            let rest = &text[at + 1..];
            match *rest {
                [b'0'..=b'9', ..] | [b'g' | b'k', b'<' | b'{', ..] => has_group = true,
                [letter @ (b'U' | b'L' | b'E'), ..] => _ = case_letter.get_or_insert(letter),
                _ => {
                    let first = rest[..rest.len().min(4)].utf8_chunks().next();
                    let first = first.and_then(|chunk| chunk.valid().chars().next());
                    if first.is_some_and(char::is_alphabetic) {
                        return first;
                    }
                }
            }
            text = rest.get(1..).unwrap_or_default();
        }
        case_letter.filter(|_| !has_group).map(char::from)
    }

    pub(super) fn append(&mut self, text: &[u8]) {
        self.tail.extend_from_slice(text);
    }

    /// The parts of the subject that it copies for a match, in order.
    pub(super) fn copied<'a>(&'a self, found: &'a Found) -> impl Iterator<Item = Span> + 'a {
        self.references.iter().filter_map(|Reference { groups, .. }| {
            groups.iter().find_map(|&number| found.searcher.group(number, found.span))
        })
    }

    pub(super) fn refer(&mut self, groups: Vec<usize>, case: Option<Case>) {
        self.references.push(Reference { before: std::mem::take(&mut self.tail), groups, case });
    }
}

fn case_for(letter: u8) -> Option<Case> {
    match letter {
        b'U' => Some(Case::Upper),
        b'L' => Some(Case::Lower),
        _ => None,
    }
}

fn groups_called(
    label: &[u8],
    names: &[Vec<u8>],
    skipped: usize,
) -> Result<Vec<usize>, TemplateError> {
    let shown = String::from_utf8_lossy(label);
    let groups: Vec<usize> = match shown.parse::<usize>() {
        Ok(0) => vec![0],
        Ok(number) => (number <= names.len()).then(|| skipped + number).into_iter().collect(),
        Err(_) => {
            let called =
                (skipped + 1..).zip(names).filter(|(_, name)| !label.is_empty() && *name == label);
            called.map(|(number, _)| number).collect()
        }
    };
    if groups.is_empty() {
        Err(TemplateError::UnknownGroup(shown.into_owned()))
    } else {
        Ok(groups)
    }
}

impl Replacement for Template {
    fn uses_groups(&self) -> bool {
        self.references.iter().any(|reference| reference.groups != [0])
    }

    fn only_byte(&self) -> Option<u8> {
        (self.references.is_empty() && self.tail.len() == 1).then(|| self.tail[0])
    }

    #[inline(always)]
    fn write(&self, found: &Found, output: &mut Output) -> Result<(), Stop> {
        let Found { searcher, source, span, .. } = *found;
        for Reference { before, groups, case } in &self.references {
            // Before R 4.4, a tenth group that is set empties every reference.
            let late_groups = searcher.groups().get(9..).unwrap_or_default();
            if late_groups.iter().any(Option::is_some) && searcher.rules().pcre_reads_source {
                return Err(HandOver::RVersion.into());
            }
            output.write(before);
            let group = groups.iter().find_map(|&number| searcher.group(number, span));
            match (group.unwrap_or(Span::new(0, 0)), case) {
                (group, None) => output.copy(source, group),
                (group, Some(case)) => write_in_case(group.of(source), *case, found, output)?,
            }
        }
        output.write(&self.tail);
        Ok(())
    }
}

/// Base R maps one character to one, by the locale. The verbs follow Unicode: ß becomes SS.
#[inline(never)]
fn write_in_case(text: &[u8], case: Case, found: &Found, output: &mut Output) -> Result<(), Stop> {
    let is_full = found.searcher.rules().case_changes == Some(CaseTables::Unicode);
    if is_full && found.searcher.alphabet() == Alphabet::Ascii {
        let convert =
            if case == Case::Upper { u8::to_ascii_uppercase } else { u8::to_ascii_lowercase };
        text.iter().for_each(|byte| output.write(&[convert(byte)]));
    } else if !found.searcher.is_unicode() {
        text.iter().for_each(|&byte| output.write(&[locale::convert_byte(byte, case)]));
    } else if is_full {
        crate::base::memory::require(4 * text.len())?;
        let convert = if case == Case::Upper { str::to_uppercase } else { str::to_lowercase };
        for chunk in text.utf8_chunks() {
            output.write(convert(chunk.valid()).as_bytes());
            output.write(chunk.invalid());
        }
    } else {
        for character in text.utf8_chunks().flat_map(|chunk| chunk.valid().chars()) {
            output.write(
                found
                    .searcher
                    .locale()
                    .convert(character, case)?
                    .encode_utf8(&mut [0; 4])
                    .as_bytes(),
            );
        }
    }
    Ok(())
}
