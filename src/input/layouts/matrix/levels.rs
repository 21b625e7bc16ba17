//! The levels of a matrix as drawings name them: `2ND TO 3RD`, or with an elevation under the name.

use std::collections::{HashMap, HashSet};

use crate::input::parse::{
    is_numeric, level_like, level_number, level_range, level_rank, may_be_several_levels, name_key, without_datum,
};

/// A level's cell, parted.
pub struct DrawnLevel<'a> {
    /// As the `level` field reads it.
    pub name: String,
    pub elevation: Option<&'a str>,
}

pub struct DrawnLevels<'a> {
    by_text: HashMap<&'a str, DrawnLevel<'a>>,
    /// In the order of the sheet.
    pub names: Vec<String>,
}

fn parted(text: &str) -> DrawnLevel<'_> {
    let is_elevation = |line: &&str| {
        let bare = without_datum(line);
        is_numeric(bare) && (bare.len() < line.len() || line.starts_with(['+', '-']) || line.contains('\''))
    };
    let elevation = text.lines().skip(1).map(str::trim).find(is_elevation);
    let name = text.lines().map(str::trim).filter(|line| Some(*line) != elevation).collect::<Vec<_>>().join("\n");
    DrawnLevel { name, elevation }
}

/// Ranges that each start where the last one ends name stories, and not the floors that they support.
fn stories(names: &[String]) -> Option<Vec<String>> {
    let spans: Vec<[&str; 2]> =
        names.iter().map(|name| level_range(name).map(<[&str; 2]>::from)).collect::<Option<_>>()?;
    let is_joined =
        |pair: &[[&str; 2]]| pair[0].iter().any(|end| pair[1].iter().any(|other| name_key(end) == name_key(other)));
    let ranks = spans.iter().find_map(|[first, last]| level_rank(first).zip(level_rank(last)));
    let names_top_first = ranks.is_some_and(|(first, last)| first > last);
    let story = |&[first, last]: &[&str; 2]| {
        let (bottom, top) = if names_top_first { (last, first) } else { (first, last) };
        match (level_number(bottom), level_number(top)) {
            (Some(low), Some(high)) if high - low > 1 && low >= 0 => format!("{} to {top}", level_like(top, low + 1)),
            _ => top.to_owned(),
        }
    };
    (spans.len() > 1 && spans.windows(2).all(is_joined)).then(|| spans.iter().map(story).collect())
}

impl<'a> DrawnLevels<'a> {
    pub fn new(texts: impl Iterator<Item = &'a str>) -> Self {
        let mut seen = HashSet::new();
        let texts: Vec<&str> = texts.filter(|text| seen.insert(*text)).collect();
        let levels: Vec<DrawnLevel> = texts.iter().map(|text| parted(text)).collect();
        let names: Vec<String> = levels.iter().map(|level| level.name.clone()).collect();
        let names = stories(&names).unwrap_or(names);
        let levels = levels.into_iter().zip(&names).map(|(level, name)| DrawnLevel { name: name.clone(), ..level });
        Self { by_text: texts.into_iter().zip(levels).collect(), names }
    }

    pub fn get(&self, text: &str) -> &DrawnLevel<'a> {
        &self.by_text[text]
    }

    /// The sheet's order, if the names that tell show which way up it is.
    pub fn top_down(&self, is_known_to_descend: bool) -> Option<Vec<String>> {
        // A range is several levels, so it cannot be put in an order of single ones.
        if !is_known_to_descend
            && self.names.iter().any(|name| level_rank(name).is_none() && may_be_several_levels(name))
        {
            return None;
        }
        let ranks: Vec<f64> = self.names.iter().filter_map(|name| level_rank(name)).collect();
        if is_known_to_descend || ranks.len() > 1 && ranks.is_sorted_by(|a, b| a > b) {
            Some(self.names.clone())
        } else {
            (ranks.len() > 1 && ranks.is_sorted_by(|a, b| a < b)).then(|| self.names.iter().rev().cloned().collect())
        }
    }
}
