//! The error for groups whose automaton is past a limit.

use lexgen_format::groups::REGISTERS;

use crate::diagnostic::Diagnostic;
use crate::limits::GROUP_TRANSITIONS;

pub(super) enum TooLarge {
    Automaton,
    Registers,
}

impl From<TooLarge> for Diagnostic {
    fn from(limit: TooLarge) -> Self {
        let needed = match limit {
            TooLarge::Automaton => {
                format!("an automaton past the limit of {GROUP_TRANSITIONS} transitions")
            }
            TooLarge::Registers => format!("more than the limit of {REGISTERS} saved positions"),
        };
        Self::new(format!("finding these groups needs {needed}"))
            .help("use fewer groups or smaller counts in `{m,n}`, or cut the text in a callback")
    }
}
