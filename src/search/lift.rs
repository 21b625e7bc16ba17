//! The lightest passing cage of each bar count in one lift, worked out only as far as it is asked for.

use std::sync::Arc;

use super::attempt::{CageTester, Choice, is_hopeful};
use super::catalogue::Catalogue;
use crate::code::{Column, DesignCode};

/// What is known of one bar count.
#[derive(Clone, Copy, Debug, Default)]
struct Slot {
    /// How many of its entries have been tried.
    tried: usize,
    best: Option<Choice>,
}

pub struct LiftSearch {
    pub catalogue: Arc<Catalogue>,
    slots: Vec<Slot>,
    /// The lightest of all, whatever the count.
    pub lightest: Option<Choice>,
}

impl LiftSearch {
    pub fn new<C: DesignCode>(column: &Column, catalogue: Arc<Catalogue>, tester: &mut CageTester<C>) -> Self {
        let mut search = Self {
            slots: vec![Slot::default(); catalogue.by_count.len()],
            catalogue: catalogue.clone(),
            lightest: None,
        };
        for entry in catalogue.entries.iter().take(if is_hopeful::<C>(column) { usize::MAX } else { 0 }) {
            if search.lightest.is_some_and(|best| entry.bound > best.cost * (1.0 + 1e-9)) {
                break;
            }
            search.try_next(column, entry.slot, tester);
            search.lightest = search.better(search.lightest, search.slots[entry.slot].best);
        }
        search
    }

    /// The cheaper; of equals, the one with fewer bars.
    fn better(&self, old: Option<Choice>, new: Option<Choice>) -> Option<Choice> {
        let (Some(first), Some(second)) = (old, new) else { return old.or(new) };
        let rank = |choice: Choice| self.catalogue.entries[choice.entry].rank();
        let is_equal = (second.cost - first.cost).abs() <= 1e-9 * first.cost;
        let is_better = if is_equal { rank(second) < rank(first) } else { second.cost < first.cost };
        if is_better { new } else { old }
    }

    fn try_next<C: DesignCode>(&mut self, column: &Column, slot: usize, tester: &mut CageTester<C>) {
        let Slot { tried, best } = self.slots[slot];
        let to_beat = best.map_or(f64::INFINITY, |best| best.cost);
        let found = tester.attempt(column, &self.catalogue, self.catalogue.by_count[slot][tried], to_beat);
        self.slots[slot] = Slot { tried: tried + 1, best: self.better(best, found) };
    }

    pub fn slot_count(&self) -> usize {
        self.slots.len()
    }

    pub fn bar_count(&self, slot: usize) -> u32 {
        self.catalogue.entries[self.catalogue.by_count[slot][0]].count
    }

    fn next_bound(&self, slot: usize) -> f64 {
        let next = self.catalogue.by_count[slot].get(self.slots[slot].tried);
        next.map_or(f64::INFINITY, |&entry| self.catalogue.entries[entry].bound)
    }

    /// A cost that no passing cage of this count is under; exact once the slot is settled.
    pub fn least_cost(&self, slot: usize) -> f64 {
        self.slots[slot].best.map_or(f64::INFINITY, |best| best.cost).min(self.next_bound(slot))
    }

    fn is_settled(&self, slot: usize) -> bool {
        let next = self.next_bound(slot);
        next.is_infinite() || self.slots[slot].best.is_some_and(|best| best.cost <= next * (1.0 + 1e-9))
    }

    /// Finds the lightest cage of this count. Returns whether it was known already.
    pub fn settle<C: DesignCode>(&mut self, column: &Column, slot: usize, tester: &mut CageTester<C>) -> bool {
        let was_settled = self.is_settled(slot);
        while !self.is_settled(slot) {
            self.try_next(column, slot, tester);
        }
        was_settled
    }

    pub fn best(&self, slot: usize) -> Option<Choice> {
        self.slots[slot].best
    }
}
