//! Blank cells that were probably meant to repeat another, as where a load is typed on the first row only.

use super::{LiftInStack, Review, by_stack, has_member_forces};
use crate::input::fields::{Field, Id};
use crate::input::problems::Problems;
use crate::input::scope::{Scope, Source};
use crate::model::{Axis, LoadKind};

/// Which lifts a field bears on.
#[derive(Clone, Copy, PartialEq)]
enum BearsOn {
    /// Those with a tributary area.
    Floors,
    /// Those that only point loads can load. Beside an area, a point load is an extra.
    PointLoaded,
    All,
}

/// Where a typed value makes a blank doubtful.
#[derive(Clone, Copy, PartialEq)]
enum Evidence {
    /// On any lift of the stack.
    Stack,
    /// On the stack's first row alone.
    FirstOfStack,
    /// On any lift of the level.
    Level,
    /// On the table's first row alone.
    FirstOfTable,
}

struct Watched {
    id: Id,
    axis: Option<Axis>,
    bears_on: BearsOn,
    evidence: &'static [Evidence],
    /// A lift that gives one of these, where the other does not, is loaded in its own way: a roof beside a floor.
    instead: &'static [Id],
}

const fn watched(id: Id, bears_on: BearsOn, evidence: &'static [Evidence], instead: &'static [Id]) -> Watched {
    Watched { id, axis: None, bears_on, evidence, instead }
}

const WATCHED: [Watched; 19] = {
    use BearsOn::{All, Floors, PointLoaded};
    use Evidence::{FirstOfStack, FirstOfTable, Level, Stack};
    use Id::{Dead, Finish, Live, Pd, Pl, Plr, Ps, RoofLive, Slab, Snow};
    [
        watched(Slab, Floors, &[Stack, Level], &[Dead, Pd]),
        watched(Dead, Floors, &[FirstOfStack, Level], &[Slab, Finish, Pd, Live, RoofLive, Snow]),
        watched(Finish, Floors, &[FirstOfStack, Level], &[Dead, Pd, Live, RoofLive, Snow]),
        watched(Live, Floors, &[Stack, Level], &[RoofLive, Snow, Pl, Plr, Ps]),
        watched(Id::Partition, Floors, &[FirstOfStack, FirstOfTable], &[RoofLive, Snow, Id::LiveType]),
        watched(RoofLive, Floors, &[Level], &[Live, Snow, Plr]),
        watched(Snow, Floors, &[Level], &[Live, Ps]),
        watched(Id::BeamB, Floors, &[FirstOfStack], &[Dead, Pd]),
        watched(Id::WallT, Floors, &[FirstOfStack], &[Pd, Live, RoofLive, Snow]),
        watched(Id::Cladding, Floors, &[FirstOfStack], &[Pd, Live, RoofLive, Snow]),
        watched(Pd, PointLoaded, &[Stack, Level], &[]),
        watched(Pl, PointLoaded, &[Stack, FirstOfTable], &[Plr, Ps]),
        watched(Plr, PointLoaded, &[], &[]),
        watched(Ps, PointLoaded, &[], &[]),
        watched(Id::Fy, All, &[FirstOfTable], &[]),
        watched(Id::Frame, All, &[FirstOfTable], &[]),
        watched(Id::LiveType, Floors, &[FirstOfTable], &[]),
        Watched { axis: Some(Axis::X), ..watched(Id::Sway, All, &[FirstOfTable], &[]) },
        Watched { axis: Some(Axis::Y), ..watched(Id::Sway, All, &[FirstOfTable], &[]) },
    ]
};

#[derive(Clone, Copy, PartialEq)]
enum Origin {
    Blank,
    /// Set for the whole building, or typed with its default value, such as 0.
    Settled,
    /// Typed in Columns or in Levels.
    Typed(Source),
}

/// Where a lift took each watched field from.
pub struct Origins {
    pub level: usize,
    columns_row: Option<u32>,
    levels_row: Option<u32>,
    fields: [Origin; WATCHED.len()],
}

impl Origins {
    pub fn of(scope: &Scope, level: usize) -> Self {
        let layer = |source: Source| scope.layers[source as usize];
        let row = |source| layer(source)?.entries().first()?.place.row;
        let origin = |watched: &Watched| {
            let field: Field = watched.axis.map_or(watched.id.into(), |axis| watched.id.on(axis));
            let default = || layer(Source::Default)?.get(watched.id).map(|entry| &entry.value);
            match scope.find(field) {
                None | Some((Source::Default, _)) => Origin::Blank,
                Some((source @ (Source::Row | Source::Level), entry)) if Some(&entry.value) != default() => {
                    Origin::Typed(source)
                }
                Some(_) => Origin::Settled,
            }
        };
        Self {
            level,
            columns_row: row(Source::Row),
            levels_row: row(Source::Level),
            fields: WATCHED.each_ref().map(origin),
        }
    }

    fn row(&self, source: Source) -> Option<u32> {
        if source == Source::Row { self.columns_row } else { self.levels_row }
    }

