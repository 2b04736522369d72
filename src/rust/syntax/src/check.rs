//! The mistakes that show only in the whole tree, or that depend on the engine's release.

use crate::facts::{is_bounded, is_perl_class, is_place, length, POSIX_CLASSES};
use crate::GroupKind::{self, *};
use crate::{Ast, Group, Kind, Mistake, Node, Problem};
use std::collections::HashMap;

const LARGEST_COUNT: u32 = 65_535;
/// `\x{`, 32 digits and `}`.
const LONG_CODE: usize = 36;

/// `is_valid` tells whether the engine takes a piece of Perl's syntax on its own. Only it knows
/// which properties and directives exist, and which look-behinds it can run.
pub fn check(ast: &Ast, is_valid: &dyn Fn(&str) -> bool) -> Vec<Mistake> {
    let mut checker =
        Checker { ast, is_valid, names: HashMap::new(), opened: 0, mistakes: Vec::new() };
    checker.collect_names(&ast.root);
    checker.visit(&ast.root, false);
    checker.mistakes
}

struct Checker<'a> {
    ast: &'a Ast<'a>,
    is_valid: &'a dyn Fn(&str) -> bool,
    names: HashMap<&'a str, usize>,
    /// The number of the group that opened last.
    opened: usize,
    mistakes: Vec<Mistake>,
}

impl<'a> Checker<'a> {
    fn collect_names(&mut self, node: &Node<'a>) {
        if let Some(Capture { number, name }) = group_kind(node) {
            let is_taken = *self.names.entry(name).or_insert(number) != number;
            if is_taken && !name.is_empty() && !node.flags.has('J') {
                self.mistakes
                    .push(Mistake { problem: Problem::DuplicateName, span: node.span.clone() });
            }
        }
        node.children.iter().for_each(|child| self.collect_names(child));
    }

    fn visit(&mut self, node: &Node, in_look_around: bool) {
        let kind = group_kind(node);
        if let Some(Capture { number, .. }) = kind {
            self.opened = number;
        }
        if let Some(problem) = self.problem(node, in_look_around) {
            let start = match node.kind {
                Kind::Repeat(repeat) => repeat.quantifier_start,
                _ => node.span.start,
            };
            self.mistakes.push(Mistake { problem, span: start..node.span.end });
        }
        let looks = in_look_around || matches!(kind, Some(Ahead | NotAhead | Behind | NotBehind));
        node.children.iter().for_each(|child| self.visit(child, looks));
    }

    fn problem(&self, node: &Node, in_look_around: bool) -> Option<Problem> {
        let grammar = self.ast.dialect.grammar();
        let is_tre = grammar.is_tre;
        let is_refused = || !is_tre && !(self.is_valid)(&self.ast.text[node.span.clone()]);
        Some(match node.kind {
            Kind::Char(_) if is_tre && node.span.len() >= LONG_CODE => Problem::LongCode,
            Kind::Char('\0') if is_refused() => Problem::BadCode,
            Kind::Class { name, .. } if !is_tre && is_perl_class(name) => return None,
            Kind::Class { name, .. } if !POSIX_CLASSES.contains(&name) => Problem::UnknownClass,
            Kind::Property { .. } if is_refused() => Problem::UnknownProperty,
            Kind::Directive(_) if is_refused() => Problem::UnknownDirective,
            Kind::Special('K') if in_look_around => Problem::MisplacedKeep,
            Kind::Reference { target, .. } if !self.has_group(target) => Problem::MissingGroup,
            Kind::Repeat(_) if is_tre => return None,
            Kind::Repeat(_) if node.children.iter().any(is_place) => Problem::NothingToRepeat,
            Kind::Repeat(repeat) if repeat.max.unwrap_or(repeat.min) > LARGEST_COUNT => {
                Problem::CountTooLarge
            }
            _ => match group_kind(node)? {
                Condition(_) if node.children.len() > 2 => Problem::BadCondition,
                Condition(test) if !is_keyword(test) && !self.has_group(test) => {
                    Problem::MissingGroup
                }
                Behind | NotBehind if grammar.has_variable_look_behind && is_bounded(node) => {
                    return None
                }
                Behind | NotBehind | NonAtomicBehind
                    if node.children.iter().any(|branch| length(branch).is_none())
                        && is_refused() =>
                {
                    Problem::VariableLookBehind
                }
                _ => return None,
            },
        })
    }

    fn has_group(&self, target: &str) -> bool {
        let (opened, groups) = (self.opened as i64, self.ast.groups as i64);
        match target.parse::<i32>().map(i64::from) {
            Ok(back) if back < 0 => -back <= opened,
            Ok(ahead) if target.starts_with('+') => opened + ahead <= groups,
            Ok(number) => number <= groups,
            Err(_) => !target.is_empty() && self.names.contains_key(target),
        }
    }
}

fn group_kind<'a>(node: &Node<'a>) -> Option<GroupKind<'a>> {
    match node.kind {
        Kind::Group(Group { kind, .. }) => Some(kind),
        _ => None,
    }
}

/// Whether a condition tests something other than a group.
fn is_keyword(test: &str) -> bool {
    test.is_empty() || ["R", "DEFINE", "VERSION"].iter().any(|word| test.starts_with(word))
}
