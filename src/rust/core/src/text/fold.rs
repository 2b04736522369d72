//! Folding: one spelling for all the texts that differ only in case or accents.

use super::charset::{self, CharSet};
use super::unicode::unicode_set;
use crate::base::memory::Fallible;
use crate::base::Stop;
use once_cell::sync::Lazy;
use unicode_normalization::char::decompose_canonical;
use unicode_normalization::{is_nfc_quick, IsNormalized, UnicodeNormalization};

/// The marks that count as accents: Unicode's blocks of combining diacritical marks. The marks of
/// other blocks belong to one script, where they spell a vowel or another letter.
pub const ACCENTS: [(char, char); 4] = [
    ('\u{300}', '\u{36f}'),
    ('\u{1ab0}', '\u{1aff}'),
    ('\u{1dc0}', '\u{1dff}'),
    ('\u{fe20}', '\u{fe2f}'),
];

#[inline]
pub fn is_accent(character: char) -> bool {
    ACCENTS.iter().any(|&(first, last)| (first..=last).contains(&character))
}

/// The differences to ignore.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Folding {
    /// Unicode's simple case folding, which keeps one character for one.
    Case,
    /// Accents and strokes. A letter folds to one letter of the same case, an accent to nothing.
    Accents,
    /// Both, and also ligatures and full-width forms. A letter may fold to several.
    CaseAndAccents,
}

impl Folding {
    /// None where nothing is ignored.
    pub fn new(ignore_case: bool, ignore_accents: bool) -> Option<Self> {
        match (ignore_case, ignore_accents) {
            (false, false) => None,
            (true, false) => Some(Self::Case),
            (false, true) => Some(Self::Accents),
            (true, true) => Some(Self::CaseAndAccents),
        }
    }

    /// Appends the fold of UTF-8 `text`. Invalid bytes stay as they are.
    pub fn append(self, text: &[u8], out: &mut Vec<u8>) -> Result<(), Stop> {
        if let Ok(text) = simdutf8::basic::from_utf8(text) {
            return self.append_valid(text, out);
        }
        text.utf8_chunks().try_for_each(|chunk| {
            self.append_valid(chunk.valid(), out)?;
            out.try_extend(chunk.invalid())
        })
    }

    /// What one character folds to, or None if it stays.
    #[inline]
    pub fn of(self, character: char) -> Option<&'static str> {
        self.table().fold_of(character)
    }

    /// Each character that changes, with its fold, in the order of their codes.
    pub fn changes(self) -> impl Iterator<Item = (char, &'static str)> {
        self.table().changes.iter().map(|(character, fold)| (*character, &**fold))
    }

    /// Every single character that folds as one of `members` does. Accents bring in no others.
    pub fn equivalents(self, members: &CharSet) -> CharSet {
        let of_members = self.changes().filter(|change| charset::contains(members, change.0));
        let mut folds: Vec<&str> = of_members.map(|change| change.1).collect();
        folds.retain(|fold| !fold.is_empty());
        folds.sort_unstable();
        let is_wanted = |fold: &str| {
            folds.binary_search(&fold).is_ok()
                || only_character(fold).is_some_and(|one| charset::contains(members, one))
        };
        let others = self.changes().filter(|change| is_wanted(change.1)).map(|change| change.0);
        let plain = folds.iter().filter_map(|fold| only_character(fold));
        let mut all = charset::set_of_ranges(charset::runs(others.chain(plain)));
        all.union(members);
        all
    }

    fn append_valid(self, text: &str, out: &mut Vec<u8>) -> Result<(), Stop> {
        let start = out.len();
        if text.is_ascii() {
            out.try_extend(text.as_bytes())?;
            if self != Self::Accents {
                out[start..].make_ascii_lowercase();
            }
            return Ok(());
        }
        // Marks that stay must come out alike, whether or not they were stored with their letter.
        if self != Self::Case && needs_composing(text) {
            self.append_each(text.nfc(), out)
        } else {
            self.append_each(text.chars(), out)
        }
    }

    #[inline]
    fn append_each(self, text: impl Iterator<Item = char>, out: &mut Vec<u8>) -> Result<(), Stop> {
        let table = self.table();
        for character in text {
            if character.is_ascii() {
                let byte = character as u8;
                out.try_push(if self == Self::Accents { byte } else { byte.to_ascii_lowercase() })?;
                continue;
            }
            let mut buffer = [0; 4];
            let fold =
                table.fold_of(character).unwrap_or_else(|| character.encode_utf8(&mut buffer));
            fold.bytes().try_for_each(|byte| out.try_push(byte))?;
        }
        Ok(())
    }

    fn table(self) -> &'static Table {
        static TABLES: [Lazy<Table>; 3] = [
            Lazy::new(|| Table::new(simple_case_fold)),
            Lazy::new(|| Table::new(|one| without_accents(one).into_iter().collect())),
            Lazy::new(|| Table::new(full_fold)),
        ];
        &TABLES[self as usize]
    }
}

