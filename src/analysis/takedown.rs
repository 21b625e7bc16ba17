//! Carrying the loads down every stack, and across the transfers between them.

use std::ops::Range;
use std::sync::Arc;

use rayon::prelude::*;

use super::carried::{Carried, has_takedown};
use super::load_code::LoadCode;
use super::loads::LiftLoads;
use super::offsets::takes_solved_moments;
use super::stiffness::Member;
use super::structure::{Solved, Structure};
use crate::model::{Building, Lift, Section, Settings, Stack};
use crate::units::Force;

/// A stack with its sizes, and the loads that follow from them. Each list is lowest first.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct LoadedStack {
    pub sections: Vec<Section>,
    pub solved: Arc<[Solved]>,
    pub loads: Vec<LiftLoads>,
    /// What one column passes on at its foot.
    foot: Carried,
}

/// A stack, and what other stacks put on it.
pub struct StackLoading<'a> {
    pub stack: &'a Stack,
    pub solved: &'a Arc<[Solved]>,
    code: &'a dyn LoadCode,
    settings: &'a Settings,
    /// By the lift at whose top it arrives.
    arrivals: Vec<(usize, Carried)>,
    /// Whether its own weight counts.
    weighs: bool,
}

/// The part of a `StackLoading` that changes with the building's sizes.
#[derive(PartialEq)]
pub struct StackLoads {
    weighs: bool,
    arrivals: Vec<(usize, Carried)>,
    solved: Arc<[Solved]>,
}

/// For each stack, the stacks that bear on it.
pub fn bearers(building: &Building) -> Vec<Vec<usize>> {
    let mut bearers = vec![Vec::new(); building.stacks.len()];
    for (index, stack) in building.stacks.iter().enumerate() {
        for transfer in &stack.bears_on {
            if bearers[transfer.stack].last() != Some(&index) {
                bearers[transfer.stack].push(index);
            }
        }
    }
    bearers
}

/// Whether a stack stands to one side of a lift that it bears on. Without places, one that is shared out does.
pub fn needs_girder(building: &Building, upper: &Stack, under: &Lift) -> bool {
    let foot = &upper.lifts[0];
    match foot.position.zip(under.position) {
        Some((above, below)) => !above.is_within(building.settings.code.units.pick(6.0, 150.0), below),
        None => upper.bears_on.len() > 1 || foot.count != under.count,
    }
}

impl<'a> StackLoading<'a> {
    /// `loaded` must hold the stacks in `bearers` already.
    pub fn new(
        building: &'a Building,
        structure: &'a Structure,
        index: usize,
        bearers: &[usize],
        loaded: &[LoadedStack],
    ) -> Self {
        let stack = &building.stacks[index];
        let mut arrivals: Vec<(usize, Carried)> = Vec::new();
        for &from in bearers {
            let upper = &building.stacks[from];
            for transfer in upper.bears_on.iter().filter(|transfer| transfer.stack == index) {
                let counts = f64::from(upper.lifts[0].count) / f64::from(stack.lifts[transfer.lift].count);
                let at = arrivals.iter().position(|(lift, _)| *lift == transfer.lift).unwrap_or(arrivals.len());
                if at == arrivals.len() {
                    arrivals.push((transfer.lift, Carried::transferred()));
                }
                arrivals[at].1.receive(&loaded[from].foot, transfer.share * counts);
                let under = &stack.lifts[transfer.lift];
                let is_solved = building.is_on_plan_girder(from)
                    || building.seat_of(from).is_some()
                        && takes_solved_moments(under, &upper.lifts[0], &loaded[from].loads[0]);
                arrivals[at].1.is_by_girder |= !is_solved && needs_girder(building, upper, under);
            }
        }
        let solved = &structure.lifts[index];
        let weighs = has_takedown(stack, solved) || arrivals.iter().any(|(_, load)| load.is_any());
        Self { stack, solved, code: structure.load_code, settings: &building.settings, arrivals, weighs }
    }

    pub fn loads(&self) -> StackLoads {
        StackLoads { weighs: self.weighs, arrivals: self.arrivals.clone(), solved: self.solved.clone() }
    }

    /// By transfer, at these lifts.
    pub fn dead_load_arriving(&self, lifts: &Range<usize>) -> Force {
        self.arrivals.iter().filter(|(lift, _)| lifts.contains(lift)).map(|(_, load)| load.dead_load()).sum()
    }

    pub fn descend(&self, carried: &mut Carried, index: usize, section: &Section) -> LiftLoads {
        let arriving =
            self.arrivals.iter().find(|(lift, _)| *lift == index).map_or_else(Carried::default, |(_, load)| *load);
        let member = Member { units: self.settings.code.units, lift: &self.stack.lifts[index], section };
        carried.descend(
            (self.code, &self.settings.code),
            member,
            self.solved[index].plate.as_deref(),
            &arriving,
            self.weighs,
        )
    }

    pub fn carry_down(&self, sections: Vec<Section>) -> LoadedStack {
        let mut foot = Carried::default();
        let mut loads: Vec<LiftLoads> =
            (0..sections.len()).rev().map(|index| self.descend(&mut foot, index, &sections[index])).collect();
        loads.reverse();
        LoadedStack { sections, solved: self.solved.clone(), loads, foot }
    }
}

/// The loads in every stack. `sizes` are by stack.
pub fn take_down(
    building: &Building,
    structure: &Structure,
    sizes: &[impl AsRef<[Section]> + Sync],
) -> Vec<LoadedStack> {
    work_down(building, structure, |_| true, |stack, _| sizes[stack].as_ref()).1
}

/// Every stack's sizes. `size` chooses them once its loading is known.
pub fn size_down<Sizes: AsRef<[Section]> + Clone + Default + Send>(
    building: &Building,
    structure: &Structure,
    size: impl Fn(usize, &StackLoading) -> Sizes + Sync,
) -> Vec<Sizes> {
    work_down(building, structure, |stack| !stack.bears_on.is_empty(), size).0
}

/// Sizes the stacks in parallel, each after those that bear on it, and finds the loads of each that `is_carried_down`.
fn work_down<Sizes: AsRef<[Section]> + Clone + Default + Send>(
    building: &Building,
    structure: &Structure,
    is_carried_down: fn(&Stack) -> bool,
    size: impl Fn(usize, &StackLoading) -> Sizes + Sync,
) -> (Vec<Sizes>, Vec<LoadedStack>) {
    let (bearers, count) = (bearers(building), building.stacks.len());
    let (mut sizes, mut loaded) = (vec![Sizes::default(); count], vec![LoadedStack::default(); count]);
    let mut waiting: Vec<usize> = (0..count).collect();
    while !waiting.is_empty() {
        let is_ready = |&index: &usize| bearers[index].iter().all(|&upper| !loaded[upper].sections.is_empty());
        let (ready, rest): (Vec<usize>, Vec<usize>) = waiting.iter().partition(|index| is_ready(index));
        assert!(!ready.is_empty(), "the reader refuses transfers that form a loop");
        let carry = |&index: &usize| {
            let loading = StackLoading::new(building, structure, index, &bearers[index], &loaded);
            let chosen = size(index, &loading);
            let loaded = is_carried_down(loading.stack).then(|| loading.carry_down(chosen.as_ref().to_vec()));
            (loaded.unwrap_or_default(), chosen)
        };
        let wave: Vec<_> = ready.par_iter().with_max_len(1).map(carry).collect();
        for (index, stack) in ready.into_iter().zip(wave) {
            (loaded[index], sizes[index]) = stack;
        }
        waiting = rest;
    }
    (sizes, loaded)
}
