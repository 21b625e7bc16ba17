//! Every cage worth trying in a section, cheapest first.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};

use super::objective::Objective;
use crate::analysis::FloorMemory;
use crate::code::{CageTerms, Column, DesignCode, HOPELESS};
use crate::model::{
    Axis, Bar, BarGroup, BarLayout, Cage, CageSpec, LegRing, Materials, PerAxis, Ring, bar_set_of, edge_and_cover,
    is_heaviest_tie, tie_sizes,
};
use crate::units::{Area, Length, at_most};

/// The most tie sizes that any bar set offers.
pub const TIE_SIZES: usize = 5;
/// No column has more bars on a face, and the search must end.
const MOST_ON_A_FACE: u32 = 80;

#[derive(Clone, Copy, Debug)]
pub struct Entry {
    /// The largest, where given bars are mixed.
    pub bar: Bar,
    pub ring: Ring,
    pub count: u32,
    pub area: Area,
    /// Of the bars alone, for a unit of length.
    pub bars_cost: f64,
    /// With each size of tie: a cost that the cage cannot be under. Infinite where that tie does not fit.
    pub bounds: [f64; TIE_SIZES],
    /// The least of them.
    pub bound: f64,
    /// Its place in `Catalogue::by_count`.
    pub slot: usize,
}

#[derive(Clone, Debug)]
pub struct Catalogue {
    pub terms: CageTerms,
    pub objective: Objective,
    /// By `bound`, then fewer bars, then more on `bars_x`. Given bars make one entry.
    pub entries: Vec<Entry>,
    /// The entries of each bar count, in order; most bars first.
    pub by_count: Vec<Vec<usize>>,
    /// Smallest first.
    pub ties: Vec<Bar>,
    /// Its given bars are not in their usual layout.
    pub is_rearranged: bool,
}

/// A building has few distinct sections, so each one's catalogue is made once.
#[derive(Debug)]
pub struct Catalogues {
    pub objective: Objective,
    /// Likewise its floors' plates, where the caller keeps them.
    pub floors: FloorMemory,
    known: Mutex<HashMap<[u64; 3], Vec<Arc<Catalogue>>>>,
    layouts: Mutex<HashMap<[u64; 4], Vec<Arc<BarLayout>>>>,
}

impl Catalogues {
    pub fn new(objective: Objective) -> Self {
        Self { objective, floors: FloorMemory::default(), known: Mutex::default(), layouts: Mutex::default() }
    }

    /// The same cage, sharing its bars with others that have them. A tower has few layouts, and many lifts.
    pub fn shared(&self, Cage { bars, ties }: Cage) -> Cage {
        let corner = bars.places[0];
        let key = [corner.x, corner.y, corner.bar.area, bars.places.len() as f64].map(f64::to_bits);
        let mut layouts = self.layouts.lock().unwrap_or_else(PoisonError::into_inner);
        let alike = layouts.entry(key).or_default();
        let known = alike.iter().find(|known| **known == bars).cloned();
        alike.extend(known.is_none().then(|| bars.clone()));
        Cage { bars: known.unwrap_or(bars), ties }
    }

    pub fn get<C: DesignCode>(&self, column: &Column) -> Arc<Catalogue> {
        let (lift, section, objective) = (column.lift, column.section, self.objective.within(column.lift));
        let mut terms = CageTerms {
            units: column.units(),
            section,
            kind: lift.kind,
            spec: CageSpec::clone(&lift.cage),
            preferences: *lift.preferences,
            materials: lift.materials,
            hoops: C::hoops(column),
            steel_ratios: C::steel_ratios(column),
        };
        if !terms.spec.bars.is_empty() {
            return Arc::new(terms.catalogue::<C>(objective));
        }
        // Only the weight of a spiral or of hoops depends on the strengths.
        let Materials { fc, fy, fyt, aggregate, .. } = lift.materials;
        let (fc, fy, fyt) = if column.is_spiral() || terms.hoops.is_some() { (fc, fy, fyt) } else { (0.0, 0.0, 0.0) };
        terms.materials = Materials { fc, fy, fyt, aggregate, core_fy: 0.0, beam_fc: None, density: 0.0 };
        let key = [section.b, section.h, fc].map(f64::to_bits);
        let known = || self.known.lock().unwrap_or_else(PoisonError::into_inner);
        let is_same = |other: &&Arc<Catalogue>| other.terms == terms && other.objective == objective;
        if let Some(found) = known().get(&key).and_then(|alike| alike.iter().find(is_same)) {
            return found.clone();
        }
        let catalogue = Arc::new(terms.catalogue::<C>(objective));
        known().entry(key).or_default().push(catalogue.clone());
        catalogue
    }
}

