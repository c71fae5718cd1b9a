//! A bound on the work of an analysis.
//!
//! Several constructions are exponential in the worst case. They count steps and not time, so that
//! the same grammar gets the same answer on every machine.

/// Why an analysis has no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Declined {
    /// The result, or the work to find it, exceeds a limit.
    TooLarge,
    /// The analysis does not support the named feature.
    Unsupported(&'static str),
}

impl std::fmt::Display for Declined {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::TooLarge => f.write_str("it is past the size limit"),
            Self::Unsupported(feature) => write!(f, "the construction does not take {feature}"),
        }
    }
}

/// The steps of work that are left.
#[derive(Clone, Copy, Debug)]
pub struct Budget(pub usize);

impl Budget {
    pub(super) fn spend(&mut self, steps: usize) -> Result<(), Declined> {
        let left = self.0.checked_sub(steps);
        self.0 = left.unwrap_or(0);
        left.map(drop).ok_or(Declined::TooLarge)
    }

    /// Runs `work` with `1 / parts` of the remaining steps, so that it cannot starve later work.
    /// Steps that it does not use are returned.
    pub fn share<T>(&mut self, parts: usize, work: impl FnOnce(&mut Self) -> T) -> T {
        let mut share = Self(self.0 / parts);
        self.0 -= share.0;
        let result = work(&mut share);
        self.0 += share.0;
        result
    }
}