    fn is_blank(&self, id: Id) -> bool {
        WATCHED.iter().zip(self.fields).any(|(watched, origin)| watched.id == id && origin == Origin::Blank)
    }
}

impl Watched {
    fn bears_on(&self, one: &LiftInStack) -> bool {
        match self.bears_on {
            BearsOn::Floors => one.lift.floor.area > 0.0,
            BearsOn::PointLoaded => !one.stack_has_area && !has_member_forces(one.lift),
            BearsOn::All => true,
        }
    }
}

/// A lift with a doubtful blank, and the table in which another has the value.
struct Doubt<'a> {
    blank: &'a LiftInStack<'a>,
    source: Source,
    typed_row: Option<u32>,
}

pub fn review(review: &Review, lifts: &[LiftInStack], problems: &mut Problems) {
    let mut by_level: Vec<Vec<LiftInStack>> = vec![Vec::new(); review.levels.len()];
    lifts.iter().for_each(|one| by_level[one.lift.level].push(*one));
    let mut lacks_dead_load = false;
    for (index, watched) in WATCHED.iter().enumerate() {
        let doubts_by = |&evidence: &Evidence| -> Vec<Doubt> {
            let groups: Vec<&[LiftInStack]> = match evidence {
                Evidence::Stack | Evidence::FirstOfStack => by_stack(lifts).collect(),
                Evidence::Level => by_level.iter().map(Vec::as_slice).collect(),
                Evidence::FirstOfTable => vec![lifts],
            };
            groups.into_iter().flat_map(|group| doubts(group, index, evidence)).collect()
        };
        let mut found: Vec<Doubt> = watched.evidence.iter().flat_map(doubts_by).collect();
        let mut seen = std::collections::HashSet::new();
        found.retain(|doubt| seen.insert(std::ptr::from_ref(doubt.blank.lift)));
        let Some(first) = found.first() else { continue };
        lacks_dead_load |= matches!(watched.id, Id::Slab | Id::Dead);
        let table = if first.source == Source::Row { "" } else { " of Levels" };
        let otherwise = if watched.bears_on == BearsOn::All || watched.id == Id::LiveType {
            "the default applies; type it on every row, or set it for the whole building"
        } else {
            "it counts as 0; type it on every row, or 0 where there is none"
        };
        let text = format!(
            "`{}` is blank for {}, though row {}{table} gives it; a blank does not repeat another row, so {otherwise}",
            watched.id.name(),
            review.names(found.iter().map(|doubt| doubt.blank)),
            first.typed_row.unwrap_or(0),
        );
        problems.warn(first.blank.lift.place.clone(), text);
    }
    if !lacks_dead_load {
        weightless_floors(review, lifts, problems);
    }
}

/// The lifts of a group whose blank in the `index`th watched field is doubtful.
fn doubts<'a>(group: &'a [LiftInStack<'a>], index: usize, evidence: Evidence) -> Vec<Doubt<'a>> {
    let watched = &WATCHED[index];
    let concerned = || group.iter().filter(|one| watched.bears_on(one));
    let typed = || {
        concerned().filter_map(|one| match one.origins.fields[index] {
            Origin::Typed(source) => Some((one, source)),
            _ => None,
        })
    };
    let Some((model, source)) = typed().next() else { return Vec::new() };
    let typed_row = model.origins.row(source);
    let has_own_way =
        |one: &LiftInStack| watched.instead.iter().any(|&id| !one.origins.is_blank(id) && model.origins.is_blank(id));
    let blanks = || concerned().filter(|one| one.origins.fields[index] == Origin::Blank && !has_own_way(one));
    let comes_first = || blanks().all(|one| one.origins.row(source) > typed_row);
    let is_doubtful = match evidence {
        Evidence::Stack | Evidence::Level => true,
        Evidence::FirstOfStack => typed().count() == 1 && comes_first(),
        Evidence::FirstOfTable => {
            typed().all(|(one, other)| other == source && one.origins.row(source) == typed_row)
                && group.iter().all(|one| one.origins.row(source) >= typed_row)
        }
    };
    blanks().filter(|_| is_doubtful).map(|blank| Doubt { blank, source, typed_row }).collect()
}

fn weightless_floors(review: &Review, lifts: &[LiftInStack], problems: &mut Problems) {
    let is_weightless = |one: &&LiftInStack| {
        let (floor, forces) = (&one.lift.floor, &one.lift.forces);
        let has_dead_total = forces.cases.iter().any(|(kind, case)| *kind == LoadKind::Dead && case.axial.is_some());
        floor.area * (floor.live + floor.roof_live + floor.snow) > 0.0
            && [Id::Slab, Id::Dead, Id::Finish, Id::Pd].into_iter().all(|id| one.origins.is_blank(id))
            && !has_dead_total
    };
    if let Some(first) = lifts.iter().find(is_weightless) {
        let names = review.names(lifts.iter().filter(is_weightless));
        let text = format!(
            "the floor of {names} carries load but weighs nothing; give `slab` or `dead`, as 0 if that is meant"
        );
        problems.warn(first.lift.place.clone(), text);
    }
}
