//! Numbers the distinct vector loops of a lexer, so that each is one function.
//!
//! Near the end of the source a loop takes one byte at a time, by a table. Eight loops share a table,
//! with a bit for each, to keep the lexer's data small.

use super::{Plan, Run, Search, Step};

const GROUP: usize = u8::BITS as usize;

/// The loops that need a function.
#[derive(Clone, Debug)]
pub struct RunGroups {
    /// Each distinct loop.
    pub runs: Vec<Run>,
    tables: Vec<[u8; 256]>,
}

impl RunGroups {
    /// The loops of all `plans`.
    pub fn new(plans: &[Plan]) -> Self {
        let mut runs: Vec<Run> = Vec::new();
        for step in plans.iter().flat_map(|plan| &plan.nodes).flat_map(|node| &node.steps) {
            if let Step::Run(run) = step
                && !(run.tests.is_empty()
                    || matches!(run.search, Search::Words(..) | Search::Pair(..)))
                && !runs.contains(run)
            {
                runs.push(run.clone());
            }
        }
        Self::of(runs)
    }

    fn of(runs: Vec<Run>) -> Self {
        let mut tables = vec![[0; 256]; runs.len().div_ceil(GROUP)];
        for (index, run) in runs.iter().enumerate() {
            for (low, high) in run.ranges() {
                let members = &mut tables[index / GROUP][low as usize..=high as usize];
                members.iter_mut().for_each(|bits| *bits |= 1 << (index % GROUP));
            }
        }
        Self { runs, tables }
    }

    /// The number of `run`, if it has a function.
    pub fn index_of(&self, run: &Run) -> Option<usize> {
        self.runs.iter().position(|known| known == run)
    }

    /// The table of the loop at `index`, and the bit that marks its bytes there.
    pub fn members(&self, index: usize) -> (&[u8; 256], u8) {
        (&self.tables[index / GROUP], 1 << (index % GROUP))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_loop_finds_its_own_bytes_in_a_shared_table() {
        let run = |n: usize| Run::new(&std::array::from_fn(|byte| (n..5 * n).contains(&byte)));
        let groups = RunGroups::of((1..20).filter_map(run).collect());
        assert_eq!(groups.tables.len(), 3);
        for (index, run) in groups.runs.iter().enumerate() {
            let (table, bit) = groups.members(index);
            assert!((0..=255).all(|byte| (table[byte as usize] & bit != 0) == run.contains(byte)));
        }
    }
}
