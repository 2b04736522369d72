//! The tables of a pattern's pieces and groups.

use crate::meanings;
use crate::pattern::{Pattern, Role, Token};
use crate::quote::quoted;
use oxgrep_syntax::{GroupKind, Kind};

/// A run of plain text, or another token together with its quantifier.
pub struct Piece<'p> {
    pub text: &'p str,
    pub meaning: String,
    /// For a piece that is not valid, the name of what is wrong.
    pub problem: Option<&'p str>,
    /// In characters, from 1.
    pub start: usize,
    pub depth: usize,
}

pub struct Group<'p> {
    pub number: usize,
    pub name: Option<&'p str>,
    pub text: &'p str,
}

/// `groups_before` counts those of the earlier alternatives of an `ox_any()`.
pub fn groups<'p>(pattern: &'p Pattern, groups_before: usize) -> Vec<Group<'p>> {
    let mut groups = Vec::from_iter(pattern.captures().filter_map(|item| match item.group()? {
        GroupKind::Capture { number, name } => Some(Group {
            number: groups_before + number,
            name: Some(name).filter(|name| !name.is_empty()),
            text: item.text(),
        }),
        _ => None,
    }));
    groups.sort_by_key(|group| group.number);
    groups
}

pub fn pieces<'p>(pattern: &'p Pattern, groups_before: usize) -> Vec<Piece<'p>> {
    let (tokens, is_unicode) = (pattern.tokens(), pattern.is_unicode());
    let (mut pieces, mut rest) = (Vec::new(), &tokens[..]);
    while let Some(first) = rest.first() {
        let run;
        (run, rest) = rest.split_at(run_length(rest));
        let text = Option::<String>::from_iter(run.iter().map(|token| token.item.character()));
        let mut meaning = match text.filter(|_| run.len() > 1) {
            Some(text) => format!("the text {}", quoted(text)),
            None => {
                let meanings = run.iter().map(|token| meaning(token, is_unicode, groups_before));
                Vec::from_iter(meanings).join(", ")
            }
        };
        if run.iter().any(Token::needs_perl) {
            meaning += " (only with perl = TRUE)";
        }
        let is_invalid = first.item.kind == Kind::Invalid;
        let mut faults = pattern.faults.iter().filter(|_| is_invalid);
        let fault = faults.find(|fault| fault.span.start == first.span.start);
        pieces.push(Piece {
            text: &pattern.text[first.span.start..run[run.len() - 1].span.end],
            meaning,
            problem: fault.map(|fault| &*fault.problem),
            start: pattern.position(first.span.start),
            depth: first.depth,
        });
    }
    pieces.retain(|piece| !piece.meaning.is_empty());
    pieces
}

/// How many of `tokens` make the next piece.
fn run_length(tokens: &[Token]) -> usize {
    let is_repeated = |at: usize| tokens.get(at + 1).is_some_and(Token::is_quantifier);
    let is_text = |&at: &usize| tokens[at].item.character().is_some() && !is_repeated(at);
    let item = tokens[0].item;
    let takes_quantifier = tokens[0].role == Role::Close
        || item.is_one_character()
        || item.is_backreference()
        || item.is_special();
    let length = 1 + usize::from(takes_quantifier && is_repeated(0));
    length.max((0..tokens.len()).take_while(is_text).count())
}

fn meaning(token: &Token, is_unicode: bool, groups_before: usize) -> String {
    let group = token.item.group().unwrap_or(GroupKind::Root);
    match token.role {
        Role::Leaf => meanings::leaf(token.item, is_unicode),
        Role::Open => meanings::opener(token.item, group, groups_before),
        Role::Or if matches!(group, GroupKind::Condition(_)) => "otherwise".into(),
        Role::Or => "or".into(),
        Role::Close => format!("end of {}", meanings::group_noun(group, groups_before)),
        Role::Quantifier(_) if token.is_stray() => "a repeat with nothing before it".into(),
        Role::Quantifier(repeat) => meanings::quantifier(repeat),
        Role::Comment if token.text().contains('#') => "a comment".into(),
        Role::Comment => String::new(),
    }
}
