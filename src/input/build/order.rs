//! The levels that another program's file names, and their order where it only implies one.

use std::collections::{BTreeSet, HashMap};
use std::hash::Hash;

use crate::units::Length;

/// A level of an export or of a drawn schedule.
#[derive(Clone, Debug)]
pub struct ModelLevel {
    pub name: String,
    pub elevation: Option<Length>,
}

/// One order of the levels that agrees with every column's, though no column need reach them all.
/// Each column's levels come from the top down. What they leave open goes by first appearance.
pub fn top_down<'a, Column: Hash + Eq>(lifts: impl Iterator<Item = (Column, &'a str)>) -> Vec<&'a str> {
    let (mut names, mut index) = (Vec::new(), HashMap::new());
    let (mut last, mut pairs) = (HashMap::new(), BTreeSet::new());
    for (column, name) in lifts {
        let level = *index.entry(name).or_insert_with(|| {
            names.push(name);
            names.len() - 1
        });
        pairs.extend(last.insert(column, level).filter(|&upper| upper != level).map(|upper| (upper, level)));
    }
    let listings: Vec<Vec<usize>> = pairs.into_iter().map(|(upper, lower)| vec![upper, lower]).collect();
    match super::levels::merged(names.len(), &listings) {
        Some(order) => order.into_iter().map(|level| names[level]).collect(),
        None => names,
    }
}