struct Table {
    changes: Vec<(char, Box<str>)>,
    /// For each code, its place in `changes`, counted from 1; 0 for a character that stays.
    places: Vec<u16>,
}

impl Table {
    fn new(fold: fn(char) -> String) -> Self {
        // Trying all of Unicode would take tens of milliseconds.
        const MAY_CHANGE: &str =
            r"[\p{Latin}\p{Greek}\p{Cyrillic}\p{Changes_When_Casemapped}０-９]";
        let mut candidates = unicode_set(MAY_CHANGE).unwrap_or_else(CharSet::empty);
        candidates.union(&charset::set_of_ranges(ACCENTS));
        let changes: Vec<(char, Box<str>)> = charset::ranges_of(&candidates)
            .flat_map(|(first, last)| first..=last)
            .map(|character| (character, fold(character).into_boxed_str()))
            .filter(|(character, fold)| only_character(fold) != Some(*character))
            .collect();
        let mut places = vec![0; changes.last().map_or(0, |last| last.0 as usize + 1)];
        for (place, (character, _)) in (1..).zip(&changes) {
            places[*character as usize] = place;
        }
        Self { changes, places }
    }

    #[inline]
    fn fold_of(&self, character: char) -> Option<&str> {
        let place = self.places.get(character as usize)?.checked_sub(1)?;
        Some(&self.changes[usize::from(place)].1)
    }
}

fn only_character(text: &str) -> Option<char> {
    let mut characters = text.chars();
    characters.next().filter(|_| characters.next().is_none())
}

/// Whether composing could change the fold. An accent on an ASCII letter goes in either form.
fn needs_composing(text: &str) -> bool {
    const LEAD_OF_FIRST_MARK: u8 = 0xcc;
    let mut is_after_letter = false;
    let others = text.chars().filter(|&character| {
        let goes = is_after_letter && !character.is_ascii() && is_accent(character);
        is_after_letter = goes || character.is_ascii_alphabetic();
        !goes
    });
    text.bytes().max() >= Some(LEAD_OF_FIRST_MARK) && is_nfc_quick(others) != IsNormalized::Yes
}

/// One of the character's cases, the same for all of them.
fn simple_case_fold(character: char) -> String {
    let mut cases = charset::set_of_ranges([(character, character)]);
    cases.case_fold_simple();
    cases.ranges()[0].start().to_ascii_lowercase().into()
}

/// None for an accent.
fn without_accents(character: char) -> Option<char> {
    if is_accent(character) {
        return None;
    }
    // Unicode's default collation also takes the short i for a letter of its own.
    if matches!(character, 'й' | 'Й') || !character.is_alphabetic() {
        return Some(character);
    }
    let mut letter = None;
    decompose_canonical(character, |part| letter = letter.or(Some(part)));
    letter.map(without_stroke)
}

/// Unicode does not decompose letters with a stroke, a bar, a hook or a tail.
fn without_stroke(letter: char) -> char {
    const STROKED: &str = "aᶏẚⱥ bƀƃɓᵬᶀꞗ cƈȼɕꞓꞔ dðđƌȡɖɗᵭᶁᶑꟈ eɇᶒⱸꬴ fƒᵮᶂꞙ gǥɠᶃꞡ hħɦⱨꞕ iıɨᶖ jȷɉʝ \
        kƙᶄⱪꝁꝃꝅꞣ lŀłƚȴɫɬɭᶅⱡꝉꞎꬷꬸꬹ mɱᵯᶆꬺ nƞȵɲɳᵰᶇꞑꞥꬻ oøɵⱺꝋꝍ pƥᵱᵽᶈꝑꝓꝕ qɋʠꝗꝙ rɍɼɽɾᵲᵳᶉꞧꭉ sȿʂᵴᶊꞩꟊ \
        tŧƫƭȶʈᵵⱦ uʉᶙꞹꭎꭒ vʋᶌⱱⱴꝟ wⱳ xᶍꭖꭗꭘꭙ yƴɏỿꭚ zƶȥɀʐʑᵶᶎⱬ";
    static PLAIN: Lazy<Vec<(char, char)>> = Lazy::new(|| {
        let mut pairs = Vec::new();
        for family in STROKED.split(' ') {
            let plain = char::from(family.as_bytes()[0]);
            pairs.extend(family[1..].chars().map(|stroked| (stroked, plain)));
        }
        pairs.sort_unstable();
        pairs
    });
    let lower = letter.to_lowercase().next().unwrap_or(letter);
    match PLAIN.binary_search_by_key(&lower, |pair| pair.0) {
        Ok(found) if lower == letter => PLAIN[found].1,
        Ok(found) => PLAIN[found].1.to_ascii_uppercase(),
        Err(_) => letter,
    }
}

