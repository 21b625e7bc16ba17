//! Which of an export's cases and combinations are used, and as what.

use std::sync::Arc;

use crate::input::flags::Flags;
use crate::input::forces::{CaseKind, LoadName, unknown_kind};
use crate::input::parse::squashed;
use crate::input::problems::{Problems, listed};
use crate::model::{HeaderRecord, LoadKind, Place, TableRecord};

/// What the export says a case is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CaseType {
    Combination,
    /// Modes and the program's own cases, which are not loads.
    Mode,
    Spectrum,
    Case,
}

impl CaseType {
    /// Older exports have no `Case Type`, so the name must tell.
    pub fn new(name: &str, case_type: Option<&str>, step_type: &str) -> Self {
        let (words, bare_name) = (case_type.map(squashed), squashed(name));
        let has = |word| words.as_ref().is_some_and(|words| words.contains(word));
        let is_named_mode = words.is_none() && bare_name.starts_with("modal");
        if step_type.eq_ignore_ascii_case("mode")
            || has("linmod") && !has("hist")
            || has("buckl")
            || has("modal")
            || is_named_mode
            || name.starts_with('~')
        {
            Self::Mode
        } else if has("comb")
            || words.is_none()
                && (bare_name.starts_with("comb") || CaseKind::from_name(name) == Some(CaseKind::Factored))
        {
            Self::Combination
        } else if has("spec") {
            Self::Spectrum
        } else {
            Self::Case
        }
    }
}

pub struct Case {
    pub name: Arc<str>,
    pub case_type: CaseType,
    pub shown: LoadName,
    /// Of its first row.
    pub place: Place,
}

/// The combinations if there are any, else the cases; `--combos` and `--case` overrule that.
pub fn select(cases: &[Case], flags: &Flags, place: &Place, problems: &mut Problems) -> Vec<CaseKind> {
    let has_combinations = cases
        .iter()
        .any(|case| case.case_type == CaseType::Combination && flags.case_kind(&case.name) != Some(CaseKind::Skip));
    let errors = problems.error_count();
    let kind = |case: &Case| {
        let is_wanted =
            flags.selects(&case.name).unwrap_or(!has_combinations || case.case_type == CaseType::Combination);
        match (case.case_type, flags.case_kind(&case.name)) {
            (CaseType::Mode, _) => CaseKind::Skip,
            (_, Some(kind)) => kind,
            _ if !is_wanted => CaseKind::Skip,
            (CaseType::Combination, _) => CaseKind::Factored,
            (CaseType::Spectrum, _) => CaseKind::Service(LoadKind::Quake),
            (CaseType::Case, _) => CaseKind::from_name(&case.name).unwrap_or_else(|| {
                problems.error(case.place.clone(), unknown_kind(&case.name));
                CaseKind::Skip
            }),
        }
    };
    let kinds: Vec<CaseKind> = cases.iter().map(kind).collect();
    let names = |keep: &dyn Fn(&Case, CaseKind) -> bool| -> Vec<String> {
        let name = |(case, kind): (&Case, &CaseKind)| match kind {
            CaseKind::Service(kind) => format!("{} ({})", case.name, kind.symbol()),
            _ => case.name.to_string(),
        };
        cases.iter().zip(&kinds).filter(|(case, kind)| keep(case, **kind)).map(name).collect()
    };
    if kinds.iter().all(|&kind| kind == CaseKind::Skip) && problems.error_count() == errors {
        let text = format!(
            "no load is selected from its cases ({}); export combinations, or correct --combos",
            listed(names(&|_, _| true))
        );
        problems.error(place.clone(), text);
        return kinds;
    }
    let groups = [
        ("used as factored combinations", names(&|_, kind| kind == CaseKind::Factored)),
        ("used as service load cases", names(&|_, kind| matches!(kind, CaseKind::Service(_)))),
        ("skipped, being modes and not loads", names(&|case, _| case.case_type == CaseType::Mode)),
        ("skipped", names(&|case, kind| kind == CaseKind::Skip && case.case_type != CaseType::Mode)),
    ];
    for (what, names) in groups.into_iter().filter(|group| !group.1.is_empty()) {
        problems.note(place.clone(), format!("{} of {} {what}: {}", names.len(), cases.len(), listed(names)));
    }
    kinds
}

/// Every case and what became of it, for the outputs to list in full.
pub fn record(cases: &[Case], kinds: &[CaseKind], place: &Place) -> TableRecord {
    let header = |field: &str| HeaderRecord {
        place: place.clone(),
        text: field.into(),
        field: Some(field.into()),
        unit: String::new(),
        remark: String::new(),
    };
    let row = |(case, kind): (&Case, &CaseKind)| {
        (case.place.row.unwrap_or(0), vec![case.name.to_string(), kind.symbol().to_owned()])
    };
    TableRecord {
        role: "Cases",
        sheet: place.sheet.to_string(),
        headers: vec![header("case"), header("kind")],
        row_count: cases.len(),
        rows: cases.iter().zip(kinds).map(row).collect(),
    }
}
