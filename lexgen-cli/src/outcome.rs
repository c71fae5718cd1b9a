//! How a subcommand ends: its exit status and its error messages.

use std::io;

use lexgen_core::Diagnostic;

use crate::message::{Level, Message};
use crate::terminal;

/// How many errors of one failure are shown.
const MAX_ERRORS: usize = 50;

/// What a subcommand returns. `?` on a write to the output gives the right [`Failure`].
pub type Outcome = Result<Status, Failure>;

/// The exit status.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    /// Success.
    Clean = 0,
    /// The grammar or the input has errors.
    Faults = 1,
    /// The arguments are invalid, or a file cannot be read or written.
    WrongCall = 2,
}

/// Why a subcommand stopped early.
#[derive(Debug)]
pub struct Failure {
    status: Status,
    messages: Vec<Message>,
}

impl Failure {
    /// Invalid arguments, or a file that cannot be read or written.
    pub fn call(message: impl Into<Diagnostic>) -> Self {
        Self { status: Status::WrongCall, ..Self::fault(message) }
    }

    /// An error in the grammar or the input.
    pub fn fault(message: impl Into<Diagnostic>) -> Self {
        Self::faults(vec![Message::new(Level::ERROR, message)])
    }

    /// Several such errors. Only the first few are kept.
    pub fn faults(mut messages: Vec<Message>) -> Self {
        if messages.len() > MAX_ERRORS {
            let more = messages.split_off(MAX_ERRORS).len();
            messages.push(Message::new(Level::NOTE, format!("{more} more errors are not shown")));
        }
        Self { status: Status::Faults, messages }
    }

    /// The exit status for this failure.
    pub fn status(&self) -> Status {
        self.status
    }

    /// Its messages. There may be none.
    pub fn messages(&self) -> &[Message] {
        &self.messages
    }

    /// Prints the messages on standard error, and returns the status.
    pub fn report(self) -> Status {
        if !self.messages.is_empty() {
            terminal::to_stderr(
                &Vec::from_iter(self.messages.iter().map(Message::render)).join("\n\n"),
            );
        }
        self.status
    }
}

/// An error in writing the output. A closed pipe, as under `| head`, counts as success.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self { status: Status::Clean, messages: Vec::new() },
            _ => Self::call(format!("cannot write the output: {error}")),
        }
    }
}