impl Catalogue {
    /// For bars that are given with no layout: a catalogue for each other layout, the most evenly spaced first.
    pub fn other_layouts(&self) -> impl Iterator<Item = Self> {
        let CageTerms { spec, section, .. } = &self.terms;
        let is_open = !spec.bars.is_empty() && spec.per_face == PerAxis::default();
        let usual = self.entries.first().filter(|_| is_open);
        let others = |usual: &Entry| -> Vec<Ring> {
            let Some(legged) = section.legged() else { return usual.ring.rearranged().collect() };
            let all = LegRing::holding(legged, spec, spec.cover, usual.ring.places());
            all.into_iter().map(Ring::Legs).filter(|&ring| ring != usual.ring).collect()
        };
        let mut rings: Vec<Ring> = usual.into_iter().flat_map(others).collect();
        let widest =
            |ring: &Ring| ring.spacing_range(section, edge_and_cover(spec, spec.bars[0].bar, self.ties[0]).0).1;
        rings.sort_by(|a, b| widest(a).total_cmp(&widest(b)));
        rings.into_iter().map(|ring| {
            let mut other = self.clone();
            (other.entries[0].ring, other.is_rearranged) = (ring, true);
            other
        })
    }

    /// Whether this tie is only for where no other will do.
    pub fn is_last_resort(&self, tie: Bar) -> bool {
        self.ties.len() > 1 && is_heaviest_tie(self.terms.units, tie)
    }

    /// The sizes of tie that can serve an entry, smallest first.
    pub fn ties_for(&self, entry: &Entry) -> impl Iterator<Item = Bar> {
        self.ties.iter().zip(entry.bounds).filter(|(_, bound)| bound.is_finite()).map(|(tie, _)| *tie)
    }
}

impl Entry {
    /// Runs `with` on its groups of bars.
    pub fn with_groups<T>(&self, spec: &CageSpec, with: impl FnOnce(&[BarGroup]) -> T) -> T {
        if spec.bars.is_empty() { with(&[BarGroup { count: self.count, bar: self.bar }]) } else { with(&spec.bars) }
    }

    fn along_x(&self) -> u32 {
        match self.ring {
            Ring::Faces(faces) => faces.x[0],
            Ring::Legs(ring) => ring.lines().x,
            Ring::Round(_) => 0,
        }
    }

    /// Of two cages of equal cost, the one that ranks lower is chosen.
    pub fn rank(&self) -> (u32, std::cmp::Reverse<u32>) {
        (self.count, std::cmp::Reverse(self.along_x()))
    }
}

impl CageTerms {
    fn catalogue<C: DesignCode>(self, objective: Objective) -> Catalogue {
        let mut sizes = bar_set_of(&self.spec, &self.preferences).bars(self.units);
        sizes.retain(|&bar| self.preferences.is_stocked(bar));
        let ties = tie_sizes(self.units, &self.spec, &self.preferences);
        let mut entries = if ties.is_empty() {
            Vec::new()
        } else if self.spec.bars.is_empty() {
            let (least, most) = (self.preferences.bar_min.diameter, self.preferences.bar_max.diameter);
            let is_listed = |bar: &Bar| self.spec.choices.iter().any(|cage| cage.bar == *bar);
            let is_between = |bar: &Bar| {
                at_most(least, bar.diameter) && at_most(bar.diameter, most) && self.preferences.offers(*bar)
            };
            let bars =
                sizes.iter().filter(|bar| if self.spec.choices.is_empty() { is_between(bar) } else { is_listed(bar) });
            bars.flat_map(|&bar| self.chosen_entries::<C>(bar, &ties, objective)).collect()
        } else {
            vec![self.given_entry::<C>(&ties, objective)]
        };
        entries.sort_by(|a, b| a.bound.total_cmp(&b.bound).then(a.rank().cmp(&b.rank())));
        let mut counts: Vec<u32> = entries.iter().map(|entry| entry.count).collect();
        counts.sort_unstable_by(|a, b| b.cmp(a));
        counts.dedup();
        let mut by_count = vec![Vec::new(); counts.len()];
        for (index, entry) in entries.iter_mut().enumerate() {
            entry.slot = counts.partition_point(|&count| count > entry.count);
            by_count[entry.slot].push(index);
        }
        Catalogue { terms: self, objective, entries, by_count, ties, is_rearranged: false }
    }

    fn serves<C: DesignCode>(&self, tie: Bar, largest: Bar) -> bool {
        self.spec.tie_bar.is_some() || C::tie_serves(self, tie, largest)
    }

