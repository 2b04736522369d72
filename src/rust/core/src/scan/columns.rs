//! The columns that the groups of a pattern give to a table.

use super::Group;
use std::collections::{HashMap, HashSet};

/// Groups that share a name share a column. One without a name is called by its number.
#[derive(Default)]
pub struct Columns {
    pub names: Vec<Vec<u8>>,
    /// For each column, the groups that fill it.
    pub groups: Vec<Group>,
}

impl Columns {
    /// `names` has the name of each group, which may be empty.
    pub fn of(names: &[Vec<u8>]) -> Self {
        let mut layout = Layout::default();
        let groups = layout.add(names);
        Self { names: layout.names, groups }
    }

    /// The groups of the column with this name.
    pub fn take(mut self, name: &[u8]) -> Result<Group, Self> {
        match self.names.iter().position(|own| own == name) {
            Some(place) => Ok(self.groups.swap_remove(place)),
            None => Err(self),
        }
    }
}

/// The columns of several patterns, joined by name in order of appearance.
#[derive(Default)]
pub struct Layout {
    pub names: Vec<Vec<u8>>,
    places: HashMap<Vec<u8>, usize>,
}

impl Layout {
    /// Takes the names of one pattern's groups, and returns its groups for each column so far.
    pub fn add(&mut self, names: &[Vec<u8>]) -> Vec<Group> {
        let taken: HashSet<&Vec<u8>> = names.iter().filter(|name| !name.is_empty()).collect();
        let mut groups = Vec::new();
        for (number, name) in (1..).zip(names) {
            let name = if name.is_empty() { unnamed(number, &taken) } else { name.clone() };
            let place = *self.places.entry(name).or_insert_with_key(|name| {
                self.names.push(name.clone());
                self.names.len() - 1
            });
            groups.resize_with(groups.len().max(place + 1), Group::default);
            groups[place].0.push(number);
        }
        groups
    }
}

/// It gives way to a group that has that very name.
fn unnamed(number: usize, taken: &HashSet<&Vec<u8>>) -> Vec<u8> {
    let (mut name, mut suffix) = (format!("group{number}").into_bytes(), 0);
    while taken.contains(&name) {
        suffix += 1;
        name = format!("group{number}_{suffix}").into_bytes();
    }
    name
}
