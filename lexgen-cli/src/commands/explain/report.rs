//! The output of `explain`, which each stage adds its sections to.

use std::io::{self, Write};

use lexgen_core::analysis::{Budget, Declined};
use lexgen_core::dfa::{Dfa, Kind};

use crate::diagram::Labels;
use crate::pattern::Pattern;
use crate::table;
use crate::terminal::{Output, visible};

/// The work allowed for each construction.
pub const BUDGET: Budget = Budget(8_000_000);

/// The number of states without the dead state, which is the start if the pattern matches nothing.
pub fn live_states(dfa: &Dfa) -> usize {
    let accepts = dfa.states.iter().any(|state| matches!(state.kind, Kind::Accept(_)));
    if accepts { dfa.states.len() } else { 0 }
}

/// Writes the sections of the explanation.
pub struct Report<'a> {
    pub pattern: &'a Pattern,
    pub labels: Labels<'a>,
    pub shown: usize,
    pub sections: usize,
    pub out: &'a mut Output,
}

impl Report<'_> {
    pub fn section(&mut self, title: &str) -> io::Result<()> {
        if self.sections > 0 {
            writeln!(self.out)?;
        }
        self.sections += 1;
        table::heading(self.out, title)
    }

    pub fn line(&mut self, text: &str) -> io::Result<()> {
        writeln!(self.out, "  {}", visible(text))
    }

    pub fn declined(&mut self, declined: Declined) -> io::Result<()> {
        self.line(&format!("(none: {declined})"))
    }

    pub fn table<const N: usize>(
        &mut self,
        header: [&str; N],
        rows: impl ExactSizeIterator<Item = [String; N]>,
    ) -> io::Result<()> {
        table::write(self.out, Some(header), rows, self.shown)
    }
}

/// `{1,2,3}`, with at most `shown` members.
pub fn set(members: impl IntoIterator<Item = usize>, shown: usize) -> String {
    let mut members = members.into_iter();
    let mut listed: Vec<String> = members.by_ref().take(shown).map(|it| it.to_string()).collect();
    listed.extend(members.next().map(|_| "…".to_owned()));
    format!("{{{}}}", listed.join(","))
}