fn full_fold(character: char) -> String {
    // Going through upper case unites the two small sigmas, and spells out ß and ﬁ.
    let lower = without_accents(character)
        .into_iter()
        .flat_map(char::to_lowercase)
        .flat_map(char::to_uppercase)
        .flat_map(char::to_lowercase);
    let mut fold = String::new();
    for letter in lower.filter_map(without_accents) {
        match letter {
            'ａ'..='ｚ' | '０'..='９' | 'ĳ' | 'ǆ' | 'ǉ' | 'ǌ' | 'ǳ' => {
                fold.extend(letter.nfkd().filter_map(without_accents));
            }
            _ => fold += spelt_out(letter).unwrap_or(letter.encode_utf8(&mut [0; 4])),
        }
    }
    fold
}

/// How ASCII spells the letters that Unicode gives no parts.
fn spelt_out(letter: char) -> Option<&'static str> {
    Some(match letter {
        'æ' => "ae",
        'œ' => "oe",
        'þ' => "th",
        'ŋ' => "n",
        'ĸ' => "q",
        'ƕ' => "hv",
        'ȸ' => "db",
        'ȹ' => "qp",
        'ᵫ' => "ue",
        'ỻ' => "ll",
        'ꜳ' => "aa",
        'ꜵ' => "ao",
        'ꜷ' => "au",
        'ꜹ' | 'ꜻ' => "av",
        'ꜽ' => "ay",
        'ꝏ' => "oo",
        'ꝡ' => "vy",
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::Folding::{Accents, Case, CaseAndAccents};
    use super::*;

    fn folded(folding: Folding, text: &str) -> String {
        let mut out = Vec::new();
        folding.append(text.as_bytes(), &mut out).unwrap();
        String::from_utf8(out).unwrap()
    }

    #[test]
    fn each_folding_ignores_its_own_differences() {
        let text = "Ærø Straße １２ İı ﬁ ŁÓDŹ Jose\u{301} Ǆ";
        assert_eq!(folded(CaseAndAccents, text), "aero strasse 12 ii fi lodz jose dz");
        assert_eq!(folded(Accents, text), "Æro Straße １２ Ii ﬁ LODZ Jose Ǆ");
        assert_eq!(folded(Case, "ÉK\u{212a}ẞς"), folded(Case, "ékkßΣ"));
        assert_ne!(folded(Case, "é"), folded(Case, "e"));
        assert_eq!(folded(CaseAndAccents, "ΟΔΟΣ οδός Ёж"), "οδοσ οδοσ еж");
    }

    #[test]
    fn marks_that_spell_something_stay() {
        let text = "がパ कुछ हिंदी 한글 й ≠ שָׁ ❤\u{fe0f}";
        let decomposed: String = text.nfd().collect();
        assert_eq!(folded(CaseAndAccents, &decomposed), text.nfc().collect::<String>());
    }

    #[test]
    fn a_fold_folds_to_itself() {
        for folding in [Case, Accents, CaseAndAccents] {
            for (character, fold) in folding.changes() {
                assert_eq!(folded(folding, fold), fold, "{folding:?} {character:?}");
            }
        }
    }

    #[test]
    fn equivalents_go_both_ways() {
        let of = |folding: Folding, one| folding.equivalents(&charset::set_of_ranges([(one, one)]));
        assert_eq!(of(Accents, 'é'), of(Accents, 'e'));
        assert!(charset::contains(&of(Accents, 'o'), 'ø'));
        assert!(!charset::contains(&of(Accents, 'o'), 'Ø'));
        assert!(charset::contains(&of(CaseAndAccents, 'æ'), 'Ǽ'));
        assert!(!charset::contains(&of(CaseAndAccents, 'æ'), 'a'));
    }

    #[test]
    fn invalid_bytes_stay() {
        let mut out = Vec::new();
        CaseAndAccents.append(b"A\xe9\xc3\x89\xff", &mut out).unwrap();
        assert_eq!(out, b"a\xe9e\xff");
    }
}
