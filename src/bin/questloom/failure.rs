//! Why the tool stops, and with which status.

use std::fmt::Display;
use std::process::ExitCode;

use questloom::{Error, ErrorKind};

/// The exit statuses. That of bad input is the one that clap gives for a bad command line.
const CANNOT_BE_MET: u8 = 1;
const BAD_INPUT: u8 = 2;

pub type Outcome<T = ()> = Result<T, Failure>;

pub struct Failure {
    status: u8,
    message: String,
}

impl Failure {
    pub fn bad_input(message: impl Display) -> Self {
        Self { status: BAD_INPUT, message: message.to_string() }
    }

    pub fn cannot_be_met(message: impl Display) -> Self {
        Self { status: CANNOT_BE_MET, message: message.to_string() }
    }

    /// Says which file or part of the request the message is about.
    pub fn within(self, place: impl Display) -> Self {
        Self { message: format!("{place}: {}", self.message), ..self }
    }

    pub fn reworded(self, message: String) -> Self {
        Self { message, ..self }
    }

    pub fn message(&self) -> &str {
        &self.message
    }

    /// Prints the message, and returns the status to exit with.
    pub fn report(self) -> ExitCode {
        eprintln!("error: {}", self.message);
        self.status.into()
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        if error.kind() == ErrorKind::InvalidInput { Self::bad_input(error) } else { Self::cannot_be_met(error) }
    }
}
