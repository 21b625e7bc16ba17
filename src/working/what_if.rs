//! Working a calculation again with something done another way.

use super::expression::{Expression, SlotId};
use super::record::Calculation;
use crate::mechanics::find_root;

/// A way in which hand calcs often depart from ours.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shortcut {
    NoLiveReduction,
    NoOwnWeight,
    OlderLoadFactors,
    Radius,
    ShortSpiral,
    DisplacedConcrete,
    /// That of 318-99.
    OlderPhi,
    /// That of a spiral, in 318-02 and 318-05.
    OlderSpiralPhi,
}

impl Shortcut {
    pub const ALL: [Self; 8] = [
        Self::NoLiveReduction,
        Self::NoOwnWeight,
        Self::OlderLoadFactors,
        Self::Radius,
        Self::ShortSpiral,
        Self::DisplacedConcrete,
        Self::OlderPhi,
        Self::OlderSpiralPhi,
    ];

    /// Completes "It agrees with".
    pub fn words(self) -> &'static str {
        match self {
            Self::NoLiveReduction => "no live load reduction",
            Self::NoOwnWeight => "the lift's own weight left out",
            Self::OlderLoadFactors => "the older load factors, 1.4D + 1.7L",
            Self::Radius => "r = 0.3h",
            Self::ShortSpiral => "the short spiral formula, ρs = 4 Asp / (Dc s)",
            Self::DisplacedConcrete => "the concrete displaced by the bars ignored",
            Self::OlderPhi => "an older phi (0.70 tied, 0.85 in shear)",
            Self::OlderSpiralPhi => "an older phi (0.70 with a spiral)",
        }
    }
}

/// A number found by iteration, and the two slots that it makes equal.
#[derive(Clone, Copy, Debug)]
pub struct Balance {
    pub unknown: SlotId,
    pub sides: [SlotId; 2],
}

#[derive(Clone, Debug, Default)]
pub struct Alternatives {
    /// What each shortcut puts in place of a slot's own expression.
    pub shortcuts: Vec<(Shortcut, SlotId, Expression)>,
    /// In working order.
    pub balances: Vec<Balance>,
}

impl Calculation {
    /// Every slot's value under these shortcuts, with some slots held at other values. What was found by iteration is found again.
    pub fn what_if(&self, shortcuts: &[Shortcut], held: &[(SlotId, f64)]) -> Vec<f64> {
        let mut expressions: Vec<Option<&Expression>> =
            self.slots.iter().map(|slot| slot.expression.as_ref()).collect();
        let mut values: Vec<f64> = self.slots.iter().map(|slot| slot.value).collect();
        for (_, slot, expression) in self.alternatives.shortcuts.iter().filter(|other| shortcuts.contains(&other.0)) {
            expressions[*slot] = Some(expression);
        }
        for &(slot, value) in held {
            (expressions[slot], values[slot]) = (None, value);
        }
        let work = |values: &mut Vec<f64>, slots: std::ops::Range<SlotId>| {
            for slot in slots {
                values[slot] = expressions[slot].map_or(values[slot], |formula| formula.value(&|other| values[other]));
            }
        };
        let count = values.len();
        work(&mut values, 0..count);
        for &Balance { unknown, sides } in &self.alternatives.balances {
            if held.iter().any(|(slot, _)| *slot == unknown) {
                continue;
            }
            let start = values[unknown];
            let mut excess = |guess: f64| {
                values[unknown] = guess;
                work(&mut values, unknown..sides[0].max(sides[1]) + 1);
                values[sides[0]] - values[sides[1]]
            };
            // The nearest root is wanted: the alignment charts' equations have others.
            let root = [1.02, 1.1, 1.3, 2.0].into_iter().find_map(|spread| {
                let [low, high] = [start / spread, start * spread].map(|guess| (guess, excess(guess)));
                find_root(&mut excess, low, high, 1e-7 * start)
            });
            values[unknown] = root.unwrap_or(start);
            work(&mut values, unknown..count);
        }
        values
    }
}
