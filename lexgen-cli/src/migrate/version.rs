//! The release series of logos that can be migrated.

use std::fmt;

use clap::ValueEnum;

/// A release series of logos, as its last release behaves. They rank and match rules differently.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, ValueEnum)]
#[allow(missing_docs)]
pub enum Version {
    #[value(name = "0.12")]
    V12 = 12,
    #[value(name = "0.13")]
    V13,
    #[value(name = "0.14")]
    V14,
    #[value(name = "0.15")]
    V15,
    #[value(name = "0.16")]
    V16,
}

impl Version {
    /// The series `0.minor`, if it can be migrated.
    pub fn from_minor(minor: u32) -> Option<Self> {
        Self::value_variants().iter().copied().find(|version| version.minor() == minor)
    }

    /// The `N` of `0.N`.
    pub fn minor(self) -> u32 {
        self as u32
    }
}

impl fmt::Display for Version {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "logos 0.{}", self.minor())
    }
}
