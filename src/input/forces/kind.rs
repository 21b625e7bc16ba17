//! What kind of load a case is, from its name.

use crate::input::parse::plain;
use crate::model::LoadKind;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CaseKind {
    Service(LoadKind),
    Factored,
    Skip,
}

const WORDS: [(LoadKind, &[&str]); 7] = [
    (
        LoadKind::Dead,
        &[
            "d",
            "dl",
            "dead",
            "sd",
            "sdl",
            "sidl",
            "sdead",
            "superdead",
            "sw",
            "self",
            "selfweight",
            "finish",
            "finishes",
            "cladding",
            "facade",
        ],
    ),
    (LoadKind::Live, &["l", "ll", "live", "reduciblelive", "partition", "partitions"]),
    (LoadKind::RoofLive, &["lr", "llr", "rll", "rooflive", "liveroof", "roofll", "lroof"]),
    (LoadKind::Snow, &["s", "sl", "snow"]),
    (LoadKind::Rain, &["r", "rain"]),
    (LoadKind::Wind, &["w", "wl", "wind"]),
    (LoadKind::Quake, &["e", "eq", "el", "seismic", "seis", "quake", "earthquake", "spec", "spectrum", "rs", "rsa"]),
];
const FILLERS: [&str; 12] = [
    "load",
    "loads",
    "case",
    "floor",
    "roof",
    "super",
    "superimposed",
    "weight",
    "reducible",
    "static",
    "uplift",
    "wall",
];
const DIRECTIONS: [&str; 18] =
    ["x", "y", "xp", "xn", "yp", "yn", "px", "nx", "py", "ny", "p", "n", "pos", "neg", "ecc", "ns", "ew", "dir"];

impl CaseKind {
    /// From an index into the choices of `kind`.
    pub fn from_choice(index: usize) -> Self {
        let mut kinds = LoadKind::ALL.map(Self::Service).into_iter().chain([Self::Factored]);
        let name = crate::input::fields::Id::CaseKind.choice_name(index);
        kinds.find(|kind| Some(kind.symbol()) == name).unwrap_or(Self::Skip)
    }

    /// As the `kind` field reads it.
    pub fn symbol(self) -> &'static str {
        match self {
            Self::Service(kind) => kind.symbol(),
            Self::Factored => "U",
            Self::Skip => "skip",
        }
    }

    /// None where the name does not tell. `D+L` and `Comb1` do not: they may be service combinations.
    pub fn from_name(name: &str) -> Option<Self> {
        // The E and W of a compass bearing are no loads.
        let name = plain(name).replace("e-w", "ew").replace("n-s", "ns");
        let words: Vec<&str> = name.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty()).collect();
        let is_strength = |word: &&str| ["u", "uls", "factored", "strength", "lrfd", "dcon", "udcon"].contains(word);
        if words.first().is_some_and(is_strength) || has_factored_dead_load(&name) {
            return Some(Self::Factored);
        }
        // A factor on anything else makes it a load that is not at service level.
        if name.starts_with(|c: char| c.is_ascii_digit()) && name.contains('.') {
            return None;
        }
        // A sum of floor and roof loads is neither kind.
        if words.contains(&"roof")
            && (words.contains(&"floor") || name.contains(['+', '&']))
            && words.iter().any(|word| word_kind(word) == Some(LoadKind::Live))
        {
            return None;
        }
        let mut kinds = words
            .iter()
            .filter(|word| !FILLERS.contains(word) && !DIRECTIONS.contains(word))
            .map(|word| word_kind(word));
        let kind = kinds.next()??;
        let is_directed = words.iter().any(|word| DIRECTIONS.contains(word));
        (kinds.all(|other| other == Some(kind)) && (kind.is_lateral() || !is_directed)).then(|| {
            Self::Service(if kind == LoadKind::Live && words.contains(&"roof") { LoadKind::RoofLive } else { kind })
        })
    }
}

fn word_kind(word: &str) -> Option<LoadKind> {
    let word = word.strip_suffix("load").unwrap_or(word);
    let directed = |start: &&str| word.strip_prefix(start).is_some_and(|rest| DIRECTIONS[..10].contains(&rest));
    let matches =
        |(kind, words): &&(LoadKind, &[&str])| words.contains(&word) || kind.is_lateral() && words.iter().any(directed);
    WORDS.iter().find(matches).map(|found| found.0)
}

/// The `1.2D` or `0.9D` of a strength combination, but not the `1.0D` or `0.6D` of a service one.
fn has_factored_dead_load(name: &str) -> bool {
    name.split(['+', '-', ':', '=', '_']).any(|term| {
        let term = term.trim_start_matches(|c: char| !c.is_ascii_digit());
        let term =
            term.split_once([' ', ')']).filter(|(label, _)| !label.contains('.')).map_or(term, |parts| parts.1.trim());
        let (factor, rest) = term.split_at(term.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(term.len()));
        let word =
            rest.trim_start_matches([' ', '*', '(']).split(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
        let is_strength =
            |factor: f64| (1.2..2.0).contains(&factor) || (0.65..0.95).contains(&factor) && factor != 0.75;
        word_kind(word) == Some(LoadKind::Dead) && factor.parse().is_ok_and(is_strength)
    })
}

/// The error for a case whose name does not tell its kind.
pub fn unknown_kind(name: &str) -> String {
    format!(
        "the name of case `{name}` does not tell its kind; add --case \"{name}=KIND\", \
         where KIND is D, L, Lr, S, R, W, E, U (factored) or skip"
    )
}
