//! The text of an error or a warning, kept in parts.
//!
//! The derive can only hand the compiler one string, but the `lexgen` command lays notes and help
//! out below an excerpt of the source. Keeping the parts apart lets each print them in its own way,
//! and a user's pattern that happens to contain "help:" cannot be mistaken for advice.

use std::fmt;

/// What there is to say about one problem. It has no location and no severity: those belong to
/// whatever carries it, such as an [`Error`](crate::Error).
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Diagnostic {
    /// The problem, in one line.
    pub message: String,
    /// The offending line of a pattern and, on a second line, carets under the place.
    pub excerpt: Option<String>,
    /// Why it is a problem, or a text that shows it.
    pub notes: Vec<String>,
    /// What to write instead.
    pub help: Option<String>,
}

impl Diagnostic {
    /// A message with nothing below it.
    pub fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), excerpt: None, notes: Vec::new(), help: None }
    }

    /// Adds a note.
    pub fn note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    /// Sets the help.
    pub fn help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    /// Starts the message with "in `subject`: ".
    pub fn within(self, subject: &str) -> Self {
        Self { message: format!("in {subject}: {}", self.message), ..self }
    }
}

impl From<String> for Diagnostic {
    fn from(message: String) -> Self {
        Self::new(message)
    }
}

impl From<&str> for Diagnostic {
    fn from(message: &str) -> Self {
        Self::new(message)
    }
}

/// All the parts, each on its own lines.
impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)?;
        for line in self.excerpt.iter().flat_map(|excerpt| excerpt.lines()) {
            write!(f, "\n    {line}")?;
        }
        for note in &self.notes {
            write!(f, "\n{note}")?;
        }
        self.help.iter().try_for_each(|help| write!(f, "\nhelp: {help}"))
    }
}