    fn given_entry<C: DesignCode>(&self, ties: &[Bar], objective: Objective) -> Entry {
        let groups = &self.spec.bars;
        let total =
            |each: fn(&Bar) -> f64| groups.iter().map(|group| f64::from(group.count) * each(&group.bar)).sum::<f64>();
        let (bar, bars_cost) = (groups[0].bar, groups.iter().map(|&group| objective.of_bars(group)).sum::<f64>());
        let bounds = std::array::from_fn(|index| {
            if ties.get(index).is_some_and(|&tie| self.serves::<C>(tie, bar)) { bars_cost } else { f64::INFINITY }
        });
        let usual_tie = ties.iter().copied().find(|&tie| self.serves::<C>(tie, bar)).unwrap_or(ties[0]);
        let ring = Ring::for_given(&self.spec, self.kind, &self.section, edge_and_cover(&self.spec, bar, usual_tie).0);
        let count: u32 = groups.iter().map(|group| group.count).sum();
        // A section with legs has no layout for some counts.
        let bounds = if ring.places() == count / self.spec.bundle.max(1) { bounds } else { [f64::INFINITY; TIE_SIZES] };
        Entry { bar, ring, count, area: total(|bar| bar.area), bars_cost, bounds, bound: bars_cost, slot: 0 }
    }

    fn chosen_entries<C: DesignCode>(&self, bar: Bar, ties: &[Bar], objective: Objective) -> Vec<Entry> {
        let entry = |ring: Ring| {
            let count = ring.places() * self.spec.bundle.max(1);
            let (area, bars_cost) = (f64::from(count) * bar.area, objective.of_bars(BarGroup { count, bar }));
            let rho = area / self.section.area();
            let is_listed = self.spec.choices.is_empty() || self.spec.choices.contains(&BarGroup { count, bar });
            if !is_listed || !at_most(*self.steel_ratios.start(), rho) || !at_most(rho, *self.steel_ratios.end()) {
                return None;
            }
            let bound_with = |index| {
                let tie = *ties.get(index).filter(|&&tie| self.serves::<C>(tie, bar))?;
                let (_, widest) = ring.spacing_range(&self.section, edge_and_cover(&self.spec, bar, tie).0);
                let weight = at_most(widest, self.preferences.max_bar_spacing)
                    .then(|| C::least_tie_weight(self, bar, ring, tie))??;
                Some(bars_cost + if weight < HOPELESS { objective.rates.ties * weight } else { weight })
            };
            let bounds: [f64; TIE_SIZES] = std::array::from_fn(|index| bound_with(index).unwrap_or(f64::INFINITY));
            let bound = bounds.into_iter().fold(f64::INFINITY, f64::min);
            bound.is_finite().then_some(Entry { bar, ring, count, area, bars_cost, bounds, bound, slot: 0 })
        };
        self.rings(bar).into_iter().filter_map(entry).collect()
    }

    fn rings(&self, bar: Bar) -> Vec<Ring> {
        let most_in = |length: Length| ((length / (2.5 * bar.diameter)) as u32).min(MOST_ON_A_FACE);
        if let Some(legged) = self.section.legged() {
            // Equal legs have equal bars, so that the cage cannot be set the wrong way round.
            let is_even = self
                .preferences
                .equal_faces
                .unwrap_or(legged.has_equal_legs() && self.spec.per_face == PerAxis::default());
            let is_allowed = |ring: &LegRing| {
                ring.has_inside_bars() && (!is_even || ring.lines().x == ring.lines().y || !legged.has_equal_legs())
            };
            let rings =
                LegRing::fitting(legged, &self.spec, self.spec.edge.unwrap_or(self.spec.cover), 2.0 * bar.diameter);
            return rings.into_iter().filter(is_allowed).map(Ring::Legs).collect();
        }
        if Ring::is_round_in(self.kind, &self.section) {
            return (6..=4 * most_in(self.section.least_dimension())).step_by(2).map(Ring::Round).collect();
        }
        let along = |direction| {
            self.spec.per_face[direction]
                .map_or(2..=most_in(self.section.along(direction)) + 1, |count| count.max(2)..=count)
        };
        let is_free_square = self.section.is_square() && self.spec.per_face == PerAxis::default();
        let is_allowed = |x: u32, y: u32| {
            x == y || !self.preferences.has_equal_faces(&self.section) && (!is_free_square || x == y + 1)
        };
        let pairs = along(Axis::X).flat_map(|x| along(Axis::Y).map(move |y| (x, y)));
        pairs.filter(|&(x, y)| is_allowed(x, y)).map(|(x, y)| Ring::even(x, y)).collect()
    }
}
