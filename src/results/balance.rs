//! Results whose loads do not balance are never passed or written.

use super::Results;
use crate::analysis::BuildingBalance;
use crate::model::level_named;
use crate::units::{BALANCE_TOLERANCE, Quantity};

/// The load that reaches the foundations is not the load that was applied, so the design cannot be used.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{0}")]
pub struct Unbalanced(String);

impl Results {
    pub(crate) fn balance(&self) -> BuildingBalance {
        BuildingBalance::of(&self.building, &self.analysis.structure, &self.analysis.stacks)
    }

    /// Whether all the load applied reaches the foundations. If not, these results neither pass nor can be written.
    pub fn check_balance(&self) -> Result<(), Unbalanced> {
        let balance = self.balance();
        let Some(kind) = balance.unbalanced_kind() else { return Ok(()) };
        let reached = balance.to_columns[kind] + balance.to_walls[kind];
        let [due, reached] = [reached + balance.difference()[kind], reached]
            .map(|force| self.building.settings.code.units.print_to(5, Quantity::Force, force));
        let mut floors = self.building.levels.iter().zip(&self.analysis.structure.floors);
        let unsolved = floors.find(|(_, floor)| floor.as_ref().is_some_and(|floor| floor.balance.is_none()));
        let cause = match unsolved {
            Some((level, _)) => format!(
                "The floor of {} could not be solved; look for a beam or a piece of slab that barely hangs on",
                level_named(&level.name)
            ),
            None => "This is a fault in colsched; please report it, with the input".to_owned(),
        };
        Err(Unbalanced(format!(
            "the building does not balance to {}%, so there is no design: {due} of {} load should reach the \
             foundations, and {reached} does. {cause}",
            100.0 * BALANCE_TOLERANCE,
            kind.symbol()
        )))
    }
}

#[cfg(test)]
mod tests {
    use crate::model::LoadKind;
    use crate::{DesignOptions, Format, ReadOptions, WriteOptions};

    #[test]
    fn results_that_have_lost_load_neither_pass_nor_are_written() {
        let folder = tempfile::tempdir().unwrap();
        let input = folder.path().join("columns.csv");
        std::fs::write(&input, "mark,PD,PL,fc\nC1,400,100,4\n").unwrap();
        let building = crate::read(&input, &ReadOptions::default()).unwrap();
        let mut results = crate::design(building, &DesignOptions::default(), &|_| ());
        // 0.05% of the live load, and then 0.2%.
        results.analysis.stacks[0].loads[0].unreduced[LoadKind::Live] -= 50.0;
        assert!(results.passed());
        results.analysis.stacks[0].loads[0].unreduced[LoadKind::Live] -= 150.0;
        assert!(!results.passed());
        let error = results.write(Format::Json, &WriteOptions::default(), Vec::new()).unwrap_err().to_string();
        assert!(error.contains("100 kip of L load should reach the foundations, and 99.8 kip does"), "{error}");
    }
}
