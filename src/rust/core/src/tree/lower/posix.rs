//! What a pattern of R's default dialect means to TRE.

use super::posix_sets::Sets;
use super::walk::{self, Lower};
use crate::base::limits::Limit;
use crate::base::{HandOver, Options, Stop};
use crate::text::charset::{self, CharSet};
use crate::text::locale::Locale;
use crate::text::Alphabet;
use crate::tree::{Look, Node, Repeat, Tree};
use oxgrep_syntax::{self as syntax, Flags, GroupKind, Kind, Problem};

/// In bytes: 65,536 characters of any width.
const LONGEST_IN_TRE: usize = 4 << 16;

/// The tree, still without its word characters, and the group of each back-reference.
pub(crate) fn lower(
    pattern: &str,
    options: &Options,
    alphabet: Alphabet,
    locale: &Locale,
) -> Result<(Tree, Vec<usize>), Stop> {
    let ast = walk::parse(pattern, options);
    match ast.mistakes.first().map(|mistake| mistake.problem) {
        Some(Problem::TooDeep) => return Err(Limit::Nesting.into()),
        Some(problem) if problem.is_error() => return Err(HandOver::Malformed.into()),
        None if ast.comments.is_empty() => {}
        _ => return Err(HandOver::RareSyntax.into()),
    }
    let mut lowering = Lowering {
        sets: Sets::new(options, alphabet, locale),
        has_ranks: ast.groups > 0 || pattern.contains('?'),
        ranges: 0,
        backreferences: Vec::new(),
    };
    let root = lowering.root(&ast.root).map_err(|stop| match stop {
        // TRE keeps no list of a class's members.
        Stop::Limit(Limit::Classes) if pattern.len() <= LONGEST_IN_TRE => HandOver::Locale.into(),
        other => other,
    })?;
    root.check_size()?;
    if let Some(defect) = lowering.sets.defect {
        return Err(defect.into());
    }
    let (names, word) = (vec![String::new(); ast.groups], CharSet::empty());
    let (nesting, cautions) = (ast.nesting, Default::default());
    Ok((Tree { root, alphabet, names, word, nesting, cautions }, lowering.backreferences))
}

struct Lowering<'a> {
    sets: Sets<'a>,
    /// The pattern may have a group or a lazy repeat. Then even a repeat of nothing counts.
    has_ranks: bool,
    ranges: usize,
    backreferences: Vec<usize>,
}

impl Lower for Lowering<'_> {
    fn literal(&self, character: char, flags: Flags) -> Result<Node, Stop> {
        self.sets.locale.require_whole(character)?;
        match if flags.has('i') { self.sets.locale.cases_of(character)? } else { None } {
            Some(cases) => Ok(self.sets.stored(&cases, true)),
            None => self.exactly(character),
        }
    }

    fn item(&mut self, item: &syntax::Node) -> Result<Option<Node>, Stop> {
        Ok(Some(match item.kind {
            Kind::Char(character) if character != '\0' => self.exactly(character)?,
            Kind::Dot => Node::Set(charset::everything(self.sets.alphabet)),
            Kind::Anchor('^') => Node::Look(Look::Start),
            Kind::Anchor('$') => Node::Look(Look::End),
            Kind::Anchor('b') => Node::Look(Look::EdgeOrEnds),
            Kind::Anchor('B') => Node::Look(Look::NotEdgeOrEnds),
            Kind::Anchor('<') => Node::Look(Look::WordStart),
            Kind::Anchor('>') => Node::Look(Look::WordEnd),
            Kind::Shorthand(letter) => self.sets.shorthand(letter, item.flags)?,
            Kind::Set { negated } => self.sets.set(&item.children, negated)?,
            Kind::Repeat(repeat) => self.repeat(item, repeat)?,
            Kind::Group(group) => match group.kind {
                GroupKind::Capture { number, .. } => {
                    Node::Group(number, Box::new(self.body(item)?))
                }
                GroupKind::Plain(letters) if is_only_case(letters) => self.body(item)?,
                _ => return Err(HandOver::RareSyntax.into()),
            },
            Kind::Reference { target, .. } if target != "0" => {
                self.backreferences.extend(target.parse::<usize>());
                Node::PcreAtom(format!("\\g{{{target}}}"))
            }
            Kind::Flags(letters) if is_only_case(letters) => {
                return Err(HandOver::InlineFlag.into())
            }
            _ => return Err(HandOver::RareSyntax.into()),
        }))
    }

    fn ranges(&mut self) -> &mut usize {
        &mut self.ranges
    }
}

fn is_only_case(flags: &str) -> bool {
    matches!(flags, "" | "i" | "-i")
}

impl Lowering<'_> {
    /// A bare flag takes in the rest of the pattern, alternatives too.
    fn root(&mut self, root: &syntax::Node) -> Result<Node, Stop> {
        let is_flag =
            |item: &syntax::Node| matches!(item.kind, Kind::Flags(on) if is_only_case(on));
        for (index, branch) in root.children.iter().enumerate() {
            let Some(flag) = branch.children.iter().position(is_flag) else { continue };
            let mut outer = self.branches(&root.children[..index])?;
            let mut items = self.items(&branch.children[..flag])?;
            let mut inner = vec![Node::concat(self.items(&branch.children[flag + 1..])?)];
            inner.extend(self.branches(&root.children[index + 1..])?);
            items.push(Node::choice(inner));
            outer.push(Node::concat(items));
            return Ok(Node::choice(outer));
        }
        self.body(root)
    }

    fn repeat(&mut self, item: &syntax::Node, repeat: syntax::Repeat) -> Result<Node, Stop> {
        let (negated_classes, syntax::Repeat { min, max, lazy, .. }) =
            (self.sets.negated_classes, repeat);
        self.sets.follows_lazy.set(false);
        let repeat = Repeat { body: self.sequence(item)?, min, max, lazy };
        self.sets.follows_lazy.set(lazy);
        if repeat.is_counted() && self.sets.negated_classes > negated_classes {
            self.sets.note(HandOver::NegatedClassBound);
        }
        if max == Some(0) || item.children.iter().any(|body| body.is_quoted) {
            self.sets.note(HandOver::RareSyntax);
        }
        Ok(match repeat {
            Repeat { body: Node::Empty, lazy: false, .. } if !self.has_ranks => Node::Empty,
            _ => Node::Repeat(Box::new(repeat)),
        })
    }

    fn exactly(&self, character: char) -> Result<Node, Stop> {
        self.sets.locale.require_whole(character)?;
        Ok(if character <= self.sets.alphabet.last() {
            Node::Char(character)
        } else {
            Node::never()
        })
    }
}
