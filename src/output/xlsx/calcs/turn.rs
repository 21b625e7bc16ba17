//! Passing the next free row down a sheet, from one thread's batch of lifts to the next.

use std::sync::mpsc::{Receiver, Sender, channel};

pub struct Turn {
    above: Receiver<u32>,
    below: Sender<u32>,
}

impl Turn {
    /// One for each batch, from the top down.
    pub fn from_row(first_row: u32) -> impl Iterator<Item = Self> {
        let (start, mut above) = channel();
        _ = start.send(first_row);
        std::iter::repeat_with(move || {
            let (below, next) = channel();
            Self { above: std::mem::replace(&mut above, next), below }
        })
    }

    /// None if the sheet filled up above this batch.
    pub fn wait_for_row(&self) -> Option<u32> {
        self.above.recv().ok()
    }

    /// None if the sheet is full.
    pub fn pass_on(self, next_row: Option<u32>) {
        if let Some(row) = next_row {
            // The last batch has none below it to hear.
            _ = self.below.send(row);
        }
    }
}

#[cfg(test)]
mod tests {
    use rayon::prelude::*;

    use super::*;

    #[test]
    fn batches_follow_each_other_until_the_sheet_is_full() {
        let place = |(height, turn): (u32, Turn)| {
            let top = turn.wait_for_row()?;
            turn.pass_on((top + height < 20).then_some(top + height));
            Some(top)
        };
        let mut tops: Vec<u32> = (1..100).zip(Turn::from_row(5)).par_bridge().map(place).while_some().collect();
        tops.sort_unstable();
        assert_eq!(tops, [5, 6, 8, 11, 15]);
    }
}
